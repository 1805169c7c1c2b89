package algebra_test

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"
	"time"
	"unicode"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/algebra"
)

// table reads "a,b / 1,2".
func table(text string) ip.Table {
	var rows [][]string
	for line := range strings.SplitSeq(text, " / ") {
		rows = append(rows, strings.Split(line, ","))
	}
	return ip.Table{Header: rows[0], Rows: rows[1:]}
}

func testData() algebra.Data {
	return algebra.Data{
		Tables: map[string]ip.Table{
			"sites":  table("site,Fixed cost (£),capacity,region / a,10,5,north / b,2.5,inf,south"),
			"towns":  table("town,demand,A,b / t,3,1,2 / u,4,,n/a"),
			"months": table("month,capacity,setup / Jan,7,1 / Feb,8,2 / Mar,9,3"),
			"arcs":   table("from,to,cost / s,m,1 / m,e,2 / s,e,9"),
			"years":  table("year,need / 2020,1 / 2025,2"),
			"rent":   table("region,price / north,100 / south,200"),
		},
		Lists:   map[string][]string{"w": {"4", "6", "4"}, "colours": {"red", "light, blue"}},
		Numbers: map[string]exact.Rat{"n": exact.Int(2)},
	}
}

func expand(ctx context.Context, text string, data algebra.Data) (*ip.Problem, []ip.Warning, error) {
	x, err := algebra.Expand(ctx, text, data)
	if err != nil {
		return nil, nil, err
	}
	return x.Problem, x.Warnings, nil
}

// describe spells out a problem, with the bounds that are not 0 and +∞.
func describe(p *ip.Problem) string {
	var costs, bounds []string
	for _, v := range p.Variables {
		costs = append(costs, fmt.Sprint(v.Cost, " ", v.Name))
		if !v.Lower.IsZero() || !v.Upper.IsInf() {
			bounds = append(bounds, fmt.Sprint(v.Name, " in ", v.Lower, "..", v.Upper))
		}
		if v.Continuous {
			bounds = append(bounds, v.Name+" continuous")
		}
	}
	if !p.Constant.IsZero() {
		costs = append(costs, p.Constant.String())
	}
	parts := []string{p.Sense.String() + " " + strings.Join(costs, ", ")}
	for _, row := range p.Rows {
		var terms []string
		for _, term := range row.Terms {
			terms = append(terms, fmt.Sprint(term.Coefficient, " ", p.Variables[term.Variable].Name))
		}
		text := fmt.Sprintf("%s: %s %v %v", row.Name, strings.Join(terms, ", "), row.Relation, row.RHS)
		if !row.Width.IsZero() {
			text += " within " + row.Width.String()
		}
		parts = append(parts, text)
	}
	return strings.Join(append(parts, bounds...), " | ")
}

