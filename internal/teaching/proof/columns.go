package proof

import (
	"context"
	"fmt"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/teaching/cut"
	"example.com/burdetjohnson/internal/teaching/polyhedron"
)

// A Column sets a dual function against one variable or slack, in the problem's own sense.
type Column struct {
	Name        string
	IsSlack     bool
	Entries     exact.Vector
	Cost, Value exact.Rat // cⱼ and F(aⱼ)
	Level       exact.Rat // in the solution
}

// Columns evaluates the function at each column of the standard form. x is a point of p, or nil.
func (l *Lifted) Columns(ctx context.Context, p *ip.Problem, x exact.Vector) ([]Column, error) {
	return columnsOf(p, l.Form, x, func(d exact.Vector) (exact.Rat, error) {
		a, err := l.At(ctx, d)
		return a.Value, err
	})
}

// SolveForColumns is like [Lifted.Columns] at any size, for the function of a new solve by the subadditive method.
func SolveForColumns(ctx context.Context, p *ip.Problem, x exact.Vector, settings dual.Settings) ([]Column, error) {
	if err := p.CheckPureInteger("pricing the columns by a subadditive function"); err != nil {
		return nil, err
	}
	form, err := p.StandardWithBoundRows()
	if err != nil {
		return nil, err
	}
	// As a problem of its own, the standard form can be asked about any vector.
	standard := new(ip.Problem)
	for j, column := range form.Columns {
		standard.Variables = append(standard.Variables, ip.Variable{Name: column.Name, Cost: form.Costs[j], Upper: exact.Inf(1)})
	}
	for i, entries := range form.A {
		row := ip.Row{Name: fmt.Sprint("d", i+1), Terms: polyhedron.Terms(entries), RHS: form.B[i]}
		standard.Rows = append(standard.Rows, row)
	}
	settings.Method = dual.Subadditive
	answer, err := dual.Solve(ctx, standard, settings)
	if err != nil {
		return nil, err
	}
	if answer.Status == dual.Limit {
		return nil, &dual.LimitError{Reason: answer.Reason}
	}
	analysis, err := dual.Analyze(ctx, answer, settings)
	if err != nil {
		return nil, err
	}
	return columnsOf(p, form, x, func(d exact.Vector) (exact.Rat, error) { return analysis.BoundContext(ctx, d) })
}

func columnsOf(p *ip.Problem, form *ip.Standard, x exact.Vector, f func(exact.Vector) (exact.Rat, error)) ([]Column, error) {
	levels := levelsAt(form, x)
	columns := make([]Column, len(form.Columns))
	for j, label := range Labels(p, form) {
		value, err := f(form.A.Column(j))
		if err != nil {
			return nil, err
		}
		sign := p.Sense.Sign()
		columns[j] = Column{label, form.Columns[j].Variable < 0, form.A.Column(j), form.Costs[j].Mul(sign), value.Mul(sign), levels[j]}
	}
	return columns, nil
}

// levelsAt returns the standard form's point for the problem's point x, or zeros for nil.
func levelsAt(form *ip.Standard, x exact.Vector) exact.Vector {
	levels := make(exact.Vector, len(form.Columns))
	if x == nil {
		return levels
	}
	moved := x.Sub(form.Point(levels))
	for j, column := range form.Columns {
		switch {
		case column.Variable < 0:
			for i, row := range form.A {
				if !row[j].IsZero() {
					levels[j] = form.B[i].Sub(row.Dot(levels)).Div(row[j])
				}
			}
		case column.Negated:
			levels[j] = exact.Max(moved[column.Variable].Neg(), exact.Rat{})
		default:
			levels[j] = exact.Max(moved[column.Variable], exact.Rat{})
		}
	}
	return levels
}

// Labels returns what each column of p's standard form stands for, such as "x", "(x − 2)" or "x⁻".
func Labels(p *ip.Problem, form *ip.Standard) []string {
	labels := make([]string, len(form.Columns))
	for j, column := range form.Columns {
		if labels[j] = column.Name; column.Variable < 0 {
			continue
		}
		if ends := cut.BoundSlacks(p, column.Variable); len(ends) > 0 {
			labels[j] = ends[0].Label()
		} else {
			labels[j] = p.Variables[column.Variable].Name + map[bool]string{false: "⁺", true: "⁻"}[column.Negated]
		}
	}
	return labels
}
