package polyhedron

import (
	"math/big"

	"example.com/burdetjohnson/bjkit/exact"
)

// integers is a vector that is never changed once it is made. A hull takes millions of
// products of long numbers, and these spare them the fractions of an [exact.Vector].
type integers []big.Int

// integersOf returns the least positive multiple of v that is whole.
func integersOf(v exact.Vector) integers {
	whole, scale := make(integers, len(v)), v.Den()
	for j, x := range v {
		whole[j].Set(x.Mul(scale).Big().Num())
	}
	return whole.reduced()
}

func (v integers) exact() exact.Vector {
	x := make(exact.Vector, len(v))
	for j := range v {
		x[j] = exact.FromBigInt(&v[j])
	}
	return x
}

// dot sets sum to the product with a vector that may be longer, and returns it.
func (v integers) dot(w integers, sum, scratch *big.Int) *big.Int {
	sum.SetInt64(0)
	for j := range v {
		sum.Add(sum, scratch.Mul(&v[j], &w[j]))
	}
	return sum
}

// combine returns a·v − b·w.
func combine(a *big.Int, v integers, b *big.Int, w integers) integers {
	var scratch big.Int
	sum := make(integers, len(v))
	for j := range sum {
		sum[j].Sub(sum[j].Mul(a, &v[j]), scratch.Mul(b, &w[j]))
	}
	return sum
}

// reduced divides a new vector by its greatest common divisor.
func (v integers) reduced() integers {
	var divisor big.Int
	for j := range v {
		if divisor.GCD(nil, nil, &divisor, &v[j]).BitLen() == 1 {
			return v
		}
	}
	for j := 0; j < len(v) && divisor.Sign() > 0; j++ {
		v[j].Quo(&v[j], &divisor)
	}
	return v
}

func leastIntegers(v exact.Vector) exact.Vector { return integersOf(v).exact() }
