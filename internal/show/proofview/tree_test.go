package proofview

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/teaching/proof"
	"example.com/burdetjohnson/internal/teaching/textbook"
	"example.com/burdetjohnson/internal/testkit"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// A student works a printed formula, and knows nothing but the page and the symbols' values.
type student struct {
	page   string
	values map[string]exact.Rat
	none   exact.Rat // the value of an infeasible problem
}

var (
	otherSide  = regexp.MustCompile(`(d\d+') = (d\d+ . \S+) its other side`)
	rounding   = regexp.MustCompile(`(d\d+'?) (up|down) to a (?:whole number|multiple of ([\d/]+))`)
	offGrid    = regexp.MustCompile(`(d\d+) is not a (?:whole number|multiple of ([\d/]+))`)
	crossing   = regexp.MustCompile(`(d\d+') ([<>]) (d\d+) after rounding`)
	definition = regexp.MustCompile(`(?m)^F\(d\) = (.*?)(  \(.*)?$|^ +F\(d\) = (.*)$`)
	overLeaves = regexp.MustCompile(`(min|max)\{ B\(leaf.*\}`)
	token      = regexp.MustCompile(`d\d+'?|[\d/]+|\S`)
	longNumber = regexp.MustCompile(`≈|\d{6}|\d\.\d`)
)

func unitOf(text string) exact.Rat {
	if text == "" {
		return exact.Int(1)
	}
	return must(exact.Parse(text))
}

// prepare follows the sentences beneath the formula, and reports whether they leave any point.
func (s student) prepare() bool {
	for _, m := range otherSide.FindAllStringSubmatch(s.page, -1) {
		s.values[m[1]] = s.work(m[2])
	}
	for _, m := range rounding.FindAllStringSubmatch(s.page, -1) {
		round := map[string]func(exact.Rat) exact.Rat{"up": exact.Rat.Ceil, "down": exact.Rat.Floor}[m[2]]
		s.values[m[1]] = round(s.values[m[1]].Div(unitOf(m[3]))).Mul(unitOf(m[3]))
	}
	for _, m := range offGrid.FindAllStringSubmatch(s.page, -1) {
		if !s.values[m[1]].Div(unitOf(m[2])).IsInt() {
			return false
		}
	}
	for _, m := range crossing.FindAllStringSubmatch(s.page, -1) {
		if s.values[m[1]].Cmp(s.values[m[3]]) == map[string]int{"<": -1, ">": 1}[m[2]] {
			return false
		}
	}
	return true
}

func (s student) work(text string) exact.Rat {
	tokens := token.FindAllString(text, -1)
	return s.sum(&tokens)
}

// sum reads signed products up to a closing bracket.
func (s student) sum(tokens *[]string) (total exact.Rat) {
	product, factors := exact.Int(1), 0
	for {
		next := ")"
		if len(*tokens) > 0 {
			next, *tokens = (*tokens)[0], (*tokens)[1:]
		}
		var factor exact.Rat
		switch next {
		case "+", "-", "−", ")", "⌉", "⌋":
			if factors > 0 {
				total = total.Add(product)
			}
			product, factors = exact.Int(map[string]int{"+": 1, "-": -1, "−": -1}[next]), 0
			if product.IsZero() {
				return total
			}
			continue
		case "(":
			factor = s.sum(tokens)
		case "⌈":
			factor = s.sum(tokens).Ceil()
		case "⌊":
			factor = s.sum(tokens).Floor()
		case "∞":
			factor = exact.Inf(1)
		default:
			var known bool
			if factor, known = s.values[next]; !known {
				factor = must(exact.Parse(next))
			}
		}
		product, factors = product.Mul(factor), factors+1
	}
}

func (s student) holds(condition string) bool {
	return condition == "always" || condition != "" && s.work(strings.TrimSuffix(condition, " > 0")).Sign() > 0
}

