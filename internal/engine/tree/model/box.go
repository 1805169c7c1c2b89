package model

import (
	"math"
	"math/big"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
)

// Box holds bounds for the variables, exactly and rounded outward.
type Box struct {
	Lower, Upper exact.Vector
	Low, High    []float64
}

// Bound says that an item is at least, or at most, a value. The items are the
// variables, and then the model's rows.
type Bound struct {
	Item  int32
	Upper bool
	Value exact.Rat
}

// Opposite returns the bound that holds wherever b fails, for an integer item.
func (b Bound) Opposite() Bound {
	if b.Upper {
		return Bound{b.Item, false, b.Value.Add(exact.Int(1))}
	}
	return Bound{b.Item, true, b.Value.Sub(exact.Int(1))}
}

// Box returns a copy of the model's bounds.
func (m *Model) Box() Box {
	b := Box{slices.Clone(m.Lower), slices.Clone(m.Upper), make([]float64, len(m.Lower)), make([]float64, len(m.Lower))}
	for j := range b.Low {
		b.Low[j], b.High[j] = Down(b.Lower[j]), Up(b.Upper[j])
	}
	return b
}

// Set replaces a variable's bound.
func (b *Box) Set(to Bound) {
	if j := to.Item; to.Upper {
		b.Upper[j], b.High[j] = to.Value, Up(to.Value)
	} else {
		b.Lower[j], b.Low[j] = to.Value, Down(to.Value)
	}
}

// Side returns a variable's upper or lower bound.
func (b *Box) Side(j int32, upper bool) exact.Rat {
	if upper {
		return b.Upper[j]
	}
	return b.Lower[j]
}

// Tightens reports whether a variable's bound says more than the box does.
func (b *Box) Tightens(to Bound) bool {
	if to.Upper {
		return to.Value.Less(b.Upper[to.Item])
	}
	return b.Lower[to.Item].Less(to.Value)
}

// Excludes reports whether a variable's bound leaves nothing of the box.
func (b *Box) Excludes(to Bound) bool {
	if to.Upper {
		return to.Value.Less(b.Lower[to.Item])
	}
	return b.Upper[to.Item].Less(to.Value)
}

// IsFixed reports whether a variable's bounds meet.
func (b *Box) IsFixed(j int32) bool {
	return b.Low[j] == b.High[j] || b.Lower[j].Equal(b.Upper[j])
}

// Down returns a float64 that is at most x, and equal to it for an integer of ordinary size.
func Down(x exact.Rat) float64 {
	if n, ok := x.Int64(); ok && -1<<53 <= n && n <= 1<<53 {
		return float64(n)
	}
	near := x.Float64()
	if x.IsInf() {
		return near
	}
	// The conversion rounds up to three times.
	near = min(near, math.MaxFloat64)
	return near - float64(math.Abs(near)*0x1p-50) - 0x1p-1000
}

// Up is the mirror image of [Down].
func Up(x exact.Rat) float64 { return 0 - Down(x.Neg()) }

// Exactly returns the value of a float64, which may be infinite but must be a number.
func Exactly(x float64) exact.Rat {
	switch {
	case math.IsInf(x, 0):
		return exact.Inf(int(math.Copysign(1, x)))
	case x == math.Trunc(x) && math.Abs(x) < 1<<62:
		return exact.Int(int64(x))
	}
	return exact.FromBig(new(big.Rat).SetFloat64(x))
}

// Shorten returns x, or if that is a long fraction a number just above or below it with about ten digits.
func Shorten(x exact.Rat, up bool) exact.Rat {
	if x.IsInf() || x.Den().BitLen() <= 20 {
		return x
	}
	scale := exact.Int(1)
	for size := math.Abs(x.Float64()); size < 1e9 && scale.BitLen() < 56; size *= 10 {
		scale = scale.Mul(exact.Int(10))
	}
	if up {
		return x.Mul(scale).Ceil().Div(scale)
	}
	return x.Mul(scale).Floor().Div(scale)
}

// CommonDenominator returns the least number up to limit, if it finds one, that makes the values nearly integers.
func CommonDenominator(values func(yield func(float64) bool), limit float64) (denominator float64, ok bool) {
	denominator = 1
	for x := range values {
		// Continued fractions give the denominators of the best approximations in turn.
		x = math.Abs(float64(x * denominator))
		q, before := 1.0, 0.0
		for rest := x - math.Floor(x); !nearInteger(float64(q*x), q*denominator); rest -= math.Floor(rest) {
			rest = 1 / rest
			if q, before = float64(math.Floor(rest)*q)+before, q; !(q*denominator <= limit) {
				return 0, false
			}
		}
		denominator *= q
	}
	return denominator, true
}

// nearInteger allows for rounding errors that have been multiplied by scale.
func nearInteger(x, scale float64) bool {
	const relativeError, mostError = 1e-11, 1e-3
	return math.Abs(x-math.Round(x)) <= min(float64(relativeError*max(x, scale/8)), mostError)
}
