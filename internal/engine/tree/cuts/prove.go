package cuts

import (
	"math"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/engine/lp/floatlp"
	"example.com/burdetjohnson/internal/engine/tree/model"
	"example.com/burdetjohnson/internal/engine/tree/proof"
	"example.com/burdetjohnson/internal/engine/tuning"
)

// expand leaves in the accumulator Σ weight·t, written in the variables, and returns its value at the point less that of the terms.
func (s *Separator) expand(terms []term, weight func(*term) float64) (constant float64) {
	s.sum.clear()
	for k := range terms {
		t := &terms[k]
		w := weight(t) * t.sign
		if w == 0 {
			continue
		}
		entries := []floatlp.Entry{{Index: t.item, Value: 1}}
		if i := int(t.item) - len(s.point.x); i >= 0 {
			entries = s.point.model.Rows[i].Entries
		}
		s.sum.add(w, entries)
		constant += float64(w * t.limit)
		s.point.budget.Charge(10 + 3*len(entries))
	}
	return constant
}

// propose writes a rounding's cut in the variables, and reports whether it is worth having.
func (s *Separator) propose(r rounding) (c proposal, ok bool) {
	whole, f, ok := r.floor()
	if !ok {
		return c, false
	}
	p, largest := &s.point, 0.0
	shortfall := s.expand(r.terms, func(t *term) float64 { _, _, g := r.sides(t, f); return -g }) - whole
	for _, j := range s.sum.index {
		if p.box.Low[j] < p.box.High[j] {
			largest = max(largest, math.Abs(s.sum.at(j)))
		}
	}
	s.entries = slices.Grow(s.entries[:0], len(s.sum.index))
	c.entries = s.entries
	for _, j := range s.sum.index {
		a := s.sum.at(j)
		// A variable is dropped at the bound that is worst for the cut.
		if worst := max(a*p.box.Low[j], a*p.box.High[j]); math.Abs(a) < largest/tuning.CutDynamism || p.box.Low[j] == p.box.High[j] {
			if a != 0 {
				shortfall -= worst
			}
			continue
		}
		c.entries = append(c.entries, floatlp.Entry{Index: j, Value: a})
		shortfall -= float64(a * p.x[j])
		c.length += float64(a * a)
	}
	c.rounding, c.length = r, math.Sqrt(c.length)
	c.efficacy = shortfall / c.length
	if !(c.efficacy > tuning.LeastEfficacy) || len(c.entries) == 0 || len(c.entries) > tuning.CutEntries+len(p.x)/tuning.CutShare {
		return proposal{}, false
	}
	c.terms, c.entries = slices.Clone(c.terms), slices.Clone(c.entries)
	return c, true
}

// integerTerms returns the cut's coefficients as integers, and what they were multiplied by.
// Unless they are simple fractions, each is rounded the way that costs nothing at the variable's nearer bound.
func (p *point) integerTerms(entries []floatlp.Entry) (terms []ip.Term, scale float64, simple bool) {
	least, largest := math.Inf(1), 0.0
	for _, e := range entries {
		least, largest = min(least, math.Abs(e.Value)), max(largest, math.Abs(e.Value))
	}
	scale, simple = model.CommonDenominator(func(yield func(float64) bool) {
		for _, e := range entries {
			if !yield(e.Value / least) {
				return
			}
		}
	}, 1000)
	if scale /= least; !simple {
		scale = min(0x1p20/least, 0x1p32/largest)
	}
	for _, e := range entries {
		j, value := e.Index, float64(e.Value*scale)
		switch {
		case simple:
			value = math.Round(value)
		case p.x[j]-p.box.Low[j] <= p.box.High[j]-p.x[j]:
			value = math.Ceil(value + 0x1p-8)
		default:
			value = math.Floor(value - 0x1p-8)
		}
		if value != 0 {
			terms = append(terms, ip.Term{Variable: int(j), Coefficient: model.Exactly(value)})
		}
	}
	return terms, scale, simple
}

