package ip_test

import (
	"testing"

	"example.com/burdetjohnson/bjkit/ip"
)

func TestParse(t *testing.T) {
	for _, c := range []struct{ text, want string }{
		{"min x1 + 3 x2  st  -1/2 x2 + x3 = 1/2; -x1 + x2 + x4 = -1",
			"min 1 x1, 3 x2, 0 x3, 0 x4 | r1: -1/2 x2, 1 x3 = 1/2 | r2: -1 x1, 1 x2, 1 x4 = -1"},
		{"max 3x + 2y  st  x + y <= 4; x - 1/2 y >= -1  bounds x <= 3; y free",
			"max 3 x, 2 y | r1: 1 x, 1 y <= 4 | r2: 1 x, -1/2 y >= -1 | x in [0, 3] | y in [-inf, inf]"},
		{"max: 3x + 2y; c: x + y <= 4;", "max 3 x, 2 y | c: 1 x, 1 y <= 4"},
		{"max z = 3x + 2y s.t. x + y ≤ 4; x, y ≥ 0 integer", "max 3 x, 2 y | r1: 1 x, 1 y <= 4"},
		{"min x + 3 st -x >= -5 bounds -2 <= x", "min 1 x, 3 | r1: -1 x >= -5 | x in [-2, inf]"},
		{"min 0 st x >= 1 end", "min 0 x | r1: 1 x >= 1"},
		{"min st x >= 1", "min 0 x | r1: 1 x >= 1"},
		{"min x", "min 1 x"},
		{"min x/2 + 3*y − 2·z st x*2 + 1 / 3 y/2 <= z + 1", "min 1/2 x, 3 y, -2 z | r1: 2 x, 1/6 y, -1 z <= 1"},
		{"max x + y st x + y <= 4 bin x, y", "max 1 x, 1 y | r1: 1 x, 1 y <= 4 | x in [0, 1] | y in [0, 1]"},
		{"max x + y st x, y binary; x + y <= 4", "max 1 x, 1 y | r1: 1 x, 1 y <= 4 | x in [0, 1] | y in [0, 1]"},
		{"max x + y st x free; x >= -4; y = 1", "max 1 x, 1 y | r1: 1 x >= -4 | r2: 1 y = 1 | x in [-inf, inf]"},
		{"max x + y; bounds 1 <= x, y <= 4", "max 1 x, 1 y | x in [1, 4] | y in [1, 4]"},
		{"max x[1, 2] # gain\nst x[1,2] <= 1 // room\n -x[1,2] <= 0", "max 1 x[1,2] | r1: 1 x[1,2] <= 1 | r2: -1 x[1,2] <= 0"},
		{"max 2 bin + end st bin + end <= 3; end <= 1", "max 2 bin, 1 end | r1: 1 bin, 1 end <= 3 | r2: 1 end <= 1"},
		{"ROWS\n N c\nCOLUMNS\n x c 2\nENDATA", "min 2 x"},
	} {
		p, err := ip.Parse(c.text)
		if err != nil {
			t.Errorf("%s: %v", c.text, err)
		} else if got := describe(p); got != c.want {
			t.Errorf("%s\n got %s\nwant %s", c.text, got, c.want)
		}
	}
}

func TestParseSaysWhatToChange(t *testing.T) {
	for _, r := range []refusal{
		{"", "start with min or max"},
		{"x + y st x >= 1", `expected Minimize or Maximize to start the problem, not "x"`},
		{"min x y", `expected +, - or "subject to" in the objective, not "y"`},
		{"min x + st x >= 1", `expected a number or a variable, not "st"`},
		{"min x st x >=", "ends where a right-hand side should follow"},
		{"min x st x + y", "a relation such as <="},
		{"min x st x != 1", `not "!="`},
		{"min x st x >= 1 y >= 2", `put a new line or ";" between rows`},
		{"min x st x >= 1,5", "decimal point"},
		{"min x²", "quadratic"},
		{"min x*y", "quadratic"},
		{"min x st 1/0 x >= 1", "divides by zero"},
		{"min x st x >= -5", `put this after the word "bounds"`},
		{"min x st -5 <= x <= 5", `put this after the word "bounds"`},
		{"min x1 bounds xl <= 5", `"xl" is not in the objective or an earlier row`},
		{"min x bounds x <= -5", "lower bound stays 0"},
		{"max x st x <= 5 binary", "needs the names"},
		{"min x\nst\n x >= 1\n x + >= 2", "line 4: "},
	} {
		_, err := ip.Parse(r.text)
		checkError(t, err, r.want)
	}
}
