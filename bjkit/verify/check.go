package verify

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
)

// Check returns nil only if the certificate proves its claim about p. Otherwise
// the error says which step fails, or is the context's.
func Check(ctx context.Context, p *ip.Problem, c *Certificate) error {
	if err := p.Validate(); err != nil {
		return err
	}
	if c == nil || c.Version != Version {
		return errors.New("the certificate has an unknown format version")
	}
	if err := checkPoint(p, c); err != nil {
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
		if c.X != nil || c.Bound != nil {
			return errors.New("an infeasible problem has no point and no bound")
		}
		return checkBound(ctx, p, c, exact.Inf(p.Sense.Sign().Sign()))
	case Unbounded:
		if c.X == nil || c.Objective != nil || c.Bound != nil {
			return errors.New("an unbounded answer needs a point, and has no objective and no bound")
		}
		return checkRay(p, c.Ray)
	case Limit:
		if c.Bound == nil && c.Objective == nil {
			return errors.New("it has neither a point nor a bound, and so proves nothing")
		}
		if c.Bound == nil {
			return nil // it claims nothing but its point
		}
		return checkBound(ctx, p, c, *c.Bound)
	}
	return fmt.Errorf("the status %q is unknown", c.Status)
}

// checkPoint checks that the point, if there is one, is feasible and has the stated objective.
func checkPoint(p *ip.Problem, c *Certificate) error {
	if c.X == nil && c.Objective == nil {
		return nil
	}
	x, err := byPosition(p, c.X)
	if err != nil {
		return err
	}
	if err := p.CheckPoint(x); err != nil {
		return fmt.Errorf("the point is not feasible: %w", err)
	}
	if c.Objective != nil && !p.Objective(x).Equal(*c.Objective) {
		return fmt.Errorf("the point has objective %v, not %v", p.Objective(x), c.Objective)
	}
	return nil
}

// checkRay checks that an integer direction improves the objective and meets no bound or row.
func checkRay(p *ip.Problem, named map[string]exact.Rat) error {
	ray, err := byPosition(p, named)
	if err != nil {
		return err
	}
	if !ray.IsInt() || p.Costs().Dot(ray).Mul(p.Sense.Sign()).Sign() >= 0 {
		return errors.New("the ray is not an integer direction that improves the objective")
	}
	blocked := func(rate, lower, upper exact.Rat) bool {
		return rate.Sign() < 0 && !lower.IsInf() || rate.Sign() > 0 && !upper.IsInf()
	}
	for j, v := range p.Variables {
		if blocked(ray[j], v.Lower, v.Upper) {
			return fmt.Errorf("the ray crosses a bound of %q", v.Name)
		}
	}
	for _, row := range p.Rows {
		if lower, upper := row.Bounds(); blocked(row.Activity(ray), lower, upper) {
			return fmt.Errorf("the ray crosses row %q", row.Name)
		}
	}
	return nil
}

// checkBound checks that no feasible point is better than the claim.
func checkBound(ctx context.Context, p *ip.Problem, c *Certificate, claim exact.Rat) error {
	switch {
	case (c.Subadditive == nil) == (c.Tree == nil):
		return errors.New("the certificate needs one proof, subadditive or tree")
	case c.Subadditive != nil:
		return c.Subadditive.check(ctx, p, claim)
	}
	function, err := c.Tree.Function(ctx, p)
	if err != nil {
		return err
	}
	if sign, proved := p.Sense.Sign(), function(p.RHS()); proved.Mul(sign).Less(claim.Mul(sign)) {
		return fmt.Errorf("the tree proves the bound %v, not %v", proved, claim)
	}
	return nil
}

func byPosition(p *ip.Problem, named map[string]exact.Rat) (exact.Vector, error) {
	x, unknown := make(exact.Vector, len(p.Variables)), maps.Clone(named)
	for j, v := range p.Variables {
		x[j] = named[v.Name]
		delete(unknown, v.Name)
	}
	if len(unknown) > 0 {
		return nil, fmt.Errorf("the problem has no variable %q", slices.Min(slices.Collect(maps.Keys(unknown))))
	}
	return x, nil
}
