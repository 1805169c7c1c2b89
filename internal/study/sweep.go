package study

import (
	"cmp"
	"context"
	"slices"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
)

// An Axis is one thing that a sweep varies: the right-hand sides of some rows, or the costs of some variables.
type Axis struct {
	Name    string
	Cost    bool
	Indexes []int // of the rows, or of the variables
	Values  exact.Vector
	Scales  bool // the values multiply the problem's own numbers, in place of replacing them
}

func (a Axis) number(p *ip.Problem, index int) *exact.Rat {
	if a.Cost {
		return &p.Variables[index].Cost
	}
	return &p.Rows[index].RHS
}

// Set returns a copy of p with the axis at a value.
func (a Axis) Set(p *ip.Problem, value exact.Rat) *ip.Problem {
	q := variant(p)
	for _, index := range a.Indexes {
		if n := a.number(q, index); a.Scales {
			*n = n.Mul(value)
		} else {
			*n = value
		}
	}
	return q
}

// Standing returns the value at which the axis leaves p as it is, if there is one.
func (a Axis) Standing(p *ip.Problem) (value exact.Rat, ok bool) {
	if a.Scales {
		return exact.Int(1), true
	}
	value = *a.number(p, a.Indexes[0])
	return value, !slices.ContainsFunc(a.Indexes, func(index int) bool { return !a.number(p, index).Equal(value) })
}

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
	Bound  exact.Rat // the dual function, which says nothing if a cost is varied
}

// VariesCost reports whether some axis is a cost, so that the dual function does not hold.
func (w Sweep) VariesCost() bool {
	return slices.ContainsFunc(w.Axes, func(a Axis) bool { return a.Cost })
}

// Sweep solves the problem at every setting of the axes.
func (s *Study) Sweep(ctx context.Context, progress Progress, axes ...Axis) (Sweep, error) {
	size := 1
	for _, a := range axes {
		size *= len(a.Values)
	}
	w := Sweep{axes, make([]Sample, size)}
	return w, each(ctx, progress, size, "solves", func(i int) error {
		sample, p := &w.Samples[i], s.Problem
		sample.Values, sample.Solved = make(exact.Vector, len(axes)), true
		for k, a := range slices.Backward(axes) {
			i, sample.Values[k] = i/len(a.Values), a.Values[i%len(a.Values)]
			standing, ok := a.Standing(s.Problem)
			sample.Solved = sample.Solved && ok && standing.Equal(sample.Values[k])
			p = a.Set(p, sample.Values[k])
		}
		if w.VariesCost() {
			return s.sampleAfresh(ctx, p, sample)
		}
		return s.sampleRHS(ctx, p.RHS(), sample)
	})
}

func (s *Study) sampleAfresh(ctx context.Context, p *ip.Problem, sample *Sample) error {
	r, err := dual.Solve(ctx, p, s.Settings)
	if err != nil {
		return err
	}
	lp, err := s.relax(ctx, func(ctx context.Context) (dual.Relaxation, error) { return dual.Relax(ctx, p) })
	sample.Outcome, sample.LP, sample.Bound = s.outcome(r), lp.Objective, Infeasible(p).Neg()
	return err
}

func (s *Study) sampleRHS(ctx context.Context, rhs exact.Vector, sample *Sample) error {
	analysis, err := s.Analysis(ctx)
	if err != nil {
		return err
	}
	r, err := analysis.Solve(ctx, rhs)
	if err != nil {
		return err
	}
	lp, lpErr := s.relax(ctx, func(ctx context.Context) (dual.Relaxation, error) { return analysis.Relax(ctx, rhs) })
	bound, err := analysis.BoundContext(ctx, rhs)
	sample.Outcome, sample.LP, sample.Bound = s.outcome(r), lp.Objective, bound
	return cmp.Or(lpErr, err)
}

// Around returns an axis of round steps on both sides of a row's right-hand
// side, which reach about a fifth of the row's size.
func (s *Study) Around(row int) Axis {
	const steps, stepsInSize = 10, 50
	r := s.Problem.Rows[row]
	size, grid, integer := s.sizeOf(r), exact.Rat{}, true
	for _, term := range r.Terms {
		grid, integer = exact.GCD(grid, term.Coefficient), integer && !s.Problem.Variables[term.Variable].Continuous
	}
	step := roundNumber(size.Div(exact.Int(stepsInSize)))
	if integer && !grid.IsZero() { // between multiples of the grid nothing happens
		step = exact.Max(exact.Int(1), step.Div(grid).Floor()).Mul(grid)
	}
	axis := Axis{Name: r.Name, Indexes: []int{row}}
	for k := -steps; k <= steps; k++ {
		// A capacity or a demand below 0 means nothing to a planner.
		if value := r.RHS.Add(step.Mul(exact.Int(k))); r.RHS.Sign() <= 0 || value.Sign() >= 0 {
			axis.Values = append(axis.Values, value)
		}
	}
	return axis
}

// sizeOf returns a row's right-hand side, or if that is 0 its least coefficient
// times the plan's largest value. A greater coefficient may be a big M.
func (s *Study) sizeOf(r ip.Row) exact.Rat {
	if !r.RHS.IsZero() {
		return r.RHS.Abs()
	}
	var coefficient, value exact.Rat
	for _, term := range r.Terms {
		if a := term.Coefficient.Abs(); coefficient.IsZero() || !a.IsZero() && a.Less(coefficient) {
			coefficient = a
		}
	}
	for _, x := range s.Base.X {
		value = exact.Max(value, x.Abs())
	}
	return coefficient.Mul(value)
}

// roundNumber returns the greatest of 1, 2 and 5 times a power of ten that is at most x, or 1 for 0.
func roundNumber(x exact.Rat) exact.Rat {
	power, ten := exact.Int(1), exact.Int(10)
	if x.IsZero() {
		return power
	}
	for x.Less(power) {
		power = power.Div(ten)
	}
	for !x.Less(power.Mul(ten)) {
		power = power.Mul(ten)
	}
	for _, digit := range exact.Ints(5, 2) {
		if !x.Less(power.Mul(digit)) {
			return power.Mul(digit)
		}
	}
	return power
}
