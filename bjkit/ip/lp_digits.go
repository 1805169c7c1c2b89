package ip

import "strings"

// HiGHS and SCIP copy names such as 0001 from MPS into their LP files, which
// the format forbids. Their layout is rigid enough to tell such a name from a
// number, so the reader allows them in files that these two have signed.

func hasDigitNames(text string) bool {
	text = strings.TrimSpace(text)
	return strings.HasPrefix(text, `\ File written by HiGHS`) || strings.HasPrefix(text, `\ SCIP STATISTICS`)
}

// digitsAsName makes a word of the number at hand and what clings to it.
func (p *lpReader) digitsAsName() {
	if !p.digitNames || p.token.kind != tokenNumber {
		return
	}
	t := p.token
	t.kind, t.text = tokenWord, p.scanner.text[t.offset:t.offset+p.scanner.nameLength(p.scanner.text[t.offset:])]
	p.resumeAfter(t, t.offset+len(t.text))
	p.token = t
}

// boundStartsWithName tells "7 <= 5", a bound on the variable 7, from
// "0 <= 7 <= 5". These writers never leave out the upper side.
func (p *lpReader) boundStartsWithName() bool {
	if !p.digitNames || p.token.kind != tokenNumber {
		return false
	}
	const longestBound = 8 // tokens
	relations := 0
	for n := 0; n < longestBound && !p.peek(n).endsLine(); n++ {
		if p.peek(n).isRelation() {
			relations++
		}
	}
	return relations < 2 && (!p.next.isRelation() || p.peek(1).kind != tokenWord)
}
