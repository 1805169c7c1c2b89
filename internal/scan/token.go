package scan

import (
	"strings"
	"unicode/utf8"
)

// A Kind is a token's part in the grammar, whatever its spelling.
type Kind uint8

// The kinds of token.
const (
	End Kind = iota // of the text
	Word
	Number
	Quoted // a label in quotation marks, in a [Model]
	Plus
	Minus
	Times
	Divide
	AtMost
	AtLeast
	Equal
	Unequal
	Colon
	Comma
	Semicolon
	Open // a bracket of any shape
	Close
	Power
	Implies
	In   // ∈
	Dots // .. or …
	Stop // a full stop
	Other
)

// A Token is a piece of the text, and its place.
type Token struct {
	Text   string // as written
	Offset int
	Line   int
	Column int // in bytes, from 0
	Kind   Kind
	First  bool // on its line
}

// End returns the offset just past the token.
func (t Token) End() int { return t.Offset + len(t.Text) }

// IsSign reports whether t is + or -.
func (t Token) IsSign() bool { return t.Kind == Plus || t.Kind == Minus }

// IsRelation reports whether t is ≤, ≥ or =.
func (t Token) IsRelation() bool { return t.Kind == AtMost || t.Kind == AtLeast || t.Kind == Equal }

// IsWord reports whether t is one of the words, in any case.
func (t Token) IsWord(words ...string) bool {
	for _, word := range words {
		if t.Kind == Word && strings.EqualFold(t.Text, word) {
			return true
		}
	}
	return false
}

// EndsLine reports whether the token before t was the last on its line.
func (t Token) EndsLine() bool { return t.First || t.Kind == End }

// EndsStatement reports whether the token before t was the last on its line, or before a ";".
func (t Token) EndsStatement() bool { return t.EndsLine() || t.Kind == Semicolon }

// ASCII returns the token as a keyboard has it: "<=" for ≤, "5/2" for 2½.
func (t Token) ASCII() string {
	usual := [Other + 1]string{Plus: "+", Minus: "-", Times: "*", Divide: "/", AtMost: "<=", AtLeast: ">=", Equal: "=", Unequal: "!=", In: "in"}
	if t.Text == "<" || t.Text == ">" || usual[t.Kind] == "" {
		return t.Text
	}
	return usual[t.Kind]
}

// mark returns the kind and the length of the mark that text starts with, or a length of 0.
func (d Dialect) mark(text string) (Kind, int) {
	switch text[:min(2, len(text))] {
	case "<=", "=<":
		return AtMost, 2
	case ">=", "=>":
		return AtLeast, 2
	case "==":
		return Equal, 2
	case "!=", "<>":
		return Unequal, 2
	case "->":
		return Implies, 2
	case "**":
		return Power, 2
	case "/*":
		return Other, 2
	case "..":
		if d == Model {
			return Dots, 2
		}
	}
	r, size := utf8.DecodeRuneInString(text)
	if kind := d.markKind(r); kind != Word {
		return kind, size
	}
	return Word, 0
}

// markKind returns the kind of a character that is a token by itself, and Word for any other.
// It also knows the signs that come with text pasted from a document.
func (d Dialect) markKind(r rune) Kind {
	switch r {
	case '+':
		return Plus
	case '-', '−', '–':
		return Minus
	case '*', '·', '⋅', '×':
		return Times
	case '/':
		return Divide
	case '<', '≤', '⩽', '≦':
		return AtMost
	case '>', '≥', '⩾', '≧':
		return AtLeast
	case '=':
		return Equal
	case '≠':
		return Unequal
	case ':':
		return Colon
	case ',':
		return Comma
	case ';':
		return Semicolon
	case '(', '[':
		return Open
	case ')', ']':
		return Close
	case '^', '²', '³':
		return Power
	case '—':
		return Other
	}
	if d != Model {
		return Word
	}
	switch r {
	case '{', '⌊', '⌈':
		return Open
	case '}', '⌋', '⌉':
		return Close
	case '∈':
		return In
	}
	return Word
}
