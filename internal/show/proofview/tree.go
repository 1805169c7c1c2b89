package proofview

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/problems"
	"example.com/burdetjohnson/internal/prooftree"
	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/internal/teaching/proof"
)

// mostArguments is how many right-hand sides a formula can use and still be read.
const mostArguments = 40

// affine writes a function of the rows' limits. The far side of a two-sided row has
// a prime if it is rounded on its own, and is otherwise written in the near one.
func affine(t *proof.Tree, a *proof.Affine) view.Formula {
	var terms []view.Term
	constant := a.Constant
	for i, row := range t.Problem.Rows {
		own, far, gap := a.Upper[i], a.Lower[i], row.Width.Neg()
		if row.Relation == ip.AtLeast {
			own, far, gap = far, own, row.Width
		}
		if !hasPrime(t, i) {
			own, far, constant = own.Add(far), exact.Rat{}, constant.Add(far.Mul(gap))
		}
		if !prooftree.IsBlank(row) {
			terms = append(terms, view.Term{Coefficient: own, Name: symbol(i)}, view.Term{Coefficient: far, Name: symbol(i) + "'"})
		}
	}
	return view.Linear(terms, constant)
}

func hasPrime(t *proof.Tree, i int) bool {
	return !t.Problem.Rows[i].Width.IsZero() && !t.Units[i].IsZero()
}

func bound(t *proof.Tree, node proof.Node) string {
	if node.Bound == nil {
		return ""
	}
	return affine(t, node.Bound).String()
}

func emptiness(t *proof.Tree, node proof.Node) string {
	switch a := node.Empty; {
	case a == nil:
		return ""
	case a.Lower.IsZero() && a.Upper.IsZero():
		return "always"
	}
	return affine(t, node.Empty).String() + " > 0"
}

// place returns a node's number, its parent's and its condition.
func place(t *proof.Tree, k int) []string {
	node := t.Nodes[k]
	number := strconv.Itoa(k + 1)
	if node.IsOpen {
		number += ", a leaf (not solved)"
	} else if node.IsLeaf {
		number += ", a leaf"
	}
	if node.Parent < 0 {
		return []string{number, "", ""}
	}
	condition, names := node.Condition, problems.VariableNames(t.Problem)
	terms, relation := prooftree.Nonzero(condition.Normal), "≤"
	if terms[0].Coefficient.Sign() < 0 { // so that the two sides of a split read alike
		condition, relation = condition.Opposite(), "≥"
	}
	branch := fmt.Sprintf("%v %s %v", view.Linear(view.Terms(condition.Normal, names), exact.Rat{}), relation, condition.Bound)
	return []string{number, strconv.Itoa(node.Parent + 1), branch}
}

// argumentsOf returns the rows that a reader needs: all of a few, and otherwise those that have a multiplier.
func argumentsOf(t *proof.Tree) (rows []int) {
	for i := range t.Problem.Rows {
		uses := func(a *proof.Affine) bool { return a != nil && (!a.Lower[i].IsZero() || !a.Upper[i].IsZero()) }
		if len(t.Units) <= prooftree.ShortRows || slices.ContainsFunc(t.Nodes, func(n proof.Node) bool { return uses(n.Bound) || uses(n.Empty) }) {
			rows = append(rows, i)
		}
	}
	return rows
}

