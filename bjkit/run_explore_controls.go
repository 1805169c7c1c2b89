package bjkit

import (
	"slices"
	"strconv"

	"example.com/burdetjohnson/bjkit/corner"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/gauge"
	"example.com/burdetjohnson/bjkit/lift"
	"example.com/burdetjohnson/internal/show/panel"
)

// A control is one of an explorer's, in its first position.
type control struct {
	panel.Control
	turn   func(v *variant, position int) error // nil if it does not change the run
	isAxis bool
}

func controlOf(k Knob, kind panel.Kind, position int) control {
	return control{Control: panel.Control{Name: k.name, Kind: kind, Labels: k.labels, Position: position}, turn: k.turn}
}

func controlsOf(r *Run, steps int, costs []string) ([]control, error) {
	form, settings := r.corner.form, r.record.Settings
	costSliders, err := costControls(r.corner, costs)
	if err != nil {
		return nil, err
	}
	iteration := controlOf(Knob{name: "iteration", labels: mapped(spreadOver(steps, steps+1), strconv.Itoa)}, panel.Slider, 0)
	controls := slices.Concat([]control{iteration}, costSliders, []control{upperControl(settings.Upper)}, fixControls(settings.Fixes))
	if settings.Own == nil {
		controls = slices.Insert(controls, 1, slopeControls(form, settings.Parameters)...)
		controls = append(controls,
			controlOf(VaryAdjustment(), panel.Switch, positionOf(settings.Adjust)),
			controlOf(VarySupport(), panel.Menu, positionOf(settings.Support == gauge.LPSupport)),
			controlOf(VaryGauge(), panel.Menu, positionOf(settings.Gauge == gauge.Diamond)))
	}
	if len(form.Nonbasic) > 2 {
		for i, name := range []string{"across", "up"} {
			controls = append(controls, control{Control: panel.Control{Name: name, Kind: panel.Menu, Labels: form.Labels(), Position: i}, isAxis: true})
		}
	}
	return controls, nil
}

func positionOf(on bool) int {
	if on {
		return 1
	}
	return 0
}

// slider returns a slider over the values and the current one.
func slider(name string, values exact.Vector, current exact.Rat, turn func(*variant, exact.Rat) error) control {
	values = append(slices.Clone(values), current)
	slices.SortFunc(values, exact.Rat.Cmp)
	values = slices.CompactFunc(values, exact.Rat.Equal)
	return controlOf(numberKnob(name, []Number{values}, turn), panel.Slider, slices.IndexFunc(values, current.Equal))
}

// slopeControls gives each parameter a slider, or where they are many, each kind of parameter.
func slopeControls(form *corner.Form, given gauge.Parameters) []control {
	const mostSliders = 9
	start, err := given.For(form)
	if err != nil {
		return nil // the form is empty, and has no rows for them
	}
	ladder := slices.Concat(exact.Ints(0, 1, 2, 3, 4, 5, 6, 7, 8, 10, 12, 16), exact.Ints(1, 2, 3, 6).Scale(exact.Frac(1, 4)))
	var controls []control
	if len(start.Slopes()) > mostSliders {
		for i, vary := range []func(...Number) Knob{VaryGamma, VaryAlphaPlus, VaryAlphaMinus} {
			if rows := []exact.Vector{start.GammaPlus, start.AlphaPlus, start.AlphaMinus}[i]; len(rows) > 0 {
				controls = append(controls, slider(vary().name, ladder, rows[0], func(v *variant, x exact.Rat) error { return vary(x).turn(v, 0) }))
			}
		}
		return controls
	}
	for i, name := range start.SlopeNames() {
		controls = append(controls, slider(name, ladder, start.Slopes()[i], func(v *variant, x exact.Rat) error {
			p, err := v.settings.Parameters.For(form)
			if err == nil {
				slopes := p.Slopes()
				slopes[i] = x
				v.settings.Parameters = p.WithSlopes(slopes)
			}
			return err
		}))
	}
	return controls
}

// fitSettings makes parameters fit a form whose basis a cost has changed. New rows get 1.
func fitSettings(s *lift.Settings, form *corner.Form) {
	fit := func(v *exact.Vector, rows int) {
		if len(*v) > 1 {
			*v = slices.Concat(*v, slices.Repeat(exact.Ints(1), rows))[:rows]
		}
	}
	fit(&s.Parameters.GammaPlus, len(form.G))
	fit(&s.Parameters.GammaMinus, len(form.G))
	fit(&s.Parameters.AlphaPlus, len(form.H))
	fit(&s.Parameters.AlphaMinus, len(form.H))
}

func costControls(c *Corner, chosen []string) ([]control, error) {
	const usualSliders = 6
	names, costs := c.form.Nonbasic, c.form.Costs
	if c.problem != nil {
		names, costs = c.problem.variableNames(), c.problem.model.Costs()
	}
	if len(chosen) == 0 {
		for j, name := range names {
			if len(chosen) < usualSliders && (!costs[j].IsZero() || slices.Contains(c.form.Nonbasic, name)) {
				chosen = append(chosen, name)
			}
		}
	}
	var controls []control
	for _, name := range chosen {
		j, err := indexOf("variable", name, names)
		if err != nil {
			return nil, err
		}
		controls = append(controls, slider("cost of "+name, costLadder(costs[j]), costs[j],
			func(v *variant, cost exact.Rat) error { return v.setCost(name, cost) }))
	}
	return controls, nil
}

// costLadder returns evenly spaced values from 0 to at least twice the cost.
func costLadder(cost exact.Rat) exact.Vector {
	const rungs = 20
	step := exact.Frac(1, 2)
	if exact.Int(5).Less(cost.Abs()) {
		step = cost.Abs().Div(exact.Int(rungs / 2)).Ceil()
	}
	if cost.Sign() < 0 {
		step = step.Neg()
	}
	return exact.Ints(spreadOver(rungs, rungs+1)...).Scale(step)
}

// upperControl has "none" as its last position.
func upperControl(upper exact.Vector) control {
	const greatest = 12
	none := exact.Inf(1)
	current := none
	if len(upper) > 0 {
		current = slices.MaxFunc(upper, exact.Rat.Cmp)
	}
	c := slider(upperKnobName, append(exact.Ints(spreadOver(greatest, greatest+1)...), none), current, func(v *variant, k exact.Rat) error {
		v.settings.Upper = nil
		if !k.IsInf() {
			v.settings.Upper = exact.Vector{k}
		}
		return nil
	})
	c.Labels[len(c.Labels)-1] = "none"
	return c
}

func fixControls(fixes lift.Fixes) []control {
	return mapped([]lift.Fixes{lift.FixBounds, lift.FixPreprocess, lift.FixStop}, func(fix lift.Fixes) control {
		return controlOf(Knob{name: fix.String() + " fix", labels: []string{"no", "yes"}, turn: func(v *variant, position int) error {
			v.settings.Fixes &^= fix
			if position == 1 {
				v.settings.Fixes |= fix
			}
			return nil
		}}, panel.Switch, positionOf(fixes.Has(fix)))
	})
}
