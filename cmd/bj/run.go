package main

import (
	"bytes"
	"context"
	"errors"
	"flag"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"example.com/burdetjohnson"
	"example.com/burdetjohnson/cmd/bj/internal/jupyter"
	"example.com/burdetjohnson/cmd/bj/internal/notebook"
	"example.com/burdetjohnson/cmd/bj/internal/setup"
	"example.com/burdetjohnson/cmd/bj/internal/site"
	"example.com/burdetjohnson/internal/atomicfile"
	"example.com/burdetjohnson/internal/savefile"
	"example.com/burdetjohnson/internal/show/panel"
)

func runCommand() command {
	return command{
		name:     "run",
		operands: "NOTEBOOK...",
		summary:  "Run notebooks from top to bottom, and publish them",
		details: `Each notebook runs on a new kernel in its own folder, and stops at a cell that
fails. The others still run, and the exit status is 1. A notebook's file is
changed only by --save, and only if it passed. A page never replaces a file of yours.

Naming one of the tutorials in a folder that lacks it copies them there.`,
		example: "bj run 00-start.ipynb --html site\nbj run notebooks/*.ipynb --save",
		define: func(flags *flag.FlagSet) action {
			var r notebookRunner
			flags.StringVar(&r.htmlDir, "html", "", "write each notebook to `DIR`/NAME.html, with an index")
			flags.BoolVar(&r.save, "save", false, "save the new outputs in the notebook itself")
			return r.runAll
		},
	}
}

// A notebookFile is a notebook, with its file as that was read.
type notebookFile struct {
	*notebook.Notebook
	path    string
	content []byte
}

// name is the file's name without folder or extension, which its page takes.
func (f notebookFile) name() string {
	return strings.TrimSuffix(filepath.Base(f.path), notebook.Extension)
}

func readNotebook(con console, path string) (notebookFile, error) {
	if isMissingTutorial(path) {
		if _, err := offerTutorials(con, filepath.Dir(path)); err != nil {
			return notebookFile{}, err
		}
	}
	content, err := os.ReadFile(path)
	if err != nil {
		return notebookFile{}, err
	}
	nb, err := notebook.Parse(content)
	if err != nil {
		return notebookFile{}, fmt.Errorf("%s: %w", path, err)
	}
	return notebookFile{Notebook: nb, path: path, content: content}, nil
}

// isMissingTutorial reports whether path names a tutorial in a folder that
// exists and lacks it.
func isMissingTutorial(path string) bool {
	_, fileErr := os.Stat(path)
	_, folderErr := os.Stat(filepath.Dir(path))
	_, tutorialErr := fs.Stat(burdetjohnson.Notebooks(), filepath.Base(path))
	return errors.Is(fileErr, fs.ErrNotExist) && folderErr == nil && tutorialErr == nil
}

// saveOutputs writes the notebook back, unless it was edited in the meantime.
func (f notebookFile) saveOutputs() error {
	content, err := f.Without(panel.StackedType).Marshal()
	if err != nil {
		return err
	}
	if present, err := os.ReadFile(f.path); err != nil || !bytes.Equal(present, f.content) {
		return fmt.Errorf("%s changed while it ran, so its outputs were not saved", f.path)
	}
	if bytes.Equal(content, f.content) {
		return nil
	}
	return atomicfile.Write(f.path, content)
}

type notebookRunner struct {
	htmlDir string
	save    bool

	con       console
	cache     *setup.Cache
	converter jupyter.Converter
	site      site.Site
	published []notebookFile
}

func (r *notebookRunner) runAll(ctx context.Context, con console, paths []string) error {
	r.con = con
	files, err := r.readAll(paths)
	if err != nil {
		return err
	}
	if err := r.prepare(ctx); err != nil {
		return err
	}
	var failed, undelivered []string
	for _, file := range files {
		noCellFailed, err := r.runOne(ctx, file)
		switch {
		case ctx.Err() != nil:
			return ctx.Err()
		case err == nil:
			continue
		case noCellFailed:
			undelivered = append(undelivered, file.path)
		default:
			failed = append(failed, file.path)
		}
		con.notef("%s: %v", file.path, err)
	}
	if err := r.finishSite(); err != nil {
		return err
	}
	if len(failed) > 0 {
		return withStatus(exitFailed, fmt.Errorf("failed: %s", strings.Join(failed, ", ")))
	}
	if len(undelivered) > 0 {
		return fmt.Errorf("could not write the results of %s", strings.Join(undelivered, ", "))
	}
	return nil
}

