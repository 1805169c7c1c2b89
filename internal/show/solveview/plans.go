package solveview

import (
	"fmt"
	"strconv"
	"strings"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/internal/study"
)

// Plans returns a line for each plan, and says whether there are more.
func (v View) Plans(plans *study.Plans) view.Table {
	t := v.Table("plan", "objective", "change", "changes from plan 1")
	t.EndsInLists = true
	for k, plan := range plans.List {
		changes := "the solved plan"
		if k > 0 {
			changes = v.describe(v.Base.X, plan.Plan.Point(), t.Numbers)
		}
		t.Add(strconv.Itoa(k+1), plan.Objective.String(), v.difference(plan.Objective), changes)
	}
	kind := "plan"
	if plans.OnlyOptima {
		kind = "optimal plan"
	}
	switch {
	case plans.Complete:
		t.Note = fmt.Sprintf("The list is complete: there is no other %s.", kind)
	case plans.Reason != "":
		t.Note = fmt.Sprintf("The search stopped short (%s), so there may be more %ss.", plans.Reason, kind)
	case plans.OnlyOptima:
		t.Note = "The list is not complete: there are more optimal plans."
	default:
		t.Note = "The list is not complete: there are more plans, none better than the last."
	}
	if v.Problem.CheckPureInteger("") != nil {
		t.Note += " Plans count as different only if their integer variables differ."
	}
	return t
}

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
