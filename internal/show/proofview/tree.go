package proofview

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/excerpt"
	"example.com/burdetjohnson/internal/show/cutview"
	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/internal/teaching/proof"
)

// affine writes a function of the rows' limits. The far side of a two-sided row has a prime.
func affine(p *ip.Problem, a *proof.Affine) string {
	if a == nil {
		return ""
	}
	var terms []view.Term
	for i, row := range p.Rows {
		own, far := a.Upper[i], a.Lower[i]
		switch row.Relation {
		case ip.AtLeast:
			own, far = far, own
		case ip.Equal:
			own, far = own.Add(far), exact.Rat{}
		case ip.AtMost:
		}
		terms = append(terms, view.Term{Coefficient: own, Name: symbol(i)}, view.Term{Coefficient: far, Name: symbol(i) + "'"})
	}
	return view.Linear(terms, a.Constant).Legible()
}

func emptiness(p *ip.Problem, a *proof.Affine) string {
	switch {
	case a == nil:
		return ""
	case a.Lower.IsZero() && a.Upper.IsZero() && (a.Constant.Sign() > 0 || a.Constant.IsZero() && a.OrZero):
		return "always"
	case a.OrZero:
		return affine(p, a) + " ≥ 0"
	}
	return affine(p, a) + " > 0"
}

// place returns a node's number, its parent's and its condition.
func place(t *proof.Tree, k int) []string {
	node := t.Nodes[k]
	number := strconv.Itoa(k + 1)
	if node.IsLeaf {
		number += ", a leaf"
	}
	if node.Parent < 0 {
		return []string{number, "", ""}
	}
	condition := cutview.Inequality(node.Condition, cutview.Names(t.Problem))
	if node.Strict {
		condition = strings.NewReplacer(" ≤ ", " < ", " ≥ ", " > ").Replace(condition)
	}
	return []string{number, strconv.Itoa(node.Parent + 1), condition}
}

// arguments says what each symbol stands for.
func arguments(t *proof.Tree) string {
	var parts []string
	for i, row := range t.Problem.Rows {
		part := fmt.Sprintf("%s is the right-hand side of %s", symbol(i), row.Name)
		if i > 0 {
			part = fmt.Sprintf("%s that of %s", symbol(i), row.Name)
		}
		if !row.Width.IsZero() {
			part += fmt.Sprintf(" and %s' its other side", symbol(i))
		}
		if unit := t.Units[i]; !unit.IsZero() && !unit.Equal(exact.Int(1)) {
			part += fmt.Sprintf(" (in steps of %v)", unit)
		}
		parts = append(parts, part)
	}
	if parts == nil {
		return ""
	}
	text := "Here " + excerpt.List(parts, listed) + "."
	if !t.Units.IsZero() {
		text += " A row of integer variables is first rounded inward."
	}
	return text
}

// tree returns the formula of a proof by branch and bound with its nodes, or else how large it is.
func tree(t *proof.Tree) view.Block {
	const mostNodes, mostRows = 40, 12
	p, d := t.Problem, dialectOf(t.Problem)
	if len(t.Nodes) > mostNodes || len(p.Rows) > mostRows {
		return view.Paragraph(fmt.Sprintf("The dual function is too large to write out: it is a tree of %s, with %s. At shows its work at one right-hand side, and Columns prices the columns.",
			view.Count(len(t.Nodes), "node"), view.Count(len(p.Rows), "argument")))
	}
	value := d.rounded(symbols(d.worst+"{ B(leaf, d), for each leaf with no empty node on its path }"), t.Grid)
	note := ""
	if !p.Constant.IsZero() && !t.Grid.IsZero() {
		note = "the objective's constant takes no part in the rounding"
	}
	table := view.Table{Header: []string{"node", "parent", "branch", "bound", "empty if"}, Words: map[int]bool{0: true, 3: true}, Note: arguments(t)}
	for k, node := range t.Nodes {
		table.Add(append(place(t, k), affine(p, node.Bound), emptiness(p, node.Empty))...)
	}
	return view.Doc{view.Heading("The dual function of a branch-and-bound tree"), view.Definitions{
		{Left: symbols("F(d)"), Right: value, Note: note},
		{Left: symbols("B(leaf, d)"), Right: symbols(d.best + "{ the bound of each node on its path }")},
	}, table}
}

// treeAt returns the work of evaluating the function. Of a large tree it shows the path that decides.
func treeAt(t *proof.Tree, rhs exact.Vector, a proof.TreeAccount) view.Block {
	const mostNodes = 40
	p := t.Problem
	doc := view.Doc{view.Heading("F at d = " + tuple(rhs))}
	verdict := view.Paragraph(conclusion(p, a.Value))
	if a.Crossed {
		return append(doc, view.Paragraph("A row or a variable has no value within its limits."), verdict)
	}
	rounded := slices.Clone(a.Upper)
	for i, row := range p.Rows {
		if row.Relation == ip.AtLeast {
			rounded[i] = a.Lower[i]
		}
	}
	if !rounded.Equal(rhs) {
		doc = append(doc, view.Paragraph("Rounded inward, d is "+tuple(rounded)+"."))
	}
	var path []int
	for k := a.Leaf; k >= 0; k = t.Nodes[k].Parent {
		path = append(path, k)
	}
	table := view.Table{Header: []string{"node", "parent", "branch", "its bound", "the path proves"}, Words: map[int]bool{0: true}}
	for k, node := range t.Nodes {
		if len(t.Nodes) > mostNodes && path != nil && !slices.Contains(path, k) {
			continue
		}
		own, proved := "", view.Numeral(a.Proved[k])
		if node.Bound != nil {
			own = affine(p, node.Bound)
			if value := view.Linear(nil, a.Own[k]).Legible(); own != value {
				own += " = " + value
			}
		}
		if a.IsEmpty[k] {
			own = "empty: " + emptiness(p, node.Empty)
		}
		if a.Proved[k].Mul(p.Sense.Sign()).Equal(exact.Inf(1)) {
			proved = "no point"
		}
		if table.Add(append(place(t, k), own, proved)...); k == a.Leaf {
			table.Mark()
		}
	}
	if table.Note = arguments(t); a.Leaf >= 0 {
		table.Note = strings.TrimSpace(fmt.Sprintf("No leaf is weaker than node %d. %s", a.Leaf+1, table.Note))
	}
	return append(doc, table, verdict)
}
