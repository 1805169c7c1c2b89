package solveview

import (
	"slices"
	"strings"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/family"
	"example.com/burdetjohnson/internal/show/view"
)

// FamilyList shows a family's values with a line for each member, or for each that is not 0.
func (v View) FamilyList(f family.Values, withZeros bool) view.Table {
	t := v.Table()
	for k := range f.Labels[0] {
		t.Header, t.Words[k] = append(t.Header, f.Heading(k)), true
	}
	t.Header, t.WhatMatters = append(t.Header, f.Name), "members that are not 0"
	for i, value := range f.Values {
		if value.IsZero() && !withZeros {
			t.Note = "The members not listed are 0."
			continue
		}
		t.Add(append(slices.Clone(f.Labels[i]), value.String())...)
		if !value.IsZero() {
			t.Keep()
		}
	}
	return t
}

// FamilyGrid shows a family by the labels in two places. With two labels a cell holds a
// value. With more it names the members that are not 0 by their other labels, with any value but 1.
func (v View) FamilyGrid(f family.Values, down, across int) view.Table {
	rows, columns, isMatrix := f.Axis(down), f.Axis(across), len(f.Labels[0]) == 2
	t := v.Table(append([]string{f.Name}, columns...)...)
	if f.IsNamed(down) || f.IsNamed(across) {
		t.Title, t.Header[0] = f.Name+": "+f.Heading(down)+" by "+f.Heading(across), f.Heading(down)
	}
	t.WhatMatters, t.Matters = "rows that are not 0", map[int]bool{}
	for _, label := range rows {
		t.Add(append([]string{label}, make([]string, len(columns))...)...)
	}
	f.Grid(down, across, func(member, i, j int) {
		cell, value := &t.Rows[i][j+1], f.Values[member]
		if !value.IsZero() {
			t.Matters[i] = true
		}
		switch {
		case isMatrix:
			*cell = value.String()
		case !value.IsZero():
			t.Words[j+1] = true
			if *cell != "" {
				*cell += ", "
			}
			*cell += otherLabels(f.Labels[member], down, across)
			if !value.Equal(exact.Int(1)) {
				*cell += ": " + t.Numbers.Format(value)
			}
		}
	})
	return t
}

func otherLabels(labels []string, down, across int) string {
	var others []string
	for k, label := range labels {
		if k != down && k != across {
			others = append(others, label)
		}
	}
	return strings.Join(others, " ")
}

// Family shows a family in the shape that is easiest to read: a grid that would
// be too wide is turned, and failing that only what is not 0 is listed. With
// three labels it takes a grid only if each cell has at most one thing to say.
func (v View) Family(f family.Values) view.Table {
	const widest = 20
	switch labels := len(f.Labels[0]); {
	case labels == 1:
		return v.FamilyList(f, len(f.Values) <= widest)
	case labels > 3 || labels == 3 && !isOneACell(f):
	case len(f.Axis(1)) <= widest:
		return v.FamilyGrid(f, 0, 1)
	case len(f.Axis(0)) <= widest:
		return v.FamilyGrid(f, 1, 0)
	}
	return v.FamilyList(f, false)
}

// isOneACell reports whether the family chooses at most one third label for each pair of the first two, as a roster does.
func isOneACell(f family.Values) bool {
	chosen := map[[2]string]bool{}
	for i, labels := range f.Labels {
		if value, cell := f.Values[i], [2]string(labels); !value.IsZero() {
			if chosen[cell] || !value.Equal(exact.Int(1)) {
				return false
			}
			chosen[cell] = true
		}
	}
	return len(chosen) > 1
}
