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

// pointOf returns x as a point, if its coordinates are ints.
func pointOf(x exact.Vector) (p Point, ok bool) {
	p = make(Point, len(x))
	for j := range x {
		n, fits := x[j].Int64()
		if p[j] = int(n); !fits || int64(p[j]) != n {
			return nil, false
		}
	}
	return p, true
}

func (p Point) key() string {
	var room [keyRoom]byte
	return string(p.appendKey(room[:0]))
}

// keyRoom is enough for most keys, which list only the coordinates that are not 0.
const keyRoom = 64

func (p Point) appendKey(key []byte) []byte {
	for j, x := range p {
		if x != 0 {
			key = binary.AppendVarint(binary.AppendUvarint(key, uint64(j)), int64(x))
		}
	}
	return binary.AppendUvarint(key, uint64(len(p)))
}

func comparePoints(p, q Point) int { return slices.Compare(p, q) }

func (p Point) sum() int {
	total := 0
	for _, x := range p {
		total += x
	}
	return total
}
