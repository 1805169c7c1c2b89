package dual_test

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/data"
	"example.com/burdetjohnson/internal/testkit"
)

func analyze(t *rapid.T, p *ip.Problem, methods ...dual.Method) (*dual.Result, *dual.Analysis) {
	method := rapid.SampledFrom(methods).Draw(t, "method")
	r := solveProved(t, p, method)
	a := must(dual.Analyze(context.Background(), r, dual.Settings{Method: method}))
	if bound := must(a.Bound(p.RHS())); !bound.Equal(r.Objective) {
		t.Fatalf("F(b) = %v, but the optimum is %v\n%s", bound, r.Objective, describe(p))
	}
	return r, a
}

func drawByRow(t *rapid.T, p *ip.Problem, number func(*rapid.T) exact.Rat) exact.Vector {
	return rapid.SliceOfN(rapid.Custom(number), len(p.Rows), len(p.Rows)).Draw(t, "by row")
}

func TestOtherRightHandSidesAgainstEnumeration(t *testing.T) {
	testkit.Check(t, 400, func(t *rapid.T) {
		p, number, fit := drawBoxed(t, drawSmall), drawSmall, methods
		switch rapid.IntRange(0, 7).Draw(t, "kind") {
		case 0, 1, 2:
			p = drawEqualities(t, 2, 4, 12)
		case 7:
			p, number, fit = drawBoxed(t, drawHuge), drawHuge, []dual.Method{dual.Auto, dual.Tree}
		}
		_, a := analyze(t, p, fit...)
		for range 5 {
			changed := p.WithRHS(p.RHS().Add(drawByRow(t, p, number)))
			want, bound, r := enumerate(changed, everywhere), must(a.Bound(changed.RHS())), must(a.Solve(context.Background(), changed.RHS()))
			relaxed := must(a.Relax(context.Background(), changed.RHS())).Objective
			if !r.Objective.Equal(want) || beats(p, want, bound) || beats(p, want, relaxed) {
				t.Fatalf("optimum %v, bound %v, relaxation %v, want %v\n%s%s", r.Objective, bound, relaxed, want, describe(p), describe(changed))
			}
			checkCertificate(t, r)
		}
	})
}

func TestOtherRightHandSidesOfOpenProblems(t *testing.T) {
	testkit.Check(t, 300, func(t *rapid.T) {
		p := drawOpen(t)
		_, a := analyze(t, p, methods...)
		for range 3 {
			changed := p.WithRHS(p.RHS().Add(drawByRow(t, p, drawSmall)))
			want, r := solveProved(t, changed, dual.Tree).Objective, must(a.Solve(context.Background(), changed.RHS()))
			if bound := must(a.Bound(changed.RHS())); !r.Objective.Equal(want) || beats(p, want, bound) {
				t.Fatalf("optimum %v, bound %v, want %v\n%s%s", r.Objective, bound, want, describe(p), describe(changed))
			}
			checkCertificate(t, r)
		}
	})
}

func TestTheFunctionSolvesTheSubadditiveDual(t *testing.T) {
	testkit.Check(t, 100, func(t *rapid.T) {
		// The larger sizes give groups too large for a full table, and too large for any.
		p := drawEqualities(t, 3, 7, rapid.SampledFrom([]int{9, 40, 600, 1 << 40}).Draw(t, "size"))
		a := must(dual.Analyze(context.Background(), solveProved(t, p, dual.Subadditive), dual.Settings{}))
		f := func(d exact.Vector) exact.Rat { return must(a.Bound(d)) }
		zero := make(exact.Vector, len(p.Rows))
		if !f(zero).IsZero() {
			t.Fatalf("F(0) = %v\n%s", f(zero), describe(p))
		}
		columns := exact.NewMatrix(len(p.Variables), len(p.Rows))
		for j, v := range p.Variables {
			for i, row := range p.Rows {
				columns[j][i] = row.Terms[j].Coefficient
			}
			if v.Cost.Less(f(columns[j])) {
				t.Fatalf("F(a%d) = %v is above the cost\n%s", j, f(columns[j]), describe(p))
			}
		}
		for range 10 {
			d := zero
			for _, column := range columns {
				d = d.AddScaled(drawInt(t, 0, 1), column)
			}
			d = d.Add(drawByRow(t, p, func(t *rapid.T) exact.Rat { return drawInt(t, 0, 1) }))
			for _, e := range []exact.Vector{p.RHS().Sub(d), p.RHS(), d, columns[0]} {
				if f(d).Add(f(e)).Less(f(d.Add(e))) {
					t.Fatalf("F%v + F%v = %v + %v < %v\n%s", d, e, f(d), f(e), f(d.Add(e)), describe(p))
				}
			}
		}
	})
}

func TestPricesAgainstEnumeration(t *testing.T) {
	testkit.Check(t, 200, func(t *rapid.T) {
		p := drawBoxed(t, drawSmall)
		r, a := analyze(t, p, methods...)
		for i := range p.Rows {
			price, err := a.Price(context.Background(), i)
			if (err == nil) != (r.Status == dual.Optimal) {
				t.Fatalf("status %s, error %v", r.Status, err)
			}
			if err != nil {
				return
			}
			unit := exact.Identity(len(p.Rows))[i]
			less := enumerate(p.WithRHS(p.RHS().Sub(unit)), everywhere).Sub(r.Objective)
			more := enumerate(p.WithRHS(p.RHS().Add(unit)), everywhere).Sub(r.Objective)
			if !price.Less.Equal(less) || !price.More.Equal(more) || beats(p, less, price.LessBound) || beats(p, more, price.MoreBound) {
				t.Fatalf("row %d: %v, want %v and %v\n%s", i, price, less, more, describe(p))
			}
		}
	})
}

