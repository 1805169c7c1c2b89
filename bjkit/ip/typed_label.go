package ip

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"example.com/burdetjohnson/internal/excerpt"
	"example.com/burdetjohnson/internal/scan"
)

// longestLabel is the most tokens in a label or a remark.
const longestLabel = 24

// nameFrom makes one name of a label's words. A number alone gives none, so the row is called r1, r2, ….
func nameFrom(label string) string {
	scanner := scan.New(label, scan.Typed)
	if t := scanner.Next(); t.Kind == scan.Word && t.Text == strings.TrimSpace(label) {
		return strings.Clone(t.Name())
	}
	if !strings.ContainsFunc(label, unicode.IsLetter) {
		return ""
	}
	return strings.Join(strings.FieldsFunc(label, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsNumber(r) }), "_")
}

// typedLabel takes "name:", or several words before a colon.
func (p *lpReader) typedLabel() (string, bool) {
	if name, ok := p.label(); ok {
		return name, true
	}
	start := p.cursor
	for range longestLabel {
		hyphen := p.token.Kind == scan.Minus && p.next.Kind == scan.Word && p.next.Offset == p.token.End()
		inPhrase := slices.Contains([]scan.Kind{scan.Word, scan.Number, scan.Open, scan.Close, scan.Stop, scan.Divide}, p.token.Kind) || hyphen
		if !inPhrase || start.token.Kind != scan.Word || p.next.First || p.atPhraseEnd() {
			break
		}
		p.advance()
		if p.token.Kind == scan.Colon {
			label := p.scanner.Text[start.token.Offset:p.token.Offset]
			p.advance()
			return nameFrom(label), true
		}
	}
	p.cursor = start
	return "", false
}

// atLabel reports whether several words and a colon stand here.
func (p *lpReader) atLabel() bool {
	defer p.restore(p.cursor)
	several := p.next.IsWord("variables", "variable", "constraints", "constraint", "restrictions", "restriction", "requirements", "requirement", "conditions", "condition")
	_, labelled := p.typedLabel()
	return several && labelled
}

// leadingLabel takes what may stand before a statement: "2." or "(2)", and then "wood:", "(wood)" or "wood)".
func (p *lpReader) leadingLabel() string {
	p.skipItemNumber()
	if name, ok := p.typedLabel(); ok {
		return name
	}
	start := p.cursor
	if p.token.Kind == scan.Word && p.next.Text == ")" {
		p.advance()
		p.advance()
		return start.token.Name()
	}
	inside, text := p.skipBrackets()
	isLabel := isProse(inside) || len(inside) == 1 && inside[0].Kind == scan.Word && !p.isVariable(inside[0])
	if !isLabel || p.token.Kind != scan.Word && p.token.Kind != scan.Number && !p.token.IsSign() && p.token.Text != "(" {
		p.cursor = start
		return ""
	}
	if len(inside) == 1 {
		p.remarks = append(p.remarks, inside[0])
	}
	return nameFrom(text)
}

// skipItemNumber moves past "2.", "2)" or "(2)". The first and the last could be coefficients, so they must count up from 1.
func (p *lpReader) skipItemNumber() {
	start, number := p.cursor, p.token
	bracketed := number.Kind == scan.Open && p.next.Kind == scan.Number && p.peek(1).Kind == scan.Close
	if bracketed {
		number = p.next
		p.advance()
	}
	closed := p.next.Kind == scan.Close
	if number.Kind != scan.Number || !closed && (!number.First || !strings.HasSuffix(number.Text, ".")) {
		return
	}
	p.advanceIf(closed)
	gap := p.next.Offset - p.token.End()
	p.advance()
	n, _ := strconv.Atoi(strings.TrimSuffix(number.Text, "."))
	switch {
	case closed && !bracketed, gap > 0 && !p.token.IsRelation() && (n == 1 || n == p.lastNumber+1 || p.token.Kind == scan.Number), bracketed && gap > 1:
		p.lastNumber = n
	case bracketed && gap > 0 && start.token.First && (p.token.Kind == scan.Word || p.token.Kind == scan.Minus):
		raise(errorAt(number.Line, "(%s) could be the row's number or a part of it: put a colon after it, or leave out the parentheses", number.Text).at(start.token))
	default:
		p.cursor = start
	}
}

// skipBrackets moves past a short text in brackets on this line, and returns what is inside. If there is none it stays.
func (p *lpReader) skipBrackets() (inside []token, text string) {
	start := p.cursor
	for depth := 0; (start.token.Text == "(" || start.token.Text == "[") && len(inside) < longestLabel && !p.next.EndsLine(); {
		p.advance()
		switch t := p.token; {
		case t.Kind == scan.Close && depth == 0:
			p.advance()
			return inside, p.scanner.Text[start.token.End():t.Offset]
		case t.Kind == scan.Close:
			depth--
		case t.Kind == scan.Open:
			depth++
		}
		inside = append(inside, p.token)
	}
	p.cursor = start
	return nil, ""
}

