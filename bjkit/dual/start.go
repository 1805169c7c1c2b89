package dual

import (
	"context"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/problems"
)

// completed returns the best point of p whose integer variables are as in x, or
// nil if there is none. A start only saves work, so a limit is no error.
func completed(ctx context.Context, p *ip.Problem, x exact.Vector) exact.Vector {
	if x == nil {
		return nil
	}
	if problems.HasContinuous(p) {
		if lp, _ := newRelaxation(withIntegersAt(p, x)).solve(ctx, p.RHS()); lp.X != nil &&
			(p.CheckPoint(x) != nil || better(p, lp.Objective, p.Objective(x))) {
			x = lp.X
		}
	}
	if p.CheckPoint(x) != nil {
		return nil
	}
	return slices.Clone(x)
}

// withIntegersAt returns the linear program that is left of p once its integer variables are fixed.
func withIntegersAt(p *ip.Problem, x exact.Vector) *ip.Problem {
	fixed := problems.Variant(p)
	for j := range fixed.Variables {
		if v := &fixed.Variables[j]; !v.Continuous {
			v.Lower, v.Upper, v.Continuous = x[j], x[j], true
		}
	}
	return fixed
}

// orAsGood returns the result with a feasible point in place of its own, unless that is better. The point may be nil.
func (r *Result) orAsGood(x exact.Vector) *Result {
	if x == nil || better(r.problem, r.Objective, r.problem.Objective(x)) {
		return r
	}
	started := newResult(r.problem, r.Proof, x, nil, r.Bound, r.attach)
	started.Effort = r.Effort
	if started.Status == Limit {
		started.Reason = r.Reason
	}
	return started
}
