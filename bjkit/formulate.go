package bjkit

import (
	"context"
	"fmt"

	"example.com/burdetjohnson/internal/show/solveview"
	"example.com/burdetjohnson/internal/study/formulation"
)

// Formulate makes a problem from a model that is written over sets:
//
//	binary open[sites]
//	continuous ship[sites, customers]
//	min sum(s in sites) fixed[s] open[s] + sum(s in sites, c in customers) customers[c, s] ship[s, c]
//	st demand[c in customers]: sum(s in sites) ship[s, c] = demand[c]
//	   cap[s in sites]: sum(c in customers) ship[s, c] <= capacity[s] open[s]
//
// The members of a family get names such as ship[Leeds,c1], and [Solution.Family]
// gathers their values. The data may be nil. docs/reference/modelling.md has the whole language.
func Formulate(model string, data Data) *Problem {
	given := data.snapshot()
	return compute(result{}, "expanding the model", func(ctx context.Context, p *Problem) error {
		data, err := given(&p.result)
		if err != nil {
			return err
		}
		err = p.become(formulation.New(ctx, formulation.Recipe{Text: model, Data: data}))
		if warnings := p.settled().warnings; err != nil && warnings != nil && !inCell() { // a cell shows them beside the error
			err = fmt.Errorf("%w; a table had the warning: %s", err, warnings[0])
		}
		return err
	}).inFractions(solveview.TypedInFractions(model))
}

// become fills in a new problem.
func (p *Problem) become(source *formulation.Formulation, err error) error {
	if err == nil {
		p.model, p.source = source.Problem, source
		p.warnOf(source.Warnings)
	}
	return err
}
