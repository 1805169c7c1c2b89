package ip

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/scan"
)

// A domain is a sentence about variables, such as "x1, x2 ≥ 0 and integer" or "x_j ∈ {0, 1} for all j".
// Reading one changes nothing but the reader's place, so it can be tried where a row might stand instead.
type domain struct {
	start token
	names []token // a token of kind Dots stands for the names between its neighbours
	all   bool    // it is about every variable, or with others those of which nothing else is said
	other bool

	quantified bool          // it has "for all j" or "j = 1, 2"
	ranges     map[rune]span // of the indices that have one

	lower, upper *exact.Rat
	kind         lpSection
	real         bool // continuous, unless another sentence makes it integer
	free         bool
	signless     bool    // "x ∈ ℤ" and "x ≤ 0" leave x free below, unless the author forgot x ≥ 0
	relations    []token // those that compare it with numbers
	qualified    bool    // something else is said
	last         token   // the latest bare word of that
	replaces     bool    // it stands under Bounds, where a later bound replaces an earlier one
}

// A span is the whole numbers from one to another, which may be infinite.
type span struct{ from, to exact.Rat }

func (d *domain) limit(relation Relation, value exact.Rat) {
	if relation != AtMost && (d.lower == nil || d.lower.Less(value)) {
		d.lower = &value
	}
	if relation != AtLeast && (d.upper == nil || value.Less(*d.upper)) {
		d.upper = &value
	}
}

// declaration reads a sentence about variables if one stands here, with any label already taken.
func (p *lpReader) declaration(section lpSection, label string) bool {
	start := p.cursor
	d := domain{start: p.token, replaces: section == lpBounds}
	// Under a heading such as Binary, "skimmed whole" is two variables.
	if !p.subject(&d) || section == lpGeneral && p.isVariable(p.token) {
		p.cursor = start
		return false
	}
	if heading, _, _ := strings.Cut(label, "_"); p.atStatementEnd() && d.relations == nil {
		d.qualified = d.qualify(strings.ToLower(heading)) // Binary variables: x, y
	}
	p.predicate(&d)
	switch lone := len(d.names) == 1 && !d.qualified && !d.quantified; {
	case d.relations == nil && !d.qualified && len(d.names) > 1 && section != lpGeneral:
		p.expectedPredicate(d.names[len(d.names)-1].Name())
	case d.relations == nil && !d.qualified, section == lpGeneral && !d.qualified, !p.atDomainEnd():
	case section != lpRows, !lone && !p.isRowBeforeKind(&d), lone && p.isBoundAmongRows(&d, label):
		p.takeRemark()
		p.declare(d)
		return true
	case lone:
		p.recent = append(p.recent, domain{start: d.start, names: d.names})
	}
	p.cursor = start
	return false
}

func (p *lpReader) atDomainEnd() bool {
	return p.atStatementEnd() || p.atRemark()
}

// isRowBeforeKind is for a plain "x <= 5 integer", which is a row and then a heading, as in a file.
func (p *lpReader) isRowBeforeKind(d *domain) bool {
	lone := len(d.names) == 1 && p.isVariable(d.names[0]) && d.relations != nil && (d.lower == nil || d.lower.Sign() >= 0)
	return lone && !d.free && (d.kind == lpGeneral || d.kind == lpBinary) && d.last.Offset > d.relations[0].Offset && kindNamed(d.last) != lpNone &&
		!p.joined && !p.atJoin() && !p.rendering.TeX && !p.listsIntegers && !p.sentenceFollows()
}

// sentenceFollows reports whether the next statement is a row or says something of variables, and so is no list under a heading.
func (p *lpReader) sentenceFollows() bool {
	defer p.restore(p.cursor)
	p.skip(scan.Semicolon)
	if p.atHeading() {
		return false
	}
	for !p.token.IsRelation() && p.token.Kind != scan.In && !p.next.EndsStatement() {
		p.advance()
		if p.atHeading() && !p.next.EndsStatement() {
			return false
		}
	}
	return p.token.IsRelation() || p.token.Kind == scan.In || !p.isVariable(p.token) && p.atRestriction()
}

// isBoundAmongRows decides for a sentence such as "x ≥ 0", which could be a row. It is one, unless
// it gives the variable's sign in a textbook's manner: in a list, in LaTeX, or for a whole family.
func (p *lpReader) isBoundAmongRows(d *domain, label string) bool {
	listed := p.joined || p.atJoin()
	switch name := d.names[0]; {
	case p.rendering.Ours:
		return label == "" && !p.atRemark()
	case !p.isVariable(name):
		return d.upper == nil && d.lower.IsZero() && p.membersOf(name, d) != nil
	case d.lower == nil:
		return listed && d.upper.IsZero()
	case d.lower.IsInf():
		return true
	}
	return d.lower.Sign() <= 0 && (d.upper == nil || d.lower.Less(*d.upper)) && (listed || p.rendering.TeX && label == "")
}

