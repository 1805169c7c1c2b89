package lattice

import (
	"context"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/engine/work"
)

// Congruent returns a basis of the x in Zⁿ for which g·x is a vector of integers.
func Congruent(ctx context.Context, g exact.Matrix, n int) (exact.Matrix, error) {
	vectors := exact.Identity(n)
	for _, row := range g {
		// The last coordinate counts the whole part.
		values := append(vectors.MulVec(row).Map(exact.Rat.Frac), exact.Int(-1))
		if values.IsInt() {
			continue
		}
		b := Standard(n + 1)
		if _, err := b.Eliminate(work.Until(ctx), values.Scale(values.Den()), n+1); err != nil {
			return nil, err
		}
		combinations := make(exact.Matrix, n)
		for k := range combinations {
			combinations[k] = slices.Clip(b.Vectors[k][:n])
		}
		vectors = combinations.Mul(vectors)
	}
	return vectors, nil
}
