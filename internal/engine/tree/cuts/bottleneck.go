package cuts

import (
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/engine/lp/floatlp"
	"example.com/burdetjohnson/internal/engine/tree/model"
	"example.com/burdetjohnson/internal/engine/tree/proof"
	"example.com/burdetjohnson/internal/engine/tuning"
)

// Bottleneck is a continuous variable z of the cost that stands for the greatest, or the least,
// of some sums of integers, such as a makespan. Call its term in the cost its load. A row then
// reads F ≤ u + a·load with F integral, so wherever the load is less than some v, it gives
// F < u + a·v, and a whole unit is gained. In this way z is used as the integer that it is in effect.
type Bottleneck struct {
	Term ip.Term // of the cost

	model *model.Model
	sides []bottleneckSide
}

// bottleneckSide is sign·row ≤ limit, which is divisor·form ≤ limit + weight·load.
type bottleneckSide struct {
	row                          int32
	sign, limit, weight, divisor exact.Rat
	form                         []ip.Term
	latest                       int // the row that states it, or 0
}

// Bottlenecks returns the model's, if it has but a few continuous variables in its cost.
func Bottlenecks(m *model.Model) (all []*Bottleneck) {
	continuous := slices.DeleteFunc(slices.Clone(m.Cost.Terms), func(t ip.Term) bool { return m.Integer[t.Variable] })
	if len(continuous) > tuning.Bottlenecks || m.Cost.Largest > 1<<20 {
		return nil
	}
	for _, z := range continuous {
		b := &Bottleneck{Term: z, model: m}
		for _, e := range m.Columns[z.Variable] {
			if side, ok := b.sideOf(e); ok {
				b.sides = append(b.sides, side)
			}
		}
		if len(b.sides) > 0 {
			all = append(all, b)
		}
	}
	return all
}

func (b *Bottleneck) sideOf(e floatlp.Entry) (side bottleneckSide, usable bool) {
	r := &b.model.Rows[e.Index]
	side = bottleneckSide{row: e.Index, sign: exact.Int(1), limit: r.Upper, weight: model.Exactly(-e.Value).Div(b.Term.Coefficient)}
	if side.weight.Sign() < 0 {
		side.sign, side.limit, side.weight = exact.Int(-1), r.Lower.Neg(), side.weight.Neg()
	}
	side.form = slices.DeleteFunc(slices.Clone(r.Terms), func(t ip.Term) bool { return t.Variable == b.Term.Variable })
	usable = len(side.form) > 0 && r.Largest*b.model.Cost.Largest < 1<<50 && !side.limit.IsInf()
	for _, term := range side.form {
		side.divisor, usable = exact.GCD(side.divisor, term.Coefficient), usable && b.model.Integer[term.Variable]
	}
	for k := 0; usable && k < len(side.form); k++ {
		side.form[k].Coefficient = side.form[k].Coefficient.Mul(side.sign).Div(side.divisor)
	}
	return side, usable
}

// most returns the greatest value of the form at which the load can be less than the given one.
func (s *bottleneckSide) most(load exact.Rat) exact.Rat {
	return s.limit.Add(s.weight.Mul(load)).Div(s.divisor).Ceil().Sub(exact.Int(1))
}

// state adds form ≤ most to the model. Beyond that the row passes the limit on the load: by the cost, or else by z's own bound.
func (b *Bottleneck) state(s *bottleneckSide, most exact.Rat, byCost bool, log *proof.Log) proof.Step {
	m, scale := b.model, s.weight.Den()
	i := int32(len(m.Rows))
	m.Rows = append(m.Rows, m.NewRow(s.form, exact.Inf(-1), most))
	claim := proof.Multipliers{Rows: []floatlp.Entry{{Index: s.row, Value: -s.sign.Mul(scale).Float64()}, {Index: i, Value: s.divisor.Mul(scale).Float64()}}}
	if byCost {
		claim.Objective = s.weight.Mul(scale).Float64()
	}
	return proof.Step{Bound: model.Bound{Item: int32(len(m.Lower)) + i, Upper: true, Value: most}, Far: log.Leaf(&claim)}
}

// Round adds the forms that a point obeys if it costs less than the best, given the
// bounds on the cost's other terms. They take the place of any weaker ones.
func (b *Bottleneck) Round(best exact.Rat, box *model.Box, log *proof.Log) (steps []proof.Step) {
	m, load := b.model, best
	for _, t := range m.Cost.Terms {
		if t.Variable != b.Term.Variable {
			load = load.Sub(t.Coefficient.Mul(box.Side(int32(t.Variable), t.Coefficient.Sign() < 0)))
		}
	}
	for k := 0; k < len(b.sides) && !load.IsInf(); k++ {
		s := &b.sides[k]
		if s.latest > 0 {
			if !s.most(load).Less(m.Rows[s.latest].Upper) {
				continue
			}
			m.Rows[s.latest].Superseded = true
		}
		s.latest, steps = len(m.Rows), append(steps, b.state(s, s.most(load), true, log))
		m.Rows[s.latest].Permanent = true
	}
	return steps
}

// Level returns the least load, from the given one on, at which some form meets its row.
func (b *Bottleneck) Level(load exact.Rat) exact.Rat {
	level := exact.Inf(1)
	for k := range b.sides {
		s := &b.sides[k]
		level = exact.Min(level, s.most(load).Add(exact.Int(1)).Mul(s.divisor).Sub(s.limit).Div(s.weight))
	}
	return level
}

// Below returns the bound on z that makes the load at least a level. It adds to the model, though not
// in force, the forms that hold on that bound's far side, and returns their steps.
func (b *Bottleneck) Below(level exact.Rat, log *proof.Log) (bound model.Bound, steps []proof.Step) {
	for k := range b.sides {
		steps = append(steps, b.state(&b.sides[k], b.sides[k].most(level), false, log))
	}
	return model.Bound{Item: int32(b.Term.Variable), Upper: b.Term.Coefficient.Sign() < 0, Value: level.Div(b.Term.Coefficient)}, steps
}
