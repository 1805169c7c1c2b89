package ip_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
)

// coefficientIn reads a file with one coefficient, and returns it with the warnings.
func coefficientIn(t *testing.T, header, text string, options ip.ReadOptions) (exact.Rat, string) {
	t.Helper()
	p, warnings, err := ip.Read(strings.NewReader(header+lp(text+" x + y >= 1")), "f", options)
	if err != nil {
		t.Fatal(err)
	}
	return p.Rows[0].Terms[0].Coefficient, fmt.Sprint(warnings)
}

func TestRoundedFractions(t *testing.T) {
	for text, fraction := range map[string]string{
		"0.666666666667": "2/3", "0.666666666666": "2/3", "6.666666666667e-01": "2/3", "0.6666666666666666": "2/3",
		"0.66666666666666663": "2/3", "0.33333333333333333333": "1/3", "0.333333": "1/3", "0.142857": "1/7",
		"1234.33333333": "3703/3", "0.000277777777778": "1/3600", "0.0909090909091": "1/11", "3.33333333333e-07": "1/3000000",
		"0.30000000000000004": "3/10", "0.10000000000000001": "1/10", "2.9999999999999996": "3",
	} {
		if got, warnings := coefficientIn(t, "", text, ip.ReadOptions{}); !got.Equal(number(text)) ||
			!strings.Contains(warnings, "f:4: "+text+" is read as written, though it looks like "+fraction+" rounded: use --fractions") {
			t.Errorf("%s: got %v, %s", text, got, warnings)
		}
		if got, warnings := coefficientIn(t, "", "- "+text, ip.ReadOptions{Fractions: true}); !got.Equal(number("-"+fraction)) || warnings != "[]" {
			t.Errorf("%s as a fraction: got %v, %s", text, got, warnings)
		}
	}
}

func TestOtherDecimalsStayAsWritten(t *testing.T) {
	texts := strings.Fields("0.33 0.6667 0.999999 1.000000000001 0.999999999999 3.14159265359 1.41421356237 19.99 2.500000000000e-01 " +
		"0.0009765625 123456789.125 9007199254740993 9007199254740993.0 1e-400 1.2345678e400 1.00000000000000000001")
	random := rand.New(rand.NewPCG(1, 2))
	for range 2000 {
		texts = append(texts, fmt.Sprintf("%.12g", 100*random.Float64()), fmt.Sprint(random.Float64()))
	}
	for _, text := range texts {
		if got, _ := coefficientIn(t, "", text, ip.ReadOptions{Fractions: true}); !got.Equal(number(text)) {
			t.Errorf("%s became %v", text, got)
		}
	}
}

func TestEverySimpleFractionIsFound(t *testing.T) {
	for q := int64(1); q <= 60; q++ {
		for p := int64(1); p <= 2*q; p++ {
			for _, format := range []string{"%.12g", "%.12e", "%.17g", "%v"} {
				text := fmt.Sprintf(format, float64(p)/float64(q))
				if got, _ := coefficientIn(t, "", text, ip.ReadOptions{Fractions: true}); !got.Equal(exact.Frac(p, q)) {
					t.Errorf("%s became %v, not %d/%d", text, got, p, q)
				}
			}
		}
	}
}

func TestPyomosFloats(t *testing.T) {
	const header = "\\ my note\n\n\\* Source Pyomo model name=m *\\\n"
	for text, want := range map[string]string{"0.10000000000000001": "0.1", "123.45600000000002": "123.45600000000002", "9007199254740993": "9007199254740993"} {
		if got, _ := coefficientIn(t, header, text, ip.ReadOptions{}); !got.Equal(number(want)) {
			t.Errorf("%s became %v", text, got)
		}
	}
}

func TestOurOwnRoundingIsNotWarnedOf(t *testing.T) {
	p := mustParse(t, "min 1/3 x - 2/3 y + 1/7 st 1/3 x >= y bounds y <= 5/3 continuous")
	var lpText, mpsText strings.Builder
	if p.WriteLP(&lpText) != nil || p.WriteMPS(&mpsText) != nil {
		t.Fatal("the problem was not written")
	}
	for _, text := range []string{lpText.String(), mpsText.String()} {
		if _, warnings, err := readMixed(text); err != nil || warnings != nil {
			t.Errorf("got %v, %v for\n%s", warnings, err, text)
		}
	}
}

func TestLargeBounds(t *testing.T) {
	digits := "1" + strings.Repeat("0", 25)
	checkReadings(t, []reading{
		{"an exponent", lp("Bounds\n -1E+25 <= x <= 1e20"), xy + "x in [-inf, inf]", `f:5: the bound "1e20" is read as infinite`},
		{"digits", lp("Bounds\n x <= " + digits), xy + "x in [0, " + digits + "]", ""},
		{"a row", lp("x <= 1e25"), xy + "r1: 1 x <= " + digits, "other solvers take it for infinite"},
		{"an exponent in MPS", mps{bounds: " UP B x 1.000000000000e+20"}.String(), plainMPS, "from 1e20 up"},
		{"digits in MPS", mps{bounds: " UP B x " + digits}.String(), plainMPS + " | x in [0, " + digits + "]", ""},
	})
	checkRefusals(t, []refusal{{lp("Bounds\n x >= 1e20"), "no number meets this bound"}})
}
