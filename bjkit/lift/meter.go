package lift

import (
	"context"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/gauge"
	"example.com/burdetjohnson/internal/diamond"
)

// A meter is the gauge of some steps, with the short cuts that a built-in one has.
type meter struct {
	gauge gauge.Gauge

	inner      *diamond.Gauge   // nil if the gauge is the user's own
	parameters gauge.Parameters // of inner; never changed
}

func (st *stage) newMeter(p gauge.Parameters) (*meter, error) {
	if st.Own != nil {
		g, err := gauge.FromFunc(st.form, st.Own)
		return &meter{gauge: g}, err
	}
	if st.form.Empty { // it has none of the rows that the parameters were meant for
		p = gauge.Parameters{}
	}
	g, err := gauge.New(st.form, st.Gauge, p)
	if err != nil {
		return nil, err
	}
	p = g.Parameters()
	return &meter{gauge: g, inner: st.family.With(p.Slopes()), parameters: p}, nil
}

// isOf reports whether the meter, which belongs to the stage, is surely the gauge
// of the settings. The user's own never is: its function may have changed its mind.
func (m *meter) isOf(st *stage, s Settings) bool {
	have, want := m.parameters, s.Parameters
	return m.inner != nil && s.Own == nil && st.Gauge == s.Gauge &&
		spellsOut(have.GammaPlus, want.GammaPlus) && spellsOut(have.GammaMinus, want.GammaMinus) &&
		spellsOut(have.AlphaPlus, want.AlphaPlus) && spellsOut(have.AlphaMinus, want.AlphaMinus)
}

// spellsOut reports whether a parameter for each row is what was asked for, which may be one for all, or nil for ones.
func spellsOut(each, asked exact.Vector) bool {
	if len(asked) > 1 {
		return slices.EqualFunc(each, asked, exact.Rat.Equal)
	}
	all := exact.Int(1)
	if len(asked) == 1 {
		all = asked[0]
	}
	return all.Sign() >= 0 && !all.IsInf() && !slices.ContainsFunc(each, func(x exact.Rat) bool { return !x.Equal(all) })
}

func (m *meter) value(ctx context.Context, x exact.Vector) (exact.Rat, error) {
	if m.inner == nil {
		return m.gauge.Value(ctx, x)
	}
	return m.inner.Value(ctx, x)
}

// valueOf returns Δ at a candidate, which remembers it.
func (m *meter) valueOf(ctx context.Context, candidate *member) (exact.Rat, error) {
	if candidate.measuredBy != m {
		value, err := m.value(ctx, candidate.x)
		if err != nil {
			return value, err
		}
		candidate.gauge, candidate.measuredBy = value, m
	}
	return candidate.gauge, nil
}

// ceiling returns at once a number that Δ(x) does not exceed.
func (m *meter) ceiling(x exact.Vector) exact.Rat {
	if m.inner == nil {
		return exact.Inf(1)
	}
	return m.inner.Ceiling(x)
}

// distance returns m(y). It may return +∞ in place of a distance that is above the limit.
func (m *meter) distance(ctx context.Context, s gauge.Support, y exact.Vector, limit exact.Rat) (exact.Rat, error) {
	if m.inner == nil {
		return m.gauge.Distance(ctx, s, y)
	}
	return m.inner.Distance(ctx, s == gauge.IntegerSupport, y, limit)
}
