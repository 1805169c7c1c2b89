package floatlp

import (
	"context"
	"math"
	"slices"
)

// Status is how a solve ended.
type Status int

// The outcomes of a solve. The duals are about feasible after the first four.
const (
	Optimal    Status = iota
	Infeasible        // Multipliers can give the Farkas ray
	Cutoff            // the objective passed the cutoff
	PivotLimit        // the pivots ran out
	Unbounded         // the dual is infeasible
	Failed            // by interrupt, lack of room or numerical trouble
)

const stallLimit = 30 // pivots without gain before the costs are perturbed

// Solve optimises from the current basis.
func (s *Solver) Solve(ctx context.Context, cutoff float64, maxPivots int) Status {
	if s.stale {
		if !s.factorise(ctx) {
			return Failed
		}
		s.computeReducedCosts()
		s.forgetValues()
	}
	if !s.placeNonbasics(false) {
		if status := s.findFeasibleDuals(ctx, maxPivots); status != Optimal {
			return status
		}
	}
	return s.iterate(ctx, cutoff*s.costScale, maxPivots)
}

// Tidy factorises the basis again if that would make the next solves cheaper.
func (s *Solver) Tidy(ctx context.Context) {
	if s.stale || s.worn(1) {
		s.refresh(ctx)
	}
}

// worn reports whether the pivots' etas have cost more than so many factorisations.
func (s *Solver) worn(factorisations int) bool {
	f := &s.inverse
	return f.waste > factorisations*(3*f.factorEntries+s.nonzeros/2+2*(s.n+s.m)) ||
		len(f.etas)-f.factorEtas > 40*factorisations || len(f.entries) > f.maxEntries
}

func (s *Solver) refresh(ctx context.Context) bool {
	if !s.factorise(ctx) {
		return false
	}
	s.computeReducedCosts()
	s.forgetValues()
	return s.placeNonbasics(true)
}

func (s *Solver) computeReducedCosts() {
	for i, j := range s.basic {
		s.spare[i] = s.cost[j]
	}
	s.Work += s.inverse.solveTransposed(s.spare)
	s.combineRows(s.spare)
	for j, c := range s.cost {
		s.reduced[j] = c - s.alpha[j]
	}
}

// combineRows sets alpha to y·[−A I].
func (s *Solver) combineRows(y []float64) {
	alpha := s.alpha
	clear(alpha[:s.n])
	copy(alpha[s.n:], y)
	for i, weight := range y {
		if weight == 0 {
			continue
		}
		for _, e := range s.rows[i] {
			alpha[e.Index] += weight * e.Value
		}
		s.Work += int64(len(s.rows[i]))
	}
}

// forgetValues moves to the origin, which solves the system with no error.
func (s *Solver) forgetValues() { clear(s.x) }

// placeNonbasics puts each non-basic variable on the bound that its reduced
// cost asks for. Where that bound is missing it shifts the cost, if the shift
// is small or forced, and otherwise reports false.
func (s *Solver) placeNonbasics(force bool) bool {
	feasible, moved := true, false
	clear(s.spare)
	clear(s.way)
	s.free = s.free[:0]
	for j, place := range s.place {
		if place == Basic {
			continue
		}
		d := s.reduced[j]
		if d > dualTolerance {
			place = AtLower
		} else if d < -dualTolerance {
			place = AtUpper
		}
		value := s.lower[j]
		if place == AtUpper {
			value = s.upper[j]
		}
		if place == AtZero || math.Abs(value) > math.MaxFloat64 {
			if place, value = s.anyBound(j); place == AtZero {
				s.free = append(s.free, int32(j))
			}
			if force || math.Abs(d) < 1e-7 {
				s.cost[j], s.reduced[j] = s.cost[j]-d, 0
			} else {
				feasible = false
			}
		}
		if s.rest(int32(j), place); value != s.x[j] {
			s.move(j, value)
			moved = true
		}
	}
	if moved {
		s.followMoves()
	}
	s.objective = 0
	for j, c := range s.cost {
		s.objective += c * s.x[j]
	}
	s.Work += int64(3 * len(s.x))
	return feasible
}

func (s *Solver) anyBound(j int) (Place, float64) {
	switch {
	case !math.IsInf(s.lower[j], 0):
		return AtLower, s.lower[j]
	case !math.IsInf(s.upper[j], 0):
		return AtUpper, s.upper[j]
	}
	return AtZero, 0
}

// move gives a non-basic variable a new value, and notes the effect in spare.
func (s *Solver) move(j int, value float64) {
	change := value - s.x[j]
	s.x[j] = value
	for _, e := range s.columns[j] {
		s.spare[e.Index] += change * e.Value
	}
}

// followMoves adjusts the basic variables to the moves noted in spare.
func (s *Solver) followMoves() {
	s.Work += s.inverse.solve(s.spare)
	for i, j := range s.basic {
		s.x[j] -= s.spare[i]
	}
}

// findFeasibleDuals minimises over the directions in which the region is
// unbounded, cut to a box. Either that gives a dual feasible basis, or a ray.
func (s *Solver) findFeasibleDuals(ctx context.Context, maxPivots int) Status {
	lower, upper := slices.Clone(s.lower), slices.Clone(s.upper)
	for j := range lower {
		s.lower[j], s.upper[j] = -infinite(lower[j]), infinite(upper[j])
	}
	s.forgetValues()
	s.placeNonbasics(true)
	status := s.iterate(ctx, math.Inf(1), maxPivots)
	s.ray = append(s.ray[:0], s.x[:s.n]...)
	s.lower, s.upper = lower, upper
	if status != Optimal {
		return Failed
	}
	s.forgetValues()
	if !s.placeNonbasics(false) {
		return Unbounded
	}
	return Optimal
}

func (s *Solver) iterate(ctx context.Context, cutoff float64, maxPivots int) Status {
	stalls := 0
	for range maxPivots {
		if ctx.Err() != nil || s.worn(3) && !s.refresh(ctx) {
			return Failed
		}
		if s.objective > cutoff {
			return Cutoff
		}
		position, excess := s.leaving()
		if position < 0 {
			return Optimal
		}
		entering := s.entering(position, excess)
		if entering < 0 {
			return Infeasible
		}
		if stalls++; math.Abs(s.reduced[entering]) > dualTolerance {
			stalls = 0
		}
		if !s.pivot(position, entering, excess) && (len(s.inverse.etas) == s.inverse.factorEtas || !s.refresh(ctx)) {
			return Failed
		}
		if stalls > stallLimit && !s.perturbed {
			s.perturb()
		}
	}
	return PivotLimit
}

// perturb moves the non-basic columns' costs a little away from a tie.
func (s *Solver) perturb() {
	s.perturbed = true
	for j, place := range s.place[:s.n] {
		_, spread := math.Modf(float64(j) * math.Phi)
		change := 1e-7 * (1 + spread) * max(s.costScale, 0.01) * direction[place]
		s.cost[j] += change
		s.reduced[j] += change
		s.objective += change * s.x[j]
	}
}
