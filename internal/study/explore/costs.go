package explore

import (
	"fmt"
	"slices"

	"example.com/burdetjohnson/bjkit/corner"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/study/control"
)

// CostsGroup is the group of the costs' sliders.
const CostsGroup = "Costs"

// usualSliders is how many costs, and how many numbers of the data, get sliders unless the user names some.
const usualSliders = 6

// Variables returns the names and the costs of the variables whose costs can change.
func (c Course) Variables() (names []string, costs exact.Vector) {
	if c.Problem == nil {
		return c.Form.Nonbasic, slices.Clone(c.Form.Costs)
	}
	for _, v := range c.Problem.Variables {
		names = append(names, v.Name)
	}
	return names, c.Problem.Costs()
}

// UsualCosts returns the first few variables that have a cost or are non-basic in the form.
func (c Course) UsualCosts(form *corner.Form) (chosen []string) {
	names, costs := c.Variables()
	for j, name := range names {
		if len(chosen) < usualSliders && (!costs[j].IsZero() || slices.Contains(form.Nonbasic, name)) {
			chosen = append(chosen, name)
		}
	}
	return chosen
}

// withCosts returns the course with the chosen costs, their sliders, and a text that lists those that have moved.
func (c Course) withCosts(choices control.Choices) (changed Course, sliders []control.Control, moves string) {
	names, costs := c.Variables()
	for j, name := range names {
		if !slices.Contains(c.Costs, name) {
			continue
		}
		s, values := slider("cost of "+name, CostsGroup, costLadder(costs[j]), costs[j:j+1])
		if choices.Move(&s) {
			costs[j], moves = values[s.Position], moves+fmt.Sprintf("%q=%q", s.ID, s.Label())
		}
		sliders = append(sliders, s)
	}
	if c.Problem == nil {
		form := *c.Form
		form.Costs, c.Form = costs, &form
		return c, sliders, moves
	}
	c.Problem = c.Problem.Clone()
	for j, cost := range costs {
		c.Problem.Variables[j].Cost = cost
	}
	return c, sliders, moves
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
	return upTo(rungs).Scale(step)
}

// refit returns a copy of the legs for a form whose basis a cost or the data may have changed. A value
// that was set for one row or variable follows it by name, and new ones get the default.
func refit(legs []Leg, old, form *corner.Form) (fitted []Leg, notes []string) {
	legs = slices.Clone(legs)
	oldVariables, variables := old.Labels(), form.Labels()
	moved, picked := !slices.Equal(oldVariables, variables), false
	one := exact.Int(1)
	for i := range legs {
		s := &legs[i].Settings
		p := &s.Parameters
		p.GammaPlus, p.GammaMinus = byName(p.GammaPlus, old.GNames, form.GNames, one), byName(p.GammaMinus, old.GNames, form.GNames, one)
		p.AlphaPlus, p.AlphaMinus = byName(p.AlphaPlus, old.HNames, form.HNames, one), byName(p.AlphaMinus, old.HNames, form.HNames, one)
		s.Upper = byName(s.Upper, oldVariables, variables, exact.Inf(1))
		if moved && len(legs[i].Picks) > 0 {
			legs[i].Picks, picked = nil, true
		}
	}
	if moved {
		notes = append(notes, "These numbers give another basis.")
	}
	if picked {
		notes = append(notes, "The points that were entered by hand belong to the old one, so the rule chose instead.")
	}
	return legs, notes
}

// byName rearranges values that were given one for each old name. A single value holds for all, and stays.
func byName(values exact.Vector, old, names []string, usual exact.Rat) exact.Vector {
	if len(values) <= 1 || len(values) != len(old) {
		return values
	}
	if isUniform(values) {
		usual = values[0]
	}
	fitted := slices.Repeat(exact.Vector{usual}, len(names))
	for k, name := range names {
		if j := slices.Index(old, name); j >= 0 {
			fitted[k] = values[j]
		}
	}
	return fitted
}
