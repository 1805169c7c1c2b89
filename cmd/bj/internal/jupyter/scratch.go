package jupyter

import (
	"embed"
	"fmt"
	"os"
	"path/filepath"
)

//go:embed settings
var settings embed.FS

// A scratch is a private temporary folder with a copy of the settings files.
type scratch string

func newScratch() (scratch, error) {
	dir, err := os.MkdirTemp("", "bj-")
	if err != nil {
		return "", fmt.Errorf("cannot make a temporary folder: %w", err)
	}
	s := scratch(dir)
	if err := os.CopyFS(dir, settings); err != nil {
		s.remove()
		return "", fmt.Errorf("cannot write to the temporary folder: %w", err)
	}
	return s, nil
}

func (s scratch) path(name string) string { return filepath.Join(string(s), name) }

// settingsFlag returns the flag that makes a Jupyter program read a settings file.
func (s scratch) settingsFlag(name string) string {
	return "--config=" + filepath.Join(string(s), "settings", name)
}

func (s scratch) remove() {
	_ = os.RemoveAll(string(s)) // the system clears whatever is left
}
