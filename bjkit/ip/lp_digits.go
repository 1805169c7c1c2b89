package ip

import "example.com/burdetjohnson/internal/scan"

// HiGHS and SCIP copy names such as 0001 from MPS into their LP files, which
// the format forbids. Their layout is rigid enough to tell such a name from a
// number, so the reader allows them in files that these two have signed.

// digitsAsName makes a word of the number at hand and what clings to it.
func (p *lpReader) digitsAsName() {
	if p.writer != highsOrSCIP || p.token.Kind != scan.Number {
		return
	}
	rest := p.scanner.Text[p.token.Offset:]
	p.takeAsName(rest[:scan.File.NameLength(rest)])
}

// boundStartsWithName tells "7 <= 5", a bound on the variable 7, from
// "0 <= 7 <= 5". These writers never leave out the upper side.
func (p *lpReader) boundStartsWithName() bool {
	if p.writer != highsOrSCIP || p.token.Kind != scan.Number {
		return false
	}
	const longestBound = 8 // tokens
	relations := 0
	for n := 0; n < longestBound && !p.peek(n).EndsLine(); n++ {
		if p.peek(n).IsRelation() {
			relations++
		}
	}
	return relations < 2 && (!p.next.IsRelation() || p.peek(1).Kind != scan.Word)
}
