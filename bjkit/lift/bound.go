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
// It finds each distance m(y) once, and not before c̄y is as low as the bound.
// It keeps only the lines that no other beats in both cost and distance.
type envelope struct {
	gauge   gauge.Gauge
	seen    int // how many generators it has been given
	waiting *queue.Queue[*member]
	lines   []*line
}

type line struct {
	generator *member
	distance  exact.Rat
	row       *Row // of the adjustment LP, once it was needed there
}

func newEnvelope(g gauge.Gauge) *envelope {
	return &envelope{gauge: g, waiting: queue.New(byCost)}
}

// at returns the line's height at α0, which may be +∞.
func (l *line) at(alpha0 exact.Rat) exact.Rat {
	if l.distance.IsZero() {
		return l.generator.cost
	}
	return l.generator.cost.Add(alpha0.Mul(l.distance))
}

func (l *line) beats(other *line) bool {
	return !other.generator.cost.Less(l.generator.cost) && !other.distance.Less(l.distance)
}

// lowest returns π0 at α0, and the lines that attain it. There are none if it is +∞.
func (e *envelope) lowest(ctx context.Context, s *sets, alpha0 exact.Rat) (exact.Rat, []*line, error) {
	for ; e.seen < len(s.generators); e.seen++ {
		e.waiting.Push(s.generators[e.seen])
	}
	bound := exact.Inf(1)
	for _, l := range e.lines {
		bound = exact.Min(bound, l.at(alpha0))
	}
	for e.waiting.Len() > 0 {
		// A generator that costs the bound can only tie, and only the adjustment LP shows ties.
		if order := e.waiting.Peek().cost.Cmp(bound); order > 0 || order == 0 && !s.Adjust {
			break
		}
		l, err := e.measure(ctx, s, e.waiting.Pop())
		if err != nil {
			return exact.Rat{}, nil, err
		}
		if l != nil {
			e.lines = append(slices.DeleteFunc(e.lines, l.beats), l)
			bound = exact.Min(bound, l.at(alpha0))
		}
	}
	var attaining []*line
	for _, l := range e.lines {
		if !bound.IsInf() && l.at(alpha0).Equal(bound) {
			attaining = append(attaining, l)
		}
	}
	return bound, attaining, nil
}

// measure returns the line of a generator, or nil if it can never be the lowest.
func (e *envelope) measure(ctx context.Context, s *sets, y *member) (*line, error) {
	for j, x := range y.point {
		y.beyond = y.beyond || x > 0 && s.generatorAt[y.point.moved(j, -1).key()].beyond
	}
	l := &line{generator: y}
	if y.beyond || e.beats(l) { // even at distance 0
		return nil, nil
	}
	var err error
	if l.distance, err = e.gauge.Distance(ctx, s.Support, y.x); err != nil {
		return nil, err
	}
	if y.beyond = l.distance.IsInf(); y.beyond || e.beats(l) {
		return nil, nil
	}
	return l, nil
}

func (e *envelope) beats(l *line) bool {
	return slices.ContainsFunc(e.lines, func(kept *line) bool { return kept.beats(l) })
}
