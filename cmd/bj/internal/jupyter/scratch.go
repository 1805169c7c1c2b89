package jupyter

import (
	"context"
	"embed"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"

	"example.com/burdetjohnson/cmd/bj/internal/setup"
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

// command returns the command that starts one of Jupyter's programs with a settings file.
func (s scratch) command(ctx context.Context, program setup.Program, settings string, args ...string) *exec.Cmd {
	return program.Command(ctx, append([]string{"--config=" + s.path(filepath.Join("settings", settings))}, args...)...)
}

func (s scratch) remove() {
	_ = os.RemoveAll(string(s)) // the system clears whatever is left
}
