package branch

import (
	"cmp"
	"context"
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

type usage struct {
	work, bytes int64
	closed      float64 // a guess at the share of the tree that is done, or 0 for no guess
}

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
	rewriteFrom exact.Rat      // the shared value when it was made
	rewriteAt   int64          // the work after which another may be made; 0 until worked out
	parityAt    int64          // the same, for solving the equalities alone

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
		if !r.finished && !r.outOfMemory && ctx.Err() == nil {
			report()
			r.recruit(ctx)
		}
	}
}

func (r *race) start() {
	r.entrants, r.rational, r.rewrite, r.rewriteAt = nil, false, nil, 0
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

// evict makes room by dropping the largest search, if another is at least as far on.
func (r *race) evict() bool {
	largest := slices.MaxFunc(r.entrants, func(a, b *entrant) int { return cmp.Compare(a.used().bytes, b.used().bytes) })
	bound := largest.bound()
	if !slices.ContainsFunc(r.entrants, func(e *entrant) bool { return e != largest && !e.stuck && !e.bound().Less(bound) }) {
		return false
	}
	largest.stuck = true
	r.entrants = slices.DeleteFunc(r.entrants, func(e *entrant) bool { return e == largest })
	return true
}

func (r *race) turn(ctx context.Context, e *entrant) {
	handicap := e.handicap * r.penalty(e)
	start, length := e.used().work, min(shortestTurn+r.work/16, longestTurn)/handicap
	for state := running; state == running && !e.stuck && !r.outOfMemory && ctx.Err() == nil && e.used().work-start < length; {
		switch state = e.advance(ctx); state {
		case finished:
			r.finished, r.winner = true, e
		case stuck:
			e.stuck = true
		case running:
			r.outOfMemory = !r.hasRoom(0) && !r.evict()
		}
	}
	spent := e.used().work - start
	r.work, e.clock = r.work+spent, e.clock+spent*handicap
}

// penalty slows a search that is unlikely to win: a rational one while a fast
// one runs on the same model, and a fast one that lags far behind another.
func (r *race) penalty(e *entrant) int64 {
	_, isRational := e.search.(*rationalSearch)
	mine := e.used()
	for _, other := range r.entrants {
		switch theirs := other.used(); {
		case other == e || other.stuck:
		case isRational && other.rewrite == e.rewrite:
			return 16
		case !isRational && theirs.closed*float64(mine.work) > 8*mine.closed*float64(theirs.work):
			return 4
		}
	}
	return 1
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
	for _, root := range r.rootMultipliers(e, t.Nodes[0].Bound > 0) {
		t.Multipliers = append(t.Multipliers, root)
		attach(t, &t.Nodes[0], len(t.Multipliers))
	}
	return t
}

// rootMultipliers returns exact ones if they are known or cheap. It goes to
// more trouble for a tree that has no rounded ones.
func (r *race) rootMultipliers(e *entrant, rounded bool) []verify.Multipliers {
	switch cells := r.source.cells(); {
	case r.ray != nil:
	case e != nil && e.rewrite != nil && e.rewrite.duals != nil:
		return []verify.Multipliers{*e.rewrite.duals}
	case cells <= 500 || !rounded && r.finished && cells <= 20000:
		return rootMultipliers(r.source)
	}
	return nil
}
