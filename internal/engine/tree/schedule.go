package tree

import (
	"math"
	"slices"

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

// phase is how hard a search has proved to be. It moves on by a restart, which gives up the
// tree below the root. That is sound because the root's own steps hold for every better point,
// and it ends because each restart needs a better point or several times the work so far.
type phase int

const (
	plain        phase = iota // branching and rounding alone, so that an easy problem pays for nothing else
	strengthened              // the root has had cuts, which stay only if they gained much, and the heuristics run
	restarted                 // the root has been strengthened again, and keeps whatever cuts bind
)

// schedule keeps the optional parts of a search to their shares of its work.
type schedule struct {
	plan

	phase     phase
	began     int64 // the budget's work before the search
	spent     int64 // by this search, up to the last node
	probing   int64 // the part of that which went on trial splits
	firstNode int64 // the work of the very first node, which measures the model
	rootEnd   int64 // spent, at the end of the latest root

	rootClaim  *proof.Multipliers // of that root's last relaxation
	rootCutoff float64            // against which it was last compared
}

func (s *schedule) mayProbe() bool {
	allowed := s.spent/tuning.ProbeShare + tuning.PlainWork/8
	if s.phase != plain {
		allowed += tuning.FreeProbing
	}
	return s.probing <= allowed
}

// noteRoot keeps the root's last multipliers, to see later what a better point would fix there.
func (s *schedule) noteRoot(m proof.Multipliers, cutoff float64) {
	m.Rows = slices.Clone(m.Rows)
	s.rootClaim, s.rootCutoff = &m, cutoff
}

// considerRestart begins again from a stronger root once plain branching has had time to
// fail, when cuts are due for another go, and when a better point would fix many variables there.
func (s *search) considerRestart() {
	sc := &s.schedule
	var due bool
	switch {
	case s.lp == nil || s.tree.next == s.tree.root || !sc.deductions:
	case sc.phase == plain:
		due = sc.spent-sc.rootEnd > tuning.PlainWork+tuning.PlainWorkPerEntry*s.model.Size()
	case s.cuts.isDue(sc.spent):
		due = true
	case s.cutoff.High != sc.rootCutoff && sc.rootClaim != nil:
		first := math.IsInf(sc.rootCutoff, 1)
		sc.rootCutoff = s.cutoff.High
		s.leave(1)
		// The first point may bound variables that had no bound. A large tree is worth more than a smaller problem would save.
		due = first && !s.isBoxed() || s.fixesMany(sc.rootClaim) && s.tree.nodes < tuning.RestartNodes
	}
	if due {
		s.restart()
	}
}

// fixesMany reports whether a claim's reduced costs would fix many variables, given the cutoff.
func (w *workspace) fixesMany(claim *proof.Multipliers) bool {
	free := w.countFree()
	defer w.domain.Undo(w.domain.Mark())
	if bound := w.bounder.Safe(claim, &w.domain.Box); bound <= w.cutoff.High {
		w.domain.FixByCost(w.bounder, bound, w.cutoff, nil)
	}
	return float64(w.countFree()) < tuning.RestartShare*float64(free)
}

func (w *workspace) isBoxed() bool { return w.domain.Lower.IsFinite() && w.domain.Upper.IsFinite() }

// restart moves on to the next phase, from the root.
func (s *search) restart() {
	s.dropTree()
	s.schedule.phase = min(s.schedule.phase+1, restarted)
}

// dropTree gives up the tree below the root, and keeps what is known there.
func (s *search) dropTree() {
	t := &s.tree
	s.leave(1)
	t.next, t.open = t.root, queue.New((*node).before)
	t.root.record.Below, t.root.record.Above = nil, nil
}
