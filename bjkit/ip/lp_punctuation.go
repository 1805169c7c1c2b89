package ip

import (
	"strings"

	"example.com/burdetjohnson/internal/excerpt"
	"example.com/burdetjohnson/internal/scan"
)

// In a file a name may hold ( ) , and ; anywhere, and PuLP writes such names.
// People write the same marks between names and rows, so the scanner stops at
// them, and the reader widens a token where nothing else could be meant.

const punctuation = "(),;"

// widened returns the longest name that starts at the token at hand, if
// punctuation makes it longer than the scanner's word.
func (p *lpReader) widened() (string, bool) {
	t, text := p.token, p.scanner.Text
	end := t.Offset
	if t.Kind == scan.Word {
		end += len(t.Text)
	}
	if p.typed || t.Kind == scan.End || end == len(text) || strings.IndexByte(punctuation, text[end]) < 0 {
		return "", false
	}
	if t.Kind != scan.Word && t.Offset > 0 && strings.IndexByte("0123456789.", text[t.Offset-1]) >= 0 {
		return "", false // 1,5 or 2(x + y)
	}
	for end < len(text) && strings.IndexByte(punctuation, text[end]) >= 0 {
		end += 1 + scan.File.NameLength(text[end+1:])
		if end-t.Offset > MaxNameLength {
			return "", false
		}
	}
	return text[t.Offset:end], true
}

// takeAsName makes the token at hand the given word, which starts where it does.
func (p *lpReader) takeAsName(name string) {
	t := p.token
	t.Kind, t.Text = scan.Word, name
	p.resumeAfter(t, t.End())
	p.token = t
}

// widenToKnownName is for places where punctuation may also separate.
func (p *lpReader) widenToKnownName() {
	if name, ok := p.widened(); ok && p.isName(name) {
		p.takeAsName(name)
	}
}

// widenToName is for places where a variable is due. In the middle of a row any
// mark belongs to it. Elsewhere a final "," or ";" needs some evidence.
func (p *lpReader) widenToName(at position) {
	name, ok := p.widened()
	if !ok {
		name = p.token.Text
		if p.typed || p.token.Kind != scan.Word || at != onRight {
			return
		}
	}
	bare := strings.TrimRight(name, ",;")
	rest := p.scanner.Text[p.token.Offset+len(name):]
	switch before, _, _ := strings.Cut(name, ";"); {
	case p.isName(name):
	case at == onRight && p.isName(before):
		name = before
	case bare == name, at == onLeft, at != onRight && continuesRow(rest, at == inObjective):
	case at == inList && p.writer == pulp && !p.isName(bare):
	case at != inObjective || strings.HasSuffix(name, ";") && !p.isUsedLater(name, rest):
		name = bare
	}
	if strings.Trim(name, punctuation) != "" && name != p.token.Text {
		p.takeAsName(name)
	}
}

// continuesRow reports whether text starts with what can only follow a variable.
func continuesRow(text string, orSign bool) bool {
	s := scan.New(text, scan.File)
	next := s.Next()
	return next.IsRelation() || next.IsWord("free") || orSign && next.IsSign()
}

// isUsedLater looks ahead for the objective's last name, as in "max x + y;".
func (p *lpReader) isUsedLater(name, text string) bool {
	for line := range strings.Lines(text) {
		previous, onLeft := "", true
		for field := range strings.FieldsSeq(line) {
			if previous == name && continuesRow(field, onLeft) {
				return true
			}
			previous, onLeft = field, onLeft && !strings.ContainsAny(field, "<=>")
		}
		if previous == name && onLeft && (p.writer == pulp || strings.ContainsAny(line, ":+-")) {
			return true
		}
	}
	return false
}

// checkParentheses refuses 2 (x + y), which would else be read as a sum of the
// variables "(x" and "y)".
func (p *lpReader) checkParentheses() {
	opened := -1
	for j, v := range p.problem.Variables {
		switch excess := strings.Count(v.Name, "(") - strings.Count(v.Name, ")"); {
		case p.declarations[j].listed || p.writer == pulp && !strings.HasPrefix(v.Name, "(") && opened < 0:
		case excess > 0:
			opened = j
		case excess < 0 && opened >= 0:
			fail(p.declarations[opened].line, "%s and %s look like a sum in parentheses: multiply parentheses out",
				excerpt.Quote(p.problem.Variables[opened].Name), excerpt.Quote(v.Name))
		}
	}
}
