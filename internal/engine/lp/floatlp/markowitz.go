package floatlp

import (
	"math"
	"math/bits"

	"example.com/burdetjohnson/internal/engine/work"
)

const (
	pivotShare  = 0.1   // of its column's largest entry, that a pivot must have
	leastPivot  = 1e-11 // below it, a column depends on the others
	pivotSearch = 4     // rows and columns that are tried for each pivot
)

// buckets keeps rows, or columns, in a linked list for each count of entries.
type buckets struct{ first, next, previous []int32 }

func newBuckets(m int) buckets {
	return buckets{make([]int32, m+1), make([]int32, m), make([]int32, m)}
}

func (b *buckets) reset() {
	for count := range b.first {
		b.first[count] = -1
	}
}

func (b *buckets) add(k int32, count int) {
	next := b.first[count]
	b.first[count], b.next[k], b.previous[k] = k, next, int32(-1-count)
	if next >= 0 {
		b.previous[next] = k
	}
}

func (b *buckets) remove(k int32) {
	next, previous := b.next[k], b.previous[k]
	if previous < 0 {
		b.first[-1-previous] = next
	} else {
		b.next[previous] = next
	}
	if next >= 0 {
		b.previous[next] = previous
	}
}

// elimination is Gaussian elimination with Markowitz's choice of pivots: the one
// that can fill in least, among those that are large enough. It keeps its memory
// from one basis to the next.
type elimination struct {
	variables           []int32  // the basic columns of A
	active, above       triangle // each column's entries in the rows that are left, and in the others
	rows                triangle // the columns that each row that is left has
	byRow, byColumn     buckets
	multipliers         []Entry
	place               []int32 // of a row among the multipliers, plus 1
	seen                []bool
	work, workAccounted int
}

func newElimination(m int) elimination {
	return elimination{byRow: newBuckets(m), byColumn: newBuckets(m), place: make([]int32, m), seen: make([]bool, m)}
}

// factorise factorises the basis into f, and reorders it by the pivots' rows.
// Logical variables replace any columns that depend on the others.
func (el *elimination) factorise(budget *work.Budget, a *matrix, basic []int32, f *factor) error {
	f.reset(a.m)
	el.load(a, basic, f)
	for range el.variables {
		row, column := el.choose()
		if row < 0 {
			break
		}
		basic[row] = el.variables[column]
		el.eliminate(row, column, f)
		err := budget.Spend(el.work - el.workAccounted)
		if el.workAccounted = el.work; err == nil && int64(len(el.active.entries))*fillBytes > budget.Room() {
			err = work.ErrMemory
		}
		if err != nil {
			return err
		}
	}
	for i, j := range basic {
		if j < 0 {
			basic[i] = int32(a.n + i)
			f.pivot(int32(i), 1)
		}
	}
	f.lower.order, f.lower.rank = append(f.lower.order[:0], f.upper.order...), append(f.lower.rank[:0], f.upper.rank...)
	f.lower.rows.transpose(&f.lower.columns)
	f.upper.rows.transpose(&f.upper.columns)
	f.whole, f.cost = true, el.work+20*a.m
	budget.Charge(20 * a.m)
	return nil
}

// fillBytes is what an entry of the elimination takes, with its copies in the factors.
const fillBytes = 100

func (f *factor) reset(m int) {
	if f.marks == nil {
		f.marks = make([]uint64, 1<<bits.Len(uint((m+maxUpdates(m))/64)))
		f.upper.rank, f.upper.diagonal = make([]int32, m), make([]float64, m)
	}
	f.lower.columns.reset(m)
	f.upper.columns.reset(m)
	f.upper.order, f.etaRows = f.upper.order[:0], f.etaRows[:0]
	f.etas.start, f.etas.entries = append(f.etas.start[:0], 0), f.etas.entries[:0]
	f.whole, f.updates, f.waste = false, 0, 0
}

func (f *factor) pivot(row int32, value float64) {
	u := &f.upper
	u.rank[row], u.order, u.diagonal[row] = int32(len(u.order)), append(u.order, row), value
}

