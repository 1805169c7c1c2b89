package solveview

import (
	"slices"
	"strings"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/internal/study"
)

// Sweep returns a row for each sample, with its optimum and the bounds on it.
func (v View) Sweep(w study.Sweep) view.Table {
	t := view.Table{ExactHint: v.ExactHint, WhatMatters: "rows at which the optimum changes"}
	var given exact.Vector
	for _, axis := range w.Axes {
		t.Header, given = append(t.Header, axis.Name), append(given, axis.Values...)
	}
	t.Header, t.Numbers = append(t.Header, "status", "objective", "LP bound"), v.Numbers(given...)
	if w.HasDualFunction() {
		t.Header = append(t.Header, "dual function")
	}
	for k, s := range w.Samples {
		var cells []string
		for _, value := range s.Values {
			cells = append(cells, value.String())
		}
		t.Add(append(cells, string(s.Status), finite(s.Objective), s.LP.String(), s.Bound.String())[:len(t.Header)]...)
		if s.Solved {
			t.Mark()
			t.Note = "The marked row is the solved problem."
		}
		if k == 0 || s.Status != w.Samples[k-1].Status || !s.Objective.Equal(w.Samples[k-1].Objective) {
			t.Keep()
		}
	}
	if row := fractionalEquality(w); row != "" {
		t.Note = strings.TrimSpace(t.Note + " Some values are infeasible because " + row + " is an equality of integers, which cannot meet the fraction asked of it.")
	}
	// Where the optimum changes at most rows, the two ends say more than the first few changes.
	if 2*len(t.Matters) > len(t.Rows) {
		t.Matters = nil
	}
	return t
}

// fractionalEquality names a row that a factor or a change of data makes infeasible by itself, or returns "".
func fractionalEquality(w study.Sweep) string {
	at := slices.IndexFunc(w.Samples, func(s study.Sample) bool { return s.Fractional != "" })
	if at < 0 || !slices.ContainsFunc(w.Axes, func(a study.Axis) bool { return a.Data != nil || a.Scales && !a.Cost }) {
		return ""
	}
	return w.Samples[at].Fractional
}
