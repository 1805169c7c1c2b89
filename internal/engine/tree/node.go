package tree

import (
	"math"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/engine/lp"
	"example.com/burdetjohnson/internal/engine/lp/floatlp"
	"example.com/burdetjohnson/internal/engine/tree/branching"
	"example.com/burdetjohnson/internal/engine/tree/model"
	"example.com/burdetjohnson/internal/engine/tree/proof"
	"example.com/burdetjohnson/internal/engine/tree/relax"
	"example.com/burdetjohnson/internal/engine/tuning"
)

// visit closes the current node, or splits it.
func (s *search) visit(n *node) error {
	first := 0
	if n != s.tree.root {
		first = n.mark + 1 // after the branch
	}
	empty, err := s.decide(n)
	s.tree.bytes += stepBytes*int64(s.domain.Mark()-first) - int64(len(n.basis)/2)
	n.record.Steps, n.basis = s.domain.Since(first), nil
	if empty != nil {
		n.record.Close(empty)
		s.tree.next = nil
	}
	return err
}

// decide returns a proof that the node holds no better point, or else splits it.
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
		if err := s.seekPoints(n, len(candidates) == 0); err != nil {
			return nil, err
		}
		if s.readCutoff(); s.goal.best.changes != before {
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
			at := model.Bound{Item: choice.Variable, Upper: true, Value: model.Exactly(math.Floor(choice.Value))}
			s.split(n, at, choice, s.prefersUp(choice))
			return nil, nil
		}
	}
}

// distrusts reports whether a search that has to end should stop taking floating point's word
// that a node is open: once nothing of that can be proved, or it has split far more often than it has directions.
func (s *search) distrusts(n *node) bool {
	return s.goal.complete != nil && (math.IsInf(n.bound, -1) || n.depth > 3*len(s.model.Splittable)+2)
}

