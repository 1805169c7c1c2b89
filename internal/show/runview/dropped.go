package runview

import (
	"fmt"
	"strconv"
	"strings"

	"example.com/burdetjohnson/bjkit/lift"
	"example.com/burdetjohnson/internal/show/view"
)

// The two reasons for pruning, as tables and legends name them.
const (
	Infeasible = "infeasible"
	NoBetter   = "no better"
)

// BoundNote explains L(x).
const BoundNote = "L(x) is the least reduced cost over the points ≥ x of the LP region."

const pruningNote = "A candidate is " + Infeasible + " if the LP region has no point at or above it, and " +
	NoBetter + " if no point there can beat the best feasible one known."

// ByReason sorts pruned points into those that are infeasible and those that are no better.
func ByReason(pruned []lift.Pruned) (infeasible, noBetter []lift.Point) {
	for _, p := range pruned {
		if p.IsInfeasible() {
			infeasible = append(infeasible, p.Point)
		} else {
			noBetter = append(noBetter, p.Point)
		}
	}
	return infeasible, noBetter
}

// pruned lists at most limit points for each reason. It is empty if there are none.
func (labels speller) pruned(pruned []lift.Pruned, limit int) string {
	var parts []string
	infeasible, noBetter := ByReason(pruned)
	if len(infeasible) > 0 {
		parts = append(parts, Infeasible+": "+labels.points(infeasible, limit))
	}
	if len(noBetter) > 0 {
		parts = append(parts, NoBetter+": "+labels.points(noBetter, limit))
	}
	return strings.Join(parts, "; ")
}

// Dropped returns a row for each candidate that left C without entering E.
func Dropped(r *lift.Run) view.Table {
	t := view.Table{Header: []string{"iteration", "candidate x", "c̄x", "L(x)", "best c̄ known", "why"}}
	labels := spellerOf(r.Form)
	for _, step := range r.Steps {
		add := func(p lift.Point, cells ...string) {
			t.Add(append([]string{strconv.Itoa(step.Iteration), labels.point(p), step.Form().Costs.Dot(p.Vector()).String()}, cells...)...)
		}
		for _, p := range step.Dropped {
			add(p, "", "", "the stop fix: Gx ≡ 0 and Hx ≤ 0, so a feasible point is as good without it")
		}
		for _, p := range step.Pruned {
			best := "none"
			if !p.Best.IsInf() {
				best = p.Best.String()
			}
			add(p.Point, p.Bound.String(), best, whyPruned(step, p))
		}
	}
	if t.Note = strings.TrimSpace(BoundNote + " " + Coordinates(r.Form)); len(t.Rows) == 0 {
		t.Note = "No candidate was dropped."
	}
	return t
}

func whyPruned(step *lift.Step, p lift.Pruned) string {
	switch f, x := step.Form(), p.Point.Vector(); {
	case p.IsInfeasible():
		return Infeasible + ": the LP region has no point ≥ x"
	case f.IsFeasible(x) && f.Costs.Dot(x).Equal(p.Best):
		return NoBetter + ": x is feasible, and the best known"
	case p.Bound.Less(p.Best):
		return fmt.Sprintf("%s: L(x) rounds up to %v, the next cost that a feasible point can have", NoBetter, p.Best)
	}
	return NoBetter + ": L(x) is at least the best"
}
