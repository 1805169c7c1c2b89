package relax

import (
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/engine/lp"
	"example.com/burdetjohnson/internal/engine/lp/floatlp"
	"example.com/burdetjohnson/internal/engine/tree/model"
	"example.com/burdetjohnson/internal/engine/tree/proof"
	"example.com/burdetjohnson/internal/engine/tuning"
	"example.com/burdetjohnson/internal/engine/work"
)

// Exact is the relaxation of a model's stated rows, solved exactly.
type Exact struct {
	model  *model.Model
	solver exactSolver
	rows   []int
}

// exactSolver is the dense simplex, which is the quicker on a small model, or the sparse one.
type exactSolver interface {
	SetBounds(j int, lower, upper exact.Rat)
	SolveWithin(*work.Budget) (lp.Status, error)
	Point() exact.Vector
	Duals() exact.Vector
	Farkas() exact.Vector
	Ray() exact.Vector
}

// Answer is what an exact solve found.
type Answer struct {
	Status lp.Status
	X, Ray exact.Vector
	Value  exact.Rat // infinite unless it is optimal
}

// NewExact returns the exact relaxation of a model whose limits do not cross.
func NewExact(budget *work.Budget, m *model.Model) *Exact {
	e := &Exact{model: m}
	p := lp.SparseProblem{Cost: m.Cost.Dense(len(m.Lower)), Lower: m.Lower, Upper: m.Upper}
	for i, r := range m.Rows[:m.Stated] {
		if !r.Implied {
			p.Rows, e.rows = append(p.Rows, r.Row), append(e.rows, i)
			budget.Charge(300 + 150*len(r.Terms))
		}
	}
	if len(p.Rows)*len(p.Cost) > tuning.DenseCells {
		e.solver = lp.NewSparse(p)
		return e
	}
	dense := lp.New(lp.Problem{Cost: p.Cost, Lower: p.Lower, Upper: p.Upper})
	for _, i := range e.rows {
		dense.AddRow(m.Rows[i].Dense(len(p.Cost)), m.Rows[i].Lower, m.Rows[i].Upper)
	}
	e.solver = dense
	return e
}

// StartFrom suggests the basis of a floating-point relaxation that no cut binds.
func (e *Exact) StartFrom(r *LP) {
	sparse, ok := e.solver.(*lp.Sparse)
	if !ok {
		return
	}
	n, all := len(e.model.Lower), r.Places()
	places := append([]floatlp.Place{}, all[:n]...)
	for _, i := range e.rows {
		places = append(places, all[n+i])
	}
	sparse.SetBasis(places)
}

// Solve solves the relaxation with other bounds for the integer variables. Bounds that were deduced
// for continuous ones are of no use here, since they are rounded and follow from the rest.
func (e *Exact) Solve(budget *work.Budget, lower, upper exact.Vector) (Answer, error) {
	for j, integer := range e.model.Integer {
		if integer {
			e.solver.SetBounds(j, lower[j], upper[j])
		}
	}
	status, err := e.solver.SolveWithin(budget)
	switch {
	case err != nil:
		return Answer{}, err
	case status == lp.Infeasible:
		return Answer{Status: status, Value: exact.Inf(1)}, nil
	case status == lp.Unbounded:
		return Answer{Status: status, Value: exact.Inf(-1), X: e.solver.Point(), Ray: e.solver.Ray()}, nil
	}
	x := e.solver.Point()
	return Answer{Status: status, Value: e.model.Cost.Activity(x), X: x}, nil
}

// Claim returns the multipliers that prove the last answer's value, which must not be −∞.
func (e *Exact) Claim(a Answer) *proof.Multipliers {
	if a.Status == lp.Infeasible {
		return proof.FromExact(0, e.rows, e.solver.Farkas())
	}
	return proof.FromExact(1, e.rows, e.solver.Duals())
}
