package ip

import "strings"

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
	if first.kind != tokenWord {
		return lpNone, 0
	}
	if !second.first {
		switch {
		case first.isWord("subject") && second.isWord("to"),
			first.isWord("such") && second.isWord("that"),
			first.isWord("lazy") && second.isWord("constraints"),
			first.isWord("user") && second.isWord("cuts"):
			return lpRows, 2
		case first.isWord("general") && (second.isWord("constraints") || second.isWord("constraint")):
			return lpGeneralConstraints, 2
		case first.isWord("general") && second.isWord("integers"):
			return lpGeneral, 2
		case first.isWord("semi") && second.kind == tokenMinus && p.peek(1).isWord("continuous"):
			return lpSemiContinuous, 3
		case first.isWord("semi") && second.kind == tokenMinus && (p.peek(1).isWord("integer") || p.peek(1).isWord("integers")):
			return lpSemiInteger, 3
		}
	}
	if p.typed && first.isWord("continuous") {
		return lpContinuous, 1
	}
	return sectionNamed(first.text), 1
}

// atHeading reports whether a section starts here, at a place where a row or a
// bound could start too. Keywords are not reserved, so what follows decides:
// "bin + x <= 3" is a row, and "end: x <= 3" has a name.
func (p *lpReader) atHeading() bool {
	section, length := p.keyword()
	switch {
	case section == lpNone:
		return false
	case length > 1, p.next.endsLine():
		return true
	}
	switch p.next.kind {
	case tokenColon:
		return p.peek(1).endsLine()
	case tokenPlus, tokenMinus:
		return section == lpBounds && p.peek(2).isRelation() && !p.isVariable(p.token)
	case tokenWord:
		return !p.next.isWord("free") || !p.isVariable(p.token) && p.isVariable(p.next) && p.writer != pulp
	case tokenSemicolon:
		name, _, labelled := p.scanner.labelAt(p.token.offset)
		return !labelled || !strings.HasSuffix(name, ";")
	default:
		return p.next.kind == tokenNumber
	}
}

// atHeadingInList is atHeading for a list of names under the given heading.
// There a keyword that is also a variable's name is told apart by the layout.
func (p *lpReader) atHeadingInList(heading token) (bool, error) {
	section, length := p.keyword()
	word := p.token
	switch {
	case section == lpNone, length == 1 && p.inListOfPuLP(heading):
		return false, nil
	case length > 1, !p.isVariable(word):
		return true, nil
	case section == lpEnd:
		return p.next.kind == tokenEnd && p.isDeclared(word), nil
	case !word.first, word.column > heading.column, section < lpBounds:
		return false, nil
	case p.isDeclared(word), p.next.first && p.next.column > word.column:
		return true, nil
	case p.next.isWord("end") && p.peek(1).kind == tokenEnd:
		return false, nil // as a heading it would have nothing under it
	}
	return false, errorAt(word.line, "%s is both a variable and a keyword: indent it if it is the variable, or else indent the lines under it", quote(word.text))
}

// inListOfPuLP reports whether the word at hand is a name in one of PuLP's lists.
// They are not indented, but their headings have capitals, and are always the same.
func (p *lpReader) inListOfPuLP(heading token) bool {
	word := p.token.text
	if p.writer != pulp || heading.text != "Generals" && heading.text != "Binaries" || !p.next.first || p.next.column > 0 {
		return false
	}
	if p.isVariable(p.token) {
		return word != "Binaries" || heading.text == word
	}
	return heading.text == "Binaries" && word == strings.ToLower(word) // any other unused variable has had a bound
}

// takeHeading moves past the keyword at hand and any colon after it.
func (p *lpReader) takeHeading() lpSection {
	section, length := p.keyword()
	lazy := p.token.isWord("lazy") || p.token.isWord("user")
	for range length {
		p.advance()
	}
	if lazy {
		p.skipLevel()
	}
	if p.token.kind == tokenColon {
		p.advance()
	}
	return section
}

// skipLevel moves past the number in Gurobi's "Lazy Constraints 2", which says
// how lazy the rows are. With a variable after it, it is a coefficient.
func (p *lpReader) skipLevel() {
	level, after, length := p.token, p.next, 1
	if level.isSign() {
		level, after, length = p.next, p.peek(1), 2
	}
	if p.token.first || level.kind != tokenNumber {
		return
	}
	if _, _, labelled := p.scanner.labelAt(after.offset); after.endsLine() || labelled && after.offset > level.offset+len(level.text) {
		for range length {
			p.advance()
		}
	}
}
