package study_test

import (
	"context"
	"fmt"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/bjkit/verify"
	"example.com/burdetjohnson/internal/study"
	"example.com/burdetjohnson/internal/testkit"
)

func changes(p *ip.Problem, old map[string]exact.Rat, x exact.Vector) (count int) {
	for j, v := range p.Variables {
		if !v.Continuous && !x[j].Equal(old[v.Name]) {
			count++
		}
	}
	return count
}

// fewestChanges tries every set of integer variables to hold, and asks the oracle whether the optimum survives.
func fewestChanges(p *ip.Problem, old map[string]exact.Rat, best func(*ip.Problem) exact.Rat) int {
	fewest, unheld := len(p.Variables), best(p)
	for held := range 1 << len(p.Variables) {
		q, free := p.Clone(), 0
		for j := range q.Variables {
			switch v := &q.Variables[j]; {
			case v.Continuous:
			case held>>j&1 == 1:
				v.Lower, v.Upper = exact.Max(v.Lower, old[v.Name]), exact.Min(v.Upper, old[v.Name])
			default:
				free++
			}
		}
		if free < fewest && best(q).Equal(unheld) {
			fewest = free
		}
	}
	return fewest
}

func checkReplan(t *rapid.T, p, q *ip.Problem, best func(*ip.Problem) exact.Rat) (helped bool) {
	for j := range q.Variables {
		q.Variables[j].Cost = q.Variables[j].Cost.Div(exact.Int(4)).Floor() // for ties
	}
	if rapid.Bool().Draw(t, "renamed") {
		q.Variables[0].Name = "x3_"
	}
	s := start(p)
	if s.Base.X == nil {
		return false
	}
	r, reason, err := s.Replan(context.Background(), q)
	if err != nil || reason != "" || verify.Check(context.Background(), q, r.Certificate()) != nil {
		t.Fatalf("got %+v (%v, %v)\n%s", r, reason, err, describe(q))
	}
	if r.Status != dual.Optimal {
		return false
	}
	old := p.Named(s.Base.X)
	got, want := changes(q, old, r.X), fewestChanges(q, old, best)
	if got != want {
		t.Fatalf("%v has %d changes from %v, want %d\n%s", r.X, got, old, want, describe(q))
	}
	return got < changes(q, old, start(q).Base.X)
}

func TestReplanAgainstEnumeration(t *testing.T) {
	helped := 0
	testkit.Check(t, 400, func(t *rapid.T) {
		if checkReplan(t, drawAnyBoxed(t), drawAnyBoxed(t), optimum) {
			helped++
		}
	})
	if helped < 10 {
		t.Errorf("a plain solve was as near in all but %d", helped)
	}
}

func TestReplanOfIntegersWithNoBounds(t *testing.T) {
	proved := func(p *ip.Problem) exact.Rat {
		r := start(p).Base
		must(0, verify.Check(context.Background(), p, r.Certificate()))
		return r.Objective
	}
	testkit.Check(t, 200, func(t *rapid.T) {
		q := testkit.Draw(t)
		for j := range q.Variables {
			if rapid.Bool().Draw(t, "free") {
				q.Variables[j].Lower, q.Variables[j].Upper, q.Variables[j].Cost = exact.Inf(-1), exact.Inf(1), exact.Rat{}
			}
		}
		checkReplan(t, testkit.Draw(t), q, proved)
	})
	// Only a vast move of one variable spares the others.
	p := must(ip.Parse("min 0 x + 0 y + 0 z st x - 1000000000000 y = 0; x - 1000000000000 z = 0"))
	r, _, _ := start(p).Replan(t.Context(), must(ip.Parse("min 0 x + 0 y + 0 z st x + 1000000000000 y = 1000000000000; y = z")))
	if !r.X.Equal(exact.Ints(1000000000000, 0, 0)) {
		t.Errorf("got %v", r.X)
	}
}

// Trying the sets of variables in turn would take millions of solves here.
func TestReplanOfManyIntegersWithNoBounds(t *testing.T) {
	const groups = 20
	problem := func(demand int) *ip.Problem {
		text := []byte("min y st y >= 1")
		for k := range groups {
			text = fmt.Appendf(text, "; a%d + 2 b%[1]d - c%[1]d = %d", k, demand)
		}
		return must(ip.Parse(string(text)))
	}
	s, q := start(problem(0)), problem(7)
	r, reason, err := s.Replan(t.Context(), q)
	if err != nil || reason != "" || changes(q, s.Problem.Named(s.Base.X), r.X) != groups {
		t.Errorf("got %+v (%v, %v)", r, reason, err)
	}
}

func TestALimitNeverPassesForTheNearestPlan(t *testing.T) {
	s := start(must(ip.Parse("min x + y + z st x + y + z >= 5")))
	old := map[string]exact.Rat{"x": exact.Int(1), "y": exact.Int(2), "z": exact.Int(3)}
	r, reason, err := study.Nearest(t.Context(), s.Base, old, dual.Settings{TimeLimit: time.Nanosecond})
	if err != nil || reason != dual.TimeLimit || !r.Objective.Equal(exact.Int(5)) {
		t.Errorf("got %+v (%v, %v)", r, reason, err)
	}
}

func TestAStartIsCheckedAsFarAsItsIntegersGo(t *testing.T) {
	p := must(ip.Parse("min 5 open + flow st need: flow >= 2; link: flow <= 9 open"))
	p.Variables[1].Continuous = true
	for _, c := range []struct {
		name  string
		value exact.Rat
		want  string
	}{
		{"open", exact.Int(1), ""},
		{"open", exact.Frac(1, 2), "not an integer"},
		{"flow", exact.Int(2), `row "link"`},
		{"opne", exact.Int(1), "no variable"},
	} {
		x, got, err := study.StartFrom(t.Context(), p, map[string]exact.Rat{c.name: c.value})
		if err != nil {
			got = err.Error()
		}
		if !strings.Contains(got, c.want) || (x != nil) != (c.want == "") {
			t.Errorf("%s = %v: got %v and %q", c.name, c.value, x, got)
		}
	}
}
