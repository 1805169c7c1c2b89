package main

import (
	"bytes"
	"embed"
	"encoding/json"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"example.com/burdetjohnson/internal/cell"
	"example.com/burdetjohnson/internal/cell/source"
)

// A workspace is the files that a notebook's cells are built from, and those through which they talk to the proxy.
type workspace struct {
	folder       string // see [cell.FolderVariable]
	module       string // GoNB's folder
	requirements string // the path of two files, less .mod and .sum
	notebook     source.Notebook
	runs         int
}

//go:embed prelude
var prelude embed.FS

const startFile, showFile = "bj_start.go", "bj_show.go"

func (w *workspace) path(name string) string { return filepath.Join(w.folder, name) }

// read returns a file of the folder, which is empty if the cell has not written it.
func (w *workspace) read(name string) string {
	text, _ := os.ReadFile(w.path(name))
	return string(text)
}

func (w *workspace) remove(names ...string) {
	for _, name := range names {
		_ = os.Remove(w.path(name)) // it need not exist
	}
}

// requireToolkit lets GoNB's module import the toolkit with no network. GoNB starts that module anew at %reset.
func (w *workspace) requireToolkit() error {
	present, err := os.ReadFile(filepath.Join(w.module, "go.mod"))
	if err != nil || bytes.Contains(present, []byte("example.com/burdetjohnson")) {
		return err
	}
	for _, extension := range []string{".mod", ".sum"} {
		path := filepath.Join(w.module, "go"+extension)
		own, _ := os.ReadFile(path) // there is no go.sum at first
		needed, err := os.ReadFile(w.requirements + extension)
		if err := errors.Join(err, os.WriteFile(path, append(own, needed...), 0o600)); err != nil {
			return err
		}
	}
	return nil
}

// ready makes the files for an attempt at a cell.
func (w *workspace) ready(hooks source.Hooks) error {
	w.remove(cell.ReportFile, cell.VarFile)
	_ = os.Remove(filepath.Join(w.module, showFile)) // it need not exist
	errs := []error{w.requireToolkit(), os.WriteFile(w.path(cell.RunFile), []byte(strconv.Itoa(w.runs)), 0o600), w.addPrelude(startFile)}
	if hooks.Show {
		errs = append(errs, w.addPrelude(showFile))
	}
	return errors.Join(errs...)
}

func (w *workspace) addPrelude(name string) error {
	text, err := fs.ReadFile(prelude, "prelude/"+name+".txt")
	filled := strings.NewReplacer(
		"{{FolderVariable}}", cell.FolderVariable, "{{VarVariable}}", cell.VarVariable,
		"{{ProcessFile}}", cell.ProcessFile, "{{InterruptedFile}}", cell.InterruptedFile, "{{VarFile}}", cell.VarFile,
	).Replace(string(text))
	return errors.Join(err, os.WriteFile(filepath.Join(w.module, name), []byte(filled), 0o600))
}

func (w *workspace) report() (r cell.Report) {
	_ = json.Unmarshal([]byte(w.read(cell.ReportFile)), &r) // a process that was killed may leave half a file
	return r
}

// process returns the cell's process, if it has started and is not known to have ended.
func (w *workspace) process() (*os.Process, bool) {
	id, err := strconv.Atoi(w.read(cell.ProcessFile))
	if err != nil {
		return nil, false
	}
	process, err := os.FindProcess(id)
	return process, err == nil
}
