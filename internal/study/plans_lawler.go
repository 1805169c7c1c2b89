package study

import (
	"context"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/engine/queue"
	"example.com/burdetjohnson/internal/problems"
)

// listBySolves lists plans with a solve or more for each.
//
// This is Lawler's method: once a region's best point is listed, the rest of the
// region is cut into parts, which wait in order of their bounds. One part takes
// every point that moves a variable off its bound, since a single row says as
// much. So a plan of binaries takes one solve, and no row needs a big M.
func (s *Study) listBySolves(ctx context.Context, progress Progress, n int, onlyOptima bool) (*Plans, error) {
	plans, sign := &Plans{OnlyOptima: onlyOptima}, s.Problem.Sense.Sign()
	optimum, made := s.Base.Objective.Mul(sign), 0
	waiting := queue.New((*region).before)
	waiting.Push(&region{bound: optimum, state: solved, best: s.outcome(s.Base)})
	for waiting.Len() > 0 && (!onlyOptima || waiting.Peek().bound.Equal(optimum)) {
		progress.Setf("%d of %d plans are found", len(plans.List), n)
		switch r := waiting.Pop(); {
		case r.state == stuck:
			plans.Reason = r.best.Reason
			return plans, nil
		case r.state == solved && len(plans.List) == n:
			return plans, nil
		case r.state == solved:
			plans.List = append(plans.List, r.best)
			for _, part := range r.parts(r.problem(s.Problem)) {
				made++
				part.order = made
				waiting.Push(part)
			}
		case stopReason(ctx.Err()) != "":
			plans.Reason = stopReason(ctx.Err())
			return plans, nil
		default:
			found, err := s.solve(ctx, r.problem(s.Problem))
			if err != nil {
				return nil, err
			}
			if found.Status != dual.Infeasible {
				r.settle(s.outcome(found), found.Bound.Mul(sign), sign)
				waiting.Push(r)
			}
		}
	}
	plans.Complete = true
	return plans, nil
}

// A region is a part of its parent, whose best point it leaves out. It is the
// points that move some variable off a bound if step is 0. Otherwise they keep
// those variables and all before this one, and move this one in step's direction.
type region struct {
	parent         *region
	variable, step int

	bound exact.Rat // on the objective to minimise
	state regionState
	best  Outcome
	order int
}

type regionState int

// Among regions with equal bounds, this is their order.
const (
	solved regionState = iota
	unsolved
	stuck // its solve met a limit
)

func (r *region) before(other *region) bool {
	if order := r.bound.Cmp(other.bound); order != 0 {
		return order < 0
	}
	return r.state < other.state || r.state == other.state && r.order < other.order
}

func (r *region) settle(best Outcome, bound, sign exact.Rat) {
	r.best, r.bound, r.state = best, exact.Max(r.bound, bound), stuck
	// Even at a limit, a point as good as the parent's is the best.
	if best.Objective.Mul(sign).Equal(r.bound) {
		r.state, r.best.Status, r.best.Reason = solved, dual.Optimal, ""
	}
}

// offBound returns the direction in which x can leave the one bound that it
// rests on, or 0 if it is inside. It is not free if no plans can differ in it.
func offBound(v ip.Variable, x exact.Rat) (direction int, free bool) {
	switch lower, upper := v.Bounds(); {
	case v.Continuous || lower.Equal(upper):
		return 0, false
	case x.Equal(lower):
		return 1, true
	case x.Equal(upper):
		return -1, true
	}
	return 0, true
}

// parts cuts a solved region, whose problem is p, around its best point.
func (r *region) parts(p *ip.Problem) []*region {
	var parts []*region
	add := func(variable, step int) {
		parts = append(parts, &region{parent: r, variable: variable, step: step, bound: r.bound, state: unsolved})
	}
	resting := false
	for j, x := range r.best.Plan.Point() {
		switch direction, free := offBound(p.Variables[j], x); {
		case free && direction == 0:
			add(j, -1)
			add(j, 1)
		case free && !resting:
			resting = true
			add(j, 0)
		}
	}
	return parts
}

// problem returns the whole problem confined to the region.
func (r *region) problem(whole *ip.Problem) *ip.Problem {
	if r.parent == nil {
		return problems.Variant(whole)
	}
	p := r.parent.problem(whole)
	var away []ip.Term
	least := exact.Int(1)
	for j, x := range r.parent.best.Plan.Point() {
		v := &p.Variables[j]
		switch direction, free := offBound(*v, x); {
		case !free:
		case r.step == 0:
			if direction != 0 {
				away, least = append(away, ip.Term{Variable: j, Coefficient: exact.Int(direction)}), least.Add(x.Mul(exact.Int(direction)))
			}
		case direction != 0 || j < r.variable:
			v.Lower, v.Upper = x, x
		case j == r.variable && r.step < 0:
			v.Upper = x.Sub(exact.Int(1))
		case j == r.variable:
			v.Lower = x.Add(exact.Int(1))
		}
	}
	if r.step == 0 {
		addRow(p, away, ip.AtLeast, least)
	}
	return p
}
