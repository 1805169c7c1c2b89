// Package scan splits mathematics into tokens, for every reader of it: LP files,
// typed problems, models over sets, and formulas.
//
// All have the same numbers and signs. A [Dialect] settles what a name may hold,
// and what starts a comment. Scanning takes time in proportion to the text.
package scan

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A Dialect is a kind of text.
type Dialect uint8

const (
	// File is the CPLEX-LP format. A name may hold almost anything, such as x(1,2) or a/b.
	File Dialect = iota
	// Typed is a problem as people write it. A name has its subscripts, as in x[1, 2], and no other punctuation.
	Typed
	// Model is text in which brackets are operators, and a name is letters, digits and underscores.
	Model
)

// longestSubscript bounds the search for a closing bracket, in bytes.
const longestSubscript = 1024

// A Scanner hands out the tokens of a text. It is a value: copy it to look ahead.
type Scanner struct {
	Text      string
	dialect   Dialect
	offset    int
	line      int
	lineStart int
	tokenLine int // of the latest token
}

// New returns a scanner at the start of text.
func New(text string, dialect Dialect) Scanner { return Scanner{Text: text, dialect: dialect, line: 1} }

// Next returns the next token. At the end of the text it keeps returning one of kind [End].
func (s *Scanner) Next() Token {
	s.skipBlanks()
	if s.offset == len(s.Text) {
		return Token{Kind: End, Offset: s.offset, Line: s.tokenLine}
	}
	kind, length := s.dialect.measure(s.Text[s.offset:])
	t := Token{
		Kind:   kind,
		Text:   s.Text[s.offset : s.offset+length],
		Offset: s.offset,
		Line:   s.line,
		Column: s.offset - s.lineStart,
		First:  s.line != s.tokenLine,
	}
	s.offset += length
	s.tokenLine = s.line
	return t
}

// Resume makes the scanner go on from an offset on the line of t.
func (s *Scanner) Resume(t Token, offset int) {
	s.offset, s.line, s.tokenLine, s.lineStart = offset, t.Line, t.Line, t.Offset-t.Column
}

func (s *Scanner) skipBlanks() {
	for s.offset < len(s.Text) {
		rest := s.Text[s.offset:]
		r, size := utf8.DecodeRuneInString(rest)
		switch {
		case r == '\n':
			s.line++
			s.lineStart = s.offset + 1
		case r == '\\' && s.dialect != Model, s.dialect != File && (r == '#' || strings.HasPrefix(rest, "//")):
			comment, _, _ := strings.Cut(rest, "\n")
			size = len(comment)
		case r == '/' && s.dialect != Model && strings.HasPrefix(rest, "/*"):
			comment, _, closed := strings.Cut(rest[len("/*"):], "*/")
			if !closed {
				return
			}
			size = len("/*") + len(comment) + len("*/")
			if last := strings.LastIndexByte(rest[:size], '\n'); last >= 0 {
				s.line += strings.Count(comment, "\n")
				s.lineStart = s.offset + last + 1
			}
		case !unicode.IsSpace(r) && r != '\ufeff' && r != '\u200b':
			return
		}
		s.offset += size
	}
}

// measure returns the kind and the length of the token that text starts with.
func (d Dialect) measure(text string) (Kind, int) {
	if length := d.NumberLength(text); length > 0 {
		return Number, length
	}
	r, size := utf8.DecodeRuneInString(text)
	if kind, length := d.mark(text); length > 0 && (kind != Stop || d == Model || !d.goesOnAfterPoint(text)) {
		return kind, length
	}
	switch {
	case d == Typed && strings.HasPrefix(text, openName) && strings.Contains(text[:min(len(text), longestSubscript)], closeName):
		return Word, strings.Index(text, closeName) + len(closeName)
	case d != File && strings.EqualFold(text[:min(len(text), len("s.t."))], "s.t."):
		return Word, len("s.t.")
	case d == Model && (r == '"' || r == '\''):
		if end := strings.IndexAny(text[1:], text[:1]+"\n") + 1; end > 0 && text[end] != '\n' {
			return Quoted, end + 1
		}
	case r == '.', d.isNameCharacter(r) && !unicode.IsNumber(r):
		return Word, d.NameLength(text)
	}
	return Other, size
}

func (d Dialect) isNameCharacter(r rune) bool {
	switch {
	case d != File && vulgar(r) != "":
		return false
	case d == Model:
		return r == '_' || unicode.IsLetter(r) || unicode.IsNumber(r) || unicode.IsMark(r)
	}
	return d.markKind(r) == Word && r != '\\' && !unicode.IsSpace(r) && !unicode.IsControl(r)
}

