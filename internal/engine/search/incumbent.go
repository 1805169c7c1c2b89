package search

import "example.com/burdetjohnson/bjkit/exact"

// incumbent is the best point of a query, and the range in which the optimum is known to lie.
type incumbent struct {
	point   exact.Vector
	ceiling exact.Rat // the cost of the best point known, here or to the caller
	floor   exact.Rat // proved

	costs     exact.Vector
	freeRay   exact.Vector
	anyWillDo bool
}

func (b *incumbent) isSettled() bool {
	return !b.floor.Less(b.ceiling) || b.anyWillDo && b.point != nil
}

// accept takes a point that beats the best so far. Unsigned variables may still be negative.
func (b *incumbent) accept(x exact.Vector) {
	var times exact.Rat
	for j, value := range x {
		if value.Sign() < 0 {
			times = exact.Max(times, value.Neg().Div(b.freeRay[j]).Ceil())
		}
	}
	if times.Sign() > 0 {
		x = x.AddScaled(times, b.freeRay)
	}
	b.point, b.ceiling = x, b.costs.Dot(x)
}
