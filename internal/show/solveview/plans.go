package solveview

import (
	"fmt"
	"strconv"

	"example.com/burdetjohnson/internal/problems"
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
	if problems.HasContinuous(v.Problem) {
		t.Note += " Plans count as different only if their integer variables differ."
	}
	return t
}
