// Package jupyter drives Jupyter's programs: it serves JupyterLab, and has
// nbconvert run notebooks and render them as HTML. Each use has a settings file
// in Python, which stands beside this one.
package jupyter

import (
	"bytes"
	"context"
	_ "embed"
	"fmt"
	"os"
	"path/filepath"

	"example.com/burdetjohnson/cmd/bj/internal/notebook"
	"example.com/burdetjohnson/cmd/bj/internal/process"
	"example.com/burdetjohnson/cmd/bj/internal/setup"
)

var (
	//go:embed execute.py
	executeSettings []byte
	//go:embed render.py
	renderSettings []byte
)

// A Converter runs and renders notebooks.
type Converter struct {
	nbconvert setup.Program
}

// NewConverter sets up whatever running a notebook needs and cache lacks.
func NewConverter(ctx context.Context, cache *setup.Cache) (Converter, error) {
	program, err := cache.Nbconvert(ctx)
	return Converter{nbconvert: program}, err
}

// Execute runs nb from top to bottom on a new kernel in the folder dir, and
// replaces its outputs. It calls starting with the number of each cell that it
// reaches. If a cell fails it stops there, with a *notebook.CellError.
func (c Converter) Execute(ctx context.Context, nb *notebook.Notebook, dir string, starting func(cell int)) error {
	result, err := c.convert(ctx, nb, dir, executeSettings, func(line string) {
		var cell int
		if _, err := fmt.Sscanf(line, "bj-cell %d", &cell); err == nil {
			starting(cell)
		}
	})
	if err != nil {
		return err
	}
	run, err := notebook.Parse(result)
	if err != nil {
		return fmt.Errorf("reading nbconvert's result: %w", err)
	}
	if err := nb.TakeOutputs(run); err != nil {
		return err
	}
	return nb.Failure()
}

// Render returns the cells of nb as HTML. Pictures that its prose refers to are
// looked for in dir, and included.
func (c Converter) Render(ctx context.Context, nb *notebook.Notebook, dir string) (string, error) {
	html, err := c.convert(ctx, nb, dir, renderSettings, func(string) {})
	return string(html), err
}

// convert pipes nb through nbconvert, which so never touches the user's file and
// cannot mistake its name for a pattern. Printed lines go to onLine.
func (c Converter) convert(ctx context.Context, nb *notebook.Notebook, dir string, settings []byte, onLine func(string)) ([]byte, error) {
	input, err := nb.Marshal()
	if err != nil {
		return nil, err
	}
	scratch, err := newScratch(settings)
	if err != nil {
		return nil, err
	}
	defer scratch.remove()

	cmd := c.nbconvert.Command(ctx, scratch.settingsFlag(), "--stdin", "--output-dir", string(scratch), "--output", "result")
	cmd.Dir = dir
	cmd.Stdin = bytes.NewReader(input)
	cmd.Stdout = &process.Lines{Each: onLine}
	if err := process.Run(ctx, cmd); err != nil {
		return nil, err
	}
	return scratch.read("result")
}

// A scratch is a temporary folder that holds a settings file.
type scratch string

const settingsFile = "settings.py"

func newScratch(settings []byte) (scratch, error) {
	dir, err := os.MkdirTemp("", "bj-")
	if err != nil {
		return "", fmt.Errorf("cannot make a temporary folder: %w", err)
	}
	s := scratch(dir)
	if err := os.WriteFile(s.path(settingsFile), settings, 0o600); err != nil {
		s.remove()
		return "", err
	}
	return s, nil
}

func (s scratch) path(name string) string { return filepath.Join(string(s), name) }

func (s scratch) settingsFlag() string { return "--config=" + s.path(settingsFile) }

// read returns the file called stem, whichever extension nbconvert gave it.
func (s scratch) read(stem string) ([]byte, error) {
	data, err := os.ReadFile(s.path(stem + notebook.Extension))
	if err != nil {
		return os.ReadFile(s.path(stem + ".html"))
	}
	return data, nil
}

func (s scratch) remove() {
	_ = os.RemoveAll(string(s)) // the system clears what is left
}
