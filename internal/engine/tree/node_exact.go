package tree

import (
	"example.com/burdetjohnson/internal/engine/lp"
	"example.com/burdetjohnson/internal/engine/tree/branching"
	"example.com/burdetjohnson/internal/engine/tree/model"
	"example.com/burdetjohnson/internal/engine/tree/proof"
	"example.com/burdetjohnson/internal/engine/tree/relax"
)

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
	s.readCutoff()
	if s.cutoff.Closes(answer.Value) {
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
			candidates = append(candidates, branching.Candidate{Variable: j, Value: min(max(x.Frac().Float64(), integerTolerance), 1-integerTolerance)})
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
