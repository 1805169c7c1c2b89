package lattice

import (
	"errors"
	"math/big"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/engine/work"
)

// Reduce makes Vectors[from:to] short and nearly orthogonal (LLL with δ = 0.99),
// where the length of v is that of metric·v for an integer matrix metric. The
// vectors come out roughly shortest first, so a ball is thinnest along the last
// duals. Later vectors are shortened by these; earlier ones stay as they are.
// It is an error if the metric is 0 on a combination of the vectors.
func (b *Basis) Reduce(budget *work.Budget, metric exact.Matrix, from, to int) error {
	if from == to {
		return nil
	}
	b.sortByLength(budget, metric, from, to)
	r := &reduction{
		basis: &Basis{b.Vectors[from:], b.Duals[from:]}, metric: metric, size: to - from,
		minor: []*big.Int{big.NewInt(1)},
	}
	for k := 0; k < len(r.basis.Vectors); {
		if k == len(r.mu) {
			if err := r.extend(budget); err != nil {
				return err
			}
		}
		if err := budget.Spend((k + len(r.mu)) * r.stepWork()); err != nil {
			return err
		}
		if 0 < k && k < r.size {
			if r.shorten(k, k-1); r.outOfOrder(k) {
				r.swap(k)
				k--
				continue
			}
		}
		for l := min(k, r.size) - 1; l >= 0; l-- {
			r.shorten(k, l)
		}
		k++
	}
	return nil
}

// sortByLength saves the reduction from sorting by one swap at a time.
func (b *Basis) sortByLength(budget *work.Budget, metric exact.Matrix, from, to int) {
	lengths := make(exact.Vector, to)
	for k := from; k < to && budget.Spend(10*len(metric)*len(lengths)) == nil; k++ {
		image := metric.MulVec(b.Vectors[k])
		lengths[k] = image.Dot(image)
		for l := k; l > from && lengths[l].Less(lengths[l-1]); l-- {
			b.swap(l-1, l)
			lengths[l-1], lengths[l] = lengths[l], lengths[l-1]
		}
	}
}

// reduction is de Weger's form of LLL, in which every number is an integer.
type reduction struct {
	basis  *Basis
	metric exact.Matrix
	size   int // how many vectors are to be reduced

	images exact.Matrix // metric·vector, or nil where the vector has changed
	minor  []*big.Int   // minor[k] is the Gram determinant of the first k vectors
	mu     [][]*big.Int // mu[k][l] is minor[l+1] times a Gram-Schmidt coefficient
	s, t   big.Int
}

// stepWork is about what updating one coefficient takes.
func (r *reduction) stepWork() int {
	words := len(r.minor[len(r.minor)-1].Bits())
	return 60 + words*words
}

func (r *reduction) image(k int) exact.Vector {
	if r.images[k] == nil {
		r.images[k] = r.metric.MulVec(r.basis.Vectors[k])
	}
	return r.images[k]
}

// extend orthogonalises the next vector.
func (r *reduction) extend(budget *work.Budget) error {
	k := len(r.mu)
	r.images = append(r.images, nil)
	r.mu = append(r.mu, make([]*big.Int, min(k+1, r.size)))
	for l := range r.mu[k] {
		if err := budget.Spend(l*r.stepWork() + 20*len(r.metric)); err != nil {
			return err
		}
		u := r.image(k).Dot(r.image(l)).Big().Num()
		for i := range l {
			r.s.Sub(r.s.Mul(r.minor[i+1], u), r.t.Mul(r.mu[k][i], r.mu[l][i]))
			u.Quo(&r.s, r.minor[i])
		}
		r.mu[k][l] = u
	}
	if k < r.size {
		if r.mu[k][k].Sign() == 0 {
			return errors.New("the metric gives a lattice vector no length")
		}
		r.minor = append(r.minor, new(big.Int).Set(r.mu[k][k]))
	}
	return nil
}

// shorten takes the nearest multiple of vector l from vector k.
func (r *reduction) shorten(k, l int) {
	if r.s.Lsh(r.mu[k][l], 1).CmpAbs(r.minor[l+1]) <= 0 {
		return
	}
	q := new(big.Int).Div(r.s.Add(&r.s, r.minor[l+1]), r.t.Lsh(r.minor[l+1], 1))
	r.basis.subtract(k, l, exact.FromBigInt(q))
	r.images[k] = nil
	r.mu[k][l].Sub(r.mu[k][l], r.t.Mul(q, r.minor[l+1]))
	for i := range l {
		r.mu[k][i].Sub(r.mu[k][i], r.t.Mul(q, r.mu[l][i]))
	}
}

// swappedMinor returns what minor[k] would be with vectors k-1 and k exchanged.
func (r *reduction) swappedMinor(k int) *big.Int {
	r.s.Add(r.s.Mul(r.minor[k-1], r.minor[k+1]), r.t.Mul(r.mu[k][k-1], r.mu[k][k-1]))
	return new(big.Int).Quo(&r.s, r.minor[k])
}

// outOfOrder reports whether Lovász's condition fails.
func (r *reduction) outOfOrder(k int) bool {
	swapped := r.swappedMinor(k)
	return r.s.Mul(swapped, big.NewInt(100)).Cmp(r.t.Mul(r.minor[k], big.NewInt(99))) < 0
}

func (r *reduction) swap(k int) {
	r.basis.swap(k-1, k)
	r.images[k-1], r.images[k] = r.images[k], r.images[k-1]
	for l := range k - 1 {
		r.mu[k-1][l], r.mu[k][l] = r.mu[k][l], r.mu[k-1][l]
	}
	swapped, between, old := r.swappedMinor(k), r.mu[k][k-1], new(big.Int)
	for _, row := range r.mu[k+1:] {
		old.Set(row[k])
		row[k].Quo(r.s.Sub(r.s.Mul(r.minor[k+1], row[k-1]), r.t.Mul(between, old)), r.minor[k])
		row[k-1].Quo(r.s.Add(r.s.Mul(swapped, old), r.t.Mul(between, row[k])), r.minor[k+1])
	}
	r.minor[k] = swapped
}
