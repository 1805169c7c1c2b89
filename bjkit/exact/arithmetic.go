package exact

import (
	"cmp"
	"math"
	"math/big"
	"math/bits"
)

// Add returns x + y.
func (x Rat) Add(y Rat) Rat {
	switch {
	case y.IsZero():
		return x
	case x.IsZero():
		return y
	case x.IsInf() || y.IsInf():
		return addInfinite(x, y)
	case x.large == nil && y.large == nil:
		if sum, ok := addSmall(x, y); ok {
			return sum
		}
	}
	if x.IsInt() && y.IsInt() {
		return onIntegers((*big.Int).Add, x, y)
	}
	return adopt(new(big.Rat).Add(x.view(), y.view()))
}

func addInfinite(x, y Rat) Rat {
	if !x.IsInf() {
		return y
	}
	if y.IsInf() && x.num != y.num {
		panic("exact: ∞ − ∞")
	}
	return x
}

func addSmall(x, y Rat) (Rat, bool) {
	if x.denLess1|y.denLess1 == 0 {
		sum, ok := add64(x.num, y.num)
		return Rat{num: sum}, ok
	}
	xDen, yDen := x.denLess1+1, y.denLess1+1
	shared := gcd64(xDen, yDen)
	left, ok1 := mul64(x.num, yDen/shared)
	right, ok2 := mul64(y.num, xDen/shared)
	num, ok3 := add64(left, right)
	if !ok1 || !ok2 || !ok3 {
		return Rat{}, false
	}
	// Only a factor of shared can divide both num and the new denominator.
	common := gcd64(num, shared)
	den, ok := mul64(xDen/shared, yDen/common)
	return Rat{num: num / common, denLess1: den - 1}, ok
}

// Sub returns x − y.
func (x Rat) Sub(y Rat) Rat { return x.Add(y.Neg()) }

// Neg returns −x.
func (x Rat) Neg() Rat {
	if x.large != nil {
		return Rat{large: new(big.Rat).Neg(x.large)}
	}
	return Rat{num: -x.num, denLess1: x.denLess1}
}

// Abs returns |x|.
func (x Rat) Abs() Rat {
	if x.Sign() < 0 {
		return x.Neg()
	}
	return x
}

// Mul returns x·y.
func (x Rat) Mul(y Rat) Rat {
	switch {
	case x.IsInf() || y.IsInf():
		if x.IsZero() || y.IsZero() {
			panic("exact: 0·∞")
		}
		return Inf(x.Sign() * y.Sign())
	case x.IsZero() || y.IsZero():
		return Rat{}
	case x.large == nil && y.large == nil:
		if product, ok := mulSmall(x, y); ok {
			return product
		}
	}
	if x.IsInt() && y.IsInt() {
		return onIntegers((*big.Int).Mul, x, y)
	}
	return adopt(new(big.Rat).Mul(x.view(), y.view()))
}

func mulSmall(x, y Rat) (Rat, bool) {
	if x.denLess1|y.denLess1 == 0 {
		product, ok := mul64(x.num, y.num)
		return Rat{num: product}, ok
	}
	xDen, yDen := x.denLess1+1, y.denLess1+1
	g, h := gcd64(x.num, yDen), gcd64(y.num, xDen)
	num, ok1 := mul64(x.num/g, y.num/h)
	den, ok2 := mul64(xDen/h, yDen/g)
	return Rat{num: num, denLess1: den - 1}, ok1 && ok2
}

// Div returns x/y. It panics if y is 0.
func (x Rat) Div(y Rat) Rat {
	switch {
	case y.IsZero():
		panic("exact: division by zero")
	case y.large == nil && x.large == nil && x.denLess1|y.denLess1 == 0 && x.num%y.num == 0:
		return Rat{num: x.num / y.num}
	case y.large == nil && (x.large == nil || !y.IsInt()):
		inverse := Rat{num: int64(y.Sign()) * (y.denLess1 + 1), denLess1: abs64(y.num) - 1}
		return x.Mul(inverse)
	case x.IsInf():
		return Inf(x.Sign() * y.Sign())
	case x.IsInt() && y.IsInt():
		// Elimination divides exactly, and then needs no greatest common divisor.
		if quotient, rest := new(big.Int).QuoRem(x.integer(), y.integer(), new(big.Int)); rest.Sign() == 0 {
			return FromBigInt(quotient)
		}
	}
	return adopt(new(big.Rat).Quo(x.view(), y.view()))
}

