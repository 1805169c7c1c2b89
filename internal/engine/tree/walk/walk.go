// Package walk looks for a point by local search, with no linear program. It suits tight packings and
// even rosters, where the relaxation knows the optimum's cost and says nothing of how to reach it.
//
// The cost is one more row, which asks for a better point. The walk starts at any integers, takes a
// broken row at random, and moves one of its variables by one unit towards mending it: the one that
// does least harm to all the rows together. A row that cannot be mended without harm gains weight, so
// the walk does not stay where it is stuck (Walser's WSAT(OIP), with Morris's weights).
//
// Its arithmetic is floating point, so what it finds must be checked. Its random numbers are the same in each run.
package walk

import (
	"math"
	"math/rand/v2"

	"example.com/burdetjohnson/internal/engine/lp/floatlp"
	"example.com/burdetjohnson/internal/engine/tree/model"
	"example.com/burdetjohnson/internal/engine/tuning"
	"example.com/burdetjohnson/internal/engine/work"
)

// Walk is a point of integers within a box, and the rows that it breaks.
type Walk struct {
	X []float64

	box     *model.Box
	columns [][]floatlp.Entry // of the stated rows
	costs   []float64
	rows    []row // the cost is the last
	broken  []int32
	rests   [][2]int // by variable: the step until which it may not go back down, or up
	steps   int
	random  *rand.Rand
}

type row struct {
	entries             []floatlp.Entry
	activity, low, high float64
	weight              float64
	perUnit             float64 // 1 over its mean coefficient
	place               int32   // among the broken ones, or −1
}

// Suits reports whether steps of one unit can cross the box: all but a few variables are integers of a narrow range.
func Suits(m *model.Model, box *model.Box) bool {
	others := 0
	for j, integer := range m.Integer {
		if width := box.High[j] - box.Low[j]; width > tuning.NarrowRange || !integer && width > 0 {
			others++
		}
	}
	return others <= min(tuning.Bottlenecks, len(m.Integer)/tuning.WalkNarrowShare)
}

// New returns a walk from the integers of the box that are nearest to x. Continuous variables keep to integers too.
func New(budget *work.Budget, m *model.Model, box *model.Box, x []float64) *Walk {
	w := &Walk{
		X: make([]float64, len(x)), box: box, columns: m.Columns, costs: make([]float64, len(x)), rows: make([]row, 0, m.Stated+1),
		rests: make([][2]int, len(x)), random: rand.New(rand.NewPCG(uint64(budget.Spent()), 0)),
	}
	for j := range x {
		w.X[j] = min(max(math.Round(x[j]), math.Ceil(box.Low[j])), math.Floor(box.High[j]))
	}
	for i := range m.Stated {
		w.add(&m.Rows[i])
	}
	w.add(&m.Cost)
	for _, e := range m.Cost.Entries {
		w.costs[e.Index] = e.Value
	}
	budget.Charge(10 * int(m.Size()))
	return w
}

func (w *Walk) add(r *model.Row) {
	total := 0.0
	for _, e := range r.Entries {
		total += math.Abs(e.Value)
	}
	w.rows = append(w.rows, row{r.Entries, 0, r.Low, r.High, 1, float64(len(r.Entries)) / max(total, 1), -1})
	w.shift(w.costRow(), r.Estimate(w.X))
}

func (w *Walk) costRow() int32 { return int32(len(w.rows) - 1) }

// Cost returns the cost of X.
func (w *Walk) Cost() float64 { return w.rows[w.costRow()].activity }

// Seek walks until X breaks no row and costs at most the limit. Its only error is the budget's, and it never gives up by itself.
func (w *Walk) Seek(budget *work.Budget, limit float64) (err error) {
	w.rows[w.costRow()].high = limit
	w.shift(w.costRow(), 0)
	for err == nil && len(w.broken) > 0 {
		err = budget.Spend(w.step())
	}
	return err
}

// step tries to mend one row, and returns its work.
func (w *Walk) step() (units int) {
	w.steps++
	r := &w.rows[w.broken[w.random.IntN(len(w.broken))]]
	best, least := floatlp.Entry{Index: -1}, math.Inf(1) // a variable, and its move
	first := w.random.IntN(len(r.entries) + 1)           // wins ties
	for _, part := range [...][]floatlp.Entry{r.entries[first:], r.entries[:first]} {
		for _, e := range part {
			j, move := e.Index, math.Copysign(1, (r.low-r.activity)*e.Value)
			if x := w.X[j] + move; x < w.box.Low[j] || x > w.box.High[j] || w.rests[j][side(move)] > w.steps {
				continue
			}
			if harm := w.harm(j, move); harm < least {
				best, least = floatlp.Entry{Index: j, Value: move}, harm
			}
			units += 5 + 5*len(w.columns[j])
		}
	}
	if least >= 0 {
		r.weight++
	}
	if best.Index >= 0 {
		w.move(best.Index, best.Value)
		units += 6 * len(w.columns[best.Index])
	}
	return units + 60 + 4*len(r.entries)
}

func side(move float64) int { return int(move+1) / 2 }

// harm returns how much a move would add to the rows' weighted penalties.
func (w *Walk) harm(j int32, move float64) float64 {
	harm := w.rows[w.costRow()].harm(float64(move * w.costs[j]))
	for _, e := range w.columns[j] {
		harm += w.rows[e.Index].harm(float64(move * e.Value))
	}
	return harm
}

func (r *row) harm(change float64) float64 {
	return float64(r.weight * (r.penalty(r.activity+change) - r.penalty(r.activity)))
}

func (r *row) penalty(activity float64) float64 {
	switch {
	case activity > r.high:
		return tuning.WalkPenalty + float64((activity-r.high)*r.perUnit)
	case activity < r.low:
		return tuning.WalkPenalty + float64((r.low-activity)*r.perUnit)
	}
	return 0
}

func (w *Walk) move(j int32, move float64) {
	w.X[j] += move
	w.rests[j][side(-move)] = w.steps + 2 + w.random.IntN(tuning.WalkRest)
	w.shift(w.costRow(), float64(move*w.costs[j]))
	for _, e := range w.columns[j] {
		w.shift(e.Index, float64(move*e.Value))
	}
}

// shift adds to a row's activity, and keeps the list of broken rows.
func (w *Walk) shift(i int32, change float64) {
	r := &w.rows[i]
	r.activity += change
	switch broken := r.activity > r.high || r.activity < r.low; {
	case broken && r.place < 0:
		r.place, w.broken = int32(len(w.broken)), append(w.broken, i)
	case !broken && r.place >= 0:
		last := w.broken[len(w.broken)-1]
		w.broken[r.place], w.rows[last].place = last, r.place
		w.broken, r.place = w.broken[:len(w.broken)-1], -1
	}
}