// afterthought reads the last part of "x ≥ 0, y ≥ 0 and integer", which has no subject of its own.
func (p *lpReader) afterthought() bool {
	if len(p.recent) == 0 || p.isVariable(p.token) {
		return false
	}
	start := p.cursor
	p.token.First = false
	last := p.recent[len(p.recent)-1]
	said := domain{start: p.token, names: last.names}
	p.predicate(&said)
	if said.relations == nil && !said.qualified || !p.atDomainEnd() {
		p.cursor = start
		return false
	}
	p.takeRemark()
	var subjects []domain
	if said.relations == nil && (said.kind == lpGeneral || said.kind == lpContinuous || said.real) {
		subjects = slices.DeleteFunc(p.recent[:len(p.recent)-1], func(d domain) bool { return d.kind != lpNone || d.real })
	}
	p.recent = nil
	for _, d := range append(subjects, last) {
		each := said
		each.names, each.all, each.other = d.names, d.all, d.other
		if !said.quantified {
			each.quantified, each.ranges = d.quantified, d.ranges
		}
		p.declare(each)
	}
	p.recent = p.recent[max(0, len(p.recent)-1):]
	return true
}

// subject reads "x, y", "0 ≤ x1, …, x4", "(x, y)" or "all variables".
func (p *lpReader) subject(d *domain) bool {
	if value, ok := p.signedNumber(); ok {
		if !p.token.IsRelation() || p.token.Kind == scan.Equal {
			return false
		}
		d.relations = append(d.relations, p.token)
		d.limit(relationOf(p.token).reversed(), value)
		p.advance()
	}
	for ; p.token.IsWord("all", "both", "the", "each", "every", "decision", "variables", "variable", "other", "others", "rest") &&
		!p.isVariable(p.token) && (d.all || p.next.Kind == scan.Word || p.token.IsWord("all", "variables")); p.advance() {
		d.all, d.other = true, d.other || p.token.IsWord("other", "others", "rest")
	}
	if d.all && !p.isVariable(p.token) && p.membersOf(p.token, d) == nil {
		return true
	}
	d.quantified, d.all = d.all, false
	bracketed := p.advanceIf(p.token.Text == "(" && p.peek(1).Kind == scan.Comma)
	return p.nameList(d) && (!bracketed || p.skip(scan.Close))
}

func (p *lpReader) nameList(d *domain) bool {
	for {
		if (p.token.Kind != scan.Word || isInfinity(p.token)) && (p.token.Kind != scan.Dots || d.names == nil) {
			return false
		}
		dots := p.token.Kind == scan.Dots
		d.names = append(d.names, p.token)
		p.advance()
		start := p.cursor
		comma := p.skip(scan.Comma)
		and := p.advanceIf(p.atConjunction())
		if dots || p.token.Kind == scan.Dots {
			continue
		}
		if isQualifier := !p.isVariable(p.token) && p.atRestriction(); !comma && !and || isQualifier || p.token.Kind != scan.Word {
			p.cursor = start
			return true
		}
	}
}

func (p *lpReader) atRestriction() bool {
	defer p.restore(p.cursor)
	found, _ := p.restriction(&domain{})
	return found
}

// predicate reads all that is said of the subject.
func (p *lpReader) predicate(d *domain) {
	for {
		start := p.cursor
		if p.quantifier(d) {
			continue
		}
		p.cursor = start
		bracketed := p.advanceIf(p.token.Text == "(" && !p.token.First && d.relations != nil)
		said := *d
		found, mistake := p.restriction(&said)
		if mistake != nil {
			raise(mistake)
		}
		if !found || bracketed && (!p.skip(scan.Close) || len(d.names) == 1 && !said.real && !said.free && said.kind == d.kind) {
			p.cursor = start
			return
		}
		*d = said
		if bracketed {
			d.last = token{}
		}
	}
}