// Cmp returns -1, 0 or 1 as x is less than, equal to or greater than y.
func (x Rat) Cmp(y Rat) int {
	if x.large == nil && y.large == nil && x.denLess1 == y.denLess1 {
		return cmp.Compare(x.num, y.num)
	}
	switch {
	case x.IsInf():
		return x.Sign()
	case y.IsInf():
		return -y.Sign()
	case x.Sign() != y.Sign():
		return cmp.Compare(x.Sign(), y.Sign())
	case x.large != nil || y.large != nil:
		return x.view().Cmp(y.view())
	}
	xHigh, xLow := bits.Mul64(uint64(abs64(x.num)), uint64(y.denLess1+1))
	yHigh, yLow := bits.Mul64(uint64(abs64(y.num)), uint64(x.denLess1+1))
	return x.Sign() * cmp.Or(cmp.Compare(xHigh, yHigh), cmp.Compare(xLow, yLow))
}

// Equal reports whether x = y.
func (x Rat) Equal(y Rat) bool { return x.Cmp(y) == 0 }

// Less reports whether x < y.
func (x Rat) Less(y Rat) bool { return x.Cmp(y) < 0 }

// Min returns the lesser of x and y.
func Min(x, y Rat) Rat {
	if y.Less(x) {
		return y
	}
	return x
}

// Max returns the greater of x and y.
func Max(x, y Rat) Rat {
	if x.Less(y) {
		return y
	}
	return x
}

// Floor returns the greatest integer ≤ x. It leaves ±∞ as it is.
func (x Rat) Floor() Rat {
	switch {
	case x.IsInt() || x.IsInf():
		return x
	case x.large != nil:
		return FromBigInt(new(big.Int).Div(x.large.Num(), x.large.Denom()))
	case x.num < 0:
		return Rat{num: x.num/(x.denLess1+1) - 1}
	}
	return Rat{num: x.num / (x.denLess1 + 1)}
}

// Ceil returns the least integer ≥ x. It leaves ±∞ as it is.
func (x Rat) Ceil() Rat { return x.Neg().Floor().Neg() }

// Frac returns the fractional part x − ⌊x⌋, which lies in [0, 1).
func (x Rat) Frac() Rat { return x.Sub(x.Floor()) }

// Mod returns x − y⌊x/y⌋, which lies in [0, y) for a positive y.
func (x Rat) Mod(y Rat) Rat {
	if x.large == nil && y.num > 0 && x.denLess1|y.denLess1 == 0 {
		rest := x.num % y.num
		if rest < 0 {
			rest += y.num
		}
		return Rat{num: rest}
	}
	return x.Sub(y.Mul(x.Div(y).Floor()))
}

// GCD returns the greatest rational of which both x and y are integer
// multiples. GCD(x, 0) is |x|.
func GCD(x, y Rat) Rat {
	if !x.IsInt() || !y.IsInt() {
		return GCD(x.Num(), y.Num()).Div(LCM(x.Den(), y.Den()))
	}
	if x.large == nil && y.large == nil {
		return Rat{num: gcd64(x.num, y.num)}
	}
	return FromBigInt(new(big.Int).GCD(nil, nil, x.integer(), y.integer()))
}

// LCM returns the least positive rational that is an integer multiple of both
// x and y, or 0 if either is 0.
func LCM(x, y Rat) Rat {
	if x.IsZero() || y.IsZero() {
		return Rat{}
	}
	return x.Div(GCD(x, y)).Mul(y).Abs()
}

// integer returns the integer x as a big.Int that must not be changed.
func (x Rat) integer() *big.Int {
	if x.large != nil {
		return x.large.Num()
	}
	return big.NewInt(x.num)
}

// onIntegers applies op to two integers, sparing big.Rat's work on denominators.
func onIntegers(op func(z, x, y *big.Int) *big.Int, x, y Rat) Rat {
	result := new(big.Rat)
	op(result.Num(), x.integer(), y.integer())
	return adopt(result)
}

func add64(a, b int64) (int64, bool) {
	sum := a + b
	return sum, (a^sum)&(b^sum) >= 0 && sum != math.MinInt64
}

func mul64(a, b int64) (int64, bool) {
	high, low := bits.Mul64(uint64(abs64(a)), uint64(abs64(b)))
	return a * b, high == 0 && low <= math.MaxInt64
}

func abs64(a int64) int64 { return max(a, -a) }

// gcd64 is the binary algorithm, after one division that evens the sizes.
func gcd64(x, y int64) int64 {
	a, b := uint64(abs64(x)), uint64(abs64(y))
	a, b = max(a, b), min(a, b)
	if b == 0 {
		return int64(a)
	}
	if b == 1 || a%b == 0 {
		return int64(b)
	}
	a %= b
	twos := bits.TrailingZeros64(a | b)
	a >>= bits.TrailingZeros64(a)
	for b != 0 {
		b >>= bits.TrailingZeros64(b)
		a, b = min(a, b), max(a, b)-min(a, b)
	}
	return int64(a << twos)
}
