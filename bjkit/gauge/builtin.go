package gauge

import (
	"context"
	"fmt"
	"slices"

	"example.com/burdetjohnson/bjkit/corner"
	"example.com/burdetjohnson/bjkit/exact"
)

// Builtin is the gauge D or Δ0 with fixed parameters. A witness may exceed the
// form's upper bounds, but uses no variable that was removed.
type Builtin struct {
	form       *corner.Form
	kind       Kind
	parameters Parameters
	slopes     exact.Vector

	values    memo[exact.Rat]    // by Gx mod 1 and Hx
	witnesses memo[exact.Vector] // likewise
}

// New returns the gauge of the given kind on a form. Zero parameters are all ones.
func New(f *corner.Form, kind Kind, p Parameters) (*Builtin, error) {
	if kind != Delta0 && kind != Diamond {
		return nil, fmt.Errorf("there is no gauge of kind %d", kind)
	}
	p, err := p.For(f)
	if err != nil {
		return nil, err
	}
	return &Builtin{form: f, kind: kind, parameters: p, slopes: p.Slopes()}, nil
}

// Kind returns which gauge this is.
func (g *Builtin) Kind() Kind { return g.kind }

// Parameters returns a copy of the parameters, with one entry for each row.
func (g *Builtin) Parameters() Parameters { return g.parameters.Scale(exact.Int(1)) }

// Value implements [Gauge]. Δ0 is +∞ at a point that has no witness, which
// never happens at an integer point within the form's bounds.
func (g *Builtin) Value(ctx context.Context, x exact.Vector) (exact.Rat, error) {
	if err := checkPoint(g.form, x); err != nil {
		return exact.Rat{}, err
	}
	if g.kind == Diamond {
		return g.slopes.Dot(Weights(g.form, x)), nil
	}
	return g.values.get(g.class(x), func() (exact.Rat, error) { return g.witnessProgram(x).value(ctx) })
}

// Witness returns the z with Δ(x) = D(z), or nil if there is none. For D it is
// x itself. For Δ0 it is one with the least sum of coordinates.
func (g *Builtin) Witness(ctx context.Context, x exact.Vector) (exact.Vector, error) {
	value, err := g.Value(ctx, x)
	switch {
	case err != nil || value.IsInf():
		return nil, err
	case g.kind == Diamond:
		return slices.Clone(x), nil
	}
	z, err := g.witnesses.get(g.class(x), func() (exact.Vector, error) {
		_, z, err := g.witnessProgram(x).smallest(ctx, value)
		return z, err
	})
	return slices.Clone(z), err
}

// class identifies the points that have the same witnesses as x.
func (g *Builtin) class(x exact.Vector) string {
	return slices.Concat(g.form.G.MulVec(x).Map(exact.Rat.Frac), g.form.H.MulVec(x)).String()
}

// Distance implements [Gauge].
func (g *Builtin) Distance(ctx context.Context, s Support, y exact.Vector) (exact.Rat, error) {
	if err := checkPoint(g.form, y); err != nil {
		return exact.Rat{}, err
	}
	return g.distanceProgram(s, y).value(ctx)
}

// Nearest returns a point x of the support that is at the [Builtin.Distance]
// from y, and a witness z of x − y. Both are nil if the distance is infinite.
func (g *Builtin) Nearest(ctx context.Context, s Support, y exact.Vector) (x, z exact.Vector, err error) {
	distance, err := g.Distance(ctx, s, y)
	if err != nil || distance.IsInf() {
		return nil, nil, err
	}
	step, z, err := g.distanceProgram(s, y).smallest(ctx, distance)
	if err != nil {
		return nil, nil, err
	}
	return y.Add(step), z, nil
}
