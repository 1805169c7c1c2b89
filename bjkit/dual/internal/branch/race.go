package branch

import (
	"context"
	"errors"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/verify"
)

// search is one branch and bound, of a model or of its reformulation.
type search interface {
	advance(ctx context.Context) outcome // by about one node
	used() usage
	bound() exact.Rat // at most the shared value
	tree() *verify.Tree
}

type outcome int

const (
	running outcome = iota
	finished
	stuck // the search can do no more; its bound stands
)

type usage struct{ work, bytes int64 }

// shared is what the searches know in common.
type shared struct {
	original    *model
	point       exact.Vector // the best so far
	value       exact.Rat    // its cost, or +∞
	ray         exact.Vector // along which the relaxation's cost falls for ever
	nodes       int
	memoryLimit int64
}

// offer keeps the point if it is feasible and the best so far. It ignores coordinates.
func (s *shared) offer(x exact.Vector) {
	x = x[:len(s.original.cost)]
	if value := s.original.cost.Dot(x); value.Less(s.value) && s.original.contains(x) {
		s.point, s.value = append(exact.Vector{}, x...), value
	}
}

// offerRay keeps the integer direction if it improves for ever. It ignores coordinates.
func (s *shared) offerRay(ray exact.Vector) {
	if ray = ray[:len(s.original.cost)]; s.original.improvesAlong(ray) {
		s.ray = ray.Scale(exact.Int(1).Div(ray.GCD()))
	}
}

// entrant is a search in the race. Its work counts handicap times over.
type entrant struct {
	search
	rewrite  *reformulation // or nil
	handicap int64
	clock    int64
	stuck    bool
}

// race runs searches in turn until one finishes.
type race struct {
	shared
	source   *model // original, before an unbounded relaxation set its costs to 0
	entrants []*entrant
	winner   *entrant
	work     int64

	rational    bool           // the original has had a rational search
	rewrite     *reformulation // the latest
	rewriteAt   int64          // the work after which another may be made
	rewriteFrom exact.Rat      // the shared value when the latest was made

	finished, outOfMemory bool
}

const (
	shortestTurn = 1 << 15
	longestTurn  = 1 << 26
	bytesPerTerm = 128 // of a model, in all its forms
)

func newRace(m *model, memoryLimit int64) *race {
	return &race{shared: shared{original: m, value: exact.Inf(1), memoryLimit: memoryLimit}, source: m}
}

func (r *race) run(ctx context.Context, report func()) {
	if r.finished = r.source.crossed(); r.finished {
		return
	}
	r.start()
	for !r.finished && !r.outOfMemory && ctx.Err() == nil {
		if e := r.whoseTurn(); e != nil {
			r.turn(ctx, e)
		}
		if r.ray != nil {
			r.seekAnyPoint()
		}
		if !r.finished && !r.outOfMemory {
			report()
			r.recruit(ctx)
		}
	}
}

func (r *race) start() {
	r.entrants, r.rational, r.rewrite, r.rewriteAt = nil, false, nil, r.work+reformulationWork(r.original)
	if r.outOfMemory = !r.hasRoom(bytesPerTerm * r.original.size()); r.outOfMemory {
		return
	}
	if s := newFastSearch(&r.shared, r.original); s != nil {
		r.enter(s, nil, 1)
	}
}

// seekAnyPoint drops the costs once there is a ray: any point then proves the
// problem unbounded, and if there is none the costs do not matter.
func (r *race) seekAnyPoint() {
	if r.point != nil {
		r.finished = true
	} else if r.original == r.source {
		costless := *r.source
		costless.cost = make(exact.Vector, len(costless.cost))
		r.original = &costless
		r.start()
	}
}

func (r *race) enter(s search, rewrite *reformulation, handicap int64) {
	e := &entrant{search: s, rewrite: rewrite, handicap: handicap}
	if next := r.whoseTurn(); next != nil {
		e.clock = next.clock
	}
	r.entrants = append(r.entrants, e)
}

func (r *race) whoseTurn() (next *entrant) {
	for _, e := range r.entrants {
		if !e.stuck && (next == nil || e.clock <= next.clock) {
			next = e
		}
	}
	return next
}

func (r *race) hasRoom(bytes int64) bool {
	for _, e := range r.entrants {
		bytes += e.used().bytes
	}
	return bytes <= r.memoryLimit
}

func (r *race) turn(ctx context.Context, e *entrant) {
	start, length := e.used().work, min(shortestTurn+r.work/16, longestTurn)/e.handicap
	for state := running; state == running && !r.outOfMemory && ctx.Err() == nil && e.used().work-start < length; {
		switch state = e.advance(ctx); state {
		case finished:
			r.finished, r.winner = true, e
		case stuck:
			e.stuck = true
		case running:
			r.outOfMemory = !r.hasRoom(0)
		}
	}
	spent := e.used().work - start
	r.work, e.clock = r.work+spent, e.clock+spent*e.handicap
}

