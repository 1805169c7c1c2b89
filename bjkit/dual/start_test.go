package dual_test

import (
	"context"
	"path/filepath"
	"testing"
	"time"

	"pgregory.net/rapid"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/testkit"
)

func readCase(tb testing.TB, file string) *ip.Problem {
	p, _, err := ip.ReadFile(filepath.Join(testkit.CasesDir(filepath.Dir(file)), filepath.Base(file)), ip.ReadOptions{Continuous: true})
	if err != nil {
		tb.Fatal(err)
	}
	return p
}

func TestAStartOrAGapNeverMakesAnAnswerWrong(t *testing.T) {
	testkit.Check(t, 200, func(t *rapid.T) {
		p := drawBoxed(t, drawSmall)
		settings := dual.Settings{Method: rapid.SampledFrom(methods).Draw(t, "method"), Gap: drawInt(t, 0, 3).Div(exact.Int(4))}
		for _, v := range p.Variables {
			settings.Start = append(settings.Start, v.Lower.Add(drawInt(t, 0, 1)))
		}
		r, want := must(dual.Solve(context.Background(), p, settings)), enumerate(p, everywhere)
		checkCertificate(t, r)
		if beats(p, want, r.Bound) || beats(p, r.Objective, want) || r.Status == dual.Limit && !isWithin(r, settings.Gap) {
			t.Fatalf("got %+v, want %v\n%s", r, want, describe(p))
		}
		if p.CheckPoint(settings.Start) == nil && beats(p, p.Objective(settings.Start), r.Objective) {
			t.Fatalf("%v is worse than the start %v\n%s", r.X, settings.Start, describe(p))
		}
	})
}

func isWithin(r *dual.Result, gap exact.Rat) bool {
	return r.Reason == dual.GapReached && !gap.Mul(r.Objective.Abs()).Less(r.Objective.Sub(r.Bound).Abs())
}

func TestAGapStopsEitherMethodWithAProvedBound(t *testing.T) {
	for _, c := range []struct {
		file   string
		method dual.Method
	}{{"planning/production.lp.gz", dual.Auto}, {"few-rows/rows2-1.lp", dual.Auto}, {"few-rows/rows2-1.lp", dual.Subadditive}} {
		p, settings := readCase(t, c.file), dual.Settings{Method: c.method, Gap: exact.Frac(9, 10)}
		if p.CheckPureInteger("") == nil {
			settings.Start = must(dual.Solve(t.Context(), p, dual.Settings{})).X
		}
		r := must(dual.Solve(t.Context(), p, settings))
		checkCertificate(t, r)
		if again := must(dual.Solve(t.Context(), p, settings)); r.Status != dual.Limit || !isWithin(r, settings.Gap) || again.Effort != r.Effort {
			t.Errorf("%v: %s (%s) between %v and %v", c, r.Status, r.Reason, r.Bound, r.Objective)
		}
	}
}

func TestAStartIsTheAnswerWhenThereIsNoTimeForABetterOne(t *testing.T) {
	p := must(ip.Parse("min 3 x + 5 y st 7 x + 11 y >= 40"))
	for _, method := range methods {
		r := must(dual.Solve(t.Context(), p, dual.Settings{Method: method, Start: exact.Ints(9, 9), TimeLimit: time.Nanosecond}))
		if !r.X.Equal(exact.Ints(9, 9)) || r.Reason != dual.TimeLimit {
			t.Errorf("%q: got %+v", method, r)
		}
	}
	for _, settings := range []dual.Settings{{Start: exact.Ints(1)}, {Gap: exact.Int(5)}, {Gap: exact.Int(-1)}} {
		if _, err := dual.Solve(t.Context(), p, settings); err == nil {
			t.Errorf("%+v was accepted", settings)
		}
	}
}

func TestProgressIsInReadableNumbers(t *testing.T) {
	now := dual.Progress{Method: dual.Tree, Size: 12, Bound: exact.Frac(5332142857, 100000000), Incumbent: exact.Frac(111, 2)}
	if got := now.String(); got != "12 nodes, bound ≈53.32143, best 55.5" {
		t.Errorf("got %s", got)
	}
}
