package verify

import (
	"context"
	"encoding/binary"
	"math/big"
	"math/bits"

	"example.com/burdetjohnson/bjkit/exact"
)

// An integer is a whole number of any size, made for adding up products in
// place. It is large if that is not nil, and otherwise two words in two's complement.
type integer struct {
	high, low uint64
	large     *big.Int
}

// maxSize is the most bits that two numbers may have for their sum to fit two words.
const maxSize = 125

// integerOf converts x, which must be an integer.
func integerOf(x exact.Rat) integer {
	if n, ok := x.Int64(); ok {
		return integer{high: uint64(n >> 63), low: uint64(n)}
	}
	n := x.Big().Num()
	if n.BitLen() > maxSize {
		return integer{large: n}
	}
	var bytes [16]byte
	n.FillBytes(bytes[:])
	size := integer{high: binary.BigEndian.Uint64(bytes[:8]), low: binary.BigEndian.Uint64(bytes[8:])}
	if n.Sign() > 0 {
		return size
	}
	return size.neg()
}

func (x integer) neg() integer {
	if x.large != nil {
		return integer{large: new(big.Int).Neg(x.large)}
	}
	low, borrow := bits.Sub64(0, x.low, 0)
	return integer{high: -x.high - borrow, low: low}
}

func (x integer) sign() int {
	switch {
	case x.large != nil:
		return x.large.Sign()
	case x.high|x.low == 0:
		return 0
	}
	return int(int64(x.high)>>63) | 1
}

// size returns an n with |x| ≤ 2ⁿ, for an x that is not large.
func (x integer) size() int {
	negative := uint64(int64(x.high) >> 63)
	if x.high == negative {
		return bits.Len64(x.low ^ negative)
	}
	return 64 + bits.Len64(x.high^negative)
}

// A calculator does arithmetic on integers. Once its context ends it skips the
// slow steps, so its caller must check the context before trusting a result.
type calculator struct {
	ctx           context.Context
	x, y, product big.Int // scratch
}

// addProduct adds x·y to z.
func (c *calculator) addProduct(z *integer, x, y integer) {
	if x.large != nil || y.large != nil || z.large != nil || max(x.size()+y.size(), z.size()) > maxSize {
		c.addLargeProduct(z, x, y)
		return
	}
	// The result is at most 2¹²⁶ in size, so arithmetic modulo 2¹²⁸ gives it exactly.
	high, low := bits.Mul64(x.low, y.low)
	low, carry := bits.Add64(z.low, low, 0)
	z.high, z.low = z.high+high+x.high*y.low+x.low*y.high+carry, low
}

func (c *calculator) addLargeProduct(z *integer, x, y integer) {
	if c.ctx.Err() != nil {
		return
	}
	if z.large == nil {
		*z = integer{large: z.big(new(big.Int))}
	}
	z.large.Add(z.large, c.product.Mul(x.big(&c.x), y.big(&c.y)))
}

// big returns x as a big.Int that must not be changed, in room unless x has its own.
func (x integer) big(room *big.Int) *big.Int {
	if x.large != nil {
		return x.large
	}
	if x.size() < 64 {
		return room.SetInt64(int64(x.low))
	}
	var low big.Int
	room.Lsh(room.SetInt64(int64(x.high)), 64)
	return room.Add(room, low.SetUint64(x.low))
}

func (c *calculator) rat(x integer) exact.Rat {
	if x.large == nil && x.size() < 64 {
		return exact.Int(int64(x.low))
	}
	return exact.FromBigInt(x.big(&c.x))
}

// A total is a sum of integers times rationals. Reducing a fraction is slow, so
// terms with the same denominator are first added up as integers.
type total struct {
	whole     integer
	fractions map[int64]*integer // numerators, by denominator
	rest      exact.Rat
}

// add adds weight·x to t, for a finite x.
func (c *calculator) add(t *total, weight integer, x exact.Rat) {
	if x.IsZero() {
		return
	}
	if x.IsInt() {
		c.addProduct(&t.whole, weight, integerOf(x))
		return
	}
	den, small := x.Den().Int64()
	if !small {
		if c.ctx.Err() == nil {
			t.rest = t.rest.Add(c.rat(weight).Mul(x))
		}
		return
	}
	if t.fractions == nil {
		t.fractions = map[int64]*integer{}
	}
	numerator := t.fractions[den]
	if numerator == nil {
		numerator = new(integer)
		t.fractions[den] = numerator
	}
	c.addProduct(numerator, weight, integerOf(x.Num()))
}

// value returns what t comes to.
func (c *calculator) value(t *total) exact.Rat {
	for den, numerator := range t.fractions {
		if c.ctx.Err() == nil {
			t.rest = t.rest.Add(c.rat(*numerator).Div(exact.Int(den)))
		}
	}
	t.fractions = nil
	return c.rat(t.whole).Add(t.rest)
}
