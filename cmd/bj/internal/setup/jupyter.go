package setup

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"syscall"

	"example.com/burdetjohnson/cmd/bj/internal/process"
	"example.com/burdetjohnson/internal/cachedir"
)

// An app is one of Jupyter's programs.
type app struct {
	subcommand string // as in "jupyter lab"
	module     string // the name of its package, and of its Python module
	oldest     int    // the oldest major version that will do
}

var (
	jupyterLab = app{subcommand: "lab", module: "jupyterlab", oldest: 4}
	nbconvert  = app{subcommand: "nbconvert", module: "nbconvert", oldest: 7}
)

func (a app) requirement() string { return fmt.Sprintf("%s>=%d", a.module, a.oldest) }

// findApp returns the command line that starts the app: the user's own if it is
// on PATH and works, or else that of a private environment.
func (c *Cache) findApp(ctx context.Context, a app) ([]string, error) {
	if argv := a.onPath(ctx); argv != nil {
		return argv, nil
	}
	const python = "bin/python"
	broken := func(ctx context.Context, dir string) bool { return lacksJupyter(ctx, filepath.Join(dir, python)) }
	dir, err := c.ensure(ctx, entry{
		name:   fmt.Sprintf("jupyter-%d-%d", jupyterLab.oldest, nbconvert.oldest),
		task:   "Installing JupyterLab (first time only)",
		needs:  []string{python, "bin/jupyter-lab", "bin/jupyter-nbconvert"},
		broken: broken,
		fill:   c.installJupyter,
	})
	// -I keeps the user's Python packages, and files beside a notebook, from shadowing Jupyter's.
	return []string{filepath.Join(dir, python), "-I", "-X", "utf8", "-c", fmt.Sprintf(launcher, a.module)}, err
}

// launcher is python -m, as if an optional checker of web addresses were not installed. Loading its grammar takes a second of every start.
const launcher = "import runpy, sys; sys.modules['rfc3987_syntax'] = None; runpy.run_module('%s', run_name='__main__', alter_sys=True)"

// lacksJupyter reports whether a Python cannot start, or cannot find Jupyter. That
// befalls a venv when the system's Python, which it links to, is upgraded.
func lacksJupyter(ctx context.Context, python string) bool {
	const probe = "import sys, importlib.util as u; sys.exit(not all(map(u.find_spec, sys.argv[1:])))"
	err := process.Run(ctx, process.Command(ctx, python, "-I", "-c", probe, jupyterLab.module, nbconvert.module))
	// An interrupt or a busy machine must not cost the user a good installation.
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		return exit.Exited()
	}
	return errors.Is(err, fs.ErrNotExist) || errors.Is(err, syscall.ENOEXEC)
}

// onPath returns the command line of a working, recent app on PATH, or nil.
func (a app) onPath(ctx context.Context) []string {
	for _, argv := range [][]string{{"jupyter-" + a.subcommand}, {"jupyter", a.subcommand}} {
		program, err := exec.LookPath(argv[0])
		if err != nil {
			continue
		}
		argv[0] = program
		version, err := process.Output(ctx, process.Command(ctx, program, slices.Concat(argv[1:], []string{"--version"})...))
		if err == nil && majorVersion(string(version)) >= a.oldest {
			return argv
		}
	}
	return nil
}

// majorVersion returns 4 for "4.6.1", and 0 for text that is no version.
func majorVersion(version string) int {
	major, _, _ := strings.Cut(strings.TrimSpace(version), ".")
	n, _ := strconv.Atoi(major)
	return n
}

func (c *Cache) installJupyter(ctx context.Context, dir string) error {
	err := c.tryInstallers(ctx, dir, slices.Concat(
		// In conda-forge, "nbconvert" would add pandoc, which is large and not needed for HTML.
		condaInstallers(dir, jupyterLab.requirement(), fmt.Sprintf("nbconvert-core>=%d", nbconvert.oldest)),
		pipInstallers(dir, jupyterLab.requirement(), nbconvert.requirement())))
	switch {
	case err == nil:
		return nil
	case errors.Is(err, errNoInstaller):
		return errors.New("found no JupyterLab, and no program to install it with.\n" + installAdvice)
	}
	return fmt.Errorf("%w\nInstalling JupyterLab needs a network, and about 500 MB in %s (%s moves that).\n%s",
		err, c.dir, cachedir.Variable, installAdvice)
}

const installAdvice = `Any one of these lets bj go on:
  micromamba (https://mamba.readthedocs.io), mamba or conda
  uv (https://docs.astral.sh/uv), or Python 3 with venv (on Debian: apt install python3-venv)
  JupyterLab itself, on PATH: pip install "jupyterlab>=4" "nbconvert>=7"`
