package bjkit

import (
	"context"
	"fmt"
	"slices"

	"example.com/burdetjohnson/bjkit/corner"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/show/cornerview"
	"example.com/burdetjohnson/internal/show/view"
)

// A Corner is a problem in corner form: written in the non-basic variables of a
// dual feasible basis, as min c̄x subject to Gx ≡ g₀ (mod 1) and Hx ≥ h₀.
type Corner struct {
	result
	problem *Problem // nil if the form was given directly
	basis   []string // as the user named it
	form    *corner.Form
}

// Basis returns the corner form for the named basis, which must be dual
// feasible. A slack has the name of its row. With no names it takes an optimal
// basis of the LP relaxation, with rows and bounds rounded inward.
func (p *Problem) Basis(names ...string) *Corner {
	names = slices.Clone(names)
	return compute(p.result, "finding the corner form", func(ctx context.Context, c *Corner) (err error) {
		c.problem, c.basis = p, names
		c.form, err = corner.New(ctx, p.model, names...)
		return err
	})
}

// ParseCorner returns a corner form that is given directly as c̄, G, g₀, H and
// h₀. Spaces or commas separate numbers, and semicolons the rows of a matrix:
//
//	bjkit.ParseCorner("1 3", "0 1/2", "1/2", "1 -1", "1")
func ParseCorner(costs, g, g0, h, h0 string) *Corner {
	var parts []exact.Matrix
	for i, text := range []string{costs, g, g0, h, h0} {
		m, err := parseRows(text)
		if err != nil {
			return failed[Corner](result{}, fmt.Errorf("%s: %w", []string{"c̄", "G", "g₀", "H", "h₀"}[i], err))
		}
		parts = append(parts, m)
	}
	form, err := corner.FromMatrices(slices.Concat(parts[0]...), parts[1], slices.Concat(parts[2]...), parts[3], slices.Concat(parts[4]...))
	return &Corner{result: origin(err), form: form}
}

// Form returns the form itself, with its matrices. Treat it as read-only.
func (c *Corner) Form() *corner.Form {
	c.must()
	return c.form
}

// LPBound returns the objective at the basic solution, which bounds the optimum.
// The form rounds rows and bounds inward first, so even for an optimal basis this
// may be tighter than the LP relaxation of the rows as typed: it is 10, not 23/2, for
// max 3x + 2y with x + y ≤ 4.5 and x ≤ 2.5. It is infinite if the rounded LP is infeasible.
func (c *Corner) LPBound() exact.Rat {
	if c.Form().Empty {
		return c.form.Objective(exact.Inf(1))
	}
	return c.form.Objective(exact.Rat{})
}

// WithContext is like [Problem.WithContext].
func (c *Corner) WithContext(ctx context.Context) *Corner {
	return withContext(ctx, c)
}

// String returns the form as it would be written on a blackboard.
func (c *Corner) String() string { return text(c) }

// LaTeX returns the whole form as displayed mathematics that needs no package.
func (c *Corner) LaTeX() string {
	c.must()
	return cornerview.Program(c.form).LaTeX()
}

func (c *Corner) view() view.Block { return cornerview.Form(c.form) }

// A Relaxation is Gomory's corner relaxation, solved: the corner form without
// the rows that keep the basic variables within their bounds.
type Relaxation struct {
	result
	form    *corner.Form
	optimum corner.Optimum
}

// Relaxation solves Gomory's corner relaxation.
func (c *Corner) Relaxation() *Relaxation {
	return compute(c.result, "solving the corner relaxation", func(ctx context.Context, r *Relaxation) (err error) {
		r.form = c.form
		r.optimum, err = c.form.Relaxation(ctx)
		return err
	})
}

// Bound returns the relaxation's optimum in the problem's own objective. It is
// infinite if the relaxation is infeasible.
func (r *Relaxation) Bound() exact.Rat {
	r.must()
	return r.form.Objective(r.optimum.Cost)
}

// String returns the relaxation and its solution.
func (r *Relaxation) String() string { return text(r) }

func (r *Relaxation) view() view.Block { return cornerview.Relaxation(r.form, r.optimum) }
