package verify

import (
	"cmp"
	"container/heap"
	"context"
	"errors"
	"math"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
)

// group is a product of cyclic groups, given by their orders. An element is one
// number whose digits, in that mixed radix, are its parts.
type group []uint64

func newGroup(moduli exact.Vector) (group, error) {
	var g group
	order := exact.Int(1)
	for _, modulus := range moduli {
		q, ok := modulus.Int64()
		if !ok || q < 2 || exact.Int(int64(1)<<62).Less(order.Mul(modulus)) {
			return nil, errors.New("the moduli must be integers above 1, with a product of at most 2^62")
		}
		g, order = append(g, uint64(q)), order.Mul(modulus)
	}
	return g, nil
}

func (g group) element(parts exact.Vector) uint64 {
	element, place := uint64(0), uint64(1)
	for i, q := range g {
		digit, _ := parts[i].Mod(exact.Int(int64(q))).Int64()
		element, place = element+uint64(digit)*place, place*q
	}
	return element
}

func (g group) subtract(a, b uint64) uint64 {
	difference, place := uint64(0), uint64(1)
	for i, q := range g {
		x, y := a, b
		if i < len(g)-1 { // the last digit is all that is left
			x, y, a, b = a%q, b%q, a/q, b/q
		}
		if x < y {
			x += q
		}
		difference, place = difference+(x-y)*place, place*q
	}
	return difference
}

// With these limits, and that on entries, no sum of weights overflows.
const (
	maxWeight = 1 << 37
	noRadius  = math.MaxInt64
)

// path is a group element with the weight of a way to it, in units.
type path struct {
	element uint64
	weight  int64
}

// table holds the least weight of each element that is nearer than the radius.
// The zero table gives 0 for every element.
type table struct {
	unit   exact.Rat
	radius int64
	near   map[uint64]int64
}

func (t *table) distance(element uint64) int64 {
	if weight, ok := t.near[element]; ok {
		return weight
	}
	return t.radius
}

// exceeds reports whether every way to the element weighs more than room.
func (t *table) exceeds(element uint64, room exact.Rat) bool {
	beyond := func(units int64) bool { return units == noRadius || room.Less(t.unit.Mul(exact.Int(units))) }
	return beyond(t.radius) && beyond(t.distance(element)) // the first test often spares the lookup
}

// build is Dijkstra's algorithm with the weights of term k, from 0 out to the radius.
func (t *table) build(ctx context.Context, w *walk, k int, stated *Table) error {
	var arcs []path // each leads back by its element
	for _, step := range w.steps {
		weight, _ := exact.Min(step.room[k].Div(t.unit), exact.Int(int64(maxWeight))).Floor().Int64()
		arcs = append(arcs, path{w.group.subtract(0, step.element), weight})
	}
	slices.SortFunc(arcs, func(a, b path) int { return cmp.Compare(a.weight, b.weight) })
	t.radius, _ = exact.Min(stated.Radius, exact.Int(int64(noRadius))).Floor().Int64()
	t.near = map[uint64]int64{0: 0}
	for open := (&queue{{}}); open.Len() > 0 && ctx.Err() == nil; {
		at := heap.Pop(open).(path)
		if at.weight > t.near[at.element] {
			continue
		}
		for _, arc := range arcs {
			next := path{w.group.subtract(at.element, arc.element), at.weight + arc.weight}
			if next.weight >= t.radius {
				break
			}
			if next.weight < t.distance(next.element) {
				t.near[next.element] = next.weight
				heap.Push(open, next)
			}
		}
		if len(t.near) > stated.Size {
			return errors.New("a table has more entries than it states")
		}
	}
	return ctx.Err()
}

// queue is a heap of paths, lightest first.
type queue []path

func (q *queue) Len() int           { return len(*q) }
func (q *queue) Less(i, j int) bool { return (*q)[i].weight < (*q)[j].weight }
func (q *queue) Swap(i, j int)      { (*q)[i], (*q)[j] = (*q)[j], (*q)[i] }
func (q *queue) Push(p any)         { *q = append(*q, p.(path)) }

func (q *queue) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}
