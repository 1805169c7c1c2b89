package branch

import (
	"cmp"
	"context"
	"math"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
)

// heuristics take turns, within a share of the work.
type heuristics struct {
	heuristicTurn int
	fruitlessWork int64
}

// improve looks for a better point from the current node's solution. Beyond
// simple rounding, it waits until the search has had to restart.
func (s *fastSearch) improve(ctx context.Context) {
	s.roundFreely()
	start, cutoff := s.used().work, s.cutoff()
	if s.trusting || s.restarts == 0 || len(s.fractional) == 0 || s.fruitlessWork > start/20 {
		return
	}
	deadline := start + 300*s.model.size() + start/20
	rules := [...]diveRule{largestFraction, nearestInteger, fewestLocks, clearestGain}
	s.tentatively(ctx, func() {
		if s.heuristicTurn%2 == 0 {
			s.dive(ctx, rules[s.heuristicTurn/2%len(rules)], deadline)
		} else {
			s.searchNear(ctx, s.bestPoint(), deadline)
		}
	})
	s.heuristicTurn++
	if s.listFractional(); s.cutoff() == cutoff {
		s.fruitlessWork += s.used().work - start
	}
}

// tentatively runs a heuristic below the current node, and then erases all but
// the points that it found.
func (s *fastSearch) tentatively(ctx context.Context, heuristic func()) {
	start, basis, x, estimate := s.mark(), slices.Clone(s.lp.Basis()), slices.Clone(s.x), s.estimate
	here := s.current()
	s.trusting = true
	s.descend(s.objective, false, -infinity, 0) // a step that changes nothing, to take the notes
	heuristic()
	s.forgetPending()
	s.goTo(here)
	s.erase(start)
	s.lp.SetBasis(basis)
	s.trusting, s.estimate = false, estimate
	s.lp.Solve(ctx, math.Inf(1), 0) // rebuilds the inverse
	copy(s.x, x)
}

// locks returns how many rows stand in the way of lowering and of raising variable j.
func (s *fastSearch) locks(j int32) (down, up int) {
	for _, use := range s.uses[j] {
		if use.index == s.objective {
			continue
		}
		if abs(s.limit(use.index, use.value < 0)) != infinity {
			down++
		}
		if abs(s.limit(use.index, use.value > 0)) != infinity {
			up++
		}
	}
	s.work += int64(3 * len(s.uses[j]))
	return down, up
}

// roundFreely offers the solution rounded in directions that no row opposes, if there are such.
func (s *fastSearch) roundFreely() {
	if slices.ContainsFunc(s.fractional, func(c candidate) bool { return min(s.locks(c.variable)) > 0 }) {
		return
	}
	s.savedX = append(s.savedX[:0], s.x...)
	for _, c := range s.fractional {
		down, _ := s.locks(c.variable)
		if s.savedX[c.variable] = math.Floor(s.x[c.variable]); down > 0 {
			s.savedX[c.variable]++
		}
	}
	s.offerNearest(s.savedX)
}

// fixGreedily needs no relaxation. It gives each variable in turn its cheaper
// bound, dearest first, or else its other bound, and propagates.
func (s *fastSearch) fixGreedily(ctx context.Context, deadline int64) {
	order := make([]term, s.n)
	for j := range order {
		order[j] = term{int32(j), clamp(s.model.cost[j], maxValue)}
	}
	slices.SortStableFunc(order, func(a, b term) int { return cmp.Compare(abs(b.value), abs(a.value)) })
	for _, cost := range order {
		j, up := cost.index, cost.value < 0
		if ctx.Err() != nil || s.used().work > deadline || !s.fixed(j) && !s.fixAtBound(j, up) && !s.fixAtBound(j, !up) {
			return
		}
		s.x[j] = float64(s.lower[j])
	}
	s.offerNearest(s.x)
}

// fixAtBound leaves everything as it was if it fails.
func (s *fastSearch) fixAtBound(j int32, isUpper bool) bool {
	start, value := s.mark(), s.limit(j, isUpper)
	if abs(value) != infinity && s.tighten(j, !isUpper, value, 0) && s.propagate() {
		return true
	}
	s.erase(start)
	return false
}

