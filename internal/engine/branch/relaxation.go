package branch

import (
	"context"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/verify"
	"example.com/burdetjohnson/internal/engine/lp"
)

// relaxation is a model's linear program, solved exactly.
type relaxation struct {
	*lp.Solver
	rows []int // the model's rows that it holds
}

// bytesPerCell allows for a tableau whose entries have outgrown a machine word.
const bytesPerCell = 160

// newRelaxation returns nil if it is interrupted.
func newRelaxation(ctx context.Context, m *model) *relaxation {
	relaxed := &relaxation{Solver: lp.New(lp.Problem{Cost: m.cost, Lower: m.lower, Upper: m.upper})}
	for i, r := range m.rows {
		if ctx.Err() != nil {
			return nil
		}
		if !r.implied {
			relaxed.AddRow(r.dense(len(m.cost)), r.lower, r.upper)
			relaxed.rows = append(relaxed.rows, i)
		}
	}
	return relaxed
}

// relaxationWork is roughly what one exact solve from a nearby basis costs, in
// the units of [floatlp.Solver.Work].
func relaxationWork(m *model) int64 { return 2000 + 400*m.cells() }

// proof returns the multipliers of an Optimal or Infeasible solve, and the
// least integer cost that they allow.
func (relaxed *relaxation) proof(status lp.Status) (verify.Multipliers, exact.Rat) {
	if status == lp.Infeasible {
		y := relaxed.Farkas()
		return verify.Multipliers{Rows: relaxed.onRows(y, exact.Int(1).Div(y.GCD()))}, exact.Inf(1)
	}
	y := relaxed.Duals()
	scale := y.Den()
	return verify.Multipliers{Objective: scale, Rows: relaxed.onRows(y, scale)}, relaxed.Objective().Ceil()
}

func (relaxed *relaxation) onRows(y exact.Vector, scale exact.Rat) verify.Sum {
	sum := sumOf(y.Scale(scale))
	for k, i := range sum.Index {
		sum.Index[k] = relaxed.rows[i]
	}
	return sum
}

func sumOf(weights exact.Vector) verify.Sum {
	var sum verify.Sum
	for i, weight := range weights {
		addTerm(&sum, i, weight)
	}
	return sum
}

func addTerm(sum *verify.Sum, index int, weight exact.Rat) {
	if !weight.IsZero() {
		sum.Index, sum.Weight = append(sum.Index, index), append(sum.Weight, weight)
	}
}

// bytesOf estimates the memory that multipliers take.
func bytesOf(m verify.Multipliers) int64 {
	bytes := int64(128)
	for _, weight := range m.Rows.Weight {
		bytes += 48
		if _, small := weight.Int64(); !small {
			bytes += 96 + int64(weight.Big().Num().BitLen()/8)
		}
	}
	return bytes
}

// attach makes the multipliers the node's bound or its ray, whichever they are.
func attach(t *verify.Tree, node *verify.Node, multipliers int) {
	if t.Multipliers[multipliers-1].Objective.IsZero() {
		node.Ray = multipliers
	} else {
		node.Bound = multipliers
	}
}

// rootMultipliers returns optimal duals of the linear program, if it has any.
// If it is infeasible it returns the Farkas ray, and the duals of a right-hand
// side at which it is not, which still give a finite bound.
func rootMultipliers(m *model) (all []verify.Multipliers) {
	ctx := context.Background() // only small models come here
	relaxed := newRelaxation(ctx, m)
	for k, i := range relaxed.rows {
		r := m.rows[i] // whose bounds rounding may have crossed
		relaxed.SetRowBounds(k, exact.Min(r.lower, r.upper), exact.Max(r.lower, r.upper))
	}
	status, err := relaxed.Solve(ctx)
	if status == lp.Infeasible && relaxed.Farkas() != nil {
		ray, _ := relaxed.proof(status)
		all = append(all, ray)
		x := slices.Clone(m.lower)
		for j, lower := range x {
			x[j] = exact.Min(exact.Max(lower, exact.Rat{}).Add(exact.Frac(1, 2)), m.upper[j])
		}
		for k, i := range relaxed.rows {
			r := m.rows[i]
			shift := r.activity(x).Sub(exact.Min(exact.Max(r.activity(x), r.lower), r.upper))
			relaxed.SetRowBounds(k, exact.Min(r.lower, r.upper).Add(shift), r.upper.Add(shift))
		}
		status, err = relaxed.Solve(ctx)
	}
	if err == nil && status == lp.Optimal {
		duals, _ := relaxed.proof(status)
		all = append(all, duals)
	}
	return all
}
