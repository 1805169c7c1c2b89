package model_test

import (
	"math"
	"math/big"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/engine/tree/model"
	"example.com/burdetjohnson/internal/engine/work"
	"example.com/burdetjohnson/internal/testkit"
)

func TestRoundingIsOutward(t *testing.T) {
	testkit.Check(t, 2000, func(t *rapid.T) {
		power := exact.FromBigInt(new(big.Int).Lsh(big.NewInt(1), rapid.SampledFrom([]uint{0, 0, 10, 1030, 1100}).Draw(t, "bits")))
		x := exact.Frac(rapid.Int64().Draw(t, "numerator"), rapid.Int64Min(1).Draw(t, "denominator"))
		x = rapid.SampledFrom(exact.Vector{x.Mul(power), x.Div(power)}).Draw(t, "x")
		if x.Less(model.Exactly(model.Down(x))) || model.Exactly(model.Up(x)).Less(x) {
			t.Fatalf("%v is not within [%v, %v]", x, model.Down(x), model.Up(x))
		}
		if below, above := model.Shorten(x, false), model.Shorten(x, true); x.Less(below) || above.Less(x) {
			t.Fatalf("%v is not within [%v, %v]", x, below, above)
		}
	})
}

func TestOnlyWhatIsIntegralIsRounded(t *testing.T) {
	p, err := ip.Parse("max 4 x + 6 y st 2 x + 4 z <= 7; 2 x + 4 y <= 7; y continuous")
	if err != nil {
		t.Fatal(err)
	}
	m, unit, err := model.Of(work.Until(t.Context()), p)
	if err != nil || unit.String() != "-2" || m.Cost.Integral || m.Rows[0].Upper.String() != "3" || m.Rows[1].Upper.String() != "7/2" {
		t.Errorf("got %+v with the unit %v: %v", m, unit, err)
	}
}

func TestCommonDenominator(t *testing.T) {
	if got, ok := model.CommonDenominator(slices.Values([]float64{1.0 / 3, -5.0 / 14, 7, 0.1 + 0.2}), 1000); !ok || got != 210 {
		t.Errorf("got %v, want 210", got)
	}
	if got, ok := model.CommonDenominator(slices.Values([]float64{math.Pi}), 1000); ok {
		t.Errorf("π has the denominator %v", got)
	}
}
