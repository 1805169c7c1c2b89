package ip

import (
	"strconv"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/scan"
)

// A product is some numbers, times at most one factor that has variables.
type product struct {
	scale  exact.Rat
	linear expression
}

// typedTerm reads a signed product into e, such as 3x, x/2, (1/2)x or 5(x + y).
func (p *lpReader) typedTerm(e *expression, at position) error {
	term := product{scale: p.sign()}
	start, previous := p.token, token{}
	for operator := (token{Kind: scan.Times}); ; {
		first := p.token
		factor, err := p.factor()
		if err == nil {
			err = p.multiply(&term, operator, factor)
		}
		if err != nil {
			return err
		}
		if first.Kind == scan.Word && factor.terms != nil && previous.Kind == scan.Number && previous.End() == first.Offset {
			p.declarations[factor.terms[0].Variable].joined++
		}
		previous, operator = first, p.token
		more, err := p.atNextFactor(at, term.linear.terms == nil)
		if err != nil {
			return err
		}
		if !more {
			e.numbered = start.Kind == scan.Number
			return p.addProduct(e, term, start)
		}
		if operator.Kind == scan.Times || operator.Kind == scan.Divide {
			p.advance()
		}
	}
}

// atNextFactor reports whether a product goes on, with or without a sign for it.
func (p *lpReader) atNextFactor(at position, constant bool) (bool, error) {
	switch t := p.token; {
	case t.Kind == scan.Times, t.Kind == scan.Divide:
		return !p.atTypedSeparator() && (t.Kind == scan.Times || !t.First), nil
	case t.Kind != scan.Open || t.First:
		if !constant || !p.atFactor(at) {
			return false, nil
		}
		if at != onRight && at != inMiddle {
			return true, nil
		}
		label, _, _ := p.remark()
		return label == nil, nil
	case at == onLeft:
		return true, nil
	}
	labelled, err := p.endsWithRemark(constant)
	return !labelled, err
}

// factor reads a number, a variable or a sum in brackets.
func (p *lpReader) factor() (expression, error) {
	var e expression
	t := p.token
	switch {
	case t.Kind == scan.Open:
		return p.bracketed()
	case !p.atTerm():
		return e, p.expected("a number or a variable")
	case isInfinity(t):
		p.advance()
		return expression{constant: exact.Inf(1)}, nil
	case t.Kind == scan.Number:
		x, err := p.number()
		if err == nil && p.token.Kind == scan.Power {
			x, err = p.power(x)
		}
		return expression{constant: x}, err
	}
	name, err := p.variableName()
	if err != nil {
		return e, err
	}
	j, err := p.variable(name, t.Line)
	if err != nil {
		return e, err
	}
	return expression{terms: []Term{{Variable: j, Coefficient: exact.Int(1)}}}, p.countEntry(t.Line)
}

// power raises a number to the exponent at hand, as in 10^6, 10^-3 or 10³.
func (p *lpReader) power(base exact.Rat) (exact.Rat, error) {
	const largest = 1000
	operator := p.token
	exponent := map[string]string{"²": "2", "³": "3"}[operator.Text]
	p.advance()
	negative := exponent == "" && p.sign().Sign() < 0
	if exponent == "" {
		exponent = p.token.Text
		p.advance()
	}
	n, err := strconv.Atoi(exponent)
	if err != nil || n > largest || negative && base.IsZero() {
		return base, errorAt(operator.Line, "an exponent must be a whole number of at most %d, and 0 takes no negative one", largest).at(operator)
	}
	x := exact.Int(1)
	for ; n > 0 && err == nil; n-- {
		x, err = p.computed(x.Mul(base), operator.Line)
	}
	if negative {
		x = exact.Int(1).Div(x)
	}
	return x, err
}

func (p *lpReader) bracketed() (expression, error) {
	open := p.token
	if p.nesting == scan.Deepest {
		return expression{}, errorAt(open.Line, "this is nested more than %d deep", scan.Deepest).because(ErrTooLarge).at(open)
	}
	p.nesting++
	p.advance()
	e, err := p.expression(onLeft)
	p.nesting--
	closing := map[string]string{"(": ")", "[": "]", "{": "}"}[open.Text]
	switch {
	case err != nil:
		return e, err
	case closing == "":
		return e, unsupported(open.Line, "a floor or a ceiling").at(open)
	case !e.present:
		return e, p.expected("a number or a variable")
	case p.token.Text != closing:
		return e, p.expected("+, - or " + quote(closing))
	}
	p.advance()
	return e, nil
}

func (p *lpReader) multiply(term *product, operator token, factor expression) (err error) {
	divides, x := operator.Kind == scan.Divide, factor.constant
	switch first := operator.Text == ""; {
	case !first && (x.IsInf() || term.scale.IsInf()), x.IsInf() && factor.terms != nil:
		return errorAt(p.statement.Line, "a coefficient cannot be infinite")
	case factor.terms != nil && (divides || term.linear.terms != nil):
		return unsupported(operator.Line, "a quadratic or other non-linear term in "+quote(p.problem.Variables[factor.terms[0].Variable].Name)).at(operator)
	case factor.terms != nil:
		term.linear = factor
	case !divides:
		term.scale, err = p.computed(term.scale.Mul(x), p.statement.Line)
	case x.IsZero():
		return errorAt(operator.Line, "this fraction divides by zero").at(operator)
	default:
		term.scale, err = p.computed(term.scale.Div(x), operator.Line)
	}
	return err
}

func (p *lpReader) addProduct(e *expression, term product, start token) (err error) {
	if term.linear.terms == nil {
		return p.addConstant(e, term.scale, start, true)
	}
	for _, t := range term.linear.terms {
		if t.Coefficient, err = p.computed(t.Coefficient.Mul(term.scale), start.Line); err != nil {
			return err
		}
		e.terms = append(doubled(e.terms), t)
	}
	return p.addConstant(e, term.linear.constant.Mul(term.scale), start, false)
}
