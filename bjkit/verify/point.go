package verify

import (
	"context"
	"errors"
	"fmt"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
)

// checkPoint checks that the point, if there is one, is feasible and has the stated objective.
func checkPoint(ctx context.Context, p *ip.Problem, c *Certificate) error {
	if c.X == nil && c.Objective == nil {
		return nil
	}
	x, err := byPosition(p, c.X)
	if err != nil {
		return err
	}
	if err := checkFeasible(ctx, p, x); err != nil {
		return fmt.Errorf("the point is not feasible: %w", err)
	}
	if value := valueAt(ctx, objectiveOf(p), x).Add(p.Constant); c.Objective != nil && !value.Equal(*c.Objective) {
		return fmt.Errorf("the point has objective %v, not %v", value, c.Objective)
	}
	return nil
}

func checkFeasible(ctx context.Context, p *ip.Problem, x exact.Vector) error {
	for j, v := range p.Variables {
		switch bounds := (interval{v.Lower, v.Upper}); {
		case x[j].IsInf():
			return fmt.Errorf("variable %q is infinite", v.Name)
		case !v.Continuous && !x[j].IsInt():
			return fmt.Errorf("variable %q is %v, which is not an integer", v.Name, x[j])
		case !bounds.holds(x[j]):
			return fmt.Errorf("variable %q is %v, outside its bounds %v", v.Name, x[j], bounds)
		}
	}
	for _, row := range p.Rows {
		if value, allowed := valueAt(ctx, row.Terms, x), allowedBy(row); !allowed.holds(value) {
			return fmt.Errorf("row %q comes to %v, outside %v", row.Name, value, allowed)
		}
	}
	return nil
}

// checkRay checks that a direction keeps integers whole, improves the objective and meets no bound or row.
func checkRay(ctx context.Context, p *ip.Problem, named map[string]exact.Rat) error {
	ray, err := byPosition(p, named)
	if err != nil {
		return err
	}
	for j, v := range p.Variables {
		if ray[j].IsInf() || !v.Continuous && !ray[j].IsInt() {
			return fmt.Errorf("the ray is not an integer direction: it moves %q by %v", v.Name, ray[j])
		}
	}
	if valueAt(ctx, objectiveOf(p), ray).Mul(senseOf(p)).Sign() >= 0 {
		return errors.New("the ray is not a direction that improves the objective")
	}
	for j, v := range p.Variables {
		if domainOf(v).blocks(ray[j]) {
			return fmt.Errorf("the ray crosses a bound of %q", v.Name)
		}
	}
	for _, row := range p.Rows {
		if allowedBy(row).blocks(valueAt(ctx, row.Terms, ray)) {
			return fmt.Errorf("the ray crosses row %q", row.Name)
		}
	}
	return nil
}

// valueAt adds up the terms at a finite x.
func valueAt(ctx context.Context, terms []ip.Term, x exact.Vector) exact.Rat {
	var sum exact.Rat
	for _, term := range terms {
		if ctx.Err() != nil {
			break
		}
		sum = sum.Add(term.Coefficient.Mul(x[term.Variable]))
	}
	return sum
}

func byPosition(p *ip.Problem, named map[string]exact.Rat) (exact.Vector, error) {
	x, found := make(exact.Vector, len(p.Variables)), make(map[string]bool)
	for j, v := range p.Variables {
		if value, ok := named[v.Name]; ok {
			x[j], found[v.Name] = value, true
		}
	}
	if len(found) == len(named) {
		return x, nil
	}
	var first *string // in order, so that the verdict is the same on every run
	for name := range named {
		if !found[name] && (first == nil || name < *first) {
			first = new(name)
		}
	}
	return nil, fmt.Errorf("the problem has no variable %.100q", *first)
}
