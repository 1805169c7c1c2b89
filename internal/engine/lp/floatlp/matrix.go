package floatlp

import "math"

// Entry is a non-zero of a sparse vector.
type Entry struct {
	Index int32
	Value float64
}

// lists holds sparse vectors one after another.
type lists struct {
	start   []int32
	entries []Entry
}

func (l *lists) at(k int32) []Entry { return l.entries[l.start[k]:l.start[k+1]] }

// transposed returns the lists by their entries' index, of which there are count.
func (l *lists) transposed(count int) lists {
	t := lists{make([]int32, count+2), make([]Entry, len(l.entries))}
	for _, e := range l.entries {
		t.start[e.Index+2]++
	}
	for k := 2; k < len(t.start); k++ {
		t.start[k] += t.start[k-1]
	}
	for k := range int32(len(l.start) - 1) {
		for _, e := range l.at(k) {
			t.entries[t.start[e.Index+1]] = Entry{k, e.Value}
			t.start[e.Index+1]++
		}
	}
	t.start = t.start[:count+1]
	return t
}

// matrix is [A I], scaled by powers of two so that its entries are near 1.
type matrix struct {
	m, n    int
	rows    lists     // of A alone
	columns lists     // with the logical ones
	unit    []float64 // a variable, or a row's activity, is unit times its scaled value
}

const scalingPasses = 4

func newMatrix(n int, rows [][]Entry) matrix {
	a := matrix{m: len(rows), n: n, unit: make([]float64, n+len(rows))}
	size := 0
	for _, row := range rows {
		size += len(row)
	}
	a.rows = lists{make([]int32, 1, a.m+1), make([]Entry, 0, size)}
	for _, row := range rows {
		a.rows.entries = append(a.rows.entries, row...)
		a.rows.start = append(a.rows.start, int32(len(a.rows.entries)))
	}
	a.columns = a.rows.transposed(n)
	columnScale, rowScale := a.unit[:n], make([]float64, a.m)
	for j := range columnScale {
		columnScale[j] = 1
	}
	for range scalingPasses {
		balance(rowScale, &a.rows, columnScale)
		balance(columnScale, &a.columns, rowScale)
	}
	rescale(&a.rows, rowScale, columnScale)
	rescale(&a.columns, columnScale, rowScale)
	for i, scale := range rowScale {
		a.unit[n+i] = -1 / scale
		a.columns.entries = append(a.columns.entries, Entry{int32(i), 1})
		a.columns.start = append(a.columns.start, int32(len(a.columns.entries)))
	}
	return a
}

// balance gives each list the scale that puts its least and greatest entries equally far from 1.
func balance(scales []float64, l *lists, others []float64) {
	for k := range scales {
		least, greatest := math.Inf(1), 0.0
		for _, e := range l.at(int32(k)) {
			size := math.Abs(e.Value) * others[e.Index]
			if size < least {
				least = size
			}
			if size > greatest {
				greatest = size
			}
		}
		if scales[k] = 1; greatest > 0 {
			scales[k] = 1 / PowerOfTwo(math.Sqrt(least)*math.Sqrt(greatest))
		}
	}
}

func rescale(l *lists, scales, others []float64) {
	for k, scale := range scales {
		list := l.at(int32(k))
		for at, e := range list {
			list[at].Value = e.Value * scale * others[e.Index]
		}
	}
}

// PowerOfTwo returns the power of two that is nearest, in ratio, to a positive x.
func PowerOfTwo(x float64) float64 {
	const mantissa = 1<<52 - 1
	return math.Float64frombits(math.Float64bits(x*math.Sqrt2) &^ mantissa)
}

// vector is a dense array with a list of where it may be non-zero.
type vector struct {
	values []float64
	index  []int32
}

func newVector(size int) vector { return vector{make([]float64, size), make([]int32, 0, size)} }

func (v *vector) clear() {
	if 4*len(v.index) > len(v.values) {
		clear(v.values)
	} else {
		for _, i := range v.index {
			v.values[i] = 0
		}
	}
	v.index = v.index[:0]
}

// add adds a multiple of the entries. The list may then name a place twice.
func (v *vector) add(times float64, entries []Entry) {
	for _, e := range entries {
		if v.values[e.Index] == 0 {
			v.index = append(v.index, e.Index)
		}
		v.values[e.Index] += float64(times * e.Value)
	}
}

// relist lists anew the non-zeros, which lie among the first so many, and zeroes those that are negligible.
// It compiles to a loop with no branch.
func (v *vector) relist(size int) {
	values, index, count := v.values[:size], v.index[:size], 0
	for i, x := range values {
		kept := oneIf(math.Abs(x) > negligible)
		values[i], index[count] = math.Float64frombits(math.Float64bits(x)&-uint64(kept)), int32(i)
		count += kept
	}
	v.index = index[:count]
}

// oneIf counts a condition. The compiler needs no branch for it.
func oneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}

func (v *vector) set(i int32, value float64) {
	v.values[i], v.index = value, append(v.index, i)
}

// appendTo appends the non-zeros, of a vector whose list has no repeats.
func (v *vector) appendTo(entries []Entry) []Entry {
	for _, i := range v.index {
		entries = append(entries, Entry{i, v.values[i]})
	}
	return entries
}