// recruit adds searches when those in the race are stuck, or have had long enough.
func (r *race) recruit(ctx context.Context) {
	if r.work >= r.rewriteAt && r.wantsRewrite() {
		r.enterRewrite(ctx)
	}
	if !r.finished && r.whoseTurn() == nil {
		r.enterRational()
		r.outOfMemory = r.whoseTurn() == nil
	}
}

func (r *race) enterRational() {
	if !r.rational && r.hasRoom(bytesPerCell*r.original.cells()) {
		r.rational = true
		r.enter(newRationalSearch(&r.shared, r.original, nil), nil, 1)
	}
}

// wantsRewrite reports whether there is no reformulation, or the region that
// can hold a better point has shrunk much since the latest.
func (r *race) wantsRewrite() bool {
	switch {
	case r.rewrite == nil:
		return true
	case r.value.Equal(r.rewriteFrom):
		return false
	case r.rewriteFrom.IsInf():
		return true
	}
	floor := r.rewrite.floor
	return r.value.Sub(floor).Mul(exact.Int(2)).Less(r.rewriteFrom.Sub(floor))
}

func (r *race) enterRewrite(ctx context.Context) {
	r.rewriteAt = r.work + max(r.work/2, reformulationWork(r.original))
	n, m := int64(len(r.original.cost)), int64(len(r.original.rows))
	if !r.hasRoom(bytesPerCell * 4 * (n + 1) * (2*n + m + 1)) {
		return
	}
	rewrite, err := reformulate(ctx, r.original, r.value)
	if errors.Is(err, errNoOptimum) {
		r.enterRational() // whose first node will say why
	}
	if err != nil {
		return
	}
	r.rewrite, r.rewriteFrom = rewrite, r.value
	if !rewrite.solvable() {
		r.finished, r.winner = true, &entrant{rewrite: rewrite}
		return
	}
	r.entrants = slices.DeleteFunc(r.entrants, func(e *entrant) bool { return e.rewrite != nil })
	handicap := latticeHandicap(r.original)
	if s := newFastSearch(&r.shared, rewrite.model); s != nil {
		r.enter(s, rewrite, handicap)
		handicap *= 8
	}
	r.enter(newRationalSearch(&r.shared, rewrite.model, rewrite), rewrite, handicap)
}

// incumbent returns the best point's true cost, or +∞.
func (r *race) incumbent() exact.Rat {
	if r.point == nil {
		return exact.Inf(1)
	}
	return r.source.cost.Dot(r.point)
}

// leader returns the best proved bound, and the search that proves it, if any does.
func (r *race) leader() (leader *entrant, bound exact.Rat) {
	bound = exact.Inf(-1)
	switch {
	case r.ray != nil && (r.point != nil || !r.finished):
		return nil, bound
	case r.finished:
		return r.winner, r.value
	}
	for _, e := range r.entrants {
		if b := e.bound(); bound.Less(b) {
			leader, bound = e, b
		}
	}
	return leader, bound
}

// proof returns the entrant's tree for the source. Its root has the
// relaxation's multipliers, which keep the bound finite at other right-hand sides.
func (r *race) proof(e *entrant) *verify.Tree {
	t := singleLeaf()
	if e != nil && e.search != nil {
		t = e.tree()
	}
	if e != nil && e.rewrite != nil {
		t = e.rewrite.lift(t)
	}
	if root, ok := r.rootMultipliers(e, t.Nodes[0].Bound > 0); ok {
		t.Multipliers = append(t.Multipliers, root)
		t.Nodes[0].Bound = len(t.Multipliers)
	}
	return t
}

// rootMultipliers returns exact ones if they are known or cheap. It goes to
// more trouble for a tree that has no rounded ones.
func (r *race) rootMultipliers(e *entrant, rounded bool) (verify.Multipliers, bool) {
	switch cells := r.source.cells(); {
	case r.ray != nil:
	case e != nil && e.rewrite != nil:
		return e.rewrite.duals, true
	case cells <= 500 || !rounded && r.finished && cells <= 20000:
		return rootMultipliers(r.source)
	}
	return verify.Multipliers{}, false
}

// reformulationWork is how much search must fail before a reformulation is
// worth its cost. It is a float so that it cannot overflow.
func reformulationWork(m *model) int64 {
	n, rows := float64(len(m.cost)), float64(len(m.rows))
	work := float64(latticeHandicap(m)) * (1e5 + 100*n*n*n + 100*n*rows*(n+rows))
	return int64(min(work, 1e18))
}

// latticeHandicap is large for a model that a reduced basis seldom helps: one
// with neither wide variables nor an equality with large coefficients.
func latticeHandicap(m *model) int64 {
	small := exact.Int(8)
	for _, r := range m.rows {
		narrow := r.upper.Sub(r.lower).Less(small)
		for _, term := range r.terms {
			j := term.Variable
			width := m.upper[j].Sub(m.lower[j])
			if width.IsInf() || (narrow || small.Less(width)) && small.Less(term.Coefficient.Abs()) {
				return 1
			}
		}
	}
	return 16
}
