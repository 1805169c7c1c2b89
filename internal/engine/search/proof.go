package search

import (
	"slices"

	"example.com/burdetjohnson/bjkit/verify"
)

// proof is what a bound rests on, kept in the form that is cheapest to take.
type proof struct {
	terms []verify.Term
	links []link // of the generators; none if the terms rule out the point 0
}

// write returns the proof as a certificate holds it. One of infeasibility rests on the ray terms alone.
func (p proof) write(f *frame, infeasible bool) *verify.Subadditive {
	s := &verify.Subadditive{Basis: slices.Clone(f.basis), Rows: slices.Clone(f.rows), Generators: p.depthFirst(f)}
	for i, unsigned := range f.unsigned {
		if unsigned {
			s.Unsigned = append(s.Unsigned, i)
		}
	}
	for _, factor := range f.group.Factors {
		s.Moduli, s.Map = append(s.Moduli, factor.Modulus), append(s.Map, slices.Clone(factor.Map))
	}
	for _, term := range p.terms {
		if term.Scale.IsZero() || !infeasible {
			if term.Multipliers = slices.Clone(term.Multipliers); term.Table != nil {
				term.Table = new(*term.Table)
			}
			s.Terms = append(s.Terms, term)
		}
	}
	return s
}

// depthFirst lists the generators that descend from the point 0.
func (p proof) depthFirst(f *frame) [][2]int32 {
	if len(p.links) == 0 {
		return nil
	}
	// Generator 0 is nobody's child, so 0 can stand for none.
	firstChild, nextSibling := make([]int32, len(p.links)), make([]int32, len(p.links))
	for i := len(p.links) - 1; i > 0; i-- {
		if parent := p.links[i].parent; parent >= 0 {
			nextSibling[i], firstChild[parent] = firstChild[parent], int32(i)
		}
	}
	var list [][2]int32
	for trail := []int32{firstChild[0]}; len(trail) > 0; {
		depth := len(trail)
		i := trail[depth-1]
		if i == 0 {
			trail = trail[:depth-1]
			continue
		}
		list = append(list, [2]int32{int32(depth), int32(f.nonbasic[p.links[i].column])})
		trail[depth-1] = nextSibling[i]
		trail = append(trail, firstChild[i])
	}
	return list
}
