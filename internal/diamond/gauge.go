package diamond

import (
	"context"
	"fmt"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
)

// A Gauge is D or Δ0 with fixed slopes.
type Gauge struct {
	*Family

	slopes exact.Vector
}

// With returns the gauge that has the given slopes: each γ⁺, each α⁺, then each α⁻.
func (f *Family) With(slopes exact.Vector) *Gauge { return &Gauge{Family: f, slopes: slopes} }

// witnesses returns the target of Δ0(x).
func (f *Family) witnesses(x exact.Vector) *target {
	key, residue, floor := f.classOf(x)
	return f.target(key, func(t *target) {
		t.residue, t.floor = residue, floor
		if f.isOwnWitness(x) {
			t.points = []*point{f.point(x)}
		}
	})
}

// classOf returns what x shares with all the points that have the same witnesses.
func (f *Family) classOf(x exact.Vector) (key string, residue, floor exact.Vector) {
	residue, floor = f.form.G.MulVec(x).Map(exact.Rat.Frac), f.form.H.MulVec(x)
	return residue.String() + floor.String(), residue, floor
}

func (f *Family) isOwnWitness(x exact.Vector) bool {
	return x.IsInt() && x.Pick(f.form.Removed).IsZero()
}

// steps returns the target of m(y).
func (f *Family) steps(integer bool, y exact.Vector) *target {
	return f.target(fmt.Sprint(integer, y), func(t *target) {
		t.from, t.integer, t.floor = slices.Clone(y), integer, f.form.H0.Sub(f.form.H.MulVec(y))
		if integer {
			t.residue = f.form.G0.Sub(f.form.G.MulVec(y)).Map(exact.Rat.Frac)
		}
		if t.empty = !f.form.Upper.Sub(y).IsNonNegative(); t.residue.IsZero() && f.form.InRegion(y) {
			t.points = []*point{f.point(make(exact.Vector, len(y)))}
		}
	})
}

func (f *Family) point(z exact.Vector) *point {
	return &point{z: slices.Clone(z), weights: Weights(f.form, z)}
}

// Weights returns what multiplies each slope in D(z). It never fails.
func (g *Gauge) Weights(_ context.Context, z exact.Vector) (exact.Vector, error) {
	return Weights(g.form, z), nil
}

// Ceiling returns at once a number that Δ(x) does not exceed. It makes no target, since most candidates are never asked more.
func (g *Gauge) Ceiling(x exact.Vector) exact.Rat {
	ceiling := exact.Inf(1)
	if !g.least || g.isOwnWitness(x) {
		ceiling = g.slopes.Dot(Weights(g.form, x))
	}
	if !g.least {
		return ceiling
	}
	key, _, _ := g.classOf(x)
	g.mutex.Lock()
	defer g.mutex.Unlock()
	if t := g.targets[key]; t != nil {
		for _, p := range t.points {
			ceiling = exact.Min(ceiling, g.slopes.Dot(p.weights))
		}
	}
	return ceiling
}

// Value returns Δ(x).
func (g *Gauge) Value(ctx context.Context, x exact.Vector) (exact.Rat, error) {
	if !g.least {
		return g.Ceiling(x), nil
	}
	e, err := g.minimise(ctx, g.witnesses(x), exact.Inf(1))
	return e.value, err
}

// Witness returns the z with Δ(x) = D(z), or nil if there is none.
func (g *Gauge) Witness(ctx context.Context, x exact.Vector) (exact.Vector, error) {
	if !g.least {
		return x, nil
	}
	return g.preferred(ctx, g.witnesses(x))
}

// Distance returns m(y) on S_I if integer is set, and otherwise on S_L. It
// returns +∞ in place of a distance that is above the limit.
func (g *Gauge) Distance(ctx context.Context, integer bool, y exact.Vector, limit exact.Rat) (exact.Rat, error) {
	e, err := g.minimise(ctx, g.steps(integer, y), limit)
	if limit.Less(e.value) {
		return exact.Inf(1), err
	}
	return e.value, err
}

// Reached returns at once y plus the best witness known of a step into S_I, or nil. That is often a feasible point.
func (g *Gauge) Reached(y exact.Vector) exact.Vector {
	if best := g.estimate(g.steps(true, y)).best; best != nil {
		return y.Add(best.z)
	}
	return nil
}

// Nearest returns a point x of the support that is nearest to y, and a witness z of x − y, or nil twice.
func (g *Gauge) Nearest(ctx context.Context, integer bool, y exact.Vector) (x, z exact.Vector, err error) {
	t := g.steps(integer, y)
	if z, err = g.preferred(ctx, t); err != nil || z == nil {
		return nil, nil, err
	}
	if !g.least {
		return y.Add(z), z, nil
	}
	var step exact.Vector
	if g.isOwnStep(t, z) {
		step = z
	}
	m, block := g.stepsTo(t, z)
	if step, err = first(ctx, m, block, step, 0); err != nil {
		return nil, nil, err
	}
	return y.Add(step), z, nil
}
