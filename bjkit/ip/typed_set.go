package ip

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/scan"
)

// The sets in which typed variables and their indices lie: ℤ₊, {0, 1}, [0, 5] and 1, …, 4.

// A span is the whole numbers from one to another, which may be infinite.
type span struct{ from, to exact.Rat }

func (s span) has(x exact.Rat) bool { return !x.Less(s.from) && !s.to.Less(x) }

func (p *lpReader) atSet() bool {
	letter, _ := utf8.DecodeRuneInString(p.next.Text)
	spelled := p.token.IsWord("in") || p.token.IsWord("ε", "ϵ") && !p.isVariable(p.token)
	return p.token.Kind == scan.In || spelled && (p.next.Kind == scan.Open || strings.ContainsRune(setLetters, letter) && len(p.next.Text) < len("Reals") ||
		strings.ContainsRune(setLetters, letter) && strings.ContainsAny(p.next.Text, "_⁺₊"))
}

const setLetters = "ZℤNℕRℝQℚB𝔹"

// set reads what follows ∈.
func (p *lpReader) set(s *sentence) *ReadError {
	t := p.token
	if t.Kind == scan.Open && p.listedSet(s) || t.Kind == scan.Word && p.namedSet(s) && p.withZero(s) {
		return nil
	}
	return errorAt(t.Line, "this set cannot be read: write ℤ, ℤ₊, ℕ, ℝ, ℝ₊, {0, 1}, whole numbers with no gap such as {2, …, 5}, or an interval such as [0, 5]").at(t)
}

// withZero reads any "∪ {0}" after the positive integers, and reports false for another union.
func (p *lpReader) withZero(s *sentence) bool {
	if !strings.HasPrefix(p.token.Text, "∪") {
		return true
	}
	union, _, _ := strings.Cut(p.scanner.Text[p.token.Offset:], "}")
	if strings.ReplaceAll(union, " ", "") != "∪{0" || s.lower == nil || s.lower.Sign() < 0 || exact.Int(1).Less(*s.lower) || s.real && !s.lower.IsZero() {
		return false
	}
	s.lower = new(exact.Int(0))
	p.resumeAfter(p.token, min(p.token.Offset+len(union+"}"), len(p.scanner.Text)))
	p.advance()
	return true
}

// listedSet reads {0, 1}, {0, …, 5}, {0, 1}³ or the interval [0, 5].
func (p *lpReader) listedSet(s *sentence) bool {
	open := p.take()
	start := p.cursor
	from, hasFrom := p.signedNumber()
	comma := p.skip(scan.Comma)
	to, hasTo := p.signedNumber()
	if hasFrom && comma && hasTo && (open.Text == "[" || from.IsInf()) && (p.token.Text == "]" || to.IsInf()) {
		s.real = true
		s.limit(AtLeast, from)
		s.limit(AtMost, to)
	} else {
		p.cursor = start
		values, count := p.wholeNumbers(false)
		if count == 0 || open.Text == "(" && !strings.HasSuffix(strings.TrimRight(p.scanner.Text[:open.Offset], " "), "=") {
			return false
		}
		s.among(values)
	}
	return p.token.Kind == scan.Close && !strings.ContainsAny(p.scripts(p.token.End()), "+⁺₊")
}

// namedSet reads ℤ, ℕ, ℝ or 𝔹 with their scripts, as in ℤ²₊ or R_{>=0}.
func (p *lpReader) namedSet(s *sentence) bool {
	letter, size := utf8.DecodeRuneInString(p.token.Text)
	scripts := p.scripts(p.token.Offset + size)
	has := func(marks ...string) bool {
		return slices.ContainsFunc(marks, func(mark string) bool { return strings.Contains(scripts, mark) })
	}
	switch {
	case strings.ContainsRune("B𝔹", letter):
		s.kind = lpBinary
	case strings.ContainsRune("RℝQℚ", letter):
		s.real = true
	default:
		s.kind = lpGeneral
	}
	natural := letter == 'N' || letter == 'ℕ'
	switch {
	case !strings.ContainsRune(setLetters, letter), has("*") && !natural && !has("+", "⁺", "₊"), has("≥", "≤", "=", ">") && !has("≥0", "≤0", ">=0", ">0", "≥1"):
		return false
	case has("++", "₊₊", "⁺⁺", ">0", "≥1", "*"), natural && has("+", "⁺", "₊") && !has("0", "₀"):
		s.limit(AtLeast, exact.Int(1))
		return !s.real || has("≥1")
	case natural, has("+", "⁺", "₊", "≥0", ">=0"):
		s.limit(AtLeast, exact.Int(0))
	case has("-", "⁻", "₋", "≤0"):
		s.qualify("nonpositive")
	default:
		s.signless = s.kind != lpBinary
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

// choice reads "0 or 1", "0/1" or "0, 1, 2, …", and after words such as "are" also "0-1".
func (p *lpReader) choice(s *sentence, worded bool) bool {
	start := p.cursor
	if one := p.peek(1); p.token.Text == "0" && (p.next.Kind == scan.Divide || p.next.Kind == scan.Minus && worded) && one.Text == "1" {
		p.resumeAfter(p.token, one.End())
		p.advance()
		s.among(span{exact.Int(0), exact.Int(1)})
		p.skipNouns()
		return true
	}
	values, count := p.wholeNumbers(false)
	if count < 2 || count == 2 && !strings.ContainsAny(p.scanner.Text[start.token.Offset:start.next.End()+1], " .…") { // 0,1 may be a decimal
		p.cursor = start
		return false
	}
	s.among(values)
	return true
}

func (s *sentence) among(values span) {
	s.qualified = true
	if values.from.IsZero() && values.to.Equal(exact.Int(1)) {
		s.kind = lpBinary
		return
	}
	s.kind = lpGeneral
	s.limit(AtLeast, values.from)
	s.limit(AtMost, values.to)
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
		comma := p.skip(scan.Comma)
		or := p.advanceIf(p.token.IsWord("or"))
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
		case !comma && !or || !ok || !next.Equal(values.to.Add(exact.Int(1))) || p.token.IsRelation() || p.isVariable(p.token) && !p.token.First:
			p.cursor = start
			return values, count
		}
		values.to = next
	}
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
