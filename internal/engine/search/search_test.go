package search_test

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"testing"

	"pgregory.net/rapid"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/bjkit/verify"
	"example.com/burdetjohnson/internal/engine/search"
	"example.com/burdetjohnson/internal/engine/work"
	"example.com/burdetjohnson/internal/testkit"
)

const side = 40 // no right-hand side reaches it

// A knapsack has two equalities with positive coefficients, and its optimum at every right-hand side by dynamic programming.
type knapsack struct {
	*ip.Problem
	least [side][side]exact.Rat
}

func drawKnapsack(r *rand.Rand) *knapsack {
	k := &knapsack{Problem: &ip.Problem{Rows: []ip.Row{{Name: "first", Relation: ip.Equal}, {Name: "second", Relation: ip.Equal}}}}
	for a := range k.least {
		for b := range k.least[a] {
			k.least[a][b] = exact.Inf(1)
		}
	}
	k.least[0][0] = exact.Rat{}
	for j := range 3 + r.IntN(4) {
		cost, first, second := exact.Frac(r.Int64N(40), 2), 1+r.IntN(7), 1+r.IntN(7)
		k.Variables = append(k.Variables, ip.Variable{Name: fmt.Sprint("x", j), Cost: cost, Upper: exact.Inf(1)})
		for i, weight := range []int{first, second} {
			k.Rows[i].Terms = append(k.Rows[i].Terms, ip.Term{Variable: j, Coefficient: exact.Int(weight)})
		}
		for a := first; a < side; a++ {
			for b := second; b < side; b++ {
				k.least[a][b] = exact.Min(k.least[a][b], k.least[a-first][b-second].Add(cost))
			}
		}
	}
	return k
}

func newSolver(t rapid.TB, budget *work.Budget, p *ip.Problem) *search.Solver {
	form, err := p.StandardWithBoundRows()
	if err != nil {
		t.Fatal(err)
	}
	solver, err := search.NewSolver(budget, form)
	if err != nil {
		t.Fatal(err)
	}
	return solver
}

// One solver takes several right-hand sides, since it keeps its tables from one to the next.
func TestAnswersProofsAndFunctionsAgreeWithDynamicProgramming(t *testing.T) {
	testkit.Check(t, 100, func(t *rapid.T) {
		r := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 1))
		k, budget := drawKnapsack(r), work.Until(t.Context())
		solver := newSolver(t, budget, k.Problem)
		for range 3 {
			a := 10 + r.IntN(side-20)
			b := a - 8 + r.IntN(16)
			rhs := exact.Ints(a, b)
			p, found := k.WithRHS(rhs), solver.Solve(budget, search.Request{B: rhs, MemoryLimit: work.Unlimited})
			if !found.Bound.Equal(k.least[a][b]) || (found.X == nil) != found.Bound.IsInf() {
				t.Fatalf("at %v it finds %v at %v, want %v", rhs, found.Bound, found.X, k.least[a][b])
			}
			c := &verify.Certificate{Version: verify.Version, Status: verify.Infeasible, Subadditive: found.Proof()}
			if found.X != nil {
				c.Status, c.X, c.Objective = verify.Optimal, p.Named(found.X), &found.Bound
			}
			f, err := solver.Function(budget, rhs, found.Bound, c.Subadditive)
			if err = errors.Join(err, verify.Check(t.Context(), p, c)); err != nil || !f.At(rhs).Equal(found.Bound) {
				t.Fatalf("at %v the proof of %v fails, or its function is not tight: %v", rhs, found.Bound, err)
			}
			for range 20 {
				if a, b := r.IntN(side), r.IntN(side); k.least[a][b].Less(f.At(exact.Ints(a, b))) {
					t.Fatalf("F(%d, %d) = %v passes the optimum %v", a, b, f.At(exact.Ints(a, b)), k.least[a][b])
				}
			}
		}
	})
}

func TestAnUnboundedProblemGetsAPointAndARay(t *testing.T) {
	free := ip.Variable{Name: "x", Cost: exact.Int(-1), Upper: exact.Inf(1)}
	p := &ip.Problem{Variables: []ip.Variable{free, {Name: "y", Upper: exact.Inf(1)}}, Rows: []ip.Row{{
		Name: "r", Relation: ip.Equal, RHS: exact.Int(1), Terms: []ip.Term{{Coefficient: exact.Int(3)}, {Variable: 1, Coefficient: exact.Int(-5)}},
	}}}
	budget := work.Until(t.Context())
	found := newSolver(t, budget, p).Solve(budget, search.Request{B: p.RHS(), MemoryLimit: work.Unlimited})
	c := &verify.Certificate{Version: verify.Version, Status: verify.Unbounded, X: p.Named(found.X), Ray: p.Named(found.Ray)}
	if err := verify.Check(t.Context(), p, c); err != nil {
		t.Error(err)
	}
}

func TestAStoppedSearchClaimsOnlyWhatHolds(t *testing.T) {
	k, rhs, stopped := drawKnapsack(rand.New(rand.NewPCG(3, 1))), exact.Ints(side-1, side-4), 0
	for units := int64(1); units < 1e6; units *= 3 {
		budget := work.Until(context.Background())
		solver := newSolver(t, budget, k.Problem)
		var found search.Result
		_ = budget.Ration(units, func() error {
			found = solver.Solve(budget, search.Request{B: rhs, MemoryLimit: work.Unlimited})
			return nil
		})
		if want := k.least[side-1][side-4]; want.Less(found.Bound) {
			t.Errorf("after %d units the bound is %v, past the optimum %v", units, found.Bound, want)
		} else if found.Bound.Less(want) {
			stopped++
		}
	}
	if stopped == 0 {
		t.Error("no search was stopped short")
	}
}
