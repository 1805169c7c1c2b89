package bjkit

import (
	"context"

	"example.com/burdetjohnson/internal/show/dualview"
	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/internal/teaching/linear"
)

// LPDual returns the dual of the LP relaxation, which has the same optimum.
//
// Its variables are continuous. Each row r has one, u[r], which is its shadow price. After
// those come other[r] for the second side of a two-sided row, and lower[x] and upper[x] for
// each bound that is not 0. It has a row for each variable, under that variable's name.
func (p *Problem) LPDual() *Problem {
	return derive(p.result, func(d *Problem) error {
		d.model = linear.Dual(p.model)
		return nil
	})
}

// Why returns the proof of the answer. For an optimum that is the sum of multiples of rows and bounds
// which gives the objective. For an infeasible LP it is one that gives a contradiction, as in Farkas's
// lemma. For an unbounded one it is a direction that improves for ever.
func (r *LPSolution) Why() *Table {
	return r.proofTable(func() error { return nil }, dualview.Why)
}

// Slackness shows complementary slackness at the optimum, which must exist: the slack of
// each row and bound, beside its partner in [Problem.LPDual]. Of each pair one is 0.
func (r *LPSolution) Slackness() *Table { return r.proofTable(r.needOptimum, dualview.Slackness) }

func (r *LPSolution) proofTable(need func() error, build func(*linear.Proof) view.Table) *Table {
	return compute(r.result, "finding the proof", func(ctx context.Context, t *Table) error {
		if err := need(); err != nil {
			return err
		}
		proof, err := linear.Prove(ctx, r.problem.model, r.record)
		if err == nil {
			t.table = build(proof)
		}
		return err
	})
}
