package lift

import (
	"encoding/binary"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
)

// Point is an integer point in the non-basic variables.
type Point []int

// Vector returns the point in exact numbers.
func (p Point) Vector() exact.Vector { return exact.Ints(p...) }

// String returns the point as "(2, 1)".
func (p Point) String() string { return p.Vector().String() }

func (p Point) key() string {
	var key []byte
	for _, x := range p {
		key = binary.AppendVarint(key, int64(x))
	}
	return string(key)
}

// moved returns p with step added to coordinate j.
func (p Point) moved(j, step int) Point {
	q := slices.Clone(p)
	q[j] += step
	return q
}

func comparePoints(p, q Point) int { return slices.Compare(p, q) }

func (p Point) sum() int {
	total := 0
	for _, x := range p {
		total += x
	}
	return total
}
