package floatlp

import (
	"math"
	"math/bits"
	"slices"
)

// negligible is the size below which a computed entry counts as 0.
const negligible = 1e-14

// tiny stands for a sum that has cancelled.
const tiny = 1e-100

// triangle is the off-diagonal part of a triangular matrix, as a list for each
// row of the problem. A list can shrink in place, and moves to the end to grow.
type triangle struct {
	usual   int // non-zeros in a result of solving with it
	skip    int // so many pivots come first, and change nothing in a solve with it
	spans   []span
	entries []Entry
}

type span struct{ start, end, limit int32 }

func (t *triangle) at(i int32) []Entry { return t.entries[t.spans[i].start:t.spans[i].end] }

func (t *triangle) reset(m int) {
	t.spans, t.entries = append(t.spans[:0], make([]span, m)...), t.entries[:0]
}

func (t *triangle) put(i int32, entries []Entry) {
	start := int32(len(t.entries))
	t.entries = append(t.entries, entries...)
	t.spans[i] = span{start, int32(len(t.entries)), int32(len(t.entries))}
}

func (t *triangle) push(i int32, e Entry) {
	s := &t.spans[i]
	if s.end == s.limit {
		t.put(i, t.at(i))
		t.entries = append(t.entries, make([]Entry, 3+(s.end-s.start)/2)...)
		s.limit = int32(len(t.entries))
	}
	t.entries[s.end] = e
	s.end++
}

func (t *triangle) remove(i, index int32) {
	list := t.at(i)
	for k, e := range list {
		if e.Index == index {
			list[k] = list[len(list)-1]
			t.spans[i].end--
			return
		}
	}
}

func (t *triangle) transpose(from *triangle) {
	t.reset(len(from.spans))
	for _, e := range from.entries {
		t.spans[e.Index].limit++
	}
	var next int32
	for i, s := range t.spans {
		t.spans[i] = span{next, next, next + s.limit}
		next += s.limit
	}
	t.entries = append(t.entries, from.entries...)
	for i := range int32(len(from.spans)) {
		for _, e := range from.at(i) {
			t.entries[t.spans[e.Index].end] = Entry{i, e.Value}
			t.spans[e.Index].end++
		}
	}
}

func (t *triangle) copyFrom(from *triangle) {
	t.skip, t.spans, t.entries = from.skip, append(t.spans[:0], from.spans...), append(t.entries[:0], from.entries...)
}

// half is L or U. Its rows and columns are both named by the pivot's row.
type half struct {
	columns, rows triangle
	order         []int32   // the pivots in turn, with −1 where one has moved to the end
	rank          []int32   // each pivot's latest place in order
	diagonal      []float64 // empty for L, whose diagonal is 1
}

func (h *half) copyFrom(from *half) {
	h.columns.copyFrom(&from.columns)
	h.rows.copyFrom(&from.rows)
	h.order, h.rank = append(h.order[:0], from.order...), append(h.rank[:0], from.rank...)
	h.diagonal = append(h.diagonal[:0], from.diagonal...)
}

// factor is a basis as L·R⁻¹·U, where R is the row operations of the updates.
// A basic variable's place in the basis is the row of its pivot.
type factor struct {
	lower, upper half
	etas         lists   // each adds a combination of the other rows to one row
	etaRows      []int32 // that row
	updates      int
	whole        bool
	cost, waste  int // the work of factorising, and what the updates have added to solves since

	marks         []uint64 // by rank, the pivots that a sweep has still to visit
	spike, leaver []Entry  // the partial results that an update needs
	work          int
}

func (f *factor) copyFrom(from *factor) {
	f.lower.copyFrom(&from.lower)
	f.upper.copyFrom(&from.upper)
	f.etas.start, f.etas.entries = append(f.etas.start[:0], from.etas.start...), append(f.etas.entries[:0], from.etas.entries...)
	f.etaRows = append(f.etaRows[:0], from.etaRows...)
	f.whole, f.updates, f.cost, f.waste = from.whole, from.updates, from.cost, from.waste
}

// maxUpdates bounds the updates between factorisations.
func maxUpdates(m int) int { return 100 + m/8 }

// isStale reports whether factorising anew would pay.
func (f *factor) isStale() bool {
	return f.updates >= maxUpdates(len(f.upper.rank)) || f.updates > 20 && f.waste > f.cost
}

// sweep solves a triangular system in place, in the way that suited the latest results.
func (f *factor) sweep(h *half, t *triangle, v *vector, ascending bool) {
	if 12*t.usual > len(h.rank) {
		f.sweepAll(h, t, v, ascending)
	} else {
		f.sweepMarked(h, t, v, ascending)
	}
	t.usual = (3*t.usual + len(v.index)) / 4
}

