package branch

import (
	"math"
	"slices"
)

// A cut comes from a weighted sum of rows, read as an equation Σ g·t = 0 between
// integer items: the variables, and the rows' activities. Measure each item from
// one of its bounds, as u ≥ 0, so that Σ ±g·u = β. Rounding the coefficients
// gives an integer form, and either side of a split on that form implies
// Gomory's mixed-integer cut. The two implications are the cut's proof.

// equation is such a sum.
type equation struct {
	members []member
	rest    float64 // β, less the part of the members
}

type member struct {
	item      int32
	weight    float64 // g
	fromUpper bool
	distance  float64 // u in the relaxation's solution
}

// draft is a cut, cut·x ≥ something, before it is made of integers and proved.
type draft struct {
	equation
	efficacy float64 // its distance from the solution
}

// separator is scratch space for making cuts.
type separator struct {
	activity   []float64 // of each item in the relaxation's solution
	sum        sparseSum
	longestRow int // a cut may be as dense as the model
}

// sparseSum adds up multiples of forms.
type sparseSum struct {
	values  []float64
	listed  []bool
	indexes []int32
}

func (v *sparseSum) clear() {
	for _, j := range v.indexes {
		v.values[j], v.listed[j] = 0, false
	}
	v.indexes = v.indexes[:0]
}

func (v *sparseSum) add(j int32, value float64) {
	if v.values[j] += value; !v.listed[j] {
		v.listed[j], v.indexes = true, append(v.indexes, j)
	}
}

// accumulate adds a multiple of an item, as a form over the variables.
func (s *fastSearch) accumulate(item int32, weight float64) {
	switch {
	case weight == 0:
	case item < s.n:
		s.sum.add(item, weight)
	default:
		terms := s.form(item).terms
		for _, t := range terms {
			s.sum.add(t.index, weight*float64(t.value))
		}
		s.work += int64(3 * len(terms))
	}
}

func (s *fastSearch) computeActivities() {
	if s.sum.values == nil {
		s.sum = sparseSum{values: make([]float64, s.n), listed: make([]bool, s.n)}
		for _, r := range s.model.rows {
			s.longestRow = max(s.longestRow, len(r.terms))
		}
	}
	s.activity = append(append(s.activity[:0], s.x...), make([]float64, len(s.forms))...)
	for _, item := range s.lpItems[s.columns:] {
		for _, t := range s.form(item).terms {
			s.activity[item] += float64(t.value) * s.x[t.index]
		}
	}
}

// newEquation measures each item from its nearer bound, and fails if one has none.
func (s *fastSearch) newEquation(rows []weighted) (equation, bool) {
	s.sum.clear()
	var e equation
	for _, r := range rows {
		s.accumulate(r.item, r.weight)
		e.members = append(e.members, member{item: r.item, weight: -r.weight})
	}
	for _, j := range s.sum.indexes {
		if g := s.sum.values[j]; s.fixed(j) {
			e.rest -= g * float64(s.lower[j])
		} else if math.Abs(g) > 1e-11 {
			e.members = append(e.members, member{item: j, weight: g})
		}
	}
	for k, m := range e.members {
		below, above := s.activity[m.item]-toFloat(s.lower[m.item]), toFloat(s.upper[m.item])-s.activity[m.item]
		e.members[k].fromUpper, e.members[k].distance = above < below, min(below, above)
		if math.IsInf(min(below, above), 0) {
			return equation{}, false
		}
	}
	return e, true
}

func (m member) sign() float64 {
	if m.fromUpper {
		return -1
	}
	return 1
}

// target returns β.
func (s *fastSearch) target(e equation) float64 {
	beta := e.rest
	for _, m := range e.members {
		beta -= m.weight * float64(s.limit(m.item, m.fromUpper))
	}
	return beta
}

