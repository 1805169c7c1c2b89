package walk_test

import (
	"errors"
	"math"
	"testing"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/engine/tree/model"
	"example.com/burdetjohnson/internal/engine/tree/walk"
	"example.com/burdetjohnson/internal/engine/work"
)

func modelOf(t *testing.T, text string) (*model.Model, *model.Box) {
	t.Helper()
	p, err := ip.Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	m, _, _ := model.Of(work.Until(t.Context()), p)
	return m, new(m.Box())
}

func TestItReachesTheOptimumAndNoFurther(t *testing.T) {
	m, box := modelOf(t, "min 5 a + 6 b + 7 c + 9 d st 3 a + 4 b + 5 c + 7 d = 16; a - b <= 1; a <= 3; b <= 3; c <= 3; d <= 1")
	budget := work.Until(t.Context())
	w := walk.New(budget, m, box, []float64{9.2, -4, 0.5, 0})
	seek := func(limit float64) error { return budget.Ration(1e6, func() error { return w.Seek(budget, limit) }) }
	for _, limit := range []float64{math.Inf(1), 22} { // 22 is b + c + d
		err, x := seek(limit), make(exact.Vector, len(w.X))
		for j := range x {
			x[j] = model.Exactly(w.X[j])
		}
		if err != nil || !m.Contains(x) || m.Cost.Activity(x).Float64() != w.Cost() || w.Cost() > limit {
			t.Fatalf("for the limit %v it ends at %v, with the cost %v (%v)", limit, x, w.Cost(), err)
		}
	}
	if err := seek(21); !errors.Is(err, work.ErrRation) {
		t.Errorf("it beats the optimum at %v (%v)", w.X, err)
	}
}

func TestItSuitsOnlyNarrowIntegers(t *testing.T) {
	for bounds, want := range map[string]bool{"bounds x <= 5; y <= 1": true, "bounds x <= 5; y <= 1000": false, "y continuous; bounds x <= 5; y <= 1": false} {
		if got := walk.Suits(modelOf(t, "max x + y st 2 x + 3 y <= 7; "+bounds)); got != want {
			t.Errorf("with %s it says %v", bounds, got)
		}
	}
}