// runOne runs a notebook and delivers it. If none of its cells failed, an error is about its files.
func (r *notebookRunner) runOne(ctx context.Context, file notebookFile) (noCellFailed bool, err error) {
	if r.htmlDir != "" && !r.save {
		if err := r.site.CheckPage(file.name()); err != nil {
			return true, err
		}
	}
	if err := r.execute(ctx, file); err != nil {
		return false, err
	}
	return true, r.deliver(ctx, file)
}

// readAll finds bad input before anything slow begins.
func (r *notebookRunner) readAll(paths []string) ([]notebookFile, error) {
	var files []notebookFile
	pages := map[string]string{}
	for _, path := range paths {
		file, err := readNotebook(r.con, path)
		if err != nil {
			return nil, err
		}
		page := strings.ToLower(file.name()) // some file systems ignore case
		if other, taken := pages[page]; taken && r.htmlDir != "" {
			return nil, fmt.Errorf("%s and %s would both be written to %s.html; rename one", other, path, file.name())
		}
		pages[page] = path
		files = append(files, file)
	}
	return files, nil
}

func (r *notebookRunner) prepare(ctx context.Context) error {
	cache, err := openCache(r.con)
	if err != nil {
		return err
	}
	r.cache = cache
	r.converter, err = jupyter.NewConverter(ctx, cache)
	if err != nil || r.htmlDir == "" {
		return err
	}
	r.converter.ForPages = true
	mathJax, err := cache.MathJax(ctx, site.MathJaxVersion)
	if ctx.Err() != nil {
		return ctx.Err()
	}
	if err != nil {
		r.con.notef("With no copy of MathJax, the pages will need the network for formulas in their prose: %v", err)
	}
	r.site, err = site.Create(r.htmlDir, mathJax)
	return err
}

func (r *notebookRunner) execute(ctx context.Context, file notebookFile) error {
	return r.converter.Execute(ctx, file.Notebook, filepath.Dir(file.path), func(cell int) {
		r.con.notef("%s: cell %d of %d", file.path, cell, len(file.Cells))
	})
}

// deliver saves and publishes, as far as was asked, a notebook that has passed.
func (r *notebookRunner) deliver(ctx context.Context, file notebookFile) error {
	result := "ok  " + file.path
	if r.save {
		if err := file.saveOutputs(); err != nil {
			return err
		}
	}
	if r.htmlDir != "" {
		page, err := r.publish(ctx, file)
		if err != nil {
			return err
		}
		result += " -> " + page
	}
	return r.con.print(printable(result))
}

// publish writes a notebook's page with the files that it links to, and returns the page's path.
func (r *notebookRunner) publish(ctx context.Context, file notebookFile) (string, error) {
	dir := filepath.Dir(file.path)
	cells, err := r.converter.Render(ctx, file.Notebook, dir)
	if err != nil {
		return "", err
	}
	cells, notes := r.site.CopyLinked(cells, dir)
	for _, note := range notes {
		r.con.notef("%s: %s", file.path, note)
	}
	if panel.NeedsModule(cells) {
		if err := r.addModule(ctx); err != nil {
			r.con.notef("warning: %s: its explorer will be a still picture: %v", file.path, err)
		}
	}
	page, err := r.site.WritePage(file.name(), cells)
	if err == nil {
		r.published = append(r.published, file)
	}
	return page, err
}

// addModule gives the site what its explorers run on.
func (r *notebookRunner) addModule(ctx context.Context) error {
	module, err := r.cache.Module(ctx)
	if err != nil {
		return err
	}
	return r.site.AddModule(module)
}

// finishSite writes the index, and then warns of links that still lead nowhere.
func (r *notebookRunner) finishSite() error {
	if r.htmlDir == "" {
		return nil
	}
	index, err := r.site.WriteIndex()
	for _, file := range r.published {
		for _, dead := range r.site.DeadLinks(file.name()) {
			r.con.notef("warning: %s: %s", file.path, dead)
		}
	}
	switch {
	case errors.Is(err, savefile.ErrKept):
		r.con.notef("%s is your own, and was left as it is.", index)
		return nil
	case err != nil:
		return err
	}
	return r.con.print("index: " + printable(index))
}
