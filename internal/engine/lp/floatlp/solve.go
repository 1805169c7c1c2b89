package floatlp

import (
	"math"

	"example.com/burdetjohnson/internal/engine/work"
)

// Status is how a solve ended.
type Status int

// The outcomes of a solve. None is certain.
const (
	Optimal    Status = iota
	Infeasible        // see [Solver.Farkas]
	Unbounded         // the basis is feasible, and none is dual feasible
	Cutoff            // the objective has passed the cutoff
	Unfinished        // the pivots ran out, or the arithmetic broke down
)

// Tolerances, in the scaled problem.
const (
	primalTolerance = 1e-8
	dualTolerance   = 1e-9
	valueError      = 1e-13 // the share of a value by which it may pass a bound besides
	lastDigits      = 1e-12 // the share of an objective, or a ratio, that is noise
	pivotError      = 1e-7  // by which a pivot may differ between its row and its column, as a share
	weakPivot       = 1e-3  // a pivot of less than this share of the one before is not worth a longer step
	firstShift      = 1e-6  // of the costs, to end a stall
	wrongCost       = 1e-5  // a reduced cost of the wrong sign, from which even the last clean-up mends it
	rayCost         = 1e-6  // one that is left after the first phase, from which the problem counts as unbounded
	cleanUps        = 4     // times that a solve goes on after taking its shifts away
)

// limits is what one solve may still do.
type limits struct {
	budget  *work.Budget
	cutoff  float64
	pivots  int
	perturb float64 // the size of the shifts that end a stall
}

// Solve optimises from the current basis, by at most so many pivots. Its only
// error is the budget's, and the solver can go on after one.
func (s *Solver) Solve(budget *work.Budget, cutoff float64, pivots int) (Status, error) {
	l := &limits{budget, cutoff / s.costUnit, pivots, firstShift}
	for round := 0; ; round++ {
		if s.now.shifted {
			clear(s.now.shift)
			s.now.shifted, s.now.priced = false, false
		}
		if err := s.prepare(budget); err != nil {
			return Unfinished, err
		}
		bounded := true
		if wrong := s.rest(false); wrong > 0 && (round < cleanUps || wrong > wrongCost) {
			if status, err := s.phaseOne(l); status != Optimal {
				return Unfinished, err
			}
			bounded = s.rest(false) < rayCost
		}
		if !bounded {
			l.cutoff = math.Inf(1)
		}
		status, err := s.iterate(l)
		switch {
		case status == Optimal && !bounded:
			return Unbounded, nil
		case status != Optimal || !s.now.shifted || round == cleanUps:
			return status, err
		}
		l.perturb /= 30
	}
}

// phaseOne seeks a dual feasible basis. With every finite bound at 0 and every
// infinite one at ±1, any basis is dual feasible, and the optimum is minus the
// least total by which a basis can fail to be so for the true bounds.
func (s *Solver) phaseOne(l *limits) (Status, error) {
	lower, upper, cutoff := s.lower, s.upper, l.cutoff
	defer func() { s.lower, s.upper, l.cutoff = lower, upper, cutoff }()
	s.lower, s.upper, l.cutoff = make([]float64, len(lower)), make([]float64, len(upper)), math.Inf(1)
	for j := range lower {
		if math.IsInf(lower[j], -1) {
			s.lower[j] = -1
		}
		if math.IsInf(upper[j], 1) {
			s.upper[j] = 1
		}
	}
	return s.iterate(l)
}

// prepare brings the factors and the reduced costs up to date.
func (s *Solver) prepare(budget *work.Budget) error {
	now := &s.now
	if !now.factored {
		for _, j := range now.basic {
			now.row[j] = -1
		}
		if err := s.elimination.factorise(budget, &s.a, now.basic, &now.factor); err != nil {
			s.SetBasis(nil)
			return err
		}
		for i, j := range now.basic {
			now.row[j], now.move[j] = int32(i), 0
		}
		now.factored, now.priced = true, false
	}
	if !now.priced {
		s.solveDuals(true)
		for j, c := range s.cost {
			now.reduced[j] = c + now.shift[j]
		}
		for _, i := range s.rho.index {
			y, row := s.rho.values[i], s.a.rows.at(i)
			for _, e := range row {
				now.reduced[e.Index] -= float64(y * e.Value)
			}
			now.reduced[s.a.n+int(i)] -= y
			now.factor.work += len(row)
		}
		now.priced = true
	}
	return nil
}

