package ip

import (
	"slices"
	"strings"

	"example.com/burdetjohnson/internal/excerpt"
	"example.com/burdetjohnson/internal/scan"
)

// Typed text is read by the reader of LP files, in the form that scan.Render gives
// it. The files typed_*.go hold what a textbook has and the format lacks: words
// around the problem, labels, parentheses, and sentences about the variables.

// typedState is what an lpReader remembers of typed text.
type typedState struct {
	rendering *scan.Rendering

	joined  bool       // a comma or "and" stands before the statement at hand
	recent  []sentence // what the statements so joined say of their variables
	waiting []sentence // those that name variables which may come later

	words map[string]wordUse // of the whole text, counted when first needed

	nesting    int
	lastNumber int     // of the latest item in a numbered list
	remarks    []token // words taken for labels, which must not turn out to be variables
	remarkUses namer
	dashed     []token // rows that start with "- "
}

// A wordUse tells a word of prose from a variable that has not been met yet.
type wordUse struct {
	count int
	inSum bool // it stands somewhere as only a variable can, as in "2 with + 3 without"
}

func (p *lpReader) useOf(word token) wordUse {
	if p.words != nil {
		return p.words[word.Text]
	}
	p.words = map[string]wordUse{}
	scanner := scan.New(p.scanner.Text, scan.Typed)
	inObjective := true
	for before, t := (token{}), scanner.Next(); t.Kind != scan.End; {
		after := scanner.Next()
		if t.Kind == scan.Word {
			isItem := before.First && strings.HasSuffix(before.Text, ".")
			hasCoefficient := before.Kind == scan.Number && (before.End() == t.Offset || inObjective && !isItem)
			afterOperator := (before.IsSign() || before.Kind == scan.Times) && !before.First || hasCoefficient
			beforeOperator := after.Kind == scan.Plus || after.Kind == scan.Divide || after.IsRelation() && !t.IsWord("and")
			use := p.words[t.Text]
			p.words[t.Text] = wordUse{use.count + 1, use.inSum || afterOperator && !t.First || beforeOperator && !after.First}
		}
		inObjective = inObjective && t.Kind != scan.AtMost && t.Kind != scan.AtLeast && t.Kind != scan.In && sectionNamed(t.Text) != lpRows && !t.IsWord("subject", "such")
		before, t = t, after
	}
	return p.words[word.Text]
}

// atProseWord reports whether one of the words stands here, and is no variable's name.
func (p *lpReader) atProseWord(words ...string) bool {
	return p.token.IsWord(words...) && !p.isVariable(p.token) && !p.useOf(p.token).inSum
}

// render makes the reader read the text as it would look in print.
func (p *lpReader) render() {
	p.rendering, p.remarkUses = scan.Render(p.source), namer{}
	if note := p.rendering.Err; note != nil {
		fail(p.rendering.Line(note.Offset), "%s", note.Message)
	}
	for _, note := range p.rendering.Doubts {
		p.warnOfFirstFew(p.rendering.Line(note.Offset), "%s", note.Message)
	}
	p.scanner = scan.New(withoutSetBraces(p.rendering.Text), scan.Typed)
}

// atPhraseEnd reports whether a word stands here that no label or title holds.
func (p *lpReader) atPhraseEnd() bool {
	section, _ := p.keyword()
	return section == lpRows && !p.token.IsWord("constraints") || section == lpBounds && p.next.Kind != scan.Word || p.atProseWord("where", "with")
}

// typedKeyword returns the number of tokens in a way of saying "subject to" that files lack, or 0.
func (p *lpReader) typedKeyword() int {
	first, second := p.token, p.next
	switch {
	case p.atProseWord("constraints", "restrictions") && p.atLastWordOfLine():
		return 1
	case second.First:
	case first.IsWord("subjected", "subj", "sub") && second.IsWord("to"):
		return 2
	case first.IsWord("subj", "sub", "s") && second.Kind == scan.Stop && p.peek(1).IsWord("to", "t"), first.IsWord("s") && second.Kind == scan.Divide && p.peek(1).IsWord("t"):
		return 3
	}
	return 0
}

// atLastWordOfLine tells a heading such as "constraints:" from a row's name, which its row follows.
func (p *lpReader) atLastWordOfLine() bool {
	return p.next.EndsLine() || p.next.Kind == scan.Colon && p.peek(1).EndsLine()
}

// skipRestOfHeading moves past a full stop, and the last words of "subject to the following constraints".
func (p *lpReader) skipRestOfHeading(section lpSection) {
	p.skip(scan.Stop)
	start := p.cursor
	for p.token.IsWord("the", "these", "following", "linear") {
		p.advance()
	}
	if section != lpRows || p.isVariable(p.token) || !p.token.IsWord("constraints", "constraint", "conditions", "restrictions") ||
		!p.atLastWordOfLine() && p.cursor == start || p.token.First {
		p.cursor = start
		return
	}
	p.advance()
}

