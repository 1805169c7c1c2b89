package study

import (
	"context"
	"slices"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/problems"
	"example.com/burdetjohnson/internal/prooftree"
)

// A boundFunction bounds the optimum at any right-hand sides.
type boundFunction func(ctx context.Context, rhs exact.Vector) (exact.Rat, error)

// dualFunction returns [Study.Bound], or for an LP its dual solution. Bound would solve the LP again, and show nothing.
func (s *Study) dualFunction(ctx context.Context) (boundFunction, error) {
	if !problems.IsLP(s.Problem) || s.Base.Status != dual.Optimal {
		return s.Bound, nil
	}
	lp, err := dual.Relax(ctx, s.Problem)
	return func(_ context.Context, rhs exact.Vector) (exact.Rat, error) {
		return lp.Objective.Add(lp.Prices.Dot(rhs.Sub(s.Problem.RHS()))), nil
	}, err
}

// dualLine returns the pieces of a dual function, which is piecewise linear but can only be evaluated.
//
// It is tried on a grid and at each corner of the other lines, and more closely wherever its values are not in line.
// A dent between two trials could be missed. But the optimum is linear between any two, so the result bounds it all along.
func (s *Study) dualLine(ctx context.Context, axis Axis, f boundFunction, others Lines) ([]Piece, error) {
	const mostSplits = 24 // between two anchors
	limited, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	anchors := s.anchors(axis, others)
	from, to := anchors[0], anchors[len(anchors)-1]
	t := &dualTracer{study: s, finest: to.Sub(from).Div(exact.Int(1 << 14)), noise: others.height().Div(exact.Int(1 << 16))}
	t.f = func(value exact.Rat) (bound exact.Rat) {
		if t.err == nil {
			bound, t.err = f(limited, axis.Set(s.Problem, value).RHS())
		}
		return bound
	}
	left := t.point(from)
	t.add(left)
	for k := 1; k < len(anchors) && t.err == nil; k++ {
		right := t.point(anchors[k])
		t.splits = mostSplits
		t.between(left, right)
		left = right
	}
	if reason := stopReason(t.err); reason != "" {
		rest := Piece{From: from, To: to, Outcome: Outcome{Status: dual.Limit, Reason: reason, Objective: s.unbounded().Objective}}
		if n := len(t.pieces); n > 0 {
			rest = rest.part(t.pieces[n-1].end(), rest.end())
		}
		t.pieces, t.err = append(t.pieces, rest), ctx.Err()
	}
	return joined(t.pieces, Piece.isInLine), t.err
}

// height returns the range of the optimum and the LP's, or if they are one level line its distance from 0.
func (l Lines) height() exact.Rat {
	var values exact.Vector
	for _, p := range slices.Concat(l.Optimum, l.LP) {
		if p.Status == dual.Optimal {
			values = append(values, p.Objective, p.At(p.To))
		}
	}
	if values == nil {
		return exact.Rat{}
	}
	least, greatest := slices.MinFunc(values, exact.Rat.Cmp), slices.MaxFunc(values, exact.Rat.Cmp)
	if least.Equal(greatest) {
		return least.Abs()
	}
	return greatest.Sub(least)
}

// anchors returns, in order, the values at which a dual function is tried first.
func (s *Study) anchors(axis Axis, others Lines) (values exact.Vector) {
	for _, p := range slices.Concat(others.Optimum, others.LP) {
		values = append(values, p.From, p.To)
	}
	from, to := others.LP[0].From, others.LP[len(others.LP)-1].To
	if solved, ok := axis.Standing(s.Problem); ok && from.Less(solved) && solved.Less(to) {
		values = append(values, solved)
	}
	step := s.gridStep(axis, to.Sub(from))
	for x := from.Div(step).Ceil().Mul(step); x.Less(to); x = x.Add(step) {
		values = append(values, x)
	}
	slices.SortFunc(values, exact.Rat.Cmp)
	return slices.CompactFunc(values, exact.Rat.Equal)
}

// gridStep divides a length into some tens of steps, and more finely for a small problem, whose F is cheap.
func (s *Study) gridStep(axis Axis, length exact.Rat) exact.Rat {
	const small, mostSteps = 20, 400
	steps := 24
	if len(s.Problem.Variables) <= small {
		steps = 120
	}
	step := roundNumber(length.Div(exact.Int(steps)))
	// A row of integers is rounded to a multiple of its unit, so those are where F steps.
	row := s.Problem.Rows[axis.Indexes[0]]
	unit := prooftree.Divisor(row.Terms)
	if prooftree.IsBlank(row) || unit.Mul(exact.Int(mostSteps)).Less(length) {
		return step
	}
	return unit.Div(unit.Div(step).Ceil())
}

