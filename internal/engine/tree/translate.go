package tree

import (
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/verify"
	"example.com/burdetjohnson/internal/engine/tree/proof"
)

// translate turns a tree of the new model, which has no forms, into a tree of the
// source. Each coordinate becomes a form, with the number that it had as a variable.
func (r *reformulation) translate(t *verify.Tree) {
	n := len(r.source.Lower)
	for _, dual := range r.basis.Duals {
		var form verify.Sum
		for _, term := range r.onVariables(dual) {
			proof.AddTerm(&form, term.Variable, term.Coefficient)
		}
		t.Forms = append(t.Forms, form)
	}
	columns := make([]verify.Sum, len(r.integers))
	for k := range columns {
		columns[k] = sumOf(r.basis.Vectors.Column(k))
	}
	for k, m := range t.Multipliers {
		t.Multipliers[k] = r.translateMultipliers(m, columns)
	}
	for k, node := range t.Nodes {
		if node.Split > n {
			t.Nodes[k].At = node.At.Add(r.shift[node.Split-1-n])
		}
	}
	r.applyDeductions(t)
	r.fixCoordinates(t)
}

func sumOf(weights exact.Vector) verify.Sum {
	var sum verify.Sum
	for i, weight := range weights {
		proof.AddTerm(&sum, i, weight)
	}
	return sum
}

// translateMultipliers moves the weights of the added rows to the forms. Each of
// those rows is an identity between the variables and the forms.
func (r *reformulation) translateMultipliers(m verify.Multipliers, columns []verify.Sum) verify.Multipliers {
	translated := verify.Multipliers{Objective: m.Objective}
	rows, n := len(r.source.Rows), len(columns)
	forms := make(exact.Vector, n)
	for k, i := range m.Rows.Index {
		switch weight := m.Rows.Weight[k]; {
		case i < rows:
			proof.AddTerm(&translated.Rows, i, weight)
		case i < rows+n:
			for l, form := range columns[i-rows].Index {
				forms[form] = forms[form].Add(weight.Mul(columns[i-rows].Weight[l]))
			}
		default:
			forms[i-rows-n] = forms[i-rows-n].Sub(weight)
		}
	}
	translated.Forms = sumOf(forms)
	return translated
}

// applyDeductions puts above t a split for each deduced bound.
func (r *reformulation) applyDeductions(t *verify.Tree) {
	var before, after []verify.Node
	for _, d := range r.shape.deductions {
		var leaf verify.Node
		t.Multipliers = append(t.Multipliers, d.proof)
		proof.Attach(t, &leaf, len(t.Multipliers))
		if before = append(before, proof.SplitAt(int(d.bound.Item), r.source.Integer[d.bound.Item], d.bound)); d.bound.Upper {
			after = append(after, leaf)
		} else {
			before = append(before, leaf)
		}
	}
	slices.Reverse(after)
	t.Nodes = slices.Concat(before, t.Nodes, after)
}

// fixCoordinates puts above t the splits that pin each fixed coordinate to its
// value. At a fractional value both sides are empty, and t is not needed.
func (r *reformulation) fixCoordinates(t *verify.Tree) {
	var before, after []verify.Node
	for count, i := range r.fixedBy {
		k := len(r.position) - 1 - count
		inBasis, item := r.inBasis(i), len(r.source.Lower)+k+1
		leaf := func(sign exact.Rat) verify.Node {
			ray := verify.Multipliers{Forms: sumOf(inBasis.Scale(sign.Neg()))}
			proof.AddTerm(&ray.Rows, i, sign)
			t.Multipliers = append(t.Multipliers, ray)
			return verify.Node{Ray: len(t.Multipliers)}
		}
		value := r.position[k]
		tooLow, tooHigh := leaf(exact.Int(1)), leaf(exact.Int(-1))
		before = append(before, verify.Node{Split: item, At: value.Ceil().Sub(exact.Int(1))}, tooLow)
		if !value.IsInt() {
			t.Nodes = []verify.Node{tooHigh}
			break
		}
		before, after = append(before, verify.Node{Split: item, At: value}), append(after, tooHigh)
	}
	slices.Reverse(after)
	t.Nodes = slices.Concat(before, t.Nodes, after)
}
