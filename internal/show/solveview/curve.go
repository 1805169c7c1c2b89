package solveview

import (
	"strings"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/internal/study"
)

// Curve returns a line for each piece of a curve. Each plan is told by its changes from the solved one.
func (v View) Curve(c *study.Curve) view.Table {
	t := view.Table{Title: "The optimum against " + c.Axis.Name, Numbers: v.Numbers(c.Axis.Values...), ExactHint: v.ExactHint, EndsInLists: true}
	t.Header = []string{"from", "to", "ends included", "status", "objective", v.planHeading()}
	if c.Axis.Cost {
		t.Header = []string{"from", "to", "ends included", "status", "objective at from", "objective at to", v.planHeading()}
	}
	standing, _ := c.Axis.Standing(v.Problem)
	// An equality of integers has no point between one multiple of its unit and the next.
	hidesGaps := !c.Axis.Cost && v.Problem.Rows[c.Axis.Indexes[0]].Relation == ip.Equal && len(c.Pieces) > 1
	for _, p := range c.Pieces {
		if hidesGaps && p.Status == dual.Infeasible {
			t.Note = "Every value that is not listed is infeasible."
			continue
		}
		cells := []string{p.From.String(), p.To.String(), endsOf(p), study.Status(p.Status, p.Reason), finite(p.Objective)}
		if c.Axis.Cost {
			cells = append(cells, finite(p.At(p.To)))
		}
		if t.Add(append(cells, v.describe(v.Base.X, p.Plan.Point(), t.Numbers))...); p.Holds(standing) {
			t.Mark()
		}
	}
	if len(t.Marked) > 0 {
		t.Note = strings.TrimSpace("The solved problem lies in the marked piece. " + t.Note)
	}
	return t
}

func endsOf(p study.Piece) string {
	switch {
	case p.FromOpen && p.ToOpen:
		return "neither"
	case p.FromOpen:
		return "to"
	case p.ToOpen:
		return "from"
	}
	return "both"
}
