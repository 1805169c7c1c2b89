package source

import (
	"cmp"
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strconv"
)

// Caution returns a sentence for each thing that a program does otherwise than its Python would, and
// notes the vars that it changes, for the next cell that uses one. Call it after [Notebook.Record].
func (n *Notebook) Caution(p *Program) (sentences []string) {
	changes := p.changes()
	sentences = p.unseenChanges(changes)
	for node := range ast.Preorder(p.file) {
		switch e := node.(type) {
		case *ast.BinaryExpr:
			sentences = append(sentences, arithmeticCaution(e))
		case *ast.Ident:
			if cell, changed := n.changed[e.Name]; changed && changes[e.Name] == 0 {
				delete(n.changed, e.Name)
				sentences = append(sentences, fmt.Sprintf(
					"Note: the change to %s in cell [%d] lasted only for that cell. Here it is as its var declares it, so declare a new var to keep a change.", e.Name, cell))
			}
		}
	}
	for name := range changes {
		if _, isVar := n.declared["var "+name]; isVar {
			n.changed[name] = p.Number
		}
	}
	slices.Sort(sentences)
	return slices.DeleteFunc(slices.Compact(sentences), func(s string) bool { return s == "" })
}

// unseenChanges speaks of each var that uses a name which a statement above it changes.
func (p *Program) unseenChanges(changes map[string]int) (sentences []string) {
	for spec := range specs[*ast.ValueSpec](p.file, token.VAR) {
		for node := range ast.Preorder(spec) {
			if name, ok := node.(*ast.Ident); ok && name != spec.Names[0] && changes[name.Name] > 0 && changes[name.Name] <= p.offset(spec.Pos()) {
				sentences = append(sentences, fmt.Sprintf(
					"Note: var %s is computed before the cell's statements, so it misses their change to %s. Write %[1]s := … to have it in this cell.", spec.Names[0], name))
			}
		}
	}
	return sentences
}

// changes returns the names that the statements assign to, each with the offset at which
// the first such statement ends. It returns none if a %% has said that they are for this cell alone.
func (p *Program) changes() map[string]int {
	if p.marker != "" {
		return nil
	}
	ends := map[string]int{}
	for _, statement := range p.body {
		for node := range ast.Preorder(statement) {
			var targets []ast.Expr
			switch s := node.(type) {
			case *ast.AssignStmt:
				if s.Tok != token.DEFINE || node == statement {
					targets = s.Lhs
				}
			case *ast.IncDecStmt:
				targets = []ast.Expr{s.X}
			case *ast.ExprStmt:
				if call, isCall := s.X.(*ast.CallExpr); isCall && calleeName(call) == "Add" { // as a table's
					targets = []ast.Expr{call.Fun}
				}
			}
			for _, target := range targets {
				ends[firstName(target)] = cmp.Or(ends[firstName(target)], p.offset(statement.End()))
			}
		}
	}
	return ends
}

// firstName returns the x of x[i].y.
func firstName(e ast.Expr) string {
	for node := range ast.Preorder(e) {
		if name, ok := node.(*ast.Ident); ok {
			return name.Name
		}
	}
	return ""
}

// arithmeticCaution speaks of 1/2 and 2^3, which are 0 and 1.
func arithmeticCaution(e *ast.BinaryExpr) string {
	if e.Op != token.QUO && e.Op != token.XOR {
		return ""
	}
	a, errA := strconv.Atoi(types.ExprString(e.X))
	b, errB := strconv.Atoi(types.ExprString(e.Y))
	switch {
	case errA != nil || errB != nil:
	case e.Op == token.XOR:
		return fmt.Sprintf("Note: %d^%d is %d in Go, where ^ is no power. Write math.Pow(%[1]d, %[2]d).", a, b, a^b)
	case b != 0 && a%b != 0:
		return fmt.Sprintf(`Note: %d/%d is %d in Go, which drops the remainder. Give a helper the fraction in quotes, "%[1]d/%[2]d", and elsewhere write %[1]d.0/%[2]d.`, a, b, a/b)
	}
	return ""
}
