package bjkit

import (
	"context"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/show/cutview"
	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/internal/teaching/cut"
	"example.com/burdetjohnson/internal/teaching/survey"
)

// A Cut is an inequality for a problem. It shows its derivation, and its forms in
// the non-basic variables and in the problem's own.
type Cut struct {
	result
	record *cut.Cut
}

// Fractional returns Gomory's fractional cut from the [Corner.Tableau] row of a
// basic variable or slack, or of the objective "z". The problem must be pure integer.
func (c *Corner) Fractional(row string) *Cut {
	return c.cutOf(func(t *cut.Tableau, _ *Cut) (*cut.Cut, error) { return t.FromRow(cut.Fractional, row) })
}

// GMI is like [Corner.Fractional] for Gomory's mixed-integer cut, which takes continuous variables too.
func (c *Corner) GMI(row string) *Cut {
	return c.cutOf(func(t *cut.Tableau, _ *Cut) (*cut.Cut, error) { return t.FromRow(cut.GMI, row) })
}

// CutFrom is like [Corner.Fractional] for the cut Σ π(aⱼ)xⱼ ≥ π(b) of a subadditive function.
func (c *Corner) CutFrom(row string, f *CutFunction) *Cut {
	return c.cutOf(func(t *cut.Tableau, made *Cut) (*cut.Cut, error) {
		if err := made.inherit(f); err != nil {
			return nil, err
		}
		return t.FromFunction(f.record, row)
	})
}

func (c *Corner) cutOf(derivation func(*cut.Tableau, *Cut) (*cut.Cut, error)) *Cut {
	return onTableau(c, func(_ context.Context, t *cut.Tableau, made *Cut) (err error) {
		made.record, err = derivation(t, made)
		return err
	})
}

// cutOf is [compute] for a cut.
func (r result) cutOf(derivation func(context.Context) (*cut.Cut, error)) *Cut {
	return compute(r, "finding the cut", func(ctx context.Context, c *Cut) (err error) {
		if c.record, err = derivation(ctx); err == nil && c.record.Warning() != "" {
			c.warn(c.record.Warning())
		}
		return err
	})
}

// Chvatal returns the Chvátal cut ⌊uA⌋x ≤ ⌊ub⌋. Give a multiplier u ≥ 0 for each
// row, which is first written with ≤; that of an equality may be negative. To use
// the variables' upper bounds as rows too, go on with a multiplier for each variable.
func (p *Problem) Chvatal(multipliers ...Number) *Cut {
	u, err := numbers(multipliers)
	return p.cutOf(func(ctx context.Context) (*cut.Cut, error) {
		if err != nil {
			return nil, err
		}
		return cut.NewChvatal(ctx, p.model, u)
	})
}

// Rounded returns the simplest Chvátal cut: one row, in coprime integers, with its right-hand side rounded inward.
func (p *Problem) Rounded(row string) *Cut {
	return p.cutOf(func(ctx context.Context) (*cut.Cut, error) {
		i, err := p.rowIndex(row)
		if err != nil {
			return nil, err
		}
		return cut.NewRounded(ctx, p.model, i)
	})
}

// Cut reads an inequality such as "x1 - x2 <= 1", in which a row's name stands
// for its slack. It need not be valid: [Cut.Check] tells.
func (p *Problem) Cut(inequality string) *Cut {
	return compute(p.result, "finding the cut", func(ctx context.Context, c *Cut) (err error) {
		c.warn(cut.RowWarnings(inequality)...)
		c.record, err = cut.Parse(ctx, p.model, inequality)
		return err
	})
}

// Cut returns the step's inequality Σ πⱼxⱼ ≥ π₀ as a cut. If it cuts off a feasible
// point, as it may after pruning or with [WithUpper], the cut and all that is made from it warn of that.
func (s *Step) Cut() *Cut {
	return s.cutOf(func(ctx context.Context) (*cut.Cut, error) { return cut.TestedFromStep(ctx, s.record) })
}

// Cut is [Step.Cut] at the last step.
func (r *Run) Cut() *Cut { return r.Last().Cut() }

// Row returns the cut in the problem's own variables and in least integers, as a row with no name.
func (c *Cut) Row() ip.Row {
	c.must()
	return c.record.AsRow("")
}

// Nonbasic returns the cut as Σ weights[j]·names[j] ≥ least, in the non-basic variables of its
// basis or else of an optimal one. There are none if the LP relaxation has no optimum.
func (c *Cut) Nonbasic() (names []string, weights exact.Vector, least exact.Rat) {
	c.must()
	return cutview.Labels(c.record.Nonbasic), slices.Clone(c.record.Weights), c.record.Least
}

// Condition says which feasible points a run's cut may cut off, and is empty if it holds for all.
// A cut that rests on pruning or on [WithUpper] always has a condition, but warns only if it
// does cut a point off. Any other has a condition only if it is not valid.
func (c *Cut) Condition() string {
	c.must()
	return c.record.Condition
}

// String returns the cut with its derivation.
func (c *Cut) String() string { return text(c) }

// LaTeX returns the derivation as displayed mathematics that needs no package.
func (c *Cut) LaTeX() string {
	c.must()
	return cutview.Derivation(c.record).LaTeX()
}

func (c *Cut) view() view.Block { return cutview.Cut(c.record) }

func (c *Cut) addTo(scene *survey.Scene) error {
	scene.Cuts = append(scene.Cuts, c.record)
	return nil
}

// WithCut returns the problem with one more row, named cut1, cut2 and so on. It warns if the cut
// loses a feasible point, as one may that has a condition, was typed, or was made for another problem.
func (p *Problem) WithCut(c *Cut) *Problem {
	return compute(p.result, "adding the cut", func(ctx context.Context, changed *Problem) error {
		if err := changed.inherit(c); err != nil {
			return err
		}
		var lost exact.Vector
		var err error
		changed.model, lost, err = c.record.AddTo(ctx, p.model)
		if lost != nil {
			changed.warn(changed.model.Rows[len(p.model.Rows)].Name + " is not valid: it cuts off the feasible point " + cutview.Assignment(p.model, lost) + ".")
		}
		return err
	})
}
