// Package listing lists the plans of a mixed-integer program, best first, in one
// search. Plans differ in their integer variables, and each has the best values of the others.
//
// It is branch and bound with nothing to beat. A node whose relaxation has an
// integer solution is split like any other, until its box holds one plan. A node is
// dropped only if it is proved empty or, when only optima are wanted, proved to
// cost more than the optimum. Nodes wait in order of their proved bounds, so a
// plan is next once no waiting node could hold a better one.
//
// It adds no cuts, so it suits problems with many plans that are easy to find.
// On a hard one the caller rations its work, and turns to the solver.
package listing

import (
	"math"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/engine/queue"
	"example.com/burdetjohnson/internal/engine/tree/domain"
	"example.com/burdetjohnson/internal/engine/tree/model"
	"example.com/burdetjohnson/internal/engine/tree/proof"
	"example.com/burdetjohnson/internal/engine/work"
)

// A Search yields plans one at a time. Its costs are those of its model.
type Search struct {
	budget  *work.Budget
	model   *model.Model
	domain  *domain.Domain
	relaxed *relaxation
	known   exact.Vector
	optimum exact.Rat
	cutoff  domain.Cutoff // plans that cost more are not wanted

	open  *queue.Queue[*node]
	found *queue.Queue[plan]
	path  []*node // whose steps the domain holds, from the root down
	made  int     // nodes and plans, for their order
}

type node struct {
	parent *node
	branch model.Bound
	steps  []proof.Step // the branch and what follows from it, once the node has been visited
	depth  int
	mark   int // the domain's, before the steps
	order  int
	bound  float64 // proved
}

type plan struct {
	x     exact.Vector
	cost  exact.Rat
	order int
}

// About what a node, one of its steps and one value of a plan take.
const nodeBytes, stepBytes, valueBytes = 160, 48, 24

// New returns a search for the plans other than an optimal one that is known. Its only error is the budget's.
func New(budget *work.Budget, p *ip.Problem, known exact.Vector, onlyOptima bool) (*Search, error) {
	m, _, err := model.Of(budget, p)
	if err != nil {
		return nil, err
	}
	s := &Search{budget: budget, model: m, domain: domain.New(budget, m, nil), known: known, optimum: m.Cost.Activity(known)}
	s.cutoff = domain.NewCutoff(m, exact.Inf(1))
	if onlyOptima {
		s.cutoff.Limit, s.cutoff.High = s.optimum, model.Up(s.optimum)
	}
	// Among equal bounds the newest node comes first, so the search dives.
	s.open = queue.New(func(a, b *node) bool { return a.bound < b.bound || a.bound == b.bound && a.order > b.order })
	s.found = queue.New(func(a, b plan) bool { return a.cost.Less(b.cost) || a.cost.Equal(b.cost) && a.order < b.order })
	if _, err := s.domain.PropagateAll(s.cutoff); err != nil {
		return nil, err
	}
	s.open.Push(&node{bound: model.Down(s.optimum)})
	s.relaxed, err = newRelaxation(budget, m, &s.domain.Box)
	return s, err
}

// Next returns the best plan that it has not yet returned, or nil if there is none.
// Its only error is the budget's, after which it must not be called again.
func (s *Search) Next() (exact.Vector, error) {
	for s.open.Len() > 0 && !s.hasNext() {
		n := s.open.Pop()
		s.moveTo(n)
		if err := s.visit(n); err != nil {
			return nil, err
		}
	}
	if s.found.Len() == 0 {
		return nil, nil
	}
	s.budget.Release(valueBytes * int64(len(s.model.Lower)))
	return s.found.Pop().x, nil
}

// hasNext reports whether a plan is found that no open node can beat.
func (s *Search) hasNext() bool {
	return s.found.Len() > 0 && !exact.Max(s.optimum, model.Exactly(s.open.Peek().bound)).Less(s.found.Peek().cost)
}

