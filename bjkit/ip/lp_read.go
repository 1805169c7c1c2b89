package ip

import (
	"strings"

	"example.com/burdetjohnson/bjkit/exact"
)

// An lpReader reads the CPLEX-LP format by recursive descent, with one token of
// look-ahead and more on demand.
type lpReader struct {
	*draft
	scanner     scanner
	token, next token
	digitNames  bool // a variable's name may start with a digit

	// Text that is a mistake only given what comes later.
	exponents    []token     // bare numbers such as 2e1, which might be 2 times e1
	negativeRows map[int]int // variable to line, for typed rows such as x >= -5

	named     bool // the row being read has a name
	lastUpper int  // the variable of the previous bound if it was x <= u, or -1
}

// readLP reads an LP file or, if typed is set, the looser text of a cell.
func readLP(text string, typed bool) (*draft, error) {
	p := &lpReader{
		draft:        newDraft(),
		scanner:      scanner{text: text, typed: typed, line: 1},
		digitNames:   hasDigitNames(text),
		negativeRows: map[int]int{},
		lastUpper:    -1,
	}
	p.advance()
	p.advance()
	for _, step := range []func() error{p.objective, p.sections, p.comments, p.checkAfterwards} {
		if err := step(); err != nil {
			return nil, err
		}
	}
	return p.draft, nil
}

func (p *lpReader) advance() { p.token, p.next = p.next, p.scanner.scan() }

// peek returns the nth token after p.next.
func (p *lpReader) peek(n int) token {
	ahead, t := p.scanner, p.next
	for range n {
		t = ahead.scan()
	}
	return t
}

// skip moves past any tokens of one kind, and reports whether there were some.
func (p *lpReader) skip(kind tokenKind) bool {
	found := p.token.kind == kind
	for p.token.kind == kind {
		p.advance()
	}
	return found
}

// label takes "name:" if it stands here.
func (p *lpReader) label() (string, bool) {
	name, end, ok := p.scanner.labelAt(p.token.offset)
	if !ok {
		return "", false
	}
	p.resumeAfter(p.token, end)
	p.advance()
	return name, true
}

// resumeAfter scans p.next again, from an offset on the line of t.
func (p *lpReader) resumeAfter(t token, offset int) {
	s := &p.scanner
	s.offset, s.line, s.tokenLine, s.lineStart = offset, t.line, t.line, t.offset-t.column
	p.next = s.scan()
}

// expected explains the token at hand, which does not fit.
func (p *lpReader) expected(what string) error {
	t := p.token
	switch {
	case t.kind == tokenEnd:
		return errorAt(t.line, "the text ends where %s should follow", what)
	case t.kind == tokenQuadratic:
		return unsupported(t.line, "a quadratic term")
	case t.kind == tokenImplies, t.kind == tokenAtMost && p.next.kind == tokenImplies:
		return unsupported(t.line, "an indicator constraint")
	case t.kind == tokenColon:
		if t.offset > 0 && p.scanner.text[t.offset-1] == ':' {
			return unsupported(t.line, "a special ordered set (SOS)")
		}
	case t.kind == tokenComma && p.next.kind == tokenNumber && p.next.offset == t.offset+1:
		return errorAt(t.line, "a comma stands before %s: write numbers with a decimal point and no separators", quote(p.next.text))
	case t.text == "(":
		return errorAt(t.line, `expected %s, not "(": multiply parentheses out`, what)
	}
	return errorAt(t.line, "expected %s, not %s", what, quote(t.text))
}

// doubt warns of a likely mistake in a file. Typed text has no warnings, and
// is easily changed, so there it is an error.
func (p *lpReader) doubt(line int, format string, args ...any) error {
	if p.scanner.typed {
		return errorAt(line, format, args...)
	}
	p.warn(line, format, args...)
	return nil
}

func (p *lpReader) objective() error {
	switch section, _ := p.keyword(); {
	case p.token.kind == tokenEnd:
		return errorAt(0, "there is no problem to read: it should start with min or max")
	case section == lpMaximize:
		p.problem.Sense = Maximize
	case section != lpMinimize:
		return p.expected("Minimize or Maximize to start the problem")
	}
	p.takeHeading()
	if p.token.isWord("multi") && p.next.kind == tokenMinus && p.peek(1).isWord("objectives") {
		return unsupported(p.token.line, "several objectives")
	}
	if err := p.objectiveName(); err != nil {
		return err
	}
	line := p.token.line
	e, err := p.expression(onLeft)
	if err != nil {
		return err
	}
	if e.constant.IsInf() {
		return errorAt(line, "the objective's constant is infinite")
	}
	p.problem.Constant = e.constant
	for _, term := range e.terms {
		if err := p.addCost(term.Variable, term.Coefficient, line); err != nil {
			return err
		}
	}
	return nil
}