// table returns the lines of the table with a given first heading, which start with one of some letters.
func (s student) table(heading, starts string) (rows [][]string) {
	var spans [][]int
	_, rest, _ := strings.Cut(s.page, "\n"+heading+" ")
	for line := range strings.Lines(rest) {
		if strings.HasPrefix(line, "--") {
			spans = regexp.MustCompile(`-+`).FindAllStringIndex(line, -1)
		} else if spans != nil && strings.Contains(starts, line[:1]) {
			runes, cells := []rune(line+strings.Repeat(" ", 200)), []string{}
			for _, span := range spans {
				cells = append(cells, strings.TrimSpace(string(runes[span[0]:span[1]])))
			}
			rows = append(rows, cells)
		}
	}
	return rows
}

func (s student) overLeaves(outer string) exact.Rat {
	pick := map[string]func(a, b exact.Rat) exact.Rat{"min": exact.Min, "max": exact.Max}
	inner := regexp.MustCompile(`B\(leaf, d\) = (...)`).FindStringSubmatch(s.page)[1]
	value, proved := s.none, exact.Vector{s.none.Neg()}
	for _, row := range s.table("node", "123456789") {
		parent, _ := strconv.Atoi(row[1])
		b := proved[parent]
		if row[3] != "" {
			b = pick[inner](b, s.work(row[3]))
		}
		if s.holds(row[4]) {
			b = s.none
		}
		if proved = append(proved, b); strings.Contains(row[0], "leaf") {
			value = pick[outer](value, b)
		}
	}
	return value
}

func byHand(page string, sense ip.Sense, rhs exact.Vector) exact.Rat {
	s := student{page, map[string]exact.Rat{}, exact.Inf(sense.Sign().Sign())}
	for i, d := range rhs {
		s.values[fmt.Sprint("d", i+1)] = d
	}
	if !s.prepare() {
		return s.none
	}
	m := definition.FindStringSubmatch(page)
	formula := m[1] + m[3]
	if value, condition, found := strings.Cut(formula, " if "); found {
		if s.holds(condition) {
			return s.work(value)
		}
		return s.none.Neg()
	}
	if m := overLeaves.FindStringSubmatch(formula); m != nil {
		s.values["B"], formula = s.overLeaves(m[1]), strings.Replace(formula, m[0], "B", 1)
	}
	return s.work(formula)
}

// checkPage works the printed function at each right-hand side, against At and against the optimum there.
func checkPage(t *testing.T, f *proof.Function, atOwn exact.Rat, others []exact.Vector, least func(*ip.Problem) exact.Rat) error {
	p, page := f.Problem, Formula(f).Text()
	if f.Tree == nil || longNumber.MatchString(page) {
		return fmt.Errorf("the page is not fit to work:\n%s", page)
	}
	if got := byHand(page, p.Sense, p.RHS()); !got.Equal(atOwn) {
		return fmt.Errorf("F(b) = %v by hand, want %v:\n%s", got, atOwn, page)
	}
	for _, rhs := range others {
		got, w := byHand(page, p.Sense, rhs), must(f.At(t.Context(), rhs))
		if !got.Equal(w.Value) || least(p.WithRHS(rhs)).Less(got.Mul(p.Sense.Sign())) || !strings.Contains(Working(f, w).Text(), conclusion(p, got)) {
			return fmt.Errorf("F%v = %v by hand and %v by At, and the optimum is ±%v:\n%s", rhs, got, w.Value, least(p.WithRHS(rhs)), page)
		}
	}
	return nil
}

func solved(t *testing.T, p *ip.Problem, method dual.Method) (*proof.Function, *dual.Result) {
	answer := must(dual.Solve(t.Context(), p, dual.Settings{Method: method}))
	if answer.Status == dual.Unbounded {
		return nil, answer
	}
	return must(proof.NewFunction(t.Context(), answer)), answer
}

