package solveview

import (
	"slices"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/problems"
	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/internal/study"
)

// Prices returns a line for each priced row.
func (v View) Prices(found []study.Finding[study.Price]) view.Table {
	t := v.Table("row", "left side", "right side", "LP price", "one less", "one more", "bound, one less", "bound, one more")
	t.Note = "One less and one more are the exact changes in the optimum when the right side moves by 1. " +
		"Their bounds come from the dual function, with no search."
	t.WhatMatters = "rows that have a price"
	for _, f := range found {
		row, price := v.Problem.Rows[f.Index], f.Value
		t.Add(slices.Concat(
			[]string{row.Name, row.Activity(v.Base.X).String(), row.RHS.String()},
			unlessStopped(f.Reason, price.LP.String(), v.value(price.Less), v.value(price.More), v.value(price.LessBound), v.value(price.MoreBound)),
		)...)
		if f.Reason != "" || !price.Less.IsZero() || !price.More.IsZero() {
			t.Keep()
		}
	}
	return t
}

// value returns an objective, or a change in one, with a word in place of the infinity that means infeasible.
func (v View) value(x exact.Rat) string {
	if x.Equal(problems.Worst(v.Problem)) {
		return string(dual.Infeasible)
	}
	return x.String()
}

// unlessStopped returns the cells, or in place of each the limit that spoiled them.
func unlessStopped(reason dual.Reason, cells ...string) []string {
	if reason != "" {
		return slices.Repeat([]string{string(reason)}, len(cells))
	}
	return cells
}

// CostRanges returns a line for each ranged variable.
func (v View) CostRanges(found []study.Finding[study.Range]) view.Table {
	t := v.Table("variable", "value", "cost", "lowest cost", "highest cost")
	t.Note = "The point stays optimal while any one cost stays in its range, ends included."
	t.WhatMatters = "variables in use"
	for _, f := range found {
		variable, x := v.Problem.Variables[f.Index], v.Base.X[f.Index]
		cells := []string{variable.Name, x.String(), variable.Cost.String()}
		t.Add(append(cells, unlessStopped(f.Reason, f.Value.Lower.String(), f.Value.Upper.String())...)...)
		if !x.IsZero() {
			t.Keep()
		}
	}
	return t
}
