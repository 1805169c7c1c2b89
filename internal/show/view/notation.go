package view

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"example.com/burdetjohnson/bjkit/exact"
)

// A notation writes the pieces of a formula in one output format.
type notation struct {
	number             func(exact.Rat) string
	name, word, symbol func(string) string
	note               func(string) string // a remark beside a row
	times, gap         string              // the space in a term, and a wide one
}

func textNotation() notation {
	return notation{
		number: exact.Rat.String, name: Plain, word: Plain, times: " ", gap: " ",
		symbol: func(s string) string { return choose(s == minus, "-", Plain(s)) },
		note:   func(s string) string { return choose(s == "", "", "  ("+Plain(s)+")") },
	}
}

func htmlNotation() notation {
	return notation{
		number: htmlNumber, name: htmlName, word: HTML, symbol: HTML, times: "&thinsp;", gap: "&emsp;",
		note: func(s string) string { return element(`&emsp;<small style="opacity:0.7">(`, s, ")</small>") },
	}
}

func latexNotation() notation {
	word := func(s string) string { return `\mbox{` + LaTeX(s) + "}" }
	return notation{
		number: func(x exact.Rat) string { return latexNumber(x.String()) },
		name:   latexName, word: word, symbol: LaTeX, times: `\,`, gap: `\quad `,
		note: func(s string) string { return choose(s == "", "", `\quad `+word("("+s+")")) },
	}
}

// htmlNumber sets a fraction of short numbers as one symbol, so that ½x is not read as 1/(2x).
func htmlNumber(x exact.Rat) string {
	s := strings.Replace(x.Abs().String(), "inf", "∞", 1)
	if numerator, denominator, isFraction := strings.Cut(s, "/"); isFraction {
		s = "<sup>" + numerator + "</sup>&frasl;<sub>" + denominator + "</sub>"
	}
	return choose(x.Sign() < 0, minus, "") + s
}

// splitIndex splits a name such as x12 into its letter and its index. It fails for names of other shapes.
func splitIndex(name string) (letter, index string, ok bool) {
	letter = strings.TrimRight(name, digits)
	return letter, name[len(letter):], utf8.RuneCountInString(letter) == 1
}

// bracketed sets a name such as (1 − a), which measures a variable from its bound,
// as a formula. It fails for names of other shapes.
func bracketed(name string, setName, setSign func(string) string) (string, bool) {
	inside, opens := strings.CutPrefix(name, "(")
	inside, closes := strings.CutSuffix(inside, ")")
	words := strings.Fields(inside)
	switch variable, negated := strings.CutPrefix(inside, minus); {
	case !opens || !closes:
	case negated:
		return "(" + setSign(minus) + setName(variable) + ")", true
	case len(words) == 3 && (words[1] == minus || words[1] == "+"):
		set := func(word string) string { return choose(isNumber(word), word, setName(word)) }
		return "(" + set(words[0]) + " " + setSign(words[1]) + " " + set(words[2]) + ")", true
	}
	return "", false
}

func htmlName(name string) string {
	if formula, ok := bracketed(name, htmlName, HTML); ok {
		return formula
	}
	if letter, index, ok := splitIndex(name); ok {
		return "<i>" + HTML(letter) + "</i>" + element("<sub>", index, "</sub>")
	}
	if family, labels, ok := strings.Cut(name, "["); ok && family != "" && strings.HasSuffix(labels, "]") {
		return "<i>" + escapeHTML(family) + "</i><sub>" + escapeHTML(strings.TrimSuffix(labels, "]")) + "</sub>"
	}
	return "<i>" + escapeHTML(name) + "</i>"
}

func latexName(name string) string {
	if formula, ok := bracketed(name, latexName, latexNumber); ok {
		return formula
	}
	if letter, index, ok := splitIndex(name); ok && len(letter) == 1 && LaTeX(letter) == letter {
		return letter + choose(index == "", "", "_{"+index+"}")
	}
	return `\textit{` + escapeLaTeX(name) + "}"
}

func (n notation) sign(x exact.Rat) string { return n.symbol(choose(x.Sign() < 0, minus, "+")) }

// term returns a term's sign and the rest of it. The first term of a sum carries its own sign.
func (n notation) term(t Term, first bool) (sign, rest string) {
	rest = n.name(t.Name)
	if size := t.Coefficient.Abs(); !size.Equal(exact.Int(1)) {
		rest = n.number(size) + n.times + rest
	}
	if first {
		return "", choose(t.Coefficient.Sign() < 0, n.sign(t.Coefficient), "") + rest
	}
	return n.sign(t.Coefficient), rest
}

