package ip_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
)

// checkSpellings wants every text to give one problem, with no warning.
func checkSpellings(t *testing.T, want string, texts ...string) {
	t.Helper()
	for _, text := range texts {
		p, warnings, err := ip.ParseWith(text, ip.ReadOptions{})
		if err != nil || warnings != nil {
			t.Errorf("%s\ngot %v, %v", text, warnings, err)
		} else if got := describe(p); got != want {
			t.Errorf("%s\n got %s\nwant %s", text, got, want)
		}
	}
}

func each(format string, parts ...string) (texts []string) {
	for _, part := range parts {
		texts = append(texts, strings.Replace(format, "@", part, 1))
	}
	return texts
}

const (
	book     = "max 5 x1, 4 x2 | r1: 6 x1, 5 x2 <= 27 | r2: 2 x1, -1 x2 <= 6"
	bookRows = "6x1 + 5x2 <= 27\n2x1 - x2 <= 6\n"
	bookText = "max 5x1 + 4x2\nst " + bookRows
)

func TestTypedObjectives(t *testing.T) {
	checkSpellings(t, book, each("@\nsubject to\n"+bookRows,
		"Max. Z = 5x1 + 4x2", "Maximise: z = 5x1 + 4x2,", "maximize f(x) = 5x1 + 4x2.", "max f (x1, x2) = 5x1 + 4x2", "Maximize total profit P = 5x1 + 4x2",
		"Maximize profit: Z = 5x1 + 4x2", "Maximize (profit): Z = 5x1 + 4x2", "z = max 5x1 + 4x2", "z* = max 5x1 + 4x2", "(P) max 5x1 + 4x2", "(IP)  z = max 5x1 + 4x2",
		"Objective function:\nMaximize Z = 5x1 + 4x2", "z = 5x1 + 4x2 → max", "5x1 + 4x2 -> max", "max(5x1+4x2)", "max (5x1 + 4x2)", "max 5x1 + 4x2   (profit)",
		"max 5x1 + 4x2 (1)", "**Maximize:** Z = 5x1 + 4x2", "Maximize\nZ = 5x1\n + 4x2", "max (8 - 3)x1 + 0.5(8)x2", "Maximize profit, Z = 5x1 + 4x2",
	)...)
}

func TestTypedHeadings(t *testing.T) {
	checkSpellings(t, book, each("max 5x1 + 4x2\n@\n"+bookRows,
		"", "s. t.", "S.T.:", "s/t", "subj. to", "sub to", "subjected to", "Subject to constraints:", "subject to the following constraints:", "Constraints:", "where",
		"**Subject to:**", "### Constraints", "such that,", "st.", "subject to the constraints,",
	)...)
	checkSpellings(t, book, "max 5x1+4x2 s.t.6x1+5x2<=27, 2x1-x2<=6", "max 5x1 + 4x2, subject to 6x1 + 5x2 ≤ 27 and 2x1 − x2 ≤ 6.",
		"z = max{5x1 + 4x2 : 6x1 + 5x2 ≤ 27, 2x1 − x2 ≤ 6, x ∈ ℤ²₊}", "max {5x1 + 4x2 | 6x1 + 5x2 < = 27, 2x1 ‐ x2 <= 6}")
	checkSpellings(t, "max 1 y, 0 x | r1: 1 y, -1 x <= 1 | r2: 1 x <= 3", "max y\n-x + y <= 1\nx <= 3")
}

