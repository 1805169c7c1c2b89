package source

import (
	"cmp"
	"fmt"
	"go/ast"
	"go/parser"
	"go/scanner"
	"go/token"
	"regexp"
	"slices"
	"strings"

	"example.com/burdetjohnson/internal/cell"
)

// A Program is a cell whose Go has been parsed.
type Program struct {
	*Cell
	parsed *writing // a Go file, whose main has the lines that GoNB gives it
	files  *token.FileSet
	file   *ast.File
	body   []ast.Stmt
}

// A SyntaxError is a place at which a cell is not Go.
type SyntaxError struct {
	Place
	Message string
}

func (e *SyntaxError) Error() string { return e.Message }

// Parse parses the cell's Go. Its error is a *SyntaxError.
func (c *Cell) Parse() (*Program, error) {
	p := &Program{Cell: c, files: token.NewFileSet(), parsed: c.write("package main\n", "func main() {\nflag.Parse()\n", "}\n", nil)}
	var err error
	if p.file, err = parser.ParseFile(p.files, "", p.parsed.text, parser.SkipObjectResolution); err != nil {
		first := err.(scanner.ErrorList)[0] //nolint:errorlint // that is the only error of a source in memory
		return nil, &SyntaxError{Place{Cell: c, Line: min(c.lineAt(p.parsed.origin(first.Pos.Offset)), len(c.Lines()))}, first.Msg}
	}
	for _, d := range p.file.Decls {
		if f, ok := d.(*ast.FuncDecl); ok && len(c.statements) > 0 && f.Name.Name == "main" && f.Body != nil && len(f.Body.List) > 0 {
			p.body = f.Body.List[1:]
		}
	}
	return p, nil
}

// offset returns where a position is in the cell's own text.
func (p *Program) offset(pos token.Pos) int { return p.parsed.origin(p.files.Position(pos).Offset) }

func (p *Program) around(node ast.Node, before, after string) []insertion {
	return []insertion{{p.offset(node.Pos()), before}, {p.offset(node.End()), after}}
}

// Hooks says which calls to the prelude are added to a cell.
type Hooks struct {
	// Run, unless it is 0, has each var say when it is being initialised. It must differ each time that a cell is run.
	Run int
	// Show has the value of the last statement shown.
	Show bool
	// Receiver is the variable whose method the last statement calls, if any. A call that returns it, as a table's Add does, is for its effect.
	Receiver string
	// Print replaces Go's own print and println, which would give a result's address.
	Print bool
}

// Hooks returns all those that may suit a program. Only the compiler knows whether a last call has a value to show.
func (n *Notebook) Hooks(p *Program, run int) Hooks {
	known := func(key string) bool {
		_, earlier := n.declared[key]
		return earlier || slices.ContainsFunc(declarations(p.file), func(d declaration) bool { return d.key() == key })
	}
	ownPrint := slices.ContainsFunc([]string{"func print", "func println", "var print", "var println"}, known)
	hooks := Hooks{Run: run, Show: p.lastValue() != nil, Print: !ownPrint}
	if call, isCall := p.lastValue().(*ast.CallExpr); isCall {
		name := firstName(call.Fun)
		if known("var "+name) || slices.ContainsFunc(p.body, func(s ast.Stmt) bool { return slices.Contains(declaredBy(s), name) }) {
			hooks.Receiver = name
		}
	}
	return hooks
}

// Text returns the cell as GoNB is to run it.
func (p *Program) Text(hooks Hooks) string {
	var insertions []insertion
	if hooks.Show {
		insertions = p.around(p.lastValue(), "_bjShowUnless("+cmp.Or(hooks.Receiver, "nil")+")(", ")")
	}
	if hooks.Run != 0 {
		insertions = append(insertions, p.announceVars(hooks.Run)...)
	}
	if hooks.Print {
		insertions = append(insertions, p.printValues()...)
	}
	for _, statement := range p.body {
		// Go refuses a name that is not used, which a notebook's reader has no reason to expect.
		for _, name := range declaredBy(statement) {
			insertions = append(insertions, insertion{p.offset(statement.End()), "; _ = " + name})
		}
	}
	return string(p.forGoNB(insertions).text)
}

