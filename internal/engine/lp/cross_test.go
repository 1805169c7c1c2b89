package lp

import (
	"math"
	"testing"

	"pgregory.net/rapid"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/testkit"
)

func TestCrossAgreesWithPlainArithmetic(t *testing.T) {
	testkit.Check(t, 20000, func(t *rapid.T) {
		draw := func() exact.Rat { return exact.Int(rapid.Int64().Draw(t, "factor")) }
		e := exact.Int(rapid.Int64Range(1, math.MaxInt64).Draw(t, "divisor"))
		a, b, c, d := draw(), draw(), draw(), draw()
		a, c = a.Sub(a.Mod(e)), c.Sub(c.Mod(e))
		if got, want := cross(a, b, c, d, e), a.Mul(b).Sub(c.Mul(d)).Div(e); !got.Equal(want) {
			t.Fatalf("(%v·%v − %v·%v)/%v = %v, want %v", a, b, c, d, e, got, want)
		}
	})
}
