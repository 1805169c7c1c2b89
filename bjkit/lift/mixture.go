package lift

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"

	"example.com/burdetjohnson/bjkit/corner"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/gauge"
)

// Part is one of the user's gauges Δᵢ in the sum Δ = Σ θᵢΔᵢ. If each is
// subadditive, so is the sum, and the adjustment LP can choose the weights θ.
type Part struct {
	Name string     // for tables; it may be empty
	Func gauge.Func // Δᵢ, unless Periodic is set

	// Periodic is a function f of period 1, which makes Δᵢ(x) = f(Row·x). If every part has
	// one, on a row of G, the run need not list the feasible points, so they may be many.
	Periodic func(exact.Rat) exact.Rat
	Row      exact.Vector
}

// HasOwnGauge reports whether the gauge is the user's: Own, or the sum of Parts.
func (s Settings) HasOwnGauge() bool { return s.Own != nil || len(s.Parts) > 0 }

// A mixture is the user's gauges on one form, with what is known of their
// distances under any weights. It is safe for concurrent use.
type mixture struct {
	form   *corner.Form
	parts  []Part
	gauges []gauge.Gauge // of the parts, which check their values
	rows   []int         // each part's row of G, if all are periodic on one

	mutex   sync.Mutex
	points  exact.Matrix // all of S_I once it is listed, or with rows, those found so far
	listed  bool
	targets map[string][]target // see targetsOf
}

// A target is a feasible point x above a generator y, with each part's value at x − y.
type target struct{ x, values exact.Vector }

func newMixture(f *corner.Form, s Settings) (*mixture, error) {
	m := &mixture{form: f, parts: s.Parts, targets: map[string][]target{}}
	if len(s.Parts) == 0 {
		m.parts = []Part{{Func: s.Own}}
	}
	for _, p := range m.parts {
		function := p.Func
		if p.Periodic != nil {
			if len(p.Row) != len(f.Costs) {
				return nil, errors.New("the gauge was made for another corner form")
			}
			function = func(x []int) (exact.Rat, error) { return p.Periodic(p.Row.Dot(exact.Ints(x...))), nil }
			m.rows = append(m.rows, slices.IndexFunc(f.G, p.Row.Equal))
		}
		g, err := gauge.FromFunc(f, function)
		if err != nil {
			return nil, err
		}
		m.gauges = append(m.gauges, g)
	}
	if len(m.rows) < len(m.parts) || slices.Contains(m.rows, -1) {
		m.rows = nil
	}
	return m, nil
}

// Weights returns each part's value at x.
func (m *mixture) Weights(ctx context.Context, x exact.Vector) (values exact.Vector, err error) {
	values = make(exact.Vector, len(m.gauges))
	for i, g := range m.gauges {
		if values[i], err = g.Value(ctx, x); err != nil {
			return nil, err
		}
	}
	return values, nil
}

// periodicValues returns each part's value at x − y. It is the same for every feasible x, since Gx ≡ g0.
func (m *mixture) periodicValues(y exact.Vector) (exact.Vector, error) {
	values := make(exact.Vector, len(m.parts))
	for i, p := range m.parts {
		at := m.form.G0[m.rows[i]].Sub(p.Row.Dot(y)).Frac()
		if values[i] = p.Periodic(at); values[i].Sign() < 0 || values[i].IsInf() {
			return nil, fmt.Errorf("a gauge must be finite and at least 0, and this one's function is %v at %v", values[i], at)
		}
	}
	return values, nil
}

// targetsOf returns the feasible points above y that are nearest under some weights.
func (m *mixture) targetsOf(ctx context.Context, y exact.Vector) (targets []target, err error) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	key := y.String()
	targets, known := m.targets[key]
	switch {
	case known:
	case m.rows != nil:
		targets, err = m.anyAbove(ctx, y)
	default:
		targets, err = m.listAbove(ctx, y)
	}
	if err == nil {
		m.targets[key] = targets
	}
	return targets, err
}

