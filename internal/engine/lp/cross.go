package lp

import (
	"math"
	"math/bits"

	"example.com/burdetjohnson/bjkit/exact"
)

// cross returns (a·b − c·d)/e, for integers whose quotient is whole, and e > 0.
// Where only the products overflow an int64, it spares math/big.
func cross(a, b, c, d, e exact.Rat) exact.Rat {
	var small [5]int64
	for i, x := range [...]exact.Rat{a, b, c, d, e} {
		n, ok := x.Int64()
		if !ok || n == math.MinInt64 {
			return a.Mul(b).Sub(c.Mul(d)).Div(e)
		}
		small[i] = n
	}
	leftHigh, leftLow := product(small[0], small[1])
	rightHigh, rightLow := product(small[2], small[3])
	low, borrow := bits.Sub64(leftLow, rightLow, 0)
	high, sign := leftHigh-rightHigh-borrow, int64(1)
	if int64(high) < 0 {
		low, borrow = bits.Sub64(0, low, 0)
		high, sign = -high-borrow, -1
	}
	if divisor := uint64(small[4]); high < divisor {
		if quotient, _ := bits.Div64(high, low, divisor); quotient <= math.MaxInt64 {
			return exact.Int(sign * int64(quotient))
		}
	}
	return a.Mul(b).Sub(c.Mul(d)).Div(e)
}

// product returns a·b as two words, in two's complement.
func product(a, b int64) (high, low uint64) {
	high, low = bits.Mul64(uint64(a), uint64(b))
	return high - uint64(a>>63&b) - uint64(b>>63&a), low
}
