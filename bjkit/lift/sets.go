package lift

import (
	"maps"
	"slices"
	"strings"

	"example.com/burdetjohnson/bjkit/corner"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/engine/lp"
	"example.com/burdetjohnson/internal/engine/queue"
)

// A member is a point of E or C.
type member struct {
	point    Point
	x        exact.Vector
	cost     exact.Rat
	feasible bool
	since    int  // the iteration in which it joined C
	left     bool // it is no longer in C

	bound      exact.Rat // L(x), once found
	gauge      exact.Rat // Δ(x) as measuredBy has it
	measuredBy *meter

	// beyond records that no point of the support lies above this generator,
	// which holds for every gauge and for every generator above it.
	beyond bool
}

func byCost(a, b *member) bool { return precedes(a, b, a.cost.Cmp(b.cost)) }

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
	incumbent   *member // the cheapest feasible point that has been in E or C, or nil

	reached corner.Optimum // see noteReached

	change  change
	dropped []Point // by the stop fix, since the last step

	all, feasible *queue.Queue[*member] // candidates, by cost
	idle          []*member             // candidates with Gx ≡ 0 and Hx ≤ 0
	ratings       ratings

	promising, hopeless *queue.Queue[*member] // candidates by L(x), rising and falling
	unbounded           []*member             // candidates that are in neither yet
	relaxation          *lp.Solver            // gives L(x)
}

// newSets returns E = {0} and its candidates.
func newSets(st *stage) *sets {
	s := &sets{
		stage: st, generatorAt: map[string]*member{}, candidates: map[string]*member{}, change: change{restart: true},
		all: queue.New(byCost), feasible: queue.New(byCost), promising: queue.New(byBound), hopeless: queue.New(byBoundFalling),
	}
	s.enter(make(Point, len(st.limit)), 0)
	return s
}

func (s *sets) newMember(p Point, iteration int) *member {
	x := p.Vector()
	m := &member{point: p, x: x, cost: s.form.Costs.Dot(x), since: iteration}
	class := s.form.G.MulVec(x)
	m.feasible = class.Sub(s.form.G0).IsInt() && s.form.InRegion(x)
	if m.feasible && (s.incumbent == nil || byCost(m, s.incumbent)) {
		s.incumbent = m
	}
	if class.IsInt() && !x.IsZero() && s.form.H.MulVec(x).Map(exact.Rat.Neg).IsNonNegative() {
		s.idle = append(s.idle, m)
	}
	return m
}

// enter adds p to E, and to C each point above it that has all its lower neighbours in E.
func (s *sets) enter(p Point, iteration int) {
	m := s.remove(p)
	if m == nil {
		m = s.newMember(p, iteration)
		m.left = true
	}
	s.generators, s.generatorAt[p.key()] = append(s.generators, m), m
	above := slices.Clone(p)
	for j := range above {
		above[j]++
		if s.isMinimal(above) {
			s.add(s.newMember(slices.Clone(above), iteration))
		}
		above[j]--
	}
}

func (s *sets) isMinimal(p Point) bool {
	for j, x := range p {
		if x > 0 && (s.limit[j].Less(exact.Int(x)) || s.generatorBelow(p, j) == nil) {
			return false
		}
	}
	return true
}

// generatorBelow returns p less one in coordinate j, or nil if that is not in E.
func (s *sets) generatorBelow(p Point, j int) *member {
	var point [keyRoom]int
	var key [keyRoom]byte
	below := append(Point(point[:0]), p...)
	below[j]--
	return s.generatorAt[string(below.appendKey(key[:0]))]
}

func (s *sets) add(m *member) {
	s.candidates[m.point.key()] = m
	s.change.added = append(s.change.added, m.point)
	s.ratings.unrated, s.unbounded = append(s.ratings.unrated, m), append(s.unbounded, m)
	s.all.Push(m)
	if m.feasible {
		s.feasible.Push(m)
	}
}

// remove takes p out of C and returns it, or nil if it was not there.
func (s *sets) remove(p Point) *member {
	m := s.candidates[p.key()]
	if m != nil {
		m.left = true
		delete(s.candidates, p.key())
		s.change.removed = append(s.change.removed, m.point)
	}
	return m
}

// dropIdle drops the candidates with Gx ≡ 0 and Hx ≤ 0. Taking one off a
// feasible point above it leaves a feasible point that costs no more.
func (s *sets) dropIdle() {
	for _, m := range s.idle {
		if !m.left {
			s.remove(m.point)
			s.dropped = append(s.dropped, slices.Clone(m.point))
		}
	}
	s.idle = nil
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

// take returns the first n members of a queue that are still in C. They stay in it.
func take(q *queue.Queue[*member], n int) []*member {
	var taken []*member
	for len(taken) < n && first(q) != nil {
		taken = append(taken, q.Pop())
	}
	for _, m := range taken {
		q.Push(m)
	}
	return taken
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
