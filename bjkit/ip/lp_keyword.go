package ip

import (
	"strings"

	"example.com/burdetjohnson/internal/excerpt"
	"example.com/burdetjohnson/internal/scan"
)

type lpSection int

const (
	lpNone lpSection = iota
	lpMinimize
	lpMaximize
	lpRows
	lpBounds
	lpGeneral
	lpBinary
	lpContinuous // in typed text only
	lpSemiContinuous
	lpSemiInteger
	lpSOS
	lpGeneralConstraints
	lpPiecewise
	lpEnd
)

func isSense(section lpSection) bool { return section == lpMinimize || section == lpMaximize }

// sectionNamed returns the section that one word opens.
func sectionNamed(word string) lpSection {
	if len(word) > len("semicontinuous") {
		return lpNone
	}
	switch strings.ToLower(word) {
	case "min", "minimize", "minimise", "minimum":
		return lpMinimize
	case "max", "maximize", "maximise", "maximum":
		return lpMaximize
	case "st", "st.", "s.t", "s.t.", "subjectto", "suchthat":
		return lpRows
	case "bound", "bounds":
		return lpBounds
	case "gen", "general", "generals", "int", "ints", "integer", "integers":
		return lpGeneral
	case "bin", "bins", "binary", "binaries":
		return lpBinary
	case "semi", "semis", "semicontinuous":
		return lpSemiContinuous
	case "sos", "sos1", "sos2":
		return lpSOS
	case "gencons":
		return lpGeneralConstraints
	case "pwl", "pwlobj":
		return lpPiecewise
	case "end":
		return lpEnd
	}
	return lpNone
}

// keyword returns the section that the words at hand spell, wherever they
// stand, and the number of tokens that they take.
func (p *lpReader) keyword() (lpSection, int) {
	first, second := p.token, p.next
	if first.Kind != scan.Word {
		return lpNone, 0
	}
	if !second.First && (second.Kind == scan.Word || second.Kind == scan.Minus) {
		switch {
		case first.IsWord("subject") && second.IsWord("to"),
			first.IsWord("such") && second.IsWord("that"),
			first.IsWord("lazy") && second.IsWord("constraints"),
			first.IsWord("user") && second.IsWord("cuts"):
			return lpRows, 2
		case first.IsWord("general") && second.IsWord("constraints", "constraint"):
			return lpGeneralConstraints, 2
		case first.IsWord("general") && second.IsWord("integers"):
			return lpGeneral, 2
		case first.IsWord("semi") && second.Kind == scan.Minus && p.peek(1).IsWord("continuous"):
			return lpSemiContinuous, 3
		case first.IsWord("semi") && second.Kind == scan.Minus && p.peek(1).IsWord("integer", "integers"):
			return lpSemiInteger, 3
		}
	}
	if p.typed {
		if length := p.typedKeyword(); length > 0 {
			return lpRows, length
		}
		if first.IsWord("continuous") {
			return lpContinuous, 1
		}
		if first.IsWord("s.to") {
			return lpRows, 1
		}
	}
	return sectionNamed(first.Text), 1
}

// atHeading reports whether a section starts here, at a place where a row or a
// bound could start too. Keywords are not reserved, so what follows decides:
// "bin + x <= 3" is a row, and "end: x <= 3" has a name.
func (p *lpReader) atHeading() bool {
	section, length := p.keyword()
	switch {
	case section == lpNone:
		return false
	case p.typed && section.isKind() && p.atLabel():
		return false // Integer constraints: x, y integer
	case length > 1, p.next.EndsLine():
		return true
	}
	switch p.next.Kind {
	case scan.Colon:
		return p.peek(1).EndsLine()
	case scan.Plus, scan.Minus:
		return section == lpBounds && p.peek(2).IsRelation() && !p.isVariable(p.token)
	case scan.Word:
		return !p.next.IsWord("free") || !p.isVariable(p.token) && p.isVariable(p.next) && p.writer != pulp
	case scan.Semicolon:
		name, _, labelled := p.scanner.LabelAt(p.token.Offset)
		return !labelled || !strings.HasSuffix(name, ";")
	default:
		return p.next.Kind == scan.Number || p.typed && (p.next.Kind == scan.Stop || p.next.Kind == scan.Open && !p.isVariable(p.token))
	}
}

// atHeadingInList is atHeading for a list of names under the given heading.
// There a keyword that is also a variable's name is told apart by the layout.
func (p *lpReader) atHeadingInList(heading token) bool {
	section, length := p.keyword()
	word := p.token
	switch {
	case section == lpNone, length == 1 && p.inListOfPuLP(heading):
		return false
	case length > 1, !p.isVariable(word):
		return true
	case section == lpEnd:
		return p.next.Kind == scan.End && p.isDeclared(word)
	case !word.First, word.Column > heading.Column, section < lpBounds:
		return false
	case p.isDeclared(word), p.next.First && p.next.Column > word.Column:
		return true
	case p.next.IsWord("end") && p.peek(1).Kind == scan.End:
		return false // as a heading it would have nothing under it
	}
	fail(word.Line, "%s is both a variable and a keyword: indent it if it is the variable, or else indent the lines under it", excerpt.Quote(word.Text))
	return false
}

// inListOfPuLP reports whether the word at hand is a name in one of PuLP's lists.
// They are not indented, but their headings have capitals, and are always the same.
func (p *lpReader) inListOfPuLP(heading token) bool {
	word := p.token.Text
	if p.writer != pulp || heading.Text != "Generals" && heading.Text != "Binaries" || !p.next.First || p.next.Column > 0 {
		return false
	}
	if p.isVariable(p.token) {
		return word != "Binaries" || heading.Text == word
	}
	return heading.Text == "Binaries" && word == strings.ToLower(word) // any other unused variable has had a bound
}

// takeHeading moves past the keyword at hand and any colon after it.
func (p *lpReader) takeHeading() lpSection {
	section, length := p.keyword()
	lazy := p.token.IsWord("lazy", "user")
	for range length {
		p.advance()
	}
	if lazy {
		p.skipLevel()
	}
	if p.typed {
		p.skipRestOfHeading(section)
	}
	p.advanceIf(p.token.Kind == scan.Colon)
	return section
}

// skipLevel moves past the number in Gurobi's "Lazy Constraints 2", which says
// how lazy the rows are. With a variable after it, it is a coefficient.
func (p *lpReader) skipLevel() {
	level, after, length := p.token, p.next, 1
	if level.IsSign() {
		level, after, length = p.next, p.peek(1), 2
	}
	if p.token.First || level.Kind != scan.Number {
		return
	}
	if _, _, labelled := p.scanner.LabelAt(after.Offset); after.EndsLine() || labelled && after.Offset > level.End() {
		for range length {
			p.advance()
		}
	}
}