// skipWordsSetOff is skipBrackets for the words that a wide gap sets off at the end of a line, as in
// "x ≤ 40    Machine hours". It leaves alone whatever could be a variable, a scale or a condition.
func (p *lpReader) skipWordsSetOff() (inside []token, text string) {
	start := p.cursor
	if p.token.Kind != scan.Word || !p.isAfterWideGap() || p.isVariable(p.token) || p.atHeading() || p.atConjunction() ||
		p.token.IsWord("for", "if", "or", "unless", "times", "dozen", "hundred", "thousand", "million", "billion", "percent") {
		return nil, ""
	}
	for len(inside) == 0 || !p.token.EndsStatement() {
		saysMore := p.token.IsRelation() || p.token.Kind == scan.In || p.token.Kind == scan.Colon || new(sentence).qualify(strings.ToLower(p.token.Text))
		if saysMore || len(inside) == longestLabel {
			p.cursor = start
			return nil, ""
		}
		inside = append(inside, p.take())
	}
	const shortestWord = 3
	isLoneWord := len(inside) == 1 && len(inside[0].Text) >= shortestWord && !strings.ContainsAny(inside[0].Text, digits+"[_") && p.useOf(inside[0]).count == 1
	if !isLoneWord && (len(inside) == 1 || !isProse(inside[:2])) {
		p.cursor = start
		return nil, ""
	}
	return inside, p.scanner.Text[start.token.Offset:inside[len(inside)-1].End()]
}

func (p *lpReader) isAfterWideGap() bool {
	before := p.scanner.Text[:p.token.Offset]
	return strings.HasSuffix(before, "  ") || strings.HasSuffix(strings.TrimRight(before, " "), "\t")
}

// isProse reports whether tokens cannot be a sum, since a word stands straight before another or a number.
func isProse(tokens []token) bool {
	for k := 1; k < len(tokens); k++ {
		if tokens[k-1].Kind == scan.Word && slices.Contains([]scan.Kind{scan.Word, scan.Number, scan.Stop, scan.Comma}, tokens[k].Kind) {
			return true
		}
	}
	return false
}

// remark returns the inside of "(wood)" or "… (2)" if that ends the statement here, and where the reader would go on.
func (p *lpReader) remark() (inside []token, text string, after cursor) {
	defer p.restore(p.cursor)
	p.advanceIf(p.token.Kind == scan.Comma)
	p.skip(scan.Dots)
	if p.token.First {
		return nil, "", p.cursor
	}
	inside, text = p.skipBrackets()
	if inside == nil {
		inside, text = p.skipWordsSetOff()
	}
	if p.isMathematics(inside) || !p.atStatementEnd() {
		return nil, "", p.cursor
	}
	return inside, text, p.cursor
}

// isMathematics reports whether tokens are arithmetic or a condition, which must not be lost as a remark.
func (p *lpReader) isMathematics(tokens []token) bool {
	has := func(kinds ...scan.Kind) bool {
		return slices.ContainsFunc(tokens, func(t token) bool { return slices.Contains(kinds, t.Kind) })
	}
	hasVariable := slices.ContainsFunc(tokens, p.isVariable)
	arithmetic := has(scan.Plus, scan.Minus, scan.Times, scan.Divide, scan.Open) && (has(scan.Number) || hasVariable) && !isProse(tokens)
	return arithmetic || hasVariable && has(scan.AtMost, scan.AtLeast, scan.Equal, scan.In)
}

func (p *lpReader) atRemark() bool {
	inside, _, _ := p.remark()
	return inside != nil
}

// takeRemark moves past a remark, and returns a name made of it.
func (p *lpReader) takeRemark() string {
	inside, text, after := p.remark()
	if inside == nil {
		return ""
	}
	p.cursor = after
	return nameFrom(text)
}

// endsWithRemark reports whether the brackets after a term are a label. After a number they could be a factor,
// which a wide gap or words that are no variables rule out.
func (p *lpReader) endsWithRemark(afterNumber bool) bool {
	inside, _, _ := p.remark()
	switch touches := !strings.HasSuffix(p.scanner.Text[:p.token.Offset], " "); {
	case inside == nil:
		return false
	case !afterNumber, isProse(inside), p.isAfterWideGap():
	case touches && inside[0].Kind == scan.Number && len(inside) == 1:
		refuseRemark(inside[0])
	case touches:
		return false
	default:
		p.remarks = append(p.remarks, inside...)
	}
	return true
}

func refuseRemark(t token) {
	failAt(t, `%s in parentheses could be a label or a part of the row: write "*" before a factor, and put a label first, with a colon`, excerpt.Quote(t.Text))
}
