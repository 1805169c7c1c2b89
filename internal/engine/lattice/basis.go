// Package lattice changes the basis of the integer lattice Zⁿ, in exact
// arithmetic: to Hermite normal form, which solves equalities over the
// integers, and by the reduction of Lenstra, Lenstra and Lovász.
package lattice

import (
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/engine/work"
)

// Basis is a basis of Zⁿ with its dual: every integer point x is the sum over k
// of the integer Duals[k]·x times Vectors[k].
type Basis struct {
	Vectors, Duals exact.Matrix
}

// Standard returns the basis of unit vectors.
func Standard(n int) *Basis { return &Basis{exact.Identity(n), exact.Identity(n)} }

// subtract takes q times vector l from vector k.
func (b *Basis) subtract(k, l int, q exact.Rat) {
	addMultiple(b.Vectors[k], q.Neg(), b.Vectors[l])
	addMultiple(b.Duals[l], q, b.Duals[k])
}

func addMultiple(v exact.Vector, q exact.Rat, w exact.Vector) {
	for j, entry := range w {
		if !entry.IsZero() {
			v[j] = v[j].Add(q.Mul(entry))
		}
	}
}

func (b *Basis) swap(k, l int) {
	b.Vectors[k], b.Vectors[l] = b.Vectors[l], b.Vectors[k]
	b.Duals[k], b.Duals[l] = b.Duals[l], b.Duals[k]
}

// Nearest returns the integer nearest to x, the greater of two.
func Nearest(x exact.Rat) exact.Rat { return x.Add(exact.Frac(1, 2)).Floor() }

// Eliminate recombines the first count vectors so that the integer form is 0 on
// as many as can be, and returns that number: count, or else count-1, and then
// the form is positive on the last of them. Later vectors change only by
// multiples of that one. Eliminating the rows of a matrix in turn brings it to
// Hermite normal form, and leaves a basis of its integer kernel in front.
func (b *Basis) Eliminate(budget *work.Budget, form exact.Vector, count int) (int, error) {
	values := b.Vectors.MulVec(form)
	budget.Charge(4 * len(values) * len(form))
	for {
		greatest, next := twoGreatest(values[:count])
		if greatest < 0 {
			return count, nil
		}
		if err := budget.Spend(len(values) * (20 + work.OfArithmetic(values[greatest])/2)); err != nil {
			return count, err
		}
		if next < 0 {
			b.swap(greatest, count-1)
			values[count-1] = values[greatest]
			b.settle(count-1, values)
			return count - 1, nil
		}
		// Brun's algorithm: its quotients, and so the vectors, stay small.
		q := Nearest(values[greatest].Div(values[next]))
		b.subtract(greatest, next, q)
		values[greatest] = values[greatest].Sub(q.Mul(values[next]))
	}
}

// settle makes the value on the pivot positive, and the later values smaller than it.
func (b *Basis) settle(pivot int, values exact.Vector) {
	for k := pivot + 1; k < len(values); k++ {
		if q := Nearest(values[k].Div(values[pivot])); !q.IsZero() {
			b.subtract(k, pivot, q)
		}
	}
	if values[pivot].Sign() < 0 {
		b.Vectors[pivot], b.Duals[pivot] = b.Vectors[pivot].Map(exact.Rat.Neg), b.Duals[pivot].Map(exact.Rat.Neg)
	}
}

// twoGreatest returns where the two non-zero values of greatest magnitude are, or -1.
func twoGreatest(values exact.Vector) (greatest, next int) {
	greatest, next = -1, -1
	for k, v := range values {
		switch size := v.Abs(); {
		case v.IsZero():
		case greatest < 0 || values[greatest].Abs().Less(size):
			greatest, next = k, greatest
		case next < 0 || values[next].Abs().Less(size):
			next = k
		}
	}
	return greatest, next
}
