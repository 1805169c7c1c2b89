// Package group holds Gomory's group of a basis, and tables of shortest paths in it.
package group

import (
	"math/bits"

	"example.com/burdetjohnson/bjkit/exact"
)

// Element is a member of a [Group], with each cyclic part in its own bit field.
type Element uint64

// Group is a finite abelian group, with a map onto it from integer vectors.
type Group struct {
	Factors []Factor

	// Whole is false if a factor was left out because an Element could not hold
	// it. The group is then a quotient of the one asked for.
	Whole bool

	order  uint64
	fields []field
}

// field is where one part lies in an Element. It has a spare bit for a sum.
type field struct {
	mask, modulus Element // both shifted into place
	shift         uint8
	place         uint64 // of the part's digit in an index
}

// New returns the product of as many of the factors as fit an [Element].
func New(factors []Factor) *Group {
	g := &Group{Whole: true, order: 1}
	used := 0
	for _, factor := range factors {
		modulus, ok := factor.Modulus.Int64()
		width := bits.Len64(uint64(modulus-1)) + 1
		if !ok || used+width > 63 {
			g.Whole = false
			continue
		}
		g.Factors = append(g.Factors, factor)
		for i := range g.fields {
			g.fields[i].place *= uint64(modulus)
		}
		g.fields = append(g.fields, field{(1<<width - 1) << used, Element(modulus) << used, uint8(used), 1})
		g.order *= uint64(modulus)
		used += width
	}
	return g
}

// Order returns the number of elements.
func (g *Group) Order() uint64 { return g.order }

// Of returns the element that an integer vector maps to.
func (g *Group) Of(v exact.Vector) Element {
	var e Element
	for i, factor := range g.Factors {
		part, _ := factor.Of(v).Int64()
		e |= Element(part) << g.fields[i].shift
	}
	return e
}

// Add returns a + b.
func (g *Group) Add(a, b Element) Element {
	sum := a + b
	for i := range g.fields {
		f := &g.fields[i]
		// All ones if the part has reached its modulus; a branch here would be a coin toss.
		over := Element(int64(f.modulus-1-sum&f.mask) >> 63)
		sum -= f.modulus & over
	}
	return sum
}

// Neg returns −a.
func (g *Group) Neg(a Element) Element {
	var negated Element
	for _, f := range g.fields {
		if part := a & f.mask; part != 0 {
			negated |= f.modulus - part
		}
	}
	return negated
}

func (g *Group) lastModulus() int {
	last := g.fields[len(g.fields)-1]
	return int(last.modulus >> last.shift)
}

// Index numbers the elements from 0 to Order − 1, with the last part as the lowest digit.
func (g *Group) Index(e Element) uint64 {
	if len(g.fields) == 1 {
		return uint64(e)
	}
	var index uint64
	for i := range g.fields {
		f := &g.fields[i]
		index += uint64(e&f.mask) >> (f.shift & 63) * f.place
	}
	return index
}

// At is the inverse of [Group.Index].
func (g *Group) At(index uint64) Element {
	var e Element
	for _, f := range g.fields {
		e |= Element(index/f.place%uint64(f.modulus>>f.shift)) << f.shift
	}
	return e
}
