package floatlp

import (
	"cmp"
	"context"
	"math"
	"slices"
)

// inverse is the inverse of a basis as a product of eta matrices: those of L,
// those of U, then one for each pivot since. A basic row needs none.
type inverse struct {
	etas       []eta
	entries    []Entry
	maxEntries int

	generation    int // counts factorisations
	factorEtas    int
	factorEntries int
	waste         int // entries of later etas read since the factorisation
}

// eta differs from the identity in one column.
type eta struct {
	position, start, end int32
	reciprocal           float64 // of the diagonal entry
}

// solve overwrites v with B⁻¹v, and returns the work done.
func (f *inverse) solve(v []float64) int64 {
	work := len(f.etas)
	for _, e := range f.etas {
		t := v[e.position]
		if t == 0 {
			continue
		}
		t *= e.reciprocal
		v[e.position] = t
		for _, entry := range f.entries[e.start:e.end] {
			v[entry.Index] -= t * entry.Value
		}
		work += int(e.end - e.start)
	}
	return int64(work)
}

// solveTransposed overwrites v with v·B⁻¹, and returns the work done.
func (f *inverse) solveTransposed(v []float64) int64 {
	for _, e := range slices.Backward(f.etas) {
		t := v[e.position]
		for _, entry := range f.entries[e.start:e.end] {
			t -= v[entry.Index] * entry.Value
		}
		if math.Abs(t) < dropTolerance {
			t = 0
		}
		v[e.position] = t * e.reciprocal
	}
	return int64(len(f.etas) + len(f.entries))
}

// close makes an eta of the entries from start on.
func (f *inverse) close(position int32, start int, diagonal float64) {
	f.etas = append(f.etas, eta{position, int32(start), int32(len(f.entries)), 1 / diagonal})
}

func (f *inverse) truncate(etas int) {
	if etas < len(f.etas) {
		f.entries, f.etas = f.entries[:f.etas[etas].start], f.etas[:etas]
	}
}

// factoring is the scratch space of an LU factorisation.
type factoring struct {
	u                     inverse // in the order of elimination
	pending, queue, touch []int32
	listed                []bool  // in touch
	count                 []int32 // entries of a column in rows without a pivot
	rowCount              []int32 // entries of a row in pending columns
}

// factorise builds the inverse afresh. Dependent columns leave the basis, and
// rows take their place. It fails if interrupted or out of room.
func (s *Solver) factorise(ctx context.Context) bool {
	f, w := &s.inverse, &s.factoring
	f.etas, f.entries, f.waste = f.etas[:0], f.entries[:0], 0
	f.generation++
	w.u.etas, w.u.entries = w.u.etas[:0], w.u.entries[:0]
	for i := range s.basic {
		if s.basic[i] = -1; s.place[s.n+i] == Basic {
			s.basic[i] = int32(s.n + i)
		}
	}
	s.eliminateSingletons()
	clear(s.spare)
	for _, j := range w.pending {
		if ctx.Err() != nil || len(f.entries)+len(w.u.entries) > f.maxEntries {
			s.stale = true
			return false
		}
		s.eliminate(j)
	}
	for _, e := range slices.Backward(w.u.etas) {
		start := int32(len(f.entries))
		f.entries = append(f.entries, w.u.entries[e.start:e.end]...)
		f.etas = append(f.etas, eta{e.position, start, int32(len(f.entries)), e.reciprocal})
	}
	for i, j := range s.basic {
		if j < 0 {
			s.basic[i], s.place[s.n+i], s.weight[s.n+i] = int32(s.n+i), Basic, 1
		}
	}
	f.factorEtas, f.factorEntries, s.stale = len(f.etas), len(f.entries), false
	s.Work += int64(s.n + s.m + 6*len(f.entries))
	return true
}

