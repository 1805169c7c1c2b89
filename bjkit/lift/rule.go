package lift

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"example.com/burdetjohnson/bjkit/exact"
)

// Rule says which candidate enters E. Any choice is valid: α0 stays the least
// ratio over C as it was before the move, and a larger E only lowers π.
type Rule int

// The built-in rules. The ties that they leave go to the lexicographically least point.
const (
	EnterRatio    Rule = iota // the paper's: the least c̄x / Δ(x)
	EnterCheapest             // the least c̄x
	EnterBound                // the least L(x), and then the least sum of coordinates
)

var ruleNames = [...]string{"ratio", "cheapest", "bound"}

// ParseRule reads "ratio", "cheapest" or "bound".
func ParseRule(text string) (Rule, error) {
	i := slices.Index(ruleNames[:], strings.TrimSpace(text))
	if i < 0 {
		return 0, fmt.Errorf("%q is not an entering rule; write ratio, cheapest or bound", text)
	}
	return Rule(i), nil
}

// String returns the name that [ParseRule] reads.
func (r Rule) String() string {
	if !r.isKnown() {
		return fmt.Sprint("rule ", int(r))
	}
	return ruleNames[r]
}

func (r Rule) isKnown() bool { return 0 <= r && int(r) < len(ruleNames) }

// Candidate is a point of C, with what an entering rule may want to know of it.
type Candidate struct {
	Point    Point
	Cost     exact.Rat // c̄x
	Gauge    exact.Rat // Δ(x)
	Ratio    exact.Rat // c̄x / Δ(x), or +∞ where Δ(x) = 0
	Bound    exact.Rat // L(x): the least c̄ over the points ≥ x of the LP region, or +∞
	Feasible bool
	Since    int // the iteration in which it became a candidate
}

// RuleFunc is an entering rule that the user writes. It is given the candidates
// in lexicographic order, at least one, and returns the point to enter. For a
// batch it is called again, without those that it has chosen.
type RuleFunc func(candidates []Candidate) (Point, error)

// choose sets α0 and returns the points to enter, which may be none.
func (c *climb) choose(ctx context.Context) ([]*member, error) {
	least, err := c.setAlpha0(ctx)
	if err != nil {
		return nil, err
	}
	if least == nil && c.Fixes.Has(FixStop) {
		c.dropIdle()
	}
	n := min(max(c.Batch, 1), len(c.candidates))
	switch {
	case n == 0:
		return nil, nil
	case c.OwnRule != nil:
		return c.askOwnRule(ctx, n)
	case c.Rule == EnterBound:
		if err := c.findBounds(ctx); err != nil {
			return nil, err
		}
		return take(c.promising, n), nil
	case c.Rule == EnterRatio && least != nil:
		return c.leastRatios(ctx, n)
	case c.Rule == EnterRatio && !c.Fixes.Has(FixStop):
		return nil, nil
	}
	return take(c.all, n), nil
}

func (c *climb) askOwnRule(ctx context.Context, n int) ([]*member, error) {
	left := c.sortedCandidates()
	described, err := c.describe(ctx, left)
	if err != nil {
		return nil, err
	}
	chosen := make([]*member, n)
	for k := range chosen {
		copies := slices.Clone(described)
		for i := range copies {
			copies[i].Point = slices.Clone(copies[i].Point)
		}
		p, err := c.OwnRule(copies)
		if err != nil {
			return nil, err
		}
		i := slices.IndexFunc(left, func(m *member) bool { return slices.Equal(m.point, p) })
		if i < 0 {
			return nil, fmt.Errorf("in iteration %d your rule chose %v, which is not among the candidates that it was given", len(c.steps), p)
		}
		chosen[k] = left[i]
		left, described = slices.Delete(left, i, i+1), slices.Delete(described, i, i+1)
	}
	return chosen, nil
}

func (c *climb) describe(ctx context.Context, members []*member) ([]Candidate, error) {
	if err := c.findBounds(ctx); err != nil {
		return nil, err
	}
	described := make([]Candidate, len(members))
	for i, m := range members {
		value, err := c.meter.valueOf(ctx, m)
		if err != nil {
			return nil, err
		}
		described[i] = Candidate{
			Point: m.point, Cost: m.cost, Gauge: value, Ratio: ratio(m.cost, value), Bound: m.bound, Feasible: m.feasible, Since: m.since,
		}
	}
	return described, nil
}

// Choices returns C in lexicographic order, as an entering rule would see it after this step.
func (s *Step) Choices(ctx context.Context) ([]Candidate, error) {
	c, err := s.rebuild(ctx, s.Settings())
	if err != nil {
		return nil, err
	}
	described, err := c.describe(ctx, c.sortedCandidates())
	for i := range described {
		described[i].Point = slices.Clone(described[i].Point)
	}
	return described, err
}
