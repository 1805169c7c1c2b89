package mistake

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"regexp"
	"slices"
	"strings"

	"example.com/burdetjohnson/internal/cell/source"
	"example.com/burdetjohnson/internal/spelling"
)

var undefined = regexp.MustCompile(`^undefined: |^name \w+ not exported|^\S.* undefined \(`)

// unknownName explains a name that is not defined, and returns "" for any other complaint.
func (c *composed) unknownName(e complaint, p path) string {
	name, isName := p[0].(*ast.Ident)
	if !isName || !undefined.MatchString(e.message) {
		return ""
	}
	if selector, ok := p[1].(*ast.SelectorExpr); ok && selector.Sel == name {
		return c.unknownMember(selector)
	}
	if lost, found := c.Notebook.Lost(name.Name); found && (lost.Reason != source.CellFailed || lost.Cell != c.Program.Number) {
		return c.lostName(name.Name, lost)
	}
	if assignment, ok := p[1].(*ast.AssignStmt); ok && assignment.Tok == token.ASSIGN && slices.Contains(assignment.Lhs, ast.Expr(name)) {
		return fmt.Sprintf("%s is a new name, so start the line with var: var %[1]s = …", name.Name)
	}
	if advice := c.wantsText(name, p); advice != "" {
		return advice
	}
	if advice, found := pythonNames[name.Name]; found {
		return fmt.Sprintf("Go has no %s: %s", name.Name, advice)
	}
	if meant := c.meant(name, p); meant != "" {
		return fmt.Sprintf("%s is not defined: did you mean %s?", name.Name, meant)
	}
	return fmt.Sprintf("%s is not defined: run the cell that declares it, or declare it with var %[1]s = …", name.Name)
}

func (c *composed) lostName(name string, lost source.LostName) string {
	switch {
	case lost.Cell == c.Program.Number:
		return fmt.Sprintf("%s is not there yet for this line: declare it above, with var %[1]s = … before any %%%%", name)
	case lost.Reason == source.CellFailed:
		return fmt.Sprintf("%s is declared in cell [%d], which failed: correct that cell, and run it again", name, lost.Cell)
	case lost.Reason == source.BelowMarker:
		return fmt.Sprintf("%s was declared below %%%% in cell [%d], so it lasted only for that cell: move its var above the %%%%, and run that cell again", name, lost.Cell)
	}
	return fmt.Sprintf("%s was made with := in cell [%d], so it lasted only for that cell: write var %[1]s = … there, above any %%%%, and run it again", name, lost.Cell)
}

var pythonNames = map[string]string{
	"True": "write true", "False": "write false", "None": "write nil", "null": "write nil",
	"display": "write bjkit.Show(result)", "printf": "write fmt.Printf", "str": "write fmt.Sprint(value)", "float": "write float64(n), or x.Float64() for an exact fraction",
	"help": "put the cursor on a name and press Shift+Tab", "dir": "type a dot after a name and press Tab",
	"abs": "write math.Abs(x), or x.Abs() for an exact fraction", "round": "write math.Round(x)", "sqrt": "write math.Sqrt(x)", "pow": "write math.Pow(x, y)",
	"sum": "add up in a loop, for _, x := range xs { total += x }", "sorted": "slices.Sort(xs) sorts a list",
	"enumerate": "for i, x := range xs { … } counts by itself", "list": "a list is written []int{1, 2, 3}", "dict": `a dictionary is written map[string]int{"a": 1}`,
	"Fraction": "write exact.Frac(1, 2)", "plt": "results draw themselves, as in problem.Plot()", "pd": `bjkit.ReadCSV("file.csv") reads a table`,
}

// wantsText explains a name that stands where text belongs, as in Basis(x3, x4) and ByRow{hours: 7}.
func (c *composed) wantsText(name *ast.Ident, p path) string {
	argument, wanted := c.argument(p)
	if pair, ok := p[1].(*ast.KeyValueExpr); ok && pair.Key == name {
		argument, wanted = name, types.Typ[types.String]
	}
	if wanted == nil || !types.Identical(wanted.Underlying(), types.Typ[types.String]) {
		return ""
	}
	if _, isSelector := p[1].(*ast.SelectorExpr); isSelector {
		return ""
	}
	if meant := nearest(c.visible(name.Pos(), wanted), name.Name); meant != "" {
		return fmt.Sprintf("%s is not defined: did you mean %s, or the text %[1]q?", name.Name, meant)
	}
	return fmt.Sprintf("%s is not a Go name, and text goes in quotes: write %q", name.Name, types.ExprString(argument))
}