// moveTo gives the domain the steps of the node's ancestors, and its branch.
func (s *Search) moveTo(n *node) {
	var down []*node
	shared := n.parent
	for ; shared != nil && (shared.depth >= len(s.path) || s.path[shared.depth] != shared); shared = shared.parent {
		down = append(down, shared)
	}
	if kept := n.depth - len(down); kept < len(s.path) {
		s.domain.Undo(s.path[kept].mark)
		s.path = s.path[:kept]
	}
	for _, above := range slices.Backward(down) {
		above.mark, s.path = s.domain.Mark(), append(s.path, above)
		for _, step := range above.steps {
			s.domain.Replay(step)
		}
	}
	n.mark, s.path = s.domain.Mark(), append(s.path, n)
	if n.parent != nil {
		s.domain.Assume(n.branch)
	}
}

// visit drops the current node, takes its one plan, or splits it.
func (s *Search) visit(n *node) error {
	if err := s.budget.Spend(len(s.model.Lower)); err != nil || s.domain.Propagate() != nil {
		return err
	}
	if s.isOnePlan() {
		return s.takePlan()
	}
	bound, err := s.relaxed.solve()
	if err != nil || math.IsInf(bound, 1) || bound > s.cutoff.High {
		return err
	}
	if !s.relaxed.isExact() && !s.cutoff.Limit.IsInf() {
		s.domain.FixByCost(s.relaxed.bounder, bound, s.cutoff, &proof.Node{})
		if s.domain.Propagate() != nil {
			return nil
		}
		if s.isOnePlan() {
			return s.takePlan()
		}
	}
	if s.model.Cost.Integral {
		bound = math.Ceil(bound)
	}
	n.steps = slices.Clone(s.domain.Steps(n.mark))
	near := s.choose()
	// Plans tend to lie close together, so the known one is the best guide.
	if known := s.known[near.Item]; near.Upper && near.Value.Less(known) || !near.Upper && known.Less(near.Value) {
		near = near.Opposite()
	}
	for _, branch := range []model.Bound{near.Opposite(), near} {
		s.made++
		s.open.Push(&node{parent: n, branch: branch, depth: n.depth + 1, order: s.made, bound: max(n.bound, bound)})
	}
	return s.budget.Hold(2*nodeBytes + stepBytes*int64(len(n.steps)))
}

func (s *Search) isOnePlan() bool {
	return !slices.ContainsFunc(s.model.Splittable, func(j int32) bool { return !s.domain.IsFixed(j) })
}

// takePlan keeps the plan that the domain fixes, if it is new, feasible and wanted.
func (s *Search) takePlan() error {
	x := slices.Clone(s.domain.Lower)
	if !slices.ContainsFunc(s.model.Splittable, func(j int32) bool { return !x[j].Equal(s.known[j]) }) {
		return nil
	}
	if s.model.IsMixed() {
		answer, err := s.relaxed.solveExactly()
		if x = answer.X; err != nil || x == nil {
			return err
		}
	}
	s.budget.Charge(40 * int(s.model.Size()))
	cost := s.model.Cost.Activity(x)
	if s.cutoff.Limit.Less(cost) || !s.model.Contains(x) {
		return nil
	}
	s.made++
	s.found.Push(plan{x, cost, s.made})
	return s.budget.Hold(valueBytes * int64(len(x)))
}

// choose returns one side of a split. Both sides hold some of the box.
// It takes the most fractional variable, or failing that one that is off its lower
// bound, since to fix that settles the most. Only the speed rests on the choice.
func (s *Search) choose() model.Bound {
	const offLower, integral = 1e-7, 1e-6
	chosen, best := int32(-1), -1.0
	for _, j := range s.model.Splittable {
		if s.domain.IsFixed(j) {
			continue
		}
		value, fraction := s.relaxed.value(j)
		score := min(fraction, 1-fraction)
		if score < integral || value < s.domain.Low[j] || value > s.domain.High[j] {
			if score = 0; value > s.domain.Low[j]+0.5 {
				score = offLower
			}
		}
		if score > best {
			chosen, best = j, score
		}
	}
	lower, upper := s.domain.Lower[chosen], s.domain.Upper[chosen]
	nearest := exact.Min(s.relaxed.roundedUp(chosen), upper)
	if lower.Less(nearest) {
		return model.Bound{Item: chosen, Value: nearest}
	}
	return model.Bound{Item: chosen, Upper: true, Value: lower}
}