// restriction reads one thing that is said: "≥ 0", "= 0 or 1", "∈ ℤ⁺" or "are integers".
// It returns a mistake and does not raise it, since it also serves to look ahead.
func (p *lpReader) restriction(d *domain) (bool, *ReadError) {
	if p.token.First && !p.token.IsRelation() {
		return false, nil
	}
	worded := false
	for p.token.IsWord("is", "are", "must", "be", "take", "takes", "a", "an", "all", "both", "either", "the", "in") && !p.isVariable(p.token) && !p.atSet() {
		worded = true
		p.advance()
	}
	switch t := p.token; {
	case p.atSet():
		p.advance()
		d.qualified = true
		return true, p.set(d)
	case t.Kind == scan.Equal && p.next.Kind == scan.Open:
		p.advance()
		d.qualified = p.next.Kind == scan.Number && p.peek(1).Kind == scan.Comma && p.listedSet(d)
		return d.qualified, nil
	case t.IsRelation():
		return p.comparison(d), nil
	case t.Kind == scan.Number:
		return worded && p.choice(d, true), nil
	case t.Kind != scan.Word, kindNamed(t) != lpNone && !p.next.First && p.isVariable(p.next):
		return false, nil // the second opens a section
	case p.isVariable(t) && kindNamed(t) == lpNone && !t.IsWord("free"):
		return false, nil // "skimmed whole <= 4" lacks a sign
	case t.IsWord("positive", "negative") && !p.isVariable(t):
		return false, errorAt(t.Line, `%s may or may not allow 0: write "nonnegative", or a bound such as ">= 1"`, quote(t.Text)).at(t)
	}
	if !worded {
		d.last = p.token
	}
	if !d.qualify(p.compoundWord()) {
		return false, nil
	}
	p.skipNouns()
	d.qualified = true
	return true, nil
}

// skipNouns moves past the end of "unrestricted in sign" or "binary variables".
func (p *lpReader) skipNouns() {
	for p.token.IsWord("in") && p.next.IsWord("sign") ||
		p.token.IsWord("sign", "valued", "values", "variable", "variables", "number", "numbers") && !p.token.First && !p.isVariable(p.token) {
		p.advance()
	}
}

// comparison reads a relation and a number. With a number before the subject too, both must point one way.
func (p *lpReader) comparison(d *domain) bool {
	relation := p.take()
	if relation.Kind == scan.Equal && p.choice(d, false) {
		return true
	}
	value, ok := p.signedNumber()
	between := len(d.relations) == 1 && len(d.names) > 0 && d.relations[0].Offset < d.names[0].Offset
	if !ok || d.relations != nil && (!between || relation.Kind != d.relations[0].Kind) {
		return false
	}
	d.relations = append(d.relations, relation)
	d.limit(relationOf(relation), value)
	return true
}

// choice reads "0 or 1", "0/1" or "0, 1, 2, …", and after words such as "are" also "0-1".
func (p *lpReader) choice(d *domain, worded bool) bool {
	start := p.cursor
	if one := p.peek(1); p.token.Text == "0" && (p.next.Kind == scan.Divide || p.next.Kind == scan.Minus && worded) && one.Text == "1" {
		p.resumeAfter(p.token, one.End())
		p.advance()
		d.among(span{exact.Int(0), exact.Int(1)})
		p.skipNouns()
		return true
	}
	values, count := p.wholeNumbers(false)
	if count < 2 || count == 2 && !strings.ContainsAny(p.scanner.Text[start.token.Offset:start.next.End()+1], " .…") { // 0,1 may be a decimal
		p.cursor = start
		return false
	}
	d.among(values)
	return true
}

func (d *domain) among(values span) {
	d.qualified = true
	if values.from.IsZero() && values.to.Equal(exact.Int(1)) {
		d.kind = lpBinary
		return
	}
	d.kind = lpGeneral
	d.limit(AtLeast, values.from)
	d.limit(AtMost, values.to)
}

// compoundWord takes a word such as "non-negative", and returns it in lower case with no hyphen.
func (p *lpReader) compoundWord() string {
	word := p.take()
	hyphen := p.advanceIf(p.token.Kind == scan.Minus && p.token.Offset == word.End() && p.next.Kind == scan.Word)
	if hyphen || word.IsWord("non") {
		word.Text += p.token.Text
		p.advance()
	}
	return strings.ToLower(word.Text)
}

// qualify records what a word says, and reports whether it says anything.
func (d *domain) qualify(word string) bool {
	switch word = strings.TrimSuffix(word, "valued"); word {
	case "nonnegative", "nonneg":
		d.limit(AtLeast, exact.Int(0))
	case "nonpositive":
		d.limit(AtMost, exact.Int(0))
		d.lower = new(exact.Inf(-1))
	case "free", "unrestricted", "urs", "unconstrained":
		d.free = true
	case "integral", "whole":
		d.kind = lpGeneral
	case "boolean", "zeroone":
		d.kind = lpBinary
	case "real", "reals":
		d.real = true
	default:
		kind := kindNamed(token{Kind: scan.Word, Text: word})
		if kind != lpNone {
			d.kind = kind
		}
		return kind != lpNone
	}
	return true
}

