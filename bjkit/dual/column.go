package dual

import (
	"context"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/problems"
)

// Column is a proposed variable, which takes the values 0, 1, 2, …
type Column struct {
	Name         string
	Cost         exact.Rat
	Coefficients exact.Vector // one for each row
}

// Verdict says whether a new column would improve on the solved problem.
type Verdict struct {
	Helps bool

	// Threshold is F(a), the cost that the column must beat to be of any use. A
	// proof by tree has no such price, and gives the value of an infeasible problem.
	Threshold exact.Rat

	// Result is the answer with the column added, as the last variable. It is nil
	// if the threshold settled the question.
	Result *Result
}

// TryColumn prices a new column with the dual function, and solves again only if that leaves doubt.
func (a *Analysis) TryColumn(ctx context.Context, column Column) (Verdict, error) {
	if err := a.checkByRow("coefficient", column.Coefficients); err != nil {
		return Verdict{}, err
	}
	if _, err := finished(a.base, nil); err != nil {
		return Verdict{}, err
	}
	p := a.problem.Clone()
	for i, coefficient := range column.Coefficients {
		if !coefficient.IsZero() {
			p.Rows[i].Terms = append(p.Rows[i].Terms, ip.Term{Variable: len(p.Variables), Coefficient: coefficient})
		}
	}
	p.Variables = append(p.Variables, ip.Variable{Name: column.Name, Cost: column.Cost, Upper: exact.Inf(1)})
	if err := p.Validate(); err != nil {
		return Verdict{}, err
	}
	verdict := Verdict{Threshold: problems.Worst(p)}
	if a.subadditive != nil {
		verdict.Threshold = a.subadditive.At(a.form.Entries(column.Coefficients)).Mul(p.Sense.Sign())
	}
	if !better(p, column.Cost, verdict.Threshold) {
		return verdict, nil
	}
	settings := a.session.Settings
	if settings.Start != nil {
		settings.Start = append(slices.Clone(settings.Start), exact.Rat{})
	}
	r, err := finished(Solve(ctx, p, settings))
	if err != nil {
		return Verdict{}, err
	}
	verdict.Result, verdict.Helps = r, better(p, r.Objective, a.base.Objective)
	return verdict, nil
}
