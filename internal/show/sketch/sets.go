package sketch

import (
	"fmt"

	"example.com/burdetjohnson/bjkit/corner"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/lift"
	"example.com/burdetjohnson/internal/show/runview"
	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/internal/teaching/survey"
	"example.com/burdetjohnson/plots"
)

// Sets draws E, C, what was dropped, any leap and the valid inequality of a step, over the LP region and the feasible points.
func (p Plane) Sets(m survey.Moment) plots.Lattice {
	step := m.Step
	l := p.backdrop(step.Form(), m.Shadow)
	l.Title = fmt.Sprintf("%s: π₀ = %s", stepName(step), view.Numeral(step.Pi0))
	l.RegionName = afterFixes("LP region", step)
	if runview.IsRounded(step.Form()) {
		l.RegionName = "rounded " + l.RegionName
	}
	l.Generators, l.Candidates = p.project(step.Generators()...), p.project(step.Candidates()...)
	if entered := p.project(step.Batch...); len(entered) > 0 {
		l.Entering, l.AlsoEntering = &entered[0], entered[1:]
	}
	if step.LeaptTo != nil {
		l.LeaptTo = &p.project(step.LeaptTo)[0]
	}
	idle, pruned := step.Excluded()
	infeasible, noBetter := runview.ByReason(pruned)
	l.Infeasible, l.NoBetter, l.Idle = p.project(infeasible...), p.project(noBetter...), p.project(idle...)
	l.Cut = p.cut(step, m.Coefficients)
	if condition := runview.OnlyBetter(step); l.Cut != nil && condition != "" {
		l.Notes = append([]string{"valid " + condition}, l.Notes...)
	}
	return l
}

// Strip draws the sets of several steps side by side.
func (p Plane) Strip(moments []survey.Moment) (strip plots.Strip) {
	for _, m := range moments {
		l := p.Sets(m)
		if l.Cut != nil && runview.OnlyBetter(m.Step) != "" {
			l.Notes[0] = "after pruning the inequality holds only for points that beat the best one known"
		}
		if l.Cut != nil && l.Cut.HalfPlane != (plots.HalfPlane{}) {
			l.Cut.Name = "Σ πⱼxⱼ ≥ π₀" // one entry of the legend serves every panel
		} else {
			l.Cut = nil
		}
		strip.Panels = append(strip.Panels, l)
	}
	return strip
}

// backdrop draws what does not change from step to step.
func (p Plane) backdrop(form *corner.Form, shadow survey.Shadow) (l plots.Lattice) {
	l.Max = plots.Point{X: float64(p.Width), Y: float64(p.Height)}
	l.XLabel, l.YLabel = p.labels(form)
	l.Region, l.Feasible = planarSides(shadow.Region.Inequalities()), planarPoints(shadow.Feasible)
	if shadow.Region.IsEmpty() {
		l.Region = []plots.HalfPlane{{C: 1}} // nothing satisfies 0 ≥ 1
	}
	if len(p.Hidden(form)) > 0 {
		l.Notes = append(l.Notes, fmt.Sprintf("projected from %d variables", len(form.Nonbasic)))
	}
	if !shadow.Listed {
		l.Notes = append(l.Notes, unmarked(survey.TooCostly))
	}
	return l
}

// cut returns Σ πⱼxⱼ ≥ π0, unless it says nothing. If it involves a hidden variable
// it has a name but no line, because a line would seem to cut off images of feasible points.
func (p Plane) cut(step *lift.Step, coefficients exact.Vector) *plots.Constraint {
	if step.Pi0.IsInf() || !coefficients.IsFinite() || coefficients.IsZero() {
		return nil
	}
	cut := &plots.Constraint{Name: runview.Formula(step, coefficients)}
	if coefficients.Pick(p.Hidden(step.Form())).IsZero() {
		cut.HalfPlane = halfPlane(p.coordinates(coefficients), step.Pi0)
	}
	return cut
}

func sum(coefficients exact.Vector, names []string) string {
	return view.Sum(view.Terms(coefficients, names))
}

// afterFixes qualifies the name of a set from which the step's fixes may have cut points.
func afterFixes(name string, step *lift.Step) string {
	if step.Settings().Fixes.Has(lift.FixBounds) || len(step.Form().Removed) > 0 {
		return name + " after the fixes"
	}
	return name
}

func stepName(step *lift.Step) string {
	if step.Iteration == 0 {
		return "Start"
	}
	return fmt.Sprint("Iteration ", step.Iteration)
}
