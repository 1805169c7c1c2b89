package proofview

import (
	"fmt"

	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/internal/teaching/proof"
)

func nameOf(c proof.Column) string {
	if c.IsSlack {
		return c.Name + " (slack)"
	}
	return c.Name
}

func entriesOf(c proof.Column) string {
	const mostEntries = 8
	if len(c.Entries) > mostEntries {
		return "…"
	}
	return tuple(c.Entries)
}

// Columns sets F(aⱼ) beside cⱼ. If the problem is solved, it marks the columns in use.
func Columns(p *ip.Problem, columns []proof.Column, solved bool) view.Table {
	d := dialectOf(p)
	t := view.Table{Header: []string{"column", "aⱼ", "cⱼ", "F(aⱼ)", "gap"}, Words: map[int]bool{0: true}}
	t.Note = fmt.Sprintf("A dual solution has F(aⱼ) %s cⱼ.", d.better)
	if solved {
		t.Header = append(t.Header, "xⱼ")
		t.Note += " By complementary slackness, a column with a gap is 0 in every optimal solution."
	}
	for _, c := range columns {
		cells := []string{nameOf(c), entriesOf(c), c.Cost.String(), view.Numeral(c.Value), view.Numeral(c.Cost.Sub(c.Value).Mul(p.Sense.Sign()))}
		if solved {
			cells = append(cells, c.Level.String())
		}
		if t.Add(cells...); solved && c.Level.Sign() > 0 {
			t.Mark()
		}
	}
	return t
}

// FunctionColumns is [Columns] for a function, which may have been replaced by a subadditive one.
func FunctionColumns(f *proof.Function, columns []proof.Column, solved bool) view.Table {
	t := Columns(f.Problem, columns, solved)
	if f.Tree != nil {
		t.Note += fmt.Sprintf(" A tree's function is not %s, so this F comes from a solve by the other method.", dialectOf(f.Problem).additive)
	} else if f.Lifted == nil {
		t.Note += " This F comes from a new solve by the subadditive method."
	}
	return t
}

// Proposal says whether a function is a dual solution, and what it proves.
func Proposal(p *ip.Problem, q *proof.Proposal) view.Block {
	table := Columns(p, q.Columns, false)
	table.Note = ""
	return view.Doc{view.Paragraph(verdict(p, q)), table}
}

func verdict(p *ip.Problem, q *proof.Proposal) string {
	d := dialectOf(p)
	switch pair := q.Pair; {
	case !q.AtZero.IsZero():
		return fmt.Sprintf("Not a dual solution: F(0) is %v, and must be 0.", q.AtZero)
	case q.Underpriced >= 0:
		c := q.Columns[q.Underpriced]
		return fmt.Sprintf("Not a dual solution: for %s, F(aⱼ) is %v, and must be %s %v.", nameOf(c), c.Value, d.better, c.Cost)
	case pair != nil:
		return fmt.Sprintf("Not a dual solution, as it is not %s: at u = %s and v = %s, F(u) + F(v) = %v + %v, and F(u + v) = %v.", d.additive, tuple(pair.U), tuple(pair.V), pair.AtU, pair.AtV, pair.At)
	case !q.Proved:
		return fmt.Sprintf("Not proved: F prices every column and is %s on the pairs of %d points, but those are not all that matter. Sums, positive multiples, %s and %s of linear functions are always %[1]s.",
			d.additive, q.Tried, map[string]string{"down": "floor", "up": "ceil"}[d.way], d.best)
	}
	text := fmt.Sprintf("A dual solution: F is %s and prices every column. F(b) = %v", d.additive, q.AtRHS)
	if q.Tried > 0 {
		text = fmt.Sprintf("A dual solution for this b: F is %s between 0 and b = %s and prices every column. "+
			"That is all this problem needs; elsewhere F need not be %[1]s. F(b) = %[3]v", d.additive, tuple(p.RHS()), q.AtRHS)
	}
	if !q.Bound.Equal(q.AtRHS) {
		text += fmt.Sprintf(", which the objective's constant and the gaps of bounded variables make %v", q.Bound)
	}
	switch {
	case q.IsBest():
		return text + ", and that is the optimum."
	case q.Optimum.IsInf():
		return text + "; the problem is infeasible."
	}
	return fmt.Sprintf("%s; the optimum is %v.", text, q.Optimum)
}
