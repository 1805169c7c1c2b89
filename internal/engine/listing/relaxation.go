package listing

import (
	"math"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/engine/lp"
	"example.com/burdetjohnson/internal/engine/lp/floatlp"
	"example.com/burdetjohnson/internal/engine/tree/model"
	"example.com/burdetjohnson/internal/engine/tree/proof"
	"example.com/burdetjohnson/internal/engine/tree/relax"
	"example.com/burdetjohnson/internal/engine/work"
)

// A relaxation bounds the cost within a box: by multipliers from floating point where those prove something, and otherwise exactly.
type relaxation struct {
	budget  *work.Budget
	model   *model.Model
	box     *model.Box
	bounder *proof.Bounder
	floats  *relax.LP    // nil if the numbers are beyond floating point
	exact   *relax.Exact // made when first needed
	x       exact.Vector // the last solution, if it was exact
}

func newRelaxation(budget *work.Budget, m *model.Model, box *model.Box) (*relaxation, error) {
	if err := budget.Hold((floatlp.BytesPerEntry + lp.SparseBytes) * m.Size()); err != nil {
		return nil, err
	}
	r := &relaxation{budget: budget, model: m, box: box, bounder: proof.NewBounder(budget, m)}
	if m.FitsFloat {
		r.floats = relax.New(budget, m, box, nil, nil)
	}
	return r, nil
}

// solve returns a proved bound on the cost, which is +∞ only if the box holds no point.
func (r *relaxation) solve() (float64, error) {
	r.x = nil
	if r.floats != nil {
		status, err := r.floats.Solve(r.budget, math.Inf(1), r.floats.AllPivots())
		switch {
		case err != nil:
			return 0, err
		case status == floatlp.Infeasible && r.bounder.Safe(r.floats.Multipliers(true), r.box) > 0:
			return math.Inf(1), nil
		case status == floatlp.Optimal:
			if bound := r.bounder.Safe(r.floats.Multipliers(false), r.box); !math.IsInf(bound, -1) {
				return bound, nil
			}
		}
	}
	answer, err := r.solveExactly()
	r.x = answer.X
	return model.Down(answer.Value), err
}

// solveExactly never finds the relaxation unbounded, since the problem has an optimum.
func (r *relaxation) solveExactly() (relax.Answer, error) {
	if r.exact == nil {
		r.exact = relax.NewExact(r.budget, r.model)
	}
	if r.floats != nil {
		r.exact.StartFrom(r.floats)
	}
	return r.exact.Solve(r.budget, r.box.Lower, r.box.Upper)
}

// isExact reports whether the last bound came from an exact solve, and so not from the bounder.
func (r *relaxation) isExact() bool { return r.x != nil }

// value returns about what a variable is in the last solution, and its fractional part.
func (r *relaxation) value(j int32) (value, fraction float64) {
	if r.isExact() {
		return r.x[j].Float64(), r.x[j].Frac().Float64()
	}
	value = r.floats.X[j]
	return value, value - math.Floor(value)
}

// roundedUp returns the least integer that a variable does not clearly exceed in the last solution.
func (r *relaxation) roundedUp(j int32) exact.Rat {
	if r.isExact() {
		return r.x[j].Ceil()
	}
	return model.Exactly(math.Ceil(r.floats.X[j] - 1e-6))
}
