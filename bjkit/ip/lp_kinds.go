package ip

import "example.com/burdetjohnson/internal/scan"

// isKind reports whether a section says what values its variables take.
func (s lpSection) isKind() bool {
	return s == lpGeneral || s == lpBinary || s == lpContinuous || s == lpSemiContinuous || s == lpSemiInteger
}

// kindList reads the names under a heading such as General or Binary.
func (p *lpReader) kindList(heading token, kind lpSection) error {
	if p.typed && kind != lpGeneral && (p.token.Kind == scan.End || p.token.Kind == scan.Semicolon) && (!heading.First || kind == lpContinuous) {
		return errorAt(heading.Line, `%s needs the names of the variables after it, or "all" before it`, quote(heading.Text)).at(heading)
	}
	for fresh := false; p.token.Kind != scan.End; fresh = false {
		for p.widenToKnownName(); p.token.Kind == scan.Comma || p.token.Kind == scan.Semicolon; p.widenToKnownName() {
			fresh = p.token.Kind == scan.Semicolon
			p.advance()
		}
		if done, err := p.atHeadingInList(heading); done || err != nil || p.token.Kind == scan.End {
			return err
		}
		if p.typed && (fresh || p.token.First) && p.atNamesWithKind() {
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
			return errorAt(where.Line, "%s is declared both integer and continuous", quote(p.problem.Variables[j].Name)).at(where)
		}
	}
	p.listsIntegers = p.listsIntegers || kind == lpGeneral
	return nil
}

// kindNamed returns the kind that one word of typed text names, or lpNone.
func kindNamed(t token) lpSection {
	if t.IsWord("continuous") {
		return lpContinuous
	}
	if section := sectionNamed(t.Text); section.isKind() {
		return section
	}
	return lpNone
}

// atDeclaration reports whether typed text has, in place of a row, what a
// textbook writes last: "x, y >= 0", "x free" or "x binary".
func (p *lpReader) atDeclaration() bool {
	if p.token.Kind != scan.Word || p.next.First {
		return false
	}
	return p.next.Kind == scan.Comma || p.next.IsWord("free") || kindNamed(p.next) != lpNone
}

// atNamesWithKind reports whether "x, y continuous" stands here, and no more.
func (p *lpReader) atNamesWithKind() bool {
	ahead, t := p.scanner, p.next
	for t.Kind == scan.Comma && !t.First {
		ahead.Next()
		t = ahead.Next()
	}
	return kindNamed(t) != lpNone && !t.First && ahead.Next().EndsStatement()
}

func (p *lpReader) typedDeclaration() error {
	line := p.token.Line
	if kind := kindNamed(p.next); p.token.IsWord("all") && !p.isVariable(p.token) && kind != lpNone {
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
	if !p.typed || kind == lpNone || word.First || !p.next.EndsStatement() {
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
