package search

import (
	"context"
	"slices"

	"example.com/burdetjohnson/bjkit/dual/internal/group"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/verify"
)

// term is one part of the function h: the knapsack inequality of a
// [verify.Term], with its weights rounded down to multiples of unit.
type term struct {
	scale       exact.Rat    // 0 for a ray term
	multipliers exact.Vector // one for each basic variable
	unit        exact.Rat
	weights     []int64      // one for each non-basic column
	table       *group.Table // nil for a term that is only linear
	pruned      int          // points that it has ruled out lately
}

// newTerm returns the term with these multipliers. Weights above reach need not be told apart.
func (f *frame) newTerm(scale exact.Rat, multipliers exact.Vector, reach exact.Rat) *term {
	t := &term{scale: scale, multipliers: multipliers}
	weights := make(exact.Vector, len(f.columns))
	var heaviest exact.Rat
	for k, column := range f.columns {
		weights[k] = t.weigh(f.reduced[k], column)
		heaviest = exact.Max(heaviest, exact.Min(weights[k], reach))
	}
	// A whole multiple of the grid keeps the unit a short number.
	grid := gridOf(weights)
	f.setUnit(t, exact.Max(heaviest.Div(grid).Div(exact.Int(int64(group.MaxWeight/2))).Ceil(), exact.Int(1)).Mul(grid))
	return t
}

func (f *frame) setUnit(t *term, unit exact.Rat) {
	t.unit, t.weights = unit, make([]int64, len(f.columns))
	for k, column := range f.columns {
		t.weights[k] = min(t.inUnits(t.weigh(f.reduced[k], column)), group.MaxWeight)
	}
}

// restoreTerm is the inverse of [frame.record] for one term. Its table is whole unless the context ends.
func (f *frame) restoreTerm(ctx context.Context, record verify.Term) *term {
	t := &term{scale: record.Scale, multipliers: record.Multipliers}
	if stated := record.Table; stated != nil {
		f.setUnit(t, stated.Unit.Mul(f.den))
		t.table = f.newTable(t)
		if uint64(stated.Size) == f.group.Order() {
			t.table.Fill(ctx)
		} else {
			t.table.Grow(ctx, stated.Size+1) // one more shows a complete ball to be complete
		}
	}
	return t
}

// costTerm is the term of the reduced costs alone, whose table gives the corner bound.
func (f *frame) costTerm() *term {
	t := f.newTerm(exact.Int(1), make(exact.Vector, len(f.basis)), exact.Inf(1))
	t.table = f.newTable(t)
	return t
}

// termOf turns multipliers y for the rows, with yA ≤ scale·c, into a term.
func (f *frame) termOf(scale exact.Rat, y exact.Vector, t target) *term {
	multipliers := make(exact.Vector, len(f.basis))
	for i, j := range f.basis {
		multipliers[i] = scale.Mul(f.basicCosts[i]).Sub(y.Dot(f.a.Column(j)))
	}
	return f.scaledTerm(scale, multipliers, t)
}

// scaledTerm returns the term of rational multipliers, in least integers.
func (f *frame) scaledTerm(scale exact.Rat, multipliers exact.Vector, t target) *term {
	numbers := append(exact.Vector{scale}, multipliers...)
	numbers = numbers.Scale(exact.Int(1).Div(gridOf(numbers)))
	reach := exact.Inf(1)
	if scale.IsZero() {
		reach = numbers[1:].Dot(t.basics)
	}
	return f.newTerm(numbers[0], numbers[1:], reach)
}

func (f *frame) newTable(t *term) *group.Table {
	arcs := make([]group.Arc, len(t.weights))
	for k, weight := range t.weights {
		arcs[k] = group.Arc{Element: f.elements[k], Weight: weight}
	}
	return group.NewTable(f.group, arcs)
}

func (t *term) isRay() bool { return t.scale.IsZero() }

// isFull reports whether the term has a table that knows every distance.
func (t *term) isFull() bool { return t.table != nil && t.table.Radius() == group.Unreachable }

func (t *term) same(other *term) bool {
	return t.scale.Equal(other.scale) && t.multipliers.Equal(other.multipliers)
}

// weigh returns a column's weight from its reduced cost and its entries, or the
// knapsack's capacity from an allowance and the basic variables.
func (t *term) weigh(reduced exact.Rat, basics exact.Vector) exact.Rat {
	return t.scale.Mul(reduced).Add(t.multipliers.Dot(basics))
}

// inUnits rounds a weight down. Every negative one gives −1, and a huge one a
// number above any sum of weights and distances that a search reaches.
func (t *term) inUnits(weight exact.Rat) int64 {
	if weight.Sign() < 0 {
		return -1
	}
	units, _ := exact.Min(weight.Div(t.unit), exact.Int(int64(group.Unreachable-1))).Floor().Int64()
	return units
}

// distance returns the weight that the way to an element takes at least.
func (t *term) distance(e group.Element) exact.Rat {
	if t.table == nil {
		return exact.Rat{}
	}
	distance, _ := t.table.Distance(e)
	return exactDistance(distance).Mul(t.unit)
}

func exactDistance(distance int64) exact.Rat {
	if distance == group.Unreachable {
		return exact.Inf(1)
	}
	return exact.Int(distance)
}

// least returns the reduced cost that the terms prove for completing a
// remainder: h, less its linear part, times den.
func least(terms []*term, basics exact.Vector, e group.Element) exact.Rat {
	var most exact.Rat
	for _, t := range terms {
		switch excess := t.distance(e).Sub(t.multipliers.Dot(basics)); {
		case excess.Sign() <= 0:
		case t.isRay():
			return exact.Inf(1)
		default:
			most = exact.Max(most, excess.Div(t.scale))
		}
	}
	return most
}

// record describes the terms, with their tables as they are now, for a certificate.
func (f *frame) record(terms []*term) []verify.Term {
	records := make([]verify.Term, len(terms))
	for k, t := range terms {
		records[k] = verify.Term{Scale: t.scale, Multipliers: slices.Clone(t.multipliers)}
		if t.table != nil {
			records[k].Table = &verify.Table{Unit: t.unit.Div(f.den), Radius: exactDistance(t.table.Radius()), Size: t.table.Size()}
		}
	}
	return records
}