// atRowLine reports whether a line starts here that has a relation or a list, and so is no part of the objective.
func (p *lpReader) atRowLine() bool {
	if !p.typed || !p.token.First || p.token.Kind == scan.Plus {
		return false
	}
	if p.token.Kind == scan.Word && (p.next.Kind == scan.Comma || p.next.IsWord("free")) && !p.atHeading() {
		return true
	}
	defer p.restore(p.cursor)
	for !p.token.IsRelation() && p.token.Kind != scan.In {
		if section, _ := p.keyword(); p.next.EndsStatement() || p.atProseWord("where", "with") || section != lpNone && !p.isVariable(p.token) {
			return false
		}
		p.advance()
	}
	return true
}

// atConjunction reports whether a word such as "and" stands between two statements.
func (p *lpReader) atConjunction() bool {
	isLabel := p.next.Kind == scan.Colon && !p.atLastWordOfLine()
	return p.typed && !isLabel && p.atProseWord("and", "&", "where", "with")
}

// atDecimalComma reports whether the comma of 1,5 or 1,000 is at hand.
func (p *lpReader) atDecimalComma() bool {
	t := p.token
	return t.Kind == scan.Comma && p.next.Kind == scan.Number && p.next.Offset == t.End() && t.Offset > 0 && strings.ContainsAny(p.scanner.Text[t.Offset-1:t.Offset], "0123456789")
}

func (p *lpReader) atJoin() bool {
	return p.token.Kind == scan.Comma && !p.atDecimalComma() || p.atConjunction()
}

// atTypedSeparator reports whether punctuation stands here that may come between statements.
func (p *lpReader) atTypedSeparator() bool {
	t := p.token
	bullet := t.Text == "•" || t.Text == "◦" || t.First && t.Kind == scan.Times && p.next.Offset > t.End()
	return t.Kind == scan.Semicolon || t.Kind == scan.Stop || bullet || t.Text == "{" && p.next.First || t.Text == "}" && t.First || p.atJoin()
}

// skipTypedSeparators reports whether there were any.
func (p *lpReader) skipTypedSeparators() bool {
	found := p.atTypedSeparator()
	for p.joined = false; p.atTypedSeparator(); p.advance() {
		p.joined = p.joined || p.atJoin()
		p.advanceIf(p.token.IsWord("where", "with") && p.next.Kind == scan.Colon)
	}
	return found
}

// atStatementEnd reports whether some mark stands here that may end a statement.
func (p *lpReader) atStatementEnd() bool {
	_, _, named := p.scanner.LabelAt(p.token.Offset)
	return p.token.EndsStatement() || p.atHeading() || named && p.token.Kind == scan.Word || p.typed && p.atTypedSeparator()
}

// typedStatements reads up to the next heading: rows or else bounds, and sentences about variables.
func (p *lpReader) typedStatements(section lpSection) {
	for p.skipTypedSeparators(); p.token.Kind != scan.End; p.skipTypedSeparators() {
		if !p.joined {
			p.recent = nil
		}
		p.statement = p.token
		switch {
		case p.afterthought():
		case p.atHeading():
			return
		case p.sentence(section, ""):
		case section == lpBounds:
			p.bound()
		default:
			p.labelledStatement()
		}
	}
}

// rowsWithNoHeading reads the rows that follow the objective with no "subject to" before them.
func (p *lpReader) rowsWithNoHeading() {
	separated := p.skipTypedSeparators()
	if section, _ := p.keyword(); section != lpRows && (separated || p.atRowLine()) {
		p.typedStatements(lpRows)
	}
}

// labelledStatement reads any label, and then a row or a sentence.
func (p *lpReader) labelledStatement() {
	name := p.leadingLabel()
	if p.token != p.statement {
		if p.token.First {
			p.skipTypedSeparators()
		}
		if p.sentence(lpRows, name) {
			return
		}
	}
	endsLine := p.next.Kind == scan.End || p.next.First && (p.next.Kind == scan.Word || p.next.Kind == scan.Number)
	if t := p.token; p.joined && !t.First && t.Kind == scan.Word && !p.isVariable(t) && endsLine {
		failAt(t, `%s is not a row: if it ends a label, put the whole label in parentheses`, excerpt.Quote(t.Text))
	}
	if t := p.token; t.First && t.Kind == scan.Minus && p.next.Offset > t.End() {
		p.dashed = append(p.dashed, t)
	}
	rows := len(p.problem.Rows)
	p.row(name)
	remark := p.takeRemark()
	if remark != "" && name == "" && len(p.problem.Rows) > rows {
		p.problem.Rows[rows].Name = p.remarkUses.fresh(remark)
	}
	p.endOfRow()
}

// checkTyped judges what could not be judged before all was read.
func (p *lpReader) checkTyped() {
	if len(p.dashed) > 1 && len(p.dashed) == len(p.problem.Rows) {
		p.warn(p.dashed[0].Line, "the dash before each row is read as a minus sign: remove the dashes if they mark a list, or else the spaces after them")
	}
	if k := slices.IndexFunc(p.remarks, p.isVariable); k >= 0 {
		refuseRemark(p.remarks[k])
	}
	for j, v := range p.problem.Variables {
		if strings.HasPrefix(v.Name, "|") && !p.rendering.Ours {
			raise(errorAt(p.declarations[j].line, `%s starts an absolute value, which is not linear: write "|a| <= b" as the two rows "a <= b" and "a >= -b"`,
				excerpt.Quote(v.Name)).because(ErrUnsupported).at(token{Offset: strings.Index(p.scanner.Text, v.Name)}))
		}
	}
	p.settleSentences()
}
