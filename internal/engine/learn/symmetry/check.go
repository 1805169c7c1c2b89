package symmetry

import (
	"maps"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/engine/tree/model"
)

// keepsModel reports whether p keeps every cost and domain, and maps every row to a row.
func (f *Finder) keepsModel(p Permutation) bool {
	m := f.model
	var touched []int32
	for _, j := range slices.Sorted(maps.Keys(p)) {
		k := p[j]
		if m.Integer[j] != m.Integer[k] || !f.costs[j].Equal(f.costs[k]) || !m.Lower[j].Equal(m.Lower[k]) || !m.Upper[j].Equal(m.Upper[k]) {
			return false
		}
		touched = append(touched, f.rowsOf[j]...)
	}
	slices.Sort(touched)
	touched = slices.Compact(touched)
	// A touched row's image is a touched row too, so it is sought among those on the same variables.
	byVariables := map[uint64][]int32{}
	for _, i := range touched {
		key := hashOfVariables(&m.Rows[i], nil)
		byVariables[key] = append(byVariables[key], i)
	}
	image := make(exact.Vector, len(m.Lower))
	return !slices.ContainsFunc(touched, func(i int32) bool {
		r := &m.Rows[i]
		f.budget.Charge(200 + 120*len(r.Terms))
		for _, t := range r.Terms {
			image[p.of(t.Variable)] = t.Coefficient
		}
		matched := slices.ContainsFunc(byVariables[hashOfVariables(r, p)], func(k int32) bool { return isImage(&m.Rows[k], r, image) })
		for _, t := range r.Terms {
			image[p.of(t.Variable)] = exact.Rat{}
		}
		return !matched
	})
}

func (p Permutation) of(j int) int {
	if k, moves := p[j]; moves {
		return k
	}
	return j
}

func hashOfVariables(r *model.Row, p Permutation) (hash uint64) {
	for _, t := range r.Terms {
		hash += mix(uint64(p.of(t.Variable)) + 1)
	}
	return hash
}

// isImage reports whether a row, or its negative, has the limits of another and the given coefficients.
func isImage(r, of *model.Row, coefficients exact.Vector) bool {
	if len(r.Terms) != len(of.Terms) {
		return false
	}
	sign, lower, upper := exact.Int(1), r.Lower, r.Upper
	if first := r.Terms[0]; !first.Coefficient.Equal(coefficients[first.Variable]) {
		sign, lower, upper = sign.Neg(), upper.Neg(), lower.Neg()
	}
	return lower.Equal(of.Lower) && upper.Equal(of.Upper) &&
		!slices.ContainsFunc(r.Terms, func(t ip.Term) bool { return !t.Coefficient.Mul(sign).Equal(coefficients[t.Variable]) })
}
