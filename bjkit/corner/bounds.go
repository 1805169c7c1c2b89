package corner

import (
	"context"
	"slices"

	"gonum.org/v1/gonum/stat/combin"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/engine/lp"
	"example.com/burdetjohnson/internal/engine/mip"
)

// maxCircuitTrials limits the work that goes into a tight proximity bound.
const maxCircuitTrials = 5000

func (f *Form) linearProgram() *lp.Solver {
	return lp.New(lp.Problem{
		Cost: f.Costs, A: f.H, RowLower: f.H0, Upper: f.Upper,
		RowUpper: slices.Repeat(exact.Vector{exact.Inf(1)}, len(f.H)),
	})
}

// Maxima returns the greatest value of each variable over the LP region,
// rounded down. It is +∞ where there is none, and 0 if the region is empty.
func (f *Form) Maxima(ctx context.Context) (exact.Vector, error) {
	solver := f.linearProgram()
	maxima := make(exact.Vector, len(f.Costs))
	for j := range maxima {
		most, err := extreme(ctx, solver, len(maxima), j, -1)
		if err != nil {
			return nil, err
		}
		maxima[j] = exact.Max(most.Floor(), exact.Rat{})
	}
	return maxima, nil
}

// extreme returns the least value of variable j of n if sign is 1, and the
// greatest if it is -1. Over an empty region they are +∞ and −∞.
func extreme(ctx context.Context, solver *lp.Solver, n, j, sign int) (exact.Rat, error) {
	cost := make(exact.Vector, n)
	cost[j] = exact.Int(sign)
	solver.SetCost(cost)
	switch status, err := solver.Solve(ctx); {
	case err != nil || status == lp.Infeasible:
		return exact.Inf(sign), err
	case status == lp.Unbounded:
		return exact.Inf(-sign), nil
	}
	return solver.Point()[j], nil
}

// Proximity returns finite upper bounds that some optimal point obeys, if the
// form has a feasible point at all.
//
// The proof is that of Cook, Gerards, Schrijver and Tardos. Let v be an LP
// optimum and z an integer one. Then z − v is a sum of at most n circuits that
// agree with it in sign on every constraint. Scale each circuit r so that it is
// integer with Gr ≡ 0. Whole multiples of r can be taken off z, which stays
// feasible and costs no more. So some optimum is v plus less than one each of n
// circuits. A small form has its circuits listed; a large one has them bounded
// by subdeterminants.
func (f *Form) Proximity(ctx context.Context) (exact.Vector, error) {
	n := len(f.Costs)
	solver := f.linearProgram()
	if status, err := solver.Solve(ctx); err != nil || status != lp.Optimal {
		return make(exact.Vector, n), err
	}
	vertex := solver.Point()
	steps, listed := f.circuitsFrom(vertex)
	if !listed {
		longest := mip.SubdeterminantBound(f.H).Mul(slices.Concat(f.G...).Den())
		steps = slices.Repeat(exact.Matrix{slices.Repeat(exact.Vector{longest}, n)}, n)
	}
	bounds := make(exact.Vector, n)
	for j := range bounds {
		rises := steps.Column(j)
		slices.SortFunc(rises, func(a, b exact.Rat) int { return b.Cmp(a) })
		reach := vertex[j]
		for _, rise := range rises[:min(n, len(rises))] {
			reach = reach.Add(exact.Max(rise, exact.Rat{}))
		}
		bounds[j] = exact.Max(vertex[j].Floor(), reach.Ceil().Sub(exact.Int(1)))
	}
	return bounds, nil
}

// circuitsFrom lists the circuits that lead from a vertex into the LP region,
// or reports that there are too many to try.
func (f *Form) circuitsFrom(vertex exact.Vector) (circuits exact.Matrix, listed bool) {
	n, m := len(vertex), len(f.H)
	if n > 0 && combin.GeneralizedBinomial(float64(n+m), float64(n-1)) > maxCircuitTrials {
		return nil, false
	}
	for k := range min(n, m+1) {
		for _, rows := range combin.Combinations(m, k) {
			for _, columns := range combin.Combinations(n, k+1) {
				circuit := f.circuit(rows, columns)
				if circuit == nil {
					continue
				}
				for _, r := range []exact.Vector{circuit, circuit.Map(exact.Rat.Neg)} {
					if f.leadsInward(vertex, r) && !slices.ContainsFunc(circuits, r.Equal) {
						circuits = append(circuits, r)
					}
				}
			}
		}
	}
	return circuits, true
}

// circuit returns the shortest integer r with Gr ≡ 0 that moves only the given
// columns and keeps the given rows of H constant. It is nil unless the last
// column's move determines the others.
func (f *Form) circuit(rows, columns []int) exact.Vector {
	system := make(exact.Matrix, len(columns))
	for k, i := range rows {
		system[k] = f.H[i].Pick(columns)
	}
	last := len(rows)
	system[last] = exact.Identity(len(columns))[last]
	inverse, ok := system.Inverse()
	if !ok {
		return nil
	}
	r := make(exact.Vector, len(f.Costs))
	for k, j := range columns {
		r[j] = inverse[k][last]
	}
	r = r.Scale(r.Den())
	return r.Scale(f.G.MulVec(r).Den())
}

// leadsInward reports whether a short step from x along r stays in the LP region.
func (f *Form) leadsInward(x, r exact.Vector) bool {
	for j := range x {
		if x[j].IsZero() && r[j].Sign() < 0 || x[j].Equal(f.Upper[j]) && r[j].Sign() > 0 {
			return false
		}
	}
	for k, row := range f.H {
		if row.Dot(x).Equal(f.H0[k]) && row.Dot(r).Sign() < 0 {
			return false
		}
	}
	return true
}
