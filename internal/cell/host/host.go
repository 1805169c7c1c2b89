// Package host is the kernel's side of package cell. It is compiled into GoNB.
package host

import (
	"encoding/json"
	"errors"
	"go/ast"
	"go/parser"
	"go/token"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"example.com/burdetjohnson/internal/cell"
)

// A Var is one that the kernel remembers.
type Var struct {
	Key   string // its name, or for a var _ one that the kernel made up
	Value string // the source of its initialiser
}

// A Host runs the cells of one notebook. V identifies a declaration: it is new
// whenever a cell declares a var, even in the same words.
type Host[V comparable] struct {
	serials map[V]int
	last    int
}

// Begin prepares a folder for the cell whose program is in a file, with all the notebook's vars.
func (h *Host[V]) Begin(folder, program string, vars map[V]Var) (*Run, error) {
	run := &Run{folder: folder}
	source, err := os.ReadFile(program)
	if err != nil {
		return nil, err
	}
	files := token.NewFileSet()
	file, err := parser.ParseFile(files, program, source, parser.SkipObjectResolution)
	if err != nil {
		return nil, err
	}
	earlier := h.last
	h.renumber(folder, vars)
	for _, spec := range varSpecs(file) {
		first, last := files.Position(spec.Values[0].Pos()), files.Position(spec.End())
		d := cell.Declaration{First: files.Position(spec.Pos()).Line, Last: last.Line}
		for id, v := range vars {
			if declares(spec, string(source[first.Offset:last.Offset]), v) {
				d.Names, d.Serial = append(d.Names, v.Key), max(d.Serial, h.serials[id])
			}
		}
		slices.Sort(d.Names)
		d.InThisCell = d.Serial > earlier
		run.declarations = append(run.declarations, d)
	}
	list, err := json.Marshal(run.declarations)
	return run, errors.Join(err,
		os.MkdirAll(folder, 0o700),
		os.RemoveAll(filepath.Join(folder, cell.ReportFile)),
		os.WriteFile(filepath.Join(folder, cell.DeclarationsFile), list, 0o600),
		os.Setenv(cell.FolderVariable, folder))
}

// renumber gives each new declaration a serial, and forgets those that are gone, with their memories.
func (h *Host[V]) renumber(folder string, vars map[V]Var) {
	serials := make(map[V]int, len(vars))
	for id := range vars {
		if serials[id] = h.serials[id]; serials[id] == 0 {
			h.last++
			serials[id] = h.last
		}
	}
	for id, serial := range h.serials {
		if serials[id] == 0 {
			_ = os.RemoveAll(cell.MemoriesOf(folder, serial)) // this only frees space
		}
	}
	h.serials = serials
}

// varSpecs returns the file's vars that have initialisers.
func varSpecs(file *ast.File) (specs []*ast.ValueSpec) {
	for _, declaration := range file.Decls {
		if group, ok := declaration.(*ast.GenDecl); ok && group.Tok == token.VAR {
			for _, spec := range group.Specs {
				if v, ok := spec.(*ast.ValueSpec); ok && len(v.Values) > 0 {
					specs = append(specs, v)
				}
			}
		}
	}
	return specs
}

// declares reports whether a spec, whose initialiser reads value, declares v.
func declares(spec *ast.ValueSpec, value string, v Var) bool {
	if len(spec.Names) == 1 && spec.Names[0].Name == "_" {
		return cell.Declaration{Names: []string{v.Key}}.IsBlank() && tokens(v.Value) == tokens(value)
	}
	return slices.ContainsFunc(spec.Names, func(name *ast.Ident) bool { return name.Name == v.Key })
}

// tokens returns source without the spaces, which goimports changes.
func tokens(source string) string { return strings.Join(strings.Fields(source), "") }
