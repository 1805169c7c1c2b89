package verify

import (
	"context"
	"math"

	"example.com/burdetjohnson/bjkit/exact"
)

// With these limits, and that on a table's entries, no sum of weights overflows.
const (
	maxWeight = 1 << 37
	noRadius  = math.MaxInt64
)

// A knapsack is a term's inequality, with its weights rounded down to whole units.
type knapsack struct {
	group group
	unit  exact.Rat
	arcs  []path // by step
	table *table // of the least units on a way to each element; nil if the term has none
}

// path is a group element with the weight of a way to it, in units.
type path struct {
	element uint64
	weight  int64
}

// newKnapsack also divides term k of the walk by its weights' common divisor, to keep the numbers short.
func (w *walk) newKnapsack(ctx context.Context, k int, stated *Table) (*knapsack, error) {
	var divisor exact.Rat
	for j := 0; j < len(w.steps) && ctx.Err() == nil; j++ {
		divisor = exact.GCD(divisor, w.steps[j].room[k])
	}
	if divisor.IsZero() {
		divisor = exact.Int(1)
	}
	w.start.room[k] = w.start.room[k].Div(divisor).Floor()
	// Without a table any unit will do, as only sift uses it.
	n := &knapsack{group: w.group, unit: exact.Max(exact.Int(1), w.start.room[k].Div(exact.Int(int64(maxWeight/2))).Floor())}
	if stated != nil {
		n.unit = stated.Unit.Mul(w.den).Div(divisor)
	}
	for _, step := range w.steps {
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		step.room[k] = step.room[k].Div(divisor)
		n.arcs = append(n.arcs, path{step.element, floorAtMost(step.room[k].Div(n.unit), maxWeight)})
	}
	var err error
	if stated != nil {
		n.table, err = newTable(ctx, w.group, n.arcs, floorAtMost(stated.Radius, noRadius), stated.Size)
	}
	return n, err
}

// floorAtMost returns the lesser of ⌊x⌋ and most, for x ≥ 0.
func floorAtMost(x exact.Rat, most int64) int64 {
	n, _ := exact.Min(x.Floor(), exact.Int(most)).Int64()
	return n
}

// overflows reports whether every way to the element weighs more than room.
func (n *knapsack) overflows(room exact.Rat, element uint64) bool {
	if n.table == nil {
		return room.Sign() < 0
	}
	distance := n.table.distance(element)
	return distance == noRadius || room.Less(n.unit.Mul(exact.Int(distance)))
}

// sift removes steps after which the knapsack overflows, and returns the others. It is a
// short cut in machine words: rounding may keep a step that it could remove, never the reverse.
func (n *knapsack) sift(steps []int, room exact.Rat, element uint64) []int {
	if room.Sign() < 0 {
		return steps[:0]
	}
	if len(steps) == 0 {
		return steps
	}
	// A whole number of units above this one is more than room.
	units, fits := room.Div(n.unit).Floor().Int64()
	if !fits {
		return steps
	}
	kept := steps[:0]
	for _, j := range steps {
		arc := n.arcs[j]
		left := units - arc.weight
		if left < 0 || n.table != nil && left < n.table.radius && left < n.table.distance(n.group.subtract(element, arc.element)) {
			continue
		}
		kept = append(kept, j)
	}
	return kept
}
