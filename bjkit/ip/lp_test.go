package ip_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"example.com/burdetjohnson/bjkit/ip"
)

// lp returns a file that minimises x + y, with the given rows and sections.
func lp(body string) string {
	return "Minimize\n x + y\nSubject To\n" + body + "\nGeneral\n x y\nEnd\n"
}

const xy = "min 1 x, 1 y | "

func TestLPSynonyms(t *testing.T) {
	const file = "%s\n x\n%s\n x %s 1\n%s\n x\nEND"
	var readings []reading
	add := func(sense, rows, relation, kind, want string) {
		text := fmt.Sprintf(file, sense, rows, relation, kind)
		readings = append(readings, reading{text, text, want, ""})
	}
	for _, word := range []string{"min", "MINIMIZE", "Minimise", "minimum", "min:"} {
		add(word, "st", "=", "gen", "min 1 x | r1: 1 x = 1")
	}
	for _, word := range []string{"max", "Maximize", "maximise", "MAXIMUM"} {
		add(word, "st", "==", "gen", "max 1 x | r1: 1 x = 1")
	}
	for _, word := range []string{"s.t.", "S.T.", "st.", "such that", "SUBJECT  TO", "Subject To:"} {
		add("min", word, "=", "gen", "min 1 x | r1: 1 x = 1")
	}
	for _, word := range []string{"general", "Generals", "int", "integer", "INTEGERS", "General:"} {
		add("min", "st", "=", word, "min 1 x | r1: 1 x = 1")
	}
	for _, word := range []string{"bin", "binary", "Binaries"} {
		add("min", "st", "=", word, "min 1 x | r1: 1 x = 1 | x in [0, 1]")
	}
	for word, want := range map[string]string{"<": "<=", "=<": "<=", "≤": "<=", ">": ">=", "=>": ">=", "≥": ">="} {
		add("min", "st", word, "gen", "min 1 x | r1: 1 x "+want+" 1")
	}
	checkReadings(t, readings)
}

func TestLPRows(t *testing.T) {
	checkReadings(t, []reading{
		{"no spaces", lp("3x+2y>=4"), xy + "r1: 3 x, 2 y >= 4", ""},
		{"several lines", lp("c:\n3\nx\n+ 2 y\n>=\n4\n-x\n+y<=\n-1"), xy + "c: 3 x, 2 y >= 4 | r2: -1 x, 1 y <= -1", ""},
		{"named rows on one line", lp("a: x >= 1 b : y >= 2;"), xy + "a: 1 x >= 1 | b: 1 y >= 2", ""},
		{"exact numbers", lp("0.1 x + 1e-7 y >= 123456789012345678901234567890"),
			xy + "r1: 1/10 x, 1/10000000 y >= 123456789012345678901234567890", ""},
		{"spellings of numbers", lp("1/3 x + - .5E+1y >= 2."), xy + "r1: 1/3 x, -5 y >= 2", ""},
		{"a variable twice", lp("x + y + 2 x - y >= 1"), xy + "r1: 3 x >= 1", ""},
		{"twice in the objective", "min\n x + 2 + 3 x - 7\nst\ngen\n x\nend", "min 4 x, -5", ""},
		{"a constant on the left", lp("2 + x - 5 >= 1"), xy + "r1: 1 x >= 4", ""},
		{"variables on the right", lp("x >= y + 1\n3 >= x"), xy + "r1: 1 x, -1 y >= 1 | r2: 1 x <= 3", ""},
		{"two-sided", lp("2 <= x + y <= 5"), xy + "r1: 1 x, 1 y <= 5 within 3", ""},
		{"two-sided, falling", lp("5 >= x + 1 >= 2"), xy + "r1: 1 x >= 1 within 3", ""},
		{"two-sided, on several lines", lp("c: -2 <= x\n - y\n <= 5"), xy + "c: 1 x, -1 y <= 5 within 7", ""},
		{"two equal sides", lp("2 <= x <= 2"), xy + "r1: 1 x = 2", ""},
		{"one infinite side", lp("-inf <= x <= 2\n1 <= y <= inf"), xy + "r1: 1 x <= 2 | r2: 1 y >= 1", ""},
		{"sides that cross", lp("5 <= x <= 2"), xy + "r1: 1 x >= 5 | r2: 1 x <= 2", "f:4: the sides of this row cross"},
		{"no finite side", lp("x >= -inf\nc: y <= 1"), xy + "c: 1 y <= 1", "left out"},
		{"a huge right-hand side", lp("x <= 1e30"), xy + "r1: 1 x <= 1" + strings.Repeat("0", 30), "read as that number"},
		{"empty rows", lp("a: >= 1\n0 >= -1\n-x <= 0"), xy + "a:  >= 1 | r2:  >= -1 | r3: -1 x <= 0", ""},
		{"odd row names", lp("1: x >= 1\ncap-a: y >= 1\nend: x <= 5"), xy + "1: 1 x >= 1 | cap-a: 1 y >= 1 | end: 1 x <= 5", ""},
		{"a default name is taken", lp("x >= 1\nr1: y >= 1"), xy + "r1_2: 1 x >= 1 | r1: 1 y >= 1", ""},
		{"a row name twice", lp("c: x >= 1\nc: y >= 1"), xy + "c: 1 x >= 1 | c_2: 1 y >= 1", `several rows are named "c"`},
		{"lazy rows and cuts", lp("Lazy Constraints\n x >= 1\nUser Cuts\n y >= 1"), xy + "r1: 1 x >= 1 | r2: 1 y >= 1", ""},
		{"no End", strings.TrimSuffix(lp("x >= 1"), "End\n"), xy + "r1: 1 x >= 1", "there is no End"},
		{"text after End", lp("x >= 1") + "Regards", xy + "r1: 1 x >= 1", "f:8: the text after End"},
	})
}

