package ip

import (
	"example.com/burdetjohnson/internal/excerpt"
	"example.com/burdetjohnson/internal/scan"
)

// isKind reports whether a section says what values its variables take.
func (s lpSection) isKind() bool {
	return s == lpGeneral || s == lpBinary || s == lpContinuous || s == lpSemiContinuous || s == lpSemiInteger
}

// kindList reads the names under a heading such as General or Binary.
func (p *lpReader) kindList(heading token, kind lpSection) {
	if p.typed && kind != lpGeneral && (p.token.Kind == scan.End || p.token.Kind == scan.Semicolon) && (!heading.First || kind == lpContinuous) {
		failAt(heading, `%s needs the names of the variables after it, or "all" before it`, excerpt.Quote(heading.Text))
	}
	for {
		afterSemicolon := false
		for p.widenToKnownName(); p.token.Kind == scan.Comma || p.token.Kind == scan.Semicolon; p.widenToKnownName() {
			afterSemicolon = p.take().Kind == scan.Semicolon
		}
		switch {
		case p.typed && (p.token.Kind == scan.Stop || p.atConjunction()):
			p.advance()
		case p.token.Kind == scan.End, p.atHeadingInList(heading):
			return
		case p.typed && (afterSemicolon || p.token.First) && p.sentence(lpGeneral, ""):
		default:
			name := p.token
			p.declareKind(p.declared(), kind, name)
		}
	}
}

// declareKind records a variable's kind, which was said at the given token.
func (p *lpReader) declareKind(j int, kind lpSection, where token) {
	declared := &p.declarations[j]
	declared.semi = declared.semi || kind == lpSemiContinuous || kind == lpSemiInteger
	declared.continuous = declared.continuous || kind == lpContinuous
	if kind != lpContinuous && kind != lpSemiContinuous {
		p.declareInteger(j, kind == lpBinary)
	}
	if declared.continuous && declared.integer {
		failAt(where, "%s is declared both integer and continuous", excerpt.Quote(p.problem.Variables[j].Name))
	}
	p.listsIntegers = p.listsIntegers || kind == lpGeneral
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
