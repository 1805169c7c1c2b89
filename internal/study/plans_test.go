package study_test

import (
	"context"
	"fmt"
	"slices"
	"testing"
	"time"

	"pgregory.net/rapid"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/data"
	"example.com/burdetjohnson/internal/study"
	"example.com/burdetjohnson/internal/testkit"
)

// objectives returns the plans' values, or an error if one is not feasible or is listed twice.
func objectives(p *ip.Problem, plans *study.Plans) (exact.Vector, error) {
	var list exact.Vector
	seen := map[string]bool{}
	for _, plan := range plans.List {
		x, key := plan.Plan.Point(), ""
		for j, v := range p.Variables {
			if !v.Continuous {
				key += x[j].String() + " "
			}
		}
		if err := p.CheckPoint(x); err != nil || seen[key] || !p.Objective(x).Equal(plan.Objective) {
			return nil, fmt.Errorf("%v is wrong or repeated (%w)", x, err)
		}
		seen[key], list = true, append(list, plan.Objective)
	}
	return list, nil
}

func TestPlansAgainstEnumeration(t *testing.T) {
	testkit.Check(t, 600, func(t *rapid.T) {
		p := drawAnyBoxed(t)
		for j := range p.Variables {
			p.Variables[j].Cost = p.Variables[j].Cost.Div(exact.Int(3)).Floor() // for ties
		}
		s := start(p)
		if s.Base.Status != dual.Optimal {
			return
		}
		n, onlyOptima, all := rapid.IntRange(1, 15).Draw(t, "n"), rapid.Bool().Draw(t, "only optima"), values(p)
		if onlyOptima {
			all = slices.DeleteFunc(all, func(value exact.Rat) bool { return !value.Equal(s.Base.Objective) })
		}
		list := (*study.Study).Plans
		if rapid.Bool().Draw(t, "by solves") {
			list = study.ListBySolves
		}
		plans := must(list(s, context.Background(), quiet{}, n, onlyOptima))
		got, err := objectives(p, plans)
		if err != nil || !got.Equal(all[:min(n, len(all))]) || plans.Complete != (len(all) <= n) || !plans.List[0].Plan.Point().Equal(s.Base.X) {
			t.Fatalf("got %v, complete %v (%v), of %v\n%s", got, plans.Complete, err, all, describe(p))
		}
	})
}

func TestPlansOfUnboundedIntegers(t *testing.T) {
	for _, c := range []struct {
		text       string
		onlyOptima bool
		want       string
	}{
		{"min x - y st x - y >= 1/2 bounds x free; y free", true, "(1, 1, 1, 1, 1) false"},
		{"min x + y st x + y >= 1000000000002; x - y <= 2; y - x <= 2", true, "(1000000000002, 1000000000002, 1000000000002) true"},
		{"min 2 x + 3 y", false, "(0, 2, 3, 4, 5) false"},
	} {
		p := must(ip.Parse(c.text))
		plans := must(start(p).Plans(t.Context(), quiet{}, 5, c.onlyOptima))
		if got := fmt.Sprint(must(objectives(p, plans)), plans.Complete); got != c.want {
			t.Errorf("%s: got %s, want %s", c.text, got, c.want)
		}
	}
}

func TestALimitNeverPassesForACompleteAnswer(t *testing.T) {
	p := must(data.Load("rows2-1"))
	s := study.New(start(p).Base, dual.Settings{TimeLimit: time.Nanosecond})
	if plans := must(s.Plans(t.Context(), quiet{}, 3, false)); plans.Complete || plans.Reason != dual.TimeLimit || len(plans.List) != 1 {
		t.Errorf("got %+v", plans)
	}
	rhs := p.Rows[0].RHS
	for _, curve := range []*study.Curve{
		must(s.CostCurve(t.Context(), quiet{}, 0, exact.Int(1), exact.Int(99))),
		must(s.RHSCurve(t.Context(), quiet{}, 0, rhs, rhs.Add(exact.Int(9)))),
	} {
		if len(curve.Pieces) != 1 || curve.Reason() != dual.TimeLimit {
			t.Errorf("got %+v", curve.Pieces)
		}
	}
}
