package group

import (
	"slices"

	"example.com/burdetjohnson/internal/engine/work"
)

// Fill completes the table of a group of at most [MaxEntries] elements, by
// round-robin relaxation (Böcker and Lipták): one arc at a time goes round each
// of its cycles. It takes O(arcs × order) time. If the budget stops it, the
// table stays as it was.
func (t *Table) Fill(budget *work.Budget) {
	if t.ball == nil {
		return
	}
	order := int(t.group.order)
	budget.Charge(8 * order)
	full := Table{
		group: t.group, arcs: t.arcs, origin: t.origin, radius: Unreachable,
		distance: slices.Repeat([]int64{Unreachable}, order), via: make([]int32, order),
	}
	full.distance[0] = 0
	for j, arc := range t.arcs {
		// An arc that the lighter ones already match shortens no path.
		if full.distance[t.group.Index(arc.Element)] > arc.Weight {
			if budget.Spend(2*order) != nil {
				return
			}
			full.relaxArc(int32(j))
		}
	}
	*t = full
}

// relaxArc makes the table's paths as short as one more arc allows.
//
// One walker going round a cycle would miss the cache at every step. So a band
// of walkers on neighbouring entries steps together, until between them they
// have left every element. Each then goes on alone for as long as it improves
// something. The table is a stack of rings, each a coset of the last factor.
func (t *Table) relaxArc(j int32) {
	g, arc := t.group, t.arcs[j]
	ring := g.lastModulus()
	steps, width := band(int(g.Index(arc.Element))%ring, ring)
	for start := 0; start < int(g.order); start += ring {
		e := g.At(uint64(start))
		from := start
		for range steps {
			e = g.Add(e, arc.Element)
			to := int(g.Index(e))
			t.relaxBand(from, to, width, ring, j)
			from = to
		}
		one := g.At(1)
		for range width {
			t.relaxOnward(e, j)
			e = g.Add(e, one)
		}
	}
}

// band returns a number of steps, and the widest gap among that many multiples
// of shift on a ring. By the three-distance theorem, the denominators of the
// continued fraction of shift/ring leave the evenest gaps.
func band(shift, ring int) (steps, width int) {
	// A step costs as much as this many entries, and a lone walker perhaps as many as the next.
	const stepCost, walkerCost = 24, 200
	cost := func(steps, width int) int { return steps*(width+stepCost) + width*walkerCost }
	steps, width = 1, ring
	for gap, rest, count, before := ring, shift, 1, 0; rest > 0; {
		gap, rest, count, before = rest, gap%rest, gap/rest*count+before, count
		if cost(count, gap+rest) < cost(steps, width) {
			steps, width = count, gap+rest
		}
	}
	return steps, width
}

// relaxBand relaxes the arc from each of width entries to as many others. Both runs wrap round their rings.
func (t *Table) relaxBand(from, to, width, ring int, j int32) {
	weight := t.arcs[j].Weight
	fromEnd, toEnd := from-from%ring+ring, to-to%ring+ring
	for width > 0 {
		run := min(width, fromEnd-from, toEnd-to)
		source := t.distance[from:][:run]
		distance, via := t.distance[to:][:run], t.via[to:][:run]
		for i, reached := range source {
			// Written so as to compile to conditional moves, as a branch here is a coin toss.
			old, last := distance[i], via[i]
			reached += weight
			if reached < old {
				old, last = reached, j
			}
			distance[i], via[i] = old, last
		}
		from += run
		if from == fromEnd {
			from -= ring
		}
		to += run
		if to == toEnd {
			to -= ring
		}
		width -= run
	}
}

// relaxOnward follows the arc from e for as long as that improves something.
func (t *Table) relaxOnward(e Element, j int32) {
	g, arc := t.group, t.arcs[j]
	for reached := t.distance[g.Index(e)]; ; {
		e, reached = g.Add(e, arc.Element), reached+arc.Weight
		index := g.Index(e)
		if reached >= t.distance[index] {
			return
		}
		t.distance[index], t.via[index] = reached, j
	}
}
