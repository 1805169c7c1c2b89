package search

import (
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/engine/lp"
	"example.com/burdetjohnson/internal/engine/work"
)

// relaxation returns the LP min cx, Ax = 0, x ≥ 0, for [solveAt].
func relaxation(budget *work.Budget, a exact.Matrix, costs exact.Vector) (*lp.Solver, error) {
	relaxed := lp.New(lp.Problem{Cost: costs})
	for _, row := range a {
		if err := budget.Spend(50 * len(row)); err != nil {
			return nil, err
		}
		relaxed.AddRow(row, exact.Rat{}, exact.Rat{})
	}
	return relaxed, nil
}

func solveAt(budget *work.Budget, relaxed *lp.Solver, b exact.Vector) (lp.Status, error) {
	for i, value := range b {
		relaxed.SetRowBounds(i, value, value)
	}
	return relaxed.SolveWithin(budget)
}

// frameAtOptimum returns the frame of the relaxation's optimal basis, and its free ray.
//
// A free ray is an integer r ≥ 0 with Ar = 0 and cr = 0, such as the two parts
// of a free variable. Adding it costs nothing, so the variables that it uses may
// go negative, and a walk along it would never end. Once they span as much of
// the basis as they can, such a walk comes back to a remainder that it has seen.
func (s *Solver) frameAtOptimum(budget *work.Budget) (f *frame, freeRay exact.Vector, err error) {
	if err := s.lp.CompleteBasis(budget); err != nil {
		return nil, nil, err
	}
	basis, rows := s.lp.Basis()
	if f, err = newFrame(budget, s.a, s.costs, basis, rows); err != nil || !slices.ContainsFunc(f.reduced, exact.Rat.IsZero) {
		return f, nil, err
	}
	costless := slices.Repeat([]bool{true}, len(s.costs))
	for k, j := range f.nonbasic {
		costless[j] = f.reduced[k].IsZero()
	}
	if freeRay, err = widestRay(budget, s.a, costless); err != nil {
		return nil, nil, err
	}
	for basis = f.basisWithMoreOf(freeRay); basis != nil; basis = f.basisWithMoreOf(freeRay) {
		if f, err = newFrame(budget, s.a, s.costs, basis, rows); err != nil {
			return nil, nil, err
		}
	}
	for i, j := range f.basis {
		f.unsigned[i] = !freeRay[j].IsZero()
	}
	return f, freeRay, nil
}

// basisWithMoreOf returns a basis with one more of the ray's columns, or nil.
// They have no reduced cost, so it is as dual feasible as f's.
func (f *frame) basisWithMoreOf(ray exact.Vector) []int {
	for k, entering := range f.nonbasic {
		for i, leaving := range f.basis {
			if !ray[entering].IsZero() && ray[leaving].IsZero() && !f.columns[k][i].IsZero() {
				basis := slices.Clone(f.basis)
				basis[i] = entering
				slices.Sort(basis)
				return basis
			}
		}
	}
	return nil
}

// widestRay returns an integer r ≥ 0 with Ar = 0 that uses as many of the allowed columns as any does.
func widestRay(budget *work.Budget, a exact.Matrix, allowed []bool) (exact.Vector, error) {
	ray := make(exact.Vector, len(allowed))
	relaxed, err := relaxation(budget, a, ray)
	if err != nil {
		return nil, err
	}
	for j, ok := range allowed {
		if !ok {
			relaxed.SetBounds(j, exact.Rat{}, exact.Rat{})
		}
	}
	for {
		relaxed.SetCost(outside(ray).Map(exact.Rat.Neg))
		if status, err := relaxed.SolveWithin(budget); err != nil || status != lp.Unbounded {
			return ray, err
		}
		ray = ray.Add(relaxed.Ray())
	}
}

// outside returns 1 for each column that the ray does not use, and 0 for the others.
func outside(ray exact.Vector) exact.Vector {
	return ray.Map(func(x exact.Rat) exact.Rat { return exact.Int(1 - x.Sign()) })
}

// fenceMultipliers returns y with yA < 0 outside the free ray and yA = 0 on it,
// or nil if there is none because some other ray exists.
func (s *Solver) fenceMultipliers(budget *work.Budget, q *query) exact.Vector {
	ray := make(exact.Vector, len(s.costs))
	copy(ray, q.engine.freeRay)
	relaxed, err := relaxation(budget, s.a, outside(ray).Map(exact.Rat.Neg))
	if err != nil {
		return nil
	}
	if status, err := solveAt(budget, relaxed, q.request.B); err != nil || status != lp.Optimal {
		return nil
	}
	return relaxed.Duals()
}
