package diamond

import (
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/engine/mip"
)

// A program minimises D(z), as a constant plus the costs of its columns.
//
// Its rows are the same throughout a family. Its columns are z, then three for
// each axis a, then one for each row of G:
//
//	a·z − rise + across + fall = offset
//	Gᵢ·z − whole = residue
//
// Where the residues are fixed all of these are integers, and the whole cost
// lies on the last two kinds. A search that branches on them raises the bound at once.
type program struct {
	columns  []column
	rhs      exact.Vector
	constant exact.Rat
}

type column struct {
	lower, upper, cost exact.Rat
	integer            bool
}

// pieces are the coefficients of an axis's rise, across and fall.
func pieces() exact.Vector { return exact.Ints(-1, 1, 1) }

// rowsOf returns the rows of every program of the family.
func (f *Family) rowsOf() exact.Matrix {
	n, axes := len(f.form.Costs), f.axes()
	rows := exact.NewMatrix(len(axes)+len(f.form.G), n+3*len(axes)+len(f.form.G))
	for k, a := range axes {
		copy(rows[k], a.form)
		copy(rows[k][n+3*k:], pieces())
	}
	for i, form := range f.form.G {
		copy(rows[len(axes)+i], form)
		rows[len(axes)+i][n+3*len(axes)+i] = exact.Int(-1)
	}
	return rows
}

// program returns the program of a target. For a distance under Δ0 it is only a
// relaxation, since it does not ask for the step that z is a witness of.
func (g *Gauge) program(t *target) *program {
	f, axes := g.form, g.axes()
	p := &program{columns: make([]column, len(f.Costs), len(f.Costs)+3*len(axes)+len(f.G))}
	for j := range p.columns {
		switch z := &p.columns[j]; {
		case !g.least:
			z.upper, z.integer = f.Upper[j].Sub(t.from[j]), t.integer
		case !slices.Contains(f.Removed, j):
			z.upper, z.integer = exact.Inf(1), true
		}
	}
	gamma, plus, minus := g.slopes[:len(f.G)], g.slopes[len(f.G):][:len(f.H)], g.slopes[len(f.G)+len(f.H):]
	for _, a := range axes {
		lower, upper := a.limits(t.floor)
		above, below := a.charges(plus, minus)
		if offset, ok := a.offset(t.residue); ok {
			p.addGridded(offset, lower.Sub(offset).Ceil(), upper.Sub(offset).Floor(), above, below)
			continue
		}
		p.add(exact.Rat{}, column{lower: positivePart(lower), upper: positivePart(upper), cost: above}, column{},
			column{lower: positivePart(upper.Neg()), upper: positivePart(lower.Neg()), cost: below})
	}
	for i, slope := range gamma {
		var residue exact.Rat
		if t.residue != nil {
			residue = t.residue[i]
		}
		p.add(residue, column{upper: exact.Inf(1), cost: slope, integer: t.residue != nil})
		p.constant = p.constant.Add(slope.Mul(residue))
	}
	return p
}

func (p *program) add(rhs exact.Rat, columns ...column) {
	p.rhs, p.columns = append(p.rhs, rhs), append(p.columns, columns...)
}

// addGridded adds an axis whose values are offset + t, for an integer t within limits. Its
// charge is convex in t. The step across 0 has a slope of its own, so that no value of t is undercharged.
func (p *program) addGridded(offset, lower, upper, above, below exact.Rat) {
	one, slope := exact.Int(1), above
	columns := []column{{lower: lower, upper: upper, integer: true}, {}, {}}
	switch {
	case lower.Sign() >= 0 || above.IsZero() && below.IsZero():
	case upper.Add(offset).Sign() <= 0:
		slope = below.Neg()
	default:
		columns[0].lower = exact.Rat{}
		columns[1] = column{upper: one, cost: below.Mul(one.Sub(offset)).Sub(above.Mul(offset)), integer: true}
		columns[2] = column{upper: lower.Neg().Sub(one), cost: below, integer: true}
	}
	columns[0].cost, p.constant = slope, p.constant.Add(slope.Mul(offset))
	p.add(offset, columns...)
}

// admits reports whether a solution of the relaxation is whole where it has to be.
func (p *program) admits(solution exact.Vector) bool {
	for j, c := range p.columns {
		if c.integer && !solution[j].IsInt() {
			return false
		}
	}
	return true
}

func (p *program) costs() exact.Vector {
	costs := make(exact.Vector, len(p.columns))
	for j, c := range p.columns {
		costs[j] = c.cost
	}
	return costs
}

// A model is a program as the tree takes it.
type model struct {
	mip.Model

	z    mip.Block
	cost mip.Sum
}

// model leaves out the columns that are fixed at 0, and the congruences that are free of charge and follow from an axis.
func (g *Gauge) model(p *program) *model {
	m, n, axes := new(model), len(g.form.Costs), g.axes()
	add := func(c column) mip.Block {
		b := m.Add(c.integer, exact.Vector{c.lower}, exact.Vector{c.upper})
		m.cost = append(m.cost, b.Times(c.cost)...)
		return b
	}
	for _, c := range p.columns[:n] {
		m.z = append(m.z, add(c)...)
	}
	for k, a := range axes {
		sum := m.z.Times(a.form...)
		for i, coefficient := range pieces() {
			if c := p.columns[n+3*k+i]; !c.lower.IsZero() || !c.upper.IsZero() {
				sum = append(sum, add(c).Times(coefficient)...)
			}
		}
		m.Between(p.rhs[k], sum, p.rhs[k])
	}
	for i, c := range p.columns[n+3*len(axes):] {
		if !c.cost.IsZero() || c.integer && !slices.ContainsFunc(axes, func(a axis) bool { return a.twin == i }) {
			residue := p.rhs[len(axes)+i]
			m.Between(residue, m.z.Times(g.form.G[i]...).Minus(add(c).Total()), residue)
		}
	}
	return m
}

// addStep adds a step from the target's generator into the support, of which z is a witness.
// A form's value at z is given as a sum and a constant.
func (g *Gauge) addStep(m *mip.Model, t *target, atZ func(form exact.Vector) (mip.Sum, exact.Rat)) mip.Block {
	step := m.Add(t.integer, make(exact.Vector, len(t.from)), g.form.Upper.Sub(t.from))
	for k, row := range g.form.H {
		sum, constant := atZ(row)
		m.AtMost(step.Times(row...).Minus(sum), constant)
		m.AtLeast(step.Times(row...), t.floor[k])
	}
	implied := make([]bool, len(g.form.G))
	for _, a := range g.axes() {
		// An axis is a variable of the problem as it was given, and so the better one to branch on.
		if offset, ok := a.offset(t.residue); ok && a.twin >= 0 && !implied[a.twin] {
			m.Congruent(step.Times(a.form...), offset)
			implied[a.twin] = true
		}
	}
	for i, row := range g.form.G {
		switch {
		case implied[i]:
		case t.integer:
			m.Congruent(step.Times(row...), t.residue[i])
		default:
			sum, constant := atZ(row)
			m.Congruent(step.Times(row...).Minus(sum), constant.Frac())
		}
	}
	return step
}
