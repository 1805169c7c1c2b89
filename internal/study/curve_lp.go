package study

import (
	"context"
	"slices"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
)

// lpPieces returns the optimum of p's LP relaxation along an axis of right-hand sides.
//
// It is feasible on an interval, whose ends take a solve each. There it is convex, or concave when maximising,
// and the prices at any value give a tangent. So it is found as a cost's curve is, by solving where tangents cross.
func (s *Study) lpPieces(ctx context.Context, p *ip.Problem, axis Axis, from, to exact.Rat) ([]Piece, error) {
	nowhere := Piece{From: from, To: to, Outcome: s.infeasible()}
	free, value := axis.freed(p, from, to)
	t := lpTracer{study: s, problem: p, axis: axis}
	var ends [2]Piece
	for k, sense := range []ip.Sense{ip.Minimize, ip.Maximize} {
		reach, err := dual.Relax(ctx, seeking(free, sense, only(value)))
		if err != nil || reach.X == nil {
			return []Piece{nowhere}, err
		}
		if ends[k], err = t.tangent(ctx, reach.Objective); err != nil {
			return nil, err
		}
	}
	if err := t.between(ctx, ends[0], ends[1]); err != nil {
		return nil, err
	}
	pieces := joined(t.pieces, Piece.isInLine)
	if first := ends[0].start(); nowhere.start().less(first) {
		pieces = slices.Insert(pieces, 0, nowhere.part(nowhere.start(), first))
	}
	if last := ends[1].end(); last.less(nowhere.end()) {
		pieces = append(pieces, nowhere.part(last, nowhere.end()))
	}
	return pieces, nil
}

type lpTracer struct {
	study   *Study
	problem *ip.Problem
	axis    Axis
	pieces  []Piece
}

// tangent solves at a feasible value, and returns that point as a piece with the slope that the prices give.
func (t *lpTracer) tangent(ctx context.Context, value exact.Rat) (Piece, error) {
	p := Piece{From: value, To: value, Outcome: t.study.unbounded()}
	lp, err := dual.Relax(ctx, t.axis.Set(t.problem, value))
	if lp.X != nil {
		p.Outcome, p.Slope = Outcome{Status: dual.Optimal, Objective: lp.Objective, Plan: t.study.plan(lp.X)}, t.axis.along(t.problem, lp.Prices)
	}
	return p, err
}

func (t *lpTracer) between(ctx context.Context, left, right Piece) error {
	switch {
	case left.At(right.From).Equal(right.Objective):
	case right.At(left.From).Equal(left.Objective):
		left.Slope = right.Slope
	default:
		middle, err := t.tangent(ctx, crossing(left, right))
		if err == nil {
			err = t.between(ctx, left, middle)
		}
		if err == nil {
			err = t.between(ctx, middle, right)
		}
		return err
	}
	left.To, left.FromOpen, left.LastPlan = right.From, len(t.pieces) > 0, right.Plan
	t.pieces = append(t.pieces, left)
	return nil
}
