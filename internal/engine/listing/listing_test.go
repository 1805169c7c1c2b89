package listing_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/engine/listing"
	"example.com/burdetjohnson/internal/engine/work"
	"example.com/burdetjohnson/internal/testkit"
)

func list(budget *work.Budget, p *ip.Problem, known exact.Vector, onlyOptima bool) (plans exact.Matrix, err error) {
	search, err := listing.New(budget, p, known, onlyOptima)
	for x := known; err == nil && x != nil; x, err = search.Next() {
		plans = append(plans, x)
	}
	return plans, err
}

// drawBoxed returns up to seven variables of up to three values, with numbers that floating point holds well, badly or not at all.
func drawBoxed(t *rapid.T) *ip.Problem {
	small := func(least, most int) exact.Rat { return exact.Int(rapid.IntRange(least, most).Draw(t, "number")) }
	scale := rapid.SampledFrom([]string{"0", "1e9", "1e17", "1e90"}).Draw(t, "scale")
	number := func() exact.Rat {
		large, _ := exact.Parse(scale)
		return small(-2, 3).Mul(large).Add(small(-2, 3))
	}
	p := &ip.Problem{Sense: ip.Sense(rapid.IntRange(0, 1).Draw(t, "sense"))}
	var inside exact.Vector
	for j := range rapid.IntRange(1, 7).Draw(t, "variables") {
		v := ip.Variable{Name: fmt.Sprint("x", j), Lower: small(-1, 0), Upper: exact.Int(1)}
		if rapid.Bool().Draw(t, "costs") {
			v.Cost = number()
		}
		p.Variables, inside = append(p.Variables, v), append(inside, small(0, 1))
	}
	for i := range rapid.IntRange(0, 4).Draw(t, "rows") {
		row := ip.Row{Name: fmt.Sprint("r", i), Relation: rapid.SampledFrom([]ip.Relation{ip.AtMost, ip.AtLeast, ip.Equal}).Draw(t, "relation")}
		for j := range inside {
			row.Terms = append(row.Terms, ip.Term{Variable: j, Coefficient: number()})
		}
		row.RHS = row.Activity(inside)
		p.Rows = append(p.Rows, row)
	}
	return p
}

func TestEveryPlanComesOnceAndInOrder(t *testing.T) {
	testkit.Check(t, 200, func(t *rapid.T) {
		p, onlyOptima := drawBoxed(t), rapid.Bool().Draw(t, "only optima")
		byCost := func(a, b exact.Vector) int { return p.Objective(a).Cmp(p.Objective(b)) * p.Sense.Sign().Sign() }
		want := testkit.Points(p)
		known := slices.MinFunc(want, byCost)
		want = slices.DeleteFunc(want, func(x exact.Vector) bool { return onlyOptima && byCost(x, known) > 0 })
		got, err := list(work.Until(context.Background()), p, known, onlyOptima)
		if err != nil || !slices.IsSortedFunc(got, byCost) || !slices.Equal(written(got), written(want)) {
			t.Fatalf("got %v (%v), want %v\n%+v", got, err, want, p)
		}
	})
}

func written(plans exact.Matrix) (texts []string) {
	for _, x := range plans {
		texts = append(texts, x.String())
	}
	slices.Sort(texts)
	return texts
}

// queens places as many queens as fit, and returns the placement that has them in the given columns.
func queens(columns ...int) (*ip.Problem, exact.Vector) {
	n, p := len(columns), &ip.Problem{Sense: ip.Maximize}
	x := make(exact.Vector, n*n)
	for i := range 6 * n {
		p.Rows = append(p.Rows, ip.Row{Name: fmt.Sprint("line", i), Relation: ip.AtMost, RHS: exact.Int(1)})
	}
	for j := range n * n {
		row, column := j/n, j%n
		p.Variables = append(p.Variables, ip.Variable{Name: fmt.Sprint("q", j), Cost: exact.Int(1), Upper: exact.Int(1)})
		for _, i := range []int{row, n + column, 2*n + row + column, 5*n + row - column} {
			p.Rows[i].Terms = append(p.Rows[i].Terms, ip.Term{Variable: j, Coefficient: exact.Int(1)})
		}
		x[row*n+columns[row]] = exact.Int(1)
	}
	return p, x
}

func TestNineQueensHave352Placements(t *testing.T) {
	p, x := queens(0, 2, 5, 7, 1, 3, 8, 6, 4)
	plans, err := list(work.Until(t.Context()), p, x, true)
	if err != nil || len(slices.Compact(written(plans))) != 352 || len(plans) != 352 {
		t.Errorf("got %d (%v)", len(plans), err)
	}
	if _, err := list(work.New(t.Context(), 1<<18), p, x, false); !errors.Is(err, work.ErrMemory) {
		t.Errorf("with little memory got the error %v", err)
	}
}

func BenchmarkNineQueens(b *testing.B) {
	p, x := queens(0, 2, 5, 7, 1, 3, 8, 6, 4)
	for b.Loop() {
		if _, err := list(work.Until(b.Context()), p, x, true); err != nil {
			b.Fatal(err)
		}
	}
}
