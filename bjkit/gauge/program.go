package gauge

import (
	"context"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/engine/mip"
)

// A program minimises D(z) over some set of z.
type program struct {
	mip.Model

	step    mip.Block // x − y, when x is chosen from the support
	z       mip.Block
	diamond mip.Sum
}

// witnessProgram returns the program of Δ0(x).
func (g *Builtin) witnessProgram(x exact.Vector) *program {
	p := new(program)
	p.z = g.addWitness(p)
	for _, row := range g.form.G {
		p.Congruent(p.z.Times(row...), row.Dot(x).Frac())
	}
	for _, row := range g.form.H {
		p.AtLeast(p.z.Times(row...), row.Dot(x))
	}
	g.addDiamond(p)
	return p
}

// distanceProgram returns the program of m(y). The witness comes first, so that
// the search branches first on what the objective depends on.
func (g *Builtin) distanceProgram(s Support, y exact.Vector) *program {
	f, p := g.form, new(program)
	if g.kind == Delta0 {
		p.z = g.addWitness(p)
	}
	p.step = p.Add(s == IntegerSupport, make(exact.Vector, len(y)), f.Upper.Sub(y))
	for k, row := range f.H {
		p.AtLeast(p.step.Times(row...), f.H0[k].Sub(row.Dot(y)))
		if g.kind == Delta0 {
			p.AtLeast(p.z.Times(row...).Minus(p.step.Times(row...)), exact.Rat{})
		}
	}
	for i, row := range f.G {
		switch residue := f.G0[i].Sub(row.Dot(y)).Frac(); {
		case s == IntegerSupport && g.kind == Delta0:
			p.Congruent(p.z.Times(row...), residue)
			p.Congruent(p.step.Times(row...), residue)
		case s == IntegerSupport:
			p.Congruent(p.step.Times(row...), residue)
		case g.kind == Delta0:
			p.Congruent(p.z.Times(row...).Minus(p.step.Times(row...)), exact.Rat{})
		}
	}
	if g.kind == Diamond {
		p.z = p.step
	}
	g.addDiamond(p)
	return p
}

func (g *Builtin) addWitness(p *program) mip.Block {
	upper := slices.Repeat(exact.Vector{exact.Inf(1)}, len(g.form.Costs))
	for _, j := range g.form.Removed {
		upper[j] = exact.Rat{}
	}
	return p.Add(true, make(exact.Vector, len(upper)), upper)
}

// addDiamond writes D(z) as a linear objective. Each α⁺(Hz)⁺ + α⁻(Hz)⁻ is
// α⁺Hz + (α⁺ + α⁻)(Hz)⁻, which takes one variable for the negative part.
func (g *Builtin) addDiamond(p *program) {
	for i, row := range g.form.G {
		p.diamond = p.diamond.Plus(p.z.Times(row.Scale(g.parameters.GammaPlus[i])...))
	}
	for k, row := range g.form.H {
		plus, minus := g.parameters.AlphaPlus[k], g.parameters.AlphaMinus[k]
		shortfall := p.AddNonNegative(false, 1)
		p.AtLeast(p.z.Times(row...).Plus(shortfall.Total()), exact.Rat{})
		p.diamond = p.diamond.Plus(p.z.Times(row.Scale(plus)...)).Plus(shortfall.Times(plus.Add(minus)))
	}
}

func (p *program) value(ctx context.Context) (exact.Rat, error) {
	solution, err := p.Minimize(ctx, p.diamond)
	return solution.Value, err
}

// smallest returns, of the solutions with the optimal value, one with the least
// sum of coordinates. The first one found may lie anywhere in the proximity box.
func (p *program) smallest(ctx context.Context, value exact.Rat) (step, z exact.Vector, err error) {
	p.AtMost(p.diamond, value)
	solution, err := p.Minimize(ctx, slices.Concat(p.step, p.z).Total())
	if err != nil {
		return nil, nil, err
	}
	return solution.Of(p.step), solution.Of(p.z), nil
}
