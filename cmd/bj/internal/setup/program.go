package setup

import (
	"context"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"example.com/burdetjohnson/cmd/bj/internal/process"
	"example.com/burdetjohnson/internal/cachedir"
)

// A Program is one of Jupyter's programs, ready to start with the Go kernel
// registered and the user's own Jupyter settings out of its reach.
type Program struct {
	argv []string
	env  []string
}

// Command returns a command for process.Run that starts the program with args.
func (p Program) Command(ctx context.Context, args ...string) *exec.Cmd {
	cmd := process.Command(ctx, p.argv[0], slices.Concat(p.argv[1:], args)...)
	cmd.Env = slices.Clone(p.env)
	return cmd
}

// Lab sets up JupyterLab, and a kernel with gopls for completion and help.
func (c *Cache) Lab(ctx context.Context) (Program, error) {
	argv, k, err := c.install(ctx, jupyterLab)
	if err != nil {
		return Program{}, err
	}
	gopls, err := c.buildTool(ctx, k.toolchain, goplsPackage)
	return Program{argv: argv, env: append(c.environment(k), "BJ_GOPLS="+filepath.Join(gopls, "gopls"))}, err
}

// Nbconvert sets up nbconvert, and a kernel without gopls, which is slow to
// build and of no use with nobody at the keyboard.
func (c *Cache) Nbconvert(ctx context.Context) (Program, error) {
	argv, k, err := c.install(ctx, nbconvert)
	return Program{argv: argv, env: append(c.environment(k), "BJ_GOPLS=")}, err
}

// install returns the app's command line, and the kernel.
func (c *Cache) install(ctx context.Context, a app) ([]string, kernel, error) {
	if runtime.GOOS == "windows" {
		return nil, kernel{}, errors.New("the Go kernel for Jupyter does not run on Windows itself; " +
			"install WSL (wsl --install) and run this command there")
	}
	// Jupyter comes first: if it cannot be had, the user should hear that at once.
	argv, err := c.findApp(ctx, a)
	if err != nil {
		return nil, kernel{}, err
	}
	k, err := c.installKernel(ctx)
	return argv, k, err
}

// JupyterHome returns the folder in which Jupyter keeps its state under bj.
func (c *Cache) JupyterHome() string { return filepath.Join(c.dir, "jupyter-home") }

// environment returns the variables for Jupyter, which hands them on to the kernel.
func (c *Cache) environment(k kernel) []string {
	// If bj was started from a cell, the outer kernel's variables would mislead the inner one.
	inherited := slices.DeleteFunc(os.Environ(), func(variable string) bool {
		return strings.HasPrefix(variable, "GONB_") || strings.HasPrefix(variable, "BJ_VAR=")
	})
	home := c.JupyterHome()
	return slices.Concat(inherited, goEnvironment(), []string{
		"PATH=" + strings.Join(append(k.path, os.Getenv("PATH")), string(os.PathListSeparator)),
		cachedir.KernelVariable + "=" + k.dataDir,
		"GOWORK=",
		"PYTHONUTF8=1",
		cachedir.Variable + "=" + c.dir,
		"JUPYTER_PATH=" + k.dataDir,
		"JUPYTER_DATA_DIR=" + filepath.Join(home, "data"),
		"JUPYTER_RUNTIME_DIR=" + filepath.Join(home, "runtime"),
		"JUPYTER_NO_CONFIG=1", // a folder of our own would only be added to the user's and the system's
		"JUPYTERLAB_SETTINGS_DIR=" + filepath.Join(home, "settings"),
	})
}
