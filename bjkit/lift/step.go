package lift

import (
	"context"
	"fmt"
	"slices"

	"example.com/burdetjohnson/bjkit/corner"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/gauge"
)

// Step is the state of the algorithm after an iteration, or at the start. Treat
// its fields as read-only.
type Step struct {
	Iteration int     // 0 at the start
	Entered   Point   // x*, or nil at the start
	Dropped   []Point // the candidates that [FixStop] dropped first

	// Alpha0 is α0 and Pi0 is π0, in reduced costs, both after any adjustment.
	// Best is the greatest π0 so far that is a valid bound.
	Alpha0, Pi0, Best exact.Rat

	Adjustment *Adjustment // nil if none was asked for

	stage    *stage
	gauge    gauge.Gauge
	change   change
	previous *Step
	bytes    int64 // of the run up to here
}

// Form returns the form of this step, with the bounds and removals of its fixes.
func (s *Step) Form() *corner.Form { return s.stage.form }

// Gauge returns Δ, after any adjustment. Unless it is the user's own, it is a [*gauge.Builtin].
func (s *Step) Gauge() gauge.Gauge { return s.gauge }

// Settings returns the settings of this step, with its own parameters. To
// continue with them is to go on as the run did.
func (s *Step) Settings() Settings {
	settings := s.stage.Settings
	settings.Upper = slices.Clone(settings.Upper)
	if builtin, ok := s.gauge.(*gauge.Builtin); ok {
		settings.Parameters = builtin.Parameters()
	}
	return settings
}

// history returns the steps from the start to this one.
func (s *Step) history() []*Step {
	steps := make([]*Step, s.Iteration+1)
	for step := s; step != nil; step = step.previous {
		steps[step.Iteration] = step
	}
	return steps
}

// Generators returns E in order of entry, the origin first.
func (s *Step) Generators() []Point {
	points := []Point{make(Point, len(s.stage.limit))}
	for _, step := range s.history()[1:] {
		points = append(points, slices.Clone(step.Entered))
	}
	return points
}

// Candidates returns C in lexicographic order.
func (s *Step) Candidates() []Point {
	var candidates []Point
	for _, step := range s.history() {
		candidates = step.change.apply(candidates)
	}
	return clonePoints(candidates)
}

// Pi returns π(x).
func (s *Step) Pi(ctx context.Context, x exact.Vector) (exact.Rat, error) {
	terms, err := s.PiTerms(ctx, x)
	if err != nil {
		return exact.Rat{}, err
	}
	return slices.MinFunc(terms, func(a, b Term) int { return a.Total.Cmp(b.Total) }).Total, nil
}

// Term is one of the values of which π(x) is the least: Total is
// Cost + α0·Gauge, with Cost = c̄y and Gauge = Δ(x − y) for a generator y.
type Term struct {
	Generator          Point
	Cost, Gauge, Total exact.Rat
}

// PiTerms returns a term for each generator y ≤ x, in order of entry.
func (s *Step) PiTerms(ctx context.Context, x exact.Vector) ([]Term, error) {
	if err := s.Form().CheckSize(x); err != nil {
		return nil, err
	}
	if !x.IsNonNegative() {
		return nil, fmt.Errorf("π is defined on x ≥ 0, and %v has a negative coordinate", x)
	}
	var terms []Term
	for _, generator := range s.Generators() {
		y := generator.Vector()
		rest := x.Sub(y)
		if !rest.IsNonNegative() {
			continue
		}
		value, err := s.gauge.Value(ctx, rest)
		if err != nil {
			return nil, err
		}
		term := Term{Generator: generator, Cost: s.Form().Costs.Dot(y), Gauge: value, Total: value}
		if !value.IsInf() {
			term.Total = term.Cost.Add(s.Alpha0.Mul(value))
		}
		terms = append(terms, term)
	}
	return terms, nil
}

// Inequality returns the coefficients πⱼ of Σ πⱼxⱼ ≥ π0, which are the values of
// π at the unit vectors, and 0 for a removed variable.
//
// It holds at each feasible point within the bounds of [Step.Form]. If
// parameters changed after a candidate was dropped, points above that one are
// excepted; an optimum is never lost by that.
func (s *Step) Inequality(ctx context.Context) (exact.Vector, error) {
	coefficients := make(exact.Vector, len(s.stage.limit))
	for j, unit := range exact.Identity(len(coefficients)) {
		if slices.Contains(s.Form().Removed, j) {
			continue
		}
		var err error
		if coefficients[j], err = s.Pi(ctx, unit); err != nil {
			return nil, err
		}
	}
	return coefficients, nil
}
