package bjkit

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/problems"
	"example.com/burdetjohnson/internal/study"
)

// WithGap stops a solve once its proved bound is within a share of its best objective,
// such as 0.01 or "1%". Unless the two meet, the status is "limit" and the reason "gap".
// It holds for scenarios and sweeps too, but prices and ranges are always exact.
func WithGap(share Number) SolveOption {
	unit := exact.Int(1)
	if text, ok := share.(string); ok && strings.HasSuffix(text, "%") {
		share, unit = strings.TrimSpace(strings.TrimSuffix(text, "%")), exact.Frac(1, 100)
	}
	gap, err := finiteNumber("the gap", share)
	return SolveOption{set: func(s *dual.Settings) { s.Gap = gap.Mul(unit) }, err: err}
}

// WithStart gives a solve a plan to beat: another solution's, a value for each variable in
// order, or values by name. A variable that has none is 0, and continuous ones
// get their best values. If the plan is not feasible, a warning says why and it is not used.
func WithStart[Plan *Solution | exact.Vector | []int | map[string]int | map[string]Number | map[string]exact.Rat](plan Plan) SolveOption {
	switch plan := any(plan).(type) {
	case *Solution:
		return SolveOption{start: plan.planFor}
	case exact.Vector:
		return startInOrder(slices.Clone(plan))
	case []int:
		return startInOrder(exact.Ints(plan...))
	case map[string]int:
		return startByName(plan)
	case map[string]Number:
		return startByName(plan)
	}
	return startByName(any(plan).(map[string]exact.Rat))
}

// A startingPlan gives the values of a problem's variables, by name.
type startingPlan func(*ip.Problem) (map[string]exact.Rat, error)

// planFor returns the solution's values for the variables of another problem.
func (s *Solution) planFor(p *ip.Problem) (map[string]exact.Rat, error) {
	if s == nil {
		return nil, errors.New("the starting solution is nil")
	}
	if err := s.needPoint(); err != nil {
		return nil, fmt.Errorf("there is nothing to start from: %w", err)
	}
	return p.Named(problems.PointOf(p, s.study.Problem.Named(s.study.Base.X))), nil
}

func startInOrder(x exact.Vector) SolveOption {
	return SolveOption{start: func(p *ip.Problem) (map[string]exact.Rat, error) {
		if len(x) != len(p.Variables) {
			return nil, fmt.Errorf("the starting point needs one value for each of the %d variables, not %d", len(p.Variables), len(x))
		}
		return p.Named(x), nil
	}}
}

func startByName[N any](given map[string]N) SolveOption {
	plan := map[string]exact.Rat{}
	for _, name := range slices.Sorted(maps.Keys(given)) {
		var err error
		if plan[name], err = finiteNumber("the starting value of "+name, given[name]); err != nil {
			return SolveOption{err: err}
		}
	}
	return SolveOption{start: func(*ip.Problem) (map[string]exact.Rat, error) { return plan, nil }}
}

// startOf returns the point that the last of the options with one gives, or nil. A warning goes to r.
func (r *result) startOf(ctx context.Context, p *ip.Problem, options []SolveOption) (exact.Vector, error) {
	for _, option := range slices.Backward(options) {
		if option.start == nil {
			continue
		}
		plan, err := option.start(p)
		if err != nil {
			return nil, err
		}
		x, warning, err := study.StartFrom(ctx, p, plan)
		if warning != "" {
			r.warn(warning)
		}
		return x, err
	}
	return nil, nil
}