func TestTypedLabels(t *testing.T) {
	lines := func(first, second string) string {
		return "max 5x1 + 4x2\nst\n" + fmt.Sprintf(first, "6x1 + 5x2 <= 27") + "\n" + fmt.Sprintf(second, "2x1 - x2 <= 6")
	}
	checkSpellings(t, book, lines("%s (1)", "%s (2)"), lines("%s ... (1)", "%s……(2)"), lines("%s,  (1.1)", "%s.  (1.2)"), lines("1. %s", "2. %s"), lines("1) %s", "2) %s"),
		lines("(1) %s", "(2) %s"), lines("• %s", "• %s"), lines("* %s", "* %s"), lines("- %s", "- %s\n- x1, x2 >= 0"), lines("- $%s$", "- \\(%s\\)"))
	checkSpellings(t, strings.NewReplacer("r1", "wood", "r2", "machine_hours").Replace(book),
		lines("%s (wood)", "%s (machine hours)"), lines("%s   [wood],", "%s (machine-hours)."), lines("wood: %s", "machine hours: %s"), lines("(wood) %s", "(machine hours) %s"),
		lines("%s   wood", "%s\tmachine hours"), lines("1. wood: %s", "2. **machine hours:** %s"), lines("- wood: %s", "- machine hours: %s"), lines("wood) %s", "machine (hours):\n%s"))
	checkSpellings(t, "max 1 x, 1 y | r1: 1 x, 1 y <= 4 | r2: 1 x, 2 y <= 5 | r3: -1 x, 1 y <= 0",
		"max x + y st\n1. x + y <= 4\n2. x + 2y <= 5\n3. -x + y <= 0", "max x + y st\n(1) x + y <= 4\n(2) x + 2y <= 5\n(3) - x + y <= 0", "max x + y st x + y <= 4 (1); x + 2y <= 5; y <= x (3)")
	checkSpellings(t, "max 1 x | x: 1 x <= 4", "max x st x <= 4  (x)")
}

func TestTypedArithmetic(t *testing.T) {
	checkSpellings(t, "max 1 x, 1 y | r1: 5/2 x, 1 y <= 6", each("max x + y st @",
		"2½x + y <= 6", "(5/2)x + y <= 6", "5x/2 + y <= 6", "(5x + 2y)/2 <= 6", "½(5x + 2y) <= 6", "2(x + y) - (y - ½x) <= 2*3", "(x + y)*2.5 - 3⁄2 y <= 6",
		"2[x + 2(y - 1)] + x/2 - 3y <= 2", "2.5x + y <= 2 (5 - 2)", "2.5x <= 2(3 - y/2)", "2.5x <= 3 (2 - y/3)", "-(-2.5x - y) <= (12/2)", `2\frac{1}{2}x + y \le 6`, `\frac{5x + 2y}{2} \le \frac{12}2`,
		`\tfrac52 x + y \leq 6`, `\frac{1}{2}\left(5x + 2y\right) \le 2 \times 3`, `5 \frac{x}{2} + y \le 6`, `x / \frac{2}{5} + y \le 6`, "(2.5) x + y <= 6",
		`25 \cdot 10^{-1} x + y \le 2^3 - 2`, "5²/10 x + y <= 10 - 2^2",
	)...)
	checkSpellings(t, "max 1 x, 0 open | r1: 1 x, 100 open <= 100", "max x st x <= 100 (1 - open)", "max x st x <= 100(1-open)", "max x st x <= 100  (1-open)")
	checkSpellings(t, `max 1 x[New York,1], 1 x["Paris, TX",2] | most[a b]: 1 x[New York,1], 1 x["Paris, TX",2] <= 1`,
		`max x[New York, 1] + x["Paris, TX", 2] st most[a b]: x[New York,1] + x["Paris, TX",2] <= 1`)
}

