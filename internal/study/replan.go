package study

import (
	"context"
	"slices"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/engine/lp"
	"example.com/burdetjohnson/internal/engine/work"
)

// Replan solves a changed problem, and returns its optimum that is [Nearest] to the solved plan.
func (s *Study) Replan(ctx context.Context, q *ip.Problem) (*dual.Result, dual.Reason, error) {
	r, err := s.solveFromPlan(ctx, q)
	if err != nil {
		return nil, "", err
	}
	return Nearest(ctx, r, s.Problem.Named(s.Base.X), s.Settings)
}

// Kept returns the answer to a changed problem with the point that is [Nearest] to the solved
// plan, if the study keeps its plan. If a limit leaves that open, the status is that limit.
func (s *Study) Kept(ctx context.Context, r *dual.Result) (*dual.Result, error) {
	if !s.KeepPlan || s.Base.X == nil {
		return r, nil
	}
	r, reason, err := Nearest(ctx, r, s.Problem.Named(s.Base.X), s.Settings)
	if err == nil && reason != "" {
		r.Status, r.Reason = dual.Limit, reason
	}
	return r, err
}

// Nearest returns a copy of r with a point that is as good, and differs from an old plan
// in the fewest integer variables. One that the plan does not name was 0. The reason
// is set if a limit stopped either solve, and the point is then the nearest found.
func Nearest(ctx context.Context, r *dual.Result, old map[string]exact.Rat, settings dual.Settings) (*dual.Result, dual.Reason, error) {
	nearest, p := *r, r.Problem()
	if r.Status != dual.Optimal && r.Reason != dual.GapReached {
		return &nearest, r.Reason, nil
	}
	settings.Method, settings.Watch = dual.Auto, nil
	n := &nearing{settings: settings, problem: p, old: make(exact.Vector, len(p.Variables)), best: r.X}
	copy(n.old, PointOf(p, old))
	if err := n.run(ctx, r.Objective); stopReason(err) != "" {
		n.reason = stopReason(err)
	} else if err != nil {
		return nil, "", err
	}
	if nearest.X, nearest.Objective = n.best, p.Objective(n.best); nearest.Objective.Equal(r.Bound) {
		nearest.Status, nearest.Reason = dual.Optimal, ""
	}
	return &nearest, n.reason, nil
}

// A nearing is the search for the nearest of a problem's good points. It minimises
// the number of changes over the problem with its objective as one more row.
type nearing struct {
	settings  dual.Settings
	problem   *ip.Problem
	old, best exact.Vector
	reason    dual.Reason

	flags   []int // by variable: the binary that must be 1 for it to change, or 0
	endless []int // the variables that have no limit among the good points, and so no flag
}

func (n *nearing) changes(x exact.Vector) (count int) {
	for j, v := range n.problem.Variables {
		if !v.Continuous && !x[j].Equal(n.old[j]) {
			count++
		}
	}
	return count
}

func (n *nearing) run(ctx context.Context, objective exact.Rat) error {
	if n.changes(n.best) == 0 {
		return nil
	}
	p, relation := n.problem, ip.AtMost
	if p.Sense == ip.Maximize {
		relation = ip.AtLeast
	}
	var cost []ip.Term
	for j, v := range p.Variables {
		if !v.Cost.IsZero() {
			cost = append(cost, ip.Term{Variable: j, Coefficient: v.Cost})
		}
	}
	good := seeking(p, ip.Minimize, nil)
	addRow(good, cost, relation, objective.Sub(p.Constant))
	if err := tightenIntegers(ctx, good); err != nil {
		return err
	}
	n.flags = make([]int, len(p.Variables))
	for j, v := range p.Variables {
		if !v.Continuous {
			n.count(good, j)
		}
	}
	return n.search(ctx, good, n.endless)
}

// count makes q's objective 1 more where the integer variable j has changed, unless it is endless.
func (n *nearing) count(q *ip.Problem, j int) {
	one, old := exact.Int(1), n.old[j]
	switch lower, upper := q.Variables[j].Bounds(); {
	case !old.IsInt() || old.Less(lower) || upper.Less(old):
		q.Constant = q.Constant.Add(one)
	case lower.Equal(upper):
	case lower.IsInf() || upper.IsInf():
		n.endless = append(n.endless, j)
	case upper.Sub(lower).Equal(one):
		away := lower.Add(upper).Sub(old).Sub(old)
		q.Variables[j].Cost, q.Constant = away, q.Constant.Sub(away.Mul(old))
	default:
		name := "changed_" + q.Variables[j].Name
		for q.VariableIndex(name) >= 0 {
			name += "_"
		}
		n.flags[j], q.Variables = len(q.Variables), append(q.Variables, ip.Variable{Name: name, Cost: one, Upper: one})
		within := func(limit exact.Rat, relation ip.Relation) {
			if !limit.Equal(old) {
				addRow(q, []ip.Term{{Variable: j, Coefficient: one}, {Variable: n.flags[j], Coefficient: old.Sub(limit)}}, relation, old)
			}
		}
		within(lower, ip.AtLeast)
		within(upper, ip.AtMost)
	}
}

// search solves q, whose objective leaves out the open variables and so bounds the changes from
// below. No big M can count one of those, so if it has changed it is either held or paid for.
func (n *nearing) search(ctx context.Context, q *ip.Problem, open []int) error {
	settings := n.settings
	settings.Start = append(slices.Clone(n.best), make(exact.Vector, len(q.Variables)-len(n.best))...)
	for j, flag := range n.flags {
		if flag > 0 && !n.best[j].Equal(n.old[j]) {
			settings.Start[flag] = exact.Int(1)
		}
	}
	r, err := dual.Solve(ctx, q, settings)
	if err != nil {
		return err
	}
	if r.X != nil && n.changes(r.X) < n.changes(n.best) {
		n.best = r.X[:len(n.best)]
	}
	if !r.Bound.Less(exact.Int(n.changes(n.best))) {
		return nil
	}
	if r.Status == dual.Limit {
		return &dual.LimitError{Reason: r.Reason}
	}
	k := slices.IndexFunc(open, func(j int) bool { return !r.X[j].Equal(n.old[j]) })
	j, rest, held, paid := open[k], slices.Delete(slices.Clone(open), k, k+1), variant(q), variant(q)
	held.Variables[j].Lower, held.Variables[j].Upper = n.old[j], n.old[j]
	paid.Constant = paid.Constant.Add(exact.Int(1))
	if err := n.search(ctx, held, rest); err != nil {
		return err
	}
	return n.search(ctx, paid, rest)
}

// tightenIntegers gives each integer variable of over two values the limits that it has in the relaxation of a feasible p.
func tightenIntegers(ctx context.Context, p *ip.Problem) error {
	solver, budget := lp.NewSparse(lp.Relaxation(p)), work.Until(ctx)
	for j := range p.Variables {
		v := &p.Variables[j]
		if v.Continuous || v.Upper.Sub(v.Lower).Less(exact.Int(2)) {
			continue
		}
		for side, limit := range []*exact.Rat{&v.Lower, &v.Upper} {
			cost := make(exact.Vector, len(p.Variables))
			cost[j] = exact.Int(1 - 2*side)
			solver.SetCost(cost)
			switch status, err := solver.SolveWithin(budget); {
			case err != nil:
				return err
			case status == lp.Optimal:
				*limit = solver.Point()[j]
			}
		}
	}
	return nil
}
