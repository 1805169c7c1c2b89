package tree

import (
	"math"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/engine/queue"
	"example.com/burdetjohnson/internal/engine/tree/model"
	"example.com/burdetjohnson/internal/engine/tree/proof"
	"example.com/burdetjohnson/internal/engine/tree/relax"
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
	firstRoot                      int64              // the work of the very first node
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
	case sc.cutAgainAt > 0 && sc.spent > sc.cutAgainAt:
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

// prepareRoot sets up the relaxation, and after a restart strengthens it. It returns a proof if that closes the root.
func (s *search) prepareRoot() (empty *proof.Node, err error) {
	start := s.budget.Spent()
	defer func() { s.schedule.restartedAt = s.schedule.spent + s.budget.Spent() - start }()
	for {
		if empty, err = s.tightenRoot(); empty != nil || err != nil || s.schedule.restarts == 0 {
			return empty, err
		}
		free := s.countFree()
		if empty, err = s.strengthenRoot(); empty != nil || err != nil {
			return empty, err
		}
		if float64(s.countFree()) >= tuning.RestartShare*float64(free) {
			return nil, nil
		}
	}
}

// tightenRoot propagates everything, and sets up the relaxation.
func (s *search) tightenRoot() (empty *proof.Node, err error) {
	if s.schedule.deductions {
		empty, err = s.domain.PropagateAll(s.cutoff)
	}
	if empty != nil || err != nil || !s.model.Tame {
		return empty, err
	}
	return nil, s.shrinkLP()
}

// shrinkLP makes the relaxation anew, without what is fixed at the root.
func (s *search) shrinkLP() error {
	var kept []int32
	if s.lp != nil {
		kept = s.lp.Cuts()
	}
	s.lp = relax.New(s.budget, s.model, &s.domain.Box, kept, s.lp)
	return s.budget.Err()
}

// strengthenRoot looks for points and adds cuts.
func (s *search) strengthenRoot() (empty *proof.Node, err error) {
	root := s.tree.root
	solved := false
	// Each stage starts from the relaxation's optimum, and may leave it anywhere.
	for _, stage := range []func() error{s.shrinkLP, s.diveAtRoot, s.boxRoot, s.addCuts, s.diveAtRoot, s.searchAtRoot} {
		if empty, solved, err = s.relax(root); !solved || empty != nil {
			return empty, err
		}
		if err = stage(); err != nil {
			return nil, err
		}
	}
	if empty, solved, err = s.relax(root); solved && empty == nil {
		m := *s.lp.Multipliers(false)
		m.Rows = slices.Clone(m.Rows)
		s.schedule.rootClaim, s.schedule.rootCutoff = &m, s.cutoff.High
	}
	return empty, err
}

// boxRoot gives a second bound to the variables that have only one, since a safe
// bound needs both. It maximises their total distance from those bounds. The multipliers
// of that leave each of them a remainder near 1, and so bound them all.
func (s *search) boxRoot() error {
	var terms []ip.Term
	for j, lower := range s.domain.Lower {
		if upper := s.domain.Upper[j]; lower.IsInf() != upper.IsInf() {
			terms = append(terms, ip.Term{Variable: j, Coefficient: exact.Int(-lower.Add(upper).Sign())})
		}
	}
	if len(terms) == 0 {
		return nil
	}
	spread := s.model.NewRow(terms, exact.Inf(-1), exact.Inf(1))
	m, err := relax.Extreme(s.budget, s.model, &s.domain.Box, &spread, s.cutoff.Limit)
	if m == nil {
		return err
	}
	room := model.Up(s.cutoff.Limit)
	if room = float64(room * m.Objective); m.Objective == 0 {
		room = 0
	}
	room -= s.bounder.Safe(m, &s.domain.Box)
	claim := s.log.Leaf(m)
	for _, term := range terms {
		// Twice as far as need be keeps the new bound from ever binding.
		j, d := int32(term.Variable), s.bounder.Reduced(int32(term.Variable))
		if reach := math.Ceil(2*room/math.Abs(d)+1e-9*math.Abs(room)) + 1; reach > 0 && reach < 1e70 {
			if d < 0 {
				reach = -reach
			}
			s.domain.Deduce(proof.Step{Bound: model.Bound{Item: j, Upper: d > 0, Value: s.domain.Side(j, d < 0).Add(model.Exactly(reach))}, Far: claim})
		}
	}
	_, err = s.tightenRoot()
	return err
}
