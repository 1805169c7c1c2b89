package diamond

import (
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
)

// A frontier forgoes a proof that would leave it more rungs than this, or take more climbs.
const mostRungs, mostClimbs = 300, 3000

// A frontier is what all the proofs about a target come to, whatever their slopes.
//
// D(z) depends only on the values at z of the rows of G and of the axes. Where the
// residues are fixed, each is an offset plus an integer, and D rises as that integer
// moves away from 0. A rung is a choice of these integers. Every z of the target lies on
// or beyond some rung of the frontier, so under any slopes the cheapest rung bounds the
// least value. A proof that no z is cheaper than a bound climbs on from each cheaper rung.
type frontier struct {
	scales []scale // the rows of G, and then the axes
	rungs  []rung
}

// A scale is the values offset + t, for an integer t within limits.
type scale struct {
	offset       exact.Rat
	lower, upper int64
}

// A rung has a t for each scale.
type rung []int64

// farthest stands for a limit that no climb comes near.
const farthest = 1 << 60

// newFrontier returns that of a target about which nothing is proved, or nil if it cannot have one.
func (f *Family) newFrontier(t *target) *frontier {
	if t.residue == nil {
		return nil
	}
	fr := &frontier{rungs: []rung{nil}}
	for _, residue := range t.residue {
		fr.add(scale{offset: residue, upper: farthest})
	}
	clamp := func(x exact.Rat) int64 {
		n, _ := exact.Min(exact.Max(x, exact.Int(int64(-farthest))), exact.Int(int64(farthest))).Int64()
		return n
	}
	for _, a := range f.axes() {
		lower, upper := a.limits(t.floor)
		offset, ok := a.offset(t.residue)
		s := scale{offset, clamp(lower.Sub(offset).Ceil()), clamp(upper.Sub(offset).Floor())}
		if !ok || s.lower > s.upper || max(s.lower, -s.upper) > farthest/2 || 2*len(fr.rungs) > mostRungs {
			return nil
		}
		fr.add(s)
	}
	return fr
}

// add gives each rung the values of a new scale that are nearest to 0, on either side.
func (fr *frontier) add(s scale) {
	var rungs []rung
	for _, r := range fr.rungs {
		if s.upper >= 0 {
			rungs = append(rungs, append(slices.Clip(r), max(s.lower, 0)))
		}
		if s.lower < 0 {
			rungs = append(rungs, append(slices.Clip(r), min(s.upper, -1)))
		}
	}
	fr.scales, fr.rungs = append(fr.scales, s), rungs
}

// A tariff is what some slopes charge on each scale, in a unit that makes every charge whole.
type tariff struct {
	unit               exact.Rat
	above, below       exact.Vector // for each step of t, from 0 up and from −1 down
	atZero, atMinusOne exact.Vector
}

func (f *Family) tariff(fr *frontier, slopes exact.Vector) tariff {
	g, h := len(f.form.G), len(f.form.H)
	p := tariff{above: slices.Clone(slopes[:g]), below: make(exact.Vector, g)}
	for _, a := range f.axes() {
		above, below := a.charges(slopes[g:g+h], slopes[g+h:])
		p.above, p.below = append(p.above, above), append(p.below, below)
	}
	den := exact.Int(1)
	for _, s := range fr.scales {
		den = exact.LCM(den, s.offset.Den())
	}
	den = den.Mul(slopes.Den())
	p.unit, p.above, p.below = exact.Int(1).Div(den), p.above.Scale(den), p.below.Scale(den)
	for i, s := range fr.scales {
		p.atZero, p.atMinusOne = append(p.atZero, p.above[i].Mul(s.offset)), append(p.atMinusOne, p.below[i].Mul(exact.Int(1).Sub(s.offset)))
	}
	return p
}

func (p tariff) price(r rung) (sum exact.Rat) {
	for i, t := range r {
		if t >= 0 {
			sum = sum.Add(p.atZero[i]).Add(p.above[i].Mul(exact.Int(t)))
		} else {
			sum = sum.Add(p.atMinusOne[i]).Add(p.below[i].Mul(exact.Int(-1 - t)))
		}
	}
	return sum
}

