package bjkit

import (
	"context"
	"slices"

	"example.com/burdetjohnson/internal/show/dualview"
	"example.com/burdetjohnson/internal/teaching/ladder"
)

// A Rung is a bound for [Problem.Ladder]. It is a [*Lagrangian], a corner [*Relaxation],
// [*CuttingPlanes], a [*Run] or one [*Step] of it, or a [*Tree].
type Rung interface {
	Result
	rung() ladder.Rung
}

// Ladder sets bounds side by side, from the LP relaxation to the optimum, with the share of that gap which each closes.
//
// With none given it takes the Lagrangian dual of each row (of many rows, each family), the corner
// relaxation, one and three of Gomory's cuts, and steps 0 and 3 of the paper's algorithm. It says which it left out.
func (p *Problem) Ladder(rungs ...Rung) *Table {
	rungs = slices.Clone(rungs)
	return compute(p.result, "finding the bounds", func(ctx context.Context, t *Table) error {
		for _, r := range rungs {
			if err := t.inherit(r); err != nil {
				return err
			}
		}
		l, err := ladder.New(ctx, p.model, mapped(rungs, Rung.rung))
		if err == nil {
			t.table = dualview.Ladder(l)
		}
		return err
	})
}

func (l *Lagrangian) rung() ladder.Rung    { return ladder.OfLagrangian(l.dual()) }
func (r *Relaxation) rung() ladder.Rung    { return ladder.OfCorner(r.form, r.optimum) }
func (m *CuttingPlanes) rung() ladder.Rung { return ladder.OfRound(m.record, m.Rounds()) }
func (s *Step) rung() ladder.Rung          { return ladder.OfStep(s.record) }
func (r *Run) rung() ladder.Rung           { return ladder.OfRun(r.record) }
func (t *Tree) rung() ladder.Rung          { return ladder.OfTree(t.record) }
