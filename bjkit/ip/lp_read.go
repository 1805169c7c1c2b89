package ip

import (
	"strings"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/scan"
)

type token = scan.Token

// An lpReader reads the CPLEX-LP format by recursive descent, with one token of
// look-ahead and more on demand.
type lpReader struct {
	*draft
	cursor
	typedState
	source    string
	statement token // the first of the row or bound being read

	// Text that is a mistake only given what comes later.
	exponents      []token       // bare numbers such as 2e1, which might be 2 times e1
	negativeRows   map[int]token // by variable, typed rows such as x >= -5
	negativeUppers map[int]token // by variable, bounds such as x <= -5

	named     bool // the row being read has a name
	lastUpper int  // the variable of the previous bound if it was x <= u, or -1
}

// A cursor is the reader's place. Copy it to try a reading, and put it back to give that up.
type cursor struct {
	scanner     scan.Scanner
	token, next token
}

func (p *lpReader) restore(c cursor) { p.cursor = c }

// readLP reads an LP file, or the looser text of a cell.
func readLP(s source) (*draft, error) {
	p := &lpReader{
		draft:          newDraft(s),
		cursor:         cursor{scanner: scan.New(s.text, scan.File)},
		source:         s.text,
		negativeRows:   map[int]token{},
		negativeUppers: map[int]token{},
		lastUpper:      -1,
	}
	objective := p.objective
	if s.typed {
		if err := p.render(); err != nil {
			return nil, err
		}
		objective = p.typedObjective
	}
	p.advance()
	p.advance()
	for _, step := range []func() error{objective, p.sections, p.comments, p.checkTyped, p.checkAfterwards, p.checkParentheses, p.checkLINDONames} {
		if err := step(); err != nil {
			return nil, p.withDoubt(p.withPointer(err))
		}
	}
	return p.draft, nil
}

func (p *lpReader) advance() { p.token, p.next = p.next, p.scan() }

// scan returns the next token, with the line that it has in the source.
func (p *lpReader) scan() token {
	t := p.scanner.Next()
	if p.typed {
		t.Line = p.rendering.Line(p.rendering.Origin(t.Offset))
	}
	return t
}

// peek returns the nth token after p.next.
func (p *lpReader) peek(n int) token {
	ahead, t := p.scanner, p.next
	for range n {
		t = ahead.Next()
	}
	return t
}

// skip moves past any tokens of one kind, and reports whether there were some.
func (p *lpReader) skip(kind scan.Kind) bool {
	found := p.token.Kind == kind
	for p.token.Kind == kind {
		p.advance()
	}
	return found
}

// label takes "name:" if it stands here.
func (p *lpReader) label() (string, bool) {
	name, end, ok := p.scanner.LabelAt(p.token.Offset)
	if !ok {
		return "", false
	}
	p.resumeAfter(p.token, end)
	p.advance()
	return name, true
}

// resumeAfter scans p.next again, from an offset on the line of t.
func (p *lpReader) resumeAfter(t token, offset int) {
	p.scanner.Resume(t, offset)
	p.next = p.scan()
}

// expected explains the token at hand, which does not fit.
func (p *lpReader) expected(what string) error { return p.misfit(what).at(p.token) }

func (p *lpReader) misfit(what string) *ReadError {
	t := p.token
	switch {
	case t.Kind == scan.End && !p.typed:
		return errorAt(t.Line, "the text ends where %s should follow: check that the file was not cut short", what)
	case t.Text == "/*":
		return errorAt(t.Line, `this comment has no "*/" to close it`)
	case t.Kind == scan.End:
		return errorAt(t.Line, "the text ends where %s should follow", what)
	case p.typed && (t.Text == "∑" || t.Text == "∀" || t.IsWord("all", "each", "every") && strings.HasSuffix(p.scanner.Text[:t.Offset], "for ")):
		return errorAt(t.Line, noIndices)
	case t.Kind == scan.Power, t.Text == "[" && !p.typed:
		return unsupported(t.Line, "a quadratic term")
	case t.Kind == scan.Implies, t.Kind == scan.AtMost && p.next.Kind == scan.Implies:
		return unsupported(t.Line, "an indicator constraint")
	case t.Kind == scan.Colon:
		if t.Offset > 0 && p.scanner.Text[t.Offset-1] == ':' {
			return unsupported(t.Line, "a special ordered set (SOS)")
		}
	case t.Kind == scan.Comma && p.next.Kind == scan.Number && p.next.Offset == t.Offset+1:
		return errorAt(t.Line, "a comma stands before %s: write numbers with a decimal point and no separators", quote(p.next.Text))
	case t.Text == "(" && !p.typed:
		return errorAt(t.Line, `expected %s, not "(": multiply parentheses out`, what)
	}
	return errorAt(t.Line, "expected %s, not %s", what, quote(t.Text))
}

// doubt warns of a likely mistake in a file. Typed text is easily changed, so
// there it is an error.
func (p *lpReader) doubt(where token, format string, args ...any) error {
	if p.typed {
		return errorAt(where.Line, format, args...).at(where)
	}
	p.warn(where.Line, format, args...)
	return nil
}

func (p *lpReader) setSense(section lpSection) error {
	switch {
	case p.token.Kind == scan.End:
		return errorAt(0, "there is no problem to read: it should start with min or max")
	case section == lpMaximize:
		p.problem.Sense = Maximize
	case section != lpMinimize:
		return p.expected("Minimize or Maximize to start the problem")
	}
	return nil
}

