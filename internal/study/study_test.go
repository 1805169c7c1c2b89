package study_test

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/bjkit/verify"
	"example.com/burdetjohnson/internal/engine/lp"
	"example.com/burdetjohnson/internal/problems"
	"example.com/burdetjohnson/internal/study"
	"example.com/burdetjohnson/internal/testkit"
)

type quiet struct{}

func (quiet) Setf(string, ...any) {}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func start(p *ip.Problem) *study.Study {
	return study.New(must(dual.Solve(context.Background(), p, dual.Settings{})), dual.Settings{})
}

func describe(p *ip.Problem) string {
	var b strings.Builder
	fmt.Fprintln(&b, p.Sense, p.Constant)
	for _, v := range p.Variables {
		fmt.Fprintf(&b, "%+v\n", v)
	}
	for _, row := range p.Rows {
		fmt.Fprintf(&b, "%+v\n", row)
	}
	return b.String()
}

// drawBoxed returns a problem whose integer variables all have bounds. If mixed, some variables are continuous.
func drawBoxed(t *rapid.T, mixed bool) *ip.Problem {
	p := testkit.Draw(t)
	for j := range p.Variables {
		v := &p.Variables[j]
		if v.Continuous = mixed && rapid.Bool().Draw(t, "continuous"); !v.Continuous {
			v.Lower, v.Upper = exact.Max(v.Lower, exact.Int(-3)), exact.Min(v.Upper, exact.Int(4))
		}
	}
	return p
}

func drawAnyBoxed(t *rapid.T) *ip.Problem { return drawBoxed(t, rapid.Bool().Draw(t, "mixed")) }

// values is the oracle. For each setting of the integer variables that has a point, within
// reach of 0, it gives the best objective, from the small dense simplex. The best come first.
func values(p *ip.Problem) exact.Vector {
	const reach = 9
	sign := p.Sense.Sign()
	relaxed := lp.Problem{Cost: p.Costs().Scale(sign), A: exact.NewMatrix(len(p.Rows), len(p.Variables))}
	for i, row := range p.Rows {
		lower, upper := row.Bounds()
		relaxed.RowLower, relaxed.RowUpper = append(relaxed.RowLower, lower), append(relaxed.RowUpper, upper)
		for _, term := range row.Terms {
			relaxed.A[i][term.Variable] = term.Coefficient
		}
	}
	solver := lp.New(relaxed)
	var found exact.Vector
	var fix func(j int)
	fix = func(j int) {
		if j == len(p.Variables) {
			if status := must(solver.Solve(context.Background())); status == lp.Optimal {
				found = append(found, p.Objective(solver.Point()))
			} else if status == lp.Unbounded {
				found = append(found, problems.Worst(p).Neg())
			}
			return
		}
		v := p.Variables[j]
		if v.Continuous {
			solver.SetBounds(j, v.Lower, v.Upper)
			fix(j + 1)
			return
		}
		for x := exact.Max(v.Lower.Ceil(), exact.Int(-reach)); !exact.Min(v.Upper, exact.Int(reach)).Less(x); x = x.Add(exact.Int(1)) {
			solver.SetBounds(j, x, x)
			fix(j + 1)
		}
	}
	fix(0)
	slices.SortFunc(found, func(a, b exact.Rat) int { return a.Mul(sign).Cmp(b.Mul(sign)) })
	return found
}

func optimum(p *ip.Problem) exact.Rat { return append(values(p), problems.Worst(p))[0] }

func moved(p *ip.Problem, row int, change exact.Rat) *ip.Problem {
	q := p.Clone()
	q.Rows[row].RHS = q.Rows[row].RHS.Add(change)
	return q
}

func withCost(p *ip.Problem, variable int, cost exact.Rat) *ip.Problem {
	q := p.Clone()
	q.Variables[variable].Cost = cost
	return q
}

func drawNumber(t *rapid.T, least, greatest int) exact.Rat {
	return exact.Frac(int64(rapid.IntRange(2*least, 2*greatest).Draw(t, "halves")), 2)
}

// tiny is less than the gap between any two breakpoints of a drawn problem.
var tiny = exact.Frac(1, 1_000_003)

func TestPricesAndCostRangesAgainstEnumeration(t *testing.T) {
	testkit.Check(t, 200, func(t *rapid.T) {
		p := drawAnyBoxed(t)
		s := start(p)
		if s.Base.Status != dual.Optimal {
			return
		}
		row, j := rapid.IntRange(0, len(p.Rows)-1).Draw(t, "row"), rapid.IntRange(0, len(p.Variables)-1).Draw(t, "variable")
		price := must(s.Prices(context.Background(), quiet{}, []int{row}))[0].Value
		want := exact.Vector{optimum(moved(p, row, exact.Int(-1))).Sub(s.Base.Objective), optimum(moved(p, row, exact.Int(1))).Sub(s.Base.Objective)}
		if !want.Equal(exact.Vector{price.Less, price.More}) {
			t.Fatalf("row %d: got %v, want %v\n%s", row, price, want, describe(p))
		}
		stays := func(cost exact.Rat) bool {
			q := withCost(p, j, cost)
			return optimum(q).Equal(q.Objective(s.Base.X))
		}
		r := must(s.CostRanges(context.Background(), quiet{}, []int{j}))[0].Value
		for k, end := range []exact.Rat{r.Lower, r.Upper} {
			outward := exact.Int(2*k - 1)
			if end.IsInf() && !stays(outward.Div(tiny)) || !end.IsInf() && (!stays(end) || stays(end.Add(outward.Mul(tiny)))) {
				t.Fatalf("variable %d at %v: the range %v is wrong\n%s", j, s.Base.X, r, describe(p))
			}
		}
	})
}

