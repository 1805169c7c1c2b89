package domain

import (
	"math"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/engine/lp/floatlp"
	"example.com/burdetjohnson/internal/engine/tree/model"
	"example.com/burdetjohnson/internal/engine/tree/proof"
	"example.com/burdetjohnson/internal/engine/tuning"
	"example.com/burdetjohnson/internal/engine/work"
)

// Propagate tightens integer variables from the rows that the latest steps bear on,
// with errors bounded as in [proof.Bounder.Safe]. It returns a proof if the box holds no point.
func (d *Domain) Propagate() (empty *proof.Node) {
	if !d.model.FitsFloat {
		empty, _ = d.drain(d.scanExactly) // a stop is seen again by the next step
		return empty
	}
	empty, _ = d.drain(d.scan)
	return empty
}

// PropagateAll looks at every row, and at the cost, in exact arithmetic. It also
// tightens continuous variables, and gives bounds to variables that had none.
func (d *Domain) PropagateAll(cutoff Cutoff) (empty *proof.Node, err error) {
	for i, r := range d.model.Rows[:d.model.Stated] {
		d.list(int32(2*i), r.Low)
		d.list(int32(2*i+1), r.High)
	}
	if empty, err = d.drain(d.scanExactly); empty != nil || err != nil || cutoff.Limit.IsInf() {
		return empty, err
	}
	var reason *proof.Node
	empty = d.tighten(&d.model.Cost, exact.Int(1), cutoff.Limit, func() *proof.Node {
		if reason == nil {
			reason = d.log.Leaf(&proof.Multipliers{Objective: 1})
		}
		return reason
	})
	if empty != nil {
		return empty, nil
	}
	return d.drain(d.scanExactly)
}

// drain scans the pending sides. Rows can push each other for ever, so it stops after some passes.
func (d *Domain) drain(scan func(side int32) *proof.Node) (empty *proof.Node, err error) {
	defer d.forget()
	for k := 0; k < len(d.pending) && k < tuning.PropagationPasses*len(d.listed) && empty == nil && err == nil; k++ {
		side := d.pending[k]
		d.listed[side] = false
		empty, err = scan(side), d.budget.Spend(10)
	}
	return empty, err
}

func (d *Domain) reason(side int32) *proof.Node {
	if d.reasons[side] == nil {
		d.reasons[side] = d.log.Leaf(&proof.Multipliers{Rows: []floatlp.Entry{{Index: side / 2, Value: float64(1 - side%2*2)}}})
	}
	return d.reasons[side]
}

// scan treats a side as sign·row ≤ limit, and finds how much room the least activity leaves.
func (d *Domain) scan(side int32) *proof.Node {
	r := &d.model.Rows[side/2]
	sign, room := 1.0, r.High
	if side%2 == 0 {
		sign, room = -1, -r.Low
	}
	var slop, widest float64
	for _, e := range r.Entries {
		a, low, high := sign*e.Value, d.Low[e.Index], d.High[e.Index]
		term := float64(a * low)
		if a < 0 {
			term = float64(a * high)
		}
		room -= term
		slop += float64(2*math.Abs(term)) + math.Abs(room)
		if width := math.Abs(a) * (high - low); width > widest {
			widest = width
		}
	}
	d.budget.Charge(4 * len(r.Entries))
	room += float64(2 * proof.Roundoff * slop)
	if room < 0 {
		return d.reason(side)
	}
	if room < widest {
		for _, e := range r.Entries {
			if b, ok := d.within(e.Index, sign*e.Value, room); ok {
				d.Deduce(proof.Step{Bound: b, Far: d.reason(side)})
			}
		}
	}
	return nil
}

