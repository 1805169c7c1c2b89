package search

import (
	"math"
	"math/big"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/engine/group"
)

// layout says how a point of the search is held in a record of 64-bit words:
//
//	the remainder's group element
//	the weight used so far in each term
//	the reduced cost so far                  } exact fields, each of width words,
//	the basic variables that remain          } in two's complement, low word first
//
// Adding a column's record, its step, gives the record of the next point.
type layout struct {
	group    *group.Group
	width    int
	costAt   int
	basicsAt int
	stride   int

	costUnit exact.Rat
	basics   []int      // which basic variables are held
	signWord []int      // the top word of each that must end non-negative
	steps    [][]uint64 // one for each non-basic column
}

// walkBits bounds the number of steps in a walk: its generators and then its
// table entries are all different, so there are fewer than 2²⁶.
const walkBits = 26

func newLayout(f *frame, terms []*term, t target) *layout {
	l := &layout{group: f.group, costUnit: gridOf(f.reduced), costAt: 1 + len(terms)}
	costs := f.reduced.Scale(exact.Int(1).Div(l.costUnit))
	largest := max(bitLength(costs)+walkBits, bitLength(t.basics))
	for _, column := range f.columns {
		largest = max(largest, bitLength(column)+walkBits)
	}
	l.width = (largest + 2 + 63) / 64 // a bit for the sum and one for the sign
	l.basicsAt = l.costAt + l.width
	for i, unsigned := range f.unsigned {
		// Of an unsigned variable only the fraction matters, and a whole group tells that.
		if unsigned && f.group.Whole {
			continue
		}
		if l.basics = append(l.basics, i); !unsigned {
			l.signWord = append(l.signWord, l.basicsAt+len(l.basics)*l.width-1)
		}
	}
	l.stride = l.basicsAt + len(l.basics)*l.width
	for k, column := range f.columns {
		step := l.newRecord(f.group.Neg(f.elements[k]), column.Map(exact.Rat.Neg))
		for lane, term := range terms {
			step[1+lane] = uint64(term.weights[k])
		}
		encode(l.cost(step), costs[k])
		l.steps = append(l.steps, step)
	}
	return l
}

func (l *layout) newRecord(e group.Element, basics exact.Vector) []uint64 {
	record := make([]uint64, l.stride)
	record[0] = uint64(e)
	for k, i := range l.basics {
		encode(record[l.basicsAt+k*l.width:][:l.width], basics[i])
	}
	return record
}

func (l *layout) cost(record []uint64) []uint64 { return record[l.costAt:l.basicsAt] }

// key is equal for two records exactly if the same steps complete them, given equal elements.
func (l *layout) key(record []uint64) []uint64 { return record[l.basicsAt:l.stride] }

// add sets sum to a + step. It may be a itself.
func (l *layout) add(sum, a, step []uint64) {
	sum[0] = uint64(l.group.Add(group.Element(a[0]), group.Element(step[0])))
	a, step = a[:len(sum)], step[:len(sum)]
	single := len(sum)
	if l.width > 1 {
		single = l.costAt
	}
	for i := 1; i < single; i++ {
		sum[i] = a[i] + step[i]
	}
	for at := single; at < len(sum); at += l.width {
		addWords(sum[at:at+l.width], a[at:], step[at:])
	}
}

// isEnd reports whether a record, whose element is 0, leaves the basic variables feasible.
func (l *layout) isEnd(record []uint64, den exact.Rat) bool {
	for _, at := range l.signWord {
		if int64(record[at]) < 0 {
			return false
		}
	}
	for at := l.basicsAt; at < l.stride && !l.group.Whole; at += l.width {
		if !decode(record[at : at+l.width]).Mod(den).IsZero() {
			return false
		}
	}
	return true
}

// costLimit returns the field of the greatest cost within an allowance.
func (l *layout) costLimit(allowance exact.Rat) []uint64 {
	field := slices.Repeat([]uint64{math.MaxUint64}, l.width)
	if allowance.Sign() < 0 {
		return field // −1
	}
	if limit := allowance.Div(l.costUnit).Floor(); !limit.IsInf() && bitLength(exact.Vector{limit}) < 64*l.width {
		encode(field, limit)
	} else {
		field[l.width-1] = math.MaxInt64
	}
	return field
}

func bitLength(v exact.Vector) int {
	var largest exact.Rat
	for _, x := range v {
		largest = exact.Max(largest, x.Abs())
	}
	if n, ok := largest.Int64(); ok {
		return big.NewInt(n).BitLen()
	}
	return largest.Big().Num().BitLen()
}
