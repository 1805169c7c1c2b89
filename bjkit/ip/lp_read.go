package ip

import (
	"strings"

	"example.com/burdetjohnson/internal/excerpt"
	"example.com/burdetjohnson/internal/scan"
)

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

// readLP reads an LP file, or the looser text of a cell.
func readLP(s source) (*draft, *ReadError) {
	p := &lpReader{
		draft:          newDraft(s),
		cursor:         cursor{scanner: scan.New(s.text, scan.File)},
		source:         s.text,
		negativeRows:   map[int]token{},
		negativeUppers: map[int]token{},
		lastUpper:      -1,
	}
	if p.typed {
		if mistake := attempt(p.render); mistake != nil {
			return nil, mistake
		}
	}
	if mistake := attempt(p.read); mistake != nil {
		p.pinpoint(mistake)
		return nil, mistake
	}
	return p.draft, nil
}

func (p *lpReader) read() {
	p.advance()
	p.advance()
	if p.typed {
		p.typedObjective()
	} else {
		p.objective()
	}
	p.sections()
	p.comments()
	if p.typed {
		p.checkTyped()
	}
	p.checkAfterwards()
	p.checkParentheses()
	p.checkLINDONames()
}

func (p *lpReader) setSense(section lpSection) {
	switch {
	case p.token.Kind == scan.End:
		fail(0, "there is no problem to read: it should start with min or max")
	case section == lpMaximize:
		p.problem.Sense = Maximize
	case section != lpMinimize:
		p.expected("Minimize or Maximize to start the problem")
	}
}

func (p *lpReader) objective() {
	section, _ := p.keyword()
	p.setSense(section)
	p.takeHeading()
	if p.token.IsWord("multi") && p.next.Kind == scan.Minus && p.peek(1).IsWord("objectives", "objective") {
		raise(unsupported(p.token.Line, "several objectives").at(p.token))
	}
	line := p.token.Line
	name, _ := p.label()
	p.problem.ObjectiveName = strings.Clone(name)
	checkNameLength(name, line)
	p.costs()
}

// costs reads the objective's sum.
func (p *lpReader) costs() {
	p.statement = p.token
	line := p.token.Line
	e := p.expression(inObjective)
	if e.constant.IsInf() {
		fail(line, "the objective's constant is infinite")
	}
	p.problem.Constant = e.constant
	for _, term := range e.terms {
		p.addCost(term.Variable, term.Coefficient, line)
	}
}

// sections reads all that follows the objective.
func (p *lpReader) sections() {
	if p.typed {
		p.rowsWithNoHeading()
	}
	p.skip(scan.Semicolon)
	for p.token.Kind != scan.End {
		if section, _ := p.keyword(); section == lpNone {
			raise(p.afterObjective())
		}
		heading := p.token
		section := p.takeHeading()
		if section == lpEnd {
			p.afterEnd()
			return
		}
		p.section(section, heading)
	}
	if len(p.problem.Variables) == 0 {
		p.expected("a variable")
	}
	p.warnOfMissingEnd()
}

// afterObjective explains what follows the objective in place of a heading. A
// named sum with no relation is a further objective.
func (p *lpReader) afterObjective() *ReadError {
	start := p.token
	misfit := p.misfit(`+, - or "subject to" in the objective`).at(start)
	name, named := p.label()
	var e expression
	if named && attempt(func() { e = p.expression(inObjective) }) == nil && e.present && !p.token.IsRelation() {
		return unsupported(start.Line, "several objectives, of which "+excerpt.Quote(name)+" is the second").at(start)
	}
	return misfit
}

func (p *lpReader) section(section lpSection, heading token) {
	switch {
	case p.typed && (section == lpRows || section == lpBounds):
		p.typedStatements(section)
	case section == lpRows:
		p.statements(p.fileRow)
	case section == lpBounds:
		p.statements(p.bound)
	case section.isKind():
		p.kindList(heading, section)
	case section == lpSOS:
		p.emptySection(heading, "a special ordered set (SOS)")
	case section == lpGeneralConstraints:
		p.emptySection(heading, "a general constraint")
	case section == lpPiecewise:
		p.emptySection(heading, "a piecewise-linear function")
	default:
		raise(unsupported(heading.Line, "several objectives, since "+excerpt.Quote(heading.Text)+" starts a second objective").at(heading))
	}
}

// emptySection accepts the bare headings that some solvers always write.
func (p *lpReader) emptySection(heading token, content string) {
	if p.token.Kind != scan.End && !p.atHeadingInList(heading) {
		raise(unsupported(p.token.Line, content).at(p.token))
	}
}

// statements reads rows or bounds up to the next heading.
func (p *lpReader) statements(read func()) {
	for p.skipSeparators(); p.token.Kind != scan.End && !p.atHeading(); p.skipSeparators() {
		p.statement = p.token
		read()
	}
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

func (p *lpReader) afterEnd() {
	p.skip(scan.Semicolon)
	if p.token.Kind == scan.End {
		return
	}
	if section, _ := p.keyword(); section != lpNone && section != lpEnd {
		failAt(p.token, "the section %s comes after End: remove the one or move the other", excerpt.Quote(p.token.Text))
	}
	if p.atLINDOStatement() {
		fail(p.token.Line, "the statements after End would be lost")
	}
	p.doubt(p.token, "the text after End is not part of the problem")
}

// checkAfterwards judges what could not be judged before all was read.
func (p *lpReader) checkAfterwards() {
	for _, number := range p.exponents {
		if name := hiddenVariable(number); p.isName(name) {
			failAt(number, `%s could be a number or a multiple of the variable %s: write "%s %s", or the number in full`,
				excerpt.Quote(number.Text), excerpt.Quote(name), strings.TrimSuffix(number.Text, name), name)
		}
	}
	for j, v := range p.problem.Variables {
		if p.declarations[j].hasLower || p.declarations[j].binary {
			continue
		}
		if row, ok := p.negativeRows[j]; ok {
			failAt(row, `a row cannot take %s below its default lower bound of 0: put this after the word "bounds"`, excerpt.Quote(v.Name))
		}
		if v.Upper.Sign() < 0 {
			p.doubt(p.negativeUppers[j], "%s has a negative upper bound, and its lower bound stays 0, which no point meets: give it a lower bound too, such as -inf", excerpt.Quote(v.Name))
		}
	}
}