var models = []struct{ text, want string }{
	{"integer x, y; max 3x + 2(x - y/4) - -1 st x + 1 <= 2 y; 4 >= x", "max 5 x, -1/2 y, 1 | r1: 1 x, -2 y <= -1 | r2: 1 x <= 4"},
	{"Minimise z = x\n  + y # both\ns.t.\n c: x\n - y\n <= 3\n d: 3 ≥ x + 1 ≥ 2; 1 <= y <= 1\ninteger x, y",
		"min 1 x, 1 y | c: 1 x, -1 y <= 3 | d: 1 x >= 1 within 1 | r3: 1 y = 1"},
	{"binary x[sites]; min sum(s in sites) fixed_cost[s] x[s]", "min 10 x[a], 5/2 x[b] | x[a] in 0..1 | x[b] in 0..1"},
	{"continuous x[s in sites] >= -inf <= capacity[s], y free; min x[a] + x[\"B\"] + y",
		"min 1 x[a], 1 x[b], 1 y | x[a] in -inf..5 | x[a] continuous | x[b] in -inf..inf | x[b] continuous | y in -inf..inf | y continuous"},
	{"integer x >= 1/2 <= 7/2; min x", "min 1 x | x in 1..3"},
	{"integer x[sites]; min sum(s in sites) towns[t, s] x[s]", "min 1 x[a], 2 x[b]"},
	{"integer x[t in towns, s in sites if has(towns[t, s])]; min 0; d[t in towns]: sum(s in sites) x[t, s] = demand[t]",
		"min 0 x[t,a], 0 x[t,b], 0 x[u,b] | d[t]: 1 x[t,a], 1 x[t,b] = 3 | d[u]: 1 x[u,b] = 4"},
	{"integer x[t in towns, s in {A} if has(towns[t, s])]; min sum(t in towns, s in {A}) towns[t, s] x[t, s]", "min 1 x[t,A]"},
	{"integer f[(i, j) in arcs]; min sum(i in {s, m}, j in {m, e}) cost[i, j] f[i, j]", "min 1 f[s,m], 2 f[m,e], 9 f[s,e]"},
	{"integer x[months]; min 0; c[t in months]: x[t] + x[t-1] + sum(u in months if t = first(months) and u = last(months)) x[u] >= 1",
		"min 0 x[Jan], 0 x[Feb], 0 x[Mar] | c[Jan]: 1 x[Jan], 1 x[Mar] >= 1 | c[Feb]: 1 x[Jan], 1 x[Feb] >= 1 | c[Mar]: 1 x[Feb], 1 x[Mar] >= 1"},
	{"integer x[months]; min 0; b[t in months]: x[t] - x[t-1] <= capacity[t]",
		"min 0 x[Jan], 0 x[Feb], 0 x[Mar] | b[Jan]: 1 x[Jan] <= 7 | b[Feb]: -1 x[Jan], 1 x[Feb] <= 8 | b[Mar]: -1 x[Feb], 1 x[Mar] <= 9"},
	{"integer x[months]; min x[last(months)]; b[t in months if t < last(months) and t != \"Jan\"]: x[t+1] >= capacity[t-1]",
		"min 0 x[Jan], 0 x[Feb], 1 x[Mar] | b[Feb]: 1 x[Mar] >= 7"},
	{"integer setup[t in months] <= sum(u in months if u <= t) capacity[u]; min sum(t in months) months.setup[t] setup[t]",
		"min 1 setup[Jan], 2 setup[Feb], 3 setup[Mar] | setup[Jan] in 0..7 | setup[Feb] in 0..15 | setup[Mar] in 0..24"},
	{"integer x[years]; min 0; g[t in years]: x[t] - x[prev(t)] >= need[t]", "min 0 x[2020], 0 x[2025] | g[2020]: 1 x[2020] >= 1 | g[2025]: -1 x[2020], 1 x[2025] >= 2"},
	{"integer x[0..n]; min sum(i in 1..n) i (x[i] - x[i-1]) + x[n-3]", "min -1 x[0], -1 x[1], 2 x[2]"},
	{"integer x[1..count(w)]; max sum(i in 1..count(w)) w[i] x[i]", "max 4 x[1], 6 x[2], 4 x[3]"},
	{"integer x[colours]; max x[red] + sum(c in colours if not c = \"red\" or n > 5) 2 x[c]", `max 1 x[red], 2 x["light, blue"]`},
	{"integer f[(i, j) in arcs]; min sum((i, j) in arcs) cost[i, j] f[i, j]\nc[k in {s, m, e}]: sum((k, j) in arcs) f[k, j] = sum(i in {s, m, e}) f[i, k]",
		"min 1 f[s,m], 2 f[m,e], 9 f[s,e] | c[s]: 1 f[s,m], 1 f[s,e] = 0 | c[m]: -1 f[s,m], 1 f[m,e] = 0 | c[e]: -1 f[m,e], -1 f[s,e] = 0"},
	{"integer x; min arcs[s, e] x + rent[north]", "min 9 x, 100"},
	{"integer x[sites]; min sum(s in sites) price[region[s]] x[s]; c[r in sites.region]: sum(s in sites if region[s] = r) x[s] <= 1",
		"min 100 x[a], 200 x[b] | c[north]: 1 x[a] <= 1 | c[south]: 1 x[b] <= 1"},
	{"let T = 1..2, big = max(t in months) capacity[t]\ninteger x[T]\nlet used[t in T] = sum(u in 1..t) x[u]\nmin used[2] + used[1]\nused[2] <= min(big, 20) + floor(7/2) + ceil(0.1) abs(-2)",
		"min 2 x[1], 1 x[2] | r1: 1 x[1], 1 x[2] <= 14"},
	{"integer x; min x; r2: x >= 1; x <= 3; e: sum(i in 1..0) i x <= 1", "min 1 x | r2: 1 x >= 1 | r2_: 1 x <= 3 | e:  <= 1"},
}

func TestModels(t *testing.T) {
	for _, c := range models {
		p, warnings, err := expand(t.Context(), c.text, testData())
		if err != nil || warnings != nil {
			t.Errorf("%s: %v, %v", c.text, warnings, err)
		} else if got := describe(p); got != c.want {
			t.Errorf("%s\n got %s\nwant %s", c.text, got, c.want)
		}
	}
}