func TestLPNames(t *testing.T) {
	var readings []reading
	for _, name := range []string{
		"e1", "E", "e", "inflow", "nancy", "x[1,2]", "x[a-b,c]", "x_('a',_1)", "f(1)(2)", "größe", "x₁", "$a_1$", "a|b", "a/b", "a,b",
		"a;b", "a.b", "#1", "free", "st", "min", "max", "end", "bin", "gen", "int", "bounds", "semi", "subject",
	} {
		text := strings.ReplaceAll("min\n o: 2 @\nst\n @ + y >= 1\n c: y - 3 @ <= 1\nbounds\n @ <= 7\ngen\n @\n y\nend", "@", name)
		want := strings.ReplaceAll("min 2 @, 0 y | r1: 1 @, 1 y >= 1 | c: -3 @, 1 y <= 1 | @ in [0, 7]", "@", name)
		readings = append(readings, reading{name, text, want, ""})
	}
	checkReadings(t, append(readings,
		reading{"case matters", "min\n x + 2 X\ngen\n x X\nend", "min 1 x, 2 X", "differ only by case"},
		reading{"e after a number", "min\n 2e + 3east + 1e1e\ngen\n e east\nend", "min 12 e, 3 east", ""},
		reading{"a right-hand side like a variable", "min\n e1\nst\n 2e1 e1 >= 4e1\ngen\n e1\nend", "min 1 e1 | r1: 20 e1 >= 40", ""},
		reading{"end in a flat list", "min\n end + x\nGenerals\nend\nx\nEnd", "min 1 end, 1 x", ""},
		reading{"a heading like a variable", "min\n gen + b\nbin\n b\ngen\n gen\nend", "min 1 gen, 1 b | b in [0, 1]", ""},
	))
}

func TestLPBounds(t *testing.T) {
	var readings []reading
	for bounds, want := range map[string]string{
		"x <= 5":                      "[0, 5]",
		"5 >= x":                      "[0, 5]",
		"-2 <= x":                     "[-2, inf]",
		"5 >= x >= - 2":               "[-2, 5]",
		"x = 3":                       "[3, 3]",
		"x FREE":                      "[-inf, inf]",
		"x free\n x <= 3":             "[-inf, 3]",
		"-Inf <= x <= +INFINITY":      "[-inf, inf]",
		"-1e30 <= x <= 1e+31":         "[-inf, inf]",
		"x <= 9.9e19":                 "[0, 99" + strings.Repeat("0", 18) + "]",
		"-2.5 <= x <= 7/2":            "[-2, 3]",
		"x = 0.5":                     "[1, 0]",
		"x <= -1\n x >= -4":           "[-4, -1]",
		"x >= 1\nBinary\n x":          "[1, 1]",
		"x <= 0\nBinary\n x":          "[0, 0]",
		"Binary\n x\nBounds\n x = 0":  "[0, 0]",
		"Binary\n x\nBounds\n x free": "[0, 1]",
	} {
		readings = append(readings, reading{bounds, lp("Bounds\n " + bounds), xy + "x in " + want, ""})
	}
	checkReadings(t, append(readings,
		reading{"a bound that is tightened", lp("Bounds\n x <= 9\n x <= 5"), xy + "x in [0, 5]", "is repeated: 5 replaces 9"},
		reading{"a bound that is lost", lp("Bounds\n x <= 3\n x free"), xy + "x in [-inf, inf]", `f:6: this bound on "x" is repeated: inf replaces 3`},
		reading{"a binary above 1", lp("Bounds\n x <= 3\nBinary\n x"), xy + "x in [0, 1]", `"x" is binary and has a bound beyond`},
		reading{"a binary below 0", lp("Bounds\n x >= -3\nBinary\n x"), xy + "x in [0, 1]", `"x" is binary and has a bound beyond`},
		reading{"a negative upper bound", lp("Bounds\n x <= -2"), xy + "x in [0, -2]", "lower bound stays 0"},
		reading{"a heading with a colon", lp("Bounds:\n -1 <= x <= 2"), xy + "x in [-1, 2]", ""},
		reading{"a misspelt heading", lp("General\n x\nBinarys\n y"), "min 1 x, 1 y, 0 Binarys", `"Binarys" is not in the objective`},
	))
}

