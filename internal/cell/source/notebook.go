package source

import (
	"go/ast"
	"go/token"
	"go/types"
	"iter"
	"maps"
	"slices"
	"strings"
)

// A Notebook knows which cell each name came from. The zero Notebook is empty.
type Notebook struct {
	declared map[string]origin   // by [declaration.key], what GoNB has accepted
	lost     map[string]LostName // by name
	changed  map[string]int      // for a var, the cell that assigned to it, until a later one has been told
}

type origin struct {
	program *Program
	line    int // of the declaration's anchor, in the program's parsed text
}

// A LostName is one that a cell made, and later cells cannot see.
type LostName struct {
	Cell   int
	Reason Loss
}

// A Loss is why a name did not outlast its cell.
type Loss int

// The reasons for a loss.
const (
	ShortDeclaration Loss = iota // it was made with :=
	BelowMarker                  // it is a var below %%
	CellFailed                   // its cell did not compile
)

// A Place is a line of a cell.
type Place struct {
	Cell *Cell
	Line int    // from 1
	Kind string // of the declaration around it: var, func, const, type or import; "" among statements
	Name string // of that declaration
}

// A declaration is one name of a Go file.
type declaration struct {
	kind, name string
	node       ast.Node
	anchor     ast.Node // the part whose lines GoNB copies as they are
}

func (d declaration) key() string { return d.kind + " " + d.name }

// specs yields a file's specifications under one keyword.
func specs[S ast.Spec](file *ast.File, keyword token.Token) iter.Seq[S] {
	return func(yield func(S) bool) {
		for _, d := range file.Decls {
			if group, ok := d.(*ast.GenDecl); ok && group.Tok == keyword {
				for _, spec := range group.Specs {
					if !yield(spec.(S)) {
						return
					}
				}
			}
		}
	}
}

func declarations(file *ast.File) (list []declaration) {
	for spec := range specs[*ast.ImportSpec](file, token.IMPORT) {
		list = append(list, declaration{"import", spec.Path.Value, spec, spec})
	}
	for spec := range specs[*ast.TypeSpec](file, token.TYPE) {
		list = append(list, declaration{"type", spec.Name.Name, spec, spec})
	}
	for _, keyword := range []token.Token{token.VAR, token.CONST} {
		for spec := range specs[*ast.ValueSpec](file, keyword) {
			for i, name := range spec.Names {
				d := declaration{keyword.String(), name.Name, spec, name}
				if len(spec.Values) > 0 {
					d.anchor = spec.Values[min(i, len(spec.Values)-1)]
				}
				list = append(list, d)
			}
		}
	}
	for _, d := range file.Decls {
		if f, ok := d.(*ast.FuncDecl); ok {
			name := f.Name.Name
			if f.Recv != nil && len(f.Recv.List) > 0 {
				name = types.ExprString(f.Recv.List[0].Type) + "." + name
			}
			list = append(list, declaration{"func", name, f, f})
		}
	}
	return list
}

// Record notes the names of a cell that has been run, or that did not compile.
func (n *Notebook) Record(p *Program, compiled bool) {
	if n.declared == nil {
		n.declared, n.lost, n.changed = map[string]origin{}, map[string]LostName{}, map[string]int{}
	}
	for _, statement := range p.body {
		reason := ShortDeclaration
		if _, isVar := statement.(*ast.DeclStmt); isVar {
			reason = BelowMarker
		}
		for _, name := range declaredBy(statement) {
			n.lost[name] = LostName{p.Number, reason}
		}
	}
	for _, d := range declarations(p.file) {
		if !compiled {
			n.lost[d.name] = LostName{p.Number, CellFailed}
			continue
		}
		delete(n.lost, d.name)
		delete(n.changed, d.name)
		n.declared[d.key()] = origin{p, p.files.Position(d.anchor.Pos()).Line}
	}
}

// Forget drops the names that a cell's %rm and %reset take from GoNB.
func (n *Notebook) Forget(c *Cell) {
	for line := range strings.Lines(c.Commands) {
		switch words := strings.Fields(line); {
		case slices.Equal(words, []string{"%reset"}):
			*n = Notebook{}
		case len(words) > 0 && (words[0] == "%rm" || words[0] == "%remove"):
			maps.DeleteFunc(n.declared, func(key string, _ origin) bool { return slices.Contains(words, strings.Fields(key)[1]) })
		}
	}
}

// Lost says why a name that some cell made is not there.
func (n *Notebook) Lost(name string) (LostName, bool) {
	lost, found := n.lost[name]
	return lost, found
}

// Locate traces a line of the file that GoNB composed for a program back to a cell.
// A line that it cannot trace is put in the program's own cell, at line 0.
func (n *Notebook) Locate(p *Program, files *token.FileSet, composed *ast.File, line int) Place {
	lineOf := func(pos token.Pos) int { return files.Position(pos).Line }
	all := declarations(composed)
	i := slices.IndexFunc(all, func(d declaration) bool { return lineOf(d.node.Pos()) <= line && line <= lineOf(d.node.End()) })
	if i < 0 {
		return Place{Cell: p.Cell}
	}
	d := all[i]
	from, found := n.declared[d.key()]
	for _, own := range declarations(p.file) {
		if own.key() == d.key() {
			from, found = origin{p, p.files.Position(own.anchor.Pos()).Line}, true
		}
	}
	if !found {
		return Place{Cell: p.Cell}
	}
	parsed := from.program.files.File(from.program.file.Pos())
	at := min(max(1, from.line+line-lineOf(d.anchor.Pos())), parsed.LineCount())
	place := Place{Cell: from.program.Cell, Line: from.program.lineAt(from.program.offset(parsed.LineStart(at) + 1))}
	if d.key() != "func main" {
		place.Kind, place.Name = d.kind, d.name
	}
	return place
}
