package group

import (
	"context"
	"math/bits"
	"slices"
)

// Fill completes the table of a group of at most [MaxEntries] elements, by
// round-robin relaxation (Böcker and Lipták): one arc at a time goes round each
// of its cycles. It takes O(arcs × order) time. If the context ends first, the
// table stays as it was.
func (t *Table) Fill(ctx context.Context) {
	if t.ball == nil {
		return
	}
	order := int(t.group.order)
	full := Table{
		group: t.group, arcs: t.arcs, origin: t.origin, radius: Unreachable,
		distance: slices.Repeat([]int64{Unreachable}, order), via: make([]int32, order),
	}
	full.distance[0] = 0
	visited := make([]uint64, (order+63)/64)
	for j, arc := range t.arcs {
		if ctx.Err() != nil {
			return
		}
		// An arc that the lighter ones already match shortens no path.
		if full.distance[t.group.Index(arc.Element)] <= arc.Weight {
			continue
		}
		clear(visited)
		for word := range visited {
			for ^visited[word] != 0 {
				start := word*64 + bits.TrailingZeros64(^visited[word])
				if start >= order {
					break
				}
				full.relaxCycle(t.group.At(uint64(start)), int32(j), visited)
			}
		}
	}
	*t = full
}

// relaxCycle goes once round the arc's cycle through start, and on until it improves nothing.
func (t *Table) relaxCycle(start Element, j int32, visited []uint64) {
	g, arc, distance, via := t.group, t.arcs[j], t.distance, t.via
	e, reached := start, distance[g.Index(start)]
	for lapped := false; ; {
		e = g.Add(e, arc.Element)
		index := g.Index(e)
		visited[index/64] |= 1 << (index % 64)
		lapped = lapped || e == start
		if reached += arc.Weight; reached < distance[index] {
			distance[index], via[index] = reached, j
		} else if reached = distance[index]; lapped {
			return
		}
	}
}
