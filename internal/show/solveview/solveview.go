// Package solveview lays out the solver's answers and those of package study,
// for the command and for notebooks alike.
package solveview

import (
	"slices"
	"strings"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/internal/study"
)

// A View lays out answers about one problem.
type View struct {
	Problem *ip.Problem
	Base    *dual.Result // nil if the problem was not solved

	// Fractions says that the problem was typed in fractions, which its numbers
	// alone cannot tell: 1/2 is 0.5.
	Fractions bool
	ExactHint string // a sentence on where to find the exact value of a rounded one

	ShortLists bool // keep only the first few items of a list in a cell, even for a full table
}

// Numbers returns the way to show numbers: in decimals if most of the problem's
// own fractions are decimals, or most of those that a question gives.
func (v View) Numbers(given ...exact.Rat) view.Numbers {
	lead := 0
	count := func(values ...exact.Rat) {
		for _, x := range values {
			if x.IsInt() || x.IsInf() {
				continue
			}
			if _, ends := x.Big().FloatPrec(); ends {
				lead++
			} else {
				lead--
			}
		}
	}
	count(given...)
	count(v.Problem.Constant)
	for _, variable := range v.Problem.Variables {
		count(variable.Cost, variable.Lower, variable.Upper)
	}
	for _, row := range v.Problem.Rows {
		count(row.RHS, row.Width)
		for _, term := range row.Terms {
			count(term.Coefficient)
		}
	}
	if lead > 0 && !v.Fractions {
		return view.Decimals
	}
	return view.ShortFractions
}

// Table starts a table whose first column holds names.
func (v View) Table(header ...string) view.Table {
	return view.Table{Header: header, Numbers: v.Numbers(), Words: map[int]bool{0: true}, ExactHint: v.ExactHint}
}

// Status returns the base result's status, with the reason for a limit.
func (v View) Status() string { return study.Status(v.Base.Status, v.Base.Reason) }

// Solution shows the base result.
func (v View) Solution() view.Doc {
	if v.Base.X == nil {
		return view.Doc{v.facts()}
	}
	return view.Doc{v.facts(), v.Point(v.Base.X, v.Base.Ray)}
}

// Replanned shows the base result by its changes from an old plan.
func (v View) Replanned(old map[string]exact.Rat) view.Doc {
	if v.Base.X == nil || v.Base.Ray != nil {
		return v.Solution()
	}
	return view.Doc{v.facts(), v.Changes(old, v.Base.X)}
}

func (v View) facts() view.Facts {
	r, numbers := v.Base, v.Numbers()
	facts := view.Facts{{Label: "Status", Value: v.Status()}}
	if !r.Objective.IsInf() {
		facts = append(facts, view.Fact{Label: "Objective", Value: numbers.FormatWithExact(r.Objective)})
	}
	if r.Status == dual.Limit && !r.Bound.IsInf() {
		facts = append(facts, view.Fact{Label: "Proved bound", Value: numbers.FormatWithExact(r.Bound)})
	}
	if r.Reason == dual.GapReached && !r.Objective.IsZero() {
		hundredths := r.Objective.Sub(r.Bound).Div(r.Objective).Abs().Mul(exact.Int(10000)).Ceil()
		facts = append(facts, view.Fact{Label: "Gap", Value: "at most " + view.Decimals.Format(hundredths.Div(exact.Int(100))) + "%"})
	}
	if proof := v.proof(); proof != "" {
		facts = append(facts, view.Fact{Label: "Proof", Value: proof})
	}
	if effort := effortOf(r.Effort); effort != "" {
		facts = append(facts, view.Fact{Label: "Effort", Value: effort})
	}
	return facts
}

func effortOf(e dual.Effort) string {
	var parts []string
	add := func(n int, noun string) {
		if n > 0 {
			parts = append(parts, view.Count(n, noun))
		}
	}
	add(e.Nodes, "node")
	add(e.Generators, "generator")
	add(e.Pivots, "pivot")
	return strings.Join(parts, ", ")
}

func (v View) proof() string {
	r := v.Base
	switch {
	case r.Status == dual.Unbounded:
		return "a point and a ray"
	case r.Status == dual.Limit && r.Bound.IsInf():
		return ""
	case r.Status == dual.Optimal && !slices.ContainsFunc(v.Problem.Variables, func(x ip.Variable) bool { return !x.Continuous }):
		return "a solution of the LP dual"
	case r.Proof == dual.Tree:
		return "a branch-and-bound tree"
	}
	return functionProof(r.Problem().Sense)
}

// functionProof names the proof that JSON calls subadditive. The dual function
// of a maximisation is the negative of such a function.
func functionProof(sense ip.Sense) string {
	if sense == ip.Maximize {
		return "a superadditive function"
	}
	return "a subadditive function"
}

// Point returns the table of a point, and of its ray if that is not nil. A
// problem with many variables has its zeros left out.
func (v View) Point(x, ray exact.Vector) view.Table {
	const maxWithZeros = 12
	t := v.Table("variable", "value")
	t.WhatMatters = "variables in use"
	if ray != nil {
		t.Header = append(t.Header, "ray")
	}
	for j, value := range x {
		row, isZero := []string{v.Problem.Variables[j].Name, value.String()}, value.IsZero()
		if ray != nil {
			row, isZero = append(row, ray[j].String()), isZero && ray[j].IsZero()
		}
		if isZero && len(x) > maxWithZeros {
			t.Note = "The variables not listed are 0."
			continue
		}
		t.Add(row...)
		t.Keep()
	}
	return t
}

// finite returns a number's cell, which is empty for an infinity.
func finite(x exact.Rat) string {
	if x.IsInf() {
		return ""
	}
	return x.String()
}