// signedNumber takes a number or a fraction, which LaTeX's rendering puts in parentheses.
func (p *lpReader) signedNumber() (x exact.Rat, ok bool) {
	start := p.cursor
	sign := p.sign()
	switch number := p.token; {
	case number.Kind == scan.Number, isInfinity(number):
		hidden := hiddenVariable(number)
		ok = attempt(func() { x = p.unsigned() }) == nil && (hidden == "" || !p.isName(hidden))
	case p.atBracketedNumbers():
		ok = attempt(func() { x = p.bracketed().constant }) == nil
	}
	if !ok {
		p.cursor = start
	}
	return sign.Mul(x), ok
}

func (p *lpReader) atBracketedNumbers() bool {
	defer p.restore(p.cursor)
	inside, _ := p.skipBrackets()
	return inside != nil && !slices.ContainsFunc(inside, func(t token) bool { return t.Kind == scan.Word })
}

// wholeNumbers reads a list that counts up by 1, such as "0, 1, 2", "1, …, 4" or "0, 1, …", and
// returns how many entries it has, or 0 if it is no such list. An index may run up to a letter, as in "1, …, n".
func (p *lpReader) wholeNumbers(ofIndex bool) (values span, count int) {
	first, ok := p.signedNumber()
	if !ok || !first.IsInt() {
		return values, 0
	}
	values = span{first, first}
	for count = 1; ; count++ {
		start := p.cursor
		separated := p.skip(scan.Comma)
		if p.token.IsWord("or") {
			separated = true
			p.advance()
		}
		dots := p.token.Kind == scan.Dots || p.token.IsWord("to")
		if dots {
			p.advance()
			start = p.cursor
			p.skip(scan.Comma)
		}
		next, ok := p.signedNumber()
		switch {
		case dots && ok && next.IsInt() && values.to.Less(next):
		case dots && !ok:
			if ofIndex && p.token.Kind == scan.Word && p.next.Kind != scan.Equal {
				p.advance()
			} else {
				p.cursor = start
			}
			return span{first, exact.Inf(1)}, count + 2
		case !separated || !ok || !next.Equal(values.to.Add(exact.Int(1))) || p.token.IsRelation() || p.isVariable(p.token) && !p.token.First:
			p.cursor = start
			return values, count
		}
		values.to = next
	}
}

func (p *lpReader) atSet() bool {
	letter, _ := utf8.DecodeRuneInString(p.next.Text)
	spelled := p.token.IsWord("in") || p.token.IsWord("ε", "ϵ") && !p.isVariable(p.token)
	return p.token.Kind == scan.In || spelled && (p.next.Kind == scan.Open || strings.ContainsRune(setLetters, letter) && len(p.next.Text) < len("Reals") ||
		strings.ContainsRune(setLetters, letter) && strings.ContainsAny(p.next.Text, "_⁺₊"))
}

const setLetters = "ZℤNℕRℝQℚB𝔹"

// set reads what follows ∈.
func (p *lpReader) set(d *domain) *ReadError {
	t := p.token
	if t.Kind == scan.Open && p.listedSet(d) || t.Kind == scan.Word && p.namedSet(d) && p.withZero(d) {
		return nil
	}
	return errorAt(t.Line, "this set cannot be read: write ℤ, ℤ₊, ℕ, ℝ, ℝ₊, {0, 1}, whole numbers with no gap such as {2, …, 5}, or an interval such as [0, 5]").at(t)
}

// withZero reads any "∪ {0}" after the positive integers, and reports false for another union.
func (p *lpReader) withZero(d *domain) bool {
	if !strings.HasPrefix(p.token.Text, "∪") {
		return true
	}
	union, _, _ := strings.Cut(p.scanner.Text[p.token.Offset:], "}")
	if strings.ReplaceAll(union, " ", "") != "∪{0" || d.lower == nil || d.lower.Sign() < 0 || exact.Int(1).Less(*d.lower) || d.real && !d.lower.IsZero() {
		return false
	}
	d.lower = new(exact.Int(0))
	p.resumeAfter(p.token, min(p.token.Offset+len(union+"}"), len(p.scanner.Text)))
	p.advance()
	return true
}

