// Package smallgroup lists Gomory's group for a small corner form, to be looked at.
// The solver has tables of its own, for groups of any size.
package smallgroup

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/graph/path"
	"gonum.org/v1/gonum/graph/simple"

	"example.com/burdetjohnson/bjkit/corner"
	"example.com/burdetjohnson/bjkit/exact"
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
func New(form *corner.Form) (*Group, error) {
	var columns exact.Matrix
	g := new(Group)
	for j, name := range form.Labels() {
		if !form.Upper[j].IsZero() {
			columns, g.Steps = append(columns, form.G.Column(j)), append(g.Steps, Step{Name: name, Cost: form.Costs[j]})
		}
	}
	var err error
	if g.Elements, err = span(append(columns, form.G0)); err != nil {
		return nil, err
	}
	g.Target = g.index(form.G0)
	for j, column := range columns {
		for _, element := range g.Elements {
			g.Steps[j].Next = append(g.Steps[j].Next, g.index(element.Add(column)))
		}
	}
	if g.Distances, err = g.distances(); err != nil {
		return nil, err
	}
	g.findArrivals()
	return g, nil
}

// span returns, in order, every residue that is a sum of the given ones.
func span(generators exact.Matrix) (exact.Matrix, error) {
	elements := exact.Matrix{make(exact.Vector, len(generators[0]))}
	seen := map[string]bool{elements[0].String(): true}
	for i := 0; i < len(elements); i++ {
		for _, generator := range generators {
			sum := elements[i].Add(generator).Map(exact.Rat.Frac)
			if key := sum.String(); !seen[key] {
				seen[key], elements = true, append(elements, sum)
			}
		}
		if len(elements) > MaxSize {
			return nil, fmt.Errorf("the group has more than %d elements, too many to list: try a problem with smaller coefficients", MaxSize)
		}
	}
	slices.SortFunc(elements, compare)
	return elements, nil
}

func compare(a, b exact.Vector) int { return slices.CompareFunc(a, b, exact.Rat.Cmp) }

func (g *Group) index(residue exact.Vector) int {
	i, _ := slices.BinarySearchFunc(g.Elements, residue.Map(exact.Rat.Frac), compare)
	return i
}

// distances runs Dijkstra's method on whole-number weights, so small that no float64 sum of them is rounded.
func (g *Group) distances() (exact.Vector, error) {
	scale := exact.Int(1)
	for _, step := range g.Steps {
		scale = exact.LCM(scale, step.Cost.Den())
	}
	graph := simple.NewWeightedDirectedGraph(0, math.Inf(1))
	for i := range g.Elements {
		graph.AddNode(simple.Node(i))
	}
	for _, step := range g.Steps {
		weight := step.Cost.Mul(scale)
		if exact.Int(int64(1 << 53 / MaxSize)).Less(weight) {
			return nil, errors.New("the reduced costs have too many digits for a table of the group: try rounder costs")
		}
		for from, to := range step.Next {
			if old, _ := graph.Weight(int64(from), int64(to)); weight.Float64() < old {
				graph.SetWeightedEdge(graph.NewWeightedEdge(simple.Node(from), simple.Node(to), weight.Float64()))
			}
		}
	}
	shortest := path.DijkstraFrom(simple.Node(0), graph)
	distances := make(exact.Vector, len(g.Elements))
	for i := range distances {
		distances[i] = exact.Inf(1)
		if d := shortest.WeightTo(int64(i)); !math.IsInf(d, 1) {
			distances[i] = exact.Int(int64(d)).Div(scale)
		}
	}
	return distances, nil
}

// findArrivals picks, of the cheapest walks, the first with the fewest steps.
// gonum's own choice among them changes from run to run.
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
