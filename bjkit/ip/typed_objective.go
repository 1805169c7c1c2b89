package ip

import (
	"cmp"
	"strings"

	"example.com/burdetjohnson/internal/scan"
)

// typedObjective reads "(P) z = max 3x + 2y", "Maximize profit P = 3x + 2y" or "z = 3x + 2y → max".
func (p *lpReader) typedObjective() {
	sense := p.opening()
	arrow := sense == lpNone
	if arrow {
		sense = p.senseAfterArrow()
	}
	p.setSense(sense)
	if !arrow {
		p.takeHeading()
	}
	line := p.token.Line
	if name, ok := p.typedLabel(); ok {
		p.problem.ObjectiveName = name
	}
	p.nameBeforeEquals()
	checkNameLength(p.problem.ObjectiveName, line)
	p.costs()
	if arrow && p.skip(scan.Implies) {
		p.advance()
	}
	p.problem.ObjectiveName = cmp.Or(p.problem.ObjectiveName, p.takeRemark())
}

// opening moves past what may stand before "min" or "max", and returns which of them is at hand.
func (p *lpReader) opening() lpSection {
	for {
		p.skipTypedSeparators()
		if stem, _, bracketed := strings.Cut(p.token.Text, "("); bracketed && isSense(sectionNamed(stem)) {
			p.takeAsName(stem) // max(3x+2y)
		}
		if section, _ := p.keyword(); isSense(section) {
			return section
		}
		start := p.token.Offset
		p.leadingLabel()
		if p.token.Offset == start {
			p.nameBeforeEquals()
		}
		if p.token.Offset == start {
			return lpNone
		}
	}
}

func (p *lpReader) senseAfterArrow() lpSection {
	defer p.restore(p.cursor)
	for p.token.Kind != scan.Implies && !p.next.EndsStatement() {
		p.advance()
	}
	if p.token.Kind != scan.Implies {
		return lpNone
	}
	return sectionNamed(p.next.Text)
}

// nameBeforeEquals takes "z =", "z* =" or "total profit P =" as the objective's name.
func (p *lpReader) nameBeforeEquals() {
	start, name := p.cursor, ""
	for p.token.Kind == scan.Word && (name == "" || !p.token.First) && (p.next.Kind == scan.Equal || !p.atPhraseEnd()) {
		name = p.token.Name()
		p.advance()
		if p.token.Kind == scan.Times && p.next.Kind == scan.Equal {
			p.advance()
		} else if p.token.Text == "(" && p.next.Kind == scan.Word {
			p.skipBrackets() // f (x1, x2)
		}
		p.advanceIf(p.token.Kind == scan.Comma && p.next.Kind == scan.Word)
	}
	if name == "" || p.token.Kind != scan.Equal {
		p.cursor = start
		return
	}
	p.advance()
	p.problem.ObjectiveName = strings.Clone(name)
}

// withoutSetBraces turns "max {x + y : rows}" into "max  x + y ; rows ".
func withoutSetBraces(text string) string {
	open := strings.IndexByte(text, '{')
	words := strings.Fields(text[:max(0, open)])
	if len(words) == 0 || !isSense(sectionNamed(words[len(words)-1])) {
		return text
	}
	divider, end := strings.IndexAny(text[open:], ":|")+open, strings.LastIndexByte(text, '}')
	if divider < open || end < divider {
		return text
	}
	return text[:open] + " " + text[open+1:divider] + ";" + text[divider+1:end] + " " + text[end+1:]
}