// within returns the bound that keeps an integer variable's term from rising more than room above its least, if that is worth a step.
func (d *Domain) within(j int32, coefficient, room float64) (model.Bound, bool) {
	width := d.High[j] - d.Low[j]
	if !(room < math.Abs(coefficient)*width) || !d.model.Integer[j] {
		return model.Bound{}, false
	}
	steps := math.Floor(room / math.Abs(coefficient) * (1 + 4*proof.Roundoff))
	if !(steps < 1<<52 && steps < width && (steps < tuning.NarrowRange || steps < tuning.WorthTightening*width)) {
		return model.Bound{}, false
	}
	if coefficient > 0 {
		return model.Bound{Item: j, Upper: true, Value: d.Lower[j].Add(exact.Int(int64(steps)))}, true
	}
	return model.Bound{Item: j, Value: d.Upper[j].Sub(exact.Int(int64(steps)))}, true
}

// FixByCost tightens integer variables by the remainder that the bounder has just
// used, for a claim whose safe bound on the cost was as given.
func (d *Domain) FixByCost(b *proof.Bounder, bound float64, cutoff Cutoff, claim *proof.Node) {
	room := (cutoff.High - bound) * (1 + 2*proof.Roundoff)
	for _, j := range b.Remainder() {
		if d.Low[j] == d.High[j] {
			continue
		}
		if tighter, ok := d.within(j, b.Reduced(j), room); ok {
			d.Deduce(proof.Step{Bound: tighter, Far: claim})
		}
	}
}

func (d *Domain) scanExactly(side int32) *proof.Node {
	r, reason := &d.model.Rows[side/2], func() *proof.Node { return d.reason(side) }
	if side%2 == 0 {
		return d.tighten(r, exact.Int(-1), r.Lower.Neg(), reason)
	}
	return d.tighten(r, exact.Int(1), r.Upper, reason)
}

// tighten draws the conclusions of sign·row ≤ room. If one term has no least value, only its variable gains a bound.
func (d *Domain) tighten(r *model.Row, sign, room exact.Rat, reason func() *proof.Node) (empty *proof.Node) {
	terms, open := r.Terms, 0
	for k, term := range r.Terms {
		a := term.Coefficient.Mul(sign)
		if least := d.Side(int32(term.Variable), a.Sign() < 0); !least.IsInf() {
			room = room.Sub(a.Mul(least))
		} else if open > 0 {
			return nil
		} else {
			terms, open = r.Terms[k:k+1], 1
		}
	}
	d.budget.Charge(2 * len(r.Terms) * work.OfArithmetic(room))
	if open == 0 && room.Sign() < 0 {
		return reason()
	}
	roughly := model.Down(room)
	for _, term := range terms {
		j, a := int32(term.Variable), term.Coefficient.Mul(sign)
		if open == 0 && roughly >= math.Abs(a.Float64())*(d.High[j]-d.Low[j]) {
			continue
		}
		b := model.Bound{Item: j, Upper: a.Sign() > 0, Value: room.Div(a)}
		if open == 0 {
			b.Value = b.Value.Add(d.Side(j, !b.Upper))
		}
		if b = d.rounded(b); d.isWorthTaking(b) {
			if empty = d.Deduce(proof.Step{Bound: b, Far: reason()}); empty != nil {
				return empty
			}
		}
	}
	return nil
}

// rounded rounds an integer variable's bound inward, and a long fraction outward.
func (d *Domain) rounded(b model.Bound) model.Bound {
	switch {
	case !d.model.Integer[b.Item]:
		b.Value = model.Shorten(b.Value, b.Upper)
	case b.Upper:
		b.Value = b.Value.Floor()
	default:
		b.Value = b.Value.Ceil()
	}
	return b
}

// isWorthTaking turns down the small steps by which rows would creep towards each other.
func (d *Domain) isWorthTaking(b model.Bound) bool {
	old, other := d.Side(b.Item, b.Upper), d.Side(b.Item, !b.Upper)
	switch {
	case !d.Tightens(b):
		return false
	case old.IsInf() || d.Excludes(b):
		return true
	case other.IsInf():
		return d.model.Integer[b.Item] && old.IsZero()
	}
	width := b.Value.Sub(other).Abs()
	return d.model.Integer[b.Item] && width.Less(exact.Int(tuning.NarrowRange)) ||
		width.Div(old.Sub(other).Abs()).Float64() < tuning.WorthTightening
}