// diveRule rates the rounding of a variable, and says which way it should go.
type diveRule func(s *fastSearch, choice split) (rating float64, up bool)

func nearestInteger(_ *fastSearch, choice split) (float64, bool) {
	return math.Abs(choice.fraction - 0.5), choice.fraction > 0.5
}

func largestFraction(_ *fastSearch, choice split) (float64, bool) { return choice.fraction, true }

func fewestLocks(s *fastSearch, choice split) (float64, bool) {
	down, up := s.locks(choice.variable)
	if up < down || up == down && choice.fraction > 0.5 {
		return choice.fraction - float64(up), true
	}
	return 1 - choice.fraction - float64(down), false
}

func clearestGain(s *fastSearch, choice split) (float64, bool) {
	down, up := s.gains(choice)
	return (max(down, up) + 1e-6) / (min(down, up) + 1e-6), up <= down
}

// dive rounds one variable after another, and takes the other way at a dead end.
func (s *fastSearch) dive(ctx context.Context, rule diveRule, deadline int64) {
	for s.used().work < deadline {
		if s.listFractional(); len(s.fractional) == 0 {
			s.offerNearest(s.x)
			return
		}
		s.roundFreely()
		best, bestRating := s.splitAt(s.fractional[0].variable), math.Inf(-1)
		for _, c := range s.fractional {
			choice := s.splitAt(c.variable)
			var rating float64
			if rating, choice.upFirst = rule(s, choice); rating > bestRating {
				best, bestRating = choice, rating
			}
		}
		start := s.mark()
		if s.take(best, best.upFirst); s.relax(ctx, s.allPivots()) == solved {
			continue
		}
		s.erase(start)
		if s.take(best, !best.upFirst); s.relax(ctx, s.allPivots()) != solved {
			return
		}
	}
}

// take moves to one side of a split.
func (s *fastSearch) take(choice split, up bool) {
	if up {
		s.tighten(choice.variable, false, choice.at+1, 0)
	} else {
		s.tighten(choice.variable, true, choice.at, 0)
	}
}

// searchNear searches the points between the relaxation's solution and the best
// point, or with no such point the roundings of the solution.
func (s *fastSearch) searchNear(ctx context.Context, point []float64, deadline int64) {
	for _, j := range s.lpItems[:s.columns] {
		low, high := s.x[j], s.x[j]
		if point != nil {
			low, high = min(low, point[j]), max(high, point[j])
		}
		low, high = math.Floor(low+integerTolerance), math.Ceil(high-integerTolerance)
		if low > float64(s.lower[j]) && low <= min(float64(s.upper[j]), maxVariable) {
			s.tighten(j, false, int64(low), 0)
		}
		if high < float64(s.upper[j]) && high >= max(float64(s.lower[j]), -maxVariable) {
			s.tighten(j, true, int64(high), 0)
		}
	}
	f := frontier{next: &openNode{step: s.current(), bound: -infinity}}
	for s.used().work < deadline && s.pick(&f) {
		if !s.visit(ctx, &f) {
			return
		}
	}
}

// offerNearest offers the integer point nearest to x, if it seems the best so far.
func (s *fastSearch) offerNearest(x []float64) {
	var cost, size float64
	for _, t := range s.form(s.objective).terms {
		part := float64(t.value) * math.RoundToEven(x[t.index])
		cost, size = cost+part, size+math.Abs(part)
	}
	tooLarge := func(value float64) bool { return !(math.Abs(value) <= maxVariable) }
	if cost > toFloat(s.cutoff())+1e-12*size || slices.ContainsFunc(x, tooLarge) {
		return
	}
	point := make(exact.Vector, s.n)
	for j, value := range x {
		point[j] = exact.Int(int64(math.RoundToEven(value)))
	}
	s.offer(point)
	s.readCutoff()
	s.work += 10 * s.model.size()
}

// bestPoint returns nil if there is none, or if the model has coordinates that it lacks.
func (s *fastSearch) bestPoint() []float64 {
	if len(s.point) != int(s.n) {
		return nil
	}
	point := make([]float64, s.n)
	for j, value := range s.point {
		point[j] = value.Float64()
	}
	return point
}