// rest puts each non-basic variable on the bound that its reduced cost asks for.
// It returns the largest reduced cost that asks for an infinite one, and may shift such costs to 0.
func (s *Solver) rest(shift bool) (wrong float64) {
	now := &s.now
	for j, row := range now.row {
		if row >= 0 {
			continue
		}
		lower, upper, d := s.lower[j], s.upper[j], now.reduced[j]
		hasLower, hasUpper := lower >= -math.MaxFloat64, upper <= math.MaxFloat64
		switch {
		case lower == upper:
			now.move[j], now.value[j] = 0, lower
		case hasUpper && (!hasLower || d < -dualTolerance || d <= dualTolerance && now.move[j] < 0):
			now.move[j], now.value[j] = -1, upper
		case hasLower:
			now.move[j], now.value[j] = 1, lower
		default:
			now.move[j], now.value[j] = free, 0
		}
		if d < -dualTolerance && !hasUpper || d > dualTolerance && !hasLower {
			if wrong = max(wrong, math.Abs(d)); shift {
				now.shift[j], now.reduced[j], now.shifted = now.shift[j]-d, 0, true
			}
		}
	}
	now.factor.work += 3 * len(now.row)
	return wrong
}

// restart makes the basis dual feasible, and works out its solution afresh.
func (s *Solver) restart(budget *work.Budget) error {
	if err := s.prepare(budget); err != nil {
		return err
	}
	s.rest(true)
	now, v := &s.now, &s.column
	v.clear()
	now.objective = 0
	for j, x := range now.value {
		if x != 0 && now.row[j] < 0 {
			column := s.a.columns.at(int32(j))
			v.add(-x, column)
			now.objective += float64(x * now.reduced[j])
			now.factor.work += 4 + 2*len(column)
		}
	}
	now.factor.solve(v, false)
	s.pricing.reset()
	for i, j := range now.basic {
		now.value[j] = v.values[i]
		s.list(j)
	}
	now.factor.work += 4 * len(now.basic)
	return nil
}

// iterate is the dual simplex method, from a basis that shifts may make dual feasible.
func (s *Solver) iterate(l *limits) (Status, error) {
	now := &s.now
	if err := s.restart(l.budget); err != nil {
		return Unfinished, err
	}
	for stalls := 0; ; l.pivots-- {
		err := l.budget.Spend(100 + now.factor.work)
		now.factor.work = 0
		if now.factored = now.factored && !now.factor.isStale(); err == nil && !now.factored {
			err = s.restart(l.budget)
		}
		if err != nil || math.IsNaN(now.objective) {
			return Unfinished, err
		}
		if now.objective > l.cutoff {
			return Cutoff, nil
		}
		if s.leaving = s.chooseLeaving(); s.leaving < 0 {
			return Optimal, nil
		}
		if l.pivots <= 0 {
			return Unfinished, nil
		}
		before := now.objective
		if !s.pivot() {
			return Infeasible, nil
		}
		l.budget.Pivots++
		stalls++
		if now.objective > before+float64(lastDigits*math.Abs(before)) {
			stalls = 0
		} else if stalls == stallLimit {
			s.perturb(l.perturb)
			stalls = -len(now.basic)
		}
	}
}

// stallLimit is how many pivots in a row may leave the objective as it was.
const stallLimit = 40

// perturb breaks the ties among reduced costs, by shifts that look random and are the same in each run.
func (s *Solver) perturb(size float64) {
	now := &s.now
	for j, move := range now.move {
		if move == 1 || move == -1 {
			spread := 1 + float64(float64(uint32(j)*2654435761>>12)/(1<<20))
			shift := float64(move * size * spread * (1 + math.Abs(s.cost[j])))
			now.shift[j] += shift
			now.reduced[j] += shift
			now.objective += float64(shift * now.value[j])
		}
	}
	now.shifted = true
}

// AllPivots returns more pivots than a problem with so many rows and columns needs, unless the method is lost.
func AllPivots(variables int) int { return 1000 + 20*variables }