func TestMistakesGetOneSentence(t *testing.T) {
	const start = "integer x[sites], y[months], z[sites, months]\nmin 0\n"
	for rest, want := range map[string]string{
		"c: sum(s in sites) xx[s] <= 1":              `line 3: "xx" is not declared (x, y, z), nor in the data (arcs, colours`,
		"c: x[a] <= demnad[t]":                       "nor a column (demand, ",
		"c: x[a] <= 40 hours":                        `(at column 15: "c: x[a] <= 40 ▸hours")`,
		"c: sum(s in site_list) x[s] <= 1":           `"site_list" is not a set`,
		"c: sum(s in sites) x[s] + x[s] <= 1":        "the index s has no value here",
		"c[t in months]: z[t, a] <= 1":               `z needs one of sites (a, b) here, not "Jan": check the order of the subscripts (with t = Jan)`,
		"c: x[Leeds] <= 1":                           `x needs one of sites (a, b) here, not "Leeds"`,
		"c: z[a] <= 1":                               "z takes 2 subscripts in square brackets, not 1",
		"c: x(a) <= 1":                               "x takes 1 subscript in square brackets, not 0",
		"c: z[a][Jan] <= 1":                          "one pair of brackets",
		"c: x[a] <= demand":                          "demand is a column of towns, and needs a subscript",
		"c: x[a] <= demand[t, a]":                    "takes at most 1 subscript, not 2",
		"c: x[a] <= towns":                           "towns is a table",
		"c: x[a] <= towns[t]":                        "name one",
		"c: x[a] <= n[1]":                            "n takes no subscript",
		"c: x[a] <= w[0]":                            "numbered from 1 to 3",
		"c: x[a] <= capacity[a]":                     "write months.capacity or sites.capacity",
		"c: x[a] <= towns.size[t]":                   `the table towns has no column "size"`,
		"c[s in sites]: towns[u, s] x[s] <= 1":       `the data has no entry for towns[u,a]: fill it in, or leave the case out with "if has(towns[…])"`,
		"c: towns[u, b] x[a] <= 1":                   `towns[u,b] is "n/a", which is not a number`,
		"c: x[a] <= cost[m, m]":                      "the data has no entry for cost[m,m]",
		"c[s in sites]: x[s] <= capacity[s]":         "only a variable's bound can be infinite (with s = b)",
		"c[s in sites]: s x[s] <= 1":                 `"a" is a label, and a number is due here`,
		"c[t in months]: y[t] <= y[t+1]":             "this steps past the end of months",
		"c[t in years]: x[a] <= need[t-1]":           "the data has no entry for need[…]",
		"c: x[a] <= need[2025-1]":                    "prev(t) and next(t)",
		"c: x[a] x[b] <= 1":                          "this multiplies two variables",
		"binary setup; c: setup[Jan] x[a] <= 1":      "setup takes 0 subscripts",
		"binary setup[months]; setup[Jan] x[a] <= 1": "for the column setup, write months.setup",
		"c: 1 / x[a] <= 1":                           "divides by a variable",
		"c: x[a] / (n - 2) <= 1":                     "divides by zero",
		"c: x[a]^2 <= 1":                             "no powers",
		"c: abs(x[a]) <= 1":                          "this has a variable in it",
		"c[s in sites if x[s] > 0]: x[s] <= 1":       "this has a variable in it",
		"c[s in sites if s = Leeds]: x[s] <= 1":      `if it is a label, write "Leeds"`,
		"c[s in sites if n]: x[s] <= 1":              "a condition compares two things",
		"c[s in sites]: sum(s in sites) x[s] <= 1":   "s is already an index here",
		"c[i in arcs]: x[a] <= 1":                    "the table arcs has two rows for s",
		"c[i in w]: x[a] <= 1":                       `w has "4" twice`,
		"c[i in 1..5/2]: x[a] <= 1":                  "whole numbers",
		"c[i in 1..1e12]: x[a] <= 1":                 "at most 2000000",
		"c: x[a] < 1":                                "a row cannot be strict",
		"c: x[a] != 1":                               "cannot say that two things differ",
		"c: 0 <= x[a] >= 1":                          "two relations",
		"c: 3 <= x[a] <= 1":                          "cross",
		"c: x[a] <= 1,5":                             "decimal point",
		"c: x[a] <= 1 000":                           `not "000"`,
		"c: x[a] + x[b]":                             "the model ends where a relation",
		"c: x[a] +\nd: x[b] <= 1":                    `line 4: expected a number or a name, not "d"`,
		"c: x[a] <= 1\n- x[b] <= 1":                  "give a new row a name",
		"c: x[a] <= 1\nc: x[b] <= 1":                 "two rows are named c",
		"c[s in sites] x[s] <= 1":                    `which ends with ":"`,
		"x[s] <= 1 for s in sites":                   "has its sets and its condition in its name",
		"for s in sites: x[s] <= 1":                  "has its sets and its condition in its name",
		"c: sum(s in sites x[s] <= 1":                `expected ",", "if" or ")"`,
		"c: sum s in sites x[s] <= 1":                `"(" after sum`,
		"c: x[\"a] <= 1":                             "quotation mark is not closed",
		"v binary":                                   "the kind comes before the variables",
		"binry v":                                    "a statement starts with binary",
		"integer sites":                              "sites is already in the data",
		"integer x":                                  "x is already declared",
		"integer v <= most; let most = 3":            "used before its definition",
		"max x[a]":                                   "a second objective",
		"x[a] <= " + strings.Repeat("(", 200):        "nested",
		"x[a] <= 1" + strings.Repeat(" * 1e999", 20): "past the limit",
	} {
		_, _, err := expand(t.Context(), start+rest, testData())
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s\n got %v\nwant %s", rest, err, want)
		}
	}
	for text, want := range map[string]string{"": "no objective", "integer x; x >= 1": "no objective", "min 3": "no variables"} {
		if _, _, err := expand(t.Context(), text, algebra.Data{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}

func TestSlipsThatStillGiveAProblem(t *testing.T) {
	for text, want := range map[string]string{
		"integer x[sites], y; min x[a]":                                "y is declared, and never used",
		"integer x[sites]; min sum(s in sites, t in sites) x[s]":       "the index t is never used",
		"integer x[sites]; min 0; c[s in sites]: x[a] <= 1":            "the index s is never used",
		"integer x[sites]; min sum(s in sites if s != \"Leeds\") x[s]": `"Leeds" is not one of sites (a, b)`,
		"integer x <= -1; min x":                                       "no point meets",
	} {
		_, warnings, err := expand(t.Context(), text, testData())
		if err != nil || len(warnings) != 1 || !strings.Contains(warnings[0].Message, want) {
			t.Errorf("%s: got %v, %v; want %s", text, warnings, err, want)
		}
	}
}

func TestAnInterruptStopsTheExpansion(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, _, err := expand(ctx, "integer x; min x + sum(i in 1..999, j in 1..999, k in 1..999) 1", algebra.Data{})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func FuzzExpand(f *testing.F) {
	for _, c := range models {
		f.Add(c.text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		ctx, cancel := context.WithTimeout(t.Context(), 100*time.Millisecond)
		defer cancel()
		p, _, err := expand(ctx, text, testData())
		if err == nil {
			err = p.Validate()
		} else if !strings.ContainsFunc(err.Error(), unicode.IsControl) {
			return
		}
		if err != nil {
			t.Fatalf("%q", err)
		}
	})
}

func BenchmarkExpand(b *testing.B) {
	const assignment = `binary x[1..n, 1..n]; min sum(i in 1..n, j in 1..n) abs(i - j) x[i, j]
		worker[i in 1..n]: sum(j in 1..n) x[i, j] = 1; job[j in 1..n]: sum(i in 1..n) x[i, j] = 1`
	for _, n := range []int{100, 1000} {
		b.Run(fmt.Sprint(n*n), func(b *testing.B) {
			for b.Loop() {
				if _, _, err := expand(b.Context(), assignment, algebra.Data{Numbers: map[string]exact.Rat{"n": exact.Int(n)}}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

// The context has ended, so a refusal shows that next to nothing was expanded.
func TestHugeProductsAreRefusedAtOnce(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for text, want := range map[string]string{
		"integer x[1..100000, 1..100000]; min 0":                                          "2000000 variables",
		"integer x[i in 1..100000, j in 1..100000 if i = j]; min 0":                       "combinations",
		"integer x[i in 1..9, j in 1..100000 i]; min 0":                                   "2000000 variables",
		"let a[i in 1..9999, j in 1..9999] = i + j; integer x; min x":                     "coefficients",
		"integer x; min x; c[i in 1..9999, j in 1..9999]: x >= i + j":                     "2000000 rows",
		"integer x; min sum(i in 1..9999) sum(j in 1..9999) (i + j) x":                    "coefficients",
		"integer x; min x; c[i in 1..99999]: x >= sum(j in 1..99999 if j < i) j":          "combinations",
		"integer x; min x; c[i in 1..9 if i > 1]: sum(j in 1..9999, k in 1..9999) x >= 1": "coefficients",
		"integer x[1..9]; min 0; c[i in 1..9999]: sum(j in 1..999, k in 1..9) x[k] >= 1":  "coefficients",
	} {
		if _, _, err := expand(ctx, text, algebra.Data{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", text, err, want)
		}
	}
}
