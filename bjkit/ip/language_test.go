package ip_test

import (
	"fmt"
	"strings"
	"testing"

	"example.com/burdetjohnson/bjkit/ip"
)

func TestOtherLanguagesAreRefusedByName(t *testing.T) {
	const lindo = "MAX 2 X + 3 Y\nST\n4 X + 3 Y < 10\n"
	for language, texts := range map[string][]string{
		"LINDO": {
			lindo + "END\nGIN 2\n", lindo + "END\nINT X\n", lindo + "END\nINTE 2\n", lindo + "END\nINTEGER X\n", lindo + "end\n! whole\ngin x\n", lindo + "END\nSUB X 1\n", lindo + "END\nFREE Y\n",
			lindo + "END\nTITLE Kiln\nSLB X 1\n", lindo + "GIN X\nEND\n", lindo + "CAP) -X + Y < 1\nEND\n", lindo + "X < 2 !cap\nEND\n", lindo + "X + Y < 2 ! at most\nEND\n",
			"TITLE Kiln\n" + lindo + "END\n", "MAX 2X + 3Y ST 4X + 3Y < 10 END GIN X GIN Y", "MIN X\nSUBJECT TO\n 2)  X >= 1\nEND\n",
		},
		"LINGO": {
			"MAX = 2*X + 3*Y;\n4*X + 3*Y <= 10;\n", "MODEL:\n! mugs;\n[PROFIT] MAX = 2*X;\n[CLAY] X <= 4;\n@GIN(X);\nEND\n", "! mugs;\nmin=x; x>=1;",
			"SETS:\nP /A B/: X;\nENDSETS\nMAX = @SUM(P: X);\n",
		},
		"lp_solve": {
			"max: 2x + 3y;\n4x + 3y <= 10;\n", "// mugs\nmin: ;\nc1: x >= 1;\n", "/* objective */ 2 x + 3 y;\nc1: x + y >= 2;\n", "maximise: 2x;\nR1: 0 <= x <= 4;\nint x;\n",
			"max: 3 x + 2 y;\nc1: x + y <= 4;\nfree y;\n", "max: x;\n-x >= -8;\nsec x;\n",
		},
		"MathProg": {
			"var x >= 0, integer;\nmaximize z: 2*x;\ns.t. c: x <= 4;\nsolve;\nend;\n", "/* diet */\nset F;\nparam c{F};\nvar x{F} >= 0;\nminimize cost: sum{f in F} c[f]*x[f];\n",
			"var x; minimize z: x; subject to c: x >= 1;", "set I := 1..3;\nvar x{I} binary;\nmaximize z: sum{i in I} x[i];\ndata;\nend;\n",
		},
		"GAMS":                {"* mugs\nVariables z, x;\nEquations o, c;\no.. z =e= 2*x;\nc.. x =l= 4;\nModel m /all/;\nSolve m using mip maximizing z;\n"},
		"ZIMPL":               {"var x integer;\nmaximize z: 2*x;\nsubto c: x <= 4;\n"},
		"OPL":                 {"dvar int+ x;\nmaximize 2*x;\nsubject to { x <= 4; }\n"},
		"--as typed":          {"max z = x st x <= 4", "max x + y\nst x + y <= 4\nx, y >= 0 and integer\n", "\\[ \\max x \\\\\n x \\le 4 \\]", "# mugs\nmax x\nst x <= 4\n", "max x + y; x + y <= 4"},
		"--as model (in Go, ": {"binary x[1..3]\nmax sum(i in 1..3) x[i]\n"},
	} {
		for _, text := range texts {
			if _, _, err := readMixed(text); err == nil || !strings.Contains(err.Error(), language) {
				t.Errorf("%s\ngot %v, want %s", text, err, language)
			}
		}
	}
	for text, language := range map[string]string{lindo + "END\nGIN X\n": "LINDO", "max = 2*x; x <= 4; @gin(x);": "LINGO", "var x;\nmaximize z: x;": "MathProg"} {
		_, err := ip.Parse(text)
		checkError(t, err, language)
	}
}

func TestLPFilesAreNotTakenForOtherLanguages(t *testing.T) {
	for _, text := range []string{
		"MAX 2 X + 3 Y\nST\n4 X + 3 Y < 10\nEND\n", "max: x;\nsubject to\nc: x <= 4;\nint x;\nend", "\\ GIN x, var y;\n" + lp("x + y >= 1") + "free to use\n",
		"max\n gin + !a\nst\n gin + !a <= 4\ngeneral\n gin\nend\n",
	} {
		if _, _, err := readMixed(text); err != nil {
			t.Errorf("%s\ngot %v", text, err)
		}
	}
	for _, text := range []string{lp("x + >= 1 \\ no!"), lp("x >= 1") + "General\n x", "max: x;\nsubject to\nc: x + <= 4;\nint x;\nend", "max x\nst x != 4\nend"} {
		if _, _, err := readMixed(text); err == nil || strings.Contains(err.Error(), "looks like") {
			t.Errorf("%s\ngot %v", text, err)
		}
	}
}

func TestBoundsOnWhichSolversDiffer(t *testing.T) {
	const file = "ROWS\n N c\n L r\nCOLUMNS\n x c 1 r 1\nRHS\n B r %s\nBOUNDS\n %s\nENDATA\n"
	for _, c := range []struct{ rhs, bounds, want string }{
		{"9", "SC B x 5", "has an SC bound and no LO"},
		{"9", "BV B x\n UP B x 5", "is binary and has a bound beyond"},
		{"9", "UP B x 5\n BV B x", "is binary and has a bound beyond"},
		{"9", "UP B x 7\n UP B x 5", "is repeated: 5 replaces 7"},
		{"9", "FR B x\n LO B x 1", "is repeated: 1 replaces -inf"},
		{"1e20", "PL B x", "1e20 or more"},
		{"-1.0E+21", "PL B x", "1e20 or more"},
		{"9.9e19", "UP B x 1\n UP B x 1\n BV B x", ""},
	} {
		_, warnings, err := readMixed(fmt.Sprintf(file, c.rhs, c.bounds))
		if err != nil || len(warnings) != min(1, len(c.want)) || !strings.Contains(fmt.Sprint(warnings), c.want) {
			t.Errorf("%+v: got %v, %v", c, warnings, err)
		}
	}
}
