package bjkit

import (
	"context"
	"fmt"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/show/cornerview"
	"example.com/burdetjohnson/internal/show/runview"
	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/internal/teaching/residues"
	"example.com/burdetjohnson/plots"
)

// A Group is Gomory's group of a corner form: the residues modulo 1 that the
// columns of G and g₀ generate. Each non-basic variable is a step in it, at its
// reduced cost. The cheapest walk from 0 to g₀ keeps the basic variables integer
// and ignores every bound, so its cost bounds the optimum.
type Group struct {
	result
	corner *Corner
	group  *residues.Group
}

// Group lists Gomory's group, which may have up to 4,096 elements.
func (c *Corner) Group() *Group {
	return compute(c.result, "listing the group", func(ctx context.Context, g *Group) (err error) {
		g.corner = c
		if c.form.Empty {
			return fmt.Errorf("the %s is infeasible, so there is no basis and no group", runview.Relaxation(c.form))
		}
		g.group, err = residues.New(ctx, c.form)
		return err
	})
}

// Distances returns the cost of the cheapest walk to each element, in the order of the table. It is +∞ where no walk leads.
func (g *Group) Distances() exact.Vector {
	g.must()
	return slices.Clone(g.group.Distances)
}

// Bound returns what the cheapest walk to g₀ proves, in the problem's own objective.
func (g *Group) Bound() exact.Rat {
	g.must()
	return g.corner.form.Objective(g.group.Distances[g.group.Target])
}

// Table returns a row for each element, with a cheapest walk to it.
func (g *Group) Table() *Table { return g.tableOf(g.table) }

func (g *Group) table() view.Table { return cornerview.Group(g.group, g.Bound()) }

// Plot draws the elements with their distances, an arrow for each step, and the
// cheapest walk to g₀. It takes up to [plots.MaxGroupSize] elements.
func (g *Group) Plot() *Figure {
	return g.figureOf(func() (plots.Picture, error) { return cornerview.GroupPicture(g.group) })
}

// String returns the table.
func (g *Group) String() string { return text(g) }

func (g *Group) view() view.Block { return g.table() }
