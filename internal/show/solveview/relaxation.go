package solveview

import (
	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/internal/excerpt"
	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/internal/study"
)

// Relaxation shows the answer to the LP relaxation.
func (v View) Relaxation(lp dual.Relaxation) view.Doc {
	facts := view.Facts{{Label: "LP relaxation", Value: string(study.RelaxationStatus(v.Problem, lp))}}
	if lp.Objective.IsInf() {
		return view.Doc{facts}
	}
	var fractional []string
	for j, x := range lp.X {
		if variable := v.Problem.Variables[j]; !variable.Continuous && !x.IsInt() {
			fractional = append(fractional, variable.Name)
		}
	}
	const listed = 8
	fractions := excerpt.List(fractional, listed)
	if len(fractional) == 0 {
		fractions = "none, so this point solves the problem itself"
	}
	facts = append(facts, view.Fact{Label: "Objective", Value: v.Numbers().FormatWithExact(lp.Objective)}, view.Fact{Label: "Fractional", Value: fractions})
	if len(v.Problem.Rows) == 0 {
		return view.Doc{facts, v.Point(lp.X, nil)}
	}
	return view.Doc{facts, v.Point(lp.X, nil), v.RelaxationPrices(lp)}
}

// RelaxationPrices returns the table of the shadow prices of a relaxation that has an optimum.
func (v View) RelaxationPrices(lp dual.Relaxation) view.Table {
	t := v.Table("row", "left side", "right side", "LP price")
	t.WhatMatters = "rows that have a price"
	for i, row := range v.Problem.Rows {
		t.Add(row.Name, row.Activity(lp.X).String(), row.RHS.String(), lp.Prices[i].String())
		if !lp.Prices[i].IsZero() {
			t.Keep()
		}
	}
	return t
}
