package diamond

import (
	"slices"
	"sync"
	"sync/atomic"

	"example.com/burdetjohnson/bjkit/corner"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/engine/lp"
)

// A Family is the gauges of one kind on one form, which differ in their slopes.
// What is learned under one set of slopes speeds up the others. It is safe for
// concurrent use, and so are its gauges.
type Family struct {
	form  *corner.Form
	least bool // the gauges are Δ0, not D
	axes  func() []axis
	idle  atomic.Pointer[lp.Solver] // see relax

	allowance allowance

	mutex   sync.Mutex // guards what follows, and the targets' knowledge
	targets map[string]*target
}

// NewFamily returns the gauges Δ0 of a form if least is set, and otherwise the gauges D.
func NewFamily(f *corner.Form, least bool) *Family {
	return &Family{form: f, least: least, axes: sync.OnceValue(func() []axis { return axesOf(f) }), targets: map[string]*target{}}
}

// Weights returns what multiplies each slope in D(z).
func Weights(f *corner.Form, z exact.Vector) exact.Vector {
	hz := f.H.MulVec(z)
	return slices.Concat(f.G.MulVec(z), hz.Map(positivePart), hz.Map(exact.Rat.Neg).Map(positivePart))
}

func positivePart(x exact.Rat) exact.Rat { return exact.Max(x, exact.Rat{}) }

// An axis is a linear form, with the rows of H that are it or its negative.
type axis struct {
	form           exact.Vector
	same, opposite []int

	// If sign is not 0, the form differs from sign times row twin of G by integers. If twin is −1, it is whole.
	twin, sign int
}

func axesOf(f *corner.Form) []axis {
	var axes []axis
	for k, row := range f.H {
		negated := row.Map(exact.Rat.Neg)
		i := slices.IndexFunc(axes, func(a axis) bool { return a.form.Equal(row) || a.form.Equal(negated) })
		switch {
		case i < 0:
			axes = append(axes, newAxis(f, k))
		case axes[i].form.Equal(row):
			axes[i].same = append(axes[i].same, k)
		default:
			axes[i].opposite = append(axes[i].opposite, k)
		}
	}
	return axes
}

func newAxis(f *corner.Form, k int) axis {
	a := axis{form: f.H[k], same: []int{k}, twin: -1}
	if a.form.IsInt() {
		a.sign = 1
		return a
	}
	for _, sign := range []int{-1, 1} {
		if i := slices.IndexFunc(f.G, a.form.Scale(exact.Int(sign)).Map(exact.Rat.Frac).Equal); i >= 0 {
			a.twin, a.sign = i, sign
			break
		}
	}
	return a
}

// offset returns the fractional part of the form at every integer z with Gz ≡ residue, if that is fixed.
func (a axis) offset(residue exact.Vector) (exact.Rat, bool) {
	if a.sign == 0 || residue == nil || a.twin < 0 {
		return exact.Rat{}, a.sign != 0 && residue != nil
	}
	return residue[a.twin].Mul(exact.Int(a.sign)).Frac(), true
}

// limits returns the range of the form under Hz ≥ floor, which may be nil.
func (a axis) limits(floor exact.Vector) (lower, upper exact.Rat) {
	lower, upper = exact.Inf(-1), exact.Inf(1)
	if floor == nil {
		return lower, upper
	}
	for _, k := range a.same {
		lower = exact.Max(lower, floor[k])
	}
	for _, k := range a.opposite {
		upper = exact.Min(upper, floor[k].Neg())
	}
	return lower, upper
}

// charges returns what D charges for each unit of the form above 0, and below.
func (a axis) charges(plus, minus exact.Vector) (above, below exact.Rat) {
	for _, k := range a.same {
		above, below = above.Add(plus[k]), below.Add(minus[k])
	}
	for _, k := range a.opposite {
		above, below = above.Add(minus[k]), below.Add(plus[k])
	}
	return above, below
}
