package verify

import (
	"container/heap"
	"context"
	"errors"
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
	for _, q := range g {
		difference += (a%q + q - b%q) % q * place
		a, b, place = a/q, b/q, place*q
	}
	return difference
}

// path is a group element with the weight of a way to it.
type path struct {
	element uint64
	weight  exact.Rat
}

// table holds the least weight of each element that is nearer than the radius.
type table struct {
	radius exact.Rat
	near   map[uint64]exact.Rat
}

func (t table) distance(element uint64) exact.Rat {
	if weight, ok := t.near[element]; ok {
		return weight
	}
	return t.radius
}

// newTable is Dijkstra's algorithm, from 0 out to the radius.
func newTable(ctx context.Context, g group, arcs []path, radius exact.Rat, size int) (table, error) {
	if radius.IsZero() {
		return table{}, nil
	}
	slices.SortFunc(arcs, func(a, b path) int { return a.weight.Cmp(b.weight) })
	t := table{radius, map[uint64]exact.Rat{0: {}}}
	for open := (&queue{{}}); open.Len() > 0 && ctx.Err() == nil; {
		at := heap.Pop(open).(path)
		if t.near[at.element].Less(at.weight) {
			continue
		}
		for _, arc := range arcs {
			weight := at.weight.Add(arc.weight)
			if !weight.Less(radius) {
				break
			}
			if sum := g.subtract(at.element, g.subtract(0, arc.element)); weight.Less(t.distance(sum)) {
				t.near[sum] = weight
				heap.Push(open, path{sum, weight})
			}
		}
		if len(t.near) > size {
			return table{}, errors.New("a table has more entries than its term states")
		}
	}
	return t, ctx.Err()
}

// queue is a heap of paths, lightest first.
type queue []path

func (q *queue) Len() int           { return len(*q) }
func (q *queue) Less(i, j int) bool { return (*q)[i].weight.Less((*q)[j].weight) }
func (q *queue) Swap(i, j int)      { (*q)[i], (*q)[j] = (*q)[j], (*q)[i] }
func (q *queue) Push(p any)         { *q = append(*q, p.(path)) }

func (q *queue) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}
