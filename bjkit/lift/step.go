package lift

import (
	"context"
	"fmt"
	"math"
	"slices"
	"sync/atomic"

	"example.com/burdetjohnson/bjkit/corner"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/gauge"
)

// Step is the state of the algorithm after an iteration, or at the start. Treat
// its fields as read-only.
type Step struct {
	Iteration int      // 0 at the start
	Entered   Point    // x*, or the first of a batch; nil at the start
	Batch     []Point  // all the points that entered, in the rule's order
	Dropped   []Point  // the candidates that [FixStop] dropped first
	Pruned    []Pruned // the candidates that pruning dropped afterwards

	// Least is the candidate whose ratio became α0 before any adjustment, or nil if none had Δ > 0.
	Least Point

	// LeaptTo is the optimal point, in the last step of a run that ended by [Settings.Leap]. Otherwise it is nil.
	LeaptTo Point

	// Alpha0 is α0 and Pi0 is π0, in reduced costs, both after any adjustment.
	// Best is the greatest valid bound so far. A step's bound is π0, or with
	// pruning the lesser of π0 and the cost of the best point known.
	Alpha0, Pi0, Best exact.Rat

	NumCandidates int // the size of C

	Adjustment *Adjustment // nil if none was asked for

	stage    *stage
	meter    *meter
	change   change
	cutoff   exact.Rat // see [Scope.Below]
	previous *Step

	bytes       int64 // of the run up to here
	refuted     *Step // the first step up to here that showed the gauge not to be subadditive
	earlierDrop *Step // the last step before this one that has Dropped points
	parked      *atomic.Pointer[climb]
}

// inherit completes what the step knows of the run up to it.
func (s *Step) inherit() {
	s.bytes, s.parked = s.size(), new(atomic.Pointer[climb])
	if s.previous != nil {
		s.bytes, s.refuted = s.bytes+s.previous.bytes, s.previous.refuted
		if s.earlierDrop = s.previous; len(s.previous.Dropped) == 0 {
			s.earlierDrop = s.previous.earlierDrop
		}
	}
	if s.refuted == nil && s.isRefuted() {
		s.refuted = s
	}
}

// Form returns the form of this step, with the bounds and removals of its fixes.
func (s *Step) Form() *corner.Form { return s.stage.form }

// Gauge returns Δ, after any adjustment. Unless it is the user's own, it is a [*gauge.Builtin].
func (s *Step) Gauge() gauge.Gauge { return s.meter.gauge }

// Settings returns the settings of this step, with its own parameters. To
// continue with them is to go on as the run did.
func (s *Step) Settings() Settings {
	settings := s.stage.Settings
	settings.Upper = slices.Clone(settings.Upper)
	if builtin, ok := s.meter.gauge.(*gauge.Builtin); ok {
		settings.Parameters = builtin.Parameters()
	} else {
		settings.Parameters.Theta = slices.Clone(s.meter.parameters.Theta)
	}
	return settings
}

// history returns the steps from the start to this one, which a run that goes on from it has without its leap.
func (s *Step) history() []*Step {
	steps := make([]*Step, s.Iteration+1)
	for step := s.leaptTo(nil); step != nil; step = step.previous {
		steps[step.Iteration] = step
	}
	return steps
}

// Generators returns E in order of entry, the origin first.
func (s *Step) Generators() []Point {
	points := []Point{make(Point, len(s.stage.limit))}
	for _, step := range s.history() {
		points = append(points, clonePoints(step.Batch)...)
	}
	return points
}

// Candidates returns C in lexicographic order.
func (s *Step) Candidates() []Point {
	var c candidateSet
	for _, step := range s.history() {
		c.apply(step.change)
	}
	return c.first(math.MaxInt)
}

// Excluded returns the points that would be in C had they not been dropped, by
// [FixStop] and by pruning, up to this step.
func (s *Step) Excluded() (dropped []Point, pruned []Pruned) {
	for _, step := range s.history() {
		if step.change.restart && len(pruned) > 0 { // the settings changed, and may have brought some back
			back := map[string]bool{}
			var c candidateSet
			c.apply(step.change)
			for _, p := range slices.Concat(c.first(math.MaxInt), step.Batch, step.Dropped) {
				back[p.key()] = true
			}
			pruned = slices.DeleteFunc(pruned, func(p Pruned) bool { return back[p.Point.key()] })
		}
		dropped = append(dropped, clonePoints(step.Dropped)...)
		for _, p := range step.Pruned {
			p.Point = slices.Clone(p.Point)
			pruned = append(pruned, p)
		}
	}
	return dropped, pruned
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
		value, err := s.meter.Value(ctx, rest)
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