func TestTypedDomains(t *testing.T) {
	both := func(bounds string) string { return " | x1 in " + bounds + " | x2 in " + bounds }
	for want, texts := range map[string][]string{
		"": {"x1, x2 ≥ 0 and integer.", "x1 ≥ 0, x2 ≥ 0 and integer", "x1 ≥ 0, x2 ≥ 0, integer", "x1, x2 >= 0; x1, x2 integer", "x1 and x2 are non-negative integers.",
			"x1, x2 nonnegative and integer-valued", "where x1, x2 are integers", "x1, x2 ≥ 0 (integer)", "x1, x2 ≥ 0, x1, x2 ∈ ℤ", "x1, x2 ∈ ℤ\nx1, x2 ≥ 0", "x1, x2 ∈ ℕ", "x1, x2 ∈ ℕ⁺ ∪ {0}", "x1, x2 ε Z+", "x1, x2 ∈ ℕ₀", "x1, x2 in Z+",
			"x1, x2 ∈ Z_{>=0}", "x1, x2 ∈ ℤ≥0", "(x1, x2) ∈ ℤ²₊", "x ∈ ℤ₊²", "x ≥ 0", "x ≥ 0 and integer", "All variables are nonnegative integers.", "all variables >= 0, integer",
			"x1, x2 = 0, 1, 2, ...", "x1, x2 ∈ {0, 1, 2, …}", "xj ≥ 0, j = 1, 2", "x_j ≥ 0 and integer for all j", "xj ≥ 0 (j = 1, 2)", "all xj ≥ 0", "x1, x2 ≥ 0   (non-negativity)", "Non-negativity: x1, x2 ≥ 0",
			"Integer constraints:\nx1, x2 integer", "x1 ≥ 0 integer, x2 ≥ 0 integer", "x1 ≥ 0 integer\nx2 ≥ 0 integer", "x1, x2 ≥ 0,\nand integer", "x1 & x2 ≥ 0", "x1, x2 ≥ 0, all integer", "x1, x2 integer, x1, x2 ≥ 0", "x1, x2 integer and ≥ 0",
			"x1, x2 ≥ 0 and x1, x2 are both whole numbers", `x_j \in \mathbb{Z}_{\geq 0} \quad \forall j \in \{1, 2\}`, `\mathbf{x} \in \mathbb{Z}^{2}_{+}`, `x1 \ge 0 \\ x2 \ge 0`},
		both("[0, 1]"): {"x1, x2 ∈ {0,1}", "x1, x2 are binary.", "x1, x2: binary", "x1, x2 = 0, 1", "x1, x2 = 0/1", "x1, x2 are 0-1 variables", "x1, x2 = (0, 1)", "x1 = 0 or 1, x2 = 0 or 1", "x1, x2 are 0 or 1", "x ∈ {0, 1}^2", "x1, x2 ∈ 𝔹", "0 ≤ x1, x2 ≤ 1 and integer",
			"x1, …, x2 binary", "x1, ..., xn ∈ {0, 1}", "xi ∈ {0, 1}, i = 1, …, n", "Binary variables: x1, x2", "all variables binary", `x1, x2 \in {0, 1}`, "x1, x2 in {0, 1}", "0 ≤ x1 ≤ 1, 0 ≤ x2 ≤ 1"},
		both("[1, 3]"):                         {"x1, x2 ∈ {1, 2, 3}", "x1, x2 ∈ {1..3}", "1 ≤ x1, x2 ≤ 3", "1 ≤ x1, x2 ≤ 3\nx1, x2 ≥ 0", "x1, x2 ∈ [1, 3] and integer"},
		" | x2 in [0, 1]":                      {"xj ≤ 1 for j = 2", "x2 binary", "x1 ∈ ℕ, x2 ∈ {0, 1}", "x1: integer\nx2: binary", "x2 ≥ 0 binary\nx1 integer", "x2 ≥ 0 binary; x1 ∈ ℕ"},
		" | x2 in [-inf, inf]":                 {"x1 ≥ 0, x2 free", "x1 ≥ 0, x2 unrestricted in sign", "x1 ≥ 0, x2 urs", "x1 ∈ ℤ₊, x2 ∈ ℤ"},
		" | x2 in [-inf, 0]":                   {"x1 ≥ 0, x2 ≤ 0", "x2 nonpositive", "-inf <= x2 <= 0"},
		" | x2 in [-3, inf]":                   {"x1 ≥ 0, x2 ≥ -3", `x2 \ge -3`},
		" | x1 continuous | x2 continuous":     {"x1, x2 ∈ ℝ₊", "x1 ≥ 0, x2 ≥ 0, continuous", "x1, x2 ≥ 0 and real", "x1, x2 ∈ [0, ∞)"},
		" | x2 continuous":                     {"x ∈ ℝ²₊, x1 ∈ ℤ", "x1 integer, the others continuous", "x1: integer, x2: real", "x1, x2 ≥ 0, x1 integer, x2 real"},
		" | x2 in [-inf, inf] | x2 continuous": {"x1 ∈ ℕ, x2 ∈ ℝ"},
		" | x1 in [0, 1] | x1 continuous | x2 in [0, 1] | x2 continuous": {"x1, x2 ∈ [0, 1]"},
	} {
		checkSpellings(t, book+want, each(bookText+"@", texts...)...)
	}
	checkSpellings(t, book+" | r3: 1 x1 <= 3 | r4: 1 x2 >= 1", each(bookText+"@", "x1 ≤ 3, x2 ≥ 1, x1 ≥ 0.", "x1 ≤ 3, x2 ≥ 1 and integer", `x1 \le 3 \\ x2 \ge 1`)...)
	checkSpellings(t, "min 1 x11, 1 x12, 1 x21 | r1: 1 x11, 1 x12, 1 x21 >= 1 | x11 in [0, 1] | x12 in [0, 1]",
		"min x11 + x12 + x21 st x11 + x12 + x21 >= 1\nx_ij binary, i = 1; j = 1, 2")
}

