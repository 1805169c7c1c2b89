package search

import (
	"math"
	"math/big"
	"math/bits"

	"example.com/burdetjohnson/bjkit/exact"
)

// These functions work on integers of a fixed number of words, in two's
// complement with the low word first.

func encode(field []uint64, x exact.Rat) {
	if n, ok := x.Int64(); ok {
		for i := range field {
			field[i], n = uint64(n), n>>63
		}
		return
	}
	n, mask := x.Big().Num(), new(big.Int).SetUint64(math.MaxUint64)
	for i := range field {
		field[i] = new(big.Int).And(n, mask).Uint64()
		n.Rsh(n, 64)
	}
}

func decode(field []uint64) exact.Rat {
	n := big.NewInt(int64(field[len(field)-1]))
	for i := len(field) - 2; i >= 0; i-- {
		n.Lsh(n, 64).Add(n, new(big.Int).SetUint64(field[i]))
	}
	return exact.FromBigInt(n)
}

func addWords(sum, a, b []uint64) {
	var carry uint64
	for i := range sum {
		sum[i], carry = bits.Add64(a[i], b[i], carry)
	}
}

func lessWords(a, b []uint64) bool {
	i := len(a) - 1
	if a[i] != b[i] {
		return int64(a[i]) < int64(b[i])
	}
	for i > 0 && a[i] == b[i] {
		i--
	}
	return a[i] < b[i]
}
