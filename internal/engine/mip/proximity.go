package mip

import (
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
)

// SubdeterminantBound returns a number that no subdeterminant of a exceeds in
// magnitude, once each row is scaled to coprime integers. It is Hadamard's
// bound: the product of the lengths of the longest rows.
func SubdeterminantBound(a exact.Matrix) exact.Rat {
	var squares exact.Vector
	columns := 0
	for _, row := range a {
		if !row.IsZero() {
			squares = append(squares, row.Dot(row).Div(row.GCD().Mul(row.GCD())))
			columns = len(row)
		}
	}
	slices.SortFunc(squares, func(x, y exact.Rat) int { return y.Cmp(x) })
	product := exact.Int(1)
	for _, square := range squares[:min(len(squares), columns)] {
		product = product.Mul(square)
	}
	// A determinant is an integer, so the root may be rounded down.
	whole := product.Big().Num()
	return exact.FromBigInt(whole.Sqrt(whole))
}
