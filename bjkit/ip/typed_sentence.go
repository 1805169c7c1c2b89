package ip

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/excerpt"
	"example.com/burdetjohnson/internal/scan"
)

// A sentence says what values variables take, as in "x1, x2 ≥ 0 and integer" or "x_j ∈ {0, 1} for all j".
// Reading one changes nothing but the reader's place, so it can be tried where a row might stand instead.
type sentence struct {
	start token
	names []token // a token of kind Dots stands for the names between its neighbours
	all   bool    // it is about every variable
	other bool    // or, with all, about those of which nothing else is said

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

func (s *sentence) limit(relation Relation, value exact.Rat) {
	if relation != AtMost && (s.lower == nil || s.lower.Less(value)) {
		s.lower = &value
	}
	if relation != AtLeast && (s.upper == nil || value.Less(*s.upper)) {
		s.upper = &value
	}
}

// sentence reads a sentence about variables if one stands here, with any label already taken.
func (p *lpReader) sentence(section lpSection, label string) bool {
	start := p.cursor
	s := sentence{start: p.token, replaces: section == lpBounds}
	// Under a heading such as Binary, "skimmed whole" is two variables.
	if !p.subject(&s) || section == lpGeneral && p.isVariable(p.token) {
		p.cursor = start
		return false
	}
	if heading, _, _ := strings.Cut(label, "_"); p.atStatementEnd() && s.relations == nil {
		s.qualified = s.qualify(strings.ToLower(heading)) // Binary variables: x, y
	}
	p.skipColonBeforeKind(&s)
	p.predicate(&s)
	switch lone := len(s.names) == 1 && !s.qualified && !s.quantified; {
	case s.relations == nil && !s.qualified && len(s.names) > 1 && section != lpGeneral:
		p.expectedPredicate(s.names[len(s.names)-1].Name())
	case s.relations == nil && !s.qualified, section == lpGeneral && !s.qualified, !p.atSentenceEnd():
	case section != lpRows, !lone && !p.isRowBeforeKind(&s), lone && p.isBoundAmongRows(&s, label):
		p.takeRemark()
		p.declare(s)
		return true
	case lone:
		p.recent = append(p.recent, sentence{start: s.start, names: s.names})
	}
	p.cursor = start
	return false
}

// skipColonBeforeKind is for "x, y: integer", where the colon ends no label.
func (p *lpReader) skipColonBeforeKind(s *sentence) {
	start := p.cursor
	ofVariables := len(s.names) > 0 && p.isVariable(s.names[0])
	if !ofVariables || !p.skip(scan.Colon) || p.token.Kind != scan.Word || p.isVariable(p.token) || !p.atRestriction() {
		p.cursor = start
	}
}

func (p *lpReader) atSentenceEnd() bool {
	return p.atStatementEnd() || p.atRemark()
}

// isRowBeforeKind is for a plain "x <= 5 integer", which is a row and then a heading, as in a file.
func (p *lpReader) isRowBeforeKind(s *sentence) bool {
	lone := len(s.names) == 1 && p.isVariable(s.names[0]) && s.relations != nil && (s.lower == nil || s.lower.Sign() >= 0)
	return lone && !s.free && (s.kind == lpGeneral || s.kind == lpBinary) && s.last.Offset > s.relations[0].Offset && kindNamed(s.last) != lpNone &&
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
func (p *lpReader) isBoundAmongRows(s *sentence, label string) bool {
	listed := p.joined || p.atJoin()
	switch name := s.names[0]; {
	case p.rendering.Ours:
		return label == "" && !p.atRemark()
	case !p.isVariable(name):
		return s.upper == nil && s.lower.IsZero() && p.membersOf(name, s) != nil
	case s.lower == nil:
		return listed && s.upper.IsZero()
	case s.lower.IsInf():
		return true
	}
	return s.lower.Sign() <= 0 && (s.upper == nil || s.lower.Less(*s.upper)) && (listed || p.rendering.TeX && label == "")
}

// afterthought reads the last part of "x ≥ 0, y ≥ 0 and integer", which has no subject of its own.
func (p *lpReader) afterthought() bool {
	if len(p.recent) == 0 || p.isVariable(p.token) {
		return false
	}
	start := p.cursor
	p.token.First = false
	last := p.recent[len(p.recent)-1]
	said := sentence{start: p.token, names: last.names}
	p.predicate(&said)
	if said.relations == nil && !said.qualified || !p.atSentenceEnd() {
		p.cursor = start
		return false
	}
	p.takeRemark()
	var subjects []sentence
	if said.relations == nil && (said.kind == lpGeneral || said.kind == lpContinuous || said.real) {
		subjects = slices.DeleteFunc(p.recent[:len(p.recent)-1], func(s sentence) bool { return s.kind != lpNone || s.real })
	}
	p.recent = nil
	for _, s := range append(subjects, last) {
		each := said
		each.names, each.all, each.other = s.names, s.all, s.other
		if !said.quantified {
			each.quantified, each.ranges = s.quantified, s.ranges
		}
		p.declare(each)
	}
	p.recent = p.recent[max(0, len(p.recent)-1):]
	return true
}

// subject reads "x, y", "0 ≤ x1, …, x4", "(x, y)" or "all variables".
func (p *lpReader) subject(s *sentence) bool {
	if value, ok := p.signedNumber(); ok {
		if !p.token.IsRelation() || p.token.Kind == scan.Equal {
			return false
		}
		s.relations = append(s.relations, p.token)
		s.limit(relationOf(p.token).reversed(), value)
		p.advance()
	}
	for p.token.IsWord("all", "both", "the", "each", "every", "decision", "variables", "variable", "other", "others", "rest") &&
		!p.isVariable(p.token) && (s.all || p.next.Kind == scan.Word || p.token.IsWord("all", "variables")) {
		s.all, s.other = true, s.other || p.token.IsWord("other", "others", "rest")
		p.advance()
	}
	if s.all && !p.isVariable(p.token) && p.membersOf(p.token, s) == nil {
		return true
	}
	s.quantified, s.all = s.all, false
	bracketed := p.advanceIf(p.token.Text == "(" && p.peek(1).Kind == scan.Comma)
	return p.nameList(s) && (!bracketed || p.skip(scan.Close))
}

func (p *lpReader) nameList(s *sentence) bool {
	for {
		if (p.token.Kind != scan.Word || isInfinity(p.token)) && (p.token.Kind != scan.Dots || s.names == nil) {
			return false
		}
		dots := p.token.Kind == scan.Dots
		s.names = append(s.names, p.take())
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
	found, _ := p.restriction(&sentence{})
	return found
}

// predicate reads all that is said of the subject.
func (p *lpReader) predicate(s *sentence) {
	for {
		start := p.cursor
		if p.quantifier(s) {
			continue
		}
		p.cursor = start
		bracketed := p.advanceIf(p.token.Text == "(" && !p.token.First && s.relations != nil)
		said := *s
		found, mistake := p.restriction(&said)
		if mistake != nil {
			raise(mistake)
		}
		if !found || bracketed && (!p.skip(scan.Close) || len(s.names) == 1 && !said.real && !said.free && said.kind == s.kind) {
			p.cursor = start
			return
		}
		*s = said
		if bracketed {
			s.last = token{}
		}
	}
}

// restriction reads one thing that is said: "≥ 0", "= 0 or 1", "∈ ℤ⁺" or "are integers".
// It returns a mistake and does not raise it, since it also serves to look ahead.
func (p *lpReader) restriction(s *sentence) (bool, *ReadError) {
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
		s.qualified = true
		return true, p.set(s)
	case t.Kind == scan.Equal && p.next.Kind == scan.Open:
		p.advance()
		s.qualified = p.next.Kind == scan.Number && p.peek(1).Kind == scan.Comma && p.listedSet(s)
		return s.qualified, nil
	case t.IsRelation():
		return p.comparison(s), nil
	case t.Kind == scan.Number:
		return worded && p.choice(s, true), nil
	case t.Kind != scan.Word, kindNamed(t) != lpNone && !p.next.First && p.isVariable(p.next):
		return false, nil // the second opens a section
	case p.isVariable(t) && kindNamed(t) == lpNone && !t.IsWord("free"):
		return false, nil // "skimmed whole <= 4" lacks a sign
	case t.IsWord("positive", "negative"):
		return false, errorAt(t.Line, `%s may or may not allow 0: write "nonnegative", or a bound such as ">= 1"`, excerpt.Quote(t.Text)).at(t)
	}
	if !worded {
		s.last = p.token
	}
	if !s.qualify(p.compoundWord()) {
		return false, nil
	}
	p.skipNouns()
	s.qualified = true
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
func (p *lpReader) comparison(s *sentence) bool {
	relation := p.take()
	if relation.Kind == scan.Equal && p.choice(s, false) {
		return true
	}
	value, ok := p.signedNumber()
	between := len(s.relations) == 1 && len(s.names) > 0 && s.relations[0].Offset < s.names[0].Offset
	if !ok || s.relations != nil && (!between || relation.Kind != s.relations[0].Kind) {
		return false
	}
	s.relations = append(s.relations, relation)
	s.limit(relationOf(relation), value)
	return true
}

// compoundWord takes a word such as "non-negative", and returns it in lower case with no hyphen.
func (p *lpReader) compoundWord() string {
	word := p.take()
	hyphen := p.advanceIf(p.token.Kind == scan.Minus && p.token.Offset == word.End() && p.next.Kind == scan.Word)
	if hyphen || word.IsWord("non") {
		word.Text += p.take().Text
	}
	return strings.ToLower(word.Text)
}

// qualify records what a word says, and reports whether it says anything.
func (s *sentence) qualify(word string) bool {
	word = strings.TrimSuffix(word, "valued")
	switch word {
	case "nonnegative", "nonneg":
		s.limit(AtLeast, exact.Int(0))
	case "nonpositive":
		s.limit(AtMost, exact.Int(0))
		s.lower = new(exact.Inf(-1))
	case "free", "unrestricted", "urs", "unconstrained":
		s.free = true
	case "integral", "whole":
		s.kind = lpGeneral
	case "boolean", "zeroone":
		s.kind = lpBinary
	case "real", "reals":
		s.real = true
	default:
		kind := kindNamed(token{Kind: scan.Word, Text: word})
		if kind != lpNone {
			s.kind = kind
		}
		return kind != lpNone
	}
	return true
}

// quantifier reads "for all j", "∀ i, j" or ", j = 1, …, 4" after a name with such an index.
func (p *lpReader) quantifier(s *sentence) bool {
	if len(s.names) == 0 || p.isVariable(s.names[0]) || s.relations == nil && !s.qualified {
		return false
	}
	if !p.skip(scan.Comma) && !p.skip(scan.Semicolon) && p.atConjunction() {
		p.advance()
	}
	bracketed, announced := p.advanceIf(p.token.Text == "("), s.quantified
	for ; p.token.Text == "∀" || p.token.IsWord("for", "all", "each", "every"); p.advance() {
		announced = true
	}
	index, size := utf8.DecodeRuneInString(p.token.Text)
	if size != len(p.token.Text) || !unicode.IsLetter(index) || p.isVariable(p.token) {
		return false
	}
	p.advance()
	if p.token.Kind == scan.Equal || p.token.Kind == scan.In || p.token.IsWord("in") {
		p.advance()
		braced := p.skip(scan.Open)
		values, count := p.wholeNumbers(true)
		if count == 0 || braced && p.token.Kind != scan.Close {
			return false
		}
		p.advanceIf(braced)
		if s.ranges == nil {
			s.ranges = map[rune]span{}
		}
		s.ranges[index], announced = values, true
	} else if !announced || !p.atSentenceEnd() && p.token.Kind != scan.Close {
		return false
	}
	p.advanceIf(p.token.Text == ")" && (bracketed || s.quantified))
	s.quantified = announced
	return true
}
