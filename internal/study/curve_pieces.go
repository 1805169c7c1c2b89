package study

import (
	"cmp"
	"iter"

	"example.com/burdetjohnson/bjkit/exact"
)

// The functions here take a piecewise linear function as its pieces, in order, with each value in exactly one.

// An edge lies just before a value or just after it, so that pieces run from edge to edge whichever ends they hold.
type edge struct {
	value exact.Rat
	after bool
}

func (p Piece) start() edge { return edge{p.From, p.FromOpen} }

func (p Piece) end() edge { return edge{p.To, !p.ToOpen} }

func (e edge) less(other edge) bool {
	order := e.value.Cmp(other.value)
	return order < 0 || order == 0 && !e.after && other.after
}

// IsPoint reports whether the piece holds one value only.
func (p Piece) IsPoint() bool { return p.From.Equal(p.To) }

// PlanAt returns the plan at a value within the piece, or its limit at an end. It is nil if there is none.
func (p Piece) PlanAt(value exact.Rat) exact.Vector {
	x, last := p.Plan.Point(), p.LastPlan.Point()
	if last == nil || p.IsPoint() {
		return x
	}
	return x.AddScaled(value.Sub(p.From).Div(p.To.Sub(p.From)), last.Sub(x))
}

// part returns the piece between two edges within it.
func (p Piece) part(start, end edge) Piece {
	q := p
	q.From, q.FromOpen, q.To, q.ToOpen, q.Objective = start.value, start.after, end.value, !end.after, p.At(start.value)
	if s := p.LastPlan.study; s != nil {
		q.Plan, q.LastPlan = s.plan(p.PlanAt(q.From)), s.plan(p.PlanAt(q.To))
	}
	return q
}

// together yields two functions on each stretch of the first where both are linear. The second must reach as far.
func together(a, b []Piece) iter.Seq2[Piece, Piece] {
	return func(yield func(Piece, Piece) bool) {
		for _, p := range a {
			for start := p.start(); start.less(p.end()); {
				for !start.less(b[0].end()) {
					b = b[1:]
				}
				end := p.end()
				if b[0].end().less(end) {
					end = b[0].end()
				}
				if !yield(p.part(start, end), b[0].part(start, end)) {
					return
				}
				start = end
			}
		}
	}
}

// envelope returns the lesser of two functions, or if sign is −1 the greater. A tie goes to the first.
func envelope(a, b []Piece, sign int) (least []Piece) {
	for p, q := range together(a, b) {
		first, last := sign*p.Objective.Cmp(q.Objective), sign*p.At(p.To).Cmp(q.At(q.To))
		if cmp.Or(first, last) > 0 {
			p, q = q, p
		}
		if first*last >= 0 {
			least = append(least, p)
			continue
		}
		at := edge{value: crossing(p, q)}
		least = append(least, p.part(p.start(), at), q.part(at, q.end()))
	}
	return least
}

// crossing returns the value at which the lines of two pieces meet. Their slopes must differ.
func crossing(p, q Piece) exact.Rat {
	return p.From.Add(q.At(p.From).Sub(p.Objective).Div(p.Slope.Sub(q.Slope)))
}

// Meets reports whether the function goes on from p to the next piece with no jump.
func (p Piece) Meets(next Piece) bool {
	return p.Status == next.Status && p.At(p.To).Equal(next.Objective)
}

// isInLine reports whether the next piece prolongs the line of p.
func (p Piece) isInLine(next Piece) bool { return p.Meets(next) && p.Slope.Equal(next.Slope) }

// joined makes one piece of any two in a row that mayJoin allows. Where the function
// does not jump, the value between two pieces goes to the later, and no piece is a mere point.
func joined(pieces []Piece, mayJoin func(p, next Piece) bool) (fewer []Piece) {
	for _, p := range pieces {
		if len(fewer) == 0 || !fewer[len(fewer)-1].Meets(p) {
			fewer = append(fewer, p)
			continue
		}
		switch last := &fewer[len(fewer)-1]; {
		case p.IsPoint():
			last.ToOpen = false
		case last.IsPoint():
			*last = p
			last.FromOpen = false
		case mayJoin(*last, p):
			last.To, last.ToOpen, last.LastPlan = p.To, p.ToOpen, p.LastPlan
		default:
			last.ToOpen, p.FromOpen = true, false
			fewer = append(fewer, p)
		}
	}
	return fewer
}