func TestSweepsAndScenariosAgainstEnumeration(t *testing.T) {
	testkit.Check(t, 100, func(t *rapid.T) {
		p := drawAnyBoxed(t)
		s, ctx, sign := start(p), context.Background(), p.Sense.Sign()
		check := func(q *ip.Problem, got study.Outcome, bounds ...exact.Rat) {
			want, x := optimum(q), got.Plan.Point()
			beaten := slices.ContainsFunc(bounds, func(bound exact.Rat) bool { return want.Mul(sign).Less(bound.Mul(sign)) })
			if !got.Objective.Equal(want) || beaten || !want.IsInf() && (q.CheckPoint(x) != nil || !q.Objective(x).Equal(want)) {
				t.Fatalf("got %v at %v with the bounds %v, want %v\n%s", got.Objective, x, bounds, want, describe(q))
			}
		}
		rhs := study.Axis{Indexes: []int{0}, Values: exact.Vector{drawNumber(t, -6, 6), p.Rows[0].RHS.Add(exact.Frac(1, 3))}}
		cost := study.Axis{Cost: true, Scales: true, Indexes: []int{0}, Values: exact.Vector{drawNumber(t, -2, 2)}}
		for _, sample := range must(s.Sweep(ctx, quiet{}, rhs, cost)).Samples {
			q := withCost(moved(p, 0, sample.Values[0].Sub(p.Rows[0].RHS)), 0, p.Variables[0].Cost.Mul(sample.Values[1]))
			check(q, sample.Outcome, sample.LP, sample.Bound)
		}
		for _, sample := range must(s.Sweep(ctx, quiet{}, rhs)).Samples {
			check(moved(p, 0, sample.Values[0].Sub(p.Rows[0].RHS)), sample.Outcome, sample.LP, sample.Bound)
		}
		q := moved(p, len(p.Rows)-1, drawNumber(t, -3, 3))
		must(0, s.WhatIf(ctx, quiet{}, []study.Scenario{{Scenario: ip.Scenario{RHS: q.RHS()}}}, func(a study.Answer) error {
			check(q, a.Outcome, a.Bound)
			solved, _, err := s.OfScenario(ctx, a)
			proved := must(must(solved, err).Proved(ctx))
			if !proved.X.Equal(a.Plan.Point()) {
				t.Fatalf("the proof is of %v, and the answer is %v", proved.X, a.Plan.Point())
			}
			return verify.Check(ctx, q, proved.Certificate())
		}))
	})
}

func TestAReportSweepsARowByItsSize(t *testing.T) {
	s := start(must(ip.Parse("max x + y st budget: 1300 x + 700 y <= 2500000; few: y <= 4; link: x - 500 y <= 0; cents: 0.01 y <= 0.5")))
	for row, want := range []string{"2000000 3000000 21", "0 14 15", "-200 200 21", "2/5 3/5 21"} {
		values := s.Around(row).Values
		if got := fmt.Sprint(values[0], values[len(values)-1], len(values)); got != want {
			t.Errorf("row %d: got %s, want %s", row, got, want)
		}
	}
}

func TestNewColumnsOfMixedProblemsAgainstEnumeration(t *testing.T) {
	testkit.Check(t, 100, func(t *rapid.T) {
		p := drawBoxed(t, true)
		p.Rows = append(p.Rows, ip.Row{Name: "few", Relation: ip.AtMost, RHS: exact.Int(3)}) // so that enumeration is whole
		column, wider := dual.Column{Name: "new", Cost: drawNumber(t, -3, 3)}, p.Clone()
		for i := range p.Rows {
			a := exact.Int(1)
			if i < len(p.Rows)-1 {
				a = drawNumber(t, -2, 2)
			}
			column.Coefficients = append(column.Coefficients, a)
			wider.Rows[i].Terms = append(wider.Rows[i].Terms, ip.Term{Variable: len(p.Variables), Coefficient: a})
		}
		wider.Variables = append(wider.Variables, ip.Variable{Name: column.Name, Cost: column.Cost, Upper: exact.Int(3)})
		verdict := must(must(start(p).Analysis(context.Background())).TryColumn(context.Background(), column))
		if want := optimum(wider); verdict.Helps == want.Equal(optimum(p)) || verdict.Result != nil && !verdict.Result.Objective.Equal(want) {
			t.Fatalf("got %+v, but the optimum goes from %v to %v\n%s", verdict, optimum(p), want, describe(wider))
		}
	})
}
