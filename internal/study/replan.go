package study

import (
	"context"
	"slices"
	"strconv"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/engine/lp"
	"example.com/burdetjohnson/internal/engine/work"
	"example.com/burdetjohnson/internal/problems"
	"example.com/burdetjohnson/internal/prooftree"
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
	copy(n.old, problems.PointOf(p, old))
	if err := n.run(ctx, r.Objective); stopReason(err) != "" {
		n.reason = stopReason(err)
	} else if err != nil {
		return nil, "", err
	}
	nearest.X, nearest.Objective = n.best, p.Objective(n.best)
	if nearest.Objective.Equal(r.Bound) {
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
	good := seeking(p, ip.Minimize, nil)
	addRow(good, prooftree.Nonzero(p.Costs()), relation, objective.Sub(p.Constant))
	if err := tightenIntegers(ctx, good); err != nil {
		return err
	}
	n.flags = make([]int, len(p.Variables))
	for j, v := range p.Variables {
		if !v.Continuous {
			n.count(good, j)
		}
	}
	return n.search(ctx, good)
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

// search minimises the changes, of which q's objective counts all but the endless variables'.
// No big M can count those, so a small problem guesses which of them must change, and q is
// solved with the others held. A guess that was too low teaches it a row, as in Benders's method.
func (n *nearing) search(ctx context.Context, q *ip.Problem) error {
	floor, err := n.holding(ctx, q, nil)
	if err != nil || n.isNearest(floor) {
		return err
	}
	one, counted := exact.Int(1), len(n.endless)
	guesses := &ip.Problem{}
	for _, j := range n.endless {
		guesses.Variables = append(guesses.Variables, ip.Variable{Name: "changed" + strconv.Itoa(j), Cost: one, Upper: one})
	}
	guesses.Variables = append(guesses.Variables, ip.Variable{Name: "counted", Cost: one, Lower: floor, Upper: exact.Inf(1)})
	for {
		guess, err := finished(dual.Solve(ctx, guesses, dual.Settings{TimeLimit: n.settings.TimeLimit}))
		if err != nil || n.isNearest(guess.Objective) {
			return err
		}
		held := slices.DeleteFunc(indexes(counted), func(k int) bool { return !guess.X[k].IsZero() })
		least, err := n.holding(ctx, q, held)
		if err != nil || n.isNearest(guess.Objective) {
			return err
		}
		least = exact.Min(least, exact.Int(n.changes(n.best)))
		if held, err = n.needed(ctx, q, nil, held, least); err != nil {
			return err
		}
		// Either one of these changes, or the others make so many changes.
		var terms []ip.Term
		for _, k := range held {
			terms = append(terms, ip.Term{Variable: k, Coefficient: least.Sub(floor)})
		}
		addRow(guesses, append(terms, ip.Term{Variable: counted, Coefficient: one}), ip.AtLeast, least)
	}
}

// isNearest reports whether the best point meets a bound on the changes.
func (n *nearing) isNearest(bound exact.Rat) bool { return !bound.Less(exact.Int(n.changes(n.best))) }

// holding returns a bound on q where the endless variables at some positions keep their old values.
// It is the optimum, unless it shows that no point there is nearer than the best, which it may replace.
func (n *nearing) holding(ctx context.Context, q *ip.Problem, held []int) (exact.Rat, error) {
	q = problems.Variant(q)
	for _, k := range held {
		j := n.endless[k]
		q.Variables[j].Lower, q.Variables[j].Upper = n.old[j], n.old[j]
	}
	settings := n.settings
	settings.Start = append(slices.Clone(n.best), make(exact.Vector, len(q.Variables)-len(n.best))...)
	for j, flag := range n.flags {
		if flag > 0 && !n.best[j].Equal(n.old[j]) {
			settings.Start[flag] = exact.Int(1)
		}
	}
	r, err := dual.Solve(ctx, q, settings)
	if err != nil {
		return exact.Rat{}, err
	}
	if r.X != nil && n.changes(r.X) < n.changes(n.best) {
		n.best = r.X[:len(n.best)]
	}
	if r.Status == dual.Limit && !n.isNearest(r.Bound) {
		return r.Bound, &dual.LimitError{Reason: r.Reason}
	}
	return r.Bound, nil
}

// needed thins some held variables down to those without which, the others held, q would fall below least.
func (n *nearing) needed(ctx context.Context, q *ip.Problem, others, some []int, least exact.Rat) ([]int, error) {
	if bound, err := n.holding(ctx, q, others); err != nil || !bound.Less(least) {
		return nil, err
	}
	half := len(some) / 2
	if half == 0 {
		return some, nil
	}
	first, err := n.needed(ctx, q, slices.Concat(others, some[half:]), some[:half], least)
	if err != nil {
		return nil, err
	}
	second, err := n.needed(ctx, q, slices.Concat(others, first), some[half:], least)
	return slices.Concat(first, second), err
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
