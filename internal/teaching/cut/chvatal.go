package cut

import (
	"context"
	"errors"
	"fmt"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/teaching/polyhedron"
)

// A Rounding is the derivation of a Chvátal cut.
type Rounding struct {
	Parts        []Part
	Sum, Rounded polyhedron.Inequality
}

// A Part is a row or an upper bound, written with ≤, and its multiplier.
type Part struct {
	polyhedron.Inequality

	Name       string
	Multiplier exact.Rat
	Equation   bool
}

// NewChvatal returns ⌊uA⌋x ≤ ⌊ub⌋ for the multipliers u: one for each row,
// which is first written with ≤, and then, if wanted, one for each variable's upper bound.
//
// A variable whose lower bound is not 0 is measured from a bound that it has, and a
// continuous one is dropped in the same way. A free variable needs a coefficient that is whole already.
func NewChvatal(ctx context.Context, p *ip.Problem, multipliers exact.Vector) (*Cut, error) {
	m, n := len(p.Rows), len(p.Variables)
	if len(multipliers) != m && len(multipliers) != m+n || !multipliers.IsFinite() {
		return nil, fmt.Errorf("give one finite multiplier for each row, so %d and not %d; or %d, to use the variables' upper bounds too", m, len(multipliers), m+n)
	}
	if multipliers.IsZero() {
		return nil, errors.New(`every multiplier is 0: put a fraction in quotes, as in "1/7"`)
	}
	r := &Rounding{Sum: polyhedron.Inequality{Normal: make(exact.Vector, n)}}
	for i, u := range multipliers {
		if u.IsZero() {
			continue
		}
		part, err := partOf(p, i, u)
		if err != nil {
			return nil, err
		}
		r.Parts, r.Sum = append(r.Parts, part), r.Sum.AddScaled(u, part.Inequality)
	}
	var err error
	if r.Rounded, err = roundDown(p, r.Sum); err != nil {
		return nil, err
	}
	c, err := newCut(ctx, p, r.Rounded)
	c.Kind, c.Name, c.Tag, c.Rounding = Chvatal, "Chvátal cut", "Chvátal", r
	return c, err
}

func partOf(p *ip.Problem, i int, u exact.Rat) (Part, error) {
	part, n := Part{Multiplier: u}, len(p.Variables)
	if j := i - len(p.Rows); j >= 0 {
		_, upper := p.Variables[j].Bounds()
		if upper.IsInf() {
			return part, fmt.Errorf("%s has no upper bound, so its multiplier must be 0", p.Variables[j].Name)
		}
		part.Inequality, part.Name = polyhedron.Inequality{Normal: polyhedron.Unit(j, n), Bound: upper}, "the bound on "+p.Variables[j].Name
	} else {
		row := p.Rows[i]
		part.Inequality, part.Name, part.Equation = polyhedron.Sides(row, n)[0], row.Name, row.Relation == ip.Equal
	}
	if u.Sign() < 0 && !part.Equation {
		return part, fmt.Errorf("the multiplier of %s is %v, and only an equality may have a negative one", part.Name, u)
	}
	return part, nil
}

// roundDown adds multiples of bounds to make each coefficient whole, and then rounds the right-hand side.
func roundDown(p *ip.Problem, q polyhedron.Inequality) (polyhedron.Inequality, error) {
	for j, v := range p.Variables {
		excess, shortfall := q.Normal[j].Frac(), q.Normal[j].Neg().Frac()
		if v.Continuous {
			excess, shortfall = q.Normal[j], q.Normal[j].Neg()
		}
		unit := polyhedron.Unit(j, len(p.Variables))
		switch lower, upper := v.Bounds(); {
		case excess.IsZero():
		case excess.Sign() > 0 && !lower.IsInf():
			q = q.AddScaled(excess.Neg(), polyhedron.Inequality{Normal: unit, Bound: lower})
		case shortfall.Sign() > 0 && !upper.IsInf():
			q = q.AddScaled(shortfall, polyhedron.Inequality{Normal: unit, Bound: upper})
		default:
			return q, fmt.Errorf("the rows add up to the coefficient %v for %s, which lacks the bound that rounding it needs: choose other multipliers", q.Normal[j], v.Name)
		}
	}
	q.Bound = q.Bound.Floor()
	return q, nil
}

// NewRounded returns row i divided by the greatest common divisor of its coefficients, and rounded inward.
func NewRounded(ctx context.Context, p *ip.Problem, i int) (*Cut, error) {
	multipliers := make(exact.Vector, len(p.Rows))
	multipliers[i] = exact.Int(1)
	if unit := polyhedron.Coefficients(p.Rows[i], len(p.Variables)).GCD(); !unit.IsZero() {
		multipliers[i] = multipliers[i].Div(unit)
	}
	c, err := NewChvatal(ctx, p, multipliers)
	if err == nil {
		c.Name = p.Rows[i].Name + " rounded"
		c.Tag = c.Name
	}
	return c, err
}

// Roundings returns the rows that the corner form rounds inward, as the cuts that they then are.
func Roundings(p *ip.Problem) []*Cut {
	var cuts []*Cut
	for _, row := range p.Rows {
		for _, side := range polyhedron.Sides(row, len(p.Variables)) {
			if side = side.Scale(side.Normal.Den()); row.Relation != ip.Equal && !side.Bound.IsInt() {
				side.Bound = side.Bound.Floor()
				cuts = append(cuts, &Cut{Inequality: side.Reduced(), Problem: p, Kind: Chvatal, Name: row.Name + " rounded", Tag: row.Name + " rounded"})
			}
		}
	}
	return cuts
}
