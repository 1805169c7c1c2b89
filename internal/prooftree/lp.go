package prooftree

import (
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/bjkit/verify"
	"example.com/burdetjohnson/internal/engine/lp"
)

// relaxation returns the LP of p, with a free row for each form, on which a split can put limits.
func relaxation(p *ip.Problem, forms [][]ip.Term) lp.SparseProblem {
	relaxed := lp.Relaxation(p)
	for _, terms := range forms {
		relaxed.Rows = append(relaxed.Rows, lp.Row{Terms: terms, Lower: exact.Inf(-1), Upper: exact.Inf(1)})
	}
	return relaxed
}

// inSolver returns the number that an item has in that LP, where the problem's rows come before the forms.
func inSolver(p *ip.Problem, item int) int {
	if item >= len(p.Variables) {
		return item + len(p.Rows)
	}
	return item
}

// Multipliers writes an LP's dual solution, or else its Farkas ray, as a tree holds it.
// y has a number for each row and then each form, signed as package lp has them.
func Multipliers(p *ip.Problem, y exact.Vector, isBound bool) verify.Multipliers {
	weights := append(slices.Clone(y), exact.Rat{})
	for i, row := range p.Rows {
		weights[i] = y[i].Mul(Divisor(row.Terms))
	}
	if isBound {
		weights[len(y)] = Divisor(Nonzero(p.Costs()))
	}
	weights = weights.Scale(exact.Int(1).Div(Divisor(Nonzero(weights))))
	return verify.Multipliers{Objective: weights[len(y)], Rows: sumOf(Nonzero(weights[:len(p.Rows)])), Forms: sumOf(Nonzero(weights[len(p.Rows):len(y)]))}
}

func sumOf(terms []ip.Term) (sum verify.Sum) {
	for _, t := range terms {
		sum.Index, sum.Weight = append(sum.Index, t.Variable), append(sum.Weight, t.Coefficient)
	}
	return sum
}
