package proof

import (
	"context"
	"errors"
	"fmt"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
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

// NewFunction rebuilds the function of a result's proof.
func NewFunction(ctx context.Context, answer *dual.Result) (f *Function, err error) {
	f = &Function{Problem: answer.Problem()}
	switch c := answer.Certificate(); {
	case c.Tree != nil:
		f.Tree, err = NewTree(f.Problem, c.Tree)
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

// At evaluates the function at one right-hand side for each row.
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
	case f.Obstacle == nil:
		err = fmt.Errorf("%w: the solution's BoundAt gives its value", ErrTooLarge)
	case f.Obstacle.rulesOut(f.Obstacle.Form.RHS(rhs)):
		w.Value = exact.Inf(p.Sense.Sign().Sign())
	default:
		w.Value = exact.Inf(-p.Sense.Sign().Sign())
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
