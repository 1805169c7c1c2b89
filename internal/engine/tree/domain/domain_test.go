package domain_test

import (
	"context"
	"testing"

	"pgregory.net/rapid"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/engine/tree/domain"
	"example.com/burdetjohnson/internal/engine/tree/model"
	"example.com/burdetjohnson/internal/engine/work"
	"example.com/burdetjohnson/internal/testkit"
)

func TestPropagationLosesNoBetterPointAndUndoTakesItBack(t *testing.T) {
	tightened, cases := 0, 0
	testkit.Check(t, 500, func(t *rapid.T) {
		p, budget := testkit.Draw(t), work.Until(context.Background())
		m, _, err := model.Of(budget, p)
		if err != nil || m.Crossed() {
			t.Skip("there is nothing to search")
		}
		d, cutoff := domain.New(budget, m, nil), domain.NewCutoff(m, exact.Int(rapid.IntRange(-5, 20).Draw(t, "best")))
		empty, err := d.PropagateAll(cutoff)
		if err != nil {
			t.Fatal(err)
		}
		guess := model.Bound{Upper: rapid.Bool().Draw(t, "upper"), Value: exact.Int(rapid.IntRange(-1, 2).Draw(t, "value"))}
		guessed := empty == nil && !d.Excludes(guess)
		if guessed {
			d.Assume(guess)
			empty = d.Propagate()
		}
		for _, x := range testkit.Points(p) {
			side := x[0].Cmp(guess.Value)
			if cutoff.Closes(m.Cost.Activity(x)) || guessed && side != 0 && (side > 0) == guess.Upper {
				continue
			}
			if empty != nil || !x.Sub(d.Lower).IsNonNegative() || !d.Upper.Sub(x).IsNonNegative() {
				t.Fatalf("%v is lost from [%v, %v]", x, d.Lower, d.Upper)
			}
		}
		tightened, cases = tightened+d.Mark(), cases+1
		if d.Undo(0); !d.Lower.Equal(m.Lower) || !d.Upper.Equal(m.Upper) {
			t.Fatalf("the box ends as [%v, %v]", d.Lower, d.Upper)
		}
	})
	if tightened < cases {
		t.Errorf("only %d bounds were tightened in %d cases", tightened, cases)
	}
}
