package verify

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"example.com/burdetjohnson/bjkit/exact"
)

// nearAPowerOfTwo returns numbers on each side of every boundary between machine words.
func nearAPowerOfTwo(random *rand.Rand) *big.Int {
	exponents := []uint{0, 1, 30, 61, 62, 63, 64, 65, 124, 125, 126, 127, 128, 200}
	n := new(big.Int).Lsh(big.NewInt(1), exponents[random.IntN(len(exponents))])
	if n.Add(n, big.NewInt(random.Int64N(3)-1)); random.IntN(2) == 0 {
		n.Neg(n)
	}
	return n
}

func TestTotalsMatchBigRationals(t *testing.T) {
	random, c := rand.New(rand.NewPCG(1, 977)), calculator{ctx: t.Context()}
	for range 8000 {
		var sum total
		want := new(big.Rat)
		for range 1 + random.IntN(5) {
			weight, x := nearAPowerOfTwo(random), new(big.Rat).SetInt(nearAPowerOfTwo(random))
			if den := nearAPowerOfTwo(random); den.Sign() != 0 && random.IntN(4) == 0 {
				x.Quo(x, new(big.Rat).SetInt(den))
			}
			factor := integerOf(exact.FromBigInt(weight))
			for range 1 + random.IntN(9) {
				c.add(&sum, factor, exact.FromBig(x))
				want.Add(want, new(big.Rat).Mul(x, new(big.Rat).SetInt(weight)))
			}
			if got := c.value(&sum); got.Big().Cmp(want) != 0 || factor.sign() != weight.Sign() {
				t.Fatalf("after %v times %v: got %v, want %v", weight, x, got, want)
			}
		}
	}
}

func TestTablesMatchBellmanAndFord(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 977))
	for range 3000 {
		p, q := 2+random.Uint64N(3), 2+random.Uint64N(30)
		radius := []int64{noRadius, 1 + random.Int64N(30)}[random.IntN(2)]
		steps := make([]path, random.IntN(6))
		for j := range steps {
			steps[j] = path{random.Uint64N(p * q), random.Int64N(5)} // with many ties and zeros
		}
		want := map[uint64]int64{0: 0}
		for changed := true; changed; {
			changed = false
			for from, weight := range want {
				for _, step := range steps {
					to := (from+step.element)%p + (from/p+step.element/p)%q*p
					if old, seen := want[to]; weight+step.weight < radius && (!seen || weight+step.weight < old) {
						want[to], changed = weight+step.weight, true
					}
				}
			}
		}
		got, err := newTable(t.Context(), group{p, q}, steps, radius, len(want))
		if err != nil || got.entries != len(want) {
			t.Fatalf("steps %v in %d × %d: got %v and %v, want %v", steps, p, q, got, err, want)
		}
		for element, weight := range want {
			if got.distance(element) != weight {
				t.Fatalf("steps %v in %d × %d: %d is at %d, want %d", steps, p, q, element, got.distance(element), weight)
			}
		}
	}
}