func TestLPDialects(t *testing.T) {
	checkReadings(t, []reading{
		{"PuLP", "\\* p *\\\nMinimize\nOBJ: __dummy\nSubject To\n_C1: x_(1,_2) >= 1\nBounds\n __dummy = 0\n 0 <= x_(1,_2)\nGenerals\nx_(1,_2)\nEnd\n",
			"min 1 __dummy, 0 x_(1,_2) | _C1: 1 x_(1,_2) >= 1 | __dummy in [0, 0]", ""},
		{"Pyomo", "min \no:\n+2 x(1)\n+5 ONE_VAR_CONSTANT\n\ns.t.\n\nc_e_ONE_VAR_CONSTANT: \nONE_VAR_CONSTANT = 1.0\n\n" +
			"bounds\n   0 <= x(1) <= +inf\ngeneral\n  x(1)\nend\n",
			"min 2 x(1), 5 ONE_VAR_CONSTANT | c_e_ONE_VAR_CONSTANT: 1 ONE_VAR_CONSTANT = 1", ""},
		{"JuMP", "minimize\nobj: 3 + 1 x_1_\nsubject to\nc: -1 <= 2 x_1_ <= 4\nBounds\n-infinity <= x_1_ <= 3\nGeneral\nx_1_\nEnd\n",
			"min 1 x_1_, 3 | c: 2 x_1_ <= 4 within 5 | x_1_ in [-inf, 3]", ""},
		{"Gurobi", "Maximize\n  x[0] + 7 Constant\nSubject To\n c[0]: x[0] + Rgc[0] = 5\nBounds\n Rgc[0] <= 2.5\n Constant = 1\nGenerals\n x[0]\nEnd\n",
			"max 1 x[0], 7 Constant | c[0]: 1 x[0] <= 5 within 5/2 | Constant in [1, 1]", ""},
		{"CPLEX", "\\ENCODING=ISO-8859-1\n" + lp(" c: x - Rgc = 2\nBounds\n 0 <= Rgc <= 3"), xy + "c: 1 x >= 2 within 3", ""},
		{"HiGHS", lp(" c: +1 x <= +3\nbounds\nbin\nsemi\nsos"), xy + "c: 1 x <= 3", ""},
		{"names of digits", "\\ File written by HiGHS\nmin\n o: +1 01 +2 5a +1 7 +7\nst\n 1: +1 01 -1 7 >= +1\nbounds\n 01 <= 7\n 7 <= 5a <= 9\n 7 free\ngen\n 01\n 5a 7\nend",
			"min 1 01, 2 5a, 1 7, 7 | 1: 1 01, -1 7 >= 1 | 01 in [0, 7] | 5a in [7, 9] | 7 in [-inf, inf]", ""},
		{"GLPK", "Minimize\n o: + x\n\\* constant term = -7 *\\\nSubject To\n c: + x - ~r_1 = 2\nBounds\n 0 <= ~r_1 <= 5\nGenerals\n x\nEnd\n",
			"min 1 x, -7 | c: 1 x >= 2 within 5", "f:3: this comment is read as the objective's constant"},
		{"Cbc", lp("Bounds\nx <= -3\n x Free"), xy + "x in [-inf, -3]", "as Cbc means it"},
	})
}

