// Package jupyter drives Jupyter's programs: it serves JupyterLab, and has
// nbconvert run notebooks and render them as HTML. Each use has a file of
// Python in the folder settings.
package jupyter

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"strings"

	"example.com/burdetjohnson/cmd/bj/internal/notebook"
	"example.com/burdetjohnson/cmd/bj/internal/process"
	"example.com/burdetjohnson/cmd/bj/internal/setup"
	"example.com/burdetjohnson/internal/show/panel"
)

// A conversion names a settings file for nbconvert, and the file that results.
type conversion struct{ settings, result string }

var (
	execution = conversion{settings: "execute.py", result: "executed.ipynb"}
	rendering = conversion{settings: "render.py", result: "cells.html"}
)

// A Converter runs and renders notebooks.
type Converter struct {
	nbconvert setup.Program

	// ForPages has cells add to their outputs what only a web page uses. See [panel.PagesVariable].
	ForPages bool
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
	result, err := c.convert(ctx, nb, dir, execution, func(line string) {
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
	html, err := c.convert(ctx, nb, dir, rendering, func(string) {})
	return string(html), err
}

// convert pipes nb through nbconvert, which so never touches the user's file and
// cannot mistake its name for a pattern. Printed lines go to onLine.
func (c Converter) convert(ctx context.Context, nb *notebook.Notebook, dir string, kind conversion, onLine func(string)) ([]byte, error) {
	input, err := nb.Marshal()
	if err != nil {
		return nil, err
	}
	scratch, err := newScratch()
	if err != nil {
		return nil, err
	}
	defer scratch.remove()

	cmd := scratch.command(ctx, c.nbconvert, kind.settings, "--stdin", "--output-dir", string(scratch), "--output", kind.result)
	cmd.Dir = dir
	if c.ForPages {
		cmd.Env = append(cmd.Env, panel.PagesVariable+"=1")
	}
	cmd.Stdin = bytes.NewReader(input)
	cmd.Stdout = &process.Lines{Each: onLine}
	if err := process.Run(ctx, cmd); err != nil {
		return nil, withoutTraceback(err)
	}
	return os.ReadFile(scratch.path(kind.result))
}

// withoutTraceback keeps only the last line of a Python traceback, which names the cause.
func withoutTraceback(err error) error {
	message := err.Error()
	if !strings.Contains(message, `  File "`) {
		return err
	}
	return errors.New("nbconvert failed: " + strings.TrimSpace(message[strings.LastIndexByte(message, '\n')+1:]))
}
