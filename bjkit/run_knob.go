package bjkit

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"example.com/burdetjohnson/bjkit/corner"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/lift"
	"example.com/burdetjohnson/internal/study/explore"
	"example.com/burdetjohnson/internal/study/formulation"
)

// A Knob is one thing about a run, and the values that [Run.Sweep] tries for it.
// The functions named Vary make them. [Solution.Sweep] takes those of [VaryData], [VaryRHS] and [VaryCost].
type Knob struct {
	name   string
	labels []string
	values exact.Vector // nil unless the choices are numbers
	turn   func(v *variant, choice int) error
	err    error

	row, variable string // whose right-hand side, or whose cost, this is
	data          string // or which part of the model's data
	scales        bool   // the values multiply the solved problem's numbers
}

// A variant is what it takes to make a run again with something changed.
type variant struct {
	problem  *Problem             // nil if the form was given directly
	data     []formulation.Change // made all at once, since one may cover another
	basis    []string
	form     *corner.Form // nil once a change to the problem or the basis has outdated it
	settings lift.Settings
	own      explore.Functions
}

func (r *Run) variant() variant {
	return variant{problem: r.corner.problem, basis: r.corner.basis, form: r.corner.form, settings: r.record.Settings, own: r.lastLeg().Own}
}

func (v variant) corner(ctx context.Context) *Corner {
	if v.form == nil {
		p := v.problem.WithContext(ctx)
		if v.data != nil {
			p = p.changed(v.data...)
		}
		return p.Basis(v.basis...)
	}
	return &Corner{result: result{}.within(ctx), problem: v.problem, basis: v.basis, form: v.form}
}

func (v *variant) setCost(variable string, cost exact.Rat) error {
	if v.problem != nil {
		v.problem, v.form = v.problem.WithCost(variable, cost), nil
		return v.problem.Err()
	}
	j, err := indexOf("variable", variable, v.form.Nonbasic)
	if err != nil {
		return err
	}
	if cost.Sign() < 0 || cost.IsInf() {
		return fmt.Errorf("a reduced cost must be finite and at least 0, not %v", cost)
	}
	changed := *v.form
	changed.Costs = slices.Clone(changed.Costs)
	changed.Costs[j], v.form = cost, &changed
	return nil
}

func numberKnob(name string, list []Number, turn func(*variant, exact.Rat) error) Knob {
	values, err := numbers(list)
	if err != nil {
		err = fmt.Errorf("%s: %w", name, err)
	}
	return Knob{name: name, labels: mapped(values, exact.Rat.String), values: values, err: err,
		turn: func(v *variant, choice int) error { return turn(v, values[choice]) }}
}

func parameterKnob(name string, list []Number, option func(...Number) Option) Knob {
	return numberKnob(name, list, func(v *variant, x exact.Rat) error { return option(x).apply(&v.settings) })
}

func optionKnob(name string, labels []string, options ...Option) Knob {
	return Knob{name: name, labels: labels, turn: func(v *variant, choice int) (err error) {
		v.settings, err = applyOptions(v.settings, options[choice:choice+1])
		v.own = functionsAfter(v.own, options[choice])
		return err
	}}
}

// VaryGamma tries each value as γ for every row of G.
func VaryGamma(values ...Number) Knob { return parameterKnob("γ", values, WithGamma) }

// VaryAlpha tries each value as both α⁺ and α⁻ for every row of H.
func VaryAlpha(values ...Number) Knob { return parameterKnob("α", values, WithAlpha) }

// VaryAlphaPlus is like [VaryAlpha], but for α⁺ alone.
func VaryAlphaPlus(values ...Number) Knob { return parameterKnob("α⁺", values, WithAlphaPlus) }

// VaryAlphaMinus is like [VaryAlpha], but for α⁻ alone.
func VaryAlphaMinus(values ...Number) Knob { return parameterKnob("α⁻", values, WithAlphaMinus) }

// VaryUpper tries each value as the upper bound K on every non-basic variable.
// It turns on the bounds fix, unless the fixes are varied too.
func VaryUpper(values ...Number) Knob {
	return numberKnob(upperKnobName, values, func(v *variant, k exact.Rat) error {
		v.settings.Upper = exact.Vector{k}
		v.settings.Fixes |= lift.FixBounds
		return nil
	})
}

const upperKnobName = "K"

// VaryCost tries each value as a variable's cost. A basis that you named stays,
// and a default one is found again.
func VaryCost(variable string, values ...Number) Knob {
	k := numberKnob("cost of "+variable, values, func(v *variant, cost exact.Rat) error { return v.setCost(variable, cost) })
	k.variable = variable
	return k
}

// VaryBasis tries each basis. An empty one stands for an optimal basis.
func VaryBasis(bases ...[]string) Knob {
	bases = mapped(bases, slices.Clone[[]string])
	label := func(basis []string) string {
		if len(basis) == 0 {
			return "optimal"
		}
		return strings.Join(basis, ", ")
	}
	return Knob{name: "basis", labels: mapped(bases, label), turn: func(v *variant, choice int) error {
		if v.problem == nil {
			return fmt.Errorf("a corner form that was given directly has no basis to change to %s", label(bases[choice]))
		}
		v.basis, v.form = bases[choice], nil
		return nil
	}}
}

// VarySupport tries S_I and S_L.
func VarySupport() Knob { return optionKnob("support", []string{"S_I", "S_L"}, OnIntegers, OnLP) }

// VaryAdjustment tries a run without the adjustment LP and with it.
func VaryAdjustment() Knob {
	return optionKnob("adjusted", []string{"no", "yes"}, Unadjusted, Adjusted)
}

// VaryGauge tries Δ₀, D, and any gauges of your own that [WithGauge], [WithGauges] or [Corner.GaugeFrom] made.
func VaryGauge(own ...Option) Knob {
	labels := []string{"Δ₀", "D"}
	for i, option := range own {
		labels = append(labels, ownLabel("gauge", functionsAfter(explore.Functions{}, option).Gauge, i, len(own)))
	}
	return optionKnob("gauge", labels, append([]Option{Delta0, Diamond}, own...)...)
}

// ownLabel names the i-th of the user's n functions, which may have no name of its own.
func ownLabel(kind string, f *explore.Function, i, n int) string {
	switch {
	case f != nil && f.Name != "":
		return fmt.Sprintf("your %s %q", kind, f.Name)
	case n > 1:
		return fmt.Sprintf("your %s %d of %d", kind, i+1, n)
	}
	return "your " + kind
}

// VaryFixes tries each choice of fixes, such as "none", "bounds,stop" or "all". With no choices it tries all eight.
func VaryFixes(choices ...string) Knob {
	choices = slices.Clone(choices)
	if len(choices) == 0 {
		for fixes := range lift.AllFixes + 1 {
			choices = append(choices, fixes.String())
		}
	}
	k := optionKnob("fixes", choices, mapped(choices, func(choice string) Option { return WithFixes(choice) })...)
	for _, choice := range choices {
		if _, err := lift.ParseFixes(choice); err != nil {
			k.err = err
		}
	}
	return k
}
