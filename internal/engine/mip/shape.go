package mip

import (
	"context"
	"math/big"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/engine/lattice"
	"example.com/burdetjohnson/internal/engine/lp"
)

// This file changes coordinates as in Lenstra's algorithm. Measure a step by
// how much of each constraint's range it uses up. That norm has roughly the
// shape of the feasible region. In a lattice basis that is reduced for it, the
// last coordinates take the fewest values, so they are the ones to branch on.

// guardBits keeps the rounding of the norm small beside the region's size.
const guardBits = 8

// reducedBasis returns a matrix whose columns are new directions for the
// variables: a reduced basis in place of the integer ones, and the real ones
// unchanged. It is fitted to the points that cost at most level.
func (p program) reducedBasis(ctx context.Context, level exact.Rat) (exact.Matrix, error) {
	forms, err := p.weightedForms(ctx, level)
	if err != nil {
		return nil, err
	}
	metric, err := p.withoutReals(ctx, forms)
	if err != nil {
		return nil, err
	}
	reduced := lattice.Standard(len(p.integers))
	if err := reduced.Reduce(ctx, metric, 0, len(p.integers)); err != nil {
		return nil, err
	}
	basis := exact.Identity(len(p.Cost))
	for k, vector := range reduced.Vectors {
		for i, j := range p.integers {
			basis[j][p.integers[k]] = vector[i]
		}
	}
	return basis, nil
}

// withoutReals returns the norm of a step in the integer variables when the real
// ones follow it as well as they can. That projects out the real columns.
func (p program) withoutReals(ctx context.Context, forms exact.Matrix) (exact.Matrix, error) {
	columns := make(exact.Matrix, len(p.Cost))
	for j := range columns {
		columns[j] = forms.Column(j)
	}
	for j := range columns {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if slices.Contains(p.integers, j) {
			continue
		}
		axis, square := columns[j], columns[j].Dot(columns[j])
		for k, column := range columns {
			if overlap := column.Dot(axis); !overlap.IsZero() {
				columns[k] = column.AddScaled(overlap.Div(square).Neg(), axis).Map(lattice.Nearest)
			}
		}
	}
	metric := make(exact.Matrix, len(forms))
	for i := range metric {
		metric[i] = columns.Column(i).Pick(p.integers)
	}
	return metric, nil
}

// weightedForms returns each variable and each row as an integer form, weighted
// in inverse proportion to its range over the region, to a power of two.
func (p program) weightedForms(ctx context.Context, level exact.Rat) (exact.Matrix, error) {
	solver := lp.New(p.Problem)
	solver.AddRow(p.Cost, exact.Inf(-1), level)
	thinnest := exact.Int(1).Div(p.radius()) // stands in for the width of an equality
	var forms exact.Matrix
	var widths []int
	for _, form := range slices.Concat(exact.Identity(len(p.Cost)), p.A, exact.Matrix{p.Cost}) {
		if form.IsZero() {
			continue
		}
		form = form.Scale(exact.Int(1).Div(form.GCD()))
		width, err := widthAlong(ctx, solver, form)
		if err != nil {
			return nil, err
		}
		w := exact.Max(width, thinnest).Big()
		forms, widths = append(forms, form), append(widths, w.Num().BitLen()-w.Denom().BitLen())
	}
	widest := slices.Max(widths)
	for i := range forms {
		weight := new(big.Int).SetBit(new(big.Int), widest-widths[i]+guardBits, 1)
		forms[i] = forms[i].Scale(exact.FromBigInt(weight))
	}
	return forms, nil
}

// widthAlong returns the range of a form over the solver's bounded region.
func widthAlong(ctx context.Context, solver *lp.Solver, form exact.Vector) (exact.Rat, error) {
	var width exact.Rat
	for _, cost := range []exact.Vector{form, form.Map(exact.Rat.Neg)} {
		solver.SetCost(cost)
		if status, err := solver.Solve(ctx); err != nil || status != lp.Optimal {
			return exact.Rat{}, err
		}
		width = width.Sub(solver.Objective())
	}
	return width, nil
}

// inBasis substitutes basis·w for the variables. Their bounds become rows.
func (p program) inBasis(basis exact.Matrix) program {
	n := len(p.Cost)
	q := program{Problem: lp.Problem{
		Cost:  exact.Matrix{p.Cost}.Mul(basis)[0],
		Lower: slices.Repeat(exact.Vector{exact.Inf(-1)}, n),
		Upper: slices.Repeat(exact.Vector{exact.Inf(1)}, n),
	}}
	for i, row := range p.A.Mul(basis) {
		q.addRow(row, p.RowLower[i], p.RowUpper[i])
	}
	for j, row := range basis {
		q.addRow(row, p.Lower[j], p.Upper[j])
	}
	q.integers = slices.Clone(p.integers)
	slices.Reverse(q.integers)
	return q
}
