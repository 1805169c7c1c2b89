package ip_test

import (
	"fmt"
	"strings"
	"testing"

	"example.com/burdetjohnson/bjkit/ip"
)

func TestSlipsAreWarnedOf(t *testing.T) {
	for _, c := range []struct{ text, want string }{
		{"max x1 + x2 st x1 + X2 <= 4; x2 <= 3", `"X2" and "x2" differ only by case`},
		{"max x + X st x + X <= 4; x - X <= 3", `differ only by case`},
		{"max Größe + y st größe + y <= 4; Größe <= 3", `"größe" and "Größe" differ only by case`},
		{"max x1 + x2 st x1 + x_2 <= 4; x2 <= 3", `"x_2" and "x2" look alike`},
		{"max x[1] + y st x1 + y <= 4; x[1] <= 3", `"x1" and "x[1]" look alike`},
		{"max x₁ + y st x1 + y <= 4; x1 <= 3", `"x₁" and "x1" look alike`},
		{"max x + y st \u0445 + y <= 4; x <= 3", "look alike"},
		{"max chairs + tables st chairs + table <= 6; tables <= 5", `"table" occurs only once, and is read as a variable of its own: did you mean "tables"?`},
		{"max chairs + table st chairs + tables <= 6; tables <= 5", `"table" occurs only once`},
		{"max chairs + tables st chairs + tabels <= 6; tables <= 5", `"tabels" occurs only once`},
		{"max chairs + tables st chairs + tablles <= 6; tables <= 5", `"tablles" occurs only once`},
		{"max chairs + tables st chaits + tables <= 6; chairs <= 5", `did you mean "chairs"?`},
		{"max cars st car <= 6; cars <= 9", `did you mean "cars"?`},
		{"max make_Jan + make_Feb st makke_Jan + make_Feb <= 6; make_Jan <= 9", `did you mean "make_Jan"?`},
		{"max ship[Leeds] + y st ship[Leed] + y <= 6; ship[Leeds] <= 9", `did you mean "ship[Leeds]"?`},
		{"max bigTables + y st bigTabels + y <= 6; bigTables <= 9", `did you mean "bigTables"?`},
		{"max x1 + x2 st xl + x2 <= 4; x1 <= 3", `did you mean "x1"?`},
		{"max x + y st 2xy <= 4; x + y <= 9", "missing + or -"},
		{"max x + y st 2x3y <= 4; x + y <= 9", `"x3y" occurs only once`},
		{"max x + y + z st x + y <= 4", `"z" is only in the objective`},
		{"min x + y + z st x + y >= 4", `"z" is only in the objective`},
		{"max x + z st x <= 4; x, z >= 0", `"z" is only in the objective`},
		{"max x st 2x <= 40 hours", `"hours" is read as a variable, which nothing else limits`},
		{"max x + y st 2x <= 40 h; 3y <= 30 h", `"h" is read as a variable`},
		{"max x st 2x = 40 tonnes", `"tonnes" is read as a variable`},
		{"max x st 40 hours >= 2x", `"hours" is read as a variable`},
		{"max x st 2x <= 5k", `"k" is read as a variable`},
		{"max x st 2x <= ten", `"ten" is read as a variable`},
		{"max boats st boats <= 4 boats", `"boats" stands on both sides`},
		{"max $3x + y st x + y <= 4", `"$3x" is read as the name of a variable`},
		{"max x st €3x <= 4; €3x + x <= 9", `"€3x" is read as the name`},
		{"max x st x <= $40", `"$40" is read as the name`},
		{"max x st x <= 40%", `"%" is read as the name`},
		{"max x st x <= 2O", `"O" is read as a variable: check for a letter in place of a digit`},
		{"max x st x = 1OO", `"OO" is read as a variable`},
		{"max x st x = l0", `"l0" is read as a variable`},
		{"max x st x + 1O <= 30", `"O" is read as a variable`},
		{"max x + y st x + y < 4", `"<" is read as "<=", which allows equality`},
		{"min x bounds x > 4", `">" is read as ">="`},
		{"max x + y st x + y <= 4 general x", `variable "y" is not listed as integer`},
		{"max x + y st x + y <= 4; x integer", `add "y continuous" or "y integer"`},
		{"max x st 0.666666666667 x <= 2", "looks like 2/3 rounded: type the fraction"},
	} {
		_, warnings, err := ip.ParseWith(c.text, ip.ReadOptions{})
		if err != nil || len(warnings) != 1 || !strings.Contains(warnings[0].String(), c.want) {
			t.Errorf("%s: got %v, %v; want one warning with: %s", c.text, warnings, err, c.want)
		}
	}
}

