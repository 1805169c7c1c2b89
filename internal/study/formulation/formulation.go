// Package formulation remembers how a problem was made from a model over sets,
// so that it can be made again from other data. Cells, the command and the
// explorer in a browser share it.
package formulation

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/algebra"
	"example.com/burdetjohnson/internal/family"
)

// A Recipe is all that it takes to make a problem. It survives a trip through JSON.
type Recipe struct {
	Text  string
	Data  algebra.Data
	Edits []Edit `json:",omitempty"` // made to the problem since, in their order
}

// A Change gives a value to each number of a parameter, or multiplies each by it.
type Change = algebra.Change

// A Formulation is a recipe and its problem. It never changes, and is safe for
// concurrent use. Nil stands for a problem that was made in some other way.
type Formulation struct {
	Recipe
	Problem  *ip.Problem
	Warnings []ip.Warning

	expansion *algebra.Expansion // of the text and the data, before the edits
}

// ErrNoData is the error for a change to the data of a problem that has none.
var ErrNoData = errors.New("this problem has no data to change: it must come from a model over sets, " +
	"by Formulate or --as model, and have no cuts added, since a cut need not hold for other data")

// New follows a recipe.
func New(ctx context.Context, r Recipe) (*Formulation, error) {
	x, err := algebra.Expand(ctx, r.Text, r.Data)
	if err != nil {
		return nil, err
	}
	p, err := replay(x.Problem, r.Edits)
	if err != nil {
		return nil, err
	}
	return &Formulation{Recipe: r, Problem: p, Warnings: x.Warnings, expansion: x}, nil
}

// Supplied is [New] with some further numbers. One that the recipe has a name
// for already, such as a "let" or a cell of a table, is changed.
func Supplied(ctx context.Context, r Recipe, numbers ...Change) (*Formulation, error) {
	var changes []Change
	given := map[string]exact.Rat{}
	maps.Copy(given, r.Data.Numbers)
	for _, c := range numbers {
		switch has, err := r.Data.Has(r.Text, c.Name); {
		case err != nil:
			return nil, err
		case has:
			changes = append(changes, c)
		default:
			given[c.Name] = c.Value
		}
	}
	r.Data.Numbers = given
	f, err := New(ctx, r)
	if err == nil && changes != nil {
		f, err = f.Changed(ctx, changes...)
	}
	if err != nil {
		return nil, err
	}
	for _, c := range numbers {
		if warning := f.Unused(c.Name); warning != "" {
			f.Warnings = append(slices.Clip(f.Warnings), ip.Warning{Message: warning})
		}
	}
	return f, nil
}

// Parameter finds a part of the data by its name.
func (f *Formulation) Parameter(name string) (*algebra.Parameter, error) {
	if f == nil {
		return nil, ErrNoData
	}
	return f.expansion.Parameter(name)
}

// Numbers lists the parameters that are single numbers.
func (f *Formulation) Numbers() []string {
	if f == nil {
		return nil
	}
	return f.expansion.Numbers()
}

// Parameters lists the names that [Formulation.Parameter] takes, cells aside.
func (f *Formulation) Parameters() []string {
	if f == nil {
		return nil
	}
	return f.expansion.Parameters()
}

// Sets returns the sets that the subscripts of a family of variables or rows run through, or nil.
func (f *Formulation) Sets(name string) []family.Set {
	if f == nil {
		return nil
	}
	return f.expansion.Sets[name]
}

// Changed formulates the problem again after the changes. A table or a column changes before its rows and
// cells, so that a cell has the value that it is given. Otherwise they are made in their order.
func (f *Formulation) Changed(ctx context.Context, changes ...Change) (*Formulation, error) {
	if f == nil {
		return nil, ErrNoData
	}
	data := f.Data
	subscripts := func(c Change) int { return strings.Count(c.Name, "[") + strings.Count(c.Name, ",") }
	for _, c := range slices.SortedStableFunc(slices.Values(changes), func(a, b Change) int { return subscripts(a) - subscripts(b) }) {
		p, err := f.Parameter(c.Name)
		if err == nil {
			data, err = p.Changed(data, c)
		}
		if err != nil {
			return nil, err
		}
	}
	return f.From(ctx, data)
}

// From formulates the problem again from other data.
func (f *Formulation) From(ctx context.Context, data algebra.Data) (*Formulation, error) {
	g, err := New(ctx, Recipe{Text: f.Text, Data: data, Edits: f.Edits})
	if err != nil {
		return nil, err
	}
	if at := slices.IndexFunc(f.Edits, func(e Edit) bool { return e.hides(f.expansion.Problem, g.expansion.Problem) }); at >= 0 {
		g.Warnings = append(slices.Clip(g.Warnings), ip.Warning{
			Message: fmt.Sprintf("the earlier %v still holds, so the new data does not reach the numbers that it set", f.Edits[at]),
		})
	}
	return g, nil
}

// Unused returns a warning if the model never reads the named data, and otherwise "".
func (f *Formulation) Unused(name string) string {
	if p, err := f.Parameter(name); err == nil && p.IsUnused() {
		return fmt.Sprintf("the model does not use %s, so its value changes nothing", name)
	}
	return ""
}
