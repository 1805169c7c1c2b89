package bjkit

import (
	"fmt"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/family"
	"example.com/burdetjohnson/internal/show/view"
)

// A Family is the values of variables such as ship[Leeds,c1], ship[Leeds,c2], …
// at a point. It shows as a list, or as a grid where that is easier to read.
type Family struct {
	result
	model  *ip.Problem
	values family.Values
}

// Family returns the values of a family of variables at the best point, which
// must exist. For a family of rows they are the left-hand sides. The names of
// other tools count too: ship(Leeds,c1), ship_Leeds_c1 and x12.
func (s *Solution) Family(name string) *Family {
	return derive(s.result, func(f *Family) error {
		if err := s.needPoint(); err != nil {
			return err
		}
		return f.gather(s.problem, s.study.Base.X, name)
	})
}

// Family is like [Solution.Family].
func (r *LPSolution) Family(name string) *Family {
	return derive(r.result, func(f *Family) error {
		if err := r.needOptimum(); err != nil {
			return err
		}
		return f.gather(r.problem, r.record.X, name)
	})
}

func (f *Family) gather(p *Problem, x exact.Vector, name string) error {
	if values, found := family.At(p.model, x, name); found {
		values.Sets = p.source.Sets(name)
		f.model, f.values = p.model, values
		return nil
	}
	names := slices.Concat(family.Names(p.model))
	if slices.Contains(names, name) {
		return fmt.Errorf("%q is a single name and no family: ask for its Value, or see the solution's Table", name)
	}
	_, err := indexOf("family", name, family.Summary(names))
	return err
}

// At returns the value of the member with these labels. Write a number as text, too.
func (f *Family) At(labels ...string) exact.Rat {
	f.must()
	x, err := f.values.Find(labels)
	must(err)
	return x
}

// Total returns the sum of the values.
func (f *Family) Total() (sum exact.Rat) {
	for _, x := range f.Vector() {
		sum = sum.Add(x)
	}
	return sum
}

// Vector returns the values in the order of [Family.List].
func (f *Family) Vector() exact.Vector {
	f.must()
	return slices.Clone(f.values.Values)
}

// Matrix returns the values of a family with two labels, laid out as in [Family.Table]:
// a row for each label of the first set and a column for each of the second, with 0 where there is no member.
func (f *Family) Matrix() exact.Matrix {
	f.must()
	matrix, err := f.values.Matrix()
	must(err)
	return matrix
}

// Table returns a family with two labels as a matrix, with a row for each first
// label, and any other as [Family.List] does. It can be [Data] for another model.
func (f *Family) Table() *Table {
	return derive(f.result, func(t *Table) error {
		if len(f.values.Labels[0]) != 2 {
			t.table = f.layout(f.model).FamilyList(f.values, true)
			return nil
		}
		return f.grid(t, 0, 1)
	})
}

// Grid returns a table with a row for each label of one set and a column for each of
// another, as in Grid("days", "shifts"). The names are headings of [Family.List], and
// by default its first two. With three labels, a cell names the members that are not 0 by the third.
func (f *Family) Grid(sets ...string) *Table {
	sets = slices.Clone(sets)
	return derive(f.result, func(t *Table) (err error) {
		var headings []string
		for place := range f.values.Labels[0] {
			headings = append(headings, f.values.Heading(place))
		}
		if len(headings) < 2 {
			return fmt.Errorf("a grid needs two labels or more, and the members of %s have one: take its List", f.values.Name)
		}
		places := []int{0, 1}
		if len(sets) > 0 && (len(sets) != 2 || sets[0] == sets[1]) {
			return fmt.Errorf("name one set for the rows and another for the columns, as in Grid(%q, %q)", headings[1], headings[0])
		}
		for k, name := range sets {
			if places[k], err = indexOf("set", name, headings); err != nil {
				return err
			}
		}
		return f.grid(t, places[0], places[1])
	})
}

func (f *Family) grid(t *Table, down, across int) error {
	err := f.values.CheckGrid(down, across)
	if err == nil {
		t.table = f.layout(f.model).FamilyGrid(f.values, down, across)
	}
	return err
}

// List returns a table with a line for each member: its labels, then its value.
func (f *Family) List() *Table {
	return f.tableOf(func() view.Table { return f.layout(f.model).FamilyList(f.values, true) })
}

// String returns the values as a list or a matrix. Of a long list it leaves out the zeros.
func (f *Family) String() string { return text(f) }

func (f *Family) view() view.Block { return f.layout(f.model).Family(f.values) }
