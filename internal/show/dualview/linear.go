// Package dualview words and draws the duals that come before the subadditive one:
// an LP's proofs and simplex tableaux, the Lagrangian dual, and the ladder of bounds.
package dualview

import (
	"fmt"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/internal/teaching/linear"
	"example.com/burdetjohnson/internal/teaching/polyhedron"
)

// listed is how many items a sentence holds.
const listed = 12

// termsOf returns k times a sum.
func termsOf(p *ip.Problem, sum []ip.Term, k exact.Rat) []view.Term {
	terms := make([]view.Term, len(sum))
	for n, term := range sum {
		terms[n] = view.Term{Coefficient: term.Coefficient.Mul(k), Name: p.Variables[term.Variable].Name}
	}
	return terms
}

// times returns k times a row as plain text.
func times(p *ip.Problem, row ip.Row, k exact.Rat) string {
	side := map[ip.Relation]int{ip.AtMost: -1, ip.AtLeast: 1}[row.Relation] * k.Sign()
	return fmt.Sprintf("%s %s %v", view.Sum(termsOf(p, row.Terms, k)), []string{"≤", "=", "≥"}[side+1], row.RHS.Mul(k))
}

func rowText(p *ip.Problem, row ip.Row) string { return times(p, row, exact.Int(1)) }

func source(s linear.Side) string {
	if s.IsBound {
		return "a bound"
	}
	return s.Name
}

// atBest returns "at least" when minimising, and otherwise "at most".
func atBest(p *ip.Problem) string {
	return map[ip.Sense]string{ip.Minimize: "at least", ip.Maximize: "at most"}[p.Sense]
}

// Why returns the sum of rows that proves an LP's optimum or its infeasibility, or the ray of an unbounded one.
func Why(f *linear.Proof) view.Table {
	if f.Status == dual.Unbounded {
		return ray(f)
	}
	p, sum := f.Problem, f.Sum()
	t := view.Table{Header: []string{"from", "take", "times", "to get"}, Words: map[int]bool{0: true}}
	for k, s := range f.Sides {
		if u := f.Multipliers[k]; !u.IsZero() {
			t.Add(source(s), rowText(p, s.Row), u.String(), times(p, s.Row, u))
		}
	}
	t.Add("the sum", "", "", rowText(p, sum))
	t.Mark()
	if f.Status == dual.Infeasible {
		t.Title, t.Note = "Why the LP is infeasible", "Every feasible point would obey the sum, which is false. So there is none."
		return t
	}
	left := "The left side is the objective"
	if !p.Constant.IsZero() {
		left += fmt.Sprintf(" without its constant %v", p.Constant)
	}
	t.Title = "Why the LP can do no better"
	t.Note = fmt.Sprintf("%s. So the objective is %s %v at every feasible point, and the LP's optimum reaches that.", left, atBest(p), p.Objective(f.X))
	return t
}

func ray(f *linear.Proof) view.Table {
	p := f.Problem
	t := view.Table{Title: "Why the LP is unbounded", Header: []string{"variable", "start at", "each step adds"}, Words: map[int]bool{0: true}, WhatMatters: "variables that move"}
	for _, j := range polyhedron.Order(p) {
		if t.Add(p.Variables[j].Name, f.X[j].String(), f.Ray[j].String()); !f.Ray[j].IsZero() {
			t.Keep()
		}
	}
	t.Note = fmt.Sprintf("The point stays feasible however many steps it takes, and each changes the objective by %v. So no sum of rows bounds it, and the dual is infeasible.", p.Costs().Dot(f.Ray))
	return t
}

// Slackness sets the slack of each inequality at an optimum beside its partner in the dual.
func Slackness(f *linear.Proof) view.Table {
	t := view.Table{
		Title: "Complementary slackness", Header: []string{"from", "in the LP", "its slack", "its partner in the dual", "value"},
		Words: map[int]bool{0: true}, WhatMatters: "pairs whose partner is not 0",
		Note: "In each line the slack or its partner is 0. Feasible points of the LP and of its dual are both optimal exactly when that holds.",
	}
	degenerate := false
	for k, s := range f.Sides {
		slack, partner, value := s.Activity(f.X).Sub(s.RHS).Abs(), s.Dual, f.Multipliers[k]
		if partner == "" {
			partner, value = "the slack of its row "+s.Name, value.Abs()
		}
		if t.Add(source(s), rowText(f.Problem, s.Row), slack.String(), partner, value.String()); !value.IsZero() {
			t.Keep()
		}
		degenerate = degenerate || slack.IsZero() && value.IsZero() && s.Relation != ip.Equal
	}
	if degenerate {
		t.Note += " Where both are 0, the LP or its dual may have other optima."
	}
	return t
}
