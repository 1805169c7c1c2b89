package branch

import (
	"cmp"
	"context"
	"math"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/engine/lp/floatlp"
)

// frontier holds the open nodes. The search dives until a node closes, and then
// takes the one with the lowest estimate.
type frontier struct {
	next   *openNode
	open   queue[*openNode]
	nodes  int
	closed float64 // the share of the tree that is done, if each branch halves it
}

type openNode struct {
	step     int32
	depth    int32 // in branches
	bound    int64
	estimate float64 // the parent's
	distance float64 // from the parent's solution, or 0 if not known
	basis    []floatlp.Place
}

const openNodeBytes = 160

// Before prefers the lower estimate, and then the newer node.
func (a *openNode) Before(b *openNode) bool {
	if math.Abs(a.estimate-b.estimate) > 1e-6 {
		return a.estimate < b.estimate
	}
	return a.step > b.step
}

func byBound(a, b *openNode) int { return cmp.Compare(a.bound, b.bound) }

// split is a branching decision: variable ≤ at, or ≥ at+1.
type split struct {
	variable int32
	at       int64
	fraction float64 // the solution's distance above at, or 0 if it is not between
	upFirst  bool
}

// pick makes next an open node that may hold a better point, if one is left.
func (s *fastSearch) pick(f *frontier) bool {
	for f.next == nil || f.next.bound > s.cutoff() {
		if f.next != nil {
			f.finish()
		}
		if len(f.open) == 0 {
			return false
		}
		f.next = f.open.pop()
	}
	return true
}

func (f *frontier) finish() {
	f.closed += math.Ldexp(1, -int(f.next.depth))
	f.next = nil
}

// visit closes the next node or branches on it, and reports false if it can do neither.
func (s *fastSearch) visit(ctx context.Context, f *frontier) bool {
	node := f.next
	f.nodes++
	s.work += 1000
	s.goTo(node.step)
	s.proved = node.bound
	if node.basis != nil {
		s.lp.SetBasis(node.basis)
	}
	if at := s.steps[node.step]; node.depth > 0 {
		s.wake(at.item, at.isUpper)
	}
	s.enqueue(s.objective, true)
	choice, state := s.settle(ctx, node)
	s.forgetPending()
	switch state {
	case closed:
		f.finish()
	case solved:
		s.branch(f, choice)
	default:
		node.step, node.bound = s.current(), s.proved
		return false
	}
	return true
}

// settle tightens the current node until it closes or has a split.
func (s *fastSearch) settle(ctx context.Context, node *openNode) (split, verdict) {
	for round := 0; ; round++ {
		before := len(s.trail)
		state := s.relax(ctx, s.allPivots())
		if round == 0 && node.distance > 0 {
			s.learn(s.steps[node.step], node.distance, node.estimate, state, len(s.trail)-before)
		}
		switch {
		case state == closed:
			return split{}, closed
		case ctx.Err() != nil || s.ray != nil && s.form(s.objective).norm > 0:
			return split{}, failed
		case state != solved:
			return s.rescue(ctx)
		}
		if s.listFractional(); round == 0 || len(s.fractional) == 0 {
			s.improve(ctx)
		}
		if s.proveBound(len(s.fractional) == 0 || s.estimate > toFloat(s.cutoff())+1e-6) {
			return split{}, closed
		}
		if s.fixByReducedCost(); !s.propagate() {
			return split{}, closed
		}
		if len(s.fractional) == 0 {
			return s.rescue(ctx)
		}
		// On wide variables, tightening and solving again could go on for long.
		patient := round < 8+int(s.n)
		if patient && !s.holdsSolution() {
			continue
		}
		if choice, ok := s.choose(ctx, patient); ok {
			return choice, solved
		}
		if !patient {
			return s.rescue(ctx)
		}
	}
}

// holdsSolution reports whether the relaxation's solution is still within the bounds.
func (s *fastSearch) holdsSolution() bool {
	for _, j := range s.lpItems[:s.columns] {
		if s.x[j] < float64(s.lower[j])-integerTolerance || s.x[j] > float64(s.upper[j])+integerTolerance {
			return false
		}
	}
	return true
}

// smallModel is the number of cells up to which an exact solve costs less than blind branching.
const smallModel = 20000

// rescue deals with a node on which floating point has failed.
func (s *fastSearch) rescue(ctx context.Context) (split, verdict) {
	if s.trusting {
		return split{}, closed
	}
	if !s.propagateAll() {
		return split{}, closed
	}
	blind, ok := s.anySplit()
	if ok && s.model.cells() > smallModel {
		return blind, solved
	}
	x, isClosed := s.relaxExactly(ctx)
	if isClosed {
		return split{}, closed
	}
	for j, value := range slices.Backward(x) {
		if at := clamp(value.Floor(), maxVariable-1); !value.IsInt() && abs(at) != infinity {
			return split{variable: int32(j), at: at, upFirst: exact.Frac(1, 2).Less(value.Frac())}, solved
		}
	}
	return split{}, failed
}

func (s *fastSearch) propagateAll() bool {
	for item := s.n; item <= s.objective; item++ {
		s.enqueue(item, false)
		s.enqueue(item, true)
	}
	return s.propagate()
}

// anySplit halves the range of the variable that is furthest from an integer,
// if every variable has two bounds.
func (s *fastSearch) anySplit() (choice split, ok bool) {
	furthest := -1.0
	for j := range s.n {
		if s.lower[j] == -infinity || s.upper[j] == infinity {
			return split{}, false
		}
		if distance := math.Abs(s.x[j] - math.Round(s.x[j])); !s.fixed(j) && !(distance <= furthest) {
			choice, furthest, ok = split{variable: j, at: (s.lower[j] + s.upper[j]) >> 1}, distance, true
		}
	}
	return choice, ok
}

func (s *fastSearch) branch(f *frontier, choice split) {
	if f.next.depth == 0 && !s.trusting {
		s.noteRoot()
	}
	children := [2]openNode{}
	for side := range children {
		children[side] = openNode{
			step:  s.addStep(choice.variable, side == 0, choice.at+int64(side), 0),
			depth: f.next.depth + 1, bound: s.proved, estimate: s.estimate,
		}
	}
	near, far := &children[0], &children[1]
	if choice.fraction > 0 {
		near.distance, far.distance = choice.fraction, 1-choice.fraction
	}
	if choice.upFirst {
		near, far = far, near
	}
	far.basis = slices.Clone(s.lp.Basis())
	f.next = near
	f.open.push(far)
}
