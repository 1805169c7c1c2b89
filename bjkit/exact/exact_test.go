package exact_test

import (
	"errors"
	"math"
	"math/big"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/testkit"
)

// drawBig draws fractions whose parts lie near the sizes at which int64 overflows.
func drawBig(t *rapid.T) *big.Rat {
	part := func() *big.Int {
		n := big.NewInt(rapid.Int64Range(-1, 1).Draw(t, "sign"))
		n.Lsh(n, rapid.SampledFrom([]uint{0, 3, 31, 32, 53, 62, 63, 64, 100}).Draw(t, "power"))
		return n.Add(n, big.NewInt(rapid.Int64Range(-6, 6).Draw(t, "offset")))
	}
	num, den := part(), part()
	if den.Sign() == 0 || rapid.Bool().Draw(t, "integer") {
		den.SetInt64(1)
	}
	return new(big.Rat).SetFrac(num, den)
}

func TestArithmeticAgreesWithMathBig(t *testing.T) {
	testkit.Check(t, 20000, func(t *rapid.T) {
		a, b := drawBig(t), drawBig(t)
		x, y := exact.FromBig(a), exact.FromBig(b)
		check := func(op string, got exact.Rat, want *big.Rat) {
			if got.String() != want.RatString() || !got.Equal(exact.FromBig(want)) || got.Big().Cmp(want) != 0 {
				t.Fatalf("%v %s %v = %v, want %v", x, op, y, got, want)
			}
		}
		check("+", x.Add(y), new(big.Rat).Add(a, b))
		check("-", x.Sub(y), new(big.Rat).Sub(a, b))
		check("*", x.Mul(y), new(big.Rat).Mul(a, b))
		check("floor", x.Floor(), new(big.Rat).SetInt(new(big.Int).Div(a.Num(), a.Denom())))
		if x.Cmp(y) != a.Cmp(b) {
			t.Fatalf("comparing %v and %v gives %d", x, y, x.Cmp(y))
		}
		parsed, _ := exact.Parse(x.String())
		check("parsed", parsed, a)
		if y.IsZero() {
			return
		}
		check("/", x.Div(y), new(big.Rat).Quo(a, b))
		check("mod", x.Mod(y), x.Div(y).Frac().Mul(y).Big())
		reduced := exact.Vector{x, y}.Scale(exact.Int(1).Div(exact.GCD(x, y)))
		if !reduced.IsInt() || new(big.Int).GCD(nil, nil, reduced[0].Big().Num(), reduced[1].Big().Num()).Int64() != 1 {
			t.Fatalf("GCD(%v, %v) = %v", x, y, exact.GCD(x, y))
		}
	})
}

func TestInfinities(t *testing.T) {
	inf, huge := exact.Inf(1), exact.Int(math.MinInt64).Mul(exact.Int(4))
	got := exact.Vector{inf.Add(huge), huge.Sub(inf), inf.Mul(huge), inf.Div(huge), huge.Div(inf), inf.Div(exact.Int(-2)), exact.Min(inf, huge.Neg().Frac()), inf.Ceil()}
	if want := "(inf, -inf, -inf, -inf, 0, -inf, 0, inf)"; got.String() != want {
		t.Errorf("got %v, want %v", got, want)
	}
	for name, undefined := range map[string]func(){
		"∞−∞": func() { inf.Sub(inf) }, "0·∞": func() { inf.Mul(exact.Rat{}) },
		"∞/∞": func() { inf.Div(inf) }, "1/0": func() { exact.Frac(1, 0) },
	} {
		t.Run(name, func(t *testing.T) {
			defer func() {
				if recover() == nil {
					t.Error("no panic")
				}
			}()
			undefined()
		})
	}
}

func TestParse(t *testing.T) {
	for text, want := range map[string]string{
		"0.1": "1/10", "+.5": "1/2", "5.": "5", "1e-7": "1/10000000", "-2.5E+1": "-25", "-14/4": "-7/2", "010": "10",
		"-Infinity": "-inf", "123456789012345678901234567890": "123456789012345678901234567890", "1.5/0.5": "3",
	} {
		if got, err := exact.Parse(text); err != nil || got.String() != want {
			t.Errorf("Parse(%q) = %v, %v; want %s", text, got, err, want)
		}
	}
	for _, text := range []string{"", "-", ".", "e5", "1e", "1/0", "1/-2", "--1", "0x10", "1_0", "NaN", " 1", "1.2.3", "inf/2"} {
		if _, err := exact.Parse(text); !errors.Is(err, exact.ErrSyntax) {
			t.Errorf("Parse(%q): %v", text, err)
		}
	}
	for _, text := range []string{"1e999999999", "1e-99999999999999999999", strings.Repeat("9", exact.MaxDigits+1)} {
		if _, err := exact.Parse(text); !errors.Is(err, exact.ErrTooLarge) {
			t.Errorf("Parse(%.20q): %v", text, err)
		}
	}
}

func TestFromFloatTakesTheShortestDecimal(t *testing.T) {
	for f, want := range map[float64]string{0.1: "1/10", -1e21: "-1000000000000000000000", math.Inf(1): "inf"} {
		if got, err := exact.FromFloat(f); err != nil || got.String() != want {
			t.Errorf("FromFloat(%v) = %v, %v", f, got, err)
		}
	}
	if _, err := exact.FromFloat(math.NaN()); err == nil {
		t.Error("NaN was accepted")
	}
}

func TestInverse(t *testing.T) {
	m := exact.Matrix{exact.Ints(0, 2, 1), exact.Ints(3, 1, 0), exact.Ints(1, 1, 5)}
	if inverse, ok := m.Inverse(); !ok || inverse.Mul(m).String() != exact.Identity(3).String() {
		t.Errorf("got %v", inverse)
	}
	if _, ok := (exact.Matrix{exact.Ints(1, 2), exact.Ints(2, 4)}).Inverse(); ok {
		t.Error("a singular matrix was inverted")
	}
}