// arguments says what each symbol stands for, and what to do to it before it goes into the formula.
func arguments(t *proof.Tree) string {
	var meanings, roundings, conditions []string
	for _, i := range argumentsOf(t) {
		row, d, unit := t.Problem.Rows[i], symbol(i), t.Units[i]
		name := row.Name
		if !row.Width.IsZero() {
			name += fmt.Sprintf(" (now %v; its two sides move together)", row.RHS)
		}
		if meanings == nil {
			meanings = append(meanings, d+" is the right-hand side of "+name)
		} else {
			meanings = append(meanings, d+" that of "+name)
		}
		grid, inward, outward, farther, crossed := "a multiple of "+unit.String(), "down", "up", "-", ">"
		if unit.Equal(exact.Int(1)) {
			grid = "a whole number"
		}
		if row.Relation == ip.AtLeast {
			inward, outward, farther, crossed = "up", "down", "+", "<"
		}
		switch {
		case prooftree.IsBlank(row):
			conditions = append(conditions, row.Name+", which has no variable, fails at 0")
		case unit.IsZero():
		case row.Relation == ip.Equal:
			conditions = append(conditions, d+" is not "+grid)
		case hasPrime(t, i):
			meanings = append(meanings, fmt.Sprintf("%s' = %[1]s %s %v its other side", d, farther, row.Width))
			roundings = append(roundings, d+" "+inward+" to "+grid, d+"' "+outward+" to "+grid)
			conditions = append(conditions, fmt.Sprintf("%s' %s %[1]s after rounding", d, crossed))
		default:
			roundings = append(roundings, d+" "+inward+" to "+grid)
		}
	}
	for _, v := range t.Problem.Variables {
		if lower, upper := v.Bounds(); upper.Less(lower) {
			return fmt.Sprintf("The bounds of %s hold no value, so no point is feasible at any right-hand side.", v.Name)
		}
	}
	return strings.TrimSpace(sentence("Here ", meanings, ", ") + sentence("First round ", roundings, ", ") + sentence("No point is feasible if ", conditions, ", or if "))
}

func sentence(lead string, parts []string, separator string) string {
	if parts == nil {
		return ""
	}
	return lead + strings.Join(parts, separator) + ". "
}

// onGrid rounds a bound to the values that the objective can take. They lie whole steps from an offset, which less takes off the bound.
func onGrid(t *proof.Tree, less func(offset exact.Rat) view.Formula) view.Formula {
	p, d := t.Problem, dialectOf(t.Problem)
	if t.Grid.IsZero() || p.Costs().IsZero() {
		return less(exact.Rat{})
	}
	offset := p.Constant.Mod(t.Grid)
	f := less(offset)
	if !t.Grid.Equal(exact.Int(1)) {
		f = join(symbols("("), f, symbols(")"))
	}
	if offset.IsZero() {
		return d.rounded(f, t.Grid)
	}
	return join(number(offset), symbols(" + "), d.rounded(f, t.Grid))
}

// tree returns the formula of a proof by branch and bound with its nodes, or else how large it is.
func tree(t *proof.Tree) view.Block {
	d, count := dialectOf(t.Problem), len(argumentsOf(t))
	switch {
	case len(t.Nodes) == 1 && count <= mostArguments:
		return root(t)
	case len(t.Nodes) == 1:
		return view.Paragraph(fmt.Sprintf("The dual function is too large to write out: it is a dual solution of the LP, with %d prices that are not 0. "+
			"Try At for a value, or the problem's Relax().Why() for a table.", count))
	case len(t.Nodes) > prooftree.ShortNodes || count > mostArguments:
		return view.Paragraph(fmt.Sprintf("The dual function is too large to write out: it is a tree of %s, with %s. "+
			"Try At, which shows the path that decides at one right-hand side, or a tree of fewer nodes.", view.Count(len(t.Nodes), "node"), view.Count(count, "argument")))
	}
	table := view.Table{Header: []string{"node", "parent", "branch", "bound", "empty if"}, Words: map[int]bool{0: true, 3: true}, Note: arguments(t), Full: true}
	for k, node := range t.Nodes {
		table.Add(append(place(t, k), bound(t, node), emptiness(t, node))...)
	}
	value := onGrid(t, func(offset exact.Rat) view.Formula {
		weakest := symbols(d.worst + "{ B(leaf, d), for each leaf with no empty node on its path }")
		if offset.IsZero() {
			return weakest
		}
		return join(weakest, symbols(" − "), number(offset))
	})
	return view.Doc{view.Heading("The dual function of a branch-and-bound tree"), view.Definitions{
		{Left: symbols("F(d)"), Right: value},
		{Left: symbols("B(leaf, d)"), Right: symbols(d.best + "{ the bound of each node on its path }")},
	}, table}
}

