package lift

import (
	"context"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/gauge"
	"example.com/burdetjohnson/internal/engine/queue"
)

// An envelope evaluates π0 for one gauge, as the least of the lines
// c̄y + α0·m(y) over y in E.
//
// It finds each distance m(y) once, and not before c̄y is below the bound.
// It keeps only the lines that no other beats in both cost and distance.
type envelope struct {
	meter   *meter
	seen    int // how many generators it has been given
	waiting *queue.Queue[*member]
	lines   []line
}

type line struct {
	generator *member
	distance  exact.Rat
}

func newEnvelope(m *meter) *envelope {
	return &envelope{meter: m, waiting: queue.New(byCost)}
}

// at returns the line's height at α0.
func (l line) at(alpha0 exact.Rat) exact.Rat { return l.generator.cost.Add(alpha0.Mul(l.distance)) }

func (l line) beats(other line) bool {
	return !other.generator.cost.Less(l.generator.cost) && !other.distance.Less(l.distance)
}

// lowest returns π0 at α0.
func (e *envelope) lowest(ctx context.Context, s *sets, alpha0 exact.Rat) (exact.Rat, error) {
	for ; e.seen < len(s.generators); e.seen++ {
		e.waiting.Push(s.generators[e.seen])
	}
	bound := exact.Inf(1)
	for _, l := range e.lines {
		bound = exact.Min(bound, l.at(alpha0))
	}
	for e.waiting.Len() > 0 && e.waiting.Peek().cost.Less(bound) {
		y := e.waiting.Pop()
		limit := e.distanceToBeat(y)
		distance, err := s.distance(ctx, e.meter, y, limit)
		if err != nil {
			return exact.Rat{}, err
		}
		if l := (line{y, distance}); distance.Less(limit) {
			e.lines = append(slices.DeleteFunc(e.lines, l.beats), l)
			bound = exact.Min(bound, l.at(alpha0))
		}
	}
	return bound, nil
}

// distanceToBeat returns the least distance of a line that costs no more than y.
func (e *envelope) distanceToBeat(y *member) exact.Rat {
	least := exact.Inf(1)
	for _, l := range e.lines {
		if !y.cost.Less(l.generator.cost) {
			least = exact.Min(least, l.distance)
		}
	}
	return least
}

// distance returns m(y). It may return +∞ in place of a distance that is above the limit.
func (s *sets) distance(ctx context.Context, m *meter, y *member, limit exact.Rat) (exact.Rat, error) {
	for j, x := range y.point {
		y.beyond = y.beyond || x > 0 && s.generatorBelow(y.point, j).beyond
	}
	if y.beyond {
		return exact.Inf(1), nil
	}
	integer := s.Support == gauge.IntegerSupport
	distance, err := m.Distance(ctx, integer, y.x, limit)
	if s.Leap && integer && !distance.IsInf() {
		s.noteReached(m.Reached(y.x))
	}
	y.beyond = err == nil && distance.IsInf() && limit.IsInf()
	return distance, err
}
