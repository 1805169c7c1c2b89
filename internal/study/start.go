package study

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/excerpt"
	"example.com/burdetjohnson/internal/problems"
)

// ShareAVariable reports whether some variable's name is in both problems.
func ShareAVariable(p, q *ip.Problem) bool {
	names := map[string]bool{}
	for _, v := range p.Variables {
		names[v.Name] = true
	}
	return slices.ContainsFunc(q.Variables, func(v ip.Variable) bool { return names[v.Name] })
}

// StartFrom turns a user's plan into [dual.Settings.Start]. If no feasible point
// has the plan's values of the integer variables, it returns a warning in its place.
func StartFrom(ctx context.Context, p *ip.Problem, plan map[string]exact.Rat) (x exact.Vector, warning string, err error) {
	const listed = 12
	names := problems.VariableNames(p)
	unknown := maps.Clone(plan)
	for _, name := range names {
		delete(unknown, name)
	}
	if len(unknown) > 0 {
		name := slices.Min(slices.Collect(maps.Keys(unknown)))
		return nil, "", fmt.Errorf("the starting point names %q, which is no variable: choose from %s", name, excerpt.Choices(names, name, listed))
	}
	x = problems.PointOf(p, plan)
	if x == nil {
		x = make(exact.Vector, len(names))
	}
	if fault := faultOf(ctx, p, x); fault != nil {
		return nil, fmt.Sprintf("the starting point is not used, as it is not feasible: %v", fault), nil
	}
	return x, "", nil
}

// faultOf returns what is wrong with x, unless other values of its continuous variables would mend that.
func faultOf(ctx context.Context, p *ip.Problem, x exact.Vector) error {
	fault := p.CheckPoint(x)
	if fault == nil || !problems.HasContinuous(p) || !x.IsFinite() {
		return fault
	}
	fixed := seeking(p, ip.Minimize, nil)
	for j := range fixed.Variables {
		if v := &fixed.Variables[j]; !v.Continuous {
			v.Lower, v.Upper = exact.Max(v.Lower, x[j]), exact.Min(v.Upper, x[j])
		}
	}
	if lp, err := dual.Relax(ctx, fixed); err == nil && lp.X == nil {
		return fmt.Errorf("%w, and no other values of the continuous variables will do", fault)
	}
	return nil
}

// SolveChanged solves a changed problem, whose variables need not be those of the solved one, from the solved plan.
func (s *Study) SolveChanged(ctx context.Context, q *ip.Problem) (*dual.Result, error) {
	r, err := s.solveFromPlan(ctx, q)
	if err != nil {
		return nil, err
	}
	return s.Kept(ctx, r)
}

func (s *Study) solveFromPlan(ctx context.Context, q *ip.Problem) (*dual.Result, error) {
	settings := s.Settings
	settings.Start = problems.PointOf(q, s.Problem.Named(s.Base.X))
	return dual.Solve(ctx, q, settings)
}
