package cut

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.com/burdetjohnson/bjkit/corner"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/bjkit/lift"
	"example.com/burdetjohnson/internal/excerpt"
	"example.com/burdetjohnson/internal/teaching/periodic"
	"example.com/burdetjohnson/internal/teaching/polyhedron"
)

// ErrNoProblem is the error of a corner form that came from no problem.
var ErrNoProblem = errors.New("the corner form was given directly, so it has no rows or variables of its own: start from bjkit.Parse")

// FromStep returns a step's inequality Σ πⱼxⱼ ≥ π0 as a cut.
func FromStep(ctx context.Context, step *lift.Step) (*Cut, error) {
	form := step.Form()
	if form.Problem() == nil {
		return nil, ErrNoProblem
	}
	weights, err := step.Inequality(ctx)
	if err != nil {
		return nil, err
	}
	least := step.Pi0
	if least.IsInf() { // no point is feasible
		weights, least = make(exact.Vector, len(weights)), exact.Int(1)
	}
	t := &Tableau{Problem: form.Problem()}
	c := &Cut{Problem: t.Problem, Kind: Lifted, Name: fmt.Sprintf("Burdet and Johnson's inequality at step %d", step.Iteration), Least: least}
	c.Tag = fmt.Sprint("π at step ", step.Iteration)
	for j, weight := range weights {
		s, isLinear := slackOf(form, j)
		switch {
		case weight.IsInf():
			return nil, fmt.Errorf("the step's inequality has an infinite coefficient for %s, so it is no cut: take a later step", form.Nonbasic[j])
		case isLinear:
			t.Nonbasic, c.Weights = append(t.Nonbasic, s), append(c.Weights, weight)
		case !weight.IsZero():
			return nil, fmt.Errorf("the step's inequality uses one half of the free variable %s, so it is not linear in the problem's variables: give that a bound", s.Name)
		}
	}
	c.Nonbasic, c.Inequality, c.Condition = t.Nonbasic, t.atLeast(c.Weights, least), conditionOf(step)
	return c, nil
}

func conditionOf(step *lift.Step) string {
	scope, form := step.Scope(), step.Form()
	lead := fmt.Sprintf("the inequality of step %d may cut off feasible points", step.Iteration)
	if scope.Refuted {
		return lead + ", since its gauge is not subadditive."
	}
	var conditions []string
	if !scope.Below.IsInf() {
		conditions = append(conditions, fmt.Sprintf("on pruning, and holds for points better than %v", form.Objective(scope.Below)))
	}
	var bounds []string
	for j, upper := range scope.Within {
		if !upper.IsInf() {
			bounds = append(bounds, fmt.Sprintf("%s ≤ %v", form.Labels()[j], upper))
		}
	}
	if bounds != nil {
		conditions = append(conditions, "on added bounds, and holds where "+excerpt.List(bounds, listed))
	}
	if len(scope.Except) > 0 {
		conditions = append(conditions, "on dropped candidates, and may fail at points above them that are not optimal")
	}
	if conditions == nil {
		return ""
	}
	return lead + ": it rests " + strings.Join(conditions, "; and it rests ") + "."
}

// slackOf returns a form's variable j as a function of the problem's variables, which is linear unless it is half of a free one.
func slackOf(form *corner.Form, j int) (s Slack, isLinear bool) {
	p, name := form.Problem(), form.Nonbasic[j]
	_, origin := form.Solution(make(exact.Vector, len(form.Nonbasic)))
	_, next := form.Solution(polyhedron.Unit(j, len(form.Nonbasic)))
	standard, _ := p.Standard() // the form was made from it
	column := slices.IndexFunc(standard.Columns, func(c ip.Column) bool { return c.Name == name })
	if v := standard.Columns[column].Variable; v >= 0 {
		if s = itself(p, v); len(BoundSlacks(p, v)) == 0 {
			return s, false
		}
	} else {
		sides := slices.DeleteFunc(rowSlacks(p), func(s Slack) bool { return s.Range == Zero })
		s = sides[len(sides)-(len(standard.Columns)-column)]
	}
	// It is 0 at the basic solution and 1 a step further, however the form has rounded or complemented it.
	s.Bound = s.Normal.Dot(origin)
	s.Inequality, s.Name, s.Range = s.Scale(exact.Int(1).Div(s.Slack(next))), name, NonNegative
	return s, true
}

// Gauge returns Δ(x) = π(Σ aⱼxⱼ) for the named row a of a form's G.
func Gauge(form *corner.Form, row string, f *periodic.Function) (lift.Part, error) {
	i := slices.Index(form.GNames, row)
	if len(form.G) == 0 {
		return lift.Part{}, errors.New("the matrix G has no row to apply the function to, since the basic variables are always integers")
	} else if i < 0 {
		return lift.Part{}, fmt.Errorf("the matrix G has no row for %q: choose from %s", row, excerpt.List(form.GNames, listed))
	}
	if err := f.CheckValid(); err != nil {
		return lift.Part{}, fmt.Errorf("there is no gauge, because %w", err)
	}
	return lift.Part{Name: f.Name + " on row " + row, Periodic: f.At, Row: form.G[i]}, nil
}
