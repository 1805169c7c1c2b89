// Package lagrange prices some rows of a problem in its objective, and finds the best prices.
//
// With X the points that the other rows allow, L(λ) is the optimum over X of the objective
// with a penalty of λᵢ for each unit by which row i is violated. Each L(λ) is a bound. The best
// is the optimum over those points of X's convex hull that meet the priced rows.
//
// An inequality's λ is at least 0. An equality's is free, and adds λ(b − ax) to the objective.
// A two-sided row's is free too: a negative one penalises the side that is not its right-hand side.
package lagrange

import (
	"context"
	"fmt"
	"slices"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/excerpt"
	"example.com/burdetjohnson/internal/family"
	"example.com/burdetjohnson/internal/problems"
)

// A Function is L for some rows of a problem.
type Function struct {
	Problem *ip.Problem
	Rows    []int       // the priced ones
	Kept    *ip.Problem // without them

	blocks []block // of Kept
}

// New returns the function of the rows with the given indexes, which must differ.
func New(p *ip.Problem, rows []int) (*Function, error) {
	priced := make([]bool, len(p.Rows))
	for _, i := range rows {
		if priced[i] {
			return nil, fmt.Errorf("the row %s is named twice", p.Rows[i].Name)
		}
		priced[i] = true
	}
	kept := *p
	kept.Rows = nil
	for i, row := range p.Rows {
		if !priced[i] {
			kept.Rows = append(kept.Rows, row)
		}
	}
	return &Function{p, rows, &kept, blocksOf(&kept)}, nil
}

// Row returns the k-th priced row.
func (f *Function) Row(k int) ip.Row { return f.Problem.Rows[f.Rows[k]] }

// IsFree reports whether the k-th multiplier may be negative.
func (f *Function) IsFree(k int) bool {
	return f.Row(k).Relation == ip.Equal || !f.Row(k).Width.IsZero()
}

// Turn returns the t for which the k-th row adds λ·t·(b − ax) to the problem's own objective. So λt is a shadow price.
func (f *Function) Turn(k int) exact.Rat {
	switch f.Row(k).Relation {
	case ip.AtLeast:
		return f.Problem.Sense.Sign()
	case ip.AtMost:
		return f.Problem.Sense.Sign().Neg()
	default:
		return exact.Int(1)
	}
}

// side returns the b that the k-th row's multiplier prices.
func (f *Function) side(k int, multiplier exact.Rat) exact.Rat {
	row := f.Row(k)
	if lower, upper := row.Bounds(); multiplier.Sign() < 0 {
		return lower.Add(upper).Sub(row.RHS)
	}
	return row.RHS
}

// A Value is L at some multipliers, in the problem's own objective.
type Value struct {
	Multipliers exact.Vector
	Relaxed     *ip.Problem // whose optimum is L
	L           exact.Rat

	// X is a best point, or nil if there is none. If L says nothing, X improves for ever along Ray.
	X, Ray exact.Vector
}

// At returns L at one multiplier for each priced row.
func (f *Function) At(ctx context.Context, multipliers exact.Vector) (Value, error) {
	if len(multipliers) != len(f.Rows) || !multipliers.IsFinite() {
		return Value{}, fmt.Errorf("give one finite multiplier for each priced row, so %d and not %d", len(f.Rows), len(multipliers))
	}
	for k, multiplier := range multipliers {
		if multiplier.Sign() < 0 && !f.IsFree(k) {
			return Value{}, fmt.Errorf("the multiplier of %s is %v, which would reward breaking that row: an inequality's is at least 0", f.Row(k).Name, multiplier)
		}
	}
	return f.solve(ctx, exact.Int(1), multipliers)
}

// solve optimises the penalties plus a multiple of the objective.
func (f *Function) solve(ctx context.Context, weight exact.Rat, multipliers exact.Vector) (Value, error) {
	relaxed := *f.Kept
	relaxed.Variables, relaxed.Constant = slices.Clone(relaxed.Variables), weight.Mul(relaxed.Constant)
	for j, v := range relaxed.Variables {
		relaxed.Variables[j].Cost = weight.Mul(v.Cost)
	}
	for k, multiplier := range multipliers {
		price := multiplier.Mul(f.Turn(k))
		relaxed.Constant = relaxed.Constant.Add(price.Mul(f.side(k, multiplier)))
		for _, term := range f.Row(k).Terms {
			v := &relaxed.Variables[term.Variable]
			v.Cost = v.Cost.Sub(price.Mul(term.Coefficient))
		}
	}
	return f.optimise(ctx, Value{Multipliers: multipliers, Relaxed: &relaxed})
}

// optimise solves v's problem, block by block.
func (f *Function) optimise(ctx context.Context, v Value) (Value, error) {
	none := problems.Worst(f.Problem)
	x, ray := make(exact.Vector, len(f.Problem.Variables)), make(exact.Vector, len(f.Problem.Variables))
	for _, b := range f.blocks {
		answer, err := b.solve(ctx, v.Relaxed)
		if err != nil || answer.Status == dual.Infeasible {
			v.L = none
			return v, err
		}
		b.put(x, answer.X)
		if answer.Ray != nil {
			b.put(ray, answer.Ray.Scale(exact.Int(1).Div(answer.Ray.GCD())))
		}
	}
	v.X, v.L = x, v.Relaxed.Objective(x)
	if !ray.IsZero() {
		v.Ray, v.L = ray, none.Neg()
	}
	return v, nil
}

// slopes returns how fast each multiplier changes the penalised objective of x, apart from the right-hand sides.
func (f *Function) slopes(x exact.Vector) exact.Vector {
	slopes := make(exact.Vector, len(f.Rows))
	for k := range f.Rows {
		slopes[k] = f.Row(k).Activity(x).Mul(f.Turn(k)).Neg()
	}
	return slopes
}

// isStronger reports whether a is a stronger bound than b.
func (f *Function) isStronger(a, b exact.Rat) bool { return a.Cmp(b) == f.Problem.Sense.Sign().Sign() }

// Name lists the priced rows, with a whole family under its own name.
func (f *Function) Name() string {
	const listed = 4
	kept := map[string]bool{}
	for _, row := range f.Kept.Rows {
		kept[family.Of(row.Name)] = true
	}
	var names []string
	for k := range f.Rows {
		name := f.Row(k).Name
		if !kept[family.Of(name)] {
			name = family.Of(name)
		}
		if !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return excerpt.List(names, listed)
}
