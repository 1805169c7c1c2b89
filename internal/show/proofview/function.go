package proofview

import (
	"context"
	"errors"
	"fmt"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/internal/teaching/proof"
)

// A Function is the dual function of a result, whichever kind of proof that has.
// If the proof is too large to rebuild, it has none of the three.
type Function struct {
	answer  *dual.Result
	problem *ip.Problem

	lifted   *proof.Lifted
	tree     *proof.Tree
	obstacle exact.Vector
	form     *ip.Standard // for an obstacle
}

// New rebuilds the function of a result's proof.
func New(ctx context.Context, answer *dual.Result) (f *Function, err error) {
	f = &Function{answer: answer, problem: answer.Problem()}
	switch c := answer.Certificate(); {
	case c.Tree != nil:
		f.tree, err = proof.NewTree(f.problem, c.Tree)
	case c.Subadditive == nil:
		return nil, fmt.Errorf("there is no dual function, since the solve proved no bound: its status is %s", answer.Status)
	case c.Subadditive.Obstacle != nil:
		f.obstacle = c.Subadditive.Obstacle
		f.form, err = f.problem.StandardWithBoundRows()
	default:
		f.lifted, err = proof.NewLifted(ctx, f.problem, c.Subadditive, answer.Bound)
	}
	if err != nil && !errors.Is(err, proof.ErrTooLarge) {
		return nil, err
	}
	return f, nil
}

// Formula returns the function with its tables, or else says that it is too large.
func (f *Function) Formula() view.Block {
	switch {
	case f.tree != nil:
		return Tree(f.tree)
	case f.lifted != nil:
		return Lifted(f.problem, f.lifted)
	case f.obstacle != nil:
		block, _ := Obstacle(f.problem, f.form, f.obstacle, f.form.B)
		return block
	}
	return view.Paragraph("The dual function is too large to write out. Columns prices the columns, and the solution's Dual gives its values.")
}

// At returns the function's value at one right-hand side for each row, and the work that leads to it.
func (f *Function) At(ctx context.Context, rhs exact.Vector) (exact.Rat, view.Block, error) {
	p := f.problem
	switch {
	case len(rhs) != len(p.Rows) || !rhs.IsFinite():
		return exact.Rat{}, nil, fmt.Errorf("give one finite right-hand side for each of the %d rows, or none for the problem's own", len(p.Rows))
	case f.tree != nil:
		a := f.tree.At(rhs)
		return a.Value, TreeAt(f.tree, rhs, a), nil
	case f.lifted != nil:
		a, err := f.lifted.At(ctx, f.lifted.Form.RHS(rhs))
		return f.lifted.Form.Objective(a.Value), LiftedAt(p, f.lifted, a), err
	case f.obstacle != nil:
		block, rulesOut := Obstacle(p, f.form, f.obstacle, f.form.RHS(rhs))
		value := exact.Inf(p.Sense.Sign().Sign())
		if !rulesOut {
			value = value.Neg()
		}
		return value, view.Doc{block, view.Paragraph(Conclusion(p, value))}, nil
	}
	return exact.Rat{}, nil, fmt.Errorf("%w: the solution's Dual gives its value", proof.ErrTooLarge)
}

// Columns returns the table of F(aⱼ) and cⱼ. It solves again, with the settings, unless the function is subadditive and at hand.
func (f *Function) Columns(ctx context.Context, settings dual.Settings) (view.Table, error) {
	var columns []proof.Column
	var err error
	if f.lifted != nil {
		columns, err = f.lifted.Columns(ctx, f.problem, f.answer.X)
	} else {
		columns, err = proof.SolveForColumns(ctx, f.problem, f.answer.X, settings)
	}
	t := Columns(f.problem, columns, f.answer.Status == dual.Optimal)
	if f.answer.Proof == dual.Tree {
		t.Note += fmt.Sprintf(" A tree's function is not %s, so this F comes from a solve by the other method.", dialectOf(f.problem).additive)
	}
	return t, err
}