// load pivots on the logical variables, and sets out the rest. It leaves −1 in the places still to fill.
func (el *elimination) load(a *matrix, basic []int32, f *factor) {
	el.variables, el.work, el.workAccounted = el.variables[:0], 0, 0
	for i, j := range basic {
		if basic[i] = -1; int(j) < a.n {
			el.variables = append(el.variables, j)
		} else {
			f.pivot(j-int32(a.n), 1)
		}
	}
	logicals := len(f.upper.order) // they have nothing in L or in U's columns
	f.lower.columns.skip, f.lower.rows.skip, f.upper.columns.skip = logicals, logicals, logicals
	for _, i := range f.upper.order {
		basic[i] = int32(a.n) + i
	}
	el.active.reset(a.m)
	el.above.reset(a.m)
	el.byRow.reset()
	el.byColumn.reset()
	for k, j := range el.variables {
		active, above := int32(len(el.active.entries)), int32(len(el.above.entries))
		for _, e := range a.columns.at(j) {
			if basic[e.Index] < 0 {
				el.active.entries = append(el.active.entries, e)
			} else {
				el.above.entries = append(el.above.entries, e)
			}
		}
		activeEnd, aboveEnd := int32(len(el.active.entries)), int32(len(el.above.entries))
		el.active.spans[k], el.above.spans[k] = span{active, activeEnd, activeEnd}, span{above, aboveEnd, aboveEnd}
		el.byColumn.add(int32(k), int(activeEnd-active))
	}
	el.rows.transpose(&el.active)
	for i, j := range basic {
		if j < 0 {
			el.byRow.add(int32(i), len(el.rows.at(int32(i))))
		}
	}
	el.work += 12*len(el.active.entries) + 6*len(el.above.entries)
}

// choice is the best pivot seen so far.
type choice struct {
	row, column int32
	fill        int
}

// choose returns the next pivot, or −1 if what is left is singular.
func (el *elimination) choose() (row, column int32) {
	best, tried := choice{-1, -1, math.MaxInt}, 0
	for count := 1; count < len(el.byRow.first); count++ {
		enough := func() bool {
			tried++
			return best.row >= 0 && (tried >= pivotSearch || best.fill <= (count-1)*(count-1))
		}
		for k := el.byColumn.first[count]; k >= 0; k = el.byColumn.next[k] {
			if el.consider(k, -1, &best); enough() {
				return best.row, best.column
			}
		}
		for i := el.byRow.first[count]; i >= 0; i = el.byRow.next[i] {
			for _, e := range el.rows.at(i) {
				el.consider(e.Index, i, &best)
			}
			if enough() {
				return best.row, best.column
			}
		}
	}
	return best.row, best.column
}

// consider tries a column's entries as pivots: that in one row, or all if row is −1.
func (el *elimination) consider(column, row int32, best *choice) {
	list, largest := el.active.at(column), 0.0
	for _, e := range list {
		if size := math.Abs(e.Value); size > largest {
			largest = size
		}
	}
	for _, e := range list {
		if row >= 0 && e.Index != row {
			continue
		}
		// A pivot that changes no other column is stable at any size.
		fill, size := (len(list)-1)*(len(el.rows.at(e.Index))-1), math.Abs(e.Value)
		if fill < best.fill && size > leastPivot && (fill == 0 || size >= pivotShare*largest) {
			*best = choice{e.Index, column, fill}
		}
	}
	el.work += 5 + 3*len(list)
}

func (el *elimination) eliminate(row, column int32, f *factor) {
	el.byRow.remove(row)
	el.byColumn.remove(column)
	pivot := el.take(column, row)
	el.multipliers = el.multipliers[:0]
	for _, e := range el.active.at(column) {
		el.multipliers = append(el.multipliers, Entry{e.Index, e.Value / pivot})
		el.place[e.Index] = int32(len(el.multipliers))
		el.rows.remove(e.Index, column)
	}
	f.pivot(row, pivot)
	f.lower.columns.put(row, el.multipliers)
	f.upper.columns.put(row, el.above.at(column))
	for _, e := range el.rows.at(row) {
		if k := e.Index; k != column {
			value := el.take(k, row)
			el.above.push(k, Entry{row, value})
			el.subtract(k, value)
			el.byColumn.remove(k)
			el.byColumn.add(k, len(el.active.at(k)))
			el.work += 25 + 3*(len(el.active.at(k))+len(el.multipliers))
		}
	}
	for _, e := range el.multipliers {
		el.place[e.Index] = 0
		el.byRow.remove(e.Index)
		el.byRow.add(e.Index, len(el.rows.at(e.Index)))
	}
	el.work += 40 + 20*len(el.multipliers)
}

// take removes a column's entry in a row, and returns its value.
func (el *elimination) take(column, row int32) float64 {
	list := el.active.at(column)
	k := 0
	for list[k].Index != row {
		k++
	}
	value := list[k].Value
	list[k] = list[len(list)-1]
	el.active.spans[column].end--
	return value
}

// subtract takes a multiple of the multipliers from a column.
func (el *elimination) subtract(column int32, times float64) {
	if len(el.multipliers) == 0 {
		return
	}
	list := el.active.at(column)
	for k, e := range list {
		if at := el.place[e.Index]; at > 0 {
			list[k].Value -= float64(times * el.multipliers[at-1].Value)
			el.seen[at-1] = true
		}
	}
	for at, e := range el.multipliers {
		if !el.seen[at] {
			el.active.push(column, Entry{e.Index, -times * e.Value})
			el.rows.push(e.Index, Entry{Index: column})
		}
		el.seen[at] = false
	}
}
