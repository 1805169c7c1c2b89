// Package domain keeps the variables' bounds at the current node of a search, and
// tightens them by what single rows and reduced costs imply.
package domain

import (
	"math"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/engine/tree/model"
	"example.com/burdetjohnson/internal/engine/tree/proof"
	"example.com/burdetjohnson/internal/engine/work"
)

// Domain is a box with the steps that led to it, which can be taken back.
type Domain struct {
	model.Box

	model  *model.Model
	budget *work.Budget
	log    *proof.Log

	steps []proof.Step
	old   exact.Vector // what each step replaced

	// A row has two sides: 2i is its lower limit, and 2i+1 its upper.
	pending []int32
	listed  []bool
	reasons []*proof.Node // the claim that a side makes alone, once it has been needed
}

// New returns the model's own bounds.
func New(budget *work.Budget, m *model.Model, log *proof.Log) *Domain {
	return &Domain{
		Box: m.Box(), model: m, budget: budget, log: log,
		listed: make([]bool, 2*m.Stated), reasons: make([]*proof.Node, 2*m.Stated),
	}
}

// Mark returns the number of steps so far.
func (d *Domain) Mark() int { return len(d.steps) }

// Steps returns the steps after a mark. They last until the next change.
func (d *Domain) Steps(mark int) []proof.Step { return d.steps[mark:] }

// Undo takes back the steps after a mark.
func (d *Domain) Undo(mark int) {
	for k, step := range slices.Backward(d.steps[mark:]) {
		if step.Value = d.old[mark+k]; int(step.Item) < len(d.Low) {
			d.Set(step.Bound)
		}
	}
	d.budget.Charge(10 * (len(d.steps) - mark))
	d.steps, d.old = d.steps[:mark], d.old[:mark]
	d.forget()
}

func (d *Domain) forget() {
	for _, side := range d.pending {
		d.listed[side] = false
	}
	d.pending = d.pending[:0]
}

// Replay takes a step whose consequences are known, or that bounds a form.
func (d *Domain) Replay(step proof.Step) {
	var old exact.Rat
	if int(step.Item) < len(d.Low) {
		old = d.Side(step.Item, step.Upper)
		d.Set(step.Bound)
	}
	d.steps, d.old = append(d.steps, step), append(d.old, old)
	d.budget.Charge(20)
}

// Assume takes a bound that tightens the box and leaves some of it, for [Domain.Propagate] to follow up.
func (d *Domain) Assume(b model.Bound) { d.Deduce(proof.Step{Bound: b}) }

// Deduce takes a step if it tightens the box. If nothing would be left, it returns the step's proof instead.
func (d *Domain) Deduce(step proof.Step) (empty *proof.Node) {
	if !d.Tightens(step.Bound) {
		return nil
	}
	if d.Excludes(step.Bound) {
		return step.Far
	}
	d.Replay(step)
	for _, e := range d.model.Columns[step.Item] {
		if r := &d.model.Rows[e.Index]; (e.Value > 0) == step.Upper {
			d.list(2*e.Index, r.Low)
		} else {
			d.list(2*e.Index+1, r.High)
		}
	}
	return nil
}

func (d *Domain) list(side int32, limit float64) {
	if !d.listed[side] && !math.IsInf(limit, 0) {
		d.listed[side], d.pending = true, append(d.pending, side)
	}
}

// Cutoff says which costs are no better than the best point's.
type Cutoff struct {
	Best  exact.Rat // the cost to beat, or +∞
	Limit exact.Rat // no better point costs more
	High  float64   // Limit, rounded up
	grid  bool
}

// NewCutoff returns the cutoff for a model's costs.
func NewCutoff(m *model.Model, best exact.Rat) Cutoff {
	limit := best
	if m.Cost.Integral {
		limit = best.Ceil().Sub(exact.Int(1))
	}
	return Cutoff{best, limit, model.Up(limit), m.Cost.Integral}
}

// Closes reports whether a lower bound on the cost rules out a better point.
func (c Cutoff) Closes(bound exact.Rat) bool {
	return c.Limit.Less(bound) || !c.grid && bound.Equal(c.Limit)
}
