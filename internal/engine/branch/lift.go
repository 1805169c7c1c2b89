package branch

import (
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/verify"
)

// lift turns a tree of the new model, which has no forms, into a tree of the
// source. Each coordinate becomes a form, with the number that it had as a variable.
func (r *reformulation) lift(t *verify.Tree) *verify.Tree {
	n := len(r.position)
	for _, dual := range r.basis.Duals {
		t.Forms = append(t.Forms, sumOf(dual))
	}
	columns := make([]verify.Sum, n)
	for j := range columns {
		columns[j] = sumOf(r.basis.Vectors.Column(j))
	}
	for k, m := range t.Multipliers {
		t.Multipliers[k] = r.liftMultipliers(m, columns)
	}
	for k, node := range t.Nodes {
		if node.Split > n {
			t.Nodes[k].At = node.At.Add(r.shift[node.Split-1-n])
		}
	}
	r.applyDeductions(t)
	r.fixCoordinates(t)
	return t
}

// liftMultipliers moves the weights of the added rows to the forms. Each of
// those rows is an identity between the variables and the forms.
func (r *reformulation) liftMultipliers(m verify.Multipliers, columns []verify.Sum) verify.Multipliers {
	lifted := verify.Multipliers{Objective: m.Objective}
	rows, n := len(r.source.rows), len(columns)
	forms := make(exact.Vector, n)
	for k, i := range m.Rows.Index {
		switch weight := m.Rows.Weight[k]; {
		case i < rows:
			addTerm(&lifted.Rows, i, weight)
		case i < rows+n:
			for l, form := range columns[i-rows].Index {
				forms[form] = forms[form].Add(weight.Mul(columns[i-rows].Weight[l]))
			}
		default:
			forms[i-rows-n] = forms[i-rows-n].Sub(weight)
		}
	}
	lifted.Forms = sumOf(forms)
	return lifted
}

// applyDeductions puts above t a split for each deduced bound.
func (r *reformulation) applyDeductions(t *verify.Tree) {
	var before, after []verify.Node
	for _, d := range r.deductions {
		var leaf verify.Node
		t.Multipliers = append(t.Multipliers, d.proof)
		if attach(t, &leaf, len(t.Multipliers)); d.isUpper {
			before, after = append(before, verify.Node{Split: d.variable + 1, At: d.value}), append(after, leaf)
		} else {
			before = append(before, verify.Node{Split: d.variable + 1, At: d.value.Sub(exact.Int(1))}, leaf)
		}
	}
	slices.Reverse(after)
	t.Nodes = slices.Concat(before, t.Nodes, after)
}

// fixCoordinates puts above t the splits that pin each fixed coordinate to its
// value. At a fractional value both sides are empty, and t is not needed.
func (r *reformulation) fixCoordinates(t *verify.Tree) {
	n := len(r.position)
	var before, after []verify.Node
	for count, i := range r.fixedBy {
		k := n - 1 - count
		inBasis := r.inBasis(i)
		leaf := func(sign exact.Rat) verify.Node {
			ray := verify.Multipliers{Forms: sumOf(inBasis.Scale(sign.Neg()))}
			addTerm(&ray.Rows, i, sign)
			t.Multipliers = append(t.Multipliers, ray)
			return verify.Node{Ray: len(t.Multipliers)}
		}
		value := r.position[k]
		tooLow, tooHigh := leaf(exact.Int(1)), leaf(exact.Int(-1))
		before = append(before, verify.Node{Split: n + k + 1, At: value.Ceil().Sub(exact.Int(1))}, tooLow)
		if !value.IsInt() {
			t.Nodes = []verify.Node{tooHigh}
			break
		}
		before, after = append(before, verify.Node{Split: n + k + 1, At: value}), append(after, tooHigh)
	}
	slices.Reverse(after)
	t.Nodes = slices.Concat(before, t.Nodes, after)
}
