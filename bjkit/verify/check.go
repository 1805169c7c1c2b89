package verify

import (
	"context"
	"errors"
	"fmt"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
)

// Check returns nil only if the certificate proves its claim about p. Otherwise
// the error says which step fails, or is the context's.
func Check(ctx context.Context, p *ip.Problem, c *Certificate) error {
	return interruptible(ctx, func() error { return checkClaim(ctx, p, c) })
}

func checkClaim(ctx context.Context, p *ip.Problem, c *Certificate) error {
	if err := checkProblem(p); err != nil {
		return err
	}
	if c == nil || c.Version < Version || c.Version > latestVersion {
		return errors.New("the certificate has an unknown format version")
	}
	if least := c.LeastVersion(); c.Version < least {
		rule := map[int]string{tieVersion: "tie", refutationVersion: "refutation"}[least]
		return fmt.Errorf("the tree has a %s, which needs format version %d, not %d", rule, least, c.Version)
	}
	if err := checkPoint(ctx, p, c); err != nil {
		return err
	}
	switch c.Status {
	case Optimal:
		if c.Objective == nil {
			return errors.New("an optimal answer needs a point and its objective")
		}
		if c.Bound != nil && !c.Bound.Equal(*c.Objective) {
			return fmt.Errorf("the bound %v differs from the optimum %v", c.Bound, c.Objective)
		}
		return checkBound(ctx, p, c, *c.Objective)
	case Infeasible:
		if c.X != nil || c.Objective != nil || c.Bound != nil {
			return errors.New("an infeasible problem has no point and no bound")
		}
		return checkBound(ctx, p, c, exact.Inf(1).Mul(senseOf(p)))
	case Unbounded:
		if c.X == nil || c.Objective != nil || c.Bound != nil {
			return errors.New("an unbounded answer needs a point, and has no objective and no bound")
		}
		return checkRay(ctx, p, c.Ray)
	case Limit:
		if c.Bound == nil && c.Objective == nil {
			return errors.New("it has neither a point nor a bound, and so proves nothing")
		}
		if c.Bound == nil {
			return nil // it claims nothing but its point
		}
		return checkBound(ctx, p, c, *c.Bound)
	}
	return fmt.Errorf("the status %.100q is unknown", c.Status)
}

// checkBound checks that no feasible point is better than the claim.
func checkBound(ctx context.Context, p *ip.Problem, c *Certificate, claim exact.Rat) error {
	switch {
	case (c.Subadditive == nil) == (c.Tree == nil):
		return errors.New("the certificate needs one proof, subadditive or tree")
	case c.Subadditive != nil:
		return c.Subadditive.check(ctx, p, claim)
	}
	f, err := c.Tree.function(ctx, p)
	if err != nil {
		return err
	}
	if sense, proved := senseOf(p), f.at(ctx, f.rhs); proved.Mul(sense).Less(claim.Mul(sense)) {
		return fmt.Errorf("the tree proves the bound %v, not %v", proved, claim)
	}
	return nil
}
