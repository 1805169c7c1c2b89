package bjkit

import (
	"context"
	"errors"
	"strings"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/algebra"
	"example.com/burdetjohnson/internal/study/formulation"
)

// WithData formulates the problem again with a part of its data changed. It must come from [Formulate].
//
//	p.WithData("fee", 50)                       // a number in Data, or a "let"
//	p.WithData("demand[Feb]", 30)               // one cell
//	p.WithData("demand", []int{10, 30, 20})     // a column, from a slice or a map; one number fills it
//	p.WithData("sites", bjkit.ReadCSV("b.csv")) // a table, or any other entry of Data
//
// The value is one that [Data] takes, or a label for a cell. Earlier edits, such as
// [Problem.WithRHS] and [Problem.WithRow], are applied again, and one that no longer fits is an error.
func (p *Problem) WithData(name string, value any) *Problem {
	if text, ok := value.(string); ok && !strings.HasSuffix(strings.ToLower(text), ".csv") {
		if _, err := exact.Parse(text); errors.Is(err, exact.ErrSyntax) {
			value = []string{text}
		}
	}
	read := Data{name: value}.snapshot()
	return compute(p.result, "expanding the model", func(ctx context.Context, changed *Problem) error {
		parameter, err := p.source.Parameter(name)
		if err != nil {
			return err
		}
		given, err := read(&changed.result)
		if err != nil {
			return err
		}
		var data algebra.Data
		switch {
		case len(given.Tables) > 0:
			data, err = parameter.WithTable(p.source.Data, given.Tables[name])
		case len(given.Lists) > 0:
			data, err = parameter.WithList(p.source.Data, given.Lists[name])
		default:
			data, err = parameter.Changed(p.source.Data, formulation.Change{Value: given.Numbers[name]})
		}
		if err == nil {
			err = changed.become(p.source.From(ctx, data))
		}
		changed.warn(changed.doubtsAbout(Knob{data: name})...)
		return err
	})
}

// VaryData tries each value for a part of a formulated problem's data, as [Problem.WithData] gives it.
func VaryData(name string, values ...Number) Knob { return dataKnob(name, name, values, false) }

// ScaleData is like [VaryData], but multiplies each number of that part by each
// factor. So 1.1 stands for a tenth more of every demand, wherever the model uses it.
func ScaleData(name string, factors ...Number) Knob {
	return dataKnob("factor on "+name, name, factors, true)
}

func dataKnob(title, name string, values []Number, scales bool) Knob {
	k := numberKnob(title, values, func(v *variant, x exact.Rat) error {
		if v.problem == nil {
			return formulation.ErrNoData
		}
		v.data, v.form = append(v.data, formulation.Change{Name: name, Value: x, Scales: scales}), nil
		return nil
	})
	k.data, k.scales = name, scales
	return k
}

func (p *Problem) changed(changes ...formulation.Change) *Problem {
	return compute(p.result, "expanding the model", func(ctx context.Context, changed *Problem) error {
		return changed.become(p.source.Changed(ctx, changes...))
	})
}

// doubtsAbout returns a warning if a knob may not ask of the problem what its user means to.
func (p *Problem) doubtsAbout(k Knob) []string {
	var warning string
	switch {
	case k.data != "":
		warning = p.source.Unused(k.data)
	case k.row != "":
		warning = p.source.Moving(p.model, k.row, k.scales)
	}
	if warning == "" {
		return nil
	}
	return []string{warning}
}
