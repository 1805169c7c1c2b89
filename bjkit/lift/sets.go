package lift

import (
	"context"
	"maps"
	"slices"
	"strings"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/gauge"
	"example.com/burdetjohnson/internal/engine/queue"
)

// A member is a point of E or C.
type member struct {
	point Point
	x     exact.Vector
	cost  exact.Rat
	ratio exact.Rat // c̄x / Δ(x), once rated
	left  bool      // it is no longer in C

	// beyond records that no point of the support lies above this generator,
	// which holds for every gauge and for every generator above it.
	beyond bool
}

func byCost(a, b *member) bool  { return precedes(a, b, a.cost.Cmp(b.cost)) }
func byRatio(a, b *member) bool { return precedes(a, b, a.ratio.Cmp(b.ratio)) }

func precedes(a, b *member, order int) bool {
	return order < 0 || order == 0 && comparePoints(a.point, b.point) < 0
}

// A change is what happened to C since the previous step.
type change struct {
	restart        bool // C was emptied first
	added, removed []Point
}

// sets holds E and C. A point that leaves C stays in the queues until it comes
// to the front, so no operation looks at the whole of either set.
type sets struct {
	*stage

	generators  []*member // in order of entry
	generatorAt map[string]*member
	candidates  map[string]*member
	change      change

	bestGenerator *member               // the cheapest feasible point of E, or nil
	all, feasible *queue.Queue[*member] // candidates, by cost
	idle          []*member             // candidates with Gx ≡ 0 and Hx ≤ 0

	ratedBy gauge.Gauge
	rated   *queue.Queue[*member] // candidates with Δ > 0, by ratio
	unrated []*member
}

// newSets returns E = {0} and its candidates.
func newSets(st *stage) *sets {
	s := &sets{
		stage: st, generatorAt: map[string]*member{}, candidates: map[string]*member{},
		all: queue.New(byCost), feasible: queue.New(byCost), change: change{restart: true},
	}
	s.enter(make(Point, len(st.limit)))
	return s
}

func (s *sets) newMember(p Point) *member {
	x := p.Vector()
	return &member{point: p, x: x, cost: s.form.Costs.Dot(x)}
}

// enter adds p to E, and to C each point above it that has all its lower neighbours in E.
func (s *sets) enter(p Point) {
	s.remove(p)
	m := s.newMember(p)
	s.generators, s.generatorAt[p.key()] = append(s.generators, m), m
	if s.form.IsFeasible(m.x) && (s.bestGenerator == nil || byCost(m, s.bestGenerator)) {
		s.bestGenerator = m
	}
	for j := range p {
		if above := p.moved(j, 1); s.isMinimal(above) {
			s.add(s.newMember(above))
		}
	}
}

func (s *sets) isMinimal(p Point) bool {
	for j, x := range p {
		if s.limit[j].Less(exact.Int(x)) || x > 0 && s.generatorAt[p.moved(j, -1).key()] == nil {
			return false
		}
	}
	return true
}

func (s *sets) add(m *member) {
	s.candidates[m.point.key()] = m
	s.change.added = append(s.change.added, m.point)
	s.unrated = append(s.unrated, m)
	s.all.Push(m)
	if s.form.IsFeasible(m.x) {
		s.feasible.Push(m)
	}
	if s.form.G.MulVec(m.x).IsInt() && s.form.H.MulVec(m.x).Map(exact.Rat.Neg).IsNonNegative() {
		s.idle = append(s.idle, m)
	}
}

func (s *sets) remove(p Point) {
	if m := s.candidates[p.key()]; m != nil {
		m.left = true
		delete(s.candidates, p.key())
		s.change.removed = append(s.change.removed, p)
	}
}

// dropIdle removes and returns the candidates with Gx ≡ 0 and Hx ≤ 0. Taking
// one off a feasible point above it leaves a feasible point that costs no more.
func (s *sets) dropIdle() []Point {
	var dropped []Point
	for _, m := range s.idle {
		if !m.left {
			s.remove(m.point)
			dropped = append(dropped, m.point)
		}
	}
	s.idle = nil
	return dropped
}

// leastRatio returns x*, or nil if no candidate has Δ > 0.
func (s *sets) leastRatio(ctx context.Context, g gauge.Gauge) (*member, error) {
	if g != s.ratedBy {
		s.ratedBy, s.rated, s.unrated = g, queue.New(byRatio), s.sortedCandidates()
	}
	for _, m := range s.unrated {
		value, err := g.Value(ctx, m.x)
		if err != nil {
			return nil, err
		}
		if value.Sign() > 0 {
			m.ratio = m.cost.Div(value)
			s.rated.Push(m)
		}
	}
	s.unrated = nil
	return first(s.rated), nil
}

// first returns the first member of a queue that is still in C, or nil.
func first(q *queue.Queue[*member]) *member {
	for ; q.Len() > 0; q.Pop() {
		if m := q.Peek(); !m.left {
			return m
		}
	}
	return nil
}

// cheapestFeasible returns the cheapest feasible point of E and C together, or nil.
func (s *sets) cheapestFeasible() *member {
	best := first(s.feasible)
	if best == nil || s.bestGenerator != nil && byCost(s.bestGenerator, best) {
		return s.bestGenerator
	}
	return best
}

// choices names some candidates for an error message.
func (s *sets) choices() string {
	const shown = 8
	var names []string
	for _, m := range s.sortedCandidates() {
		names = append(names, m.point.String())
	}
	switch {
	case len(names) == 0:
		return "there are none left"
	case len(names) > shown:
		names = append(names[:shown], "…")
	}
	return "choose from " + strings.Join(names, ", ")
}

func (s *sets) sortedCandidates() []*member {
	return slices.SortedFunc(maps.Values(s.candidates), func(a, b *member) int { return comparePoints(a.point, b.point) })
}
