package lift

import (
	"context"
	"fmt"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/gauge"
)

// A measure is a gauge as a run asks it. Package diamond, which has the built-in ones, says what each method returns.
type measure interface {
	Value(ctx context.Context, x exact.Vector) (exact.Rat, error)
	Ceiling(x exact.Vector) exact.Rat
	Witness(ctx context.Context, x exact.Vector) (exact.Vector, error)
	Weights(ctx context.Context, z exact.Vector) (exact.Vector, error)
	Distance(ctx context.Context, integer bool, y exact.Vector, limit exact.Rat) (exact.Rat, error)
	Nearest(ctx context.Context, integer bool, y exact.Vector) (x, z exact.Vector, err error)
	Reached(y exact.Vector) exact.Vector
}

// A meter is the gauge of some steps.
type meter struct {
	measure

	gauge      gauge.Gauge      // the same, as a step gives it out
	parameters gauge.Parameters // never changed
}

func (st *stage) newMeter(p gauge.Parameters) (*meter, error) {
	if st.form.Empty { // it has none of the rows that the parameters were meant for
		p = gauge.Parameters{}
	}
	if st.mixture != nil {
		theta, parts := slices.Clone(p.Theta), len(st.mixture.parts)
		if len(theta) == 0 {
			theta = slices.Repeat(exact.Ints(1), parts)
		}
		if len(theta) != parts || !theta.IsFinite() || !theta.IsNonNegative() {
			return nil, fmt.Errorf("θ takes a finite weight of at least 0 for each of your %d gauges, not %v", parts, theta)
		}
		sum := weightedSum{st.mixture, theta}
		return &meter{sum, &ownGauge{sum}, gauge.Parameters{Theta: theta}}, nil
	}
	g, err := gauge.New(st.form, st.Gauge, p)
	if err != nil {
		return nil, err
	}
	p = g.Parameters()
	return &meter{st.family.With(p.Slopes()), g, p}, nil
}

func (m *meter) isOwn() bool { return len(m.parameters.Theta) > 0 }

// isOf reports whether the meter, which belongs to the stage, is surely the gauge
// of the settings. The user's own never is: its function may have changed its mind.
func (m *meter) isOf(st *stage, s Settings) bool {
	have, want := m.parameters, s.Parameters
	return !m.isOwn() && !s.HasOwnGauge() && st.Gauge == s.Gauge &&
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

// valueOf returns Δ at a candidate, which remembers it.
func (m *meter) valueOf(ctx context.Context, candidate *member) (exact.Rat, error) {
	if candidate.measuredBy != m {
		value, err := m.Value(ctx, candidate.x)
		if err != nil {
			return value, err
		}
		candidate.gauge, candidate.measuredBy = value, m
	}
	return candidate.gauge, nil
}