// eliminateSingletons pivots on columns that have one entry left, which fills
// nothing in. It leaves the other basic columns pending, sparsest first.
func (s *Solver) eliminateSingletons() {
	w := &s.factoring
	if w.count == nil {
		w.count, w.rowCount, w.listed = make([]int32, s.n), make([]int32, s.m), make([]bool, s.m)
	}
	clear(w.count)
	clear(w.rowCount)
	w.pending, w.queue = w.pending[:0], w.queue[:0]
	for j, place := range s.place[:s.n] {
		if place != Basic {
			continue
		}
		for _, e := range s.columns[j] {
			if s.basic[e.Index] < 0 {
				w.count[j]++
				w.rowCount[e.Index]++
			}
		}
		if w.pending = append(w.pending, int32(j)); w.count[j] == 1 {
			w.queue = append(w.queue, int32(j))
		}
	}
	for len(w.queue) > 0 {
		j := w.queue[len(w.queue)-1]
		if w.queue = w.queue[:len(w.queue)-1]; w.count[j] == 1 {
			s.pivotOnSingleton(j)
		}
	}
	w.pending = slices.DeleteFunc(w.pending, func(j int32) bool { return w.count[j] < 0 })
	slices.SortFunc(w.pending, func(a, b int32) int { return cmp.Compare(w.count[a], w.count[b]) })
}

func (s *Solver) pivotOnSingleton(j int32) {
	w := &s.factoring
	var pivot Entry
	start := len(w.u.entries)
	for _, e := range s.columns[j] {
		if s.basic[e.Index] < 0 {
			pivot = e
		} else {
			w.u.entries = append(w.u.entries, e)
		}
	}
	w.u.close(pivot.Index, start, pivot.Value)
	s.basic[pivot.Index], w.count[j] = j, -1
	for _, e := range s.rows[pivot.Index] {
		if w.count[e.Index] > 0 {
			if w.count[e.Index]--; w.count[e.Index] == 1 {
				w.queue = append(w.queue, e.Index)
			}
		}
	}
}

// transform sets spare to column j times the inverse of L so far, and lists its entries in touch.
func (s *Solver) transform(j int32) {
	f, w, v := &s.inverse, &s.factoring, s.spare
	touch, listed := w.touch[:0], w.listed
	for _, e := range s.columns[j] {
		v[e.Index], listed[e.Index], touch = e.Value, true, append(touch, e.Index)
		w.rowCount[e.Index]--
	}
	for _, e := range f.etas {
		t := v[e.position]
		if t == 0 {
			continue
		}
		for _, entry := range f.entries[e.start:e.end] {
			if v[entry.Index] -= t * entry.Value; !listed[entry.Index] {
				listed[entry.Index], touch = true, append(touch, entry.Index)
			}
		}
		s.Work += int64(e.end - e.start)
	}
	for _, i := range touch {
		listed[i] = false
	}
	w.touch = touch
	s.Work += int64(len(f.etas))
}

// eliminate adds column j to L and U. Of the pivots that are large enough it
// takes the one in the sparsest row.
func (s *Solver) eliminate(j int32) {
	f, w, v := &s.inverse, &s.factoring, s.spare
	s.transform(j)
	var largest float64
	for _, i := range w.touch {
		if size := math.Abs(v[i]); s.basic[i] < 0 && size > largest {
			largest = size
		}
	}
	if largest < 1e-11 {
		s.place[j] = AtLower
		clear(v)
		return
	}
	pivot := int32(-1)
	for _, i := range w.touch {
		if s.basic[i] < 0 && math.Abs(v[i]) >= 0.1*largest && (pivot < 0 || w.rowCount[i] < w.rowCount[pivot]) {
			pivot = i
		}
	}
	diagonal, startL, startU := v[pivot], len(f.entries), len(w.u.entries)
	for _, i := range w.touch {
		switch {
		case i == pivot || math.Abs(v[i]) < dropTolerance:
		case s.basic[i] < 0:
			f.entries = append(f.entries, Entry{i, v[i] / diagonal})
		default:
			w.u.entries = append(w.u.entries, Entry{i, v[i]})
		}
		v[i] = 0
	}
	if len(f.entries) > startL {
		f.close(pivot, startL, 1)
	}
	w.u.close(pivot, startU, diagonal)
	s.basic[pivot] = j
}
