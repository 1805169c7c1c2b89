package cutview

import (
	"fmt"
	"strconv"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/problems"
	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/internal/teaching/cut"
	"example.com/burdetjohnson/internal/teaching/polyhedron"
	"example.com/burdetjohnson/internal/teaching/textbook"
)

func pointText(x exact.Vector, order []int) string {
	if x == nil {
		return "infeasible"
	}
	return BriefPoint(x.Pick(order))
}

func valueText(x exact.Rat) string {
	if x.IsInf() {
		return ""
	}
	return x.String()
}

// Rounds returns a row for each round of Gomory's method.
func Rounds(m *cut.Method) view.Table {
	p := m.Problem(0)
	names, order := problems.VariableNames(p), polyhedron.Order(p)
	t := view.Table{Header: []string{"round", "row of", "cut", tuple(p, order), "LP value"}, Words: map[int]bool{1: true}}
	for k, round := range m.Rounds {
		source, text := "", ""
		if round.Cut != nil {
			source, text = round.Cut.Source.Basic.Name, Inequality(round.Cut.Inequality, names)
		}
		t.Add(strconv.Itoa(k), source, text, pointText(round.Point, order), valueText(round.Value))
	}
	return t
}

// Outcome says how Gomory's method stands.
func Outcome(m *cut.Method) string {
	last, cuts := m.Last(), view.Count(len(m.Rounds)-1, "cut")
	switch m.Outcome {
	case cut.Optimal:
		return fmt.Sprintf("Optimal after %s: %v at %s.", cuts, last.Value, Assignment(m.Problem(0), last.Point))
	case cut.Infeasible:
		return fmt.Sprintf("After %s the LP is infeasible, and so is the problem.", cuts)
	}
	why := map[cut.Outcome]string{
		cut.Unfinished:  "Allow more rounds to go on.",
		cut.Interrupted: "The method was interrupted.",
		cut.Stuck:       "No row gives a cut, because a free variable is not basic: give it a bound.",
		cut.Overgrown:   "The method stops here, as its cuts have grown too many or too long.",
	}
	return fmt.Sprintf("After %s the LP optimum is still fractional, and no point is better than %s. %s", cuts, Brief(last.Value), why[m.Outcome])
}

// Round returns what a replay says at round k.
func Round(m *cut.Method, k int) view.Block {
	round := m.Rounds[k]
	doc := view.Doc{view.Heading("The LP relaxation")}
	if round.Cut != nil {
		doc = view.Doc{Cut(round.Cut)}
	}
	if k == len(m.Rounds)-1 {
		return append(doc, view.Paragraph(Outcome(m)))
	}
	return append(doc, view.Paragraph(fmt.Sprintf("The LP optimum is %v, at %s.", round.Value, Assignment(m.Problem(0), round.Point))))
}

// Branch returns the bound that sets a node apart from its parent, or "" for the root.
func Branch(t *textbook.Tree, n *textbook.Node) string {
	if n.Parent == nil {
		return ""
	}
	relation := "≤"
	if n.Up {
		relation = "≥"
	}
	return fmt.Sprintf("%s %s %v", t.Problem.Variables[n.Variable].Name, relation, n.Limit)
}

func fate(t *textbook.Tree, n *textbook.Node) string {
	switch {
	case n.Fate == textbook.Branched:
		return "branch on " + t.Problem.Variables[n.Children[0].Variable].Name
	case n == t.Best && len(t.Open) == 0:
		return "integer, optimal"
	case n.Fate == textbook.Integer:
		return "integer, best so far"
	case n.Fate == textbook.Pruned:
		return "no better than " + Brief(n.Incumbent)
	}
	return "infeasible"
}

// NodeLines returns what a drawn node says. Of a long point it gives the variables on the axes.
func NodeLines(t *textbook.Tree, n *textbook.Node, axes []int) []string {
	const longestPoint = 30
	if n.Point == nil {
		return []string{fmt.Sprint("node ", n.Number), fate(t, n)}
	}
	point := pointText(n.Point, polyhedron.Order(t.Problem))
	if len(point) > longestPoint && len(axes) < len(n.Point) {
		point = fmt.Sprintf("%s = %s", tuple(t.Problem, axes), BriefPoint(n.Point.Pick(axes)))
	}
	return []string{fmt.Sprintf("node %d: %s", n.Number, Brief(n.Value)), point, fate(t, n)}
}

// Nodes returns a row for each node that was solved. The best point's is marked.
func Nodes(t *textbook.Tree) view.Table {
	order := polyhedron.Order(t.Problem)
	table := view.Table{Header: []string{"node", "parent", "branch", tuple(t.Problem, order), "LP value", "outcome"}}
	for _, n := range t.Solved {
		parent, point := "", ""
		if n.Parent != nil {
			parent = strconv.Itoa(n.Parent.Number)
		}
		if n.Point != nil {
			point = pointText(n.Point, order)
		}
		if table.Add(strconv.Itoa(n.Number), parent, Branch(t, n), point, valueText(n.Value), fate(t, n)); n == t.Best {
			table.Mark()
		}
	}
	return table
}

// Search says how branch and bound stands.
func Search(t *textbook.Tree) string {
	nodes := view.Count(len(t.Solved), "node")
	switch {
	case len(t.Open) == 0 && t.Best == nil:
		return fmt.Sprintf("Infeasible after %s.", nodes)
	case len(t.Open) == 0:
		return fmt.Sprintf("Optimal after %s: %v at %s.", nodes, t.Best.Value, Assignment(t.Problem, t.Best.Point))
	}
	best := "No feasible point is known"
	if t.Best != nil {
		best = fmt.Sprintf("The best point has the value %v", t.Best.Value)
	}
	return fmt.Sprintf("Unfinished after %s, with %d open. %s, and none is better than %s. Allow more nodes to go on.", nodes, len(t.Open), best, Brief(t.Bound()))
}