// root returns the formula of a tree with no split.
func root(t *proof.Tree) view.Block {
	node, none := t.Nodes[0], problems.Worst(t.Problem)
	title, value := "The dual function of an infeasible problem", symbols(view.Numeral(none.Neg()))
	note := "it says nothing, but see below"
	if node.Bound != nil {
		title, note = "The dual function: a dual solution of the LP", ""
		value = onGrid(t, func(offset exact.Rat) view.Formula {
			return affine(t, &proof.Affine{Lower: node.Bound.Lower, Upper: node.Bound.Upper, Constant: node.Bound.Constant.Sub(offset)})
		})
	} else if node.Empty != nil {
		value = join(symbols(view.Numeral(none)+" if "), affine(t, node.Empty), symbols(" > 0"))
		note = "no point is feasible there, and elsewhere F says nothing"
	}
	return view.Doc{view.Heading(title), view.Definitions{{Left: symbols("F(d)"), Right: value, Note: note}}, view.Paragraph(arguments(t))}
}

// treeAt returns the work of evaluating the function. Of a large tree it shows the path that decides.
func treeAt(t *proof.Tree, rhs exact.Vector, a proof.TreeAccount) view.Block {
	p := t.Problem
	doc, verdict := view.Doc{view.Heading("F at d = " + tuple(rhs))}, view.Paragraph(conclusion(p, a.Value))
	if a.Crossed {
		return append(doc, view.Paragraph("A row or a variable has no value within its limits."), verdict)
	}
	rounded := slices.Clone(a.Upper)
	for i, row := range p.Rows {
		if prooftree.IsBlank(row) {
			rounded[i] = rhs[i]
		} else if row.Relation == ip.AtLeast {
			rounded[i] = a.Lower[i]
		}
	}
	if !rounded.Equal(rhs) {
		doc = append(doc, view.Paragraph("Rounded, d is "+tuple(rounded)+"."))
	}
	if len(t.Nodes) == 1 {
		return append(doc, view.Paragraph(rootAt(t, a)), verdict)
	}
	var path []int
	for k := a.Leaf; k >= 0; k = t.Nodes[k].Parent {
		path = append(path, k)
	}
	table := view.Table{Header: []string{"node", "parent", "branch", "its bound", "the path proves"}, Words: map[int]bool{0: true}, Full: len(t.Nodes) <= prooftree.ShortNodes}
	for k := range t.Nodes {
		if !table.Full && path != nil && !slices.Contains(path, k) {
			continue
		}
		proved := view.Numeral(a.Proved[k])
		if a.Proved[k].Mul(p.Sense.Sign()).Equal(exact.Inf(1)) {
			proved = "no point"
		}
		if table.Add(append(place(t, k), nodeAt(t, a, k), proved)...); k == a.Leaf {
			table.Mark()
		}
	}
	if a.Leaf >= 0 {
		table.Note = fmt.Sprintf("No leaf is weaker than node %d.", a.Leaf+1)
	}
	return append(doc, table, verdict)
}

// nodeAt returns a node's own claim, with its value.
func nodeAt(t *proof.Tree, a proof.TreeAccount, k int) string {
	node := t.Nodes[k]
	switch own := bound(t, node); {
	case a.IsEmpty[k]:
		return "empty: " + emptiness(t, node)
	case node.Empty != nil:
		return "none, as not " + emptiness(t, node)
	case own == "" || own == a.Own[k].String():
		return own
	default:
		return fmt.Sprintf("%s = %v", own, a.Own[k])
	}
}

func rootAt(t *proof.Tree, a proof.TreeAccount) string {
	switch node := t.Nodes[0]; {
	case node.Empty != nil && a.IsEmpty[0]:
		return "Here " + emptiness(t, node) + "."
	case node.Empty != nil:
		return "Here " + emptiness(t, node) + " does not hold."
	case node.Bound == nil:
		return ""
	}
	text := nodeAt(t, a, 0)
	if len(argumentsOf(t)) > mostArguments {
		text = fmt.Sprint("The LP's dual solution gives ", a.Own[0])
	}
	if !a.Own[0].Equal(a.Value) {
		text += fmt.Sprintf(", which is rounded %s to %v", dialectOf(t.Problem).way, a.Value)
	}
	return text + "."
}
