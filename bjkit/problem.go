package bjkit

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/problems"
	"example.com/burdetjohnson/internal/show/solveview"
	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/internal/study/formulation"
	"example.com/burdetjohnson/internal/teaching/cut"
)

// A Problem is an integer or mixed-integer linear program, and the start of every chain of helpers.
type Problem struct {
	result
	model  *ip.Problem              // never changed
	source *formulation.Formulation // nil unless the model can be made again from other data
}

// FromModel makes a Problem from a copy of one that package ip made or that you filled in.
func FromModel(model *ip.Problem) *Problem {
	if model == nil {
		return newProblem(nil, errors.New("the model is nil"))
	}
	return newProblem(model.Clone(), model.Validate())
}

func newProblem(model *ip.Problem, err error) *Problem {
	return &Problem{result: origin(err), model: model}
}

// Model returns a copy of the problem, for the packages beneath this one.
func (p *Problem) Model() *ip.Problem {
	p.must()
	return p.model.Clone()
}

// WithContext returns the problem with a context. Cancelling it stops the work
// of every helper that descends from the returned problem.
func (p *Problem) WithContext(ctx context.Context) *Problem {
	return withContext(ctx, p)
}

// WithCost returns the problem with another objective coefficient for a variable, or for each of a family.
func (p *Problem) WithCost(variable string, cost Number) *Problem {
	x, err := finiteNumber("the cost of "+variable, cost)
	return p.withEdit(formulation.SetCost(variable, x), err)
}

// WithRHS returns the problem with another right-hand side for a row, or for each
// of a family. Both sides of a two-sided row move. To change the data behind a row, use [Problem.WithData].
func (p *Problem) WithRHS(row string, rhs Number) *Problem {
	x, err := finiteNumber("the right-hand side of "+row, rhs)
	return amend(p.withEdit(formulation.SetRHS(row, x), err), func(changed *Problem) error {
		changed.warn(p.doubtsAbout(Knob{row: row})...)
		return nil
	})
}

// WithBounds returns the problem with other bounds on a variable, or on each of a family. Write "-inf" or "inf" for no bound.
func (p *Problem) WithBounds(variable string, lower, upper Number) *Problem {
	low, err := number(lower)
	if err != nil {
		return failed[Problem](p.result, fmt.Errorf("the lower bound of %s: %w", variable, err))
	}
	high, err := number(upper)
	if err != nil {
		err = fmt.Errorf("the upper bound of %s: %w", variable, err)
	}
	return p.withEdit(formulation.SetBounds(variable, low, high), err)
}

// WithRow returns the problem with one more row, such as "x + 2y <= 7" or "wood: x + 2y <= 7".
func (p *Problem) WithRow(row string) *Problem {
	return p.withEdit(formulation.AddRow(row), nil, cut.RowWarnings(row)...)
}

// withEdit returns the problem after an edit, unless reading its numbers gave the error invalid.
func (p *Problem) withEdit(edit formulation.Edit, invalid error, warnings ...string) *Problem {
	return derive(p.result, func(changed *Problem) (err error) {
		if invalid != nil {
			return invalid
		}
		changed.warn(warnings...)
		changed.model, err = formulation.Apply(p.model, edit)
		changed.source = p.source.Became(changed.model, edit)
		return p.source.Explain(err)
	})
}

// String returns the problem as it would be written on a blackboard. Of a large one it gives the size and the start.
func (p *Problem) String() string { return text(p) }

// LaTeX returns the whole problem as displayed mathematics that needs no package.
func (p *Problem) LaTeX() string {
	p.must()
	return solveview.Program(p.model).LaTeX()
}

func (p *Problem) view() view.Block { return p.layout(p.model).Statement() }

func (p *Problem) variableIndex(name string) (int, error) {
	j, err := indexOf("variable", name, problems.VariableNames(p.model))
	return j, p.source.Explain(err)
}

func (p *Problem) rowIndex(name string) (int, error) {
	i, err := indexOf("row", name, p.rowNames())
	return i, p.source.Explain(err)
}

func (p *Problem) rowNames() []string {
	return mapped(p.model.Rows, func(r ip.Row) string { return r.Name })
}

// indexOf finds a name among those of one kind. Its error lists the choices.
func indexOf(kind, name string, names []string) (int, error) {
	if i := slices.Index(names, name); i >= 0 {
		return i, nil
	}
	return -1, problems.UnknownName(kind, name, names)
}

func mapped[S, T any](items []S, f func(S) T) []T {
	out := make([]T, len(items))
	for i, item := range items {
		out[i] = f(item)
	}
	return out
}
