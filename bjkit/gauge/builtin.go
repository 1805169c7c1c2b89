package gauge

import (
	"context"
	"fmt"
	"slices"

	"example.com/burdetjohnson/bjkit/corner"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/diamond"
)

// Builtin is the gauge D or Δ0 with fixed parameters. A witness may exceed the
// form's upper bounds, but uses no variable that was removed.
type Builtin struct {
	form       *corner.Form
	kind       Kind
	parameters Parameters
	inner      *diamond.Gauge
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
	return &Builtin{form: f, kind: kind, parameters: p, inner: diamond.NewFamily(f, kind == Delta0).With(p.Slopes())}, nil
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
	return g.inner.Value(ctx, x)
}

// Witness returns the z with Δ(x) = D(z), or nil if there is none. For D it is
// x itself. For Δ0 it is the one with the least sum of coordinates, and of
// several such the lexicographically least.
func (g *Builtin) Witness(ctx context.Context, x exact.Vector) (exact.Vector, error) {
	if err := checkPoint(g.form, x); err != nil {
		return nil, err
	}
	z, err := g.inner.Witness(ctx, x)
	return slices.Clone(z), err
}

// Distance implements [Gauge].
func (g *Builtin) Distance(ctx context.Context, s Support, y exact.Vector) (exact.Rat, error) {
	if err := checkPoint(g.form, y); err != nil {
		return exact.Rat{}, err
	}
	return g.inner.Distance(ctx, s == IntegerSupport, y, exact.Inf(1))
}

// Nearest returns a point x of the support that is at the [Builtin.Distance]
// from y, and a witness z of x − y. Both are nil if the distance is infinite.
// Ties go to the z with the least sum of coordinates, and then to the
// lexicographically least; and for that z, likewise among the x.
func (g *Builtin) Nearest(ctx context.Context, s Support, y exact.Vector) (x, z exact.Vector, err error) {
	if err := checkPoint(g.form, y); err != nil {
		return nil, nil, err
	}
	x, z, err = g.inner.Nearest(ctx, s == IntegerSupport, y)
	return x, slices.Clone(z), err
}
