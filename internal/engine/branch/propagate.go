package branch

// propagation lists the sides of rows that may now bound their variables better.
type propagation struct {
	pending []int32
	queued  []bool
}

// tighten moves to the child with a variable's new bound; why closes the other
// side. If the bound leaves no value it closes this node, and reports false.
func (s *fastSearch) tighten(j int32, isUpper bool, value int64, why reason) bool {
	if isUpper && value < s.lower[j] || !isUpper && value > s.upper[j] {
		s.note(why)
		return false
	}
	if abs(value) <= maxVariable {
		s.descend(j, isUpper, value, why)
		s.wake(j, isUpper)
	}
	return true
}

// wake queues the sides that have less slack since a bound of variable j moved.
func (s *fastSearch) wake(j int32, isUpper bool) {
	for _, use := range s.uses[j] {
		s.enqueue(use.index, isUpper == (use.value < 0))
	}
	s.work += int64(2 * len(s.uses[j]))
}

func (s *fastSearch) enqueue(item int32, isUpper bool) {
	if side := sideOf(item, isUpper); !s.queued[side] && abs(s.limit(item, isUpper)) != infinity {
		s.queued[side], s.pending = true, append(s.pending, side)
	}
}

func (s *fastSearch) limit(item int32, isUpper bool) int64 {
	if isUpper {
		return s.upper[item]
	}
	return s.lower[item]
}

// propagate tightens bounds from the queued sides, and reports false if that
// closes the node. It stops early where rows push each other along without end.
func (s *fastSearch) propagate() bool {
	feasible, allowance := true, len(s.trail)+4*int(s.n)+16
	for k := 0; k < len(s.pending) && feasible && len(s.trail) < allowance; k++ {
		side := s.pending[k]
		s.queued[side] = false
		feasible = s.propagateSide(side/2, side%2 == 1)
	}
	s.forgetPending()
	return feasible
}

func (s *fastSearch) forgetPending() {
	for _, side := range s.pending {
		s.queued[side] = false
	}
	s.pending = s.pending[:0]
}

// propagateSide reads one side of a form as Σ a·x ≤ limit.
func (s *fastSearch) propagateSide(item int32, isUpper bool) bool {
	f, sign := s.form(item), int64(-1)
	if isUpper {
		sign = 1
	}
	slack, open := sign*s.limit(item, isUpper), -1
	s.work += int64(3 * len(f.terms))
	for k, t := range f.terms {
		a, best := sign*t.value, s.lower[t.index]
		if a < 0 {
			best = s.upper[t.index]
		}
		switch {
		case abs(best) <= f.reach:
			slack -= a * best
		case open >= 0:
			return true
		default:
			open = k
		}
	}
	why := boundReason(item, isUpper)
	if open >= 0 {
		// Only the one term without a least value is bounded by the rest.
		t := f.terms[open]
		most := floorDiv(slack, abs(t.value))
		if sign*t.value > 0 {
			return s.tightenMuch(t.index, true, most, why)
		}
		return s.tightenMuch(t.index, false, -most, why)
	}
	if slack < 0 {
		s.note(why)
		return false
	}
	for _, t := range f.terms {
		a, lower, upper := sign*t.value, s.lower[t.index], s.upper[t.index]
		if width := uint64(upper - lower); width <= uint64(f.reach) && abs(a)*int64(width) <= slack {
			continue
		}
		if a > 0 {
			s.tightenMuch(t.index, true, lower+slack/a, why)
		} else {
			s.tightenMuch(t.index, false, upper+slack/a, why)
		}
	}
	return true
}

func floorDiv(a, b int64) int64 {
	if a%b < 0 {
		return a/b - 1
	}
	return a / b
}

// tightenMuch is tighten, for a bound that gains enough to be worth a step.
func (s *fastSearch) tightenMuch(j int32, isUpper bool, value int64, why reason) bool {
	old, other := s.upper[j], s.lower[j]
	if !isUpper {
		old, other = other, old
	}
	if isUpper == (value > old) || value == old {
		return true
	}
	if abs(old) != infinity && abs(other) != infinity && abs(old-value) < abs(old-other)/8 {
		return true
	}
	return s.tighten(j, isUpper, value, why)
}
