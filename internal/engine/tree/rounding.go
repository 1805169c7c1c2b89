package tree

import (
	"cmp"
	"math"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/engine/lp"
	"example.com/burdetjohnson/internal/engine/lp/floatlp"
	"example.com/burdetjohnson/internal/engine/tree/model"
)

// tryPoint offers the nearest integers to x, with the best values that the continuous variables then have.
func (w *workspace) tryPoint(x []float64) error {
	if cost := w.model.Cost.Estimate(x); cost > w.lpCutoff() || !w.model.Cost.Integral && cost > justBelow(w.cutoff.High, cost) {
		return nil
	}
	point := make(exact.Vector, len(x))
	for j, value := range x {
		if w.model.Integer[j] {
			point[j] = model.Exactly(math.Round(value))
		}
	}
	return w.polish(point)
}

// polish offers the best point with the given values of the integer variables, if there is one.
func (w *workspace) polish(point exact.Vector) error {
	if w.model.IsMixed() {
		answer, err := w.solveExactly(point, point)
		if err != nil || answer.Status == lp.Infeasible {
			return err
		}
		point = answer.X
	}
	w.offer(point)
	return nil
}

// trial is an approximate point with its rows' activities.
type trial struct {
	model       *model.Model
	x, activity []float64
}

func (w *workspace) newTrial() *trial {
	t := &trial{w.model, slices.Clone(w.lp.X), make([]float64, w.model.Stated)}
	for i := range t.activity {
		t.activity[i] = w.model.Rows[i].Estimate(t.x)
	}
	w.budget.Charge(6 * int(w.model.Size()))
	return t
}

// room returns how far the rows let a variable move in a direction, 1 or −1.
func (t *trial) room(j int32, direction float64) float64 {
	room := math.Inf(1)
	for _, e := range t.model.Columns[j] {
		r := &t.model.Rows[e.Index]
		slack := r.High - t.activity[e.Index]
		if e.Value*direction < 0 {
			slack = t.activity[e.Index] - r.Low
		}
		if room = min(room, slack/math.Abs(e.Value)+rowTolerance); room <= rowTolerance {
			break
		}
	}
	return room
}

func (t *trial) move(j int32, step float64) {
	t.x[j] += step
	for _, e := range t.model.Columns[j] {
		t.activity[e.Index] += float64(step * e.Value)
	}
}

// roundSolution moves each fractional variable of the relaxation's solution to an integer, in a direction
// that the rows leave room for. Then it uses up what room is left, the variables that gain most first.
func (w *workspace) roundSolution() error {
	t := w.newTrial()
	for _, c := range w.fractional() {
		switch j := c.Variable; {
		case t.room(j, -1) >= c.Distance(false):
			t.move(j, -c.Distance(false))
		case t.room(j, 1) >= c.Distance(true):
			t.move(j, c.Distance(true))
		default:
			return nil
		}
	}
	steps := func(e floatlp.Entry) float64 {
		j, own := e.Index, t.x[e.Index]-w.domain.Low[e.Index]
		if e.Value < 0 {
			own = w.domain.High[j] - t.x[j]
		}
		if !w.model.Integer[j] || own < 0.5 {
			return 0
		}
		return math.Floor(min(own+integerTolerance, t.room(j, math.Copysign(1, -e.Value)), longest))
	}
	movable := slices.DeleteFunc(slices.Clone(w.model.Cost.Entries), func(e floatlp.Entry) bool { return !(steps(e) >= 1) })
	slices.SortStableFunc(movable, func(a, b floatlp.Entry) int { return cmp.Compare(math.Abs(b.Value), math.Abs(a.Value)) })
	for _, e := range movable {
		t.move(e.Index, math.Copysign(max(steps(e), 0), -e.Value))
	}
	return w.tryPoint(t.x)
}