// next returns the rungs one step beyond r that cost more, and whether there is also one that costs the same.
func (fr *frontier) next(r rung, p tariff) (dearer []rung, level bool) {
	for i, t := range r {
		charge, beyond := p.above[i], t+1
		if t < 0 {
			charge, beyond = p.below[i], t-1
		}
		switch s := fr.scales[i]; {
		case beyond < s.lower || beyond > s.upper:
		case charge.IsZero():
			level = true
		default:
			dearer = append(dearer, slices.Replace(slices.Clone(r), i, i+1, beyond))
		}
	}
	return dearer, level
}

// leadsTo reports whether another rung is r or lies beyond it.
func (r rung) leadsTo(other rung) bool {
	for i, t := range r {
		if t >= 0 && other[i] < t || t < 0 && other[i] > t {
			return false
		}
	}
	return true
}

// climb takes in a proof that the least value under a tariff meets a bound.
func (fr *frontier) climb(p tariff, least bound) {
	least.value = least.value.Div(p.unit)
	var kept, refuted []rung
	place := func(r rung) {
		if least.exceeds(p.price(r)) {
			refuted = append(refuted, r)
		} else {
			kept = append(kept, r)
		}
	}
	for _, r := range fr.rungs {
		place(r)
	}
	for climbs := 0; len(refuted) > 0; climbs++ {
		if climbs > mostClimbs || len(kept)+len(refuted) > mostRungs {
			return
		}
		dearer, _ := fr.next(refuted[0], p)
		refuted = refuted[1:]
		for _, r := range dearer {
			covers := func(old rung) bool { return old.leadsTo(r) }
			if !slices.ContainsFunc(refuted, covers) && !slices.ContainsFunc(kept, covers) {
				kept = slices.DeleteFunc(kept, r.leadsTo)
				place(r)
			}
		}
	}
	fr.rungs = kept
}

// cheapest returns the least price of a rung, and at how many values of the scales
// a z may have it. That is 0 if they cannot be counted.
func (fr *frontier) cheapest(p tariff) (least exact.Rat, ties int) {
	least = exact.Inf(1)
	var tied []rung
	for _, r := range fr.rungs {
		switch price := p.price(r); price.Cmp(least) {
		case -1:
			least, tied = price, []rung{r}
		case 0:
			tied = append(tied, r)
		}
	}
	for _, r := range tied {
		if _, level := fr.next(r, p); level {
			return least.Mul(p.unit), 0
		}
	}
	return least.Mul(p.unit), len(tied)
}

// sharpen improves an estimate by the target's frontier, which first takes in the newer proofs.
// A target gets one only when it is asked under other slopes, so a run that is not adjusted has none.
func (g *Gauge) sharpen(t *target, e estimate) estimate {
	g.mutex.Lock()
	defer g.mutex.Unlock()
	if t.frontier == nil && slices.ContainsFunc(t.proofs, func(p proof) bool { return !p.slopes.Equal(g.slopes) }) {
		t.frontier = g.newFrontier(t)
	}
	if t.frontier == nil {
		return e
	}
	for i, p := range t.proofs {
		if !p.climbed {
			t.frontier.climb(g.tariff(t.frontier, p.slopes), bound{p.slopes.Dot(t.lightest).Add(p.excess.value), p.excess.strict})
			t.proofs[i].climbed = true
		}
	}
	least, ties := t.frontier.cheapest(g.tariff(t.frontier, g.slopes))
	if e.least.value.Less(least) {
		e.least = bound{value: least}
	}
	if ties > 0 && least.Equal(e.value) {
		// If each tied rung has its preferred point here, the best of those is preferred to all.
		for _, p := range t.points {
			if p.preferred && g.slopes.Dot(p.weights).Equal(least) {
				ties--
				if p.compare(e.best) < 0 {
					e.best = p
				}
			}
		}
		e.first = ties == 0
	}
	return e
}
