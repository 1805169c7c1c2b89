package textbook

import (
	"fmt"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/testkit"
)

func TestEachRuleHasItsOwnOrder(t *testing.T) {
	p, err := ip.Parse("max 8x + 5y st x + y <= 6; 9x + 5y <= 45")
	if err != nil {
		t.Fatal(err)
	}
	for rules, want := range map[Rules]string{
		{}:                    "165/4 39 41 365/9 37 40 -inf",
		{UpFirst: true}:       "165/4 41 -inf 365/9 40 37 39",
		{Order: BreadthFirst}: "165/4 39 41 365/9 -inf 37 40",
		{Order: BestBound}:    "165/4 39 41 365/9 -inf 37 40",
	} {
		tree, err := Search(t.Context(), p, 100, rules)
		if err != nil {
			t.Fatal(err)
		}
		var values []string
		for _, n := range tree.Solved {
			values = append(values, fmt.Sprint(n.Value))
		}
		if got := strings.Join(values, " "); got != want {
			t.Errorf("%+v: got %s, want %s", rules, got, want)
		}
	}
}

func TestMixedAgainstTheSolver(t *testing.T) {
	testkit.Check(t, 200, func(t *rapid.T) {
		p := testkit.Draw(t)
		p.Variables[0].Continuous = true
		tree, err := Search(t.Context(), p, 50, Rules{Order: BestBound})
		if err != nil || len(tree.Open) > 0 {
			return
		}
		if answer, err := dual.Solve(t.Context(), p, dual.Settings{}); err != nil || !answer.Objective.Equal(tree.Objective()) {
			t.Fatalf("the tree has %v, and the solver %v, %v", tree.Objective(), answer, err)
		}
	})
}

func TestAgainstEnumeration(t *testing.T) {
	testkit.Check(t, 500, func(t *rapid.T) {
		p := testkit.Draw(t)
		for j, v := range p.Variables {
			p.Variables[j].Lower, p.Variables[j].Upper = exact.Max(v.Lower, exact.Int(-6)), exact.Min(v.Upper, exact.Int(6))
		}
		rules := Rules{Order(rapid.IntRange(0, 2).Draw(t, "order")), rapid.Bool().Draw(t, "most"), rapid.Bool().Draw(t, "up")}
		tree, err := Search(t.Context(), p, rapid.SampledFrom([]int{maxNodes, 1, 4}).Draw(t, "nodes"), rules)
		if err != nil {
			t.Fatal(err)
		}
		sign, want := p.Sense.Sign(), testkit.Least(p)
		if want.Less(tree.Bound().Mul(sign)) || tree.Objective().Mul(sign).Less(want) || len(tree.Open) == 0 && !tree.Bound().Equal(tree.Objective()) {
			t.Fatalf("the tree has %v and %v, and the optimum is ±%v", tree.Bound(), tree.Objective(), want)
		}
	})
}