// objectiveName takes "name:", or the "z =" of textbooks.
func (p *lpReader) objectiveName() error {
	line := p.token.line
	name, ok := p.label()
	if !ok && p.scanner.typed && p.token.kind == tokenWord && p.next.kind == tokenEqual {
		name = p.token.text
		p.advance()
		p.advance()
	}
	p.problem.ObjectiveName = strings.Clone(name)
	return checkNameLength(name, line)
}

// sections reads all that follows the objective.
func (p *lpReader) sections() error {
	if p.skip(tokenSemicolon) && p.scanner.typed {
		if section, _ := p.keyword(); section != lpRows {
			if err := p.rows(); err != nil {
				return err
			}
		}
	}
	for p.token.kind != tokenEnd {
		if section, _ := p.keyword(); section == lpNone {
			return p.expected(`+, - or "subject to" in the objective`)
		}
		heading := p.token
		section := p.takeHeading()
		if section == lpEnd {
			return p.afterEnd()
		}
		if err := p.section(section, heading); err != nil {
			return err
		}
	}
	if len(p.problem.Variables) == 0 {
		return p.expected("a variable")
	}
	p.unterminated = true
	p.warn(0, "there is no End: check that the file was not cut short")
	return nil
}

func (p *lpReader) section(section lpSection, heading token) error {
	switch section {
	case lpRows:
		return p.rows()
	case lpBounds:
		return p.statements(p.bound)
	case lpGeneral, lpBinary:
		return p.integers(heading, section == lpBinary)
	case lpSemiContinuous:
		return p.emptySection(heading, "the semi-continuous variable "+quote(p.token.text))
	case lpSOS:
		return p.emptySection(heading, "a special ordered set (SOS)")
	case lpGeneralConstraints:
		return p.emptySection(heading, "a general constraint")
	case lpPiecewise:
		return p.emptySection(heading, "a piecewise-linear function")
	default:
		return errorAt(heading.line, "%s starts a second objective", quote(heading.text))
	}
}

// emptySection accepts the bare headings that some solvers always write.
func (p *lpReader) emptySection(heading token, content string) error {
	if p.token.kind == tokenEnd {
		return nil
	}
	if empty, err := p.atHeadingInList(heading); empty || err != nil {
		return err
	}
	return unsupported(p.token.line, content)
}

// statements reads rows or bounds up to the next heading.
func (p *lpReader) statements(read func() error) error {
	for p.skip(tokenSemicolon); p.token.kind != tokenEnd && !p.atHeading(); p.skip(tokenSemicolon) {
		if err := read(); err != nil {
			return err
		}
	}
	return nil
}

func (p *lpReader) afterEnd() error {
	if p.skip(tokenSemicolon); p.token.kind == tokenEnd {
		return nil
	}
	if section, _ := p.keyword(); section != lpNone && section != lpEnd {
		return errorAt(p.token.line, "the section %s comes after End: remove the one or move the other", quote(p.token.text))
	}
	return p.doubt(p.token.line, "the text after End is not part of the problem")
}

// checkAfterwards judges what could not be judged before all was read.
func (p *lpReader) checkAfterwards() error {
	for _, number := range p.exponents {
		at := strings.IndexAny(number.text, "eE")
		if _, ok := p.variableIndex[number.text[at:]]; ok {
			return errorAt(number.line, "%s could be a number or a multiple of the variable %s: write \"%s %s\", or the number in full",
				quote(number.text), quote(number.text[at:]), number.text[:at], number.text[at:])
		}
	}
	for j, v := range p.problem.Variables {
		if p.declarations[j].hasLower || p.declarations[j].binary {
			continue
		}
		if line, ok := p.negativeRows[j]; ok {
			return errorAt(line, `a row cannot take %s below its default lower bound of 0: put this after the word "bounds"`, quote(v.Name))
		}
		if v.Upper.Less(exact.Int(0)) {
			err := p.doubt(0, "%s has a negative upper bound, and its lower bound stays 0, which no point meets: give it a lower bound too, such as -inf", quote(v.Name))
			if err != nil {
				return err
			}
		}
	}
	return nil
}
