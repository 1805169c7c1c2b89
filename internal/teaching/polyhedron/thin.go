package polyhedron

import (
	"math"
	"math/big"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// thinFirst recombines the axes so that the body is thinnest along the first, by the reduction of Lenstra,
// Lenstra and Lovász. Any basis gives the right answer, so floating point may choose it. A body can be 10²⁰ times
// as long as it is thick, so the work goes in rounds, each of which measures it afresh and gains a few digits.
func (s *slicer) thinFirst(axes []integers, body *cone) {
	const maxRounds = 20
	for round, more := 0, len(axes) > 1; more && round < maxRounds; round++ {
		extents := make([][]float64, len(axes))
		for i, axis := range axes {
			extents[i] = s.extent(axis, body)
		}
		more = reduceSomewhat(axes, extents)
	}
}

// extent returns an axis's value at each vertex, less that at the first. Its length measures the body's width.
func (s *slicer) extent(axis integers, body *cone) []float64 {
	const precision = 24 // bits after the point
	extent := make([]float64, len(body.rays))
	var first, value big.Int
	for k, g := range body.rays {
		axis.dot(g.vector, &value, &s.scratch[0])
		value.QuoRem(value.Lsh(&value, precision), &g.vector[len(axis)], &s.scratch[0])
		if k == 0 {
			first.Set(&value)
		}
		extent[k] = floatOf(value.Sub(&value, &first)) / (1 << precision)
	}
	return extent
}

func floatOf(x *big.Int) float64 {
	shift := max(x.BitLen()-62, 0)
	return math.Ldexp(float64(x.Rsh(x, uint(shift)).Int64()), shift)
}

// reduceSomewhat changes the axes along with their extents. It reports whether it stopped for lack of precision.
func reduceSomewhat(axes []integers, extents [][]float64) (more bool) {
	const (
		lost       = 1e-12 // of an extent's length, below which it is mostly rounding error
		thinEnough = 0.25  // an extent so short leaves at most one slice
	)
	noise := make([]float64, len(axes))
	for i, extent := range extents {
		noise[i] = lost * floats.Norm(extent, 2)
	}
	for k := 1; k < len(axes) && floats.Norm(extents[0], 2) > thinEnough; {
		across := orthogonal(extents[:k])
		for l := k - 1; l >= 0; l-- {
			times := math.Round(floats.Dot(extents[k], across[l]) / floats.Dot(across[l], across[l]))
			if times == 0 || math.IsNaN(times) || math.IsInf(times, 0) {
				continue
			}
			whole, _ := big.NewFloat(times).Int(nil)
			axes[k] = combine(big.NewInt(1), axes[k], whole, axes[l])
			floats.AddScaled(extents[k], -times, extents[l])
			noise[k] += math.Abs(times) * noise[l]
		}
		if floats.Norm(extents[k], 2) < noise[k] {
			return true
		}
		moved := orthogonal(append(slices.Clone(extents[:k-1]), extents[k]))[k-1]
		if floats.Dot(moved, moved) < 0.9*floats.Dot(across[k-1], across[k-1]) {
			axes[k-1], axes[k], extents[k-1], extents[k], noise[k-1], noise[k] = axes[k], axes[k-1], extents[k], extents[k-1], noise[k], noise[k-1]
			k = max(k-1, 1)
		} else {
			k++
		}
	}
	return false
}

// orthogonal returns the part of each vector that is orthogonal to those before it.
func orthogonal(vectors [][]float64) (parts [][]float64) {
	for _, v := range vectors {
		part := slices.Clone(v)
		for _, earlier := range parts {
			floats.AddScaled(part, -floats.Dot(part, earlier)/floats.Dot(earlier, earlier), earlier)
		}
		parts = append(parts, part)
	}
	return parts
}
