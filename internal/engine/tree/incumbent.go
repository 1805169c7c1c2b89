package tree

import (
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/engine/share"
	"example.com/burdetjohnson/internal/engine/tree/model"
)

// incumbent is what the searches on one core know in common.
type incumbent struct {
	model   *model.Model
	point   exact.Vector // the best so far
	cost    exact.Rat    // that a better one must beat
	ray     exact.Vector // along which the relaxation's cost falls for ever
	changes int
	post    *share.Post // to the other core, or nil
	misled  bool        // that core has sent a point that is none, so what it proves is of no use
}

// offer keeps the point if it is feasible and the best so far. No point counts until it has passed here, in exact arithmetic.
func (b *incumbent) offer(x exact.Vector) {
	if cost := b.model.Cost.Activity(x); cost.Less(b.cost) && b.model.Contains(x) {
		b.point, b.cost, b.changes = append(exact.Vector{}, x...), cost, b.changes+1
		if b.post != nil {
			b.post.Offer(b.point)
		}
	}
}

// collect takes any point that the other core has sent.
func (b *incumbent) collect() {
	if b.post == nil {
		return
	}
	if x := b.post.Take(); x != nil {
		b.offer(x)
		b.misled = b.misled || b.model.Cost.Activity(x).Less(b.cost)
	}
}