func TestPricesOfManyRowsWithSlackAgainstEnumeration(t *testing.T) {
	testkit.Check(t, 60, func(t *rapid.T) {
		var rows []string
		for range 9 {
			sign := rapid.SampledFrom([]string{"%d x + %d y <= %d;", "-%d x - %d y >= -%d;"}).Draw(t, "side")
			rows = append(rows, fmt.Sprintf(sign, rapid.IntRange(1, 5).Draw(t, "a"), rapid.IntRange(1, 5).Draw(t, "b"), rapid.IntRange(9, 20).Draw(t, "rhs")))
		}
		p := must(ip.Parse("max 3x + 4y st " + strings.Join(rows, " ") + " bounds x <= 6; y <= 6"))
		r, a := analyze(t, p, methods...)
		for i, unit := range exact.Identity(len(p.Rows)) {
			less, more := enumerate(p.WithRHS(p.RHS().Sub(unit)), everywhere), enumerate(p.WithRHS(p.RHS().Add(unit)), everywhere)
			if price := must(a.Price(context.Background(), i)); !price.Less.Equal(less.Sub(r.Objective)) || !price.More.Equal(more.Sub(r.Objective)) {
				t.Fatalf("row %d: %v, want the optima %v and %v\n%s", i, price, less, more, describe(p))
			}
		}
	})
}

func TestCostRangesAgainstEnumeration(t *testing.T) {
	testkit.Check(t, 200, func(t *rapid.T) {
		p := drawBoxed(t, drawSmall)
		r, a := analyze(t, p, methods...)
		for j := range r.X {
			wantLower, wantUpper := exact.Inf(-1), exact.Inf(1)
			eachPoint(p, everywhere, func(x exact.Vector) {
				more := x[j].Sub(r.X[j])
				if more.IsZero() {
					return
				}
				tie := p.Variables[j].Cost.Sub(p.Objective(x).Sub(r.Objective).Div(more))
				if more.Mul(p.Sense.Sign()).Sign() > 0 {
					wantLower = exact.Max(wantLower, tie)
				} else {
					wantUpper = exact.Min(wantUpper, tie)
				}
			})
			if lower, upper, err := a.CostRange(context.Background(), j); err != nil || !lower.Equal(wantLower) || !upper.Equal(wantUpper) {
				t.Fatalf("variable %d: [%v, %v], %v, want [%v, %v]\n%s", j, lower, upper, err, wantLower, wantUpper, describe(p))
			}
		}
	})
}

func TestACostRangeThatARayEnds(t *testing.T) {
	// Below a cost of -3/2 for x, the ray (2, 1) improves for ever.
	r := solveProved(t, must(ip.Parse("min x + 3 y st x - 2 y <= 0")), dual.Auto)
	lower, upper, err := must(dual.Analyze(context.Background(), r, dual.Settings{})).CostRange(context.Background(), 0)
	if err != nil || lower.String() != "-3/2" || upper.String() != "inf" {
		t.Errorf("got [%v, %v], %v", lower, upper, err)
	}
}

func TestNewColumnsAgainstEnumeration(t *testing.T) {
	settledAtOnce := 0
	testkit.Check(t, 300, func(t *rapid.T) {
		p := drawBoxed(t, drawSmall)
		r, a := analyze(t, p, methods...)
		column := dual.Column{Name: "new", Cost: drawSmall(t), Coefficients: drawByRow(t, p, drawSmall)}
		verdict := must(a.TryColumn(context.Background(), column))
		wider := p.Clone()
		wider.Variables = append(wider.Variables, ip.Variable{Name: column.Name, Cost: column.Cost, Upper: exact.Inf(1)})
		for i, coefficient := range column.Coefficients {
			wider.Rows[i].Terms = append(wider.Rows[i].Terms, ip.Term{Variable: len(p.Variables), Coefficient: coefficient})
		}
		optimum := solveProved(t, wider, dual.Tree).Objective
		if verdict.Helps != beats(p, optimum, r.Objective) || !verdict.Helps && beats(p, enumerate(wider, 8), r.Objective) {
			t.Fatalf("%+v, but the optimum goes from %v to %v\n%s", verdict, r.Objective, optimum, describe(wider))
		}
		if verdict.Result == nil {
			settledAtOnce++
		}
	})
	if settledAtOnce == 0 {
		t.Error("the dual function never settled the question")
	}
}

func TestTheRelaxationsPrices(t *testing.T) {
	lp := must(dual.Relax(context.Background(), must(ip.Parse("max 5 a + 4 b st 6 a + 4 b <= 24; a + 2 b <= 6"))))
	if lp.Objective.String() != "21" || lp.Prices.String() != "(3/4, 1/2)" {
		t.Errorf("got %v", lp)
	}
}

func TestQuestionsReportBadInputAndLimits(t *testing.T) {
	r := solveProved(t, must(data.Load("rows2-1")), dual.Auto)
	a := must(dual.Analyze(context.Background(), r, dual.Settings{TimeLimit: time.Nanosecond}))
	for _, rhs := range []exact.Vector{nil, {exact.Inf(1), {}}} {
		if _, err := a.Bound(rhs); err == nil {
			t.Errorf("%v was accepted", rhs)
		}
	}
	_, _, err := a.CostRange(context.Background(), 0)
	if limit, ok := errors.AsType[*dual.LimitError](err); !ok || limit.Reason != dual.TimeLimit {
		t.Errorf("got %v", err)
	}
}
