package web_test

import (
	"net/http"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"

	"example.com/burdetjohnson/cmd/bj/internal/acceptance"
)

// awaitFile waits until a file in the user's folder holds text.
func awaitFile(t *testing.T, user acceptance.User, name, text string, meanwhile func()) string {
	t.Helper()
	for deadline := time.Now().Add(patience); time.Now().Before(deadline); time.Sleep(200 * time.Millisecond) {
		if content, _ := os.ReadFile(filepath.Join(user.Dir, name)); strings.Contains(string(content), text) {
			return string(content)
		}
		meanwhile()
	}
	t.Fatalf("%s never came to hold %q", name, text)
	return ""
}

// catchLink gives the user a browser that only notes the link it is handed, and returns a function that waits for that.
func catchLink(t *testing.T, user *acceptance.User) func() string {
	t.Helper()
	opener := acceptance.User{Dir: t.TempDir()}
	opener.Write(t, "open", "#!/bin/sh\necho \"$1\" >\"${0%/*}/link\"\n")
	user.Env = []string{"BROWSER=" + filepath.Join(opener.Dir, "open")}
	return func() string { return strings.TrimSpace(awaitFile(t, opener, "link", "\n", func() {})) }
}

func TestLabOpensOnTheFirstNotebookAndItsTabSavesAfterARestart(t *testing.T) {
	browser, user := findBrowser(t), acceptance.NewUser(t)
	t.Parallel()
	awaitLink := catchLink(t, &user)
	first := user.Start(t, "lab", "--port", "0")
	first.Await("token=")
	handed := awaitLink()
	if !strings.HasPrefix(handed, "http://127.0.0.1:") || strings.Contains(handed, "token") {
		t.Fatalf("the browser was handed %s", handed)
	}
	page := openTab(t, browser, handed)
	page.await(find(".lm-DockPanel-tabBar .lm-mod-current") + `?.textContent.includes("00-start") && ` + find(".jp-CodeCell .cm-content") + " && !" + find("#jupyterlab-splash"))
	page.click(".jp-CodeCell .cm-content")
	run(page, "typing", chromedp.KeyEvent("kept7"))
	first.Interrupt().Expect(0)

	_, link := user.Lab(t)
	awaitFile(t, user, "00-start.ipynb", "kept7", func() {
		evaluate[bool](page, `(document.querySelector(".jp-Dialog-button")?.click(), true)`) // of the lost connection
		page.click(`[data-command="docmanager:save"]`)
	})

	address, err := url.Parse(link)
	if err != nil {
		t.Fatal(err)
	}
	_, oldToken, _ := strings.Cut(strings.TrimSpace(first.Output()), "token=")
	response, err := http.Get("http://" + address.Host + "/api/contents?token=" + oldToken)
	if err != nil {
		t.Fatal(err)
	}
	defer response.Body.Close()
	if response.StatusCode != http.StatusForbidden {
		t.Errorf("the first server's token gets status %d from the second", response.StatusCode)
	}
}
