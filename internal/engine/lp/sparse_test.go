package lp_test

import (
	"context"
	"errors"
	"testing"

	"pgregory.net/rapid"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/engine/lp"
	"example.com/burdetjohnson/internal/engine/work"
	"example.com/burdetjohnson/internal/testkit"
)

func sparse(p lp.Problem) *lp.Sparse {
	s := lp.SparseProblem{Cost: p.Cost, Lower: p.Lower, Upper: p.Upper}
	for i, entries := range p.A {
		row := lp.Row{Lower: p.RowLower[i], Upper: p.RowUpper[i]}
		for j, a := range entries {
			row.Terms = append(row.Terms, ip.Term{Variable: j, Coefficient: a})
		}
		s.Rows = append(s.Rows, row)
	}
	return lp.NewSparse(s)
}

// The specks are too small for floating point to see, or to hold at all, so exact pivots have to mend its basis.
func TestSparseAnswersHaveTheirProofs(t *testing.T) {
	testkit.Check(t, 600, func(t *rapid.T) {
		speck := exact.Int(1)
		for range rapid.SampledFrom([]int{0, 1, 2, 12}).Draw(t, "speck") {
			speck = speck.Div(exact.Int(1 << 30))
		}
		n := rapid.IntRange(1, 7).Draw(t, "n")
		draw := func() exact.Vector { return drawVector(t, n).Map(exact.Rat.Floor).AddScaled(speck, drawVector(t, n)) }
		p := lp.Problem{Cost: draw(), Lower: make(exact.Vector, n), Upper: make(exact.Vector, n)}
		for j := range n {
			p.Lower[j], p.Upper[j] = drawBounds(t)
		}
		for range rapid.IntRange(1, 6).Draw(t, "m") {
			lower, upper := drawBounds(t)
			p.A, p.RowLower, p.RowUpper = append(p.A, draw()), append(p.RowLower, lower), append(p.RowUpper, upper)
		}
		s := sparse(p)
		for range 3 {
			budget := work.Until(context.Background())
			err := budget.Ration(rapid.Int64Range(0, 20000).Draw(t, "ration"), func() error {
				_, err := s.SolveWithin(budget)
				return err
			})
			if err != nil && !errors.Is(err, work.ErrRation) {
				t.Fatal(err)
			}
			checkProof(t, p, s)
			p.Cost = draw()
			p.Lower[0], p.Upper[0] = drawBounds(t)
			p.RowLower[0], p.RowUpper[0] = drawBounds(t)
			s.SetCost(p.Cost)
			s.SetBounds(0, p.Lower[0], p.Upper[0])
			s.SetRowBounds(0, p.RowLower[0], p.RowUpper[0])
		}
	})
}