// anyAbove needs only one feasible point x ≥ y, since all are equally near.
func (m *mixture) anyAbove(ctx context.Context, y exact.Vector) ([]target, error) {
	values, err := m.periodicValues(y)
	if err != nil {
		return nil, err
	}
	for _, x := range slices.Backward(m.points) {
		if isAtMost(y, x) {
			return []target{{x, values}}, nil
		}
	}
	steps := *m.form
	steps.Costs, steps.Upper = make(exact.Vector, len(y)), steps.Upper.Sub(y)
	steps.G0, steps.H0 = steps.G0.Sub(steps.G.MulVec(y)).Map(exact.Rat.Frac), steps.H0.Sub(steps.H.MulVec(y))
	if !steps.Upper.IsNonNegative() {
		return nil, nil
	}
	step, err := steps.Optimum(ctx)
	if err != nil || step.Cost.IsInf() {
		return nil, err
	}
	m.points = append(m.points, y.Add(step.X))
	return []target{{y.Add(step.X), values}}, nil
}

func (m *mixture) listAbove(ctx context.Context, y exact.Vector) (targets []target, err error) {
	if !m.listed {
		if m.points, err = m.form.FeasiblePoints(ctx); err != nil {
			return nil, fmt.Errorf("with a gauge of your own, %w", err)
		}
		m.listed = true
	}
	for _, x := range m.points {
		if !isAtMost(y, x) {
			continue
		}
		values, err := m.Weights(ctx, x.Sub(y))
		if err != nil || ctx.Err() != nil {
			return nil, cmp.Or(err, ctx.Err())
		}
		if !slices.ContainsFunc(targets, func(t target) bool { return isAtMost(t.values, values) }) {
			targets = append(slices.DeleteFunc(targets, func(t target) bool { return isAtMost(values, t.values) }), target{x, values})
		}
	}
	return targets, nil
}

func isAtMost(a, b exact.Vector) bool {
	return slices.EqualFunc(a, b, func(x, y exact.Rat) bool { return !y.Less(x) })
}

// A weightedSum is a mixture under the weights θ. It is a [measure] on S_I.
type weightedSum struct {
	*mixture

	theta exact.Vector
}

func (w weightedSum) Value(ctx context.Context, x exact.Vector) (exact.Rat, error) {
	values, err := w.Weights(ctx, x)
	if err != nil {
		return exact.Rat{}, err
	}
	return w.theta.Dot(values), nil
}

func (weightedSum) Ceiling(exact.Vector) exact.Rat { return exact.Inf(1) }

func (weightedSum) Witness(_ context.Context, x exact.Vector) (exact.Vector, error) { return x, nil }

func (w weightedSum) Distance(ctx context.Context, integer bool, y exact.Vector, limit exact.Rat) (exact.Rat, error) {
	if !integer {
		return exact.Rat{}, errors.New("a gauge of your own is defined on integer points, so it needs the support S_I")
	}
	if w.rows != nil { // whether a point lies above y matters only if it would be near enough
		if values, err := w.periodicValues(y); err != nil || limit.Less(w.theta.Dot(values)) {
			return exact.Inf(1), err
		}
	}
	targets, err := w.targetsOf(ctx, y)
	if len(targets) == 0 {
		return exact.Inf(1), err
	}
	return w.theta.Dot(w.nearestOf(targets).values), nil
}

func (w weightedSum) nearestOf(targets []target) target {
	return slices.MinFunc(targets, func(a, b target) int { return w.theta.Dot(a.values).Cmp(w.theta.Dot(b.values)) })
}

func (w weightedSum) Nearest(ctx context.Context, _ bool, y exact.Vector) (x, z exact.Vector, err error) {
	targets, err := w.targetsOf(ctx, y)
	if len(targets) == 0 {
		return nil, nil, err
	}
	x = slices.Clone(w.nearestOf(targets).x)
	return x, x.Sub(y), nil
}

func (w weightedSum) Reached(y exact.Vector) exact.Vector {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	if targets := w.targets[y.String()]; len(targets) > 0 {
		return w.nearestOf(targets).x
	}
	return nil
}

// An ownGauge is a weighted sum as a [gauge.Gauge].
type ownGauge struct{ weightedSum }

func (g *ownGauge) Distance(ctx context.Context, s gauge.Support, y exact.Vector) (exact.Rat, error) {
	if _, err := g.Value(ctx, y); err != nil { // which checks the point
		return exact.Rat{}, err
	}
	return g.weightedSum.Distance(ctx, s == gauge.IntegerSupport, y, exact.Inf(1))
}
