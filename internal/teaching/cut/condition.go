package cut

import (
	"context"

	"example.com/burdetjohnson/bjkit/lift"
	"example.com/burdetjohnson/internal/teaching/polyhedron"
)

// TestedFromStep is [FromStep] without needless warnings. A run adds bounds and drops candidates
// on its own, which seldom harms its inequality, so a solve settles whether the cut is valid.
// Pruning and a bound K are the user's choice, and the cut keeps those conditions.
func TestedFromStep(ctx context.Context, step *lift.Step) (*Cut, error) {
	c, err := FromStep(ctx, step)
	if settings := step.Settings(); err != nil || c.Condition == "" || settings.Prune || settings.Upper != nil {
		return c, err
	}
	lost, err := polyhedron.Violation(ctx, c.Problem, c.Inequality)
	if err == nil && lost == nil {
		c.Condition = ""
	}
	return c, err
}