// forEffect matches the functions that are called for what they do, whatever they return.
var forEffect = regexp.MustCompile(`^(Show|Explore|Save|Sleep|(F?[Pp]rint|[FS]?[Ss]can)(f|ln)?|Write(String|Byte|Rune|To|File)?|[Cc]opy|recover|panic)$`)

// lastValue returns the last statement if it may have a value to show, or nil.
func (p *Program) lastValue() ast.Expr {
	if len(p.body) == 0 {
		return nil
	}
	last, isExpression := p.body[len(p.body)-1].(*ast.ExprStmt)
	if !isExpression {
		return nil
	}
	// As in Python's notebooks, a semicolon keeps a call quiet.
	if call, isCall := last.X.(*ast.CallExpr); isCall && (forEffect.MatchString(calleeName(call)) || p.code[p.offset(call.End())] == ';') {
		return nil
	}
	if unary, isUnary := last.X.(*ast.UnaryExpr); isUnary && unary.Op == token.ARROW {
		return nil
	}
	return last.X
}

func calleeName(call *ast.CallExpr) string {
	switch f := call.Fun.(type) {
	case *ast.Ident:
		return f.Name
	case *ast.SelectorExpr:
		return f.Sel.Name
	}
	return ""
}

// printValues gives a cell Python's print, unless plain GoNB would take the cell as it is.
func (p *Program) printValues() (insertions []insertion) {
	prefix := "_bj"
	if p.marker != "" || len(p.body) == 0 {
		prefix = "_bjGo"
	}
	for node := range ast.Preorder(p.file) {
		if call, ok := node.(*ast.CallExpr); ok {
			if name, ok := call.Fun.(*ast.Ident); ok && (name.Name == "print" || name.Name == "println") {
				insertions = append(insertions, insertion{p.offset(name.Pos()), prefix})
			}
		}
	}
	return insertions
}

// announceVars puts each initialiser that makes a call between _bjBegin and _bjEnd. Go makes calls from left to right.
func (p *Program) announceVars(run int) (insertions []insertion) {
	for spec := range specs[*ast.ValueSpec](p.file, token.VAR) {
		for i, value := range spec.Values {
			names := spec.Names
			if len(spec.Values) > 1 {
				names = names[min(i, len(names)-1):][:1]
			}
			_, isCall := ast.Unparen(value).(*ast.CallExpr)
			if !makesCall(value) || len(names) > 1 && !isCall || len(names) > mostValues {
				continue
			}
			d := cell.Declaration{Run: run, Index: len(insertions)}
			for _, name := range names {
				d.Names = append(d.Names, name.Name)
			}
			if len(names) == 1 && names[0].Name == "_" { // it gets a name, for %rm
				d.Names[0] = fmt.Sprintf("%s%d_%d", cell.BlankPrefix, run, d.Index)
				insertions = append(insertions, insertion{p.offset(names[0].End()), d.Names[0][1:]})
			}
			before, after := fmt.Sprintf("_bjEnd(_bjBegin(%q), ", d), ")"
			if len(names) > 1 {
				before, after = fmt.Sprintf("%s_bjHold%d(", before, len(names)), "))()"
			}
			insertions = append(insertions, p.around(value, before, after)...)
		}
	}
	return insertions
}

// mostValues is how many results of one call the prelude can hold.
const mostValues = 3

func makesCall(value ast.Expr) (found bool) {
	ast.Inspect(value, func(node ast.Node) bool {
		_, isCall := node.(*ast.CallExpr)
		_, isFunction := node.(*ast.FuncLit)
		found = found || isCall
		return !isFunction
	})
	return found
}

// declaredBy returns the variables that a statement declares.
func declaredBy(statement ast.Stmt) (names []string) {
	switch s := statement.(type) {
	case *ast.AssignStmt:
		if s.Tok == token.DEFINE {
			names = namesAmong(s.Lhs)
		}
	case *ast.DeclStmt:
		for spec := range specs[*ast.ValueSpec](&ast.File{Decls: []ast.Decl{s.Decl}}, token.VAR) {
			names = append(names, namesAmong(spec.Names)...)
		}
	}
	return names
}

func namesAmong[E ast.Expr](list []E) (names []string) {
	for _, e := range list {
		if name, ok := ast.Expr(e).(*ast.Ident); ok && !strings.HasPrefix(name.Name, "_") {
			names = append(names, name.Name)
		}
	}
	return names
}
