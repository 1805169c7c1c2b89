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
// at a point. It shows as a list, or with two labels as a matrix.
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
		return f.gather(s.problem.model, s.study.Base.X, name)
	})
}

// Family is like [Solution.Family].
func (r *LPSolution) Family(name string) *Family {
	return derive(r.result, func(f *Family) error {
		if err := r.needOptimum(); err != nil {
			return err
		}
		return f.gather(r.problem.model, r.record.X, name)
	})
}

func (f *Family) gather(model *ip.Problem, x exact.Vector, name string) error {
	var found bool
	f.model = model
	if f.values, found = family.At(model, x, name); found {
		return nil
	}
	names := slices.Concat(family.Names(model))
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

// Matrix returns the values of a family with two labels, laid out as in [Family.Table].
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
		err := f.values.CheckGrid()
		if err == nil {
			t.table = f.layout(f.model).FamilyTable(f.values)
		}
		return err
	})
}

// List returns a table with a line for each member: its labels, then its value.
func (f *Family) List() *Table {
	return f.tableOf(func() view.Table { return f.layout(f.model).FamilyList(f.values, true) })
}

// String returns the values as a list or a matrix. Of a long list it leaves out the zeros.
func (f *Family) String() string { return text(f) }

func (f *Family) view() view.Block { return f.layout(f.model).Family(f.values) }