// NameLength returns the length of the name that text starts with.
func (d Dialect) NameLength(text string) int {
	length := 0
	for length < len(text) {
		r, size := utf8.DecodeRuneInString(text[length:])
		switch {
		case 'a' <= r && r <= 'z', '0' <= r && r <= '9', r == '_': // most of any file
		case d != Model && (r == '[' || r == '('), d == Typed && r == '{':
			size = d.subscriptLength(text[length:])
			if size == 0 {
				return length
			}
		case d == File && (r == '/' || r == ',' || r == ';'):
			if next, n := utf8.DecodeRuneInString(text[length+1:]); n == 0 || !d.isNameCharacter(next) {
				return length
			}
		case d != File && r == '.':
			if !d.goesOnAfterPoint(text[length:]) {
				return length
			}
		case !d.isNameCharacter(r), strings.HasPrefix(text[length:], "!="):
			return length
		}
		length += size
	}
	return length
}

// goesOnAfterPoint tells the point in table.column or x1.2 from a full stop.
func (d Dialect) goesOnAfterPoint(text string) bool {
	next, size := utf8.DecodeRuneInString(text[1:])
	return size > 0 && d.isNameCharacter(next) && (d == Typed || !unicode.IsNumber(next))
}

// subscriptLength returns the length of the bracketed text at the start, as in
// x[1,2] or flow(a-b), or 0 if it does not close. A space may follow a comma.
func (d Dialect) subscriptLength(text string) int {
	depth := 0
	for i, r := range text {
		switch {
		case r == '[' || r == '(', d == Typed && r == '{':
			depth++
		case r == ']' || r == ')', d == Typed && r == '}':
			depth--
			if depth == 0 {
				return i + 1
			}
		case r == ' ' && text[i-1] == ',':
		case d == Typed && text[0] == '[' && (r == ' ' || r == '"'):
			return LabelLength(text)
		case unicode.IsSpace(r) || unicode.IsControl(r) || i > longestSubscript:
			return 0
		}
	}
	return 0
}

// LabelLength returns the length of the list of labels that text starts with, as in [New York, c1], or 0.
func LabelLength(text string) int {
	if !strings.HasPrefix(text, "[") {
		return 0
	}
	text = text[:min(len(text), longestSubscript)]
	for i := 1; i < len(text) && text[i] != '\n'; i++ {
		if text[i] == ']' {
			return i + 1
		}
		if text[i] == '"' {
			quoted, _ := strconv.QuotedPrefix(text[i:])
			i += max(0, len(quoted)-1)
		}
	}
	return 0
}

// NumberLength returns the length of the unsigned decimal that text starts
// with. An "e" belongs to it only when digits follow, so 2e and 3east are
// products. Extra points stay in the token, to be refused with it.
func (d Dialect) NumberLength(text string) int {
	length := 0
	for length < len(text) && (isDigit(text[length]) || text[length] == '.' && (d == File || !strings.HasPrefix(text[length:], ".."))) {
		length++
	}
	if next, size := utf8.DecodeRuneInString(text[length:]); d != File && vulgar(next) != "" && !strings.Contains(text[:length], ".") {
		return length + size
	}
	if d == Typed && length > 1 && text[length-1] == '.' && strings.Contains(text[:length-1], ".") {
		return length - 1 // before a full stop
	}
	if length == 0 || text[:length] == "." {
		return 0
	}
	if length == len(text) || text[length] != 'e' && text[length] != 'E' {
		return length
	}
	end := length + 1
	if end < len(text) && (text[end] == '+' || text[end] == '-') {
		end++
	}
	for end < len(text) && isDigit(text[end]) {
		end++
		length = end
	}
	return length
}

func isDigit(b byte) bool { return '0' <= b && b <= '9' }

// LabelAt returns the row name that starts at offset and the offset just past
// its colon. Row names are freer than variable names: 1 and cap-a are common.
func (s *Scanner) LabelAt(offset int) (name string, end int, ok bool) {
	text := s.Text[offset:]
	length := strings.IndexFunc(text, func(r rune) bool {
		switch s.dialect.markKind(r) {
		case Colon, AtMost, AtLeast, Equal:
			return true
		default:
			return r == '\\' || s.dialect == Typed && r == ';' || unicode.IsSpace(r) || unicode.IsControl(r)
		}
	})
	if length <= 0 || strings.Contains(text[:length], "/*") || s.dialect == Typed && strings.Count(text[:length], "[") > strings.Count(text[:length], "]") {
		return "", 0, false
	}
	rest, ok := strings.CutPrefix(strings.TrimLeft(text[length:], " \t"), ":")
	return text[:length], len(s.Text) - len(rest), ok
}
