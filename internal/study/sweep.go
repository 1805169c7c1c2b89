package study

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/study/formulation"
)

// An Axis is one thing that a sweep varies: the right-hand sides of some rows,
// the costs of some variables, or a part of the data.
type Axis struct {
	Name    string
	Cost    bool
	Indexes []int // of the rows, or of the variables
	Values  exact.Vector
	Scales  bool // the values multiply the problem's own numbers, in place of replacing them

	// Data is the problem's formulation if the axis varies its data, and then there are no indexes.
	Data *formulation.Formulation
	// Subject is what the user named. Beside an axis of data, whose problems may have other rows, every axis needs it.
	Subject string
}

func (a Axis) number(p *ip.Problem, index int) *exact.Rat {
	if a.Cost {
		return &p.Variables[index].Cost
	}
	return &p.Rows[index].RHS
}

// Set returns a copy of p with the axis at a value. It is not for an axis of data.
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
	if a.Data != nil {
		parameter, err := a.Data.Parameter(a.Subject)
		if err != nil {
			return value, false
		}
		return parameter.Value()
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
	Bound  exact.Rat // the dual function, which says nothing unless only right-hand sides have moved

	Fractional string       // an equality of integers that is asked here to meet a fraction, if there is one
	Warnings   []ip.Warning // of formulating the problem again
	bounded    bool
}

// HasDualFunction reports whether the samples differ from the solved problem only in right-hand sides, so that its dual function holds.
func (w Sweep) HasDualFunction() bool {
	return !slices.ContainsFunc(w.Samples, func(s Sample) bool { return !s.bounded })
}

// Sweep solves the problem at every setting of the axes.
func (s *Study) Sweep(ctx context.Context, progress Progress, axes ...Axis) (Sweep, error) {
	size, standing := 1, make(exact.Vector, len(axes))
	isSolvedSomewhere := true
	for k, a := range axes {
		var ok bool
		standing[k], ok = a.Standing(s.Problem)
		size, isSolvedSomewhere = size*len(a.Values), isSolvedSomewhere && ok
	}
	variesCost := slices.ContainsFunc(axes, func(a Axis) bool { return a.Cost })
	w := Sweep{axes, make([]Sample, size)}
	return w, s.inParallel(ctx, counting(progress, "solves", 0, size), size, func(i int) error {
		sample := &w.Samples[i]
		sample.Values = make(exact.Vector, len(axes))
		for k, a := range slices.Backward(axes) {
			i, sample.Values[k] = i/len(a.Values), a.Values[i%len(a.Values)]
		}
		p, err := s.problemAt(ctx, axes, sample)
		if err != nil {
			return fmt.Errorf("with %s: %w", setting(axes, sample.Values), err)
		}
		sample.Solved, sample.Fractional = isSolvedSomewhere && standing.Equal(sample.Values), fractionalEquality(p)
		if sample.bounded = !variesCost && differsOnlyInRHS(s.Problem, p); sample.bounded {
			return s.sampleRHS(ctx, p.RHS(), sample)
		}
		return s.sampleAfresh(ctx, p, sample)
	})
}

func setting(axes []Axis, values exact.Vector) string {
	var parts []string
	for k, a := range axes {
		parts = append(parts, a.Name+" = "+values[k].String())
	}
	return strings.Join(parts, ", ")
}

// problemAt returns the problem at one setting. The data changes first, and rows and costs move in what that gives.
func (s *Study) problemAt(ctx context.Context, axes []Axis, sample *Sample) (*ip.Problem, error) {
	values := sample.Values
	var source *formulation.Formulation
	var changes []formulation.Change
	for k, a := range axes {
		if a.Data != nil {
			source, changes = a.Data, append(changes, formulation.Change{Name: a.Subject, Value: values[k], Scales: a.Scales})
		}
	}
	p := s.Problem
	if source != nil {
		changed, err := source.Changed(ctx, changes...)
		if err != nil {
			return nil, err
		}
		p, sample.Warnings = changed.Problem, changed.Warnings
	}
	for k, a := range slices.Backward(axes) {
		if a.Data != nil {
			continue
		}
		if source != nil {
			var err error
			if a.Indexes, err = a.indexesIn(p, s.Problem); err != nil {
				return nil, err
			}
		}
		p = a.Set(p, values[k])
	}
	return p, nil
}

// indexesIn finds the axis in a problem that was formulated from other data than the solved one.
func (a Axis) indexesIn(p, solved *ip.Problem) ([]int, error) {
	if !a.Cost {
		return formulation.RowsAgain(p, solved, a.Subject)
	}
	return formulation.Variables(p, a.Subject)
}

func differsOnlyInRHS(p, q *ip.Problem) bool {
	sameTerm := func(a, b ip.Term) bool { return a.Variable == b.Variable && a.Coefficient.Equal(b.Coefficient) }
	return p.Sense == q.Sense && p.Constant.Equal(q.Constant) &&
		slices.EqualFunc(p.Variables, q.Variables, func(a, b ip.Variable) bool {
			return a.Name == b.Name && a.Continuous == b.Continuous && a.Cost.Equal(b.Cost) && a.Lower.Equal(b.Lower) && a.Upper.Equal(b.Upper)
		}) &&
		slices.EqualFunc(p.Rows, q.Rows, func(a, b ip.Row) bool {
			return a.Name == b.Name && a.Relation == b.Relation && a.Width.Equal(b.Width) && slices.EqualFunc(a.Terms, b.Terms, sameTerm)
		})
}

// fractionalEquality names a row that no integers can meet, or returns "".
func fractionalEquality(p *ip.Problem) string {
	isFractional := func(term ip.Term) bool { return p.Variables[term.Variable].Continuous || !term.Coefficient.IsInt() }
	for _, row := range p.Rows {
		if row.Relation == ip.Equal && !row.RHS.IsInt() && !slices.ContainsFunc(row.Terms, isFractional) {
			return row.Name
		}
	}
	return ""
}

func (s *Study) sampleAfresh(ctx context.Context, p *ip.Problem, sample *Sample) error {
	r, err := s.SolveChanged(ctx, p)
	if err != nil {
		return err
	}
	lp, err := s.relax(ctx, func(ctx context.Context) (dual.Relaxation, error) { return dual.Relax(ctx, p) })
	sample.Outcome, sample.LP, sample.Bound = s.outcomeIn(p, r), lp.Objective, Infeasible(p).Neg()
	return err
}

// outcomeIn is outcome for a problem whose variables need not be the solved one's.
func (s *Study) outcomeIn(p *ip.Problem, r *dual.Result) Outcome {
	if len(p.Variables) == len(s.Problem.Variables) {
		return s.outcome(r)
	}
	return (&Study{Base: &dual.Result{X: r.X}}).outcome(r)
}

func (s *Study) sampleRHS(ctx context.Context, rhs exact.Vector, sample *Sample) error {
	analysis, err := s.Analysis(ctx)
	if err != nil {
		return err
	}
	r, err := s.SolveAt(ctx, rhs)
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
