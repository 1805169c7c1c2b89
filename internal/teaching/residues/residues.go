// Package residues lists Gomory's group for a small corner form as vectors of
// fractions, to be looked at. The group and its shortest paths are the engine's.
package residues

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"example.com/burdetjohnson/bjkit/corner"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/engine/group"
	"example.com/burdetjohnson/internal/engine/lattice"
	"example.com/burdetjohnson/internal/engine/work"
)

// MaxSize is the most elements that [New] lists.
const MaxSize = 4096

// A Group holds the residues modulo 1 that the columns of G and g₀ generate. A
// walk from 0 adds one column at a time, and pays its reduced cost.
type Group struct {
	Elements  exact.Matrix // in lexicographic order, so 0 is first
	Target    int          // the element g₀
	Steps     []Step
	Distances exact.Vector // the cost of the cheapest walk to each element, or +∞
	arrivals  []arrival    // the last step of that walk
}

// A Step is a non-basic variable as a move in the group.
type Step struct {
	Name string
	Cost exact.Rat
	Next []int // where it leads from each element
}

type arrival struct{ from, step int }

// New lists the group of a form, with its shortest paths.
func New(ctx context.Context, form *corner.Form) (*Group, error) {
	g, generators := new(Group), exact.NewMatrix(len(form.G0), 0)
	add := func(column exact.Vector) {
		for i, entry := range column {
			generators[i] = append(generators[i], entry)
		}
	}
	for j, name := range form.Labels() {
		if !form.Upper[j].IsZero() {
			add(form.G.Column(j))
			g.Steps = append(g.Steps, Step{Name: name, Cost: form.Costs[j]})
		}
	}
	add(form.G0)
	abstract, moves, err := generatedBy(ctx, generators, len(g.Steps)+1)
	if err != nil {
		return nil, err
	}
	elements := g.list(abstract, generators, moves)
	index := make([]int, len(elements))
	for i, e := range elements {
		index[abstract.Index(e)] = i
	}
	g.Target = index[abstract.Index(moves[len(g.Steps)])]
	for j := range g.Steps {
		for _, e := range elements {
			g.Steps[j].Next = append(g.Steps[j].Next, index[abstract.Index(abstract.Add(e, moves[j]))])
		}
	}
	if g.Distances, err = g.distances(ctx, abstract, moves, elements); err != nil {
		return nil, err
	}
	g.findArrivals()
	return g, nil
}

// generatedBy returns the group that the n columns generate modulo 1, and the element that each is.
// It is Zⁿ modulo the combinations of columns that come to whole numbers.
func generatedBy(ctx context.Context, columns exact.Matrix, n int) (*group.Group, []group.Element, error) {
	whole, err := lattice.Congruent(ctx, columns, n)
	if err != nil {
		return nil, nil, err
	}
	relations := make(exact.Matrix, n)
	for j := range relations {
		relations[j] = whole.Column(j)
	}
	factors, err := group.Quotient(work.Until(ctx), relations, slices.Concat(columns...).Den())
	if err != nil {
		return nil, nil, err
	}
	abstract := group.New(factors)
	if !abstract.Whole || abstract.Order() > MaxSize {
		return nil, nil, fmt.Errorf("the group has more than %d elements, too many to list: try a problem with smaller coefficients", MaxSize)
	}
	var moves []group.Element
	for _, unit := range exact.Identity(n) {
		moves = append(moves, abstract.Of(unit))
	}
	return abstract, moves, nil
}

// list fills in the residues, and returns the element that each is.
func (g *Group) list(abstract *group.Group, generators exact.Matrix, moves []group.Element) []group.Element {
	elements, residue := []group.Element{0}, map[group.Element]exact.Vector{0: make(exact.Vector, len(generators))}
	for i := 0; i < len(elements); i++ {
		for j, move := range moves {
			if sum := abstract.Add(elements[i], move); residue[sum] == nil {
				elements, residue[sum] = append(elements, sum), residue[elements[i]].Add(generators.Column(j)).Map(exact.Rat.Frac)
			}
		}
	}
	slices.SortFunc(elements, func(a, b group.Element) int { return slices.CompareFunc(residue[a], residue[b], exact.Rat.Cmp) })
	for _, e := range elements {
		g.Elements = append(g.Elements, residue[e])
	}
	return elements
}

func (g *Group) distances(ctx context.Context, abstract *group.Group, moves, elements []group.Element) (exact.Vector, error) {
	var unit exact.Rat
	for _, step := range g.Steps {
		unit = exact.GCD(unit, step.Cost)
	}
	if unit.IsZero() {
		unit = exact.Int(1)
	}
	arcs := make([]group.Arc, len(g.Steps))
	for j, step := range g.Steps {
		weight, ok := step.Cost.Div(unit).Int64()
		if !ok || weight > group.MaxWeight {
			return nil, errors.New("the reduced costs have too many digits for a table of the group: try rounder costs")
		}
		arcs[j] = group.Arc{Element: moves[j], Weight: weight}
	}
	table := group.NewTable(abstract, arcs)
	table.Fill(work.Until(ctx))
	distances := slices.Repeat(exact.Vector{exact.Inf(1)}, len(elements))
	for i, e := range elements {
		if distance, known := table.Distance(e); known {
			distances[i] = exact.Int(distance).Mul(unit)
		}
	}
	return distances, ctx.Err()
}

// findArrivals picks, of the cheapest walks, the first with the fewest steps.
func (g *Group) findArrivals() {
	g.arrivals = make([]arrival, len(g.Elements))
	reached := map[int]bool{0: true}
	for queue := []int{0}; len(queue) > 0; queue = queue[1:] {
		from := queue[0]
		for j, step := range g.Steps {
			if to := step.Next[from]; !reached[to] && g.Distances[from].Add(step.Cost).Equal(g.Distances[to]) {
				reached[to], g.arrivals[to], queue = true, arrival{from, j}, append(queue, to)
			}
		}
	}
}

// Path returns a cheapest walk to an element, as indexes of steps in rising order. It is empty if there is none.
func (g *Group) Path(element int) []int {
	var steps []int
	for ; element != 0 && !g.Distances[element].IsInf(); element = g.arrivals[element].from {
		steps = append(steps, g.arrivals[element].step)
	}
	slices.Sort(steps)
	return steps
}
