package study

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/problems"
	"example.com/burdetjohnson/internal/study/formulation"
)

// A Sweep is the problem solved for each combination of the values of some axes.
type Sweep struct {
	Axes    []Axis
	Samples []Sample // the last axis turns fastest
}

// A Sample is the answer at one setting of the axes.
type Sample struct {
	Outcome
	Values exact.Vector
	Solved bool      // the setting is that of the solved problem
	LP     exact.Rat // the optimum of the LP relaxation
	Bound  exact.Rat // the dual function, which says nothing unless only right-hand sides have moved

	Fractional string       // an equality of integers that is asked here to meet a fraction, if there is one
	Warnings   []ip.Warning // of formulating the problem again
	bounded    bool
}

// HasDualFunction reports whether the samples differ from the solved problem only in right-hand sides, so that its dual function holds.
func (w Sweep) HasDualFunction() bool {
	return !slices.ContainsFunc(w.Samples, func(s Sample) bool { return !s.bounded })
}

// Sweep solves the problem at every setting of the axes.
func (s *Study) Sweep(ctx context.Context, progress Progress, axes ...Axis) (Sweep, error) {
	size, standing := 1, make(exact.Vector, len(axes))
	isSolvedSomewhere := true
	for k, a := range axes {
		var ok bool
		standing[k], ok = a.Standing(s.Problem)
		size, isSolvedSomewhere = size*len(a.Values), isSolvedSomewhere && ok
	}
	variesCost := slices.ContainsFunc(axes, func(a Axis) bool { return a.Cost })
	w := Sweep{axes, make([]Sample, size)}
	return w, s.inParallel(ctx, counting(progress, "solves", 0, size), size, func(i int) error {
		sample := &w.Samples[i]
		sample.Values = make(exact.Vector, len(axes))
		for k, a := range slices.Backward(axes) {
			i, sample.Values[k] = i/len(a.Values), a.Values[i%len(a.Values)]
		}
		p, err := s.problemAt(ctx, axes, sample)
		if err != nil {
			return fmt.Errorf("with %s: %w", setting(axes, sample.Values), err)
		}
		sample.Solved, sample.Fractional = isSolvedSomewhere && standing.Equal(sample.Values), fractionalEquality(p)
		sample.bounded = !variesCost && differsOnlyInRHS(s.Problem, p)
		if sample.bounded {
			return s.sampleRHS(ctx, p.RHS(), sample)
		}
		return s.sampleAfresh(ctx, p, sample)
	})
}

func setting(axes []Axis, values exact.Vector) string {
	var parts []string
	for k, a := range axes {
		parts = append(parts, a.Name+" = "+values[k].String())
	}
	return strings.Join(parts, ", ")
}

// problemAt returns the problem at one setting. The data changes first, and rows and costs move in what that gives.
func (s *Study) problemAt(ctx context.Context, axes []Axis, sample *Sample) (*ip.Problem, error) {
	values := sample.Values
	var source *formulation.Formulation
	var changes []formulation.Change
	for k, a := range axes {
		if a.Data != nil {
			source, changes = a.Data, append(changes, formulation.Change{Name: a.Subject, Value: values[k], Scales: a.Scales})
		}
	}
	p := s.Problem
	if source != nil {
		changed, err := source.Changed(ctx, changes...)
		if err != nil {
			return nil, err
		}
		p, sample.Warnings = changed.Problem, changed.Warnings
	}
	order := indexes(len(axes))
	slices.Reverse(order)
	slices.SortStableFunc(order, func(k, l int) int { return len(axes[l].Indexes) - len(axes[k].Indexes) }) // a family before its members
	for _, k := range order {
		a := axes[k]
		if a.Data != nil {
			continue
		}
		if source != nil {
			var err error
			if a.Indexes, err = a.indexesIn(p, s.Problem); err != nil {
				return nil, err
			}
		}
		p = a.Set(p, values[k])
	}
	return p, nil
}

func differsOnlyInRHS(p, q *ip.Problem) bool {
	sameTerm := func(a, b ip.Term) bool { return a.Variable == b.Variable && a.Coefficient.Equal(b.Coefficient) }
	return p.Sense == q.Sense && p.Constant.Equal(q.Constant) &&
		slices.EqualFunc(p.Variables, q.Variables, func(a, b ip.Variable) bool {
			return a.Name == b.Name && a.Continuous == b.Continuous && a.Cost.Equal(b.Cost) && a.Lower.Equal(b.Lower) && a.Upper.Equal(b.Upper)
		}) &&
		slices.EqualFunc(p.Rows, q.Rows, func(a, b ip.Row) bool {
			return a.Name == b.Name && a.Relation == b.Relation && a.Width.Equal(b.Width) && slices.EqualFunc(a.Terms, b.Terms, sameTerm)
		})
}

// fractionalEquality names a row that no integers can meet, or returns "".
func fractionalEquality(p *ip.Problem) string {
	isFractional := func(term ip.Term) bool { return p.Variables[term.Variable].Continuous || !term.Coefficient.IsInt() }
	for _, row := range p.Rows {
		if row.Relation == ip.Equal && !row.RHS.IsInt() && !slices.ContainsFunc(row.Terms, isFractional) {
			return row.Name
		}
	}
	return ""
}

func (s *Study) sampleAfresh(ctx context.Context, p *ip.Problem, sample *Sample) error {
	r, err := s.SolveChanged(ctx, p)
	if err != nil {
		return err
	}
	lp, err := s.relax(ctx, func(ctx context.Context) (dual.Relaxation, error) { return dual.Relax(ctx, p) })
	sample.Outcome, sample.LP, sample.Bound = s.outcomeIn(p, r), lp.Objective, problems.Worst(p).Neg()
	return err
}

// outcomeIn is outcome for a problem whose variables need not be the solved one's.
func (s *Study) outcomeIn(p *ip.Problem, r *dual.Result) Outcome {
	if len(p.Variables) == len(s.Problem.Variables) {
		return s.outcome(r)
	}
	return (&Study{Base: &dual.Result{X: r.X}}).outcome(r)
}

func (s *Study) sampleRHS(ctx context.Context, rhs exact.Vector, sample *Sample) error {
	analysis, err := s.Analysis(ctx)
	if err != nil {
		return err
	}
	r, err := s.SolveAt(ctx, rhs)
	if err != nil {
		return err
	}
	lp, lpErr := s.relax(ctx, func(ctx context.Context) (dual.Relaxation, error) { return analysis.Relax(ctx, rhs) })
	bound, err := analysis.BoundContext(ctx, rhs)
	sample.Outcome, sample.LP, sample.Bound = s.outcome(r), lp.Objective, bound
	return cmp.Or(lpErr, err)
}