// relax propagates, solves the relaxation, and draws what conclusions it can prove.
// Unless it closes the node, it reports whether the solution is fit to branch on.
func (s *search) relax(n *node) (empty *proof.Node, solved bool, err error) {
	for range tuning.NodeRounds {
		if empty = s.propagate(); empty != nil || s.lp == nil {
			return empty, false, nil
		}
		status, err := s.lp.Solve(s.budget, s.lpCutoff(), s.lp.AllPivots())
		if status == floatlp.Cutoff || status == floatlp.Infeasible {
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
	if s.tree.first == nil && s.schedule.restarts == 0 {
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

// lpCutoff is the cost beyond which the relaxation, for all its errors, has surely passed the cutoff.
func (s *search) lpCutoff() float64 {
	return s.cutoff.High + 1e-5 + float64(1e-9*math.Abs(s.cutoff.High))
}

// seemsBeaten reports whether the relaxation's cost is, within its errors, no better than the best point's.
func (s *search) seemsBeaten() bool {
	best := s.cutoff.Best.Float64()
	return s.lp.Estimate >= s.lpCutoff() || s.lp.Estimate >= best-1e-9-float64(1e-10*math.Abs(best))
}

// refute returns a proof that the node holds no better point, if the last solve's multipliers give one.
func (s *search) refute(status floatlp.Status) (empty *proof.Node) {
	m, box := s.lp.Multipliers(status == floatlp.Infeasible), &s.domain.Box
	if bound := s.bounder.Safe(m, box); m.Objective == 0 && bound > 0 || m.Objective > 0 && bound > s.cutoff.High {
		return s.log.Leaf(m)
	}
	if m = m.Simplified(); m != nil {
		if bound := s.bounder.Exact(m, box); m.Objective == 0 && bound.Sign() > 0 || m.Objective > 0 && s.cutoff.Closes(bound) {
			return s.log.Leaf(m)
		}
	}
	return nil
}

// holdsSolution reports whether the relaxation's solution is still within the box.
func (s *search) holdsSolution() bool {
	s.budget.Charge(2 * len(s.lp.X))
	for j, x := range s.lp.X {
		if s.model.Integer[j] && (x < s.domain.Low[j]-0.01 || x > s.domain.High[j]+0.01) {
			return false
		}
	}
	return true
}

// fractional returns the splittable variables that the relaxation leaves clearly between two values that they can take.
func (s *search) fractional() (candidates []branching.Candidate) {
	for _, j := range s.model.Splittable {
		x := s.lp.X[j]
		if math.Abs(x-math.Round(x)) > 1e-6+float64(1e-13*math.Abs(x)) && s.domain.Low[j] < x && x < s.domain.High[j] {
			candidates = append(candidates, branching.Candidate{Variable: j, Value: x})
		}
	}
	s.budget.Charge(3*len(s.model.Splittable) + 100*len(candidates))
	return candidates
}

// prober returns strong branching for the current solution, or nil if it has had its share of the work.
func (s *search) prober(round int) branching.Probe {
	if round > tuning.ProbeRounds || !s.schedule.mayProbe() {
		return nil
	}
	var restore func()
	return func(c branching.Candidate, up bool) (gain float64, settled bool, err error) {
		if restore == nil {
			restore = s.lp.Save()
		}
		start, mark, base := s.budget.Spent(), s.domain.Mark(), s.lp.Estimate
		side := model.Bound{Item: c.Variable, Upper: true, Value: model.Exactly(math.Floor(c.Value))}
		if up {
			side = side.Opposite()
		}
		s.domain.Replay(proof.Step{Bound: side})
		status, err := s.lp.Solve(s.budget, s.lpCutoff(), tuning.ProbePivots)
		gain = s.lp.Estimate - base
		var empty *proof.Node
		if status == floatlp.Cutoff || status == floatlp.Infeasible {
			empty = s.refute(status)
		}
		s.domain.Undo(mark)
		restore()
		s.schedule.probing += s.budget.Spent() - start
		switch {
		case empty == nil:
			return gain, false, err
		case !s.schedule.deductions:
			return math.Inf(1), false, err
		}
		s.domain.Deduce(proof.Step{Bound: side.Opposite(), Far: empty})
		return gain, true, err
	}
}

// prefersUp chooses the child to dive into.
func (s *search) prefersUp(c branching.Candidate) bool {
	if s.domain.High[c.Variable]-s.domain.Low[c.Variable] == 1 {
		return true // for a yes or no, yes settles more
	}
	return c.Distance(true) < 0.5
}

// solveExactly solves the relaxation, without cuts, for some bounds on the integer variables.
func (s *search) solveExactly(lower, upper exact.Vector) (relax.Answer, error) {
	if s.exact == nil {
		if err := s.hold(lp.SparseBytes * s.model.Size()); err != nil {
			return relax.Answer{}, err
		}
		s.exact = relax.NewExact(s.budget, s.model)
	}
	if s.lp != nil && len(s.lp.BindingCuts()) == 0 {
		s.exact.StartFrom(s.lp)
	}
	return s.exact.Solve(s.budget, lower, upper)
}

// decideExactly is decide where floating point has proved too little.
func (s *search) decideExactly(n *node) (empty *proof.Node, err error) {
	answer, err := s.solveExactly(s.domain.Lower, s.domain.Upper)
	if err != nil {
		return nil, err
	}
	if answer.Status == lp.Unbounded {
		s.goal.best.ray, s.tree.stuck = s.goal.point(answer.Ray), true
		return nil, nil
	}
	claim := &proof.Node{}
	if s.log != nil {
		claim = s.log.Leaf(s.exact.Claim(answer))
	}
	if s.cutoff.Closes(answer.Value) || answer.Status == lp.Infeasible {
		return claim, nil
	}
	if bound := model.Down(answer.Value); bound > n.bound {
		n.bound, n.estimate, n.record.Claim = bound, max(bound, n.estimate), claim.Claim
	}
	if s.splitExactly(n, answer) {
		return nil, nil
	}
	if s.goal.complete == nil {
		s.offer(answer.X)
	} else if err := s.goal.complete(answer.X); err != nil {
		return nil, err
	}
	if s.readCutoff(); s.cutoff.Closes(answer.Value) {
		return claim, nil
	}
	s.tree.stuck = true // only with a lattice basis that was chosen before there was any point
	return nil, nil
}

// splitExactly splits on a variable that is fractional in an exact solution, if there is one.
func (s *search) splitExactly(n *node, answer relax.Answer) bool {
	if value := answer.Value.Float64(); s.lp == nil && n.origin.Value != 0 {
		s.history.Record(n.origin, !n.branch.Upper, value-n.parent.estimate)
	}
	var candidates []branching.Candidate
	for _, j := range s.model.Splittable {
		if x := answer.X[j]; !x.IsInt() {
			// Only the fraction matters to the choice, and a float64 must not take it for an integer.
			candidates = append(candidates, branching.Candidate{Variable: j, Value: min(max(x.Frac().Float64(), 1e-6), 1-1e-6)})
		}
	}
	if len(candidates) == 0 {
		return false
	}
	c := candidates[0]
	if s.goal.complete == nil { // a lattice lists its thinnest direction first
		c, _, _ = s.history.Choose(candidates, nil)
	}
	s.split(n, model.Bound{Item: c.Variable, Upper: true, Value: answer.X[c.Variable].Floor()}, c, c.Value > 0.5)
	return true
}

func (s *search) offer(x exact.Vector) {
	s.budget.Charge(40 * int(s.model.Size()))
	s.goal.best.offer(s.goal.point(x))
	s.readCutoff()
}
