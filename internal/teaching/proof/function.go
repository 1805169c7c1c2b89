package proof

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/bjkit/verify"
	"example.com/burdetjohnson/internal/engine/work"
	"example.com/burdetjohnson/internal/problems"
	"example.com/burdetjohnson/internal/prooftree"
)

// A Function is a dual function of one of three kinds, or of none if it is too large to spell out.
type Function struct {
	Problem *ip.Problem

	Lifted   *Lifted
	Tree     *Tree
	Obstacle *Obstacle
}

// An Obstacle is a proof of infeasibility by one sum of the standard form's rows.
// Where all its Coefficients are at least 0, or are all integers, its right-hand side must be so too.
type Obstacle struct {
	Form                      *ip.Standard
	Multipliers, Coefficients exact.Vector
}

// NewFunction rebuilds the function of a result's proof. In place of the solver's tree it takes a short one.
func NewFunction(ctx context.Context, answer *dual.Result) (f *Function, err error) {
	f = &Function{Problem: answer.Problem()}
	switch c := answer.Certificate(); {
	case c.Tree != nil:
		f.Tree, err = shortTree(ctx, f.Problem, answer.Bound, c.Tree)
	case c.Subadditive == nil:
		return nil, fmt.Errorf("there is no dual function, since the solve proved no bound: its status is %s", answer.Status)
	case c.Subadditive.Obstacle != nil:
		f.Obstacle, err = newObstacle(f.Problem, c.Subadditive.Obstacle)
	default:
		f.Lifted, err = NewLifted(ctx, f.Problem, c.Subadditive, answer.Bound)
	}
	if err != nil && !errors.Is(err, ErrTooLarge) {
		return nil, err
	}
	return f, nil
}

func shortTree(ctx context.Context, p *ip.Problem, bound exact.Rat, solvers *verify.Tree) (*Tree, error) {
	if bound.Mul(p.Sense.Sign()).Equal(exact.Inf(-1)) {
		return nil, errors.New("there is no dual function, since the solve proved no bound: give it more time")
	}
	record, err := prooftree.Short(work.Until(ctx), p, bound, solvers)
	if record == nil {
		return nil, cmp.Or(err, ErrTooLarge)
	}
	return newTree(p, record), nil
}

// IsTooLarge reports whether the function is of none of the three kinds.
func (f *Function) IsTooLarge() bool { return f.Lifted == nil && f.Tree == nil && f.Obstacle == nil }

func newObstacle(p *ip.Problem, y exact.Vector) (*Obstacle, error) {
	form, err := p.StandardWithBoundRows()
	if err != nil {
		return nil, err
	}
	return &Obstacle{form, y, exact.Matrix{y}.Mul(form.A)[0]}, nil
}

func (o *Obstacle) rulesOut(d exact.Vector) bool {
	side := o.Multipliers.Dot(d)
	return o.Coefficients.IsNonNegative() && side.Sign() < 0 || o.Coefficients.IsInt() && !side.IsInt()
}

// A Working is a function's Value at one right-hand side, with the account of its kind.
type Working struct {
	RHS   exact.Vector
	Value exact.Rat // in the problem's own objective

	Lifted Account
	Tree   TreeAccount
}

// At evaluates the function at one right-hand side for each row. One that is too large says nothing.
func (f *Function) At(ctx context.Context, rhs exact.Vector) (w Working, err error) {
	p := f.Problem
	w.RHS = rhs
	switch {
	case len(rhs) != len(p.Rows) || !rhs.IsFinite():
		err = fmt.Errorf("give one finite right-hand side for each of the %d rows, or none for the problem's own", len(p.Rows))
	case f.Tree != nil:
		w.Tree = f.Tree.At(rhs)
		w.Value = w.Tree.Value
	case f.Lifted != nil:
		w.Lifted, err = f.Lifted.At(ctx, f.Lifted.Form.RHS(rhs))
		w.Value = f.Lifted.Form.Objective(w.Lifted.Value)
	case f.Obstacle != nil && f.Obstacle.rulesOut(f.Obstacle.Form.RHS(rhs)):
		w.Value = problems.Worst(p)
	default:
		w.Value = problems.Worst(p).Neg()
	}
	return w, err
}

// Columns evaluates a subadditive function at each column: this one, or else that of
// a new solve with the settings. x is a point of the problem, or nil.
func (f *Function) Columns(ctx context.Context, x exact.Vector, settings dual.Settings) ([]Column, error) {
	if f.Lifted != nil {
		return f.Lifted.Columns(ctx, f.Problem, x)
	}
	return SolveForColumns(ctx, f.Problem, x, settings)
}
