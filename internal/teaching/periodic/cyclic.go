package periodic

import (
	"context"
	"fmt"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
)

const maxOrder = 1000

// A Cyclic is a function as it stands on the multiples of 1/n.
type Cyclic struct {
	Values    exact.Vector // π(k/n)
	Violation *Violation   // why it is not minimal there, or nil

	// Tight counts the pairs at which subadditivity is an equation. Freedom is the
	// dimension of the space that solves those equations with π(f0) = 1.
	Tight, Freedom int

	// If Freedom is positive, the function is the mean of these two minimal ones.
	Halves [2]exact.Vector
}

// IsFacet reports whether the function is a facet of the master polyhedron.
func (c *Cyclic) IsFacet() bool { return c.Violation == nil && c.Freedom == 0 }

// OnGroup tests the function on the cyclic group of order n.
func (f *Function) OnGroup(ctx context.Context, n int) (*Cyclic, error) {
	if n < 2 || n > maxOrder {
		return nil, fmt.Errorf("the group's order must be 2 to %d, not %d", maxOrder, n)
	}
	target, ok := f.F0.Mul(exact.Int(n)).Int64()
	if !ok {
		return nil, fmt.Errorf("f₀ = %v is not in the cyclic group of order %d: take a multiple of %v", f.F0, n, f.F0.Den())
	}
	c := new(Cyclic)
	for k := range n {
		c.Values = append(c.Values, f.At(exact.Frac(int64(k), int64(n))))
	}
	if c.Violation = c.firstViolation(int(target)); c.Violation != nil {
		return c, nil
	}
	// Changes that keep the equations so far.
	changes := slices.Delete(exact.Identity(n), int(target), int(target)+1)[1:]
	for i := 1; i < n; i++ {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for j := i; j < n; j++ {
			if surplus(c.Values, i, j).IsZero() {
				c.Tight++
				changes = keeping(changes, i, j)
			}
		}
	}
	if c.Freedom = len(changes); c.Freedom > 0 {
		step := c.room(changes[0])
		c.Halves[0], c.Halves[1] = c.Values.AddScaled(step, changes[0]), c.Values.AddScaled(step.Neg(), changes[0])
	}
	return c, nil
}

func surplus(values exact.Vector, i, j int) exact.Rat {
	return values[i].Add(values[j]).Sub(values[(i+j)%len(values)])
}

// firstViolation need not look for negative values, as subadditivity rules them out.
func (c *Cyclic) firstViolation(target int) *Violation {
	n := len(c.Values)
	at := func(rule Rule, i, j int) *Violation {
		return &Violation{rule, exact.Frac(int64(i), int64(n)), exact.Frac(int64(j), int64(n))}
	}
	if !c.Values[0].IsZero() {
		return at(ZeroAtZero, 0, 0)
	}
	for i := range n {
		for j := i; j < n; j++ {
			if surplus(c.Values, i, j).Sign() < 0 {
				return at(Subadditive, i, j)
			}
		}
	}
	for i := range n {
		if j := (target - i + n) % n; !c.Values[i].Add(c.Values[j]).Equal(one()) {
			return at(Symmetric, i, j)
		}
	}
	return nil
}

// keeping returns a basis of the changes that have no surplus at (i, j).
func keeping(changes exact.Matrix, i, j int) exact.Matrix {
	k := slices.IndexFunc(changes, func(d exact.Vector) bool { return !surplus(d, i, j).IsZero() })
	if k < 0 {
		return changes
	}
	pivot := changes[k].Scale(one().Div(surplus(changes[k], i, j)))
	changes = slices.Delete(changes, k, k+1)
	for k, d := range changes {
		if s := surplus(d, i, j); !s.IsZero() {
			changes[k] = d.AddScaled(s.Neg(), pivot)
		}
	}
	return changes
}

// room returns how far the function can move both ways along a change and stay subadditive.
func (c *Cyclic) room(change exact.Vector) exact.Rat {
	least := exact.Inf(1)
	for i := range change {
		for j := range i + 1 {
			if s := surplus(change, i, j); !s.IsZero() {
				least = exact.Min(least, surplus(c.Values, i, j).Div(s.Abs()))
			}
		}
	}
	return least
}