func TestAPrintedTreeCanBeWorkedByHand(t *testing.T) {
	testkit.Check(t, 400, func(r *rapid.T) {
		p, least := testkit.Draw(r), testkit.Least
		p.Constant = p.Constant.Div(exact.Int(2))
		for j := range p.Variables {
			if rapid.IntRange(0, 5).Draw(r, "continuous") == 5 {
				p.Variables[j].Continuous = true
				least = func(q *ip.Problem) exact.Rat {
					return must(dual.Solve(t.Context(), q, dual.Settings{})).Objective.Mul(q.Sense.Sign())
				}
			}
		}
		changes := rapid.SliceOfN(rapid.IntRange(-8, 8), len(p.Rows), len(p.Rows))
		others := []exact.Vector{p.RHS().Add(exact.Ints(changes.Draw(r, "change")...)), p.RHS().AddScaled(exact.Frac(1, 2), exact.Ints(changes.Draw(r, "halves")...))}
		f, answer := solved(t, p, dual.Tree)
		if f == nil || strings.Contains(Formula(f).Text(), "has no variable") {
			return
		}
		if err := checkPage(t, f, answer.Objective, others, least); err != nil {
			r.Fatal(err)
		}
		if search, err := textbook.Search(t.Context(), p, rapid.SampledFrom([]int{30, 1, 2}).Draw(r, "nodes"), textbook.Rules{}); err == nil {
			if err := checkPage(t, &proof.Function{Problem: p, Tree: proof.FromTextbook(search)}, search.Bound(), others, least); err != nil {
				r.Fatal(err)
			}
		}
	})
}

// enumerate finds the least signed objective of a problem in two variables whose optimum lies within 60.
func enumerate(p *ip.Problem) exact.Rat {
	whole := func(x exact.Rat) int { return int(x.Float64()) }
	least := exact.Inf(1)
	for a := range 61 {
		for b := range 61 {
			fits := true
			for _, row := range p.Rows {
				excess := whole(row.Terms[0].Coefficient)*a + whole(row.Terms[1].Coefficient)*b - whole(row.RHS)
				fits = fits && (excess == 0 || excess > 0 == (row.Relation == ip.AtLeast))
			}
			if fits {
				least = exact.Min(least, p.Objective(exact.Ints(a, b)).Mul(p.Sense.Sign()))
			}
		}
	}
	return least
}

func TestClassroomProblemsHaveSmallFormulas(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 977))
	n := func(most int) int { return 1 + random.IntN(most) }
	for k := range 200 {
		words := [][]string{{"min", ">="}, {"max", "<="}}[k%2]
		p := must(ip.Parse(fmt.Sprintf("%s %da + %db st %da + %db %s %d; %da + %db %[6]s %[10]d", words[0], n(12), n(12), n(12), n(12), words[1], 5+n(45), n(12), n(12), 5+n(45))))
		f, answer := solved(t, p, dual.Tree)
		if err := checkPage(t, f, answer.Objective, []exact.Vector{p.RHS().Add(exact.Ints(n(9)-5, n(9)-5))}, enumerate); err != nil {
			t.Fatal(err)
		}
		if err := checkLifted(t, p, p.RHS().Add(exact.Ints(n(9)-5, n(9)-5)), enumerate); err != nil {
			t.Fatal(err)
		}
	}
}

func TestWhatAFunctionSays(t *testing.T) {
	for problem, want := range map[string]string{
		"min 3a + 5b st 4a + 7b >= 17":                                "First round d1 up to a whole number.",
		"max 3x + 2y st x + y <= 4; x + 3y <= 6; x, y continuous":     "a dual solution of the LP\n\nF(d) = 3 d1\n",
		"min x st x >= 2; x <= 1; x continuous":                       "F(d) = ∞ if d1 - d2 > 0",
		"min s st 2x - 2y + s = 1; s continuous":                      "x - y ≤ 0",
		"min x st cap: 2 <= 3x <= 5; x continuous":                    "side of cap (now 5; its two sides move together)",
		"min x st 0x >= 1":                                            "r1, which has no variable, fails at 0",
		"min a st 12223a + 12224b + 36674c + 61119d + 85569e = 89643": "F(d)",
	} {
		f, _ := solved(t, must(ip.Parse(problem)), dual.Tree)
		if got := Formula(f).Text(); !strings.Contains(got, want) {
			t.Errorf("%s: want %q in\n%s", problem, want, got)
		}
	}
}

func TestAProposalSaysWhereItIsSuperadditive(t *testing.T) {
	p := must(ip.Parse("max x st x <= 3"))
	for formula, want := range map[string]string{"min(r1, 3)": "F is superadditive between 0 and b = 3 and", "r1": "F is superadditive and prices"} {
		if got := Proposal(p, must(proof.Propose(t.Context(), p, formula))).Text(); !strings.Contains(got, want) {
			t.Errorf("%s: got %s", formula, got)
		}
	}
}
