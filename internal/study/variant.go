package study

import (
	"fmt"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/problems"
	"example.com/burdetjohnson/internal/prooftree"
)

// The functions here derive the problems that a study solves.

// seeking returns a variant of p with another objective.
func seeking(p *ip.Problem, sense ip.Sense, objective []ip.Term) *ip.Problem {
	q := problems.Variant(p)
	q.Sense, q.Constant = sense, exact.Rat{}
	for j := range q.Variables {
		q.Variables[j].Cost = exact.Rat{}
	}
	for _, term := range objective {
		q.Variables[term.Variable].Cost = term.Coefficient
	}
	return q
}

// addRow adds a row to a variant, under a name that no other row has.
func addRow(p *ip.Problem, terms []ip.Term, relation ip.Relation, rhs exact.Rat) {
	name := fmt.Sprint("added", len(p.Rows))
	for p.RowIndex(name) >= 0 {
		name += "_"
	}
	p.Rows = append(p.Rows, ip.Row{Name: name, Terms: terms, Relation: relation, RHS: rhs})
}

// addContinuous adds a variable to a variant, under a name that no other has, and returns its index.
func addContinuous(p *ip.Problem, lower, upper exact.Rat) int {
	name := fmt.Sprint("added", len(p.Variables))
	for p.VariableIndex(name) >= 0 {
		name += "_"
	}
	p.Variables = append(p.Variables, ip.Variable{Name: name, Lower: lower, Upper: upper, Continuous: true})
	return len(p.Variables) - 1
}

func only(variable int) []ip.Term { return []ip.Term{{Variable: variable, Coefficient: exact.Int(1)}} }

// noWorseThan returns the row, terms ≤ most, which says that a point of p is as good as an objective.
func noWorseThan(p *ip.Problem, objective exact.Rat) (terms []ip.Term, most exact.Rat) {
	sign := p.Sense.Sign()
	return prooftree.Nonzero(p.Costs().Scale(sign)), objective.Sub(p.Constant).Mul(sign)
}
