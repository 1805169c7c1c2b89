package ip

import (
	"errors"
	"strings"

	"example.com/burdetjohnson/bjkit/exact"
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

func (p *lpReader) expression(at position) (expression, error) {
	var e expression
	p.widenToName(at)
	if !p.token.IsSign() && !p.atTerm() && (!p.typed || p.token.Kind != scan.Open) {
		return e, nil
	}
	e.present = true
	for {
		if err := p.term(&e, at); err != nil {
			return e, err
		}
		if !p.token.IsSign() || p.token.First && (at == onRight || at == inMiddle && e.terms == nil) || at == inObjective && p.atRowLine() {
			return e, nil
		}
		if p.token.First && at == inMiddle && p.token.Kind == scan.Minus && !p.named {
			return e, errorAt(p.token.Line, "this line could continue the row above or start a new one: name the rows")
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
func (p *lpReader) term(e *expression, at position) error {
	if p.typed && p.writer != highsOrSCIP {
		return p.typedTerm(e, at)
	}
	value := p.sign()
	p.widenToName(at)
	if !p.atTerm() {
		return p.expected("a number or a variable")
	}
	start := p.token
	e.numbered = start.Kind == scan.Number
	if start.Kind == scan.Word && !isInfinity(start) {
		return p.variableTerm(e, value)
	}
	number, err := p.unsigned()
	if err != nil {
		return err
	}
	value = value.Mul(number)
	if at == onLeft || at == inObjective {
		p.digitsAsName()
	}
	if p.token.Kind == scan.Word || !p.token.First && (p.token.Kind != scan.Semicolon || at == onLeft || at == inObjective) {
		p.widenToName(at)
	}
	multiplied := p.skip(scan.Times)
	if multiplied || p.atFactor(at) {
		if value.IsInf() {
			return errorAt(start.Line, "a coefficient cannot be infinite").at(start)
		}
		joined := p.token.Offset == start.End()
		err := p.variableTerm(e, value)
		if err == nil && joined {
			p.declarations[e.terms[len(e.terms)-1].Variable].joined++
		}
		return err
	}
	return p.addConstant(e, value, start, at != onRight)
}

// addConstant adds a term with no variable. If it is doubtful, a number such as 2e1 is checked at the end.
func (p *lpReader) addConstant(e *expression, value exact.Rat, start token, doubtful bool) (err error) {
	if doubtful && mayHideVariable(start) {
		p.exponents = append(p.exponents, start)
		if err := p.countEntry(start.Line); err != nil {
			return err
		}
	}
	if e.constant.IsInf() && value.IsInf() {
		return errorAt(start.Line, "infinity stands twice in one sum").at(start)
	}
	e.constant, err = p.computed(e.constant.Add(value), start.Line)
	return err
}

// mayHideVariable reports whether t is a number such as 2e1.
func mayHideVariable(t token) bool {
	return t.Kind == scan.Number && strings.ContainsAny(t.Text, "eE") && !strings.ContainsAny(t.Text, "+-")
}

// atFactor reports whether the number just read is a variable's coefficient.
func (p *lpReader) atFactor(at position) bool {
	if p.token.Kind != scan.Word || !p.atTerm() || p.atConjunction() || at == inObjective && p.atRowLine() {
		return false
	}
	if at == onLeft || at == inObjective {
		return true
	}
	section, _ := p.keyword()
	return !p.token.First && (section == lpNone || p.isVariable(p.token))
}

// variableTerm reads a variable and any "* 2" or "/ 2" after it.
func (p *lpReader) variableTerm(e *expression, coefficient exact.Rat) error {
	line := p.token.Line
	name, err := p.variableName()
	if err != nil {
		return err
	}
	j, err := p.variable(name, line)
	if err != nil {
		return err
	}
	for p.token.Kind == scan.Times || p.token.Kind == scan.Divide {
		if p.next.Kind == scan.Word {
			return unsupported(line, "a quadratic or other non-linear term in "+quote(name)).at(p.token)
		}
		if coefficient, err = p.scaled(coefficient); err != nil {
			return err
		}
	}
	e.terms = append(doubled(e.terms), Term{Variable: j, Coefficient: coefficient})
	return p.countEntry(line)
}

// scaled applies the "* number" or "/ number" at hand to x.
func (p *lpReader) scaled(x exact.Rat) (exact.Rat, error) {
	operator := p.token
	p.advance()
	if p.token.Kind != scan.Number {
		return x, p.expected("a number after " + quote(operator.Text))
	}
	y, err := p.number()
	switch {
	case err != nil:
		return x, err
	case operator.Kind == scan.Times:
		return p.computed(x.Mul(y), operator.Line)
	case y.IsZero():
		return x, errorAt(operator.Line, "this fraction divides by zero").at(operator)
	}
	return p.computed(x.Div(y), operator.Line)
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
func (p *lpReader) unsigned() (exact.Rat, error) {
	t := p.token
	if isInfinity(t) {
		p.advance()
		return exact.Inf(1), nil
	}
	if t.Kind != scan.Number {
		return exact.Rat{}, p.expected("a number")
	}
	x, err := p.number()
	if err != nil || p.token.Kind != scan.Divide {
		return x, err
	}
	return p.scaled(x)
}

// number takes the number at hand.
func (p *lpReader) number() (exact.Rat, error) {
	t := p.token
	p.advance()
	x, err := p.literal(t.ASCII(), t.Line)
	if located, ok := errors.AsType[*ReadError](err); ok {
		return x, located.at(t)
	}
	return x, err
}

func isInfinity(t token) bool { return t.IsWord("inf") || t.IsWord("infinity") || t.IsWord("∞") }

// variableName takes a word as the name of a variable.
func (p *lpReader) variableName() (string, error) {
	p.digitsAsName()
	t := p.token
	if t.Kind != scan.Word || isInfinity(t) {
		return "", p.expected("a variable")
	}
	if t.Text == "nan" || t.Text == "NaN" {
		return "", errorAt(t.Line, "%s is not a number", t.Text).at(t)
	}
	p.advance()
	return t.Name(), nil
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
