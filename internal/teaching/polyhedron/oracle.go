package polyhedron

import (
	"context"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/engine/lp"
	"example.com/burdetjohnson/internal/engine/mip"
)

// An extreme is a point that goes furthest in some direction, or else a ray that
// goes on for ever. It has neither if the set is empty.
type extreme struct{ point, ray exact.Vector }

// An oracle finds a set's extremes. It may give a ray for an empty set, unless the direction is 0.
// If no point goes further than a known value, which may be −∞, it need not give one.
type oracle func(ctx context.Context, direction exact.Vector, known exact.Rat) (extreme, error)

// Relaxation returns a solver for the LP relaxation of the rows as typed, which
// minimises the objective times its sense.
func Relaxation(p *ip.Problem) *lp.Solver {
	relaxed := lp.Problem{Cost: p.Costs().Scale(p.Sense.Sign())}
	relaxed.Lower, relaxed.Upper = bounds(p)
	solver := lp.New(relaxed)
	for _, row := range p.Rows {
		lower, upper := row.Bounds()
		solver.AddRow(Coefficients(row, len(p.Variables)), lower, upper)
	}
	return solver
}

func bounds(p *ip.Problem) (lower, upper exact.Vector) {
	for _, v := range p.Variables {
		least, most := v.Bounds()
		lower, upper = append(lower, least), append(upper, most)
	}
	return lower, upper
}

func linearOracle(p *ip.Problem) oracle {
	solver := Relaxation(p)
	return func(ctx context.Context, direction exact.Vector, _ exact.Rat) (extreme, error) {
		solver.SetCost(direction.Map(exact.Rat.Neg))
		switch status, err := solver.Solve(ctx); {
		case err != nil || status == lp.Infeasible:
			return extreme{}, err
		case status == lp.Unbounded:
			return extreme{ray: solver.Ray()}, nil
		}
		return extreme{point: solver.Point()}, nil
	}
}

func integerOracle(p *ip.Problem) oracle {
	var model mip.Model
	var x mip.Block
	lower, upper := bounds(p)
	for j, v := range p.Variables {
		x = append(x, model.Add(!v.Continuous, lower[j:j+1], upper[j:j+1])...)
	}
	for _, row := range p.Rows {
		least, most := row.Bounds()
		model.Between(least, x.Times(Coefficients(row, len(x))...), most)
	}
	relaxed := linearOracle(p)
	return func(ctx context.Context, direction exact.Vector, known exact.Rat) (extreme, error) {
		if e, err := relaxed(ctx, direction, known); e.point == nil || p.CheckPoint(e.point) == nil {
			return e, err
		}
		solution, err := model.Beat(ctx, x.Times(direction.Map(exact.Rat.Neg)...), known.Neg())
		if err != nil {
			return extreme{}, err
		}
		return extreme{point: solution.Of(x)}, nil
	}
}

// onto returns the oracle of a projection from n variables.
func (ask oracle) onto(n int, axes []int) oracle {
	return func(ctx context.Context, direction exact.Vector, known exact.Rat) (extreme, error) {
		full := make(exact.Vector, n)
		for k, j := range axes {
			full[j] = direction[k]
		}
		e, err := ask(ctx, full, known)
		switch {
		case e.point != nil:
			e.point = e.point.Pick(axes)
		case e.ray != nil:
			e.ray = e.ray.Pick(axes)
		}
		return e, err
	}
}

// recession returns the problem whose LP region is the recession cone of p's.
func recession(p *ip.Problem) *ip.Problem {
	cone := p.WithRHS(make(exact.Vector, len(p.Rows)))
	for i, row := range cone.Rows {
		if !row.Width.IsZero() {
			cone.Rows[i].Relation, cone.Rows[i].Width = ip.Equal, exact.Rat{}
		}
	}
	for j, v := range cone.Variables {
		if !v.Lower.IsInf() {
			cone.Variables[j].Lower = exact.Rat{}
		}
		if !v.Upper.IsInf() {
			cone.Variables[j].Upper = exact.Rat{}
		}
	}
	return cone
}

// FeasiblePoint returns a feasible point of p, or nil if there is none.
func FeasiblePoint(ctx context.Context, p *ip.Problem) (exact.Vector, error) {
	e, err := integerOracle(p)(ctx, make(exact.Vector, len(p.Variables)), exact.Inf(-1))
	return e.point, err
}

// Violation returns a feasible point of p that violates q, or nil if q is valid.
func Violation(ctx context.Context, p *ip.Problem, q Inequality) (exact.Vector, error) {
	e, err := integerOracle(p)(ctx, q.Normal, exact.Inf(-1))
	if e.ray != nil {
		if e.point, err = FeasiblePoint(ctx, p); e.point != nil && q.Holds(e.point) {
			ray := leastIntegers(e.ray)
			e.point = e.point.AddScaled(q.Slack(e.point).Div(q.Normal.Dot(ray)).Floor().Add(exact.Int(1)), ray)
		}
	}
	if e.point == nil || q.Holds(e.point) {
		return nil, err
	}
	return e.point, nil
}

// Implies reports whether q holds throughout p's LP region.
func Implies(ctx context.Context, p *ip.Problem, q Inequality) (bool, error) {
	e, err := linearOracle(p)(ctx, q.Normal, exact.Inf(-1))
	return err == nil && e.ray == nil && (e.point == nil || q.Holds(e.point)), err
}

// With returns p with further rows, which have no names.
func With(p *ip.Problem, inequalities ...Inequality) *ip.Problem {
	narrower := *p
	narrower.Rows = slices.Clone(p.Rows)
	for _, q := range inequalities {
		narrower.Rows = append(narrower.Rows, q.AsRow(""))
	}
	return &narrower
}
