package search

import (
	"math/big"
	"testing"

	"pgregory.net/rapid"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/testkit"
)

func TestWordsAddAndCompareAsIntegersDo(t *testing.T) {
	testkit.Check(t, 300, func(t *rapid.T) {
		var numbers [2]exact.Rat
		var fields [3][3]uint64
		for k := range numbers {
			n := new(big.Int).Lsh(big.NewInt(rapid.Int64().Draw(t, "high")), rapid.UintRange(0, 120).Draw(t, "shift"))
			numbers[k] = exact.FromBigInt(n).Add(exact.Int(rapid.Int64().Draw(t, "low")))
			encode(fields[k][:], numbers[k])
		}
		addWords(fields[2][:], fields[0][:], fields[1][:])
		if sum := decode(fields[2][:]); !sum.Equal(numbers[0].Add(numbers[1])) || lessWords(fields[0][:], fields[1][:]) != numbers[0].Less(numbers[1]) {
			t.Fatalf("%v give the sum %v, or are out of order", numbers, sum)
		}
	})
}