// sweepAll visits each pivot that can change anything. Wrongly predicted branches are
// most of its cost, so it lists the non-zeros afterwards, which takes none.
func (f *factor) sweepAll(h *half, t *triangle, v *vector, ascending bool) {
	order := h.order[t.skip:]
	values, diagonal, work := v.values, h.diagonal, len(h.order)
	spans, entries := t.spans[:len(values)], t.entries
	k, step := 0, 1
	if !ascending {
		k, step = len(order)-1, -1
	}
	for ; uint(k) < uint(len(order)); k += step {
		i := order[k]
		if i < 0 || !(math.Abs(values[i]) > negligible) {
			continue
		}
		x := values[i]
		if len(diagonal) > 0 {
			x /= diagonal[i]
			values[i] = x
		}
		list := entries[spans[i].start:spans[i].end]
		for _, e := range list {
			values[e.Index] -= float64(x * e.Value)
		}
		work += len(list)
	}
	v.relist(len(values))
	f.work += work + 3*len(v.index)
}

// sweepMarked visits only the pivots that are, or become, non-zero: a bit for each keeps them in order without sorting.
func (f *factor) sweepMarked(h *half, t *triangle, v *vector, ascending bool) {
	// Complementing a rank reverses the order, so one loop serves both directions.
	var flip int32
	if !ascending {
		flip = int32(64*len(f.marks) - 1)
	}
	marks, values, rank := f.marks, v.values, h.rank
	first, last := int32(len(marks)), int32(-1)
	for _, i := range v.index {
		k := rank[i] ^ flip
		marks[k>>6] |= 1 << (k & 63)
		first, last = min(first, k>>6), max(last, k>>6)
	}
	index, work := v.index[:0], len(v.index)
	for word := first; word <= last; word++ {
		for marks[word] != 0 {
			i := h.order[(word<<6|int32(bits.TrailingZeros64(marks[word])))^flip]
			marks[word] &= marks[word] - 1
			x := values[i]
			if !(math.Abs(x) > negligible) {
				values[i] = 0
				continue
			}
			if len(h.diagonal) > 0 {
				x /= h.diagonal[i]
			}
			values[i], index = x, append(index, i)
			list := t.at(i)
			for _, e := range list {
				values[e.Index] -= float64(x * e.Value)
				k := rank[e.Index] ^ flip
				marks[k>>6] |= 1 << (k & 63)
				last = max(last, k>>6)
			}
			work += 5 + 2*len(list)
		}
	}
	v.index, f.work = index, f.work+work
}

// solve replaces v by B⁻¹v. If v is the entering column, it keeps what the update needs.
func (f *factor) solve(v *vector, entering bool) {
	if len(f.lower.columns.entries) > 0 || entering {
		f.sweep(&f.lower, &f.lower.columns, v, true)
	}
	for k, i := range f.etaRows {
		sum := 0.0
		for _, e := range f.etas.at(int32(k)) {
			sum += float64(e.Value * v.values[e.Index])
		}
		if sum != 0 {
			if v.values[i] == 0 {
				v.index = append(v.index, i)
			}
			v.values[i] += sum
			if v.values[i] == 0 {
				v.values[i] = tiny // so that it is not listed again
			}
		}
	}
	f.countEtas()
	if entering {
		f.spike = v.appendTo(f.spike[:0])
	}
	f.sweep(&f.upper, &f.upper.columns, v, false)
}

// solveTransposed replaces v by vB⁻¹. If v is the leaving row, it keeps what the update needs.
func (f *factor) solveTransposed(v *vector, leaving bool) {
	f.sweep(&f.upper, &f.upper.rows, v, true)
	if leaving {
		f.leaver = v.appendTo(f.leaver[:0])
	}
	for k, i := range slices.Backward(f.etaRows) {
		if x := v.values[i]; x != 0 {
			v.add(x, f.etas.at(int32(k)))
		}
	}
	f.countEtas()
	if len(f.lower.rows.entries) > 0 || len(f.etaRows) > 0 {
		f.sweep(&f.lower, &f.lower.rows, v, false)
	}
}

func (f *factor) countEtas() {
	work := len(f.etas.entries) + 2*len(f.etaRows)
	f.work, f.waste = f.work+work, f.waste+work
}

// update puts the last entering column in place p, where its solved entry was alpha.
// That column moves to the end of U, and a row operation clears what row p then has left of the diagonal.
func (f *factor) update(p int32, alpha float64) {
	u := &f.upper
	for _, e := range u.columns.at(p) {
		u.rows.remove(e.Index, p)
	}
	for _, e := range u.rows.at(p) {
		u.columns.remove(e.Index, p)
	}
	u.rows.spans[p].end = u.rows.spans[p].start
	column := f.spike[:0]
	for _, e := range f.spike {
		if e.Index != p && math.Abs(e.Value) > negligible {
			column = append(column, e)
			u.rows.push(e.Index, Entry{p, e.Value})
		}
	}
	u.columns.put(p, column)
	if len(f.leaver) > 1 {
		for _, e := range f.leaver {
			if e.Index != p {
				f.etas.entries = append(f.etas.entries, Entry{e.Index, e.Value * u.diagonal[p]})
			}
		}
		f.etas.start, f.etaRows = append(f.etas.start, int32(len(f.etas.entries))), append(f.etaRows, p)
	}
	u.diagonal[p] *= alpha
	u.order[u.rank[p]] = -1
	u.rank[p], u.order = int32(len(u.order)), append(u.order, p)
	f.updates++
	f.waste += 8 * len(column)
	f.work += 20 + 8*len(column) + 2*len(f.leaver)
}
