package cuts

import (
	"math"
	"slices"

	"example.com/burdetjohnson/internal/engine/lp/floatlp"
	"example.com/burdetjohnson/internal/engine/tuning"
)

// equation is Σ a·t = b.
type equation struct {
	terms []term
	b     float64
}

// term is a variable or a row's activity z, as t = sign·(z − limit).
type term struct {
	item        int32 // rows come after the variables
	integer     bool
	a           float64
	sign, limit float64
	t, width    float64 // its value at the point, and the greatest that it can have
	length      float64 // as a vector in the variables
}

// equation returns the equation of the multipliers, measured from the nearest limits. It fails if something has none.
// It lasts until the next call.
func (p *point) equation(sum *accumulator, y []floatlp.Entry) (e equation, ok bool) {
	sum.clear()
	e.terms = p.terms[0][:0]
	largest := 0.0
	for _, row := range y {
		largest = max(largest, math.Abs(row.Value)*p.length[row.Index])
	}
	ok = true
	add := func(t term, value, low, high float64) {
		if t.sign, t.limit = 1, low; high-value < value-low {
			t.sign, t.limit = -1, high
		}
		e.b -= float64(t.a * t.limit)
		t.a, t.t, t.width = t.a*t.sign, max(t.sign*(value-t.limit), 0), high-low
		ok = ok && !math.IsInf(t.limit, 0)
		if t.width > 0 || int(t.item) >= len(p.x) {
			e.terms = append(e.terms, t)
		}
	}
	for _, row := range y {
		if r := &p.model.Rows[row.Index]; math.Abs(row.Value)*p.length[row.Index] > cancelled*largest {
			sum.add(row.Value, r.Entries)
			t := term{item: int32(len(p.x)) + row.Index, integer: r.Integral && r.Largest < 1e4, a: -row.Value, length: p.length[row.Index]}
			add(t, p.activity[row.Index], r.Low, r.High)
			p.budget.Charge(20 + 3*len(r.Entries))
		}
	}
	for _, j := range sum.index {
		if a := sum.at(j); a != 0 {
			add(term{item: j, integer: p.model.Integer[j], a: a, length: 1}, p.x[j], p.box.Low[j], p.box.High[j])
		}
	}
	p.budget.Charge(25 * len(sum.index))
	p.terms[0] = e.terms
	return e, ok
}

// variant returns a copy of the equation in the kth spare memory.
func (p *point) variant(k int, e equation) equation {
	p.terms[k] = append(p.terms[k][:0], e.terms...)
	return equation{p.terms[k], e.b}
}

// complement measures a term from its other limit.
func (e *equation) complement(k int) {
	t := &e.terms[k]
	e.b -= float64(t.a * t.width)
	t.limit += float64(t.sign * t.width)
	t.a, t.sign, t.t = -t.a, -t.sign, t.width-t.t
}

// rounding is an equation with its divisor δ, and so a cut.
type rounding struct {
	equation

	delta float64
}

// floor returns ⌊b⌋ and f, and whether f is of any use.
func (r *rounding) floor() (whole, f float64, ok bool) {
	b := r.b / r.delta
	whole = math.Floor(b)
	f = b - whole
	return whole, f, f >= leastFraction && f <= 1-leastFraction && math.Abs(b) < 1e9
}

// sides returns π and h for a term, and the lesser, which is its coefficient in the cut.
func (r *rounding) sides(t *term, f float64) (pi, h, least float64) {
	a := t.a / r.delta
	if t.integer && t.width > 0 {
		pi = math.Ceil(a - f - fractionError)
	}
	if h = pi + (a-pi)/(1-f); t.width == 0 {
		return pi, h, 0 // t is 0, so any coefficient will do
	}
	if h < pi {
		return pi, h, h
	}
	return pi, h, pi
}

// quality returns about how far the cut is from the point, without writing it in the variables.
func (r *rounding) quality() float64 {
	whole, f, ok := r.floor()
	if !ok {
		return 0
	}
	excess, square := -whole, lastDigits
	for k := range r.terms {
		t := &r.terms[k]
		_, _, g := r.sides(t, f)
		excess += float64(g * t.t)
		square += float64(g * t.length * g * t.length)
	}
	return excess / math.Sqrt(square)
}

// bestRounding is Marchand and Wolsey's search: for δ among the coefficients of
// integer variables, then halves of the best, then for variables to complement.
func (p *point) bestRounding(e equation) (best rounding, ok bool) {
	const mostDivisors = 10
	var divisors []float64
	var inside []int
	largest := 0.0
	for k, t := range e.terms {
		if !t.integer || int(t.item) >= len(p.x) || t.t < atLimit && t.sign > 0 {
			continue
		}
		largest = max(largest, math.Abs(t.a))
		if t.t >= atLimit {
			if inside = append(inside, k); len(divisors) < mostDivisors && !slices.Contains(divisors, math.Abs(t.a)) {
				divisors = append(divisors, math.Abs(t.a))
			}
		}
	}
	if len(inside) == 0 {
		return best, false
	}
	best, quality := rounding{e, 1}, tie
	try := func(r rounding) bool {
		p.budget.Charge(30 + 8*len(r.terms))
		own := r.quality()
		if own <= quality*1.0001 {
			return false
		}
		best, quality = r, own
		return true
	}
	for _, delta := range append(divisors, largest) {
		try(rounding{e, delta})
	}
	if cover, ok := p.cover(e, inside); ok {
		try(cover)
	}
	if knapsack, lightest, ok := p.asKnapsack(e, inside); ok {
		for _, delta := range append(divisors, lightest) {
			try(rounding{knapsack, delta})
		}
	}
	if quality <= tie {
		return best, false
	}
	for delta, k := best.delta, 2.0; k <= 8; k *= 2 {
		try(rounding{best.equation, delta / k})
	}
	for _, k := range inside[:min(len(inside), 2*mostDivisors)] {
		if other := best; !math.IsInf(best.terms[k].width, 0) {
			if other.complement(k); !try(other) {
				other.complement(k) // the terms are shared
			}
		}
	}
	return best, quality > tuning.LeastEfficacy
}

// cover returns the rounding of a knapsack's cover: with every fractional variable
// measured from the limit at which it weighs most, and δ the largest weight so measured.
func (p *point) cover(e equation, inside []int) (r rounding, ok bool) {
	r.equation = p.variant(1, e)
	for _, k := range inside {
		if t := r.terms[k]; t.a > 0 && !math.IsInf(t.width, 0) && r.b >= 0 {
			r.complement(k)
		}
	}
	for _, t := range r.terms {
		if t.integer && int(t.item) < len(p.x) {
			r.delta = max(r.delta, -t.a)
		}
	}
	p.budget.Charge(10 * len(r.terms))
	return r, r.b < 0 && r.delta > -r.b
}

// asKnapsack returns the equation with no negative weight for a fractional variable, if that
// changes it, and its lightest weight. So a capacity that a variable switches on counts in full.
func (p *point) asKnapsack(e equation, inside []int) (knapsack equation, lightest float64, ok bool) {
	for _, k := range inside {
		if t := e.terms[k]; t.a < 0 && !math.IsInf(t.width, 0) {
			if !ok {
				knapsack, ok = p.variant(2, e), true
			}
			knapsack.complement(k)
		}
	}
	lightest = math.Inf(1)
	for _, t := range knapsack.terms {
		if t.integer && int(t.item) < len(p.x) {
			lightest = min(lightest, math.Abs(t.a))
		}
	}
	return knapsack, lightest, ok
}
