package view

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"example.com/burdetjohnson/bjkit/exact"
)

// A Program is a linear or integer program, typeset. A small one has a column
// for each variable. Of a large one, Text and HTML show the first rows and terms.
type Program struct {
	Title     string
	Sense     string // "min" or "max"; empty for constraints alone
	Objective []Term
	Constant  exact.Rat
	Rows      []Constraint
	Variables []Variable // their order is that of the columns; terms may name others too
	Order     []string   // the order of the columns, if there are no Variables
	Integer   bool
	Note      string
	Full      bool    // show every row and term
	Numbers   Numbers // how Text and HTML show them
}

// A Term is a coefficient times a variable. A zero term is not shown.
type Term struct {
	Coefficient exact.Rat
	Name        string
}

// Terms pairs each name with its coefficient.
func Terms(coefficients exact.Vector, names []string) []Term {
	terms := make([]Term, len(names))
	for j, name := range names {
		terms[j] = Term{Coefficient: coefficients[j], Name: name}
	}
	return terms
}

// A Constraint reads: Lower ≤ Terms Relation RHS + RightTerms Suffix.
type Constraint struct {
	Lower      *exact.Rat // nil unless the row is two-sided
	Terms      []Term
	Relation   string // such as "≤", "=" or "≡"
	RHS        exact.Rat
	RightTerms []Term
	Suffix     string // such as "(mod 1)"
	Note       string // the row's name or origin
	Marked     bool
}

// A Variable is a name with its bounds, which may be infinite.
type Variable struct {
	Name         string
	Lower, Upper exact.Rat
	Continuous   bool // although the program is Integer
}

// A budget limits how much of a program is shown.
type budget struct {
	rows, terms, groups int
	runsOn              bool // sums have no columns
}

// Past these, a column for each variable would push the right-hand sides off the page.
const (
	maxAlignedVariables = 10
	maxAlignedLetters   = 80 // of all their names
)

func displayBudget() budget { return budget{rows: 25, terms: 10, groups: 6} }

func (p Program) budget() budget {
	const all = 1 << 30
	return choose(p.Full, budget{rows: all, terms: all, groups: all}, displayBudget())
}

// htmlBudget gives up the columns where they would push the right-hand sides off a laptop's page. A sum can then wrap.
func (p Program) htmlBudget() budget {
	const widest = 80 // characters
	limit := p.budget()
	g := p.grid(textNotation().with(p.Numbers), limit)
	limit.runsOn = slices.ContainsFunc(alignColumns(g.rows, g.right, " "), func(line string) bool { return utf8.RuneCountInString(line) > widest })
	return limit
}

// with returns the notation with decimals where numbers has them, if they are exact.
func (n notation) with(numbers Numbers) notation {
	fraction := n.number
	n.number = func(x exact.Rat) string {
		if s := numbers.Format(x); strings.Contains(s, ".") && !strings.HasPrefix(s, about) {
			return choose(x.Sign() < 0, n.sign(x), "") + strings.TrimPrefix(s, "-")
		}
		return fraction(x)
	}
	return n
}

// Text implements Block.
func (p Program) Text() string {
	g := p.grid(textNotation().with(p.Numbers), p.budget())
	var lines []string
	for i, line := range alignColumns(g.rows, g.right, " ") {
		lines = append(lines, line+choose(g.marked[i], "  ←", ""))
	}
	if g.domain != "" {
		lines = append(lines, strings.Repeat(" ", len("s.t.  "))+g.domain)
	}
	return Doc{Heading(p.Title), verbatim(strings.Join(lines, "\n")), Paragraph(p.footnote())}.join(Block.Text, "\n")
}

// HTML implements Block.
func (p Program) HTML() string {
	const cell = `<td style="border:0;padding:0.1em 0.14em;white-space:%s;text-align:%s">%s</td>`
	const longestUnbroken = 120 // bytes of markup
	const sumColumn = 2         // after "s.t." and a lower limit
	wholeTerms := strings.NewReplacer("&thinsp;", "&#8239;", "+ ", "+&nbsp;", minus+" ", minus+"&nbsp;")
	limit := p.htmlBudget()
	g := p.grid(htmlNotation().with(p.Numbers), limit)
	var b strings.Builder
	b.WriteString(`<div style="overflow-x:auto"><table style="margin:0 0 0.6em;border-collapse:collapse;` +
		`font-family:Cambria,Times,serif;font-size:1.2em">` + "\n")
	for i, row := range g.rows {
		b.WriteString(choose(g.marked[i], openMarkedRow, openBareRow))
		for j, content := range row {
			if content == "" {
				b.WriteString(`<td style="border:0;padding:0"></td>`)
			} else {
				wraps := len(content) > longestUnbroken || limit.runsOn && j == sumColumn
				fmt.Fprintf(&b, cell, choose(wraps, "normal", "nowrap"), choose(g.right[j], "right", "left"), choose(wraps, wholeTerms.Replace(content), content))
			}
		}
		b.WriteString(choose(g.marked[i], `<td style="border:0;padding:0 0.3em">←</td>`, "") + "</tr>\n")
	}
	if g.domain != "" {
		fmt.Fprintf(&b, `%s<td style="border:0"></td><td colspan="%d" style="border:0;padding:0.1em 0.14em;text-align:left">%s</td></tr>`+"\n",
			openBareRow, len(g.right)-1, g.domain)
	}
	b.WriteString("</table></div>")
	return Doc{Heading(p.Title), verbatim(b.String()), Paragraph(p.footnote())}.HTML()
}

