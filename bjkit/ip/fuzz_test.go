package ip_test

import (
	"errors"
	"strings"
	"testing"
	"unicode"

	"example.com/burdetjohnson/bjkit/ip"
)

// checkRefusal wants a ReadError of one harmless line.
func checkRefusal(t *testing.T, err error) {
	t.Helper()
	if _, ok := errors.AsType[*ip.ReadError](err); !ok || strings.ContainsFunc(err.Error(), unicode.IsControl) {
		t.Fatalf("bad refusal %#v", err)
	}
}

// checkOutcome wants a refusal, or a valid problem that survives both writers.
func checkOutcome(t *testing.T, p *ip.Problem, err error) {
	t.Helper()
	if err != nil {
		checkRefusal(t, err)
		return
	}
	checkRoundTrip(t, p)
}

func optionsFor(text string) ip.ReadOptions {
	return ip.ReadOptions{AllInteger: len(text)%4 == 0, Continuous: len(text)%4 != 1, Fractions: len(text)%3 == 0}
}

// FuzzLP and FuzzMPS check that no text panics, and that whatever is read survives both writers.
//
//	go test ./bjkit/ip -run '^$' -fuzz FuzzLP -fuzztime 4m
func FuzzLP(f *testing.F) {
	for _, seed := range []string{
		cleanLP,
		"\\ SCIP STATISTICS\nmin +1 01 +2 5a\nst\nbounds\n 01 <= 7\n 1 <= 5a <= 9\ngen\n 01 5a\nend",
		lp("c: -2 <= 1/3 x + 1e2 <= 5\n x - Rgd = 1\nBounds\n Rgd <= 2\n -inf <= x <= 1e30\n y free\nBinary\n y\nsemi"),
		"\\ bj:scale r1 \"3\"\n\\ bj:variable x \"a b\"\n\\ bj:lower y \"1e30\"\n\\* constant term = 1 *\\\n" + lp("3 x >= y"),
		"\\* m *\\\nMaximize\nOBJ: (a + 0.666666666667 b; + bin\nSubject To\nc: (a <= 2O /* x */\n >= 1\nLazy Constraints 1\n b; < 4 hours\nBounds\n 2 <= bin <= 1e19\nGenerals\nbin\nsemi\n bin\nEnd",
		`(P) \[ \max_{x \in \Z^2_+} \frac{1}{2}(x_{1} + x_2) \\ \text{s.t.} & 2½x_1 \le 3 && \text{wood} \\ x_j \in \{0,1\} \forall j \]`,
		"Max. z = x1 + x2 + y\n1. x1 + 2(y - 1) <= 4 ... (i)\n- a b: x1, …, x2 = 0 or 1, y ≥ 0 and real.",
		"$\\\x00$",
		"max tables + X st table + x < $4; x >= 0 continuous; all binary",
		"max z = 3x[1, 2] + y/2 - 1 s.t. 2*y ≤ 4; y, x[1,2] >= 0 integer; y binary",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		p, _, err := ip.Read(strings.NewReader(text), "f.lp", optionsFor(text))
		checkOutcome(t, p, err)
		p, err = ip.Parse(text)
		checkOutcome(t, p, err)
	})
}

func FuzzMPS(f *testing.F) {
	for _, seed := range []string{
		cleanMPS, fixedMPS, gzipped(cleanMPS), savedForms(cleanMPS)["UTF-16LE"],
		mps{head: "* bj:row r \"a b\"\nOBJNAME c", rows: " E r\n N d", rhs: " r inf c 1D1", tail: "RANGES\n R r -1/3", bounds: " LO y 1\n SC y 2.0000000000000004\n UP x -1\n BV B x 1"}.String(),
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		p, _, err := ip.Read(strings.NewReader(text), "f.mps", optionsFor(text))
		checkOutcome(t, p, err)
	})
}

func FuzzScenarios(f *testing.F) {
	for _, seed := range []string{"wood,labour\n1,2.5\n,7/2\n", "Title\n\nname;Wood;x\n\"a\";1.234,5;b\n;−1 000\n", "größe\twood\n1e3\t1,250\n"} {
		f.Add(seed)
	}
	p := mustParse(f, planning)
	f.Fuzz(func(t *testing.T, text string) {
		if _, _, err := readTable(t, text); err != nil {
			checkRefusal(t, err)
		}
		scenarios, _, err := ip.ReadScenarios(strings.NewReader(text), "f.csv", p)
		if err != nil {
			checkRefusal(t, err)
		}
		for _, s := range scenarios {
			if len(s.RHS) != len(p.Rows) || !s.RHS.IsFinite() || s.Line < 2 {
				t.Fatalf("bad scenario %+v", s)
			}
		}
	})
}
