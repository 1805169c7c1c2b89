// Package mip is a short way to write a small mixed-integer program, in blocks
// of variables and sums, and to have package tree solve it with no proof.
package mip

import (
	"context"
	"errors"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/engine/tree"
	"example.com/burdetjohnson/internal/engine/tree/model"
	"example.com/burdetjohnson/internal/engine/tuning"
	"example.com/burdetjohnson/internal/engine/work"
)

// ErrUnbounded reports a model whose objective has no least value.
var ErrUnbounded = errors.New("the objective is unbounded")

// A Model is a set of variables and linear constraints. The zero value is empty.
type Model struct {
	Spent int64 // the work of its solves so far

	lower, upper exact.Vector
	integer      []bool
	rows         []row
}

type row struct {
	sum          Sum
	lower, upper exact.Rat
}

// A Block is a vector of variables, given by their indexes.
type Block []int

// A Sum is a linear form in the variables. Sums add by concatenation.
type Sum []term

type term struct {
	variable    int
	coefficient exact.Rat
}

// Times returns the inner product of the block with the coefficients.
func (b Block) Times(coefficients ...exact.Rat) Sum {
	sum := make(Sum, len(b))
	for j, variable := range b {
		sum[j] = term{variable, coefficients[j]}
	}
	return sum
}

// Total returns the sum of the block's variables.
func (b Block) Total() Sum { return b.Times(slices.Repeat(exact.Ints(1), len(b))...) }

// Minus returns s − t.
func (s Sum) Minus(t Sum) Sum {
	difference := slices.Concat(s, t)
	for k := len(s); k < len(difference); k++ {
		difference[k].coefficient = difference[k].coefficient.Neg()
	}
	return difference
}

func (s Sum) dense(n int) exact.Vector {
	v := make(exact.Vector, n)
	for _, t := range s {
		v[t.variable] = v[t.variable].Add(t.coefficient)
	}
	return v
}

// Add adds a variable for each pair of bounds.
func (m *Model) Add(integer bool, lower, upper exact.Vector) Block {
	block := make(Block, len(lower))
	for j := range block {
		block[j] = len(m.lower) + j
	}
	if integer {
		lower, upper = lower.Map(exact.Rat.Ceil), upper.Map(exact.Rat.Floor)
	}
	m.lower, m.upper = append(m.lower, lower...), append(m.upper, upper...)
	m.integer = append(m.integer, slices.Repeat([]bool{integer}, len(block))...)
	return block
}

// Between requires lower ≤ sum ≤ upper.
func (m *Model) Between(lower exact.Rat, sum Sum, upper exact.Rat) {
	sum = slices.DeleteFunc(slices.Clone(sum), func(t term) bool { return t.coefficient.IsZero() })
	if len(sum) == 1 && sum[0].coefficient.Equal(exact.Int(1)) { // a bound is cheaper than a row
		j := sum[0].variable
		m.lower[j], m.upper[j] = exact.Max(m.lower[j], lower), exact.Min(m.upper[j], upper)
		return
	}
	m.rows = append(m.rows, row{sum, lower, upper})
}

// AtLeast requires sum ≥ lower.
func (m *Model) AtLeast(sum Sum, lower exact.Rat) { m.Between(lower, sum, exact.Inf(1)) }

// AtMost requires sum ≤ upper.
func (m *Model) AtMost(sum Sum, upper exact.Rat) { m.Between(exact.Inf(-1), sum, upper) }

// Congruent requires sum ≡ residue (mod 1).
func (m *Model) Congruent(sum Sum, residue exact.Rat) {
	whole := m.Add(true, exact.Vector{exact.Inf(-1)}, exact.Vector{exact.Inf(1)})
	m.Between(residue, sum.Minus(whole.Total()), residue)
}

// A Solution is an optimal point and its value. An infeasible model has the
// value +∞ and no point.
type Solution struct {
	Value exact.Rat
	point exact.Vector
}

// Of returns the values of a block, or nil if the model is infeasible or the search was cut short.
func (s Solution) Of(b Block) exact.Vector {
	if s.Value.IsInf() || s.point == nil {
		return nil
	}
	return s.point.Pick(b)
}

// Minimize returns the least value of the objective, and a point that has it.
func (m *Model) Minimize(ctx context.Context, objective Sum) (Solution, error) {
	return m.Beat(ctx, objective, exact.Inf(1))
}

// Beat is [Model.Minimize] over the points whose objective is below a cutoff.
func (m *Model) Beat(ctx context.Context, objective Sum, cutoff exact.Rat) (Solution, error) {
	if step := m.step(objective); !step.IsZero() {
		cutoff = cutoff.Div(step).Ceil().Mul(step)
	}
	budget := work.Until(ctx)
	solver, err := tree.New(budget, m.problem(objective), tree.Settings{OneCore: true, LatticeHandicap: tuning.SmallModelHandicap})
	if err == nil {
		solver.Beat(cutoff)
		err = solver.Run(work.Unlimited)
	}
	m.Spent += budget.Spent()
	if err != nil {
		return Solution{}, err
	}
	result := solver.Result()
	if result.Ray != nil {
		return Solution{}, ErrUnbounded
	}
	if result.X == nil {
		return Solution{Value: exact.Inf(1)}, nil
	}
	return Solution{result.Bound, result.X}, nil
}

// step returns a number of which every value of the sum is a multiple, or 0 if there is none.
func (m *Model) step(sum Sum) (step exact.Rat) {
	for _, t := range sum {
		if !m.integer[t.variable] && !t.coefficient.IsZero() {
			return exact.Rat{}
		}
		step = exact.GCD(step, t.coefficient)
	}
	return step
}

// problem returns the model without names.
func (m *Model) problem(objective Sum) *ip.Problem {
	n, p := len(m.lower), &ip.Problem{}
	for j, cost := range objective.dense(n) {
		p.Variables = append(p.Variables, ip.Variable{Cost: cost, Lower: m.lower[j], Upper: m.upper[j], Continuous: !m.integer[j]})
	}
	for _, r := range m.rows {
		terms := model.TermsOf(r.sum.dense(n), 0)
		add := func(relation ip.Relation, rhs exact.Rat) {
			if !rhs.IsInf() {
				p.Rows = append(p.Rows, ip.Row{Terms: terms, Relation: relation, RHS: rhs})
			}
		}
		if r.lower.Equal(r.upper) {
			add(ip.Equal, r.lower)
		} else {
			add(ip.AtLeast, r.lower)
			add(ip.AtMost, r.upper)
		}
	}
	return p
}
