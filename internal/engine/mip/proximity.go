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

// radius is the proximity bound of Cook, Gerards, Schrijver and Tardos (1986).
// If the program has an optimum, it has one that differs from any given optimum
// of the relaxation by at most n times the largest subdeterminant, in each of
// its n coordinates.
func (p program) radius() exact.Rat {
	return exact.Int(len(p.Cost)).Mul(SubdeterminantBound(p.A))
}

// confined returns p within the proximity box around an optimum of its relaxation.
func (p program) confined(centre exact.Vector) program {
	radius := p.radius()
	p.Lower, p.Upper = slices.Clone(p.Lower), slices.Clone(p.Upper)
	for j, x := range centre {
		p.Lower[j] = exact.Max(p.Lower[j], x.Sub(radius).Floor())
		p.Upper[j] = exact.Min(p.Upper[j], x.Add(radius).Ceil())
	}
	return p
}
