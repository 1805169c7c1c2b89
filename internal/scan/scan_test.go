package scan_test

import (
	"slices"
	"strings"
	"testing"

	"example.com/burdetjohnson/internal/scan"
)

func tokensOf(text string, dialect scan.Dialect) (tokens []scan.Token) {
	s := scan.New(text, dialect)
	for t := s.Next(); t.Kind != scan.End; t = s.Next() {
		tokens = append(tokens, t)
	}
	return tokens
}

// spelled joins the tokens of a text with bars, each as a keyboard has it.
func spelled(text string, dialect scan.Dialect) string {
	var texts []string
	for _, t := range tokensOf(text, dialect) {
		texts = append(texts, t.ASCII())
	}
	return strings.Join(texts, "|")
}

func TestAllDialectsHaveTheSameNumbersAndSigns(t *testing.T) {
	for text, want := range map[string]string{
		"3x − 2.5y ≤ 1e3":  "3|x|-|2.5|y|<=|1e3",
		"2e+3east =< 2e-1": "2e+3|east|<=|2e-1",
		"3east × .5 ≠ 2e":  "3|east|*|.5|!=|2|e",
		"x < 1 == y => 2":  "x|<|1|=|y|>=|2",
	} {
		for _, dialect := range []scan.Dialect{scan.File, scan.Typed, scan.Model} {
			if got := spelled(text, dialect); got != want {
				t.Errorf("%q in dialect %d is %s, want %s", text, dialect, got, want)
			}
		}
	}
}

func TestDialectsDifferInNamesAndComments(t *testing.T) {
	for _, c := range []struct{ text, file, typed, model string }{
		{"x[1, 2]", "x[1, 2]", "x[1, 2]", "x|[|1|,|2|]"},
		{"a/b,c", "a/b,c", "a|/|b|,|c", "a|/|b|,|c"},
		{"1..3", "1..3", "1|..|3", "1|..|3"},
		{"2½x", "2|½|x", "5/2|x", "5/2|x"},
		{"t.cost end.", "t.cost|end.", "t.cost|end|.", "t.cost|end|."},
		{"x # note", "x|#|note", "x", "x"},
		{`x \ note`, "x", "x", `x|\|note`},
		{`"New York"`, `"New|York"`, `"New|York"`, `"New York"`},
	} {
		got := []string{spelled(c.text, scan.File), spelled(c.text, scan.Typed), spelled(c.text, scan.Model)}
		if want := []string{c.file, c.typed, c.model}; !slices.Equal(got, want) {
			t.Errorf("%q is %q, want %q", c.text, got, want)
		}
	}
}

func TestTokensKnowTheirPlaces(t *testing.T) {
	want := []scan.Token{
		{Text: "x", Kind: scan.Word, Line: 1, First: true},
		{Text: "≤", Kind: scan.AtMost, Offset: 12, Line: 2, Column: 5, First: true},
		{Text: "4", Kind: scan.Number, Offset: 16, Line: 2, Column: 9},
	}
	if got := tokensOf("x /* a\nb */ ≤ 4", scan.File); !slices.Equal(got, want) {
		t.Errorf("got %+v", got)
	}
}

func TestRender(t *testing.T) {
	for source, want := range map[string]string{
		"max 3x + 2y st x <= 4":             "max|3|x|+|2|y|st|x|<=|4",
		`$x_{1} \le \frac{7}{2}$`:           "x1|<=|(|7|/|2|)",
		`$x_1 + x_{2} \geq 2\frac{1}{2}$`:   "x_1|+|x_2|>=|(|2|+|1|/|2|)",
		`\alpha &\le 10\,000 % a remark`:    "α|<=|10000",
		`x \in \mathbb{Z}_{+}`:              "x|in|ℤ[+]",
		"**Maximize** x\n- wood: x <= 4 #1": "Maximize|x|•|wood|:|x|<=|4",
	} {
		r := scan.Render(source)
		if got := spelled(r.Text, scan.Typed); got != want || r.Err != nil || r.Doubts != nil {
			t.Errorf("%s is %s, want %s; notes: %v, %v", source, got, want, r.Err, r.Doubts)
		}
	}
}

func TestARenderingLeadsBackToItsSource(t *testing.T) {
	const source = "\\max 2\\cdot x \\\\\n\\frac{1}{2} y \\le 4 \\oops"
	r := scan.Render(source)
	at := r.Origin(strings.Index(r.Text, "y"))
	if at != strings.Index(source, "y") || r.Line(at) != 2 {
		t.Errorf("y is at %d, on line %d", at, r.Line(at))
	}
	if len(r.Doubts) != 1 || r.Doubts[0].Offset != strings.Index(source, `\oops`) {
		t.Errorf("the doubts are %v", r.Doubts)
	}
}
