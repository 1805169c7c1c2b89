package cuts

import (
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/engine/lp/floatlp"
	"example.com/burdetjohnson/internal/engine/tree/model"
	"example.com/burdetjohnson/internal/engine/tree/proof"
)

// Bottleneck rounds the rows of a min-max problem, whose cost is one continuous
// variable z, such as a makespan. To beat the best point z must be less than its cost.
// So a row F ≤ u + a·z with F integral gives F < u + a·best, and a whole unit is gained.
type Bottleneck struct {
	model *model.Model
	sides []bottleneckSide
}

// bottleneckSide is sign·row ≤ limit, which is divisor·form ≤ limit + weight·cost.
type bottleneckSide struct {
	row                          int32
	sign, limit, weight, divisor exact.Rat
	form                         []ip.Term
	latest                       int // the row that states it, or 0
}

// NewBottleneck returns nil if the model has no such rows.
func NewBottleneck(m *model.Model) *Bottleneck {
	if len(m.Cost.Terms) != 1 || m.Cost.Integral {
		return nil
	}
	b, z := &Bottleneck{model: m}, m.Cost.Terms[0]
	for _, e := range m.Columns[z.Variable] {
		r := &m.Rows[e.Index]
		side := bottleneckSide{row: e.Index, sign: exact.Int(1), limit: r.Upper, weight: model.Exactly(-e.Value).Div(z.Coefficient)}
		if side.weight.Sign() < 0 {
			side.sign, side.limit, side.weight = exact.Int(-1), r.Lower.Neg(), side.weight.Neg()
		}
		side.form = slices.DeleteFunc(slices.Clone(r.Terms), func(t ip.Term) bool { return t.Variable == z.Variable })
		usable := len(side.form) > 0 && r.Largest < 1<<50 && side.weight.IsInt() && !side.limit.IsInf()
		for _, term := range side.form {
			side.divisor, usable = exact.GCD(side.divisor, term.Coefficient), usable && m.Integer[term.Variable]
		}
		if usable {
			for k, term := range side.form {
				side.form[k].Coefficient = term.Coefficient.Mul(side.sign).Div(side.divisor)
			}
			b.sides = append(b.sides, side)
		}
	}
	if len(b.sides) == 0 {
		return nil
	}
	return b
}

// Round adds to the model the forms that a finite best cost gives, in place of any weaker ones.
func (b *Bottleneck) Round(best exact.Rat, log *proof.Log) (steps []proof.Step) {
	m := b.model
	for k := range b.sides {
		s := &b.sides[k]
		most := s.limit.Add(s.weight.Mul(best)).Div(s.divisor).Ceil().Sub(exact.Int(1))
		if s.latest > 0 {
			if !most.Less(m.Rows[s.latest].Upper) {
				continue
			}
			m.Rows[s.latest].Superseded = true
		}
		row := m.NewRow(s.form, exact.Inf(-1), most)
		row.Permanent = true
		s.latest, m.Rows = len(m.Rows), append(m.Rows, row)
		far := log.Leaf(&proof.Multipliers{
			Objective: s.weight.Float64(),
			Rows:      []floatlp.Entry{{Index: s.row, Value: -s.sign.Float64()}, {Index: int32(s.latest), Value: s.divisor.Float64()}},
		})
		steps = append(steps, proof.Step{Bound: model.Bound{Item: int32(len(m.Lower) + s.latest), Upper: true, Value: most}, Far: far})
	}
	return steps
}
