package bjkit

import (
	"context"
	"fmt"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/excerpt"
	"example.com/burdetjohnson/internal/problems"
	"example.com/burdetjohnson/internal/show/cutview"
	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/internal/teaching/cut"
)

// Feedback is the verdict on an answer to an exercise. A wrong answer is no error: the feedback says what is wrong.
type Feedback struct {
	result
	valid, best    bool
	counterexample exact.Vector
	block          view.Block
}

// Valid reports whether the answer is allowed, such as a feasible point or a valid cut.
func (f *Feedback) Valid() bool {
	f.must()
	return f.valid
}

// Best reports whether the answer cannot be improved, such as an optimal point or a facet.
func (f *Feedback) Best() bool {
	f.must()
	return f.best
}

// Counterexample returns what refutes the answer, or nil.
func (f *Feedback) Counterexample() exact.Vector {
	f.must()
	return slices.Clone(f.counterexample)
}

// String returns the verdict.
func (f *Feedback) String() string { return text(f) }

func (f *Feedback) view() view.Block { return f.block }

// CheckPoint tests a point, given as one value for each variable. The feedback
// is Valid if that is feasible, and Best if it is optimal.
func (p *Problem) CheckPoint(values ...Number) *Feedback {
	x, err := numbers(values)
	return compute(p.result, "checking the point", func(ctx context.Context, f *Feedback) error {
		if err != nil {
			return err
		}
		if len(x) != len(p.model.Variables) || !x.IsFinite() {
			return fmt.Errorf("give one finite value for each variable (%s)", excerpt.List(problems.VariableNames(p.model), 12))
		}
		if isFeasible := p.model.CheckPoint(x) == nil; !isFeasible {
			f.block = view.Paragraph(cutview.Infeasible(p.model, x) + cutview.Reading(p.model, x))
			return nil
		}
		optimum, err := cut.Optimum(ctx, p.model)
		value := p.model.Objective(x)
		f.valid, f.best, f.block = true, value.Equal(optimum), view.Paragraph(cutview.Feasible(value, optimum)+cutview.Reading(p.model, x))
		return err
	})
}

// Check tests the cut against every feasible point of its problem. The feedback is Valid if
// they all obey it, and Best if it is a facet of their hull. A counterexample is a point that it cuts off.
func (c *Cut) Check() *Feedback {
	return compute(c.result, "checking the cut", func(ctx context.Context, f *Feedback) error {
		v, err := cut.Judge(ctx, c.record.Problem, c.record.Inequality)
		f.valid, f.best, f.counterexample = v.Counterexample == nil, v.IsFacet(), v.Counterexample
		f.block = view.Paragraph(cutview.Verdict(c.record.Problem, c.record.Inequality, v))
		return err
	})
}
