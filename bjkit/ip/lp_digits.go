package ip

// HiGHS and SCIP copy names such as 0001 from MPS into their LP files, which
// the format forbids. Their layout is rigid enough to tell such a name from a
// number, so the reader allows them in files that these two have signed.

// digitsAsName makes a word of the number at hand and what clings to it.
func (p *lpReader) digitsAsName() {
	if p.writer != highsOrSCIP || p.token.kind != tokenNumber {
		return
	}
	rest := p.scanner.text[p.token.offset:]
	p.takeAsName(rest[:p.scanner.nameLength(rest)])
}

// boundStartsWithName tells "7 <= 5", a bound on the variable 7, from
// "0 <= 7 <= 5". These writers never leave out the upper side.
func (p *lpReader) boundStartsWithName() bool {
	if p.writer != highsOrSCIP || p.token.kind != tokenNumber {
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
