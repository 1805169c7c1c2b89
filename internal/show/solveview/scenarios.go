package solveview

import (
	"slices"
	"strconv"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/problems"
	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/internal/study"
	"example.com/burdetjohnson/internal/study/formulation"
)

// A ScenarioTable takes answers one at a time, and keeps only their cells.
type ScenarioTable struct {
	view    View
	table   view.Table
	changed []int                // the rows that have a column
	data    []formulation.Change // the first of each column of data
	bounded bool                 // some scenario has a bound

	least, greatest extreme
}

type extreme struct {
	row       int
	objective exact.Rat
}

// WhatIf starts a table with a column for each part of the data and each row that some scenario changes.
func (v View) WhatIf(scenarios []study.Scenario) *ScenarioTable {
	t := &ScenarioTable{view: v, table: v.Table("scenario"), least: extreme{0, exact.Inf(1)}, greatest: extreme{0, exact.Inf(-1)}}
	given := t.addDataColumns(scenarios)
	for i, row := range v.Problem.Rows {
		changes := func(s study.Scenario) bool {
			return !s.RHS[i].Equal(row.RHS) || s.Data != nil && slices.Contains(s.Rows, i)
		}
		if slices.ContainsFunc(scenarios, changes) {
			heading := row.Name
			if slices.Contains(t.table.Header[:1+len(t.data)], heading) && t.data != nil {
				heading = "row " + heading
			}
			t.changed, t.table.Header = append(t.changed, i), append(t.table.Header, heading)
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

// addDataColumns returns the numbers in them.
func (t *ScenarioTable) addDataColumns(scenarios []study.Scenario) (given exact.Vector) {
	for _, s := range scenarios {
		for _, c := range s.Data {
			given = append(given, c.Value)
			if slices.ContainsFunc(t.data, c.IsLike) {
				continue
			}
			heading := c.Name
			if c.Scales {
				heading = "factor on " + heading
			}
			t.data, t.table.Header = append(t.data, c), append(t.table.Header, heading)
		}
	}
	return given
}

// Add appends an answer's row.
func (t *ScenarioTable) Add(a study.Answer) {
	row := len(t.table.Rows)
	cells := []string{a.Name}
	if a.Name == "" {
		cells[0] = strconv.Itoa(row + 1)
	}
	cells = append(cells, t.given(a.Scenario)...)
	bound := ""
	if a.Bounded {
		bound, t.bounded = a.Bound.String(), true
	}
	t.table.Add(append(cells, string(a.Status), finite(a.Objective), bound, t.view.difference(a.Objective), t.changes(a))...)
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

// given returns the cells of what a scenario was given. Beside a change of data,
// which may reach anything, those that it was not given are empty.
func (t *ScenarioTable) given(s study.Scenario) []string {
	var cells []string
	for _, column := range t.data {
		if at := slices.IndexFunc(s.Data, column.IsLike); at >= 0 {
			cells = append(cells, s.Data[at].Value.String())
		} else {
			cells = append(cells, "")
		}
	}
	for _, i := range t.changed {
		if s.Data == nil || slices.Contains(s.Rows, i) {
			cells = append(cells, s.RHS[i].String())
		} else {
			cells = append(cells, "")
		}
	}
	return cells
}

// changes tells a plan from the solved one. A variable that only one of the two has counts as 0 in the other.
func (t *ScenarioTable) changes(a study.Answer) string {
	v, from, to := t.view, t.view.Base.X, a.Plan.Point()
	if a.Names != v.Problem && to != nil {
		all := &ip.Problem{Variables: slices.Clone(a.Names.Variables)}
		old := v.Problem.Named(from)
		for _, variable := range v.Problem.Variables {
			if _, used := old[variable.Name]; used && a.Names.VariableIndex(variable.Name) < 0 {
				all.Variables, to = append(all.Variables, variable), append(to, exact.Rat{})
			}
		}
		v.Problem, from = all, problems.PointOf(all, old)
	}
	return v.describe(from, to, t.table.Numbers)
}

// Table returns the finished table.
func (t *ScenarioTable) Table() view.Table {
	if !t.bounded {
		at := len(t.table.Header) - len([]string{"bound", "change", "plan"})
		t.table.Header, t.table.Note = slices.Delete(t.table.Header, at, at+1), ""
		for k, row := range t.table.Rows {
			t.table.Rows[k] = slices.Delete(row, at, at+1)
		}
	}
	if t.table.Matters == nil {
		t.table.Matters = map[int]bool{}
	}
	t.table.Matters[t.least.row], t.table.Matters[t.greatest.row] = true, true
	return t.table
}
