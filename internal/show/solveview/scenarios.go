package solveview

import (
	"slices"
	"strconv"
	"strings"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/internal/study"
)

// A ScenarioTable takes answers one at a time, and keeps only their cells.
type ScenarioTable struct {
	view    View
	table   view.Table
	changed []int // the rows that have a column

	least, greatest extreme
}

type extreme struct {
	row       int
	objective exact.Rat
}

// Scenarios starts a table with a column for each row that some scenario changes.
func (v View) Scenarios(scenarios []ip.Scenario) *ScenarioTable {
	t := &ScenarioTable{view: v, table: v.Table("scenario"), least: extreme{0, exact.Inf(1)}, greatest: extreme{0, exact.Inf(-1)}}
	var given exact.Vector
	for i, row := range v.Problem.Rows {
		if slices.ContainsFunc(scenarios, func(s ip.Scenario) bool { return !s.RHS[i].Equal(row.RHS) }) {
			t.changed, t.table.Header = append(t.changed, i), append(t.table.Header, row.Name)
			for _, s := range scenarios {
				given = append(given, s.RHS[i])
			}
		}
	}
	t.table.Header = append(t.table.Header, "status", "objective", "bound", "change", v.planHeading())
	t.table.Numbers, t.table.Remarks, t.table.EndsInLists = v.Numbers(given...), 2, true
	t.table.Note = "The bound is what the solved problem's dual function proves with no search."
	t.table.WhatMatters = "scenarios that are best, worst or without an optimum"
	return t
}

// Add appends an answer's row.
func (t *ScenarioTable) Add(a study.Answer) {
	row := len(t.table.Rows)
	cells := []string{a.Name}
	if a.Name == "" {
		cells[0] = strconv.Itoa(row + 1)
	}
	for _, i := range t.changed {
		cells = append(cells, a.RHS[i].String())
	}
	t.table.Add(append(cells, string(a.Status), finite(a.Objective), a.Bound.String(),
		t.view.difference(a.Objective), t.view.describe(t.view.Base.X, a.Plan.Point(), t.table.Numbers))...)
	if a.Status != dual.Optimal {
		t.table.Keep()
		return
	}
	if a.Objective.Less(t.least.objective) {
		t.least = extreme{row, a.Objective}
	}
	if t.greatest.objective.Less(a.Objective) {
		t.greatest = extreme{row, a.Objective}
	}
}

// Table returns the finished table.
func (t *ScenarioTable) Table() view.Table {
	if t.table.Matters == nil {
		t.table.Matters = map[int]bool{}
	}
	t.table.Matters[t.least.row], t.table.Matters[t.greatest.row] = true, true
	return t.table
}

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
