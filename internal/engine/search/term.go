package search

import (
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/verify"
	"example.com/burdetjohnson/internal/engine/group"
	"example.com/burdetjohnson/internal/engine/work"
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

// linearTerm returns the term of rational multipliers, in least integers. A search needs it weighted first.
func linearTerm(scale exact.Rat, multipliers exact.Vector) *term {
	numbers := append(exact.Vector{scale}, multipliers...)
	numbers = numbers.Scale(exact.Int(1).Div(gridOf(numbers)))
	return &term{scale: numbers[0], multipliers: numbers[1:]}
}

// weighted gives the term its unit and weights, and returns it. For a ray term,
// weights beyond its capacity at the target need not be told apart.
func (f *frame) weighted(t *term, at target) *term {
	weights := make(exact.Vector, len(f.columns))
	var heaviest exact.Rat
	for k, column := range f.columns {
		weights[k] = t.weigh(f.reduced[k], column)
		heaviest = exact.Max(heaviest, weights[k])
	}
	if t.isRay() {
		heaviest = exact.Min(heaviest, t.multipliers.Dot(at.basics))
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
func (f *frame) restoreTerm(budget *work.Budget, record verify.Term) *term {
	t := &term{scale: record.Scale, multipliers: record.Multipliers}
	if stated := record.Table; stated != nil {
		f.setUnit(t, stated.Unit.Mul(f.den))
		t.table = f.newTable(t)
		if uint64(stated.Size) == f.group.Order() {
			t.table.Fill(budget)
		} else {
			t.table.Grow(budget, stated.Size+1) // one more shows a complete ball to be complete
		}
	}
	return t
}

// costTerm is the term of the reduced costs alone, whose table gives the corner bound.
func (f *frame) costTerm() *term {
	t := f.weighted(linearTerm(exact.Int(1), make(exact.Vector, len(f.basis))), target{})
	t.table = f.newTable(t)
	return t
}

// termOf turns multipliers y for the rows, with yA ≤ scale·c, into a linear term.
func (f *frame) termOf(scale exact.Rat, y exact.Vector) *term {
	multipliers := make(exact.Vector, len(f.basis))
	for i, j := range f.basis {
		multipliers[i] = scale.Mul(f.basicCosts[i]).Sub(y.Dot(f.a.Column(j)))
	}
	return linearTerm(scale, multipliers)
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