// roundMember returns the member's coefficient in the split's form, and in the
// cut Σ coefficient·u ≥ 1, where f is the fractional part of β.
func (s *fastSearch) roundMember(m member, f float64) (split, cut float64) {
	g := m.weight * m.sign()
	whole := math.Floor(g + 1e-10)
	switch part := g - whole; {
	case s.fixed(m.item):
		return 0, 0
	case part < 1e-10:
		return whole, 0
	case part < f:
		return whole, part / f
	default:
		return whole + 1, (1 - part) / (1 - f)
	}
}

// efficacy leaves the cut's coefficients in sum, and returns its distance from the solution.
func (s *fastSearch) efficacy(e equation) float64 {
	beta := s.target(e)
	f := beta - math.Floor(beta)
	if !(0.005 < f && f < 0.995) {
		return 0
	}
	s.sum.clear()
	violation := 1.0
	for _, m := range e.members {
		_, cut := s.roundMember(m, f)
		violation -= cut * m.distance
		s.accumulate(m.item, cut*m.sign())
	}
	s.work += int64(20 * len(e.members))
	length := 1e-12
	for _, j := range s.sum.indexes {
		if !s.fixed(j) {
			length += s.sum.values[j] * s.sum.values[j]
		}
	}
	return violation / math.Sqrt(length)
}

// tableauDraft rounds the row of the tableau in which variable j is basic.
func (s *fastSearch) tableauDraft(j int32) draft {
	s.lp.TableauRow(s.y, int(s.lpIndex[j]))
	var rows []weighted
	for i, y := range s.y {
		if item := s.lpItems[s.columns+i]; math.Abs(y)*float64(s.form(item).norm) > 1e-10 {
			rows = append(rows, weighted{item, y})
		}
	}
	e, ok := s.newEquation(rows)
	if !ok {
		return draft{}
	}
	return draft{e, s.efficacy(e)}
}

// rowDraft rounds one row, and searches as Marchand and Wolsey do for the
// divisor and the choice of bounds that cut deepest.
func (s *fastSearch) rowDraft(item int32) draft {
	e, ok := s.newEquation([]weighted{{item, 1}})
	if !ok {
		return draft{}
	}
	var inside []int
	for k, m := range e.members {
		if m.item < s.n && m.distance > integerTolerance && len(inside) < 10 {
			inside = append(inside, k)
		}
	}
	if len(inside) == 0 {
		return draft{}
	}
	best := s.bestDivisor(e, inside)
	if best.members == nil {
		return best
	}
	for e, factor := best.equation, 2.0; factor <= 8; factor *= 2 {
		best = s.better(best, e.scaled(factor))
	}
	for _, k := range inside {
		flipped := best.scaled(1)
		s.flip(&flipped.members[k])
		best = s.better(best, flipped)
	}
	return best
}

// bestDivisor tries the coefficients of the given members, and the largest of all.
func (s *fastSearch) bestDivisor(e equation, members []int) (best draft) {
	divisors := []float64{0, 0}
	for _, m := range e.members[1:] {
		divisors[0] = max(divisors[0], math.Abs(m.weight))
		if m.fromUpper == (m.weight > 0 == e.members[0].fromUpper) {
			divisors[1] = max(divisors[1], math.Abs(m.weight))
		}
	}
	for _, k := range members {
		divisors = append(divisors, math.Abs(e.members[k].weight))
	}
	slices.Sort(divisors)
	for _, divisor := range slices.Compact(divisors) {
		if divisor > 1 {
			best = s.better(best, e.scaled(1/divisor))
		}
	}
	return best
}

func (s *fastSearch) better(d draft, e equation) draft {
	if efficacy := s.efficacy(e); efficacy > d.efficacy+1e-9 {
		return draft{e, efficacy}
	}
	return d
}

// flip measures the member from its other bound, if it has one.
func (s *fastSearch) flip(m *member) {
	if width := toFloat(s.upper[m.item]) - toFloat(s.lower[m.item]); !math.IsInf(width, 0) {
		m.fromUpper, m.distance = !m.fromUpper, width-m.distance
	}
}

func (e equation) scaled(factor float64) equation {
	e.members, e.rest = slices.Clone(e.members), e.rest*factor
	for k := range e.members {
		e.members[k].weight *= factor
	}
	return e
}
