package diamond

import (
	"context"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/engine/mip"
)

// A program minimises D(z), which is constant + cost, over some set of z.
type program struct {
	mip.Model

	z        mip.Block
	constant exact.Rat
	cost     mip.Sum
	unit     exact.Rat // the cost is a multiple of this,
	isReal   bool      // unless it has a continuous variable
}

func (p *program) charge(b mip.Block, integer bool, costs ...exact.Rat) {
	unit := exact.Vector(costs).GCD()
	p.cost, p.unit, p.isReal = p.cost.Plus(b.Times(costs...)), exact.GCD(p.unit, unit), p.isReal || !integer && !unit.IsZero()
}

// search returns the z of least value in the target, if the reach exceeds that, and otherwise nil.
func (g *Gauge) search(ctx context.Context, t *target, reach bound) (exact.Vector, error) {
	return g.overTarget(ctx, t, func(p *program) (exact.Vector, error) {
		p.limit(reach)
		solution, err := p.Minimize(ctx, p.cost)
		return solution.Of(p.z), err
	})
}

// breakTies returns the preferred z of an exact estimate's value.
func (g *Gauge) breakTies(ctx context.Context, t *target, e estimate) (exact.Vector, error) {
	return g.overTarget(ctx, t, func(p *program) (exact.Vector, error) {
		p.limit(bound{e.value, true})
		return p.first(ctx, p.z, e.best.z)
	})
}

// overTarget returns the z that solve picks from the target.
func (g *Gauge) overTarget(ctx context.Context, t *target, solve func(*program) (exact.Vector, error)) (exact.Vector, error) {
	if !g.least {
		return solve(g.program(t, t.integer, g.form.Upper.Sub(t.from)))
	}
	unlimited := slices.Repeat(exact.Vector{exact.Inf(1)}, len(g.form.Costs))
	for _, j := range g.form.Removed {
		unlimited[j] = exact.Rat{}
	}
	if t.residue != nil {
		z, err := solve(g.program(t, true, unlimited))
		if err != nil || z == nil || t.from == nil || g.form.InRegion(t.from.Add(z)) {
			return z, err
		}
		p := new(program)
		step := g.addStep(p, t, func(form exact.Vector) (mip.Sum, exact.Rat) { return nil, form.Dot(z) })
		solution, err := p.Minimize(ctx, nil)
		if err != nil || solution.Of(step) != nil {
			return z, err
		}
	}
	p := g.program(t, true, unlimited)
	g.addStep(p, t, func(form exact.Vector) (mip.Sum, exact.Rat) { return p.z.Times(form...), exact.Rat{} })
	return solve(p)
}

// stepOf returns the preferred step into the support that has the witness z.
func (g *Gauge) stepOf(ctx context.Context, t *target, z exact.Vector) (exact.Vector, error) {
	p := new(program)
	step := g.addStep(p, t, func(form exact.Vector) (mip.Sum, exact.Rat) { return nil, form.Dot(z) })
	var known exact.Vector
	if g.form.InRegion(t.from.Add(z)) {
		known = z
	}
	return p.first(ctx, step, known)
}

// addStep adds a step from the target's generator into the support, of which z is a witness.
// A form's value at z is given as a sum and a constant.
func (g *Gauge) addStep(p *program, t *target, atZ func(form exact.Vector) (mip.Sum, exact.Rat)) mip.Block {
	step := p.Add(t.integer, make(exact.Vector, len(t.from)), g.form.Upper.Sub(t.from))
	for k, row := range g.form.H {
		sum, constant := atZ(row)
		p.AtMost(step.Times(row...).Minus(sum), constant)
		p.AtLeast(step.Times(row...), t.floor[k])
	}
	implied := make([]bool, len(g.form.G))
	for _, a := range g.axes() {
		if offset, ok := a.offset(t.residue); ok && a.twin >= 0 && !implied[a.twin] {
			p.Congruent(step.Times(a.form...), offset)
			implied[a.twin] = true
		}
	}
	for i, row := range g.form.G {
		switch {
		case implied[i]:
		case t.integer:
			p.Congruent(step.Times(row...), t.residue[i])
		default:
			sum, constant := atZ(row)
			p.Congruent(step.Times(row...).Minus(sum), constant.Frac())
		}
	}
	return step
}

