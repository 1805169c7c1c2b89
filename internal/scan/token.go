package scan

import (
	"slices"
	"strings"
	"unicode/utf8"

	"example.com/burdetjohnson/bjkit/exact"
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
	if last, size := utf8.DecodeLastRuneInString(t.Text); t.Kind == Number && vulgar(last) != "" {
		whole, _ := exact.Parse("0" + t.Text[:len(t.Text)-size])
		part, _ := exact.Parse(vulgar(last))
		return whole.Add(part).String()
	}
	if t.Text == "<" || t.Text == ">" || usual[t.Kind] == "" {
		return t.Text
	}
	return usual[t.Kind]
}

// vulgar returns the value of a character such as ½, or "".
func vulgar(r rune) string {
	if r < '¼' {
		return ""
	}
	k := slices.Index([]rune("¼½¾⅐⅑⅒⅓⅔⅕⅖⅗⅘⅙⅚⅛⅜⅝⅞"), r)
	return [...]string{"", "1/4", "1/2", "3/4", "1/7", "1/9", "1/10", "1/3", "2/3", "1/5", "2/5", "3/5", "4/5", "1/6", "5/6", "1/8", "3/8", "5/8", "7/8"}[k+1]
}

// Name returns the name that a word stands for, so that x[1, 2] is the same variable as x[1,2].
func (t Token) Name() string {
	if name, quoted := strings.CutPrefix(t.Text, openName); quoted && strings.HasSuffix(name, closeName) {
		return strings.TrimSuffix(name, closeName)
	}
	if !strings.Contains(t.Text, " ") {
		return t.Text
	}
	parts := strings.Split(t.Text, `"`)
	for k := 0; k < len(parts); k += 2 { // those outside quotation marks
		parts[k] = strings.NewReplacer(", ", ",", " ,", ",", "[ ", "[", " ]", "]").Replace(strings.Join(strings.Fields(parts[k]), " "))
	}
	return strings.Join(parts, `"`)
}

// A rendering puts these around a name that may hold anything.
const openName, closeName = "‹", "›"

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
		if d != File {
			return Dots, len(text) - len(strings.TrimLeft(text, "."))
		}
	}
	if d != File && len(text) > 2 && text[1:3] == " =" && (text[0] == '<' || text[0] == '>') { // as copied from a PDF
		return d.markKind(rune(text[0])), len("< =")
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
	if d == File {
		return Word
	}
	switch r {
	case '＋':
		return Plus
	case '‐', '‑', '‒', '－':
		return Minus
	case '∗', '∙':
		return Times
	case '⁄', '∕', '÷':
		return Divide
	case '＝':
		return Equal
	case '：':
		return Colon
	case '，':
		return Comma
	case '；':
		return Semicolon
	case '→', '⟶':
		return Implies
	case '…', '⋯':
		return Dots
	case '.':
		return Stop
	case '∑', '∀', '•', '◦':
		return Other
	case '{', '⌊', '⌈':
		return Open
	case '}', '⌋', '⌉':
		return Close
	case '∈', '∊':
		return In
	}
	return Word
}
