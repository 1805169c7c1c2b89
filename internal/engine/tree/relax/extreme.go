package relax

import (
	"math"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/engine/lp/floatlp"
	"example.com/burdetjohnson/internal/engine/tree/model"
	"example.com/burdetjohnson/internal/engine/tree/proof"
	"example.com/burdetjohnson/internal/engine/work"
)

// Extreme minimises a form over the points of the box that cost at most limit. It
// returns the optimal multipliers, whose remainder is about minus the form, or nil if there are none.
func Extreme(budget *work.Budget, m *model.Model, box *model.Box, form *model.Row, limit exact.Rat) (*proof.Multipliers, error) {
	capped := *m
	capped.Rows = append(slices.Clip(m.Rows), m.Cost)
	cost := int32(len(m.Rows))
	capped.Rows[cost].SetLimits(exact.Inf(-1), limit)
	r := New(budget, &capped, box, []int32{cost}, nil)
	r.SetCost(form)
	if status, err := r.Solve(budget, math.Inf(1), r.AllPivots()); status != floatlp.Optimal {
		return nil, err
	}
	claim := r.Multipliers(false)
	claim.Objective = 0
	if k := slices.IndexFunc(claim.Rows, func(e floatlp.Entry) bool { return e.Index == cost }); k >= 0 {
		claim.Objective = -claim.Rows[k].Value
		claim.Rows = slices.Delete(claim.Rows, k, k+1)
	}
	return claim, nil
}