type dualTracer struct {
	study  *Study
	f      func(exact.Rat) exact.Rat
	err    error     // the first of f, after which its values mean nothing
	finest exact.Rat // a stretch too short to see
	noise  exact.Rat // likewise a height, within which the multipliers that the solver proposes for F may waver
	splits int       // that may still be made
	pieces []Piece
}

func (t *dualTracer) add(p Piece) {
	if t.err == nil {
		t.pieces = append(t.pieces, p)
	}
}

func (t *dualTracer) point(value exact.Rat) Piece {
	p := Piece{From: value, To: value, Outcome: Outcome{Status: dual.Optimal, Objective: t.f(value)}}
	for _, infinite := range []Outcome{t.study.infeasible(), t.study.unbounded()} {
		if p.Objective.Equal(infinite.Objective) {
			p.Outcome = infinite
		}
	}
	return p
}

// lineThrough returns the first point with the slope that leads to the second, if both are finite.
func lineThrough(p, q Piece) Piece {
	if p.Status == dual.Optimal && q.Status == dual.Optimal {
		p.Slope = q.Objective.Sub(p.Objective).Div(q.From.Sub(p.From))
	}
	return p
}

func (t *dualTracer) areOn(line Piece, points ...Piece) bool {
	return !slices.ContainsFunc(points, func(p Piece) bool {
		return p.Status != line.Status || p.Status == dual.Optimal && t.noise.Less(line.At(p.From).Sub(p.Objective).Abs())
	})
}

// between adds the pieces after one point, up to and with another.
func (t *dualTracer) between(left, right Piece) {
	width := right.From.Sub(left.From)
	at := func(share exact.Rat) Piece { return t.point(left.From.Add(width.Mul(share))) }
	inner := at(exact.Frac(419, 1009)) // at no simple fraction, where the corners of a staircase would be in line
	line := lineThrough(left, right)
	if !t.areOn(line, inner, right) { // there may be jumps at the ends
		const near = 1 << 20
		first, last := at(exact.Frac(1, near)), at(exact.Frac(near-1, near))
		line = lineThrough(first, last)
		switch {
		case t.areOn(line, inner, last):
		case width.Less(t.finest) || t.splits == 0 || t.err != nil:
			line = chord(left, right)
		default:
			t.splits--
			middle := t.point(likelyCorner(lineThrough(first, at(exact.Frac(2, near))), lineThrough(last, at(exact.Frac(near-2, near)))))
			t.between(left, middle)
			t.between(middle, right)
			return
		}
	}
	line.Objective = line.At(left.From)
	line.From, line.To, line.FromOpen, line.ToOpen = left.From, right.From, true, true
	t.add(line)
	t.add(right)
}

// chord returns a line that bounds a linear optimum between two points that do.
func chord(left, right Piece) Piece {
	if right.Status == dual.Unbounded || left.Status == dual.Optimal && right.Status == dual.Infeasible {
		return right
	}
	return lineThrough(left, right)
}

// likelyCorner returns where the lines at two ends of a stretch cross, or if that is not within it, a simple value that is.
func likelyCorner(first, last Piece) exact.Rat {
	if first.Status == dual.Optimal && last.Status == dual.Optimal && !first.Slope.Equal(last.Slope) {
		if at := crossing(first, last); first.From.Less(at) && at.Less(last.From) {
			return at
		}
	}
	return simpleWithin(first.From, last.From)
}

// simpleWithin returns the fraction of least denominator in the middle three quarters of an interval.
func simpleWithin(from, to exact.Rat) exact.Rat {
	eighth := to.Sub(from).Div(exact.Int(8))
	return simplest(from.Add(eighth), to.Sub(eighth))
}

// simplest follows the continued fractions of two numbers until they part.
func simplest(low, high exact.Rat) exact.Rat {
	if !high.Less(low.Ceil()) {
		return low.Ceil()
	}
	whole, one := low.Floor(), exact.Int(1)
	return whole.Add(one.Div(simplest(one.Div(high.Sub(whole)), one.Div(low.Sub(whole)))))
}
