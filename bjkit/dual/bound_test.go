package dual_test

import (
	"context"
	"errors"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"pgregory.net/rapid"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/testkit"
)

func TestTheBoundLiesBetweenTheLPAndTheOptimumWhateverWasAskedBefore(t *testing.T) {
	aboveLP := 0
	testkit.Check(t, 200, func(t *rapid.T) {
		p, fit, ctx := testkit.Draw(t), methods, context.Background()
		if rapid.IntRange(0, 2).Draw(t, "mixed") == 0 {
			p.Variables[0].Continuous, fit = true, []dual.Method{dual.Tree}
		}
		r, a := analyze(t, p, fit...)
		for range 6 {
			changed := p.WithRHS(p.RHS().Add(drawByRow(t, p, drawSmall)))
			bound, fresh := must(a.Bound(changed.RHS())), must(must(dual.Analyze(ctx, r, dual.Settings{})).Bound(changed.RHS()))
			lp, optimum := must(dual.Relax(ctx, changed)).Objective, solveProved(t, changed, dual.Tree).Objective
			if beats(p, bound, lp) || beats(p, optimum, bound) || !bound.Equal(fresh) {
				t.Fatalf("LP %v, bound %v or afresh %v, optimum %v\n%s%s", lp, bound, fresh, optimum, describe(p), describe(changed))
			}
			if beats(p, lp, bound) {
				aboveLP++
			}
		}
	})
	if aboveLP == 0 {
		t.Error("the bound was never stronger than the LP")
	}
}

func TestABoundKeepsTheLimits(t *testing.T) {
	p := must(ip.Parse("min 3 x + 5 y st 7 x + 11 y >= 40"))
	for _, method := range []dual.Method{dual.Subadditive, dual.Tree} {
		r := must(dual.Solve(t.Context(), p, dual.Settings{Method: method}))
		a := must(dual.Analyze(t.Context(), r, dual.Settings{TimeLimit: time.Nanosecond}))
		if here, there := must(a.Bound(p.RHS())), must(a.Bound(exact.Ints(14))); !here.Equal(r.Objective) || exact.Int(6).Less(there) {
			t.Errorf("%s: got %v and %v", method, here, there)
		}
		ended, cancel := context.WithCancel(t.Context())
		cancel()
		if _, err := a.BoundContext(ended, exact.Ints(14)); !errors.Is(err, context.Canceled) {
			t.Errorf("%s: got the error %v", method, err)
		}
	}
}

// A neighbour is a right-hand side at which the LP falls short of the optimum.
type neighbour struct {
	rhs         exact.Vector
	lp, optimum exact.Rat
}

// neighbours moves each right-hand side in turn by each percentage, to the nearest integer.
func neighbours(tb testing.TB, file string, percentages ...int64) (*dual.Analysis, []neighbour) {
	p, ctx := readCase(tb, file), tb.Context()
	a := must(dual.Analyze(ctx, must(dual.Solve(ctx, p, dual.Settings{})), dual.Settings{}))
	var list []neighbour
	for i, row := range p.Rows {
		for _, percent := range percentages {
			rhs := p.RHS()
			rhs[i] = row.RHS.Mul(exact.Frac(100+percent, 100)).Add(exact.Frac(1, 2)).Floor()
			if rhs[i].Equal(row.RHS) || slices.ContainsFunc(list, func(n neighbour) bool { return n.rhs.Equal(rhs) }) {
				continue
			}
			if n := (neighbour{rhs, must(a.Relax(ctx, rhs)).Objective, must(a.Solve(ctx, rhs)).Objective}); !n.optimum.IsInf() && !n.lp.Equal(n.optimum) {
				list = append(list, n)
			}
		}
	}
	return a, list
}

// gapClosed returns the mean share of the gap between the LP and the optimum that the bound closes.
func gapClosed(tb testing.TB, a *dual.Analysis, list []neighbour) (mean float64) {
	for _, n := range list {
		share := must(a.Bound(n.rhs)).Sub(n.lp).Div(n.optimum.Sub(n.lp))
		if share.Sign() < 0 || exact.Int(1).Less(share) {
			tb.Fatalf("at %v the bound closes %v of the gap", n.rhs, share)
		}
		mean += share.Float64() / float64(len(list))
	}
	return mean
}

func planningModels() []string {
	return []string{"planning/lots.lp", "planning/sites.lp", "planning/cutting.lp"}
}

func TestTheBoundIsStrongNearby(t *testing.T) {
	for _, file := range planningModels() {
		a, list := neighbours(t, file, -10, 10)
		if closed := gapClosed(t, a, list); closed < 0.8 {
			t.Errorf("%s: the bound closes %.2f of the gap", file, closed)
		}
	}
}

func TestTheBoundHoldsUpWhenARowIsLoosened(t *testing.T) {
	p := readCase(t, "planning/production.lp.gz")
	r := must(dual.Solve(t.Context(), p, dual.Settings{}))
	a := must(dual.Analyze(t.Context(), r, dual.Settings{}))
	for _, name := range []string{"cap[Feb]", "cap[Mar]", "cap[May]", "cap[Aug]", "link[Chair,Jan]"} {
		rhs := p.RHS()
		rhs[p.RowIndex(name)] = rhs[p.RowIndex(name)].Add(exact.Int(1))
		if bound := must(a.Bound(rhs)); bound.Less(exact.Int(17000)) || r.Objective.Less(bound) {
			t.Errorf("with one more of %s the bound is %v", name, bound.Float64())
		}
	}
}

// Only a problem of some size gets cuts, which are most of what must give way.
func TestTheBoundHoldsWhereCutsMustGiveWay(t *testing.T) {
	p := readCase(t, "mixed/lots-4x12.lp")
	a := must(dual.Analyze(t.Context(), must(dual.Solve(t.Context(), p, dual.Settings{})), dual.Settings{}))
	testkit.Check(t, 10, func(t *rapid.T) {
		rhs := p.RHS()
		for _, i := range rapid.SliceOfN(rapid.IntRange(0, len(rhs)-1), 1, 4).Draw(t, "rows") {
			rhs[i] = rhs[i].Add(drawInt(t, -12, 12).Div(exact.Int(3)))
		}
		if bound, r := must(a.Bound(rhs)), must(dual.Solve(context.Background(), p.WithRHS(rhs), dual.Settings{})); beats(p, r.Objective, bound) {
			t.Fatalf("the bound is %v, and the optimum %v", bound, r.Objective)
		}
	})
}

// BenchmarkBoundNearby reports the gap closed, and the time of a bound beside that of a solve.
func BenchmarkBoundNearby(b *testing.B) {
	for _, file := range append(planningModels(), "mixed/lots-4x12.lp", "mixed/sites-15x50.lp", "planning/production.lp.gz") {
		b.Run(filepath.Base(file), func(b *testing.B) {
			percentages := []int64{-10, -8, -6, -4, -2, 2, 4, 6, 8, 10}
			if !slices.Contains(planningModels(), file) {
				percentages = []int64{-10, 10}
			}
			a, list := neighbours(b, file, percentages...)
			b.Run("bound", func(b *testing.B) {
				closed := gapClosed(b, a, list)
				for k := 0; b.Loop(); k++ {
					must(a.Bound(list[k%len(list)].rhs))
				}
				b.ReportMetric(100*closed, "%closed")
				b.ReportMetric(float64(len(list)), "changes")
			})
			b.Run("solve", func(b *testing.B) {
				for k := 0; b.Loop(); k++ {
					must(a.Solve(b.Context(), list[k%len(list)].rhs))
				}
			})
		})
	}
}
