package solveview

import (
	"strings"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/problems"
	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/internal/study"
)

// Curve returns a line for each piece of a curve. Each plan is told by its changes from the solved one.
func (v View) Curve(c *study.Curve) view.Table {
	const few = 6
	t := view.Table{Title: "The optimum against " + c.Axis.Name, Numbers: v.Numbers(c.Axis.Values...), ExactHint: v.ExactHint, EndsInLists: true}
	moves := !c.Axis.Cost && problems.HasContinuous(v.Problem) // the plan, within a piece
	origin, heading := v.Base.X, v.planHeading()
	if moves && len(v.Problem.Variables) <= few { // then the plan is shorter than its changes
		origin, heading = nil, "plan"
	}
	t.Header = []string{"from", "to", "ends included", "status", "objective", heading}
	if c.Axis.Cost || moves {
		t.Header = []string{"from", "to", "ends included", "status", "objective at from", "objective at to", heading}
	}
	if moves {
		t.Header = append(t.Header[:6], "slope", heading+" at from", "moving")
	}
	standing, _ := c.Axis.Standing(v.Problem)
	// An equality of integers has no point between one multiple of its unit and the next.
	hidesGaps := !c.Axis.Cost && v.Problem.Rows[c.Axis.Indexes[0]].Relation == ip.Equal && len(c.Pieces) > 1 && (!moves || c.IsScattered())
	for _, p := range c.Pieces {
		if hidesGaps && p.Status == dual.Infeasible {
			t.Note = "Every value that is not listed is infeasible."
			continue
		}
		cells := []string{p.From.String(), p.To.String(), endsOf(p), study.Status(p.Status, p.Reason), finite(p.Objective)}
		switch plan := v.describe(origin, p.Plan.Point(), t.Numbers); {
		case moves && p.Status == dual.Optimal && !p.IsPoint():
			cells = append(cells, finite(p.At(p.To)), p.Slope.String(), plan, v.describe(p.Plan.Point(), p.PlanAt(p.To), t.Numbers))
		case moves:
			cells = append(cells, finite(p.At(p.To)), "", plan, "")
		case c.Axis.Cost:
			cells = append(cells, finite(p.At(p.To)), plan)
		default:
			cells = append(cells, plan)
		}
		t.Add(cells...)
		if p.Holds(standing) {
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
