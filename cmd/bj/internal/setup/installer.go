package setup

import (
	"context"
	"errors"
	"os"
	"os/exec"
	"path/filepath"

	"example.com/burdetjohnson/cmd/bj/internal/process"
)

// An installer is one way to put packages in a folder.
type installer struct {
	program string
	steps   [][]string // command lines
}

// condaInstallers lists the ways to put packages of conda-forge in dir, best first.
func condaInstallers(dir string, packages ...string) []installer {
	var list []installer
	for _, conda := range []string{"micromamba", "mamba", "conda"} {
		create := []string{conda, "create", "--yes", "--prefix", dir, "--override-channels", "--channel", "conda-forge"}
		list = append(list, installer{conda, [][]string{append(create, packages...)}})
	}
	return list
}

// pipInstallers lists the ways to make dir a Python environment with packages of PyPI.
func pipInstallers(dir string, packages ...string) []installer {
	python := filepath.Join(dir, "bin", "python")
	list := []installer{{"uv", [][]string{
		{"uv", "venv", "--no-project", dir},
		append([]string{"uv", "pip", "install", "--python", python}, packages...),
	}}}
	for _, system := range []string{"python3", "python"} {
		list = append(list, installer{system, [][]string{
			{system, "-m", "venv", dir},
			append([]string{python, "-m", "pip", "install", "--no-input"}, packages...),
		}})
	}
	return list
}

var errNoInstaller = errors.New("no installer is on PATH")

// tryInstallers runs each installer that is on PATH, until one succeeds.
func (c *Cache) tryInstallers(ctx context.Context, dir string, installers []installer) error {
	var failures []error
	for _, in := range installers {
		if _, err := exec.LookPath(in.program); err != nil {
			continue
		}
		c.progress("  with " + in.program)
		err := in.run(ctx, dir)
		if err == nil || ctx.Err() != nil {
			return err
		}
		failures = append(failures, err)
	}
	if len(failures) == 0 {
		return errNoInstaller
	}
	return errors.Join(failures...)
}

func (in installer) run(ctx context.Context, dir string) error {
	// An earlier installer may have left half an environment.
	if err := os.RemoveAll(dir); err != nil {
		return err
	}
	for _, argv := range in.steps {
		cmd := process.Command(ctx, argv[0], argv[1:]...)
		cmd.Dir = filepath.Dir(dir) // away from the settings of the user's own project
		if err := process.Run(ctx, cmd); err != nil {
			return err
		}
	}
	return nil
}
