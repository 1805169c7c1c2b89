package tree

import (
	"math"
	"slices"

	"example.com/burdetjohnson/internal/engine/lp/floatlp"
	"example.com/burdetjohnson/internal/engine/tree/proof"
	"example.com/burdetjohnson/internal/engine/tuning"
)

// visit closes the current node, or splits it.
func (s *search) visit(n *node) error {
	first := 0
	if n != s.tree.root {
		first = n.mark + 1 // after the branch
	}
	empty, err := s.decide(n)
	s.taken += proof.StepBytes*int64(s.domain.Mark()-first) - int64(len(n.basis)/2)
	n.record.Steps, n.basis = slices.Clone(s.domain.Steps(first)), nil
	if empty != nil {
		n.record.Close(empty)
		s.tree.next = nil
	}
	return err
}

// decide returns a proof that the node holds no better point, or else splits it. A split on an
// integer variable is always sound. A node is closed only by multipliers that [proof.Bounder]
// has checked, and where floating point finds none, the exact simplex has the last word.
func (s *search) decide(n *node) (empty *proof.Node, err error) {
	if n == s.tree.root {
		if empty, err = s.prepareRoot(); empty != nil || err != nil {
			return empty, err
		}
	}
	for round := 0; ; round++ {
		empty, solved, err := s.relax(n)
		if empty != nil || err != nil {
			return empty, err
		}
		if !solved || s.distrusts(n) {
			return s.decideExactly(n)
		}
		if round == 0 && n.parent != nil && n.origin.Value != 0 {
			s.history.Record(n.origin, !n.branch.Upper, n.estimate-n.parent.estimate)
		}
		candidates, before := s.fractional(), s.goal.best.changes
		if err := s.heuristics.atNode(n == s.tree.root, len(candidates) == 0); err != nil {
			return nil, err
		}
		s.readCutoff()
		if s.goal.best.changes != before {
			continue
		}
		if len(candidates) == 0 {
			return s.decideExactly(n)
		}
		choice, settled, err := s.history.Choose(candidates, s.prober(round))
		if err != nil {
			return nil, err
		}
		if !settled {
			s.split(n, sideOf(choice, false), choice, s.prefersUp(choice))
			return nil, nil
		}
	}
}

// distrusts reports whether to stop taking floating point's word that a node is open. A search that has
// to end does so once nothing of that can be proved, or it has split far more often than it has directions.
func (s *search) distrusts(n *node) bool {
	return n == s.tree.root && s.tree.rootInDoubt ||
		s.goal.complete != nil && (math.IsInf(n.bound, -1) || n.depth > 3*len(s.model.Splittable)+2)
}

// relax propagates, solves the relaxation, and draws what conclusions it can prove.
// Unless it closes the node, it reports whether the solution is fit to branch on.
func (s *search) relax(n *node) (empty *proof.Node, solved bool, err error) {
	for range tuning.NodeRounds {
		if empty = s.propagate(); empty != nil || s.lp == nil {
			return empty, false, nil
		}
		status, err := s.solveLP()
		if seemsEmpty(status) {
			if empty = s.refute(status); empty == nil && status == floatlp.Cutoff {
				status, err = s.lp.Solve(s.budget, math.Inf(1), s.lp.AllPivots())
			}
		}
		if err != nil && n == s.tree.root {
			s.noteBound(n) // the dual method has a bound wherever it stops
		}
		if empty != nil || status != floatlp.Optimal {
			return empty, false, err
		}
		n.estimate = s.lp.Estimate
		if empty = s.noteBound(n); empty != nil {
			return empty, false, nil
		}
		if s.seemsBeaten() {
			return s.refute(floatlp.Optimal), s.lp.Estimate < s.lpCutoff() && len(s.lp.BindingCuts()) > 0, nil
		}
		if empty = s.propagate(); empty != nil || s.holdsSolution() {
			return empty, true, nil
		}
	}
	return nil, false, nil
}

func (s *search) propagate() (empty *proof.Node) {
	if !s.schedule.deductions {
		return nil
	}
	return s.domain.Propagate()
}

// noteBound takes the relaxation's bound for the node, and what its reduced costs imply. It returns a proof if that closes it.
func (s *search) noteBound(n *node) (empty *proof.Node) {
	m := s.lp.Multipliers(false)
	bound := s.bounder.Safe(m, &s.domain.Box)
	if math.IsInf(bound, -1) {
		return nil
	}
	claim := s.log.Leaf(m)
	if s.tree.first == nil && s.schedule.phase == plain {
		s.tree.first = claim.Claim
	}
	if bound > s.cutoff.High {
		return claim
	}
	if bound > n.bound {
		n.bound, n.record.Claim = bound, claim.Claim
	}
	if s.schedule.deductions {
		s.domain.FixByCost(s.bounder, bound, s.cutoff, claim)
	}
	return nil
}

// seemsBeaten reports whether the relaxation's cost is, within its errors, no better than the best point's.
func (s *search) seemsBeaten() bool {
	best := s.cutoff.Best.Float64()
	return s.lp.Estimate >= s.lpCutoff() || s.lp.Estimate >= justBelow(best, best)
}

// holdsSolution reports whether the relaxation's solution is still within the box.
func (s *search) holdsSolution() bool {
	s.budget.Charge(2 * len(s.lp.X))
	for j, x := range s.lp.X {
		if s.model.Integer[j] && (x < s.domain.Low[j]-boxTolerance || x > s.domain.High[j]+boxTolerance) {
			return false
		}
	}
	return true
}
