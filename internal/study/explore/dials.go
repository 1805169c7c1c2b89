package explore

import (
	"cmp"
	"slices"

	"example.com/burdetjohnson/bjkit/corner"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/gauge"
	"example.com/burdetjohnson/bjkit/lift"
	"example.com/burdetjohnson/internal/study/control"
)

const (
	gaugeGroup  = "Gauge and support"
	searchGroup = "Bound K and entering rule"
	axesGroup   = "Axes"

	asSet = "as set" // the label of values that are not all the same
)

// A dial is a control of one setting, in the position that the run has.
type dial struct {
	control.Control
	turn func(s *lift.Settings, position int)
}

// dialsOf returns the dials of a run. They stand where its last leg has them.
func dialsOf(form *corner.Form, legs []Leg) []dial {
	s := legs[len(legs)-1].Settings
	for _, leg := range legs {
		if !leg.Inherits {
			s.Parameters = leg.Settings.Parameters
		}
	}
	var dials []dial
	if !s.HasOwnGauge() {
		dials = slopeDials(form, s.Parameters)
	}
	dials = append(dials, switchDial("adjusted", "", s.Adjust, func(s *lift.Settings) *bool { return &s.Adjust }))
	if !s.HasOwnGauge() {
		dials = append(dials, gaugeDials(s)...)
	}
	for _, fix := range []lift.Fixes{lift.FixBounds, lift.FixPreprocess, lift.FixStop} {
		dials = append(dials, dial{control.NewSwitch(fix.String()+" fix", "", s.Fixes.Has(fix)), func(s *lift.Settings, position int) {
			if s.Fixes &^= fix; position == 1 {
				s.Fixes |= fix
			}
		}})
	}
	return append(dials, switchDial("leap", "", s.Leap, func(s *lift.Settings) *bool { return &s.Leap }),
		upperDial(s.Upper), batchDial(s.Batch), ruleDial(s),
		switchDial("prune", searchGroup, s.Prune, func(s *lift.Settings) *bool { return &s.Prune }))
}

func switchDial(name, group string, on bool, setting func(*lift.Settings) *bool) dial {
	return dial{control.NewSwitch(name, group, on), func(s *lift.Settings, position int) { *setting(s) = position == 1 }}
}

func menu(name, group string, position int, labels ...string) control.Control {
	return control.Control{ID: name, Name: name, Group: group, Kind: control.Menu, Labels: labels, Position: position}
}

// gaugeDials leave alone a leg that has the user's own gauge, which allows no other setting of these.
func gaugeDials(s lift.Settings) []dial {
	builtin := func(c control.Control, turn func(*lift.Settings, int)) dial {
		return dial{c, func(s *lift.Settings, position int) {
			if !s.HasOwnGauge() {
				turn(s, position)
			}
		}}
	}
	return []dial{
		builtin(menu("gauge", gaugeGroup, int(s.Gauge), "Δ₀", "D"), func(s *lift.Settings, position int) { s.Gauge = gauge.Kind(position) }),
		builtin(menu("support", gaugeGroup, int(s.Support), "S_I", "S_L"), func(s *lift.Settings, position int) { s.Support = gauge.Support(position) }),
	}
}

// slider returns a slider over a ladder of values, with the value of each position. It stands at
// the current values if they are all the same, and otherwise at an extra last position.
func slider(name, group string, ladder, current exact.Vector) (control.Control, exact.Vector) {
	values := append(slices.Clone(ladder), current[0])
	slices.SortFunc(values, exact.Rat.Cmp)
	values = slices.CompactFunc(values, exact.Rat.Equal)
	c := control.Control{ID: name, Name: name, Group: group, Position: slices.IndexFunc(values, current[0].Equal)}
	for _, value := range values {
		if value.IsInf() {
			c.Labels = append(c.Labels, "none")
		} else {
			c.Labels = append(c.Labels, value.String())
		}
	}
	if !isUniform(current) {
		c.Labels, c.Position = append(c.Labels, asSet), len(values)
	}
	return c, values
}

func isUniform(v exact.Vector) bool {
	return !slices.ContainsFunc(v, func(x exact.Rat) bool { return !x.Equal(v[0]) })
}

// upTo returns 0, 1, …, last.
func upTo(last int) exact.Vector {
	values := make(exact.Vector, last+1)
	for k := range values {
		values[k] = exact.Int(k)
	}
	return values
}

// slopeDials gives each parameter a slider, or where they are many, each kind of parameter.
func slopeDials(form *corner.Form, given gauge.Parameters) (dials []dial) {
	const mostSliders = 9
	start, err := given.For(form)
	if err != nil || form.Empty {
		return nil
	}
	ladder := slices.Concat(upTo(8), exact.Ints(10, 12, 16), exact.Ints(1, 2, 3, 6).Scale(exact.Frac(1, 4)))
	names := start.SlopeNames()
	for _, kind := range []struct {
		symbol, group string
		rows          []string
		of            func(*gauge.Parameters) *exact.Vector
	}{
		{"γ⁺", "", form.GNames, func(p *gauge.Parameters) *exact.Vector { return &p.GammaPlus }},
		{"α⁺", gaugeGroup, form.HNames, func(p *gauge.Parameters) *exact.Vector { return &p.AlphaPlus }},
		{"α⁻", gaugeGroup, form.HNames, func(p *gauge.Parameters) *exact.Vector { return &p.AlphaMinus }},
	} {
		current := *kind.of(&start)
		if len(start.Slopes()) > mostSliders && len(current) > 0 {
			c, values := slider(kind.symbol, kind.group, ladder, current)
			dials = append(dials, dial{c, func(s *lift.Settings, position int) { *kind.of(&s.Parameters) = values[position : position+1] }})
			continue
		}
		for i, row := range kind.rows {
			c, values := slider(names[0], kind.group, ladder, current[i:i+1])
			if c.ID, names = kind.symbol+" "+row, names[1:]; len(kind.rows) > 1 {
				c.Name += " (" + row + ")"
			}
			dials = append(dials, dial{c, func(s *lift.Settings, position int) {
				if whole, err := s.Parameters.For(form); err == nil { // else the run reports it
					(*kind.of(&whole))[i], s.Parameters = values[position], whole
				}
			}})
		}
	}
	return dials
}

func upperDial(upper exact.Vector) dial {
	const greatest = 12
	none := exact.Inf(1)
	if len(upper) == 0 {
		upper = exact.Vector{none}
	}
	c, values := slider("K", searchGroup, append(upTo(greatest), none), upper)
	return dial{c, func(s *lift.Settings, position int) {
		if s.Upper = nil; !values[position].IsInf() {
			s.Upper = exact.Vector{values[position]}
		}
	}}
}

func batchDial(batch int) dial {
	c, values := slider("batch", searchGroup, exact.Ints(1, 2, 3, 4, 6, 8, 12, 16), exact.Ints(cmp.Or(batch, 1)))
	return dial{c, func(s *lift.Settings, position int) {
		size, _ := values[position].Int64()
		s.Batch = int(size)
	}}
}

func ruleDial(s lift.Settings) dial {
	c := menu("rule", searchGroup, int(s.Rule), lift.EnterRatio.String(), lift.EnterCheapest.String(), lift.EnterBound.String())
	if s.OwnRule != nil {
		c.Labels, c.Position = append(c.Labels, "your rule"), len(c.Labels)
	}
	return dial{c, func(s *lift.Settings, position int) { s.Rule, s.OwnRule = lift.Rule(position), nil }}
}