// LaTeX returns the whole program as displayed mathematics that needs no package.
func (p Program) LaTeX() string {
	p.Full = true
	g := p.grid(latexNotation(), p.budget())
	columns := mapped(g.right, func(right bool) string { return choose(right, "r", "l") })
	lines := mapped(g.rows, func(row []string) string { return strings.Join(row, " & ") })
	if g.domain != "" {
		lines = append(lines, fmt.Sprintf(`& \multicolumn{%d}{@{}l}{%s}`, len(columns)-1, g.domain))
	}
	return "\\[\n\\begin{array}{" + strings.Join(columns, `@{\;}`) + "}\n" + strings.Join(lines, ` \\`+"\n") + "\n\\end{array}\n\\]\n"
}

func (p Program) footnote() string {
	if shown := p.budget().rows; len(p.Rows) > shown {
		return strings.TrimSpace(fmt.Sprintf("%s The first %d of %d rows are shown.", p.Note, shown, len(p.Rows)))
	}
	return p.Note
}

// A grid is a program as cells that are already in some notation.
type grid struct {
	rows   [][]string
	right  []bool
	marked []bool
	domain string
}

func (p Program) grid(n notation, limit budget) grid {
	rows := p.Rows[:min(len(p.Rows), limit.rows)]
	columns := choose(limit.runsOn, nil, p.columns(rows))
	g := grid{domain: n.domain(p.Variables, p.Integer, limit)}
	add := func(lead, lower string, terms []Term, relation, rhs, note string, marked bool) {
		left := []string{n.sum(terms, exact.Rat{}, limit.terms)}
		if columns != nil {
			left = n.aligned(terms, columns)
		}
		g.rows = append(g.rows, slices.Concat([]string{lead, lower}, left, []string{relation, rhs, note}))
		g.marked = append(g.marked, marked)
	}
	if p.Sense != "" {
		sign, constant := "", ""
		if !p.Constant.IsZero() {
			sign, constant = n.sign(p.Constant), n.number(p.Constant.Abs())
		}
		add(n.word(p.Sense)+n.gap, "", p.Objective, sign, constant, "", false)
	}
	for i, row := range rows {
		lower := ""
		if row.Lower != nil {
			lower = n.number(*row.Lower) + " " + n.symbol("≤")
		}
		rhs := n.sum(row.RightTerms, row.RHS, limit.terms) + choose(row.Suffix == "", "", n.word(" "+row.Suffix))
		lead := choose(i == 0 && p.Sense != "", n.word("s.t.")+n.gap, "")
		add(lead, lower, row.Terms, n.symbol(row.Relation), rhs, n.note(row.Note), row.Marked)
	}
	left := choose(columns == nil, []bool{false}, slices.Repeat([]bool{true}, 2*len(columns)))
	g.right = slices.Concat([]bool{false, true}, left, []bool{false, false, false})
	return g
}

// columns returns the variables that the left-hand sides use, or nil if they are too many or too long to align.
func (p Program) columns(rows []Constraint) []string {
	var names []string
	for _, row := range append([]Constraint{{Terms: p.Objective}}, rows...) {
		for _, term := range row.Terms {
			if !term.Coefficient.IsZero() && !slices.Contains(names, term.Name) {
				names = append(names, term.Name)
			}
			if len(names) > maxAlignedVariables {
				return nil
			}
		}
	}
	if utf8.RuneCountInString(strings.Join(names, "")) > maxAlignedLetters {
		return nil
	}
	position := func(name string) int {
		return max(slices.IndexFunc(p.Variables, func(v Variable) bool { return v.Name == name }), slices.Index(p.Order, name))
	}
	slices.SortStableFunc(names, func(a, b string) int { return position(a) - position(b) })
	return names
}
