package gauge

import (
	"fmt"
	"slices"

	"example.com/burdetjohnson/bjkit/corner"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/diamond"
)

// Parameters are the slopes of D, all at least 0: a γ⁺ and a γ⁻ for each row of
// G, and an α⁺ and an α⁻ for each row of H. A nil vector stands for all ones,
// and a vector of one entry holds for every row.
//
// G has no negative entry, so γ⁻ never has an effect. It is kept to match the paper.
type Parameters struct {
	GammaPlus, GammaMinus exact.Vector
	AlphaPlus, AlphaMinus exact.Vector

	// Theta is for gauges of the user's own, which have no other parameter: it holds the weight θ of each in their sum.
	Theta exact.Vector `json:",omitempty"`
}

// For returns the parameters of D, with one entry for each row of the form.
func (p Parameters) For(f *corner.Form) (Parameters, error) {
	p.Theta = nil
	for _, part := range []struct {
		values         *exact.Vector
		symbol, matrix string
		rows           int
	}{
		{&p.GammaPlus, "γ⁺", "G", len(f.G)}, {&p.GammaMinus, "γ⁻", "G", len(f.G)},
		{&p.AlphaPlus, "α⁺", "H", len(f.H)}, {&p.AlphaMinus, "α⁻", "H", len(f.H)},
	} {
		values := *part.values
		switch {
		case !values.IsFinite() || !values.IsNonNegative():
			return Parameters{}, fmt.Errorf("%s must be finite and at least 0, not %v", part.symbol, values)
		case len(values) == 0:
			*part.values = slices.Repeat(exact.Ints(1), part.rows)
		case len(values) == 1:
			*part.values = slices.Repeat(values, part.rows)
		case len(values) == part.rows:
			*part.values = slices.Clone(values)
		default:
			return Parameters{}, fmt.Errorf("%s takes one value, or one for each row of %s: %d, not %d", part.symbol, part.matrix, part.rows, len(values))
		}
	}
	return p, nil
}

// Slopes returns the parameters that have an effect: each γ⁺, then each α⁺, then each α⁻, then any θ.
func (p Parameters) Slopes() exact.Vector {
	return slices.Concat(p.GammaPlus, p.AlphaPlus, p.AlphaMinus, p.Theta)
}

// WithSlopes returns p with a new value for each of its [Parameters.Slopes].
func (p Parameters) WithSlopes(slopes exact.Vector) Parameters {
	g, h := len(p.GammaPlus), len(p.AlphaPlus)
	p.GammaPlus, p.AlphaPlus, p.AlphaMinus = slices.Clone(slopes[:g]), slices.Clone(slopes[g:g+h]), slices.Clone(slopes[g+h:])
	if len(p.Theta) > 0 {
		k := len(p.AlphaMinus) - len(p.Theta)
		p.AlphaMinus, p.Theta = p.AlphaMinus[:k:k], p.AlphaMinus[k:]
	}
	return p
}

// SlopeNames returns the symbols of the [Parameters.Slopes], numbered where
// there are several rows.
func (p Parameters) SlopeNames() []string {
	return slices.Concat(symbols("γ", "⁺", len(p.GammaPlus)), symbols("α", "⁺", len(p.AlphaPlus)), symbols("α", "⁻", len(p.AlphaMinus)),
		symbols("θ", "", len(p.Theta)))
}

func symbols(letter, sign string, rows int) []string {
	if rows == 1 {
		return []string{letter + sign}
	}
	names := make([]string, rows)
	for i := range names {
		names[i] = fmt.Sprintf("%s%d%s", letter, i+1, sign)
	}
	return names
}

// Scale returns the parameters of k·D.
func (p Parameters) Scale(k exact.Rat) Parameters {
	scaled := Parameters{GammaPlus: p.GammaPlus.Scale(k), GammaMinus: p.GammaMinus.Scale(k), AlphaPlus: p.AlphaPlus.Scale(k), AlphaMinus: p.AlphaMinus.Scale(k)}
	if len(p.Theta) > 0 {
		scaled.Theta = p.Theta.Scale(k)
	}
	return scaled
}

// Weights returns what multiplies each of the [Parameters.Slopes] in D(z), for
// z ≥ 0: Gz, then the positive part of Hz, then its negative part.
func Weights(f *corner.Form, z exact.Vector) exact.Vector { return diamond.Weights(f, z) }
