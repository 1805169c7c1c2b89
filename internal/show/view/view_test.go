package view

import (
	"encoding/csv"
	"fmt"
	"html"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"example.com/burdetjohnson/bjkit/exact"
)

func expect(t *testing.T, got, want string) {
	t.Helper()
	if want = strings.TrimPrefix(want, "\n"); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func awkwardNames() []string {
	return []string{"<b>x</b>", "$a_1$", "=1+1", "a|b", `\(x\)`, `\begin{x}`, `"&lt;'`, "größe", "\x1b[2J", "a\nb", "\u202eabc", "\xff"}
}

// blocksNamed puts a name in every place where a block takes text.
func blocksNamed(name string) []Block {
	terms := []Term{{exact.Int(2), name}}
	return []Block{
		Paragraph(name), Heading(name), Warning(name), Facts{{name, "1"}}, Facts{{"a", name}},
		Table{Title: name}, Table{Header: []string{name}}, Table{Rows: [][]string{{name}}}, Table{Note: name},
		Program{Title: name}, Program{Note: name}, Program{Sense: "min", Objective: terms},
		Program{Variables: []Variable{{Name: name}}},
		Program{Rows: []Constraint{{Terms: terms}}}, Program{Rows: []Constraint{{RightTerms: terms}}},
		Program{Rows: []Constraint{{Note: name}}}, Program{Rows: []Constraint{{Suffix: name}}},
	}
}

func TestNamesStayText(t *testing.T) {
	tag := regexp.MustCompile(`<[^>]*>`)
	mathDelimiters := regexp.MustCompile(`\$[^$]*\$|\\[(\[]|\\begin`)
	for _, name := range awkwardNames() {
		for _, block := range blocksNamed(name) {
			page := Fragment(block)
			if shown := html.UnescapeString(tag.ReplaceAllString(page, "")); !strings.Contains(shown, Plain(name)) {
				t.Errorf("a browser would not show %q in %s", name, page)
			}
			if slices.ContainsFunc(tag.Split(page, -1), mathDelimiters.MatchString) {
				t.Errorf("MathJax could typeset %q in %s", name, page)
			}
			if text := block.Text(); !strings.Contains(text, Plain(name)) || strings.ContainsAny(text, "\x1b\u202e") {
				t.Errorf("a terminal would not show %q in %q", name, text)
			}
		}
	}
}

func TestEscapes(t *testing.T) {
	expect(t, Plain("a\x1b[2J\r\n\u202e\xffé"), `a\x1b[2J\r\n\u202e\xffé`)
	expect(t, LaTeX(`$a_1$|<\%[π₀≤c̄`),
		`\$a\_1\$\textbar{}\textless{}\textbackslash{}\%{[}\ensuremath{\pi}\ensuremath{{}_0}\ensuremath{\le}\ensuremath{\bar c}`)
	expect(t, LaTeX("…⋮"), `\dots{}\ensuremath{\vdots}`)
}

func TestCSVDisarmsFormulasButNotNumbers(t *testing.T) {
	table := Table{Header: []string{"=1+1", "a,b"}, Rows: [][]string{{"-7/2", "-1+1"}, {" @x", "-inf"}, {"+x", "-0.5"}}}
	var b strings.Builder
	if err := table.WriteCSV(&b); err != nil {
		t.Fatal(err)
	}
	got, err := csv.NewReader(strings.NewReader(b.String())).ReadAll()
	want := [][]string{{"'=1+1", "a,b"}, {"-7/2", "'-1+1"}, {"' @x", "-inf"}, {"'+x", "-0.5"}}
	if err != nil || !slices.EqualFunc(got, want, slices.Equal) {
		t.Errorf("got %q, %v, want %q", got, err, want)
	}
}

func TestTable(t *testing.T) {
	table := Table{Title: "Prices", Header: []string{"row", "price"}, Note: "Exact."}
	table.Add("木材", "-7/2")
	table.Mark()
	table.Add("c̄", "100")
	expect(t, table.Text(), `
Prices
row   price
----  -----
木材   -7/2  ←
c̄       100
Exact.`)
	if got := table.LaTeX(); !strings.Contains(got, `{tabular}{lr}`) || !strings.Contains(got, `{\bfseries\boldmath $-\frac{7}{2}$}`) {
		t.Errorf("LaTeX is\n%s", got)
	}
}

func TestLongTableKeepsItsEndsAndMarkedRows(t *testing.T) {
	table := Table{Header: []string{"k"}, Marked: map[int]bool{500: true}}
	for k := range 1000 {
		table.Add(fmt.Sprint(k))
	}
	expect(t, strings.Join(strings.Fields(table.Text()), " "),
		"k --- 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 ⋮ 500 ← ⋮ 995 996 997 998 999 21 of 1000 rows are shown.")
	table.Full = true
	if got := strings.Count(table.HTML(), "</tr>"); got != 1001 {
		t.Errorf("the full table has %d rows, want 1001", got)
	}
}

func TestWideTableKeepsItsEnds(t *testing.T) {
	var row []string
	for k := range 100 {
		row = append(row, fmt.Sprint(k))
	}
	expect(t, strings.Join(strings.Fields(Table{Rows: [][]string{row}}.Text()), " "),
		"0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 … 96 97 98 99 20 of 100 columns are shown.")
}

func TestProgram(t *testing.T) {
	one, inf := exact.Int(1), exact.Inf(1)
	p := Program{
		Sense: "max", Objective: []Term{{exact.Int(3), "y"}, {one, "x1"}}, Constant: exact.Int(-4), Integer: true,
		Variables: []Variable{{Name: "x1", Upper: inf}, {Name: "y", Lower: inf.Neg(), Upper: inf}, {Name: "z", Lower: one, Upper: exact.Int(2)}},
		Rows: []Constraint{
			{Terms: []Term{{exact.Frac(-1, 2), "y"}}, Relation: "≡", RHS: exact.Frac(1, 2), Suffix: "(mod 1)", Marked: true},
			{Lower: &one, Terms: []Term{{one.Neg(), "x1"}, {one.Neg(), "y"}}, Relation: "≤", RHS: exact.Int(5), Note: "r2"},
			{Relation: "≥", RHS: one, RightTerms: []Term{{one, "z"}}},
		},
	}
	expect(t, p.Text(), `
max        x1 +    3 y - 4
s.t.            -1/2 y ≡ 1/2 (mod 1)  ←
      1 ≤ -x1 -      y ≤ 5             (r2)
                     0 ≥ 1 + z
      x1 ≥ 0; y free; 1 ≤ z ≤ 2; all integer`)
}

func TestLargeProgramIsShownInBrief(t *testing.T) {
	p := Program{Sense: "min"}
	for j := range 2000 {
		p.Objective = append(p.Objective, Term{exact.Int(2), fmt.Sprint("x", j)})
		p.Variables = append(p.Variables, Variable{Name: fmt.Sprint("x", j), Upper: exact.Int(j % 20)})
	}
	p.Rows = slices.Repeat([]Constraint{{Terms: p.Objective, Relation: "="}}, 30)
	text := p.Text()
	for _, want := range []string{"+ … 1990 more", "The first 25 of 30 rows", "and 90 more", "more bounds not shown"} {
		if !strings.Contains(text, want) || len(text) > 4000 {
			t.Errorf("want %q in a short text, got\n%s", want, text)
		}
	}
	if got := strings.Count(p.LaTeX(), "x_{1999}"); got != 32 {
		t.Errorf("LaTeX names the last variable %d times, want 32", got)
	}
}

func TestProgressAppearsLateAndErasesItself(t *testing.T) {
	for _, c := range []struct {
		work time.Duration
		want []string
	}{
		{400 * time.Millisecond, nil},
		{1200 * time.Millisecond, []string{`[0.5 s] 3 of \x1b`, `[1.0 s] 3 of \x1b`, ""}},
	} {
		synctest.Test(t, func(t *testing.T) {
			var lines []string
			p := NewProgress("starting", func(line string) { lines = append(lines, line) })
			p.Setf("%d of \x1b", 3)
			time.Sleep(c.work)
			p.Close()
			time.Sleep(time.Minute)
			p.Close()
			if !slices.Equal(lines, c.want) {
				t.Errorf("%v of work drew %q, want %q", c.work, lines, c.want)
			}
		})
	}
}
