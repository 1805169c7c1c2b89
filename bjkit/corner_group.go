package bjkit

import (
	"context"
	"fmt"
	"slices"
	"strconv"

	"example.com/burdetjohnson/bjkit/exact"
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

func (g *Group) table() view.Table {
	t := view.Table{
		Header: []string{"element", "residue", "distance", "cheapest walk"},
		Note:   "The marked element is g₀. Its distance gives the bound " + g.Bound().String() + ".",
	}
	if g.Bound().IsInf() {
		t.Note = "The marked element is g₀. No walk reaches it, so the problem is infeasible."
	}
	for i, residue := range g.group.Elements {
		t.Add(strconv.Itoa(i), residue.String(), g.group.Distances[i].String(), g.walkText(i))
		if i == g.group.Target {
			t.Mark()
		}
	}
	return t
}

func (g *Group) walkText(element int) string {
	if g.group.Distances[element].IsInf() {
		return "none"
	}
	terms := mapped(g.group.Steps, func(s residues.Step) view.Term { return view.Term{Name: s.Name} })
	for _, j := range g.group.Path(element) {
		terms[j].Coefficient = terms[j].Coefficient.Add(exact.Int(1))
	}
	return view.Sum(terms)
}

// Plot draws the elements with their distances, an arrow for each step, and the
// cheapest walk to g₀. It takes up to [plots.MaxGroupSize] elements.
func (g *Group) Plot() *Figure {
	return g.figureOf(func() (plots.Picture, error) {
		if size := len(g.group.Elements); size > plots.MaxGroupSize {
			return nil, fmt.Errorf("the group has %d elements, and a picture has room for %d: show its table", size, plots.MaxGroupSize)
		}
		target := g.group.Target
		picture := plots.Group{
			Title: "Gomory's group, with each element's distance from 0",
			Path:  g.group.Path(target), PathName: fmt.Sprintf("cheapest walk to g₀: %s", g.walkText(target)),
			Generators: mapped(g.group.Steps, func(s residues.Step) plots.Generator {
				return plots.Generator{Name: fmt.Sprintf("%s, at cost %v", s.Name, s.Cost), Next: slices.Clone(s.Next)}
			}),
		}
		for i, distance := range g.group.Distances {
			picture.Elements = append(picture.Elements, plots.Element{Name: strconv.Itoa(i), Note: distance.String()})
		}
		picture.Elements[target].Note += " (g₀)"
		return picture, nil
	})
}

// String returns the table.
func (g *Group) String() string { return text(g) }

func (g *Group) view() view.Block { return g.table() }