func (p *lpReader) objective() error {
	section, _ := p.keyword()
	if err := p.setSense(section); err != nil {
		return err
	}
	p.takeHeading()
	if p.token.IsWord("multi") && p.next.Kind == scan.Minus && (p.peek(1).IsWord("objectives") || p.peek(1).IsWord("objective")) {
		return unsupported(p.token.Line, "several objectives").at(p.token)
	}
	line := p.token.Line
	name, _ := p.label()
	p.problem.ObjectiveName = strings.Clone(name)
	if err := checkNameLength(name, line); err != nil {
		return err
	}
	return p.costs()
}

// costs reads the objective's sum.
func (p *lpReader) costs() error {
	p.statement = p.token
	line := p.token.Line
	e, err := p.expression(inObjective)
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

// sections reads all that follows the objective.
func (p *lpReader) sections() error {
	if p.typed && (p.skipTypedSeparators() || p.atRowLine()) {
		if section, _ := p.keyword(); section != lpRows {
			if err := p.typedStatements(lpRows); err != nil {
				return err
			}
		}
	}
	p.skip(scan.Semicolon)
	for p.token.Kind != scan.End {
		if section, _ := p.keyword(); section == lpNone {
			return p.afterObjective()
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
	p.warnOfMissingEnd()
	return nil
}

// afterObjective explains what follows the objective in place of a heading. A
// named sum with no relation is a further objective.
func (p *lpReader) afterObjective() error {
	misfit, start := p.expected(`+, - or "subject to" in the objective`), p.token
	if name, named := p.label(); named {
		if e, err := p.expression(inObjective); err == nil && e.present && !p.token.IsRelation() {
			return unsupported(start.Line, "several objectives, of which "+quote(name)+" is the second").at(start)
		}
	}
	return misfit
}

func (p *lpReader) section(section lpSection, heading token) error {
	if p.typed && (section == lpRows || section == lpBounds) {
		return p.typedStatements(section)
	}
	switch section {
	case lpRows:
		return p.statements(p.fileRow)
	case lpBounds:
		return p.statements(p.bound)
	case lpGeneral, lpBinary, lpContinuous, lpSemiContinuous, lpSemiInteger:
		return p.kindList(heading, section)
	case lpSOS:
		return p.emptySection(heading, "a special ordered set (SOS)")
	case lpGeneralConstraints:
		return p.emptySection(heading, "a general constraint")
	case lpPiecewise:
		return p.emptySection(heading, "a piecewise-linear function")
	default:
		return unsupported(heading.Line, "several objectives, since "+quote(heading.Text)+" starts a second objective").at(heading)
	}
}

// emptySection accepts the bare headings that some solvers always write.
func (p *lpReader) emptySection(heading token, content string) error {
	if p.token.Kind == scan.End {
		return nil
	}
	if empty, err := p.atHeadingInList(heading); empty || err != nil {
		return err
	}
	return unsupported(p.token.Line, content).at(p.token)
}

// statements reads rows or bounds up to the next heading.
func (p *lpReader) statements(read func() error) error {
	for p.skipSeparators(); p.token.Kind != scan.End && !p.atHeading(); p.skipSeparators() {
		p.statement = p.token
		if err := read(); err != nil {
			return err
		}
	}
	return nil
}

// skipSeparators moves past any ";", unless it starts a line with a name.
func (p *lpReader) skipSeparators() {
	if p.token.First && p.token.Kind == scan.Semicolon {
		if name, _, labelled := p.scanner.LabelAt(p.token.Offset); labelled && name != ";" {
			return
		}
		p.widenToKnownName()
	}
	p.skip(scan.Semicolon)
	if p.token.Kind == scan.Word {
		p.widenToKnownName()
	}
}

func (p *lpReader) afterEnd() error {
	p.skip(scan.Semicolon)
	if p.token.Kind == scan.End {
		return nil
	}
	if section, _ := p.keyword(); section != lpNone && section != lpEnd {
		return errorAt(p.token.Line, "the section %s comes after End: remove the one or move the other", quote(p.token.Text)).at(p.token)
	}
	if p.atLINDOStatement() {
		return errorAt(p.token.Line, "the statements after End would be lost")
	}
	return p.doubt(p.token, "the text after End is not part of the problem")
}

// checkAfterwards judges what could not be judged before all was read.
func (p *lpReader) checkAfterwards() error {
	for _, number := range p.exponents {
		at := strings.IndexAny(number.Text, "eE")
		if _, ok := p.variableIndex[number.Text[at:]]; ok {
			return errorAt(number.Line, "%s could be a number or a multiple of the variable %s: write \"%s %s\", or the number in full",
				quote(number.Text), quote(number.Text[at:]), number.Text[:at], number.Text[at:]).at(number)
		}
	}
	for j, v := range p.problem.Variables {
		if p.declarations[j].hasLower || p.declarations[j].binary {
			continue
		}
		if row, ok := p.negativeRows[j]; ok {
			return errorAt(row.Line, `a row cannot take %s below its default lower bound of 0: put this after the word "bounds"`, quote(v.Name)).at(row)
		}
		if v.Upper.Less(exact.Int(0)) {
			err := p.doubt(p.negativeUppers[j], "%s has a negative upper bound, and its lower bound stays 0, which no point meets: give it a lower bound too, such as -inf", quote(v.Name))
			if err != nil {
				return err
			}
		}
	}
	return nil
}
