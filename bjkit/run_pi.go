package bjkit

import (
	"context"
	"fmt"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/lift"
	"example.com/burdetjohnson/internal/show/runview"
	"example.com/burdetjohnson/internal/show/view"
)

// A PiValue is the lifted function π at one point, with the term of each generator.
type PiValue struct {
	result
	step  *lift.Step
	x     exact.Vector
	terms []lift.Term
}

// Pi evaluates π at x: the least c̄y + α₀·Δ(x − y) over the generators y ≤ x.
func (s *Step) Pi(x ...Number) *PiValue {
	point, err := numbers(x)
	if err != nil {
		return failed[PiValue](s.result, err)
	}
	return compute(s.result, "evaluating π", func(ctx context.Context, v *PiValue) (err error) {
		v.step, v.x = s.record, point
		v.terms, err = s.record.PiTerms(ctx, point)
		return err
	})
}

// Pi is [Step.Pi] at the last step.
func (r *Run) Pi(x ...Number) *PiValue { return r.Last().Pi(x...) }

// Value returns π(x).
func (v *PiValue) Value() exact.Rat {
	v.must()
	return slices.MinFunc(v.terms, func(a, b lift.Term) int { return a.Total.Cmp(b.Total) }).Total
}

// String returns the value and its terms.
func (v *PiValue) String() string { return text(v) }

func (v *PiValue) view() view.Block {
	value, symbol := v.Value(), runview.GaugeSymbol(v.step.Settings())
	t := view.Table{
		Title:  fmt.Sprintf("%s = %v, with α₀ = %v", runview.At("π", v.step.Form(), v.x), value, v.step.Alpha0),
		Header: []string{"generator y", "c̄y", symbol + "(x − y)", "c̄y + α₀·" + symbol + "(x − y)"},
		Note:   runview.Coordinates(v.step.Form()),
	}
	for _, term := range v.terms {
		t.Add(runview.Point(v.step.Form(), term.Generator), term.Cost.String(), term.Gauge.String(), term.Total.String())
		if term.Total.Equal(value) {
			t.Mark()
		}
	}
	return t
}

// An Inequality is Σ πⱼxⱼ ≥ π₀, which the feasible points satisfy. The fixes and
// pruning can narrow that: see [Inequality.Scope].
type Inequality struct {
	result
	step         *lift.Step
	coefficients exact.Vector
	isBest       bool // it was picked from a run, and so names its step
}

// Inequality returns the valid inequality of this step.
func (s *Step) Inequality() *Inequality { return s.inequality(false) }

func (s *Step) inequality(isBest bool) *Inequality {
	return compute(s.result, "evaluating π", func(ctx context.Context, q *Inequality) (err error) {
		q.step, q.isBest = s.record, isBest
		q.coefficients, err = s.record.Inequality(ctx)
		return err
	})
}

// Inequality is [Step.Inequality] at the last step.
func (r *Run) Inequality() *Inequality { return r.Last().Inequality() }

// BestInequality is [Step.Inequality] at [Run.BestStep].
func (r *Run) BestInequality() *Inequality { return r.BestStep().inequality(true) }

// Coefficients returns the πⱼ, one for each non-basic variable.
func (q *Inequality) Coefficients() exact.Vector {
	q.must()
	return slices.Clone(q.coefficients)
}

// Pi0 returns the right-hand side π₀.
func (q *Inequality) Pi0() exact.Rat {
	q.must()
	return q.step.Pi0
}

// Scope returns the conditions under which the inequality is known to hold at a feasible point.
func (q *Inequality) Scope() lift.Scope {
	q.must()
	return q.step.Scope()
}

// String returns the inequality.
func (q *Inequality) String() string { return text(q) }

func (q *Inequality) view() view.Block {
	if q.isBest {
		return runview.BestInequality(q.step, q.coefficients)
	}
	return runview.Inequality(q.step, q.coefficients)
}