// listedSet reads {0, 1}, {0, …, 5}, {0, 1}³ or the interval [0, 5].
func (p *lpReader) listedSet(d *domain) bool {
	open := p.take()
	start := p.cursor
	from, hasFrom := p.signedNumber()
	comma := p.skip(scan.Comma)
	to, hasTo := p.signedNumber()
	if hasFrom && comma && hasTo && (open.Text == "[" || from.IsInf()) && (p.token.Text == "]" || to.IsInf()) {
		d.real = true
		d.limit(AtLeast, from)
		d.limit(AtMost, to)
	} else {
		p.cursor = start
		values, count := p.wholeNumbers(false)
		if count == 0 || open.Text == "(" && !strings.HasSuffix(strings.TrimRight(p.scanner.Text[:open.Offset], " "), "=") {
			return false
		}
		d.among(values)
	}
	return p.token.Kind == scan.Close && !strings.ContainsAny(p.scripts(p.token.End()), "+⁺₊")
}

// namedSet reads ℤ, ℕ, ℝ or 𝔹 with their scripts, as in ℤ²₊ or R_{>=0}.
func (p *lpReader) namedSet(d *domain) bool {
	letter, size := utf8.DecodeRuneInString(p.token.Text)
	scripts := p.scripts(p.token.Offset + size)
	has := func(marks ...string) bool {
		return slices.ContainsFunc(marks, func(mark string) bool { return strings.Contains(scripts, mark) })
	}
	switch {
	case strings.ContainsRune("B𝔹", letter):
		d.kind = lpBinary
	case strings.ContainsRune("RℝQℚ", letter):
		d.real = true
	default:
		d.kind = lpGeneral
	}
	natural := letter == 'N' || letter == 'ℕ'
	switch {
	case !strings.ContainsRune(setLetters, letter), has("*") && !natural && !has("+", "⁺", "₊"), has("≥", "≤", "=", ">") && !has("≥0", "≤0", ">=0", ">0", "≥1"):
		return false
	case has("++", "₊₊", "⁺⁺", ">0", "≥1", "*"), natural && has("+", "⁺", "₊") && !has("0", "₀"):
		d.limit(AtLeast, exact.Int(1))
		return !d.real || has("≥1")
	case natural, has("+", "⁺", "₊", "≥0", ">=0"):
		d.limit(AtLeast, exact.Int(0))
	case has("-", "⁻", "₋", "≤0"):
		d.qualify("nonpositive")
	default:
		d.signless = d.kind != lpBinary
	}
	return true
}

// scripts takes the token at hand, and the subscripts and superscripts from an offset on.
func (p *lpReader) scripts(offset int) string {
	text, depth := p.scanner.Text[offset:], 0
	length := strings.IndexFunc(text, func(r rune) bool {
		switch {
		case r == '{' || r == '[' || r == '(':
			depth++
		case r == '}' || r == ']' || r == ')':
			depth--
		case depth > 0:
			return unicode.IsSpace(r)
		default:
			return !unicode.IsNumber(r) && !strings.ContainsRune("^_+-⁺⁻₊₋ⁿnmdkp≥≤>=*×", r)
		}
		return depth < 0
	})
	if length < 0 {
		length = len(text)
	}
	p.resumeAfter(p.token, offset+length)
	p.advance()
	return text[:length]
}

// quantifier reads "for all j", "∀ i, j" or ", j = 1, …, 4" after a name with such an index.
func (p *lpReader) quantifier(d *domain) bool {
	if len(d.names) == 0 || p.isVariable(d.names[0]) || d.relations == nil && !d.qualified {
		return false
	}
	if !p.skip(scan.Comma) && !p.skip(scan.Semicolon) && p.atConjunction() {
		p.advance()
	}
	bracketed, announced := p.token.Text == "(", d.quantified
	p.advanceIf(bracketed)
	for ; p.token.Text == "∀" || p.token.IsWord("for", "all", "each", "every"); p.advance() {
		announced = true
	}
	index, size := utf8.DecodeRuneInString(p.token.Text)
	if size != len(p.token.Text) || !unicode.IsLetter(index) || p.isVariable(p.token) {
		return false
	}
	p.advance()
	if ranged := p.token.Kind == scan.Equal || p.token.Kind == scan.In || p.token.IsWord("in"); ranged {
		p.advance()
		braced := p.skip(scan.Open)
		values, count := p.wholeNumbers(true)
		if count == 0 || braced && p.token.Kind != scan.Close {
			return false
		}
		p.advanceIf(braced)
		if d.ranges == nil {
			d.ranges = map[rune]span{}
		}
		d.ranges[index], announced = values, true
	} else if !announced || !p.atDomainEnd() && p.token.Kind != scan.Close {
		return false
	}
	p.advanceIf(p.token.Text == ")" && (bracketed || d.quantified))
	d.quantified = announced
	return true
}