// meant returns the name that was likely meant: one of the toolkit's without its package, or one of the notebook's.
func (c *composed) meant(name *ast.Ident, p path) string {
	own := nearest(append(c.visible(name.Pos(), nil), "bjkit", "fmt"), name.Name)
	if own == name.Name {
		return fmt.Sprintf("to run import %q first", toolkit)
	}
	if c.toolkit == nil || strings.EqualFold(own, name.Name) {
		return own
	}
	var helpers []string // not the types, since run and problem are likelier a var from a cell that was not run
	for _, helper := range exported(c.toolkit.Scope().Names()) {
		if _, isType := c.toolkit.Scope().Lookup(helper).(*types.TypeName); !isType || helper == name.Name {
			helpers = append(helpers, helper)
		}
	}
	helper := nearest(helpers, name.Name)
	call, isCall := p[1].(*ast.CallExpr)
	if helper == name.Name || own == "" && helper != "" && (name.IsExported() || isCall && call.Fun == name) {
		return "bjkit." + helper
	}
	return own
}

// visible returns the notebook's names that can be used at a position, or only those of one type.
func (c *composed) visible(pos token.Pos, of types.Type) (names []string) {
	for scope := c.pkg.Scope().Innermost(pos); scope != nil && scope != types.Universe; scope = scope.Parent() {
		for _, name := range scope.Names() {
			_, object := scope.LookupParent(name, pos)
			if object != nil && name != "main" && !strings.HasPrefix(name, "_") && (of == nil || types.AssignableTo(object.Type(), of) && object.Type() != types.Typ[types.Invalid]) {
				names = append(names, name)
			}
		}
	}
	return names
}

// unknownMember explains x.Name, where x is a package or a value that has no such name.
func (c *composed) unknownMember(e *ast.SelectorExpr) string {
	owner, name := types.ExprString(e.X), e.Sel.Name
	var members []string
	if id, ok := e.X.(*ast.Ident); ok {
		if pkg, ok := c.info.Uses[id].(*types.PkgName); ok {
			members = exported(pkg.Imported().Scope().Names())
		}
	}
	if t := c.info.TypeOf(e.X); members == nil && t != nil {
		if _, isFunction := t.(*types.Signature); isFunction {
			return "" // see uncalled
		}
		members = c.members(t)
		if table, _, _ := types.LookupFieldOrMethod(t, true, c.pkg, "Table"); table != nil {
			if f, ok := table.Type().(*types.Signature); ok && f.Results().Len() == 1 && slices.Contains(c.members(f.Results().At(0).Type()), name) {
				return fmt.Sprintf("%s has no %s, but its table has: write %[1]s.Table().%[2]s", owner, name)
			}
		}
		if _, isList := t.Underlying().(*types.Slice); isList && name == "append" {
			return fmt.Sprintf("a list has no append: write %s = append(%[1]s, value)", owner)
		}
	}
	if meant := nearest(members, strings.ReplaceAll(name, "_", "")); meant != "" {
		return fmt.Sprintf("%s has no %s: did you mean %s?", owner, name, meant)
	}
	return fmt.Sprintf("%s has no %s: press Tab after the dot to see what it has", owner, name)
}

// members returns the fields and methods that a cell may use on a type.
func (c *composed) members(t types.Type) (names []string) {
	if pointer, ok := t.(*types.Pointer); ok {
		t = pointer.Elem()
	}
	add := func(member types.Object) {
		if member.Exported() || member.Pkg() == c.pkg {
			names = append(names, member.Name())
		}
	}
	if fields, ok := t.Underlying().(*types.Struct); ok {
		for field := range fields.Fields() {
			add(field)
		}
	}
	if !types.IsInterface(t) {
		t = types.NewPointer(t)
	}
	for method := range types.NewMethodSet(t).Methods() {
		add(method.Obj())
	}
	return names
}

func exported(names []string) []string {
	return slices.DeleteFunc(names, func(name string) bool { return !token.IsExported(name) })
}

func nearest(names []string, typed string) string {
	if i := spelling.Nearest(names, typed); i >= 0 {
		return names[i]
	}
	return ""
}
