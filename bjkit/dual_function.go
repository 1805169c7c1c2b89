package bjkit

import (
	"context"
	"fmt"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/show/proofview"
	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/internal/study"
	"example.com/burdetjohnson/internal/teaching/proof"
)

// A DualFunction is a solution's proof, written out so that it can be worked by hand.
type DualFunction struct {
	result
	study  *study.Study
	record *proof.Function
}

// DualFunction returns the proof as a formula in the right-hand sides, with its
// tables or its tree if those are small. [WithMethod] chooses the kind of proof.
func (s *Solution) DualFunction() *DualFunction {
	return compute(s.result, "writing out the dual function", func(ctx context.Context, f *DualFunction) error {
		answer, err := s.study.Proved(ctx)
		if err == nil {
			f.study = s.study
			f.record, err = proof.NewFunction(ctx, answer)
		}
		return err
	})
}

// String returns the formula.
func (f *DualFunction) String() string { return text(f) }

func (f *DualFunction) view() view.Block { return proofview.Formula(f.record) }

// Columns sets F(aⱼ) beside cⱼ for each variable and slack, and marks those that
// the solution uses: by complementary slackness the two are equal there. A tree's function does not
// have that property, so for a tree the problem is solved again by the subadditive method.
func (f *DualFunction) Columns() *Table {
	return compute(f.result, "pricing the columns", func(ctx context.Context, t *Table) error {
		columns, err := f.record.Columns(ctx, f.study.Base.X, f.study.Settings)
		t.table = proofview.FunctionColumns(f.record.Problem, columns, f.study.Base)
		return err
	})
}

// A DualValue is a dual function's value at one right-hand side, with the work that leads to it.
type DualValue struct {
	result
	value   exact.Rat
	account view.Block
}

// At works the formula out, line by line, for one right-hand side for each row,
// or with none given for the problem's own.
func (f *DualFunction) At(rhs ...Number) *DualValue {
	given, err := numbers(rhs)
	return compute(f.result, "working out the dual function", func(ctx context.Context, v *DualValue) error {
		if err != nil {
			return err
		}
		if len(given) == 0 {
			given = f.study.Problem.RHS()
		}
		working, err := f.record.At(ctx, given)
		if err != nil {
			return err
		}
		v.value, v.account = working.Value, proofview.Working(f.record, working)
		best, err := f.study.Bound(ctx, given)
		if sign := f.study.Problem.Sense.Sign(); err == nil && v.value.Mul(sign).Less(best.Mul(sign)) {
			v.account = view.Doc{v.account, view.Paragraph(fmt.Sprintf("The solution's Dual does more work than this formula, and gives %v.", best))}
		}
		return err
	})
}

// Value returns the bound, in the problem's own objective.
func (v *DualValue) Value() exact.Rat {
	v.must()
	return v.value
}

// String returns the work and the bound.
func (v *DualValue) String() string { return text(v) }

func (v *DualValue) view() view.Block { return v.account }

// CheckDual tests a function F of the right-hand sides as a solution of the dual:
//
//	p.CheckDual("3 floor((r1 + 2 r2)/7) + floor(r3/2)")
//
// A row's name stands for its right-hand side. The formula may use numbers, + − * /,
// floor, ceil, frac, abs, min and max. The feedback is Valid if F is proved to be
// subadditive (superadditive, when maximising), 0 at 0 and to price every column, and Best if its bound is the optimum.
// A counterexample is two right-hand sides, one after the other.
func (p *Problem) CheckDual(formula string) *Feedback {
	return compute(p.result, "checking the function", func(ctx context.Context, f *Feedback) error {
		q, err := proof.Propose(ctx, p.model, formula)
		if err != nil {
			return err
		}
		f.valid, f.best, f.block = q.IsValid(), q.IsBest(), proofview.Proposal(p.model, q)
		if q.Pair != nil {
			f.counterexample = slices.Concat(q.Pair.U, q.Pair.V)
		}
		return nil
	})
}
