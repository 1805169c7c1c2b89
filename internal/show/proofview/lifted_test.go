package proofview

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/testkit"
)

var (
	extreme   = regexp.MustCompile(`(min|max)\{([^{}]*)\}`)
	lookUp    = regexp.MustCompile(`(T\d*)\[g\(d\)\]`)
	residue   = regexp.MustCompile(`\(([^()]*)\) mod (\d+)`)
	wall      = regexp.MustCompile(`but ∞ if (.*) > 0`)
	unsigned  = regexp.MustCompile(`In t, (.+?) may be negative`)
	wideSpace = regexp.MustCompile(`  +`)
)

// definition returns the right side of a line of the formula, and the remark beside it.
func (s student) definition(name string) (right, remark string) {
	m := regexp.MustCompile(`(?m)^` + name + `\(d\) = (.*?)(?:  \((.*)\))?$`).FindStringSubmatch(s.page)
	if m == nil {
		return "", ""
	}
	return m[1], m[2]
}

func (s student) at(d exact.Vector) student {
	s.values = map[string]exact.Rat{}
	for i, x := range d {
		s.values[fmt.Sprint("d", i+1)] = x
	}
	return s
}

func (s student) list(text string) (v exact.Vector) {
	for part := range strings.SplitSeq(strings.Trim(text, "()"), ", ") {
		v = append(v, s.work(part))
	}
	return v
}

// workOut is work for a formula with tables, and with min or max.
func (s student) workOut(text string) exact.Rat {
	text = lookUp.ReplaceAllStringFunc(text, func(call string) string { return "(" + s.entry(lookUp.FindStringSubmatch(call)[1]) + ")" })
	if m := extreme.FindStringSubmatch(text); m != nil {
		values := s.list(" " + m[2] + " ")
		s.values["M"] = slices.MaxFunc(values, exact.Rat.Cmp)
		if m[1] == "min" {
			s.values["M"] = slices.MinFunc(values, exact.Rat.Cmp)
		}
		text = strings.Replace(text, m[0], "M", 1)
	}
	return s.work(text)
}

// entry reads a table under the element g(d). It is "" if that is not listed.
func (s student) entry(table string) string {
	g, _ := s.definition("g")
	var element exact.Vector
	for _, m := range residue.FindAllStringSubmatch(g, -1) {
		element = append(element, s.work(m[1]).Mod(s.work(m[2])))
	}
	column := -1
	for line := range strings.Lines(s.page) {
		switch cells := wideSpace.Split(strings.TrimSpace(line), -1); {
		case cells[0] == "g" && table == "" && slices.Contains(cells, tuple(element)):
			return "listed"
		case cells[0] == "g":
			column = slices.Index(cells, tuple(element))
		case cells[0] == table+"[g]" && column > 0:
			return cells[column]
		}
	}
	return ""
}

func (s student) h() exact.Rat {
	if g, _ := s.definition("g"); g != "" && s.entry("") == "" {
		return exact.Inf(1)
	}
	for _, m := range wall.FindAllStringSubmatch(s.page, -1) {
		if s.workOut(m[1]).Sign() > 0 {
			return exact.Inf(1)
		}
	}
	h, _ := s.definition("h")
	return s.workOut(h)
}

func (s student) completes() bool {
	t, remark := s.definition("t")
	names := strings.Split(strings.TrimPrefix(remark, "the basic variables "), ", ")
	for i, value := range s.list(t) {
		isUnsigned := slices.ContainsFunc(unsigned.FindAllStringSubmatch(s.page, -1), func(m []string) bool { return m[1] == names[i] })
		if !value.IsInt() || value.Sign() < 0 && !isUnsigned {
			return false
		}
	}
	return true
}

// subadditive works the printed formula at d, given LP(d).
func (s student) subadditive(d exact.Vector, lp exact.Rat) exact.Rat {
	loss := s.at(d).h()
	if moves := s.table("set", "EC"); moves != nil {
		loss = exact.Inf(1)
		for _, move := range moves {
			if rest := s.at(d.Sub(s.list(move[2]))); move[0] == "C" {
				loss = exact.Min(loss, s.work(move[3]).Add(rest.h()))
			} else if rest.completes() {
				loss = exact.Min(loss, s.work(move[3]))
			}
		}
	}
	formula, remark := s.definition("F")
	if strings.HasPrefix(remark, "but d is infeasible if") && loss.IsInf() {
		return s.none
	}
	s = s.at(d)
	s.values["L"], s.values["R"] = lp, loss
	return s.workOut(strings.NewReplacer("LP(d)", "L", "R(d)", "R", "h(d)", "R").Replace(formula))
}

