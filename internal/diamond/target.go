package diamond

import (
	"cmp"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
)

// remembered is how many points, and how many proofs, a target keeps.
const remembered = 6

// A target is a set of z over which D is minimised: the witnesses of a point,
// or those of the steps from a generator into the support. It does not depend
// on the slopes, so it keeps what every gauge of the family has learned of it.
type target struct {
	residue exact.Vector // Gz mod 1, or nil if that is not fixed
	floor   exact.Vector // Hz is at least this
	from    exact.Vector // the generator y, or nil for the witnesses of a point
	integer bool         // the support is S_I

	lightest exact.Vector // no z has a lesser weight anywhere

	points []*point // that belong to it, the latest last
	proofs []proof
	empty  bool

	frontier *frontier // nil until it is needed
}

// A point is a z with its [Weights].
type point struct {
	z, weights exact.Vector
	preferred  bool // to every other z of the target with these weights
}

func (p *point) sum() exact.Rat {
	var total exact.Rat
	for _, x := range p.z {
		total = total.Add(x)
	}
	return total
}

// compare is the order in which witnesses of equal value are preferred.
func (p *point) compare(q *point) int {
	return cmp.Or(p.sum().Cmp(q.sum()), slices.CompareFunc(p.z, q.z, exact.Rat.Cmp))
}

// A bound says that a least value is at least this, or if strict, above it.
type bound struct {
	value  exact.Rat
	strict bool
}

func (b bound) exceeds(x exact.Rat) bool { return x.Less(b.value) || b.strict && x.Equal(b.value) }

// A proof is a bound under some slopes, less the value of the lightest weights.
type proof struct {
	slopes exact.Vector
	excess bound
	first  *point // if known, the preferred one of the points that attain the bound

	climbed bool // the frontier has taken it in
}

// target returns the family's target with the key, which fill completes if it is new.
func (f *Family) target(key string, fill func(*target)) *target {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	t := f.targets[key]
	if t == nil {
		t = new(target)
		fill(t)
		g, h := len(f.form.G), len(f.form.H)
		t.lightest = make(exact.Vector, g+2*h)
		copy(t.lightest, t.residue)
		for _, a := range f.axes() {
			lower, upper := a.limits(t.floor)
			for _, k := range a.same {
				t.lightest[g+k], t.lightest[g+h+k] = positivePart(lower), positivePart(upper.Neg())
			}
			for _, k := range a.opposite {
				t.lightest[g+k], t.lightest[g+h+k] = positivePart(upper.Neg()), positivePart(lower)
			}
		}
		f.targets[key] = t
	}
	return t
}

// An estimate is what is known of a target's least value under some slopes.
type estimate struct {
	least bound
	best  *point    // nil if none is known
	value exact.Rat // of best, or +∞
	first bool      // best is optimal, and preferred to all its ties
}

// settles reports whether the least value is known, or known to be above the limit.
func (e estimate) settles(limit exact.Rat) bool {
	return !e.least.value.Less(e.value) || e.least.exceeds(limit)
}

// estimate carries old proofs over to new slopes. If those are at least λ times
// the old, every z is above the lightest weights by at least λ times the old excess.
// Where that is attained and λ > 0, the new optima are among the old ones.
func (g *Gauge) estimate(t *target) estimate {
	g.mutex.Lock()
	defer g.mutex.Unlock()
	if t.empty {
		return estimate{least: bound{value: exact.Inf(1)}, value: exact.Inf(1), first: true}
	}
	base := g.slopes.Dot(t.lightest)
	e := estimate{least: bound{value: base}, value: exact.Inf(1)}
	for _, p := range t.points {
		if value := g.slopes.Dot(p.weights); value.Less(e.value) || value.Equal(e.value) && p.compare(e.best) < 0 {
			e.best, e.value = p, value
		}
	}
	e.first = e.best != nil && e.best.z.IsZero()
	for _, p := range slices.Backward(t.proofs) {
		if e.first {
			break
		}
		scale := g.ratioTo(p.slopes, t)
		if scale.IsZero() {
			continue
		}
		b := bound{base.Add(scale.Mul(p.excess.value)), p.excess.strict}
		if b.exceeds(e.least.value) {
			e.least = b
		}
		if p.first != nil && g.slopes.Dot(p.first.weights).Equal(b.value) {
			e.best, e.value, e.first = p.first, b.value, true
		}
	}
	return e
}

// ratioTo returns the greatest λ with g's slopes ≥ λ·old, or 1 if any will do.
// It passes over the negative parts that are 0 throughout the target.
func (g *Gauge) ratioTo(old exact.Vector, t *target) exact.Rat {
	negatives, least := len(old)-len(t.floor), exact.Inf(1)
	for i, slope := range old {
		if !slope.IsZero() && !least.IsZero() && (i < negatives || t.floor[i-negatives].Sign() < 0) {
			least = exact.Min(least, g.slopes[i].Div(slope))
		}
	}
	if least.IsInf() {
		return exact.Int(1)
	}
	return least
}

// learn records an estimate that work has improved.
func (g *Gauge) learn(t *target, e estimate) {
	g.mutex.Lock()
	defer g.mutex.Unlock()
	if e.best != nil {
		t.points = keepLatest(t.points, e.best, func(p *point) bool { return p.z.Equal(e.best.z) })
	}
	if t.empty = e.least.value.IsInf(); t.empty {
		return
	}
	p := proof{slopes: g.slopes, excess: bound{e.least.value.Sub(g.slopes.Dot(t.lightest)), e.least.strict}}
	if e.first {
		p.first = e.best
	}
	t.proofs = keepLatest(t.proofs, p, func(old proof) bool { return old.slopes.Equal(g.slopes) })
}

func keepLatest[T any](list []T, item T, replaces func(T) bool) []T {
	list = append(slices.DeleteFunc(list, replaces), item)
	return slices.Delete(list, 0, max(0, len(list)-remembered))
}
