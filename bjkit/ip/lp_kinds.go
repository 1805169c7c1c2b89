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
		if p.typed && (p.token.Kind == scan.Stop || p.atConjunction()) {
			p.advance()
			continue
		}
		if done, err := p.atHeadingInList(heading); done || err != nil || p.token.Kind == scan.End {
			return err
		}
		if p.typed && (fresh || p.token.First) {
			done, err := p.declaration(lpGeneral, "")
			if err != nil {
				return err
			}
			if done {
				continue
			}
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
