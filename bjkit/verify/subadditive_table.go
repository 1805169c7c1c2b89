package verify

import (
	"cmp"
	"context"
	"errors"
	"math/bits"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/verify/internal/system"
)

// group is a product of cyclic groups, given by their orders. An element is one
// number whose digits, in that mixed radix, are its parts.
type group []uint64

// newGroup takes moduli that have passed checkLimits and checkShape.
func newGroup(moduli exact.Vector) group {
	g := make(group, len(moduli))
	for i, modulus := range moduli {
		q, _ := modulus.Int64()
		g[i] = uint64(q)
	}
	return g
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

// table holds the least weight of each element that is nearer than the radius.
// Most of a check is spent looking elements up, so it is a plain hash table.
type table struct {
	radius  int64
	entries int
	tags    []uint8 // by slot: 0 if it is free, or else a few bits of its element's hash
	slots   []path
}

// newTable is Dijkstra's algorithm, from 0 out to the radius.
//
// Steps commute, so a way is extended only by arcs that come no later than its last. That
// misses nothing. Let j be the first arc on any shortest way to v. Every shortest way to
// v less arc j has only arcs from j on, so whichever of them is found is extended by j.
func newTable(ctx context.Context, g group, steps []path, radius int64, size int) (*table, error) {
	arcs := make([]path, len(steps)) // each leads back by its element
	for j, step := range steps {
		arcs[j] = path{g.subtract(0, step.element), step.weight}
	}
	slices.SortFunc(arcs, func(a, b path) int { return cmp.Compare(a.weight, b.weight) })
	t := &table{radius: radius, tags: make([]uint8, 4), slots: make([]path, 4)}
	t.set(path{})
	for open := (queue{{arcs: len(arcs)}}); len(open) > 0 && ctx.Err() == nil; {
		at := open.pop()
		if at.weight > t.distance(at.element) {
			continue
		}
		for j, arc := range arcs[:at.arcs] {
			next := path{g.subtract(at.element, arc.element), at.weight + arc.weight}
			if next.weight >= radius {
				break
			}
			if next.weight >= t.distance(next.element) {
				continue
			}
			if t.set(next); t.entries > size {
				return nil, errors.New("a table has more entries than it states")
			}
			if 4*t.entries > 3*len(t.slots) && !t.grow(ctx) {
				return nil, cmp.Or(ctx.Err(), system.ErrMemory)
			}
			if next.weight+arcs[0].weight < radius {
				open.push(way{next, j + 1})
			}
		}
	}
	return t, ctx.Err()
}

func (t *table) distance(element uint64) int64 {
	if slot, _ := t.find(element); t.tags[slot] != 0 {
		return t.slots[slot].weight
	}
	return t.radius
}

// find returns the element's slot, or the free one where it belongs, and its tag.
func (t *table) find(element uint64) (slot uint64, tag uint8) {
	const golden = 0x9e3779b97f4a7c15
	slot, rest := bits.Mul64(element*golden, uint64(len(t.tags)))
	tag = uint8(rest>>56) | 1
	for t.tags[slot] != 0 && (t.tags[slot] != tag || t.slots[slot].element != element) {
		slot = (slot + 1) & uint64(len(t.tags)-1)
	}
	return slot, tag
}

func (t *table) set(p path) {
	slot, tag := t.find(p.element)
	if t.tags[slot] == 0 {
		t.entries++
	}
	t.tags[slot], t.slots[slot] = tag, p
}

// grow doubles the slots, and reports whether it could.
func (t *table) grow(ctx context.Context) bool {
	old, n := *t, 2*len(t.slots)
	if n > 1<<19 && !system.Has(32*n) { // the queue grows too
		return false
	}
	*t = table{radius: t.radius, tags: make([]uint8, n), slots: make([]path, n)}
	for slot := 0; slot < len(old.tags) && ctx.Err() == nil; slot++ {
		if old.tags[slot] != 0 {
			t.set(old.slots[slot])
		}
	}
	return ctx.Err() == nil
}

// A way is a path that is still to be extended, by that many of the arcs.
type way struct {
	path
	arcs int
}

// queue is a binary heap, lightest first.
type queue []way

func (q *queue) push(p way) {
	heap := append(*q, p)
	i := len(heap) - 1
	for ; i > 0 && heap[(i-1)/2].weight > p.weight; i = (i - 1) / 2 {
		heap[i] = heap[(i-1)/2]
	}
	heap[i], *q = p, heap
}

func (q *queue) pop() way {
	heap := *q
	lightest, last, i := heap[0], len(heap)-1, 0
	for child := 1; child < last; i, child = child, 2*child+1 {
		if heap[child+1].weight < heap[child].weight {
			child++
		}
		if heap[child].weight >= heap[last].weight {
			break
		}
		heap[i] = heap[child]
	}
	heap[i], *q = heap[last], heap[:last]
	return lightest
}
