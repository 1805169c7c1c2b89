package cuts

import (
	"math"
	"slices"

	"example.com/burdetjohnson/internal/engine/lp/floatlp"
	"example.com/burdetjohnson/internal/engine/tree/model"
	"example.com/burdetjohnson/internal/engine/tuning"
)

// aggregator adds up rows so that continuous variables cancel: first those that
// are far from any bound, against tight rows, and then the rest against their variable bounds.
type aggregator struct {
	*point

	sum    *accumulator
	limits []limits // by variable
}

// limits are the nearest things that hold a continuous variable from below and from above.
type limits [2]limit

// limit is a variable's own bound, or a row that ties it to one integer variable.
type limit struct {
	row         int32 // or −1
	coefficient float64
	distance    float64
}

func newAggregator(p *point, sum *accumulator) *aggregator {
	a := &aggregator{point: p, sum: sum, limits: make([]limits, len(p.x))}
	for j, x := range p.x {
		a.limits[j] = limits{{row: -1, distance: x - p.box.Low[j]}, {row: -1, distance: p.box.High[j] - x}}
	}
	for i, length := range p.length {
		if r := &p.model.Rows[i]; length > 0 && !r.Integral {
			a.noteVariableBound(int32(i), r)
		}
	}
	return a
}

func (a *aggregator) noteVariableBound(i int32, r *model.Row) {
	var continuous floatlp.Entry
	var counts [2]int
	for _, e := range r.Entries {
		switch {
		case a.box.Low[e.Index] == a.box.High[e.Index]:
		case a.model.Integer[e.Index]:
			counts[0]++
		default:
			counts[1], continuous = counts[1]+1, e
		}
	}
	if counts != [2]int{1, 1} {
		return
	}
	for side, slack := range []float64{a.activity[i] - r.Low, r.High - a.activity[i]} {
		if continuous.Value < 0 {
			side = 1 - side
		}
		if l, distance := &a.limits[continuous.Index][side], slack/math.Abs(continuous.Value); distance <= l.distance+tie && !math.IsInf(slack, 0) {
			*l = limit{i, continuous.Value, distance}
		}
	}
}

func (a *aggregator) slack(i int32) float64 {
	r := &a.model.Rows[i]
	return min(a.activity[i]-r.Low, r.High-a.activity[i]) / a.length[i]
}

// each offers the best rounding of a chain of rows from each of the given ones, until keep takes one.
func (a *aggregator) each(rows []int32, keep func(rounding) bool) error {
	for _, i := range rows {
		if !a.model.IsInForce(int(i)) || a.slack(i) > tuning.AggregationSlack {
			continue
		}
		for y := []floatlp.Entry{{Index: i, Value: 1}}; len(y) <= tuning.AggregatedRows; {
			one, other := a.offer(y, 1, false, keep), a.offer(y, -1, false, keep)
			found := one || other || a.offer(y, 1, true, keep) || a.offer(y, -1, true, keep)
			next, more := a.nextRow(y)
			if found || !more {
				break
			}
			y = append(y, next)
		}
		if err := a.budget.Spend(100); err != nil {
			return err
		}
	}
	return nil
}

func (a *aggregator) addUp(y []floatlp.Entry) {
	a.sum.clear()
	for _, row := range y {
		a.sum.add(row.Value, a.model.Rows[row.Index].Entries)
		a.budget.Charge(10 * len(a.model.Rows[row.Index].Entries))
	}
}

// offer rounds sign times the rows' sum, read as a ≤ row. A continuous variable that is
// measured from below drops out of the cut if its coefficient is positive, and otherwise
// weakens it. So the first kind are left so and the second take their nearer limit, or
// if eager, both kinds take their variable upper bound where that is of any use.
func (a *aggregator) offer(y []floatlp.Entry, sign float64, eager bool, keep func(rounding) bool) bool {
	a.addUp(y)
	all := make([]floatlp.Entry, 0, len(y))
	for _, row := range y {
		all = append(all, floatlp.Entry{Index: row.Index, Value: sign * row.Value})
	}
	changed := false // by being eager
	for _, j := range a.sum.index {
		coefficient, l := sign*a.sum.at(j), a.limits[j]
		if coefficient == 0 || a.model.Integer[j] || a.box.Low[j] == a.box.High[j] {
			continue
		}
		nearest, gap := l[0], l[0].distance-l[1].distance
		if coefficient < 0 && (gap > -tie || eager && l[0].distance > tie) || eager && gap > tie {
			nearest = l[1]
		}
		changed = changed || nearest != l[0] && (coefficient > 0 || gap <= -tie)
		if nearest.row >= 0 && !uses(y, nearest.row) {
			all = append(all, floatlp.Entry{Index: nearest.row, Value: -coefficient / nearest.coefficient})
		}
	}
	if eager && !changed {
		return false
	}
	e, ok := a.equation(a.sum, all)
	if !ok {
		return false
	}
	r, ok := a.bestRounding(e)
	return ok && keep(r)
}

func uses(y []floatlp.Entry, row int32) bool {
	return slices.ContainsFunc(y, func(e floatlp.Entry) bool { return e.Index == row })
}

// nextRow returns a multiple of a row that cancels the continuous variable furthest from its limits.
func (a *aggregator) nextRow(y []floatlp.Entry) (next floatlp.Entry, ok bool) {
	a.addUp(y)
	furthest := atLimit
	for _, j := range a.sum.index {
		coefficient, distance := a.sum.at(j), min(a.limits[j][0].distance, a.limits[j][1].distance)
		if a.model.Integer[j] || coefficient == 0 || distance <= furthest {
			continue
		}
		shortest := math.MaxInt
		for _, e := range a.model.Columns[j] {
			size := len(a.model.Rows[e.Index].Entries)
			if a.length[e.Index] > 0 && size < shortest && a.slack(e.Index) < atLimit && !uses(y, e.Index) {
				next, ok, furthest, shortest = floatlp.Entry{Index: e.Index, Value: -coefficient / e.Value}, true, distance, size
			}
		}
		a.budget.Charge(10 * len(a.model.Columns[j]))
	}
	return next, ok
}
