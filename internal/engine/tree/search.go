package tree

import (
	"math"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/engine/lp/floatlp"
	"example.com/burdetjohnson/internal/engine/queue"
	"example.com/burdetjohnson/internal/engine/tree/branching"
	"example.com/burdetjohnson/internal/engine/tree/model"
	"example.com/burdetjohnson/internal/engine/tree/proof"
	"example.com/burdetjohnson/internal/engine/tuning"
	"example.com/burdetjohnson/internal/engine/work"
)

// search is one branch and bound. It walks the tree, and calls on its parts as the schedule allows.
type search struct {
	*workspace

	tree       frontier
	schedule   schedule
	cuts       *cutLoop // nil if the plan has none
	heuristics heuristics
}

// frontier is the tree so far.
type frontier struct {
	root *node
	next *node // a child of the last node, to be searched before the queue
	open *queue.Queue[*node]
	path []*node // whose steps the domain holds, from the root down

	first       *proof.Multipliers // the first claim made of the root
	nodes       int
	rootInDoubt bool // the exact relaxation has no optimum, whatever floating point says
	stuck       bool // a node can be neither closed nor split
}

// node is a part of the region, in the course of the search. The proof has its own record of it.
type node struct {
	parent *node
	record *proof.Node
	branch model.Bound // what sets it apart from its parent
	depth  int
	mark   int // the domain's, before the branch

	bound    float64 // proved
	estimate float64 // of the relaxation's cost
	basis    []floatlp.Place
	origin   branching.Candidate // the split that made it
}

// before prefers the lower bound, and then the deeper node.
func (a *node) before(b *node) bool {
	return a.estimate < b.estimate || a.estimate == b.estimate && a.depth > b.depth
}

// newSearch returns a search that has yet to visit its root. The caller releases it.
func newSearch(budget *work.Budget, source *model.Model, g goal, log *proof.Log, plan plan) (*search, error) {
	w, err := newWorkspace(budget, source, g, log)
	if err != nil {
		return nil, err
	}
	s := &search{workspace: w, schedule: schedule{plan: plan, began: budget.Spent()}}
	root := &node{record: &proof.Node{}, bound: math.Inf(-1), estimate: math.Inf(-1)}
	s.tree = frontier{root: root, next: root, open: queue.New((*node).before), path: []*node{root}}
	s.heuristics = heuristics{workspace: w, schedule: &s.schedule, rootSteps: s.rootSteps}
	if plan.cuts {
		s.cuts = newCutLoop(w)
	}
	return s, nil
}

// advance picks the next node, and reports whether any is left that could hold a better point.
// Those that it passes over need no more proof: an ancestor's claim bounds them.
func (s *search) advance() bool {
	s.readCutoff()
	t := &s.tree
	for t.next == nil || t.next.bound > s.cutoff.High {
		t.next = nil
		if t.open.Len() == 0 {
			return false
		}
		t.next = t.open.Pop()
	}
	return true
}

// step visits the node that advance has picked. After an error that node is still to be visited.
func (s *search) step() error {
	start := s.budget.Spent()
	defer func() { s.schedule.spent += s.budget.Spent() - start }()
	s.considerRestart()
	t, n := &s.tree, s.tree.next
	s.moveTo(n)
	if err := s.visit(n); err != nil {
		return err
	}
	t.nodes++
	if t.nodes == 1 {
		s.schedule.firstNode = s.budget.Spent() - start
	}
	if s.log != nil {
		s.taken, s.log.Bytes = s.taken+s.log.Bytes, 0
	}
	bytes := s.taken
	s.taken = 0
	return s.hold(bytes)
}

// moveTo gives the domain the steps of the node's ancestors, and its branch.
func (s *search) moveTo(n *node) {
	t := &s.tree
	if n == t.root {
		return
	}
	var down []*node
	shared := n.parent
	for ; shared.depth >= len(t.path) || t.path[shared.depth] != shared; shared = shared.parent {
		down = append(down, shared)
	}
	if len(t.path) > n.depth || len(down) > 0 {
		if s.lp != nil && n.basis != nil {
			s.lp.SetBasis(n.basis)
		}
		s.leave(shared.depth + 1)
	}
	for _, above := range slices.Backward(down) {
		s.enter(above)
		s.domain.Replay(proof.Step{Bound: above.branch})
		for _, step := range above.record.Steps {
			s.domain.Replay(step)
		}
	}
	s.enter(n)
	s.domain.Assume(n.branch)
}

func (s *search) enter(n *node) { n.mark, s.tree.path = s.domain.Mark(), append(s.tree.path, n) }

// leave takes back the nodes of the path from a depth on.
func (s *search) leave(depth int) {
	if t := &s.tree; depth < len(t.path) {
		s.domain.Undo(t.path[depth].mark)
		t.path = t.path[:depth]
	}
}

// nodeBytes is about what a node takes with its record, apart from its steps and basis.
const nodeBytes = 240

// split gives the node two children, and dives into one unless it has fallen far behind the best open node.
func (s *search) split(n *node, at model.Bound, c branching.Candidate, up bool) {
	t := &s.tree
	child := node{parent: n, depth: n.depth + 1, bound: n.bound, estimate: n.estimate, origin: c}
	if s.lp != nil {
		child.basis = s.lp.Basis()
	}
	near, far := new(child), new(child)
	near.branch, near.record, far.branch, far.record = at, &proof.Node{}, at.Opposite(), &proof.Node{}
	if s.log != nil {
		n.record.Split, n.record.Below, n.record.Above = at, near.record, far.record
	}
	if up {
		near, far = far, near
	}
	t.open.Push(far)
	s.taken += 2*nodeBytes + int64(len(child.basis))
	lowest := t.open.Peek().estimate
	behind := n.estimate-lowest > tuning.DiveShare*(s.cutoff.High-lowest)
	// A dive that is this deep may be following a long thin region.
	t.next = near
	if behind || near.depth%(2*len(s.model.Splittable)+8) == 0 {
		t.open.Push(near)
		t.next = nil
	}
}

// bound returns the proved bound on the problem's cost, which is at most the best point's.
func (s *search) bound() exact.Rat {
	least := math.Inf(1)
	if t := &s.tree; t.next != nil {
		least = t.next.bound
	}
	for n := range s.tree.open.All() {
		least = min(least, n.bound)
	}
	bound := model.Shorten(model.Exactly(least), false)
	if s.model.Cost.Integral {
		bound = model.Exactly(least).Ceil()
	}
	return exact.Min(bound.Add(s.goal.offset), s.goal.best.cost)
}

// rootSteps returns what is known at the root.
func (s *search) rootSteps() []proof.Step {
	steps := s.domain.Steps(0)
	if t := &s.tree; len(t.path) > 1 {
		return steps[:t.path[1].mark]
	}
	return steps
}
