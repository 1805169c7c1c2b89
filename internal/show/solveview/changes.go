package solveview

import (
	"maps"
	"slices"
	"strings"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/show/view"
)

// changes lists how one point differs from another, or from 0 if that is nil.
// Decisions of yes or no come first, then other integers, as the rest follows from them.
func (v View) changes(from, to exact.Vector, numbers view.Numbers) []string {
	var groups [3][]string
	for j, x := range to {
		variable := v.Problem.Variables[j]
		switch kind := kindOf(variable); {
		case from == nil && !x.IsZero():
			groups[kind] = append(groups[kind], variable.Name+" = "+numbers.Format(x))
		case from != nil && !x.Equal(from[j]):
			groups[kind] = append(groups[kind], variable.Name+" "+numbers.Format(from[j])+" → "+numbers.Format(x))
		}
	}
	return slices.Concat(groups[:]...)
}

// Changes returns a line for each variable whose value is not that of an old plan,
// which leaves out its zeros. Integers come first, and variables that are gone last.
func (v View) Changes(old map[string]exact.Rat, x exact.Vector) view.Table {
	t, gone, integers := v.Table("variable", "before", "after"), maps.Clone(old), 0
	for _, continuous := range []bool{false, true} {
		for j, variable := range v.Problem.Variables {
			delete(gone, variable.Name)
			if variable.Continuous == continuous && !old[variable.Name].Equal(x[j]) {
				t.Add(variable.Name, old[variable.Name].String(), x[j].String())
			}
		}
		if !continuous {
			integers = len(t.Rows)
		}
	}
	t.Note = "Changed: " + view.Count(integers, "integer variable")
	if others := len(t.Rows) - integers; others > 0 {
		t.Note += " and " + view.Count(others, "continuous one")
	}
	t.Note += "."
	if len(gone) > 0 {
		t.Note += " No longer in the problem: " + view.Count(len(gone), "variable") + " that the old plan used."
	}
	for _, name := range slices.Sorted(maps.Keys(gone)) {
		t.Add(name, gone[name].String(), "")
	}
	return t
}

func kindOf(v ip.Variable) int {
	switch lower, upper := v.Bounds(); {
	case v.Continuous:
		return 2
	case lower.IsZero() && upper.Equal(exact.Int(1)):
		return 0
	}
	return 1
}

// describe returns the cell that tells a point by its changes from another. It is empty if there is no point.
func (v View) describe(from, to exact.Vector, numbers view.Numbers) string {
	changes := v.changes(from, to, numbers)
	switch {
	case to == nil:
		return ""
	case len(changes) == 0 && from == nil:
		return "all 0"
	case len(changes) == 0:
		return "none"
	}
	return v.list(changes)
}

func (v View) list(items []string) string {
	if v.ShortLists {
		return view.ShortList(items)
	}
	return strings.Join(items, view.ListSeparator)
}

// planHeading heads a column that tells plans by their changes from the solved one, if there is one.
func (v View) planHeading() string {
	if v.Base.X == nil {
		return "plan"
	}
	return "changes in the plan"
}

// difference returns the cell that says how far an objective is from the solved one.
func (v View) difference(objective exact.Rat) string {
	if objective.IsInf() || v.Base.Objective.IsInf() {
		return ""
	}
	return objective.Sub(v.Base.Objective).String()
}
