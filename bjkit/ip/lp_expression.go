package ip

import (
	"strings"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/excerpt"
	"example.com/burdetjohnson/internal/scan"
)

// An expression is a sum of terms and a constant, which may be infinite.
type expression struct {
	terms    []Term
	constant exact.Rat
	present  bool // something was written
	numbered bool // the last term has a number before its variable
}

// A position says where an expression stands, which decides where it ends.
type position int

const (
	onLeft      position = iota // goes on over line breaks, up to a relation or a heading
	inMiddle                    // after "2 <=": may be the last part, or the middle of three
	onRight                     // ends with its line, since the next row may start with a sign
	inObjective                 // like onLeft, but a ";" may end it
	inList                      // a bound or a list of names, where no expression stands
)

func (at position) spansLines() bool { return at == onLeft || at == inObjective }

func (p *lpReader) expression(at position) expression {
	var e expression
	p.widenToName(at)
	if !p.token.IsSign() && !p.atTerm() && (!p.typed || p.token.Kind != scan.Open) {
		return e
	}
	e.present = true
	for {
		p.term(&e, at)
		if !p.token.IsSign() || p.token.First && (at == onRight || at == inMiddle && e.terms == nil) || at == inObjective && p.atRowLine() {
			return e
		}
		if p.token.First && at == inMiddle && p.token.Kind == scan.Minus && !p.named {
			fail(p.token.Line, "this line could continue the row above or start a new one: name the rows")
		}
	}
}

// atTerm reports whether a number or a variable stands here, and not the start
// of another row or section.
func (p *lpReader) atTerm() bool {
	if p.next.Kind == scan.Colon {
		return false
	}
	if p.token.Kind != scan.Word {
		return p.token.Kind == scan.Number
	}
	section, _ := p.keyword()
	if section == lpRows && p.typed && !p.isVariable(p.token) {
		return false
	}
	return section == lpNone || !p.token.First || !p.atHeading()
}

// term reads one signed number, variable or product of the two into e.
func (p *lpReader) term(e *expression, at position) {
	if p.typed && p.writer != highsOrSCIP {
		p.typedTerm(e, at)
		return
	}
	value := p.sign()
	p.widenToName(at)
	if !p.atTerm() {
		p.expected("a number or a variable")
	}
	start := p.token
	e.numbered = start.Kind == scan.Number
	if start.Kind == scan.Word && !isInfinity(start) {
		p.variableTerm(e, value)
		return
	}
	value = value.Mul(p.unsigned())
	if at.spansLines() {
		p.digitsAsName()
	}
	if p.token.Kind == scan.Word || !p.token.First && (p.token.Kind != scan.Semicolon || at.spansLines()) {
		p.widenToName(at)
	}
	multiplied := p.skip(scan.Times)
	if !multiplied && !p.atFactor(at) {
		p.addConstant(e, value, start, at != onRight)
		return
	}
	if value.IsInf() {
		failAt(start, "a coefficient cannot be infinite")
	}
	joined := p.token.Offset == start.End()
	p.variableTerm(e, value)
	if joined {
		p.declarations[e.terms[len(e.terms)-1].Variable].joined++
	}
}

// addConstant adds a term with no variable. If it is doubtful, a number such as 2e1 is checked at the end.
func (p *lpReader) addConstant(e *expression, value exact.Rat, start token, doubtful bool) {
	if doubtful && hiddenVariable(start) != "" {
		p.exponents = append(p.exponents, start)
		p.countEntry(start.Line)
	}
	if e.constant.IsInf() && value.IsInf() {
		failAt(start, "infinity stands twice in one sum")
	}
	e.constant = p.computed(e.constant.Add(value), start.Line)
}

// hiddenVariable returns the e1 of a number such as 2e1, which might be a variable, or else "".
func hiddenVariable(t token) string {
	at := strings.IndexAny(t.Text, "eE")
	if t.Kind != scan.Number || at < 0 || strings.ContainsAny(t.Text, "+-") {
		return ""
	}
	return t.Text[at:]
}

// atFactor reports whether the number just read is a variable's coefficient.
func (p *lpReader) atFactor(at position) bool {
	if p.token.Kind != scan.Word || !p.atTerm() || p.atConjunction() || at == inObjective && p.atRowLine() {
		return false
	}
	if at.spansLines() {
		return true
	}
	section, _ := p.keyword()
	return !p.token.First && (section == lpNone || p.isVariable(p.token))
}

// variableTerm reads a variable and any "* 2" or "/ 2" after it.
func (p *lpReader) variableTerm(e *expression, coefficient exact.Rat) {
	word := p.variableName()
	j := p.variable(word.Name(), word.Line)
	for p.token.Kind == scan.Times || p.token.Kind == scan.Divide {
		if p.next.Kind == scan.Word {
			raise(unsupported(word.Line, "a quadratic or other non-linear term in "+excerpt.Quote(word.Name())).at(p.token))
		}
		coefficient = p.scaled(coefficient)
	}
	e.terms = append(doubled(e.terms), Term{Variable: j, Coefficient: coefficient})
	p.countEntry(word.Line)
}

// scaled applies the "* number" or "/ number" at hand to x.
func (p *lpReader) scaled(x exact.Rat) exact.Rat {
	operator := p.take()
	if p.token.Kind != scan.Number {
		p.expected("a number after " + excerpt.Quote(operator.Text))
	}
	y := p.number()
	if operator.Kind == scan.Times {
		return p.computed(x.Mul(y), operator.Line)
	}
	return p.quotient(x, operator, y)
}

func (p *lpReader) quotient(x exact.Rat, slash token, y exact.Rat) exact.Rat {
	if y.IsZero() {
		failAt(slash, "this fraction divides by zero")
	}
	return p.computed(x.Div(y), slash.Line)
}

// sign takes any run of signs, and returns 1 or -1.
func (p *lpReader) sign() exact.Rat {
	sign := 1
	for ; p.token.IsSign(); p.advance() {
		if p.token.Kind == scan.Minus {
			sign = -sign
		}
	}
	return exact.Int(sign)
}

// unsigned reads a decimal, a fraction or infinity.
func (p *lpReader) unsigned() exact.Rat {
	if isInfinity(p.token) {
		p.advance()
		return exact.Inf(1)
	}
	if p.token.Kind != scan.Number {
		p.expected("a number")
	}
	x := p.number()
	if p.token.Kind == scan.Divide {
		return p.scaled(x)
	}
	return x
}

// number takes the number at hand.
func (p *lpReader) number() exact.Rat {
	t := p.take()
	return p.literal(t.ASCII(), spot{t.Line, t.Offset + 1})
}

func isInfinity(t token) bool { return t.IsWord("inf", "infinity", "∞") }

// variableName takes a word as the name of a variable.
func (p *lpReader) variableName() token {
	p.digitsAsName()
	t := p.token
	if t.Kind != scan.Word || isInfinity(t) {
		p.expected("a variable")
	}
	if t.Text == "nan" || t.Text == "NaN" {
		failAt(t, "%s is not a number", t.Text)
	}
	return p.take()
}

func (p *lpReader) isVariable(t token) bool {
	// Our own LaTeX sets a variable's name apart, so that a bare "all" is the word.
	return p.isName(t.Name()) && (!p.typed || !p.rendering.Ours || !t.IsWord("all", "free"))
}

// isDeclared reports whether t is a variable that is already known to be integer.
func (p *lpReader) isDeclared(t token) bool {
	j, ok := p.variableIndex[t.Text]
	return ok && p.declarations[j].integer
}