func TestLaTeX(t *testing.T) {
	checkSpellings(t, book,
		`\[ \begin{array}{rrcrcl} \max & 5x_{1} & + & 4x_{2} \\[2pt] \mbox{s.t.} & 6x_{1} & + & 5x_{2} & \leqslant & 27 \\ & 2\,x_{1} & - & x_{2} & \le & 6 \\
		 & \multicolumn{3}{r}{x_{1},\ x_{2}} & \in & \mathbb Z^+. \end{array} \]`,
		`{\displaystyle {\begin{aligned}{\underset {x_{1},x_{2}\in \mathbb {Z} }{\text{maximize}}}\quad &5x_{1}+4x_{2}\\{\text{subject to}}\quad &6x_{1}+5x_{2}\leq 27\\&2x_{1}-x_{2}\leq 6\\&x_{1},x_{2}\geq 0\end{aligned}}}`,
		"% the model\n\\begin{alignat}{2}\n\\max_{x} \\quad & z = 5x1 \\nonumber \\\\\n & + 4x2 \\label{eq:obj} \\\\ % profit\n\\textrm{s.\\,t.}~ & 6x1 + 5x2\n \\le 27 \\tag{1} \\\\\n& 2x1 \\le 6\n + x2 \\\\\n& x1, x2 \\ge 0 \\text{ and integer}\n\\end{alignat}",
		"Maximize $Z = 5x1 + 4x2$ subject to\n$$6x1 + 5x2 \\le 27$$\n$$2x1 - x2 \\le 6$$\nwhere $x1, x2 \\geq 0$ are integers.",
		"**Objective:**\n\\[\n\\text{Maximize } Z = 5x1 + 4x2\n\\]\n**Subject to:**\n\\[\n\\begin{cases}\n6x1 + 5x2 \\leq 27 \\\\\n2x1 - x2 \\leq 6 \\\\\nx1, x2 \\in \\mathbb{N}\n\\end{cases}\n\\]",
		`$\max\ 5x1 + 4x2 \ \text{s.t.}\ \left\{ \begin{array}{l} 6x1 + 5x2 \le 27, \\ 2x1 - x2 \le 6. \end{array} \right.$`,
		`\begin{maxi*}|l|{x1, x2}{5x1 + 4x2}{}{} \addConstraint{6x1 + 5x2}{\leq 27} \addConstraint{2x1 - x2}{\leq 6} \end{maxi*}`,
		`z^* = \max \{ 5x1 + 4x2 \mid 6x1 + 5x2 \le 27, \; 2x1 - x2 \le 6, \; x \in \Z^2_+ \}`,
		"\\begin{aligned}\n\\max\\limits_{x \\ge 0} & 5x1 + 4x2 \\\n\\text{s.t. } & 6x1 + 5x2 \\le 27 \\\n& 2x1 - x2 \\le 6\n\\end{aligned}",
		"\\Problem name: book\n\\\\ two backslashes\nmax 5x1 + 4x2 \\ profit in $\nst 6x1 + 5x2 <= 27 \\ not \\le 24\n2x1 - x2 <= 6 # \\cdot",
		"max 5x1 + 4x2\nst 6x1 + 5x2 \\le 27 \\ wood\n2x1 - x2 \\le 6",
	)
	checkSpellings(t, "min 1 λ_1, 2 d_1⁻, 1 x[1,2], 1 chairs | wood_used: 1 λ_1, 1 d_1⁻, 1 x[1,2], 5 chairs >= 10000",
		`\begin{align} \min & \lambda_1 + 2d_{1}^- + x_{1,2} + \text{chairs} \\ & \lambda_{1} + d_1^{-} + x_{1, 2} + 5\,\text{chairs} \ge 10\,000 && \text{wood used} \end{align}`)
	checkSpellings(t, "max 1 x, 1 x\u0304, 1 y\u0302_1 | r1: 1 x, 1 x\u0304, 1 y\u0302_1 <= 3", `\max x + \bar{x} + \hat y_1 \\ x + \overline x + \hat{y_1} \le 3`)
	checkSpellings(t, "max 1 x_1 | r1: 1 x_1 <= 3", "max x_{1} st x_1 <= 3")
}