func (g *Gauge) program(t *target, integer bool, upper exact.Vector) *program {
	f, p := g.form, new(program)
	p.z = p.Add(integer, make(exact.Vector, len(upper)), upper)
	gamma, plus, minus := g.slopes[:len(f.G)], g.slopes[len(f.G):][:len(f.H)], g.slopes[len(f.G)+len(f.H):]
	implied := make([]bool, len(f.G))
	for _, a := range g.axes() {
		lower, upper := a.limits(t.floor)
		above, below := a.charges(plus, minus)
		if offset, ok := a.offset(t.residue); ok {
			p.addGridded(a.form, offset, lower, upper, above, below)
			if a.twin >= 0 {
				implied[a.twin] = true
			}
			continue
		}
		rise := p.Add(false, exact.Vector{positivePart(lower), positivePart(upper.Neg())}, exact.Vector{positivePart(upper), positivePart(lower.Neg())})
		p.Between(exact.Rat{}, p.z.Times(a.form...).Minus(rise.Times(exact.Ints(1, -1)...)), exact.Rat{})
		p.charge(rise, false, above, below)
	}
	for i, row := range f.G {
		switch {
		case t.residue == nil:
			p.charge(p.z, integer, row.Scale(gamma[i])...)
		case !implied[i] || !gamma[i].IsZero():
			whole := p.AddNonNegative(true, 1)
			p.Between(t.residue[i], p.z.Times(row...).Minus(whole.Total()), t.residue[i])
			p.constant = p.constant.Add(gamma[i].Mul(t.residue[i]))
			p.charge(whole, true, gamma[i])
		}
	}
	return p
}

// addGridded adds a form whose values are offset + t for an integer t, within limits, and its charge.
// That is convex in t, with a slope of its own across 0, which makes the relaxation exact at the integers.
func (p *program) addGridded(form exact.Vector, offset, lower, upper, above, below exact.Rat) {
	lower, upper = lower.Sub(offset).Ceil(), upper.Sub(offset).Floor()
	t := p.Add(true, exact.Vector{lower}, exact.Vector{upper})
	p.Between(offset, p.z.Times(form...).Minus(t.Total()), offset)
	switch one := exact.Int(1); {
	case above.IsZero() && below.IsZero():
	case lower.Sign() >= 0:
		p.constant = p.constant.Add(above.Mul(offset))
		p.charge(t, true, above)
	case upper.Add(offset).Sign() <= 0:
		p.constant = p.constant.Sub(below.Mul(offset))
		p.charge(t, true, below.Neg())
	default:
		across := below.Mul(one.Sub(offset)).Sub(above.Mul(offset))
		pieces := p.Add(true, make(exact.Vector, 3), exact.Vector{positivePart(upper), one, lower.Neg().Sub(one)})
		p.Between(exact.Rat{}, pieces.Times(exact.Ints(1, -1, -1)...).Minus(t.Total()), exact.Rat{})
		p.constant = p.constant.Add(above.Mul(offset))
		p.charge(pieces, true, above, across, below)
	}
}

// limit keeps only the values of D that the bound exceeds.
func (p *program) limit(reach bound) {
	switch {
	case reach.value.IsInf():
	case reach.strict || p.isReal || p.unit.IsZero():
		p.AtMost(p.cost, reach.value.Sub(p.constant))
	default:
		p.AtMost(p.cost, reach.value.Sub(p.constant).Div(p.unit).Ceil().Sub(exact.Int(1)).Mul(p.unit))
	}
}

// first returns the values of a block with the least sum, and of those the lexicographically least.
// Known is nil, or values that it can take.
func (p *program) first(ctx context.Context, b mip.Block, known exact.Vector) (exact.Vector, error) {
	ones := slices.Repeat(exact.Ints(1), len(b))
	for _, form := range slices.Concat(exact.Matrix{ones}, exact.Identity(len(b))) {
		if known == nil || !form.Dot(known).IsZero() {
			solution, err := p.Minimize(ctx, b.Times(form...))
			if known = solution.Of(b); err != nil {
				return nil, err
			}
		}
		p.AtMost(b.Times(form...), form.Dot(known))
	}
	return known, nil
}
