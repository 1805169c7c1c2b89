package study

import (
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/problems"
	"example.com/burdetjohnson/internal/study/formulation"
)

// An Axis is one thing that a sweep varies: the right-hand sides of some rows,
// the costs of some variables, or a part of the data.
type Axis struct {
	Name    string
	Cost    bool
	Indexes []int // of the rows, or of the variables
	Values  exact.Vector
	Scales  bool // the values multiply the problem's own numbers, in place of replacing them

	// Data is the problem's formulation if the axis varies its data, and then there are no indexes.
	Data *formulation.Formulation
	// Subject is what the user named. Beside an axis of data, whose problems may have other rows, every axis needs it.
	Subject string
}

func (a Axis) number(p *ip.Problem, index int) *exact.Rat {
	if a.Cost {
		return &p.Variables[index].Cost
	}
	return &p.Rows[index].RHS
}

// Set returns a copy of p with the axis at a value. It is not for an axis of data.
func (a Axis) Set(p *ip.Problem, value exact.Rat) *ip.Problem {
	q := problems.Variant(p)
	for _, index := range a.Indexes {
		if n := a.number(q, index); a.Scales {
			*n = n.Mul(value)
		} else {
			*n = value
		}
	}
	return q
}

// Standing returns the value at which the axis leaves p as it is, if there is one.
func (a Axis) Standing(p *ip.Problem) (value exact.Rat, ok bool) {
	if a.Scales {
		return exact.Int(1), true
	}
	if a.Data != nil {
		parameter, err := a.Data.Parameter(a.Subject)
		if err != nil {
			return value, false
		}
		return parameter.Value()
	}
	value = *a.number(p, a.Indexes[0])
	return value, !slices.ContainsFunc(a.Indexes, func(index int) bool { return !a.number(p, index).Equal(value) })
}

// indexesIn finds the axis in a problem that was formulated from other data than the solved one.
func (a Axis) indexesIn(p, solved *ip.Problem) ([]int, error) {
	if !a.Cost {
		return formulation.RowsAgain(p, solved, a.Subject)
	}
	return problems.Variables(p, a.Subject)
}

// rate returns how fast one of the axis's numbers grows with the axis's value.
func (a Axis) rate(p *ip.Problem, index int) exact.Rat {
	if a.Scales {
		return *a.number(p, index)
	}
	return exact.Int(1)
}

// along returns how fast a weighted sum of the costs, or of the right-hand sides, grows with the axis's value.
func (a Axis) along(p *ip.Problem, weights exact.Vector) (slope exact.Rat) {
	for _, index := range a.Indexes {
		slope = slope.Add(weights[index].Mul(a.rate(p, index)))
	}
	return slope
}

// freed returns a variant of p in which the value of an axis of right-hand sides is a further variable, and its index.
func (a Axis) freed(p *ip.Problem, from, to exact.Rat) (q *ip.Problem, value int) {
	q = a.Set(p, exact.Rat{})
	value = addContinuous(q, from, to)
	for _, i := range a.Indexes {
		q.Rows[i].Terms = append(slices.Clip(q.Rows[i].Terms), ip.Term{Variable: value, Coefficient: a.rate(p, i).Neg()})
	}
	return q, value
}
