package branch

import (
	"context"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/verify"
	"example.com/burdetjohnson/internal/engine/lattice"
	"example.com/burdetjohnson/internal/engine/lp"
)

// rationalSearch is branch and bound with the exact simplex at every node.
type rationalSearch struct {
	*shared
	model   *model
	rewrite *reformulation // what the model came from, or nil
	lp      *relaxation

	root  *rationalNode
	next  *rationalNode // a child of the last node, to be searched before the queue
	open  queue[*rationalNode]
	usage usage
}

type rationalNode struct {
	parent       *rationalNode
	depth        int
	bound        exact.Rat
	proof        *verify.Multipliers
	variable     int // split at the value at
	at           exact.Rat
	below, above *rationalNode
}

// Before prefers the lower bound, and then the deeper node.
func (a *rationalNode) Before(b *rationalNode) bool {
	order := a.bound.Cmp(b.bound)
	return order < 0 || order == 0 && a.depth > b.depth
}

func newRationalSearch(sh *shared, m *model, rewrite *reformulation) *rationalSearch {
	root := &rationalNode{bound: exact.Inf(-1)}
	return &rationalSearch{
		shared: sh, model: m, rewrite: rewrite, root: root, next: root,
		usage: usage{bytes: bytesPerCell * m.cells()},
	}
}

func (s *rationalSearch) used() usage { return s.usage }

func (s *rationalSearch) advance(ctx context.Context) outcome {
	if s.lp == nil {
		if s.lp = newRelaxation(ctx, s.model); s.lp == nil {
			return running
		}
	}
	for s.next == nil || !s.next.bound.Less(s.value) {
		if len(s.open) == 0 {
			s.next = nil
			return finished
		}
		s.next = s.open.pop()
	}
	node := s.next
	s.moveTo(node)
	status, err := s.lp.Solve(ctx)
	if err != nil {
		return running
	}
	s.nodes++
	s.usage.work += relaxationWork(s.model)
	if status == lp.Unbounded {
		s.offerRay(s.lp.Ray())
		return stuck
	}
	proof, bound := s.lp.proof(status)
	node.proof, node.bound = &proof, bound
	s.usage.bytes += 400 + bytesOf(proof)
	if !bound.Less(s.value) {
		return running
	}
	return s.branch(node, s.lp.Point())
}

func (s *rationalSearch) moveTo(node *rationalNode) {
	lower, upper := slices.Clone(s.model.lower), slices.Clone(s.model.upper)
	for ; node.parent != nil; node = node.parent {
		if j, at := node.parent.variable, node.parent.at; node == node.parent.below {
			upper[j] = exact.Min(upper[j], at)
		} else {
			lower[j] = exact.Max(lower[j], at.Add(exact.Int(1)))
		}
	}
	for j := range lower {
		s.lp.SetBounds(j, lower[j], upper[j])
	}
}

func (s *rationalSearch) branch(node *rationalNode, x exact.Vector) outcome {
	j := s.choose(x)
	if j < 0 {
		if s.rewrite != nil {
			x = s.rewrite.complete(x)
		}
		// Only a basis chosen before there was any point can leave the node open.
		if s.offer(x); node.bound.Less(s.value) {
			return stuck
		}
		return running
	}
	child := rationalNode{parent: node, depth: node.depth + 1, bound: node.bound}
	node.variable, node.at, node.below, node.above = j, x[j].Floor(), new(child), new(child)
	near, far := node.below, node.above
	if node.at.Less(lattice.Nearest(x[j])) {
		near, far = far, near
	}
	s.open.push(far)
	// A dive that is this deep may be following a long thin region.
	if s.next = near; near.depth%(2*len(x)+8) == 0 {
		s.open.push(near)
		s.next = nil
	}
	return running
}

// choose returns the thinnest bounded coordinate that is fractional, or in a
// model with no coordinates the most fractional variable; -1 if there is none.
func (s *rationalSearch) choose(x exact.Vector) int {
	if s.rewrite != nil {
		for j := len(x) - 1; j >= len(x)-s.model.coordinates+s.rewrite.unbounded; j-- {
			if !x[j].IsInt() {
				return j
			}
		}
		return -1
	}
	best, furthest := -1, exact.Rat{}
	for j, value := range x {
		if distance := value.Sub(lattice.Nearest(value)).Abs(); furthest.Less(distance) {
			best, furthest = j, distance
		}
	}
	return best
}

func (s *rationalSearch) bound() exact.Rat {
	bound := s.value
	if s.next != nil {
		bound = exact.Min(bound, s.next.bound)
	}
	if len(s.open) > 0 {
		bound = exact.Min(bound, s.open[0].bound)
	}
	return bound
}

func (s *rationalSearch) tree() *verify.Tree {
	t := &verify.Tree{}
	for stack := []*rationalNode{s.root}; len(stack) > 0; {
		node := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		var entry verify.Node
		if node.proof != nil {
			t.Multipliers = append(t.Multipliers, *node.proof)
			attach(t, &entry, len(t.Multipliers))
		}
		if node.below != nil {
			entry.Split, entry.At = node.variable+1, node.at
			stack = append(stack, node.above, node.below)
		}
		t.Nodes = append(t.Nodes, entry)
	}
	return t
}