func TestLPMistakes(t *testing.T) {
	checkRefusals(t, []refusal{
		{lp("x y >= 1"), `f:4: expected +, - or a relation such as <=, not "y"`},
		{lp("x + y\nc: x >= 1"), "f:5: expected +, - or a relation"},
		{lp("x >=\nc: x >= 1"), "f:5: expected a right-hand side"},
		{lp("x >="), `expected a right-hand side, not "General"`},
		{lp("x +"), `not "General"`},
		{lp("x >= 1 000\nx + y <= 3"), `f:4: expected a new line or ";" after the row, not "000"`},
		{lp("x >= 1,5"), "decimal point"},
		{lp("1.2.3 x >= 1"), `"1.2.3" is not a number`},
		{lp("x >= nan"), "nan is not a number"},
		{lp("inf x >= 1"), "a coefficient cannot be infinite"},
		{lp("x >= inf"), "asks for an infinite value"},
		{lp("x + inf >= 1"), "infinity can only stand alone"},
		{lp("inf - inf >= x"), "infinity stands twice"},
		{lp("1 <= x >= 0"), "two relations"},
		{lp("2 <= x\n- x + y <= 5"), "f:5: this line could continue the row above"},
		{lp("x + 2e1 >= 1\ne1 <= 3"), `f:4: "2e1" could be a number or a multiple of the variable "e1"`},
		{lp("x\x1b >= 1"), `not "\x1b"`},
		{lp("Bounds\n 2 x <= 4"), "a bound reads like"},
		{lp("Bounds\n x + y <= 4"), `in a bound on "x"`},
		{lp("Bounds\n 1 <= x >= 4"), "two relations"},
		{lp("Bounds\n x >= 1e30"), `no number meets this bound on "x"`},
		{lp("Maximize\n x"), "a second objective"},
		{lp("x >= 1") + "Bounds\n x <= 3", `f:8: the section "Bounds" comes after End`},
		{"min\n x + inf\nend", "constant is infinite"},
		{"min\n x\n c: x >= 1\nend", `f:3: expected +, - or "subject to"`},
		{"min\n x + bin\nGenerals\nbin\nx\nEnd", `f:4: "bin" is both a variable and a keyword`},
	})
}

func TestLPFeaturesAreRefusedByName(t *testing.T) {
	checkUnsupported(t, []refusal{
		{"min\n x + [ x ^ 2 ] / 2\nend", "f:2: found a quadratic term"},
		{lp("q: [ x * y ] <= 1"), "quadratic"},
		{lp("x^2 <= 1"), "quadratic"},
		{lp("2 x * y <= 1"), "quadratic"},
		{lp("i: x = 1 -> y >= 2"), "indicator"},
		{lp("i: x = 1 <-> y >= 2"), "indicator"},
		{lp("SOS\n s: S1:: x:1 y:2"), "SOS"},
		{lp("s: S2:: x:1 y:2"), "SOS"},
		{lp("Bounds\n y >= 2\nSemi-Continuous\n y"), `the semi-continuous variable "y" has no finite bound`},
		{"min\n cost: x\n time: y\nst\n x + y >= 1\nend", `f:3: found several objectives, of which "time" is the second`},
		{"max\n x\nmin\n y\nst\n x + y >= 1\nend", "f:3: found several objectives"},
		{lp("General Constraints\n g: x = MAX ( y , 1 )"), "general constraint"},
		{lp("PWLObj\n x: (1, 1) (2, 2)"), "piecewise"},
		{"Minimize multi-objectives\n a: Priority=1\n x\nEnd", "several objectives"},
	})
}

func checkUnsupported(t *testing.T, refusals []refusal) {
	t.Helper()
	for _, r := range refusals {
		_, _, err := ip.Read(strings.NewReader(r.text), "f", ip.ReadOptions{AllInteger: true})
		checkError(t, err, r.want)
		if !errors.Is(err, ip.ErrUnsupported) {
			t.Errorf("%v does not wrap ErrUnsupported", err)
		}
	}
}

func TestContinuousVariables(t *testing.T) {
	text := lp("x + z >= 1\nBounds\n z <= 2.5")
	_, _, err := read(text)
	located, ok := errors.AsType[*ip.ReadError](err)
	if !ok || located.File != "f" || located.Line != 4 || !errors.Is(err, ip.ErrContinuous) {
		t.Fatalf("got %#v", err)
	}
	checkError(t, err, `variable "z" is continuous, but a pure integer problem was asked for`)
	p, _, err := ip.Read(strings.NewReader(text), "f", ip.ReadOptions{AllInteger: true})
	if want := "min 1 x, 1 y, 0 z | r1: 1 x, 1 z >= 1 | z in [0, 2]"; err != nil || describe(p) != want {
		t.Errorf("got %v, %v", p, err)
	}
	checkRefusals(t, []refusal{
		{lp("a + b + c + d + e >= 1"), `variables "a", "b", "c" and 2 more are continuous`},
		{lp("z = 1"), `"z" is continuous`},
		{lp("2 ONE_VAR_CONSTANT = 1"), "is continuous"},
		{lp("x + z >= 1\nBounds\n z = 0.5"), `"z" is continuous`},
		{lp("x + Rgc = 1\ny + Rgc = 1\nBounds\n Rgc <= 1"), `"Rgc" is continuous`},
		{"min\n x + y\nst\n x >= 1\ngen\n x", "may also have been cut short"},
	})
}
