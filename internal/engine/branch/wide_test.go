package branch

import (
	"testing"

	"pgregory.net/rapid"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/testkit"
)

func TestWideAgreesWithExactArithmetic(t *testing.T) {
	factor := rapid.Int64Range(-2*maxValue, 2*maxValue)
	testkit.Check(t, 5000, func(t *rapid.T) {
		var sum wide
		var want exact.Rat
		for range rapid.IntRange(0, 4).Draw(t, "terms") {
			a, b := factor.Draw(t, "a"), factor.Draw(t, "b")
			sum, want = sum.plus(a, b), want.Add(exact.Int(a).Mul(exact.Int(b)))
		}
		divisor := rapid.Int64Range(1, 2*maxValue).Draw(t, "divisor")
		want = want.Div(exact.Int(divisor))
		if sum.positive() != (want.Sign() > 0) || sum.floor(divisor) != clamp(want.Floor(), maxValue) ||
			sum.ceil(divisor) != clamp(want.Ceil(), maxValue) {
			t.Fatalf("%v lies between %d and %d", want, sum.floor(divisor), sum.ceil(divisor))
		}
	})
}
