package algebra

import (
	"slices"
	"strings"

	"example.com/burdetjohnson/internal/scan"
)

type token struct {
	kind   scan.Kind
	text   string // in ASCII if it is a mark, and with no quotation marks
	offset int
	first  bool // on its line, and outside all brackets
	depth  int  // of brackets around it
}

// is reports whether t is one of the given marks or keywords.
func (t token) is(texts ...string) bool {
	return t.kind != scan.Quoted && slices.ContainsFunc(texts, func(text string) bool { return strings.EqualFold(t.text, text) })
}

func (t token) isRelation() bool { return t.is("<=", ">=", "=", "!=", "<", ">") }

func tokensOf(text string) []token {
	var tokens []token
	scanner, depth := scan.New(text, scan.Model), 0
	for next := scanner.Next(); next.Kind != scan.End; next = scanner.Next() {
		t := token{kind: next.Kind, text: next.ASCII(), offset: next.Offset, first: next.First && depth == 0, depth: depth}
		switch {
		case t.kind == scan.Open:
			depth++
		case t.kind == scan.Close:
			depth = max(0, depth-1)
		case t.kind == scan.Quoted:
			t.text = t.text[1 : len(t.text)-1]
		case t.is("∑"):
			t.text = "sum"
		case t.is(`"`, "'"):
			fail(t, "this quotation mark is not closed")
		}
		tokens = append(tokens, t)
	}
	return append(tokens, token{kind: scan.End, offset: len(text), first: true})
}
