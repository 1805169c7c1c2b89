package explore

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/study/control"
	"example.com/burdetjohnson/internal/study/formulation"
)

// DataGroup is the group of the sliders of a model's data.
const DataGroup = "Data"

// A DataSlider sets a part of the model's data to one of some values, or multiplies it by one.
type DataSlider struct {
	Name   string
	Scales bool `json:",omitempty"`
	Values exact.Vector
	At     *exact.Rat `json:",omitempty"` // where it leaves the data as it is; nil if no one value does
}

// NewDataSlider returns a slider over the values. With none it goes from 0 to about
// twice the data: by values if that is one number, and otherwise by factors.
func NewDataSlider(f *formulation.Formulation, name string, values exact.Vector, scales bool) (DataSlider, error) {
	parameter, err := f.Parameter(name)
	if err != nil {
		return DataSlider{}, err
	}
	s := DataSlider{Name: name, Scales: scales, Values: values}
	value, isOneNumber := parameter.Value()
	tenths := upTo(20).Scale(exact.Frac(1, 10))
	switch {
	case len(values) > 0:
	case !isOneNumber || value.IsInf():
		s.Scales, s.Values = true, tenths
	case !value.IsZero() && value.Abs().Less(exact.Int(1)):
		s.Values = tenths.Scale(value)
	default:
		s.Values = costLadder(value)
	}
	if s.Scales {
		s.At = new(exact.Int(1))
	} else if isOneNumber {
		s.At = &value
	}
	return s, nil
}

// UsualData returns the first few numbers that the model reads. A nil one has none.
func UsualData(f *formulation.Formulation) []string {
	if f == nil {
		return nil
	}
	names := slices.DeleteFunc(slices.Clone(f.Numbers()), func(name string) bool { return f.Unused(name) != "" })
	return names[:min(len(names), usualSliders)]
}

func (d DataSlider) control() (control.Control, exact.Vector) {
	name := d.Name
	if d.Scales {
		name = "factor on " + name
	}
	c, values := slider(name, DataGroup, d.Values, exact.Vector{*cmp.Or(d.At, &d.Values[0])})
	c.ID = "data " + name
	if d.At == nil {
		c.Labels, c.Position = append(c.Labels, asSet), len(values)
	}
	return c, values
}

// withData returns the course with its problem formulated from the chosen data, their
// sliders, and a text that lists those that have moved. With an error the course is as it was.
func (m *Model) withData(ctx context.Context, choices control.Choices) (c Course, sliders []control.Control, moves string, err error) {
	c = m.course
	var changes []formulation.Change
	for _, d := range c.Data {
		s, values := d.control()
		if choices.Move(&s) {
			changes = append(changes, formulation.Change{Name: d.Name, Value: values[s.Position], Scales: d.Scales})
			moves += fmt.Sprintf("%q=%q", s.ID, s.Label())
		}
		sliders = append(sliders, s)
	}
	if len(changes) == 0 {
		return c, sliders, "", nil
	}
	if m.source == nil {
		if m.source, err = formulation.New(ctx, *c.Recipe); err != nil {
			return c, sliders, moves, err
		}
	}
	changed, err := m.source.Changed(ctx, changes...)
	if err == nil {
		c.Problem = changed.Problem
	}
	return c, sliders, moves, err
}
