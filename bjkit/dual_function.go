package bjkit

import (
	"context"
	"errors"
	"slices"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/show/proofview"
	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/internal/study"
	"example.com/burdetjohnson/internal/teaching/proof"
)

// A DualFunction bounds the optimum at every right-hand side, and is written out so that it can be worked by hand.
type DualFunction struct {
	result
	record *proof.Function
	study  *study.Study // nil for that of a textbook's tree
}

// DualFunction returns a proof of the solution as a formula in the right-hand sides, with its
// tables or its tree if those are small. [WithMethod] chooses the kind of proof. A tree is grown
// again in exact numbers, with only the splits that the proof needs, so an LP's F is its dual solution.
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

// DualFunction returns the function of this very tree, with its nodes numbered as in
// the table and the drawing. At the problem's own right-hand side it is [Tree.Bound].
func (t *Tree) DualFunction() *DualFunction {
	return derive(t.result, func(f *DualFunction) error {
		f.record = &proof.Function{Problem: t.record.Problem, Tree: proof.FromTextbook(t.record)}
		return nil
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
		if f.study == nil {
			return errors.New("a tree's function does not price columns: take Solve().DualFunction().Columns() of the problem")
		}
		columns, err := f.record.Columns(ctx, f.study.Base.X, f.study.Settings)
		t.table = proofview.FunctionColumns(f.record, columns, f.study.Base.Status == dual.Optimal)
		return err
	})
}

// A DualValue is a dual function's value at one right-hand side, or a [Lagrangian]'s at some multipliers, with the work that leads to it.
type DualValue struct {
	result
	value   exact.Rat
	account view.Block
}

// At works the formula out, line by line, for one right-hand side for each row,
// or with none given for the problem's own. It is for learning how F works. For the best bound take
// [Solution.BoundAt], which also solves LPs at the new right-hand side; At says so where that is stronger.
func (f *DualFunction) At(rhs ...Number) *DualValue {
	given, err := numbers(rhs)
	return compute(f.result, "working out the dual function", func(ctx context.Context, v *DualValue) error {
		if err != nil {
			return err
		}
		if len(given) == 0 {
			given = f.record.Problem.RHS()
		}
		working, err := f.record.At(ctx, given)
		if err != nil {
			return err
		}
		best := working.Value
		if f.study != nil {
			best, err = f.study.Bound(ctx, given)
		}
		if f.record.IsTooLarge() {
			working.Value = best
		}
		v.value, v.account = working.Value, view.Doc{proofview.Working(f.record, working), proofview.Twin(working.Value, best)}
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
// subadditive (superadditive, when maximising) wherever this problem needs it to be, to be 0 at 0 and to price every column.
// It is Best if its bound is the optimum.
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
