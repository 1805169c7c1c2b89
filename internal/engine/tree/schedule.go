package tree

import (
	"math"

	"example.com/burdetjohnson/internal/engine/queue"
	"example.com/burdetjohnson/internal/engine/tree/proof"
	"example.com/burdetjohnson/internal/engine/tuning"
)

// plan says what a search may use beyond branching.
type plan struct {
	cuts           bool
	dives          bool
	deductions     bool // of bounds, by propagation, reduced costs and trial splits
	neighbourhoods bool // searches of their own, near the best point
}

// schedule keeps the optional parts of a search to their shares of its work.
type schedule struct {
	plan

	spent, probing, diving, nearby int64
	restarts                       int
	restartedAt                    int64              // the work up to the end of the latest root
	began                          int64              // the budget's work before the search
	firstRoot                      int64              // the work of the very first node
	roundedAt                      float64            // the cutoff when the rows were last tightened
	cutAgainAt                     int64              // the work at which to restart for more cuts, or 0
	rootClaim                      *proof.Multipliers // of that root's last relaxation
	rootCutoff                     float64            // against which it was last compared
	dives, searches, finds         int
}

func (s *schedule) mayProbe() bool {
	return s.probing <= s.spent/tuning.ProbeShare+int64(min(s.restarts, 1))*tuning.FreeProbing+tuning.PlainWork/8
}

// wantsRestart reports whether to begin again from a stronger root: once plain
// branching has had time to fail, and when a better point would fix many variables there.
func (s *search) wantsRestart() bool {
	sc := &s.schedule
	switch {
	case s.lp == nil || s.tree.next == s.tree.root || !sc.deductions:
		return false
	case sc.restarts == 0:
		return sc.spent-sc.restartedAt > tuning.PlainWork+tuning.PlainWorkPerEntry*s.model.Size()
	case sc.cutAgainAt > 0 && sc.spent > sc.cutAgainAt, s.bottleneck != nil && s.cutoff.High < sc.roundedAt:
		return true
	case s.cutoff.High == sc.rootCutoff || sc.rootClaim == nil:
		return false
	}
	first := math.IsInf(sc.rootCutoff, 1)
	sc.rootCutoff = s.cutoff.High
	s.leave(1)
	if first && !s.isBoxed() {
		return true
	}
	// A large tree is worth more than the smaller problem would save.
	free, mark := s.countFree(), s.domain.Mark()
	if bound := s.bounder.Safe(sc.rootClaim, &s.domain.Box); bound <= s.cutoff.High {
		s.domain.FixByCost(s.bounder, bound, s.cutoff, nil)
	}
	left := s.countFree()
	s.domain.Undo(mark)
	return float64(left) < tuning.RestartShare*float64(free) && s.tree.nodes < tuning.RestartNodes
}

func (s *search) countFree() (free int) {
	for _, j := range s.model.Splittable {
		if s.domain.Low[j] < s.domain.High[j] {
			free++
		}
	}
	return free
}

func (s *search) isBoxed() bool { return s.domain.Lower.IsFinite() && s.domain.Upper.IsFinite() }

// restart gives up the tree below the root, and keeps what is known there.
func (s *search) restart() {
	t := &s.tree
	s.leave(1)
	t.next, t.open = t.root, queue.New((*node).before)
	t.root.record.Below, t.root.record.Above = nil, nil
	s.schedule.restarts++
}
