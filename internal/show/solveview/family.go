package solveview

import (
	"slices"
	"strconv"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/family"
	"example.com/burdetjohnson/internal/show/view"
)

// FamilyList shows a family's values with a line for each member, or for each that is not 0.
func (v View) FamilyList(f family.Values, withZeros bool) view.Table {
	t := v.Table()
	for k := range f.Labels[0] {
		t.Header, t.Words[k] = append(t.Header, "label "+strconv.Itoa(k+1)), true
	}
	if len(t.Header) == 1 {
		t.Header[0] = "label"
	}
	t.Header, t.WhatMatters = append(t.Header, f.Name), "members that are not 0"
	for i, value := range f.Values {
		if value.IsZero() && !withZeros {
			t.Note = "The members not listed are 0."
			continue
		}
		if t.Add(append(slices.Clone(f.Labels[i]), value.String())...); !value.IsZero() {
			t.Keep()
		}
	}
	return t
}

// FamilyTable shows a family with two labels as a matrix, and any other as a list.
func (v View) FamilyTable(f family.Values) view.Table {
	if len(f.Labels[0]) != 2 {
		return v.FamilyList(f, true)
	}
	rows, columns, members := f.Grid()
	t := v.Table(append([]string{f.Name}, columns...)...)
	t.WhatMatters = "rows that are not 0"
	for i, label := range rows {
		cells, sum := []string{label}, exact.Rat{}
		for _, member := range members[i] {
			if cells = append(cells, ""); member >= 0 {
				cells[len(cells)-1], sum = f.Values[member].String(), sum.Add(f.Values[member].Abs())
			}
		}
		if t.Add(cells...); !sum.IsZero() {
			t.Keep()
		}
	}
	return t
}

// Family shows a family in the shape that is easiest to read: a matrix that
// would be too wide is turned, and failing that only what is not 0 is listed.
func (v View) Family(f family.Values) view.Table {
	const widest = 20
	switch len(f.Labels[0]) {
	case 1:
		return v.FamilyList(f, len(f.Values) <= widest)
	case 2:
		if len(f.Axis(1)) <= widest {
			return v.FamilyTable(f)
		}
		if len(f.Axis(0)) <= widest {
			return v.FamilyTable(f.Transposed())
		}
	}
	return v.FamilyList(f, false)
}
