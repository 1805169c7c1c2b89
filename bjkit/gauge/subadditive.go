package gauge

import (
	"context"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/stat/combin"

	"example.com/burdetjohnson/bjkit/exact"
)

// MaxPairs is the most pairs of points that [Violations] takes on.
const MaxPairs = 2_000_000

// Violation is a pair of points with f(X) + f(Y) < f(X + Y).
type Violation struct {
	X, Y            exact.Vector
	AtX, AtY, AtSum exact.Rat
}

// Violations checks f(x) + f(y) ≥ f(x + y) for all integer x, y ≥ 0 with
// x + y ≤ upper. It returns the pairs that fail, each once, in lexicographic
// order, and how many pairs it checked. [Gauge.Value] can serve as f.
func Violations(ctx context.Context, f func(context.Context, exact.Vector) (exact.Rat, error), upper []int) (violations []Violation, pairs int, err error) {
	sides, err := boxSides(upper)
	if err != nil || len(sides) == 0 {
		return nil, 0, err
	}
	values := make(exact.Vector, combin.Card(sides))
	for i := range values {
		if values[i], err = f(ctx, exact.Ints(combin.SubFor(nil, i, sides)...)); err != nil {
			return nil, 0, err
		}
	}
	for i := 0; i < len(values) && ctx.Err() == nil; i++ {
		x, room := combin.SubFor(nil, i, sides), slices.Clone(sides)
		for j := range room {
			room[j] -= x[j]
		}
		for _, y := range combin.Cartesian(room) {
			k := combin.IdxFor(y, sides)
			if k < i {
				continue
			}
			pairs++
			if values[i].Add(values[k]).Less(values[i+k]) {
				violations = append(violations, Violation{exact.Ints(x...), exact.Ints(y...), values[i], values[k], values[i+k]})
			}
		}
	}
	return violations, pairs, ctx.Err()
}

// boxSides returns how many values each coordinate takes.
func boxSides(upper []int) ([]int, error) {
	sides := make([]int, len(upper))
	pairs := 0.5
	for j, u := range upper {
		if u < 0 {
			return nil, fmt.Errorf("the box to check must reach at least 0, not %d", u)
		}
		if pairs *= (float64(u) + 1) * (float64(u) + 2) / 2; pairs > MaxPairs {
			return nil, fmt.Errorf("the box holds more than %d pairs of points, so choose a smaller one", MaxPairs)
		}
		sides[j] = u + 1
	}
	return sides, nil
}