// checkLifted works p's printed subadditive function at its own right-hand side and at another.
func checkLifted(t *testing.T, p *ip.Problem, other exact.Vector, least func(*ip.Problem) exact.Rat) error {
	f, answer := solved(t, p, dual.Subadditive)
	if f == nil || f.Lifted == nil {
		return nil
	}
	page, form, sign := Formula(f).Text(), f.Lifted.Form, p.Sense.Sign()
	if strings.Contains(page, "too large to write out") || strings.Contains(page, "too many to list") {
		return nil
	}
	for _, rhs := range []exact.Vector{p.RHS(), other} {
		w := must(f.At(t.Context(), rhs))
		if !form.RHS(rhs).IsInt() {
			continue
		}
		got := student{page: page, none: exact.Inf(sign.Sign())}.subadditive(form.RHS(rhs), w.Lifted.Relaxed.Mul(sign)).Add(form.Objective(exact.Rat{}))
		if longNumber.MatchString(page) || !got.Equal(w.Value) || least(p.WithRHS(rhs)).Less(got.Mul(sign)) || rhs.Equal(p.RHS()) && !got.Equal(answer.Objective) {
			return fmt.Errorf("F%v = %v by hand and %v by At, and the optimum is ±%v:\n%s", rhs, got, w.Value, least(p.WithRHS(rhs)), page)
		}
	}
	return nil
}

func TestAPrintedSubadditiveFunctionCanBeWorkedByHand(t *testing.T) {
	testkit.Check(t, 400, func(r *rapid.T) {
		p := testkit.Draw(r)
		change := exact.Ints(rapid.SliceOfN(rapid.IntRange(-8, 8), len(p.Rows), len(p.Rows)).Draw(r, "change")...)
		if err := checkLifted(t, p, p.RHS().Add(change), testkit.Least); err != nil {
			r.Fatal(err)
		}
	})
}

func TestAFormulaSaysWhenDIsNotAsTyped(t *testing.T) {
	for problem, want := range map[string]bool{"min 3a + 5b st 4a + 7b >= 17": false, "min 3a + 5b st 0.4a + 0.7b >= 1.7": true, "min a + b st 4a + 7b >= 17; bounds a >= 2": true, "min a + b st 1 <= 4a + 7b <= 17; a + b >= 1": true} {
		f, _ := solved(t, must(ip.Parse(problem)), dual.Subadditive)
		if page := Formula(f).Text(); strings.Contains(page, "not the typed right-hand side") != want {
			t.Errorf("%s:\n%s", problem, page)
		}
	}
}

func TestALargeGroupIsGivenByItsSteps(t *testing.T) {
	f, _ := solved(t, must(ip.Parse("min 10a + 19b st a + 10b >= 42; 19a + 19b >= 97")), dual.Subadditive)
	s := student{page: Formula(f).Text()}
	steps := s.table("step", "r")
	if len(steps) != 2 {
		t.Fatal(s.page)
	}
	moves, lengths, shortest := s.list(steps[0][1]+", "+steps[1][1]), s.list(steps[0][2]+", "+steps[1][2]), map[string]exact.Rat{}
	for first := range 171 {
		for second := range 171 {
			path := exact.Ints(first, second)
			g, length := path.Dot(moves).Mod(exact.Int(171)).String(), path.Dot(lengths)
			if known, ok := shortest[g]; !ok || length.Less(known) {
				shortest[g] = length
			}
		}
	}
	for k, element := range f.Lifted.Elements {
		if got, want := shortest[tuple(element)], f.Lifted.Terms[0].Table[k]; !got.Equal(want) {
			t.Fatalf("T[%v] is %v by hand, and %v in the function:\n%s", element, got, want, s.page)
		}
	}
}
