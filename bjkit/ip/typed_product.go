package ip

import (
	"strconv"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/excerpt"
	"example.com/burdetjohnson/internal/scan"
)

// A product is some numbers, times at most one factor that has variables.
type product struct {
	scale  exact.Rat
	linear expression
}

// typedTerm reads a signed product into e, such as 3x, x/2, (1/2)x or 5(x + y).
func (p *lpReader) typedTerm(e *expression, at position) {
	term := product{scale: p.sign()}
	start, previous := p.token, token{}
	for operator := (token{Kind: scan.Times}); ; {
		first := p.token
		factor := p.factor()
		p.multiply(&term, operator, factor)
		if first.Kind == scan.Word && factor.terms != nil && previous.Kind == scan.Number && previous.End() == first.Offset {
			p.declarations[factor.terms[0].Variable].joined++
		}
		previous, operator = first, p.token
		if !p.atNextFactor(at, term.linear.terms == nil) {
			break
		}
		p.advanceIf(operator.Kind == scan.Times || operator.Kind == scan.Divide)
	}
	e.numbered = start.Kind == scan.Number
	p.addProduct(e, term, start)
}

// atNextFactor reports whether a product goes on, with or without a sign for it.
func (p *lpReader) atNextFactor(at position, constant bool) bool {
	switch t := p.token; {
	case t.Kind == scan.Times, t.Kind == scan.Divide:
		return !p.atTypedSeparator() && (t.Kind == scan.Times || !t.First)
	case t.Kind == scan.Open && !t.First:
		return at == onLeft || !p.endsWithRemark(constant)
	case !constant || !p.atFactor(at):
		return false
	}
	return at.spansLines() || !p.atRemark()
}

// factor reads a number, a variable or a sum in brackets.
func (p *lpReader) factor() expression {
	switch t := p.token; {
	case t.Kind == scan.Open:
		return p.bracketed()
	case !p.atTerm():
		p.expected("a number or a variable")
	case isInfinity(t):
		p.advance()
		return expression{constant: exact.Inf(1)}
	case t.Kind == scan.Number:
		x := p.number()
		if p.token.Kind == scan.Power {
			x = p.power(x)
		}
		return expression{constant: x}
	}
	word := p.variableName()
	j := p.variable(word.Name(), word.Line)
	p.countEntry(word.Line)
	return expression{terms: []Term{{Variable: j, Coefficient: exact.Int(1)}}}
}

// power raises a number to the exponent at hand, as in 10^6, 10^-3 or 10³.
func (p *lpReader) power(base exact.Rat) exact.Rat {
	const largest = 1000
	operator := p.take()
	exponent, negative := map[string]string{"²": "2", "³": "3"}[operator.Text], false
	if exponent == "" {
		negative = p.sign().Sign() < 0
		exponent = p.take().Text
	}
	n, err := strconv.Atoi(exponent)
	if err != nil || n > largest || negative && base.IsZero() {
		failAt(operator, "an exponent must be a whole number of at most %d, and 0 takes no negative one", largest)
	}
	x := exact.Int(1)
	for range n {
		x = p.computed(x.Mul(base), operator.Line)
	}
	if negative {
		return exact.Int(1).Div(x)
	}
	return x
}

func (p *lpReader) bracketed() expression {
	open := p.take()
	if p.nesting == scan.Deepest {
		raise(tooLarge(open.Line, "this is nested more than %d deep", scan.Deepest).at(open))
	}
	p.nesting++
	defer func() { p.nesting-- }()
	e := p.expression(onLeft)
	switch closing := map[string]string{"(": ")", "[": "]", "{": "}"}[open.Text]; {
	case closing == "":
		raise(unsupported(open.Line, "a floor or a ceiling").at(open))
	case !e.present:
		p.expected("a number or a variable")
	case p.token.Text != closing:
		p.expected("+, - or " + excerpt.Quote(closing))
	}
	p.advance()
	return e
}

func (p *lpReader) multiply(term *product, operator token, factor expression) {
	divides, x := operator.Kind == scan.Divide, factor.constant
	switch first := operator.Text == ""; {
	case !first && (x.IsInf() || term.scale.IsInf()), x.IsInf() && factor.terms != nil:
		fail(p.statement.Line, "a coefficient cannot be infinite")
	case factor.terms != nil && (divides || term.linear.terms != nil):
		raise(unsupported(operator.Line, "a quadratic or other non-linear term in "+excerpt.Quote(p.problem.Variables[factor.terms[0].Variable].Name)).at(operator))
	case factor.terms != nil:
		term.linear = factor
	case divides:
		term.scale = p.quotient(term.scale, operator, x)
	default:
		term.scale = p.computed(term.scale.Mul(x), p.statement.Line)
	}
}

func (p *lpReader) addProduct(e *expression, term product, start token) {
	if term.linear.terms == nil {
		p.addConstant(e, term.scale, start, true)
		return
	}
	for _, t := range term.linear.terms {
		t.Coefficient = p.computed(t.Coefficient.Mul(term.scale), start.Line)
		e.terms = append(doubled(e.terms), t)
	}
	p.addConstant(e, term.linear.constant.Mul(term.scale), start, false)
}