func TestWordsOfProseCanBeVariables(t *testing.T) {
	for word := range strings.FieldsSeq("with where and constraints whole real free all other sign") {
		spell := strings.NewReplacer("@", word).Replace
		checkSpellings(t, spell("max 2 x, 3 @ | r1: 1 x, 4 @ <= 4 | x in [0, 1] | @ in [0, 1]"),
			spell("max 2 x + 3 @\nst x + 4 @ <= 4\nbinary\n x @\nend"), spell("max 2x + 3@ st x + 4@ <= 4; x, @ binary"))
	}
	checkSpellings(t, "max 1 x, 0 open | r1: 1 x, -100 open <= 0 | r2: 1 open <= 1", "max x st\nx <= 100  open\nopen <= 1")
}

func TestDoubtfulTextIsPointedOut(t *testing.T) {
	for text, want := range map[string]string{
		bookText + `x1 <= 3 \wood + x2`:                   `line 4: \wood is not a known command`,
		bookText + `x1 \le 3,\ x2 \le 1`:                  "starts a comment",
		`\max\ 5x + y` + "\n" + `\text{s.t.} x + y \le 1`: "starts a comment",
		bookText + "x1, x2 ∈ ℤ\nx2 binary":                `"x1" is at least 0 by default`,
		bookText + "x1 >= 0\nx2 <= 0":                     `add "x2 free" to let it be negative`,
		bookText + "x1 ≥ 0, x2 ∈ {0, 1}":                  `add "x1 continuous"`,
		bookText + "x1 ≥ 0 and x2 binary":                 `add "x1 continuous"`,
		bookText + "0 <= x1 <= 2.5\nx2 = 0 or 1":          `add "x1 continuous"`,
		bookText + "x1 <= 2  million":                     `"million" is read as a variable`,
		"max x + y\ns.t.\\ x + y \\le 4\nx + 2y <= 9":     "starts a comment",
		bookText + "x <= 1":                               `"x" is read as a variable of its own`,
		bookText + "x_j ∈ {0, 1}":                         `"x_j" is read as each of x1, x2`,
		bookText + "x1 + x2 + y <= M(1-y)":                `"M(1-y)"`,
		"max x + y st\n- x + y <= 1\n- 2x + y <= 0":       "the dash before each row",
		"max $3x + $2y st x + y <= 4":                     `"$3x" is read as the name`,
		"max x + y st x + y <= 4 bounds x <= 1; x <= 2":   "is repeated",
	} {
		_, warnings, err := ip.ParseWith(text, ip.ReadOptions{})
		if err != nil || !strings.Contains(fmt.Sprint(warnings), want) {
			t.Errorf("%s\ngot %v, %v; want: %s", text, warnings, err, want)
		}
	}
}

func TestAmbiguousTextIsRefused(t *testing.T) {
	for text, want := range map[string]string{
		"x1 <= 40 (x2)":                          "could be a label or a part of the row",
		"x1 <= 40 (y)\nx2 <= y":                  "could be a label or a part of the row",
		"x1 <= 40(60)":                           "could be a label or a part of the row",
		"(3) x1 + x2 <= 4":                       "could be the row's number",
		"x1 + x2 <= 4 (x1 <= 2)":                 `expected +, - or ")"`,
		"x1 + x2 <= 1,000":                       "decimal point",
		"x1 = 0,1":                               "decimal point",
		"x1, x2 ∈ {0, 2, 4}":                     "this set cannot be read",
		"x1, x2 ∈ X":                             "this set cannot be read",
		"x1, x2 ∈ ℝ₊₊":                           "this set cannot be read",
		"x1 = 0 or 5":                            `not "5"`,
		"x1, x2 positive integers":               "may or may not allow 0",
		"x1, x3 ≥ 0":                             `"x3" is not in the objective`,
		"xj ≤ 1 for all j ∈ J":                   "line 4",
		"x1 <= 2 or x2 <= 2":                     "line 4",
		"(x1 + 1)(x2 + 1) <= 4":                  "non-linear",
		"1/(x1 + 1) <= 4":                        "non-linear",
		"2(x1 + x2 <= 4":                         `expected +, - or ")"`,
		`x1 \ne 2`:                               `▸\\ne 2`,
		`\sum_{j} x_j \le 3`:                     "no sums or rows over an index",
		`x_j \le 3 y_j, \quad j = 1, 2`:          "no sums or rows over an index",
		"x_i + y_i <= 3 for all i":               "no sums or rows over an index",
		"|x1 - x2| <= 1":                         "absolute value",
		"x1 <= 40 Cutting and dyeing\nx2 <= 1":   `line 4: "dyeing" is not a row`,
		"x1 <= 40 machine hours":                 "put a label in parentheses",
		"x1 <= 40   all variables binary":        "after the row",
		"x1 + whole <= 3; x1 whole <= 2":         "expected +, - or a relation",
		"x1 <= 10^x2":                            "an exponent must be",
		"x1 <= 1e1000^1000":                      "past the limit",
		"x1, x2 ∈ ℕ ∪ {-1}":                      "this set cannot be read",
		`x1 + \sqrt{2} x2` + "\n<= 3":            `note that \sqrt is not a known command`,
		`\begin{pmatrix} 1 \end{pmatrix}`:        "a matrix cannot be read",
		"\\[ x1 \\le 1 \\\\\n\n x2 + \\le 2 \\]": "line 6: ",
	} {
		_, err := ip.Parse(bookText + text)
		checkError(t, err, want)
	}
}

