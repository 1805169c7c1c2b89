package branch

import (
	"math/big"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/engine/lattice"
)

// Data with many digits, such as printed floating-point numbers, would leave no
// room in an int64 for multipliers. The fast search then works on a coarse copy
// of the row: divided by a power of two, rounded, and with its bounds loosened
// by the most that the rounding can change. Whatever multipliers prove of the
// copy, they prove of the row itself.

const (
	coarsenAbove = 1 << 44 // the sum of a row's magnitudes
	coarseBits   = 32
)

// coarsening relates a form to its coarse copy: within the variables' bounds,
// form − unit·copy lies between least and greatest.
type coarsening struct {
	unit, least, greatest exact.Rat
}

func unchanged() coarsening { return coarsening{unit: exact.Int(1)} }

// coarsen returns the row itself if it is small, or if a copy would lose a bound.
func (m *model) coarsen(r row) (row, coarsening) {
	var norm exact.Rat
	for _, term := range r.terms {
		norm = norm.Add(term.Coefficient.Abs())
	}
	// Equalities are worth keeping exact for as long as they fit.
	if norm.Less(exact.Int(coarsenAbove)) || r.isEquality() && (m.coordinates > 0 || norm.Less(exact.Int(maxValue))) {
		return r, unchanged()
	}
	shift := norm.Big().Num().BitLen() - coarseBits
	c := coarsening{unit: exact.FromBigInt(new(big.Int).Lsh(big.NewInt(1), uint(shift)))}
	var coarse row
	for _, term := range r.terms {
		lower, upper := m.lower[term.Variable], m.upper[term.Variable]
		value := term.Coefficient.Div(c.unit)
		switch {
		case !lower.IsInf() && !upper.IsInf():
			value = lattice.Nearest(value)
		case upper.IsInf() == r.upper.IsInf():
			value = value.Ceil()
		default:
			value = value.Floor()
		}
		if !value.IsZero() {
			coarse.terms = append(coarse.terms, ip.Term{Variable: term.Variable, Coefficient: value})
		}
		if rest := term.Coefficient.Sub(value.Mul(c.unit)); !rest.IsZero() {
			c.least = c.least.Add(exact.Min(rest.Mul(lower), rest.Mul(upper)))
			c.greatest = c.greatest.Add(exact.Max(rest.Mul(lower), rest.Mul(upper)))
		}
	}
	coarse.lower, coarse.upper = r.lower.Sub(c.greatest).Div(c.unit).Floor(), c.coarseUpper(r.upper)
	if coarse.lower.IsInf() != r.lower.IsInf() || coarse.upper.IsInf() != r.upper.IsInf() {
		return r, unchanged()
	}
	return coarse, c
}

// coarseUpper turns an upper bound on the form into one on the copy.
func (c coarsening) coarseUpper(upper exact.Rat) exact.Rat {
	return upper.Sub(c.least).Div(c.unit).Ceil()
}

// fineLower turns a lower bound on the copy, which was rounded up, into one on the form.
func (c coarsening) fineLower(lower exact.Rat) exact.Rat {
	return lower.Sub(exact.Int(1)).Mul(c.unit).Add(c.least).Add(exact.Int(1))
}

// coarseLower returns the greatest bound that fineLower does not raise above the given one.
func (c coarsening) coarseLower(lower exact.Rat) exact.Rat {
	return lower.Sub(c.least).Sub(exact.Int(1)).Div(c.unit).Floor().Add(exact.Int(1))
}
