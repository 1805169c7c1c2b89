package learn

import (
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/engine/tuning"
)

// advance makes a decision: on an integer while one is open, and then on the continuous
// variables, each at its cheaper bound. With none left to make, the bounds are a point.
func (s *search) advance() error {
	net := s.net
	if l, ok := s.nextHope(); ok {
		net.decide(l)
		return nil
	}
	if s.pace.favoursScarcity() {
		if l, ok := s.chooser.scarcest(&net.trail); ok {
			net.decide(l)
			return nil
		}
	}
	if j := s.chooser.next(&net.trail); j >= 0 {
		net.decide(towards(&net.trail, j, s.chooser.aim[j]))
		return nil
	}
	if s.Model.Cost.Integral && s.Model.IsMixed() {
		return s.complete()
	}
	for j := range int32(len(s.grid.half)) {
		net.work += 2
		switch lower, upper := net.bounds[2*j], -net.bounds[2*j+1]; {
		case lower < upper:
			net.decide(towards(&net.trail, j, min(max(s.chooser.aim[j], lower+lower&1), upper-upper&1)))
			return nil
		case lower&s.grid.half[j] == 1: // between two steps of the grid
			return ErrUnsuited
		}
	}
	return s.offer(s.point())
}

// nextHope returns a decision that puts a term of the cost at its least. A search begins by hoping that all can be so at once,
// which turns "cover as many cells as you can" into a puzzle that propagates well. Most models soon dash that hope.
func (s *search) nextHope() (l literal, ok bool) {
	s.net.work += len(s.hopes)
	if s.budget.Spent()-s.began > tuning.HopeWork || slices.ContainsFunc(s.hopes, s.net.fails) {
		s.hopes = nil
	}
	for _, l := range s.hopes {
		if !s.net.holds(l) {
			return l, true
		}
	}
	return l, false
}

// hope lists those decisions, at a settled root.
func (s *search) hope() {
	s.hoped = true
	if len(s.grid.cost.terms) > tuning.HopeTerms {
		return
	}
	for _, t := range s.grid.cost.terms {
		s.hopes = append(s.hopes, literal{t.view.negated(), -s.net.root[t.view]})
	}
}

// point returns the lower bounds, of which a strict one is rounded down.
func (s *search) point() exact.Vector {
	x := make(exact.Vector, len(s.Model.Lower))
	for j := range int32(len(x)) {
		x[j] = s.grid.numberOf(j, s.net.bounds[2*j])
	}
	return x
}

func (s *search) offer(x exact.Vector) error {
	s.net.work += 30 * int(s.Model.Size())
	cost := s.Model.Cost.Activity(x)
	if !cost.Less(s.Beat) || !s.Model.Contains(x) { // the grid rounds a cutoff, and leaves out a vast bound
		return ErrUnsuited
	}
	s.Beat = cost
	s.Post.Offer(x)
	s.backtrack(0)
	s.improve(x)
	return nil
}

// takePoint returns a better point from the other search, or nil.
func (s *search) takePoint() exact.Vector {
	x := s.Post.Take()
	if x == nil {
		return nil
	}
	cost := s.Model.Cost.Activity(x)
	if !cost.Less(s.Beat) {
		return nil
	}
	s.Beat = cost
	return x
}

// improve lowers the cutoff, at the root, and aims at the new best point if that is known. All
// clauses stay true, since they speak of points that beat an earlier cutoff, and so of these.
func (s *search) improve(x exact.Vector) {
	if x != nil {
		s.chooser.best = make([]int32, len(x))
		for j, value := range x {
			s.chooser.best[j] = s.grid.valueOf(j, value)
		}
		s.net.work += 10*len(x) + s.chooser.aimAtBest()
	}
	if cutoff := s.grid.cutoff(s.Beat); s.cutoff < 0 {
		s.cutoff = s.net.rows.add(cutoff)
	} else {
		s.net.rows.setLimit(s.cutoff, cutoff.limit)
	}
}
