package cut

import (
	"context"

	"example.com/burdetjohnson/bjkit/lift"
	"example.com/burdetjohnson/internal/teaching/polyhedron"
)

// TestedFromStep is [FromStep] without needless warnings. What a run leaves out seldom harms its inequality, so a solve settles
// whether the cut is valid. If it is, it keeps its condition only where that comes of the user's choice: pruning, or a bound K.
func TestedFromStep(ctx context.Context, step *lift.Step) (*Cut, error) {
	c, err := FromStep(ctx, step)
	if err != nil || c.Condition == "" {
		return c, err
	}
	lost, err := polyhedron.Violation(ctx, c.Problem, c.Inequality)
	c.IsVerified = err == nil && lost == nil
	if settings := step.Settings(); c.IsVerified && !settings.Prune && settings.Upper == nil {
		c.Condition = ""
	}
	return c, err
}
