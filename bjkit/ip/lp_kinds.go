package ip

// isKind reports whether a section says what values its variables take.
func (s lpSection) isKind() bool {
	return s == lpGeneral || s == lpBinary || s == lpContinuous || s == lpSemiContinuous || s == lpSemiInteger
}

// kindList reads the names under a heading such as General or Binary.
func (p *lpReader) kindList(heading token, kind lpSection) error {
	if p.typed && kind != lpGeneral && (p.token.kind == tokenEnd || p.token.kind == tokenSemicolon) && (!heading.first || kind == lpContinuous) {
		return errorAt(heading.line, `%s needs the names of the variables after it, or "all" before it`, quote(heading.text)).at(heading)
	}
	for fresh := false; p.token.kind != tokenEnd; fresh = false {
		for p.widenToKnownName(); p.token.kind == tokenComma || p.token.kind == tokenSemicolon; p.widenToKnownName() {
			fresh = p.token.kind == tokenSemicolon
			p.advance()
		}
		if done, err := p.atHeadingInList(heading); done || err != nil || p.token.kind == tokenEnd {
			return err
		}
		if p.typed && (fresh || p.token.first) && p.atNamesWithKind() {
			if err := p.typedDeclaration(); err != nil {
				return err
			}
			continue
		}
		name := p.token
		j, err := p.declared()
		if err == nil {
			err = p.declareKind([]int{j}, kind, name)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// declareKind records the kind of some variables, which was said at the given token.
func (p *lpReader) declareKind(variables []int, kind lpSection, where token) error {
	for _, j := range variables {
		declared := &p.declarations[j]
		declared.semi = declared.semi || kind == lpSemiContinuous || kind == lpSemiInteger
		declared.continuous = declared.continuous || kind == lpContinuous
		if kind != lpContinuous && kind != lpSemiContinuous {
			p.declareInteger(j, kind == lpBinary)
		}
		if declared.continuous && declared.integer {
			return errorAt(where.line, "%s is declared both integer and continuous", quote(p.problem.Variables[j].Name)).at(where)
		}
	}
	p.listsIntegers = p.listsIntegers || kind == lpGeneral
	return nil
}

// kindNamed returns the kind that one word of typed text names, or lpNone.
func kindNamed(t token) lpSection {
	if t.isWord("continuous") {
		return lpContinuous
	}
	if section := sectionNamed(t.text); section.isKind() {
		return section
	}
	return lpNone
}

// atDeclaration reports whether typed text has, in place of a row, what a
// textbook writes last: "x, y >= 0", "x free" or "x binary".
func (p *lpReader) atDeclaration() bool {
	if p.token.kind != tokenWord || p.next.first {
		return false
	}
	return p.next.kind == tokenComma || p.next.isWord("free") || kindNamed(p.next) != lpNone
}

// atNamesWithKind reports whether "x, y continuous" stands here, and no more.
func (p *lpReader) atNamesWithKind() bool {
	ahead, t := p.scanner, p.next
	for t.kind == tokenComma && !t.first {
		ahead.scan()
		t = ahead.scan()
	}
	return kindNamed(t) != lpNone && !t.first && ahead.scan().endsStatement()
}

func (p *lpReader) typedDeclaration() error {
	line := p.token.line
	if kind := kindNamed(p.next); p.token.isWord("all") && !p.isVariable(p.token) && kind != lpNone {
		p.kindOfRest = kind
		p.advance()
		p.advance()
		return nil
	}
	variables, err := p.declaredList()
	if err != nil {
		return err
	}
	if kind, word := kindNamed(p.token), p.token; kind != lpNone {
		p.advance()
		return p.declareKind(variables, kind, word)
	}
	if err := p.boundAfterNames(variables, line); err != nil {
		return err
	}
	return p.kindAfterBound(variables)
}

// kindAfterBound takes the last word of "x, y >= 0 integer". In "x, y >= 0
// integer z" that word opens a section.
func (p *lpReader) kindAfterBound(variables []int) error {
	kind, word := kindNamed(p.token), p.token
	if !p.typed || kind == lpNone || word.first || !p.next.endsStatement() {
		return nil
	}
	p.advance()
	return p.declareKind(variables, kind, word)
}

// declareRest applies "all continuous" to the variables that have no kind of their own.
func (p *lpReader) declareRest() error {
	if p.kindOfRest == lpNone {
		return nil
	}
	var rest []int
	for j, declared := range p.declarations {
		if !declared.integer && !declared.continuous {
			rest = append(rest, j)
		}
	}
	return p.declareKind(rest, p.kindOfRest, p.token)
}
