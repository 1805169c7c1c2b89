package mip

import (
	"context"
	"math/big"

	"example.com/burdetjohnson/bjkit/exact"
)

// A reduction is the state of the LLL algorithm in its all-integer form (Cohen,
// A Course in Computational Algebraic Number Theory, algorithm 2.6.7).
type reduction struct {
	combinations exact.Matrix // row k writes vector k in the original vectors
	gram         []*big.Int   // gram[k] is the Gram determinant of the first k vectors
	lambda       [][]*big.Int // lambda[k][j] is gram[j+1] times the Gram–Schmidt coefficient
}

// reduce returns a unimodular matrix whose rows combine independent integer
// vectors into an LLL-reduced basis. The first few vectors are held fixed, and
// only the parts of the others that are orthogonal to them count.
func reduce(ctx context.Context, vectors exact.Matrix, fixed int) (exact.Matrix, error) {
	r := reduction{combinations: exact.Identity(len(vectors)), gram: []*big.Int{big.NewInt(1)}}
	for k := 0; k < len(vectors) && ctx.Err() == nil; k++ {
		r.orthogonalize(vectors[:k+1])
	}
	for k := fixed + 1; k < len(vectors) && ctx.Err() == nil; {
		r.shorten(k, k-1)
		if r.swapIfShorter(k) {
			k = max(k-1, fixed+1)
			continue
		}
		for j := k - 2; j >= fixed; j-- {
			r.shorten(k, j)
		}
		k++
	}
	return r.combinations, ctx.Err()
}

// orthogonalize extends the Gram–Schmidt data by the last of the vectors.
func (r *reduction) orthogonalize(vectors exact.Matrix) {
	k := len(vectors) - 1
	r.lambda = append(r.lambda, make([]*big.Int, k+1))
	for j, vector := range vectors {
		u := vectors[k].Dot(vector).Big().Num()
		for i := range j {
			u.Sub(times(r.gram[i+1], u), times(r.lambda[k][i], r.lambda[j][i])).Quo(u, r.gram[i])
		}
		r.lambda[k][j] = u
	}
	r.gram = append(r.gram, r.lambda[k][k])
}

// shorten subtracts from vector k the nearest multiple of vector j.
func (r *reduction) shorten(k, j int) {
	q := new(big.Int).Lsh(r.lambda[k][j], 1)
	q.Add(q, r.gram[j+1]).Div(q, new(big.Int).Lsh(r.gram[j+1], 1))
	if q.Sign() == 0 {
		return
	}
	r.combinations[k] = r.combinations[k].AddScaled(exact.FromBigInt(q).Neg(), r.combinations[j])
	r.lambda[k][j].Sub(r.lambda[k][j], times(q, r.gram[j+1]))
	for i := range j {
		r.lambda[k][i].Sub(r.lambda[k][i], times(q, r.lambda[j][i]))
	}
}

// swapIfShorter exchanges vectors k−1 and k if that takes a quarter off gram[k].
func (r *reduction) swapIfShorter(k int) bool {
	lambda := r.lambda[k][k-1]
	gram := times(r.gram[k-1], r.gram[k+1])
	gram.Add(gram, times(lambda, lambda)).Quo(gram, r.gram[k])
	if times(gram, big.NewInt(4)).Cmp(times(r.gram[k], big.NewInt(3))) >= 0 {
		return false
	}
	r.combinations[k], r.combinations[k-1] = r.combinations[k-1], r.combinations[k]
	for j := range k - 1 {
		r.lambda[k][j], r.lambda[k-1][j] = r.lambda[k-1][j], r.lambda[k][j]
	}
	for _, row := range r.lambda[k+1:] {
		old := row[k]
		row[k] = times(r.gram[k+1], row[k-1])
		row[k].Sub(row[k], times(lambda, old)).Quo(row[k], r.gram[k])
		row[k-1] = times(gram, old)
		row[k-1].Add(row[k-1], times(lambda, row[k])).Quo(row[k-1], r.gram[k+1])
	}
	r.gram[k] = gram
	return true
}

func times(x, y *big.Int) *big.Int { return new(big.Int).Mul(x, y) }