// aligned returns two cells for each column: a sign and a term.
func (n notation) aligned(terms []Term, columns []string) []string {
	coefficients := map[string]exact.Rat{}
	for _, t := range terms {
		coefficients[t.Name] = coefficients[t.Name].Add(t.Coefficient)
	}
	cells := make([]string, 2*len(columns))
	first := true
	for j, name := range columns {
		if c := coefficients[name]; !c.IsZero() {
			cells[2*j], cells[2*j+1] = n.term(Term{c, name}, first)
			first = false
		}
	}
	if first {
		cells[len(cells)-1] = n.number(exact.Rat{})
	}
	return cells
}

// sum writes a constant plus terms. Past limit terms, it says how many it left out.
func (n notation) sum(terms []Term, constant exact.Rat, limit int) string {
	var parts []string
	if !constant.IsZero() {
		parts = append(parts, n.number(constant))
	}
	count := 0
	for _, t := range terms {
		if t.Coefficient.IsZero() {
			continue
		}
		count++
		if count <= limit {
			sign, rest := n.term(t, len(parts) == 0)
			parts = append(parts, choose(sign == "", rest, sign+" "+rest))
		}
	}
	if count > limit {
		parts = append(parts, n.word(fmt.Sprintf("+ … %d more", count-limit)))
	}
	return choose(len(parts) == 0, n.number(constant), strings.Join(parts, " "))
}

// domain states the variables' bounds, those with equal bounds together.
func (n notation) domain(variables []Variable, integer bool, limit budget) string {
	var groups [][]Variable
	index := map[[2]string]int{}
	for _, v := range variables {
		bounds := [2]string{v.Lower.String(), v.Upper.String()}
		if _, ok := index[bounds]; !ok {
			index[bounds], groups = len(groups), append(groups, nil)
		}
		groups[index[bounds]] = append(groups[index[bounds]], v)
	}
	parts := mapped(groups[:min(len(groups), limit.groups)], func(group []Variable) string { return n.bounds(group, limit.terms) })
	if len(groups) > limit.groups {
		parts = append(parts, n.word("more bounds not shown"))
	}
	if integer {
		parts = append(parts, n.kinds(variables, limit.terms))
	}
	return strings.Join(parts, n.word("; "))
}

// kinds says which variables are integer. Of many it names the smaller part.
func (n notation) kinds(variables []Variable, limit int) string {
	var integers, continuous []Variable
	for _, v := range variables {
		if v.Continuous {
			continuous = append(continuous, v)
		} else {
			integers = append(integers, v)
		}
	}
	switch {
	case len(continuous) == 0:
		return n.word("all integer")
	case len(integers) == 0:
		return n.word("all continuous")
	case len(variables) <= limit:
		return n.names(integers, limit) + n.word(" integer; ") + n.names(continuous, limit) + n.word(" continuous")
	case len(integers) < len(continuous):
		return n.names(integers, limit) + n.word(" integer, the others continuous")
	}
	return n.names(continuous, limit) + n.word(" continuous, the others integer")
}

func (n notation) names(group []Variable, limit int) string {
	names := strings.Join(mapped(group[:min(len(group), limit)], func(v Variable) string { return n.name(v.Name) }), ", ")
	if len(group) > limit {
		names += n.word(fmt.Sprintf(" and %d more", len(group)-limit))
	}
	return names
}

func (n notation) bounds(group []Variable, limit int) string {
	names := n.names(group, limit)
	lower, upper := group[0].Lower, group[0].Upper
	join := func(parts ...string) string { return strings.Join(parts, " ") }
	switch {
	case lower.IsInf() && upper.IsInf():
		return names + n.word(" free")
	case upper.IsInf():
		return join(names, n.symbol("≥"), n.number(lower))
	case lower.IsInf() && upper.Sign() <= 0: // a lone x ≤ 5 would seem to be at least 0, as in typed text
		return join(names, n.symbol("≤"), n.number(upper))
	case lower.Equal(upper):
		return join(names, n.symbol("="), n.number(lower))
	}
	return join(n.number(lower), n.symbol("≤"), names, n.symbol("≤"), n.number(upper))
}

// Sum returns a linear expression as plain text, such as "x1 - 1/2 x2".
func Sum(terms []Term) string {
	return textNotation().sum(terms, exact.Rat{}, displayBudget().terms)
}
