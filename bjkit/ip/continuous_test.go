package ip_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
)

func TestTypedKinds(t *testing.T) {
	const start, both = "max x + y st x + y <= 4", "x continuous | y continuous"
	for rest, want := range map[string]string{
		"; x, y continuous":                        both,
		"\nx, y >= 0 continuous":                   both,
		" continuous x y":                          both,
		"\nContinuous\n x\n y\nEnd":                both,
		"; all continuous":                         both,
		"; all continuous; y binary":               "x continuous | y in [0, 1]",
		"; y free continuous":                      "y in [-inf, inf] | y continuous",
		" bounds x <= 2.5; y <= 2.5; y continuous": "x in [0, 2] | y in [0, 5/2] | y continuous",
		" bounds 1/3 <= y <= 2.5 continuous":       "y in [1/3, 5/2] | y continuous",
		" binary x; y continuous":                  "x in [0, 1] | y continuous",
		"\nbinary x\ny continuous\n":               "x in [0, 1] | y continuous",
		" general x continuous y":                  "y continuous",
	} {
		p, warnings, err := ip.ParseWith(start+rest, ip.ReadOptions{})
		if want = "max 1 x, 1 y | r1: 1 x, 1 y <= 4 | " + want; err != nil || warnings != nil || describe(p) != want {
			t.Errorf("%q: got %v, %v, %v; want %s", rest, p, warnings, err, want)
		}
	}
	for _, r := range []refusal{
		{"; x continuous; x binary", `"x" is declared both integer and continuous`},
		{"; continuous", `"continuous" needs the names of the variables after it, or "all" before it`},
		{"; x, y rael", `"binary" or "continuous" after "y", not "rael"`},
		{"; z continuous", `"z" is not in the objective`},
	} {
		_, err := ip.Parse(start + r.text)
		checkError(t, err, r.want)
	}
	if p, _, err := ip.ParseWith(start+"; x continuous", ip.ReadOptions{AllInteger: true}); err != nil || p.CheckPureInteger("this") != nil {
		t.Errorf("AllInteger gave %v, %v", p, err)
	}
}

func TestEveryRouteKeepsContinuousVariables(t *testing.T) {
	const want = "min 1 x, 2 y | r1: 1 x, 1 y >= 1 | x in [1, 2] | y in [1/2, 5/2] | y continuous"
	built, err := ip.NewBuilder[float64](ip.Minimize).Variable("x", 1).Variable("y", 2).Lower("x", 0.5).Upper("x", 2.5).
		Lower("y", 0.5).Upper("y", 2.5).Continuous("y").Row("", map[string]float64{"x": 1, "y": 1}, ip.AtLeast, 1).Build()
	if err != nil {
		t.Fatal(err)
	}
	fromMatrices, err := ip.FromMatrices(built.Matrices())
	if err != nil {
		t.Fatal(err)
	}
	fromFile, _, err := readMixed("min\n x + 2 y\nst\n x + y >= 1\nbounds\n 0.5 <= x <= 2.5\n 0.5 <= y <= 2.5\ngeneral\n x\nend")
	if err != nil {
		t.Fatal(err)
	}
	for _, p := range []*ip.Problem{built, fromMatrices, fromFile} {
		if describe(p) != want {
			t.Errorf("got %s", describe(p))
		}
	}
	checkRoundTrip(t, mustParse(t, "min x st x + Rgx = 4; f = 1 bounds Rgx <= 2; f = 1 continuous Rgx, f"))
}

func TestIdleVariablesLeaveAProblemPure(t *testing.T) {
	const idle = "x + y + 0 unused + one + __dummy >= 1\n __dummy = 0\n%s\nBounds\n one = 1"
	for extra, continuous := range map[string]int{"": 0, "x + z >= 1": 4} {
		p, _, err := readMixed(lp(fmt.Sprintf(idle, extra)))
		if err != nil || strings.Count(describe(p), "continuous") != continuous {
			t.Errorf("with %q: got %v, %v", extra, p, err)
		}
	}
}

// allowed lists the halves from -6 to 6 that the first variable can take.
func allowed(p *ip.Problem) string {
	var values []string
	for k := range int64(25) {
		for on := range 2 {
			if x := (exact.Vector{exact.Frac(k-12, 2), exact.Int(on)}); p.CheckPoint(x[:len(p.Variables)]) == nil {
				values = append(values, x[0].String())
				break
			}
		}
	}
	return strings.Join(values, " ")
}

func TestSemiContinuousVariables(t *testing.T) {
	const lpFile, mpsFile = "min\n x\nst\n x <= 9\nbounds\n %s\nend\n", "ROWS\n N c\n L r\nCOLUMNS\n x c 1 r 1\nRHS\n B r 9\nBOUNDS\n %s\nENDATA\n"
	for _, c := range []struct{ file, bounds, want string }{
		{lpFile, "2 <= x <= 3\nsemi-continuous\n x", "0 2 5/2 3"},
		{lpFile, "1.5 <= x <= 3.5\nsemis\n x\ngeneral\n x", "0 2 3"},
		{lpFile, "2 <= x <= 3\nsemi-integer\n x", "0 2 3"},
		{lpFile, "-3 <= x <= -2\nsemi\n x", "-3 -5/2 -2 0"},
		{lpFile, "x <= 1\nsemi\n x", "0 1/2 1"},
		{lpFile, "3 <= x <= 2\nsemi\n x", "0"},
		{lpFile, "1 <= x <= 0\nsemi\n x", "0"},
		{mpsFile, "LO B x 2\n SC B x 3", "0 2 5/2 3"},
		{mpsFile, "SC B x 3\n LO B x 2", "0 2 5/2 3"},
		{mpsFile, "UP B x 3\n LO B x 2\n SC B x", "0 2 5/2 3"},
		{mpsFile, "LO B x 2\n SI B x 3", "0 2 3"},
		{mpsFile, "LI B x 2\n SC B x 3", "0 2 3"},
	} {
		p, warnings, err := readMixed(fmt.Sprintf(c.file, c.bounds))
		if err != nil || warnings != nil || allowed(p) != c.want {
			t.Errorf("%q: got %v, %v, %v; want %s", c.bounds, p, warnings, err, c.want)
			continue
		}
		checkRoundTrip(t, p)
	}
	if _, _, err := read(fmt.Sprintf(mpsFile, "LO B x 2\n SC B x 3")); !errors.Is(err, ip.ErrContinuous) {
		t.Errorf("without the option, got %v", err)
	}
	if got := allowed(mustParse(t, "min x bounds 2 <= x <= 3 semi-continuous x")); got != "0 2 5/2 3" {
		t.Errorf("typed text allows %s", got)
	}
}