func TestDeepNestingIsRefused(t *testing.T) {
	for _, opening := range []string{"(", "2(", `\frac{`, `\left(`, `\text{`, `\max_{`} {
		_, err := ip.Parse("max " + strings.Repeat(opening, 100_000) + "x")
		checkError(t, err, "nested more than 100 deep")
	}
	if _, err := ip.Parse("max " + strings.Repeat("(", 100) + "x" + strings.Repeat(")", 100)); errors.Is(err, ip.ErrTooLarge) {
		t.Error(err)
	}
}

// Each line picks a few of many variables. A search of the whole family for each would take minutes.
func TestRangesPickFromALargeFamily(t *testing.T) {
	const variables, lines = 20_000, 5000
	for _, c := range []struct{ term, line string }{
		{" + x%d", "xj <= %[1]d, j = %[1]d\n"},
		{" + x%d", "x%[1]d, ..., x%[1]d <= %[1]d\n"},
		{" + x_1_%d", "x_ij <= %[1]d, i = 1, 2, j = %[1]d\n"},
	} {
		p := mustParse(t, "max"+repeated(c.term, variables)+"\nst\n"+repeated(c.line, lines))
		for j, v := range p.Variables {
			want := exact.Int(j + 1)
			if j >= lines {
				want = exact.Inf(1)
			}
			if !v.Upper.Equal(want) {
				t.Fatalf("after lines of %q, %s is at most %v, want %v", c.line, v.Name, v.Upper, want)
			}
		}
	}
}

func TestAFamilyNamedTooOftenIsRefused(t *testing.T) {
	const variables = 20_000
	_, err := ip.Parse("max" + repeated(" + x%d", variables) + "\nst " + strings.Repeat("x, ", variables) + "x >= 0")
	checkTooLarge(t, err, "10000000 coefficients")
}

func BenchmarkParseRanges(b *testing.B) {
	for _, lines := range []int{200, 2000, 20_000} {
		text := "max" + repeated(" + x%d", 5*lines) + "\nst\n" + strings.Repeat("xj >= 0, j = 1, 2\n", lines)
		b.Run(fmt.Sprint(lines), func(b *testing.B) {
			for b.Loop() {
				mustParse(b, text)
			}
		})
	}
}

func BenchmarkParse(b *testing.B) {
	for name, row := range map[string]string{"plain": "3x%[1]d + 2(y - x%[1]d) <= 7 (row %[1]d)\n", "latex": `3x_{%[1]d} + \frac{1}{2} y &\le 7 \\ `} {
		for _, rows := range []int{1000, 10_000, 100_000} {
			text := "max y st " + repeated(row, rows)
			b.Run(fmt.Sprint(name, "/", rows), func(b *testing.B) {
				for b.Loop() {
					mustParse(b, text)
				}
			})
		}
	}
}

func TestAWordOfProseCanNameARow(t *testing.T) {
	for _, name := range []string{"constraints", "where", "with", "and"} {
		for _, before := range []string{"st ", "st\n", "st x <= 5; ", "st x <= 5\n"} {
			text := "max x + y " + before + name + ": x + y <= 3"
			if p, err := ip.Parse(text); err != nil || p.Rows[len(p.Rows)-1].Name != name {
				t.Errorf("%q gives %v, %v", text, p, err)
			}
		}
	}
}