func TestCleanProblemsGetNoWarning(t *testing.T) {
	for _, text := range []string{
		"min x1 + 3 x2  st  -1/2 x2 + x3 = 1/2; -x1 + x2 + x4 = -1",
		"max x st x + y + xx + x1 + x12 + x21 + y1 <= 4 bounds xx <= 1",
		"min make_Jan st make_Jan + make_Jun + make_Jul + make_Mar + make_May >= 4",
		"min makeJan st makeJan + makeJun + prodA + prodB + x_ab + x_ba >= 4",
		"min make[Jan] + make[Jun] st make[Jan] + make[Jun] + make[Jul] >= 4",
		"min x_1_12 st x_1_12 + x_11_2 + x' + x >= 4",
		"min item1 st item1 + item2 + item12 + slack1 >= 4",
		"min slacka st slacka + slackb + slackc >= 4",
		"min give_Maria st give_Maria + give_Mario >= 4",
		"min ship[a] st ship[a] + ship[b] + shop[a] + shop[b] >= 4",
		"max beer + beef st beer + beef <= 4",
		"max x - 5 y st x <= 40 y; y binary",
		"max x st x <= 40 y; y binary",
		"max x + y st x + y = 2k; x + y <= 9",
		"max x + y st x + y = total; x + y <= 9",
		"min x - y st x >= t; y <= t",
		"max x + y st x <= 4 bounds y <= 3",
		"max x + b st x <= 4; b binary",
		"max x + y st x + y ≤ 4; x =< 3; x, y >= 0 integer",
		"max x + y st x + y <= 4; x integer; y continuous",
		"max x + y st x + y <= 4; all integer",
		"max 3I + 2O + 4l st 2I + 3O + l <= 4",
		"max x st 0.123456789012 x + 0.333 y + 0.999999999 z <= 1234.5678",
		"min a + b + c + d + A + B + C + D st a + b + c + d >= 1; A + B + C + D >= 1",
	} {
		if _, warnings, err := ip.ParseWith(text, ip.ReadOptions{}); err != nil || warnings != nil {
			t.Errorf("%s: got %v, %v", text, warnings, err)
		}
	}
}

func TestSlipsInFiles(t *testing.T) {
	for _, c := range []struct{ text, want string }{
		{lp("x + Y <= 4\n y >= 1"), `f:4: "Y" and "y" differ only by case`},
		{lp("x + y <= 40 hours"), `f:4: "hours" is read as a variable`},
		{lp("x + y <= 4\n >= 2"), "f:5: this line is read as a row with no variables"},
		{lp("x + y < 4"), ""},
		{"min\n x + z\nst\n x >= 1\nend", `f:2: "z" is only in the objective`},
		{mps{columns: " X r 1"}.String(), `f:9: "X" and "x" differ only by case`},
		{mps{bounds: " PL B x\n UP B y 1"}.String(), `f:15: the column "y" is not in the COLUMNS section`},
		{"max\n x + y\nst\n x + y <= 4", "f:4: the file stops within this line, and there is no End"},
		{"max\n x + y\nst\n x + y <= 4\n", "cut short, as it declares no variable integer"},
	} {
		_, warnings, err := readMixed(c.text)
		if err != nil || len(warnings) != min(1, len(c.want)) || !strings.Contains(fmt.Sprint(warnings), c.want) {
			t.Errorf("%s\ngot %v, %v; want: %s", c.text, warnings, err, c.want)
		}
	}
}

func TestOneKindOfSlipDoesNotHideAnother(t *testing.T) {
	_, warnings, _ := ip.ParseWith("max x st "+repeated("x < %d;", 100)+" x <= 4 hours", ip.ReadOptions{})
	if got := fmt.Sprint(warnings); len(warnings) != 5 || !strings.Contains(got, "hours\" is read") || !strings.Contains(got, "97 more") {
		t.Errorf("got %s", got)
	}
}

func TestErrorsPointToThePlace(t *testing.T) {
	for _, r := range []refusal{
		{"min x y", `(at column 7: "min x ▸y")`},
		{"min größe st größe >=", `(at column 22: "…in größe st größe >=▸")`},
		{"max 3x + 2y st x + y <= 4; x + 3y 6; x <= 3 and then some more text", `(at column 35: "…y st x + y <= 4; x + 3y ▸6; x <= 3 and then some …")`},
		{"min x st x >= 1; 1.2.3 x >= 1", "; ▸1.2.3 x"},
		{"min x st x >= 1; 1/0 x >= 1", "1▸/0"},
		{"min x st x <= 9; x >= -5", "; ▸x >= -5"},
		{"min x st x <= 9; 1 <= x >= 0; x <= 8", "; ▸1 <= x"},
		{"min x1 bounds xl <= 5", "▸xl"},
		{"min x bounds x <= -5; x <= -6", "; ▸x <= -6"},
		{"min x + x*y", "x▸*y"},
		{"min x\nst x >= 1; x + >= 2", `line 2: expected a number or a variable, not ">=" (at column 16: "st x >= 1; x + ▸>= 2")`},
	} {
		_, err := ip.Parse(r.text)
		checkError(t, err, r.want)
	}
	checkRefusals(t, []refusal{{"min x st x + >= 2 end\n", "f:1: expected a number or a variable, not \">=\" (at column 14"}})
}

// BenchmarkSlips reads files whose names are all distinct words, the worst case for the checks.
func BenchmarkSlips(b *testing.B) {
	for _, variables := range []int{10_000, 100_000, 1_000_000} {
		var sum strings.Builder
		for j := range variables {
			sum.WriteString(" + Word" + strings.Map(func(r rune) rune { return r + 'a' - '0' }, fmt.Sprint(j)))
		}
		text := "min\n" + sum.String() + "\nst\n" + sum.String() + " + Wrodb >= 1\nend\n"
		b.Run(fmt.Sprint(variables), func(b *testing.B) {
			for b.Loop() {
				if _, warnings, err := readMixed(text); err != nil || len(warnings) != 1 {
					b.Fatal(warnings, err)
				}
			}
		})
	}
}
