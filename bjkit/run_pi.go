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
	value, symbol := v.Value(), gaugeSymbol(v.step.Settings())
	t := view.Table{
		Title:  fmt.Sprintf("π%v = %v, with α₀ = %v", v.x, value, v.step.Alpha0),
		Header: []string{"generator y", "c̄y", symbol + "(x − y)", "c̄y + α₀·" + symbol + "(x − y)"},
		Note:   runview.Coordinates(v.step.Form()),
	}
	for _, term := range v.terms {
		t.Add(term.Generator.String(), term.Cost.String(), term.Gauge.String(), term.Total.String())
		if term.Total.Equal(value) {
			t.Mark()
		}
	}
	return t
}

// An Inequality is Σ πⱼxⱼ ≥ π₀, which the feasible points satisfy. See
// [lift.Step.Inequality] for how the fixes narrow that.
type Inequality struct {
	result
	step         *lift.Step
	coefficients exact.Vector
	excepted     []lift.Point // it need not hold at or above these
}

// Inequality returns the valid inequality of this step.
func (s *Step) Inequality() *Inequality {
	return compute(s.result, "evaluating π", func(ctx context.Context, q *Inequality) (err error) {
		q.step, q.excepted = s.record, droppedBeforeAChange(s.run.record.Steps[:s.record.Iteration+1])
		q.coefficients, err = s.record.Inequality(ctx)
		return err
	})
}

// droppedBeforeAChange returns the candidates that were dropped before the gauge last changed.
func droppedBeforeAChange(steps []*lift.Step) []lift.Point {
	var dropped []lift.Point
	excepted := 0
	for k := 1; k < len(steps); k++ {
		dropped = append(dropped, steps[k].Dropped...)
		was, is := steps[k-1].Settings(), steps[k].Settings()
		if runview.GaugeName(was) != runview.GaugeName(is) || !was.Parameters.Slopes().Equal(is.Parameters.Slopes()) {
			excepted = len(dropped)
		}
	}
	return dropped[:excepted]
}

// Inequality is [Step.Inequality] at the last step.
func (r *Run) Inequality() *Inequality { return r.Last().Inequality() }

// Coefficients returns the πⱼ, one for each non-basic variable. The right-hand side is [Step.Pi0].
func (q *Inequality) Coefficients() exact.Vector {
	q.must()
	return slices.Clone(q.coefficients)
}

// String returns the inequality.
func (q *Inequality) String() string { return text(q) }

func (q *Inequality) view() view.Block {
	const listed = 12
	f := q.step.Form()
	doc := view.Doc{view.Paragraph(fmt.Sprintf("%s ≥ %v", view.Sum(termsOf(q.coefficients, f.Labels())), q.step.Pi0)), view.Paragraph(runview.Glossary(f))}
	if q.step.Best.Less(q.step.Pi0) {
		return append(doc, view.Warning("the gauge is not subadditive, so this may cut off feasible points."))
	}
	if (q.step.Settings().Fixes.Has(lift.FixBounds) || len(f.Removed) > 0) && !f.Empty {
		doc = append(doc, view.Paragraph(fmt.Sprintf("It holds for the feasible points with (%s) up to %v.", view.List(f.Labels(), listed), f.Upper)))
	}
	if len(q.excepted) > 0 {
		doc = append(doc, view.Paragraph("It may fail at and above the dropped candidates: "+runview.Points(q.excepted, listed)+"."))
	}
	return doc
}
