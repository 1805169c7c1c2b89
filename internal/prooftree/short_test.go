package prooftree_test

import (
	"testing"

	"pgregory.net/rapid"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/verify"
	"example.com/burdetjohnson/internal/engine/work"
	"example.com/burdetjohnson/internal/prooftree"
	"example.com/burdetjohnson/internal/testkit"
)

func TestTheCheckerAcceptsAShortTree(t *testing.T) {
	testkit.Check(t, 500, func(t *rapid.T) {
		p := testkit.Draw(t)
		for j := range p.Variables {
			p.Variables[j].Continuous = rapid.IntRange(0, 4).Draw(t, "continuous") == 4
		}
		answer, err := dual.Solve(t.Context(), p, dual.Settings{Method: dual.Tree})
		if err != nil {
			t.Fatal(err)
		}
		if answer.Status == dual.Unbounded {
			return
		}
		c := answer.Certificate()
		if c.Tree, err = prooftree.Short(work.Until(t.Context()), p, answer.Bound, c.Tree); c.Tree == nil {
			t.Fatalf("no short tree: %v", err)
		}
		if err := verify.Check(t.Context(), p, c); err != nil {
			t.Fatal(err)
		}
	})
}