// prove adds the cut and its split to the model, if what can be proved of it still cuts off the point.
func (s *Separator) prove(c proposal) (step proof.Step, ok bool) {
	p, m := &s.point, s.point.model
	whole, f, _ := c.floor()
	terms, scale, simple := p.integerTerms(c.entries)
	cut, n := int32(len(m.Rows)), int32(len(p.x))
	at, form, ok := s.splitForm(c.rounding, whole, f)
	if !ok {
		return step, false
	}
	// For now the cut's row has the limit 0 on its far side, so that a ray's bound is the cut's limit.
	m.Rows = append(m.Rows, m.NewRow(terms, exact.Inf(-1), exact.Rat{}), form)
	limit := exact.Inf(1)
	var rays [2]*proof.Multipliers
	for side, weight := range []float64{-1, f / (1 - f)} {
		ray := &proof.Multipliers{Rows: []floatlp.Entry{{Index: cut, Value: -1}, {Index: cut + 1, Value: weight * scale}}}
		for k := range c.terms {
			t := &c.terms[k]
			if pi, h, g := c.sides(t, f); t.item >= n {
				ray.Rows = append(ray.Rows, floatlp.Entry{Index: t.item - n, Value: t.sign * ([2]float64{pi, h}[side] - g) * scale})
			}
		}
		if m.Rows[cut+1].SetLimits(exact.Inf(-1), at); side == 1 {
			m.Rows[cut+1].SetLimits(at.Add(exact.Int(1)), exact.Inf(1))
		}
		var own exact.Rat
		rays[side], own = s.limitOf(ray, cut, simple)
		limit = exact.Min(limit, own)
	}
	m.Rows[cut+1].SetLimits(exact.Inf(-1), exact.Inf(1))
	row := &m.Rows[cut]
	if row.SetLimits(limit, exact.Inf(1)); !(row.Low-row.Estimate(p.x) > c.efficacy*c.length*scale/2) {
		m.Rows = m.Rows[:cut]
		return step, false
	}
	far := &proof.Node{Split: model.Bound{Item: n + cut + 1, Upper: true, Value: at}, Below: s.log.Leaf(rays[0]), Above: s.log.Leaf(rays[1])}
	return proof.Step{Bound: model.Bound{Item: n + cut, Value: row.Lower}, Far: far}, true
}

// splitForm returns π·t ≤ ⌊b⌋ in the variables.
func (s *Separator) splitForm(r rounding, whole, f float64) (at exact.Rat, form model.Row, ok bool) {
	constant := s.expand(r.terms, func(t *term) float64 { pi, _, _ := r.sides(t, f); return pi })
	var terms []ip.Term
	for _, j := range s.sum.index {
		if value := math.Round(s.sum.values[j]); !(math.Abs(value) < 1e15) {
			return at, form, false
		} else if value != 0 {
			terms = append(terms, ip.Term{Variable: int(j), Coefficient: model.Exactly(value)})
		}
	}
	if form = s.point.model.NewRow(terms, exact.Inf(-1), exact.Inf(1)); !form.Integral || !(math.Abs(constant) < 1e15) {
		return at, form, false
	}
	return model.Exactly(math.Round(whole + constant)), form, true
}

// limitOf returns a ray for one side of the split, and the limit that it proves for the cut there.
func (s *Separator) limitOf(ray *proof.Multipliers, cut int32, simple bool) (*proof.Multipliers, exact.Rat) {
	m := s.point.model
	if ray.Trim(m.Rows); len(ray.Rows) == 0 || ray.Rows[0] != (floatlp.Entry{Index: cut, Value: -1}) {
		return nil, exact.Inf(-1)
	}
	safe := s.bounder.Safe(ray, s.point.box)
	if m.Rows[cut].Integral && !math.IsInf(safe, 0) {
		return ray, model.Exactly(math.Ceil(safe))
	}
	// An exact limit lets a bound that rests on the cut tie with the optimum.
	if simplified := ray.Simplified(); simple && simplified != nil {
		limit := s.bounder.Exact(simplified, s.point.box).Div(simplified.Integers().Rows.Weight[0].Neg())
		if limit.Float64() >= safe {
			return simplified, limit
		}
	}
	return ray, model.Exactly(math.Floor(safe*0x1p12) / 0x1p12)
}
