package cuts

import (
	"math"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/engine/lp/floatlp"
	"example.com/burdetjohnson/internal/engine/tree/model"
	"example.com/burdetjohnson/internal/engine/tree/proof"
	"example.com/burdetjohnson/internal/engine/tuning"
	"example.com/burdetjohnson/internal/engine/work"
)

// Tighten replaces each inequality that has a needlessly large coefficient, such as a big M.
//
// Within the box, let a·x ≥ b fall short by at most g. One step of an integer variable
// with |aⱼ| > g, away from its worst bound, satisfies the row whatever the others do. So g
// will serve as its coefficient. The proof splits on each such variable in turn: the bounds
// alone give the new row once one has moved, and the old row does if none has.
func (s *Separator) Tighten() (steps []proof.Step, err error) {
	m := s.point.model
	for i := range len(m.Rows) {
		if r := &m.Rows[i]; m.IsInForce(i) && r.Lower.IsInf() != r.Upper.IsInf() && s.isLoose(r) {
			if step, ok := s.tighten(int32(i)); ok {
				steps = append(steps, step)
			}
		}
		if err := s.point.budget.Spend(10 + 3*len(m.Rows[i].Entries)); err != nil {
			return steps, err
		}
	}
	return steps, nil
}

// isLoose guesses whether tightening a row is worth the exact arithmetic.
func (s *Separator) isLoose(r *model.Row) bool {
	box, sign, shortfall, largest := s.point.box, 1.0, r.Low, 0.0
	if r.Lower.IsInf() {
		sign, shortfall = -1, -r.High
	}
	for _, e := range r.Entries {
		a, j := sign*e.Value, e.Index
		shortfall -= min(float64(a*box.Low[j]), float64(a*box.High[j]))
		if s.point.model.Integer[j] && box.Low[j] < box.High[j] {
			largest = max(largest, math.Abs(a))
		}
	}
	return shortfall < tuning.WorthTightening*largest
}

func (s *Separator) tighten(i int32) (step proof.Step, ok bool) {
	m, box, sign := s.point.model, s.point.box, exact.Int(1)
	old, limit := m.Rows[i], m.Rows[i].Lower
	if limit.IsInf() {
		sign, limit = sign.Neg(), old.Upper.Neg()
	}
	shortfall := limit
	for _, term := range old.Terms {
		a := term.Coefficient.Mul(sign)
		shortfall = shortfall.Sub(a.Mul(box.Side(int32(term.Variable), a.Sign() < 0)))
	}
	s.point.budget.Charge(4 * len(old.Terms) * work.OfArithmetic(shortfall))
	if shortfall.Sign() <= 0 || shortfall.IsInf() {
		return step, false
	}
	// A long fraction is rounded up, and otherwise the row is scaled to keep it in integers.
	if shortfall.Den().BitLen() > 10 {
		shortfall = shortfall.Ceil()
	}
	scale, cut := shortfall.Den(), int32(len(m.Rows))
	far := s.log.Leaf(&proof.Multipliers{Rows: []floatlp.Entry{{Index: cut, Value: -1}, {Index: i, Value: sign.Mul(scale).Float64()}}})
	moved := s.log.Leaf(&proof.Multipliers{Rows: []floatlp.Entry{{Index: cut, Value: -1}}})
	terms := make([]ip.Term, len(old.Terms))
	for k, term := range old.Terms {
		j, a := int32(term.Variable), term.Coefficient.Mul(sign)
		if m.Integer[j] && !box.IsFixed(j) && shortfall.Less(a.Abs()) {
			worst, smaller := box.Side(j, a.Sign() < 0), shortfall.Mul(exact.Int(a.Sign()))
			if limit, ok = limit.Add(smaller.Sub(a).Mul(worst)), true; a.Sign() > 0 {
				far = &proof.Node{Split: model.Bound{Item: j, Upper: true, Value: worst}, Below: far, Above: moved}
			} else {
				far = &proof.Node{Split: model.Bound{Item: j, Value: worst}.Opposite(), Below: moved, Above: far}
			}
			a = smaller
		}
		terms[k] = ip.Term{Variable: term.Variable, Coefficient: a.Mul(scale)}
	}
	if !ok {
		return step, false
	}
	row := m.NewRow(terms, limit.Mul(scale), exact.Inf(1))
	row.Permanent, m.Rows[i].Superseded = true, true
	m.Rows = append(m.Rows, row)
	return proof.Step{Bound: model.Bound{Item: int32(len(m.Lower)) + cut, Value: row.Lower}, Far: far}, true
}
