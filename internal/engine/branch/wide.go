package branch

import "math/bits"

// wide is a signed integer of 128 bits.
type wide struct {
	high int64
	low  uint64
}

// plus returns w + a·b.
func (w wide) plus(a, b int64) wide {
	high, low := bits.Mul64(uint64(a), uint64(b))
	low, carry := bits.Add64(w.low, low, 0)
	return wide{w.high + int64(high+carry) - a>>63&b - b>>63&a, low}
}

func (w wide) negated() wide {
	low, borrow := bits.Sub64(0, w.low, 0)
	return wide{-w.high - int64(borrow), low}
}

func (w wide) positive() bool { return w.high > 0 || w.high == 0 && w.low > 0 }

// floor returns ⌊w/d⌋ for a positive d, or ±infinity if that is beyond maxValue.
func (w wide) floor(d int64) int64 {
	if w.high < 0 {
		return -w.negated().plus(d-1, 1).floor(d)
	}
	if w.high >= d {
		return infinity
	}
	quotient, _ := bits.Div64(uint64(w.high), w.low, uint64(d))
	if quotient > maxValue {
		return infinity
	}
	return int64(quotient)
}

// ceil returns ⌈w/d⌉, with the limits of floor.
func (w wide) ceil(d int64) int64 { return -w.negated().floor(d) }
