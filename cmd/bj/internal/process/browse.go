package process

import (
	"errors"
	"os"
	"os/exec"
	"runtime"
)

// Browse starts the user's browser on a link. Under WSL that is the browser of Windows.
func Browse(link string) error {
	openers := []string{os.Getenv("BROWSER")}
	switch {
	case runtime.GOOS == "darwin":
		openers = append(openers, "open")
	case runtime.GOOS == "windows" || os.Getenv("WSL_DISTRO_NAME") != "":
		openers = append(openers, "wslview", "explorer.exe")
	default:
		openers = append(openers, "xdg-open", "x-www-browser")
	}
	for _, opener := range openers {
		cmd := exec.Command(opener, link)
		if detach(cmd); cmd.Start() == nil {
			go func() { _ = cmd.Wait() }() // a browser's exit status says nothing of the page
			return nil
		}
	}
	return errors.New("no browser was found")
}
