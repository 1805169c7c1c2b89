package lift

import (
	"context"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/gauge"
)

// Inequality returns the coefficients πⱼ of Σ πⱼxⱼ ≥ π0, which are the values of
// π at the unit vectors, and 0 for a removed variable. [Step.Scope] says at which
// feasible points it is known to hold.
func (s *Step) Inequality(ctx context.Context) (exact.Vector, error) {
	coefficients := make(exact.Vector, len(s.stage.limit))
	for j, unit := range exact.Identity(len(coefficients)) {
		if slices.Contains(s.Form().Removed, j) {
			continue
		}
		var err error
		if coefficients[j], err = s.Pi(ctx, unit); err != nil {
			return nil, err
		}
	}
	return coefficients, nil
}

// Scope lists the conditions under which a step's inequality holds at a feasible point.
type Scope struct {
	// Below is +∞ unless pruning has dropped a point for its cost. The inequality
	// then holds only where c̄x < Below, the cost of the best point known.
	Below exact.Rat

	// Within is nil unless the bounds fix added a bound that may cut off feasible
	// points: a K, or a proximity bound. It then holds only where x ≤ Within.
	Within exact.Vector

	// Except lists the points that [FixStop] dropped, and whose Δ has since
	// grown. It may fail above them, though an optimum is never lost by that.
	Except []Point

	// Refuted reports that the user's gauge is shown not to be subadditive, so it may fail anywhere.
	Refuted bool
}

// IsWhole reports whether there is no condition: the inequality holds at every feasible point.
func (s Scope) IsWhole() bool {
	return s.Below.IsInf() && s.Within == nil && len(s.Except) == 0 && !s.Refuted
}

// Scope returns where the step's [Step.Inequality] is known to hold.
func (s *Step) Scope() Scope {
	scope := Scope{Below: s.cutoff, Refuted: s.isRefuted()}
	if s.stage.confined {
		scope.Within = slices.Clone(s.Form().Upper)
	}
	for step := s; step != nil; step = step.earlierDrop {
		for _, p := range step.Dropped {
			if !s.covers(p.Vector(), step) {
				scope.Except = append(scope.Except, slices.Clone(p))
			}
		}
	}
	return scope
}

// covers reports whether α0·Δ(x) ≤ c̄x is still known of a point that an earlier step dropped at Δ(x) = 0.
func (s *Step) covers(x exact.Vector, dropper *Step) bool {
	switch {
	case s.meter.isOwn(): // a periodic gauge is 0 wherever Gx ≡ 0
		return s.meter == dropper.meter || s.stage.mixture.rows != nil
	case s.stage.Gauge == gauge.Delta0: // the origin is its witness
		return true
	}
	return !s.Form().Costs.Dot(x).Less(s.Alpha0.Mul(s.meter.Ceiling(x)))
}

// bound returns what the step proves of the optimum.
func (s *Step) bound() exact.Rat { return exact.Min(s.Pi0, s.cutoff) }

func (s *Step) isRefuted() bool { return s.stage.ceiling.Less(s.bound()) }

// BestStep returns the first step whose inequality proves the greatest bound.
// π0 can fall, so that need not be the last. Steps that rest on another K than
// the run's, or on a gauge that is refuted, are passed over while there is another.
func (r *Run) BestStep() *Step {
	var best *Step
	for _, step := range r.Steps {
		if r.stage.accepts(step.stage) && !step.isRefuted() && (best == nil || best.bound().Less(step.bound())) {
			best = step
		}
	}
	if best == nil {
		return r.Last()
	}
	return best
}
