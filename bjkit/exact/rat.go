package exact

import (
	"math"
	"math/big"
	"math/bits"
)

// Rat is a rational number of any size, or ±∞. The zero value is 0.
type Rat struct {
	_ [0]func() // == would compare pointers, so forbid it

	// A value is in large only if it does not fit num and the denominator, in
	// lowest terms. num is never MinInt64, so that it can be negated.
	num      int64
	denLess1 int64 // 0 for an integer, -1 for ±∞
	large    *big.Rat
}

// Int returns the integer n.
func Int[T ~int | ~int32 | ~int64](n T) Rat {
	if int64(n) == math.MinInt64 {
		return Rat{large: new(big.Rat).SetInt64(math.MinInt64)}
	}
	return Rat{num: int64(n)}
}

// Frac returns num/den. It panics if den is 0.
func Frac(num, den int64) Rat { return Int(num).Div(Int(den)) }

// Inf returns +∞ if sign ≥ 0, and −∞ otherwise.
func Inf(sign int) Rat {
	if sign < 0 {
		return Rat{num: -1, denLess1: -1}
	}
	return Rat{num: 1, denLess1: -1}
}

// FromBig returns the value of x.
func FromBig(x *big.Rat) Rat { return adopt(new(big.Rat).Set(x)) }

// FromBigInt returns the value of n.
func FromBigInt(n *big.Int) Rat {
	if n.IsInt64() {
		return Int(n.Int64())
	}
	return Rat{large: new(big.Rat).SetInt(n)}
}

// adopt wraps x, which nothing else may change afterwards.
func adopt(x *big.Rat) Rat {
	num := x.Num()
	if !num.IsInt64() || num.Int64() == math.MinInt64 {
		return Rat{large: x}
	}
	if x.IsInt() {
		return Rat{num: num.Int64()}
	}
	if den := x.Denom(); den.IsInt64() {
		return Rat{num: num.Int64(), denLess1: den.Int64() - 1}
	}
	return Rat{large: x}
}

// view returns x as a big.Rat that must not be changed.
func (x Rat) view() *big.Rat {
	switch {
	case x.large != nil:
		return x.large
	case x.IsInf():
		panic("exact: an infinite value has no numerator or denominator")
	case x.denLess1 == 0:
		return new(big.Rat).SetInt64(x.num)
	}
	// x is in lowest terms already, and SetFrac64 would reduce it again.
	r := new(big.Rat).SetInt64(x.num)
	r.Denom().SetInt64(x.denLess1 + 1)
	return r
}

// Big returns x as a new big.Rat. It panics if x is infinite.
func (x Rat) Big() *big.Rat { return new(big.Rat).Set(x.view()) }

// Int64 returns x and true if x is an integer that fits an int64.
func (x Rat) Int64() (int64, bool) {
	if x.large != nil {
		if x.large.IsInt() && x.large.Num().IsInt64() {
			return x.large.Num().Int64(), true
		}
		return 0, false
	}
	if x.denLess1 != 0 {
		return 0, false
	}
	return x.num, true
}

// Float64 returns a float64 close to x, for pictures and heuristics.
func (x Rat) Float64() float64 {
	if x.large != nil {
		f, _ := x.large.Float64()
		return f
	}
	return float64(x.num) / float64(x.denLess1+1)
}

// Num returns the numerator of x in lowest terms. It has the sign of x.
func (x Rat) Num() Rat {
	if x.large == nil && !x.IsInf() {
		return Rat{num: x.num}
	}
	return FromBigInt(x.view().Num())
}

// Den returns the positive denominator of x in lowest terms.
func (x Rat) Den() Rat {
	if x.large == nil && !x.IsInf() {
		return Rat{num: x.denLess1 + 1}
	}
	return FromBigInt(x.view().Denom())
}

// Sign returns -1, 0 or 1 as x is negative, zero or positive.
func (x Rat) Sign() int {
	switch {
	case x.num > 0:
		return 1
	case x.num < 0:
		return -1
	case x.large != nil:
		return x.large.Sign()
	}
	return 0
}

// IsZero reports whether x is 0.
func (x Rat) IsZero() bool { return x.num == 0 && x.large == nil }

// IsInf reports whether x is +∞ or −∞.
func (x Rat) IsInf() bool { return x.denLess1 < 0 }

// IsInt reports whether x is a finite integer.
func (x Rat) IsInt() bool {
	if x.large != nil {
		return x.large.IsInt()
	}
	return x.denLess1 == 0
}

// BitLen returns the length in bits of the longer of x's numerator and denominator, or 0 for ±∞.
func (x Rat) BitLen() int {
	switch {
	case x.IsInf():
		return 0
	case x.large == nil:
		return bits.Len64(uint64(abs64(x.num) | (x.denLess1 + 1)))
	case x.large.IsInt():
		return x.large.Num().BitLen()
	}
	return max(x.large.Num().BitLen(), x.large.Denom().BitLen())
}
