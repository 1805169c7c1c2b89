package ip

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

type tokenKind int

const (
	tokenEnd tokenKind = iota // of the text
	tokenWord
	tokenNumber
	tokenPlus
	tokenMinus
	tokenTimes
	tokenDivide
	tokenAtMost
	tokenAtLeast
	tokenEqual
	tokenColon
	tokenComma
	tokenSemicolon
	tokenQuadratic // a bracket or a power
	tokenImplies
	tokenOther
)

type token struct {
	kind   tokenKind
	text   string
	offset int
	line   int
	column int
	first  bool // on its line
}

func (t token) isSign() bool { return t.kind == tokenPlus || t.kind == tokenMinus }

func (t token) isRelation() bool {
	return t.kind == tokenAtMost || t.kind == tokenAtLeast || t.kind == tokenEqual
}

func (t token) isWord(word string) bool {
	return t.kind == tokenWord && strings.EqualFold(t.text, word)
}

// endsLine reports whether the token before t was the last on its line.
func (t token) endsLine() bool { return t.first || t.kind == tokenEnd }

// endsStatement reports whether the token before t was the last of a row or a bound.
func (t token) endsStatement() bool { return t.endsLine() || t.kind == tokenSemicolon }

// A scanner splits LP text into tokens. It is a value: copy it to look ahead.
type scanner struct {
	text      string
	typed     bool // the text was typed in a cell, not read from a file
	offset    int
	line      int
	lineStart int
	tokenLine int // of the latest token
}

func (s *scanner) scan() token {
	s.skipBlanks()
	if s.offset == len(s.text) {
		return token{kind: tokenEnd, offset: s.offset, line: s.tokenLine}
	}
	kind, length := s.measure(s.text[s.offset:])
	t := token{
		kind:   kind,
		text:   s.text[s.offset : s.offset+length],
		offset: s.offset,
		line:   s.line,
		column: s.offset - s.lineStart,
		first:  s.line != s.tokenLine,
	}
	s.offset += length
	s.tokenLine = s.line
	return t
}

func (s *scanner) skipBlanks() {
	for s.offset < len(s.text) {
		rest := s.text[s.offset:]
		r, size := utf8.DecodeRuneInString(rest)
		switch {
		case r == '\n':
			s.line++
			s.lineStart = s.offset + 1
		case r == '\\', s.typed && (r == '#' || strings.HasPrefix(rest, "//")):
			comment, _, _ := strings.Cut(rest, "\n")
			size = len(comment)
		case r == '/' && strings.HasPrefix(rest, "/*"):
			comment, _, closed := strings.Cut(rest[len("/*"):], "*/")
			if !closed {
				return
			}
			size = len("/*") + len(comment) + len("*/")
			if last := strings.LastIndexByte(rest[:size], '\n'); last >= 0 {
				s.line += strings.Count(comment, "\n")
				s.lineStart = s.offset + last + 1
			}
		case !unicode.IsSpace(r):
			return
		}
		s.offset += size
	}
}

// measure returns the kind and the length of the token that text starts with.
func (s *scanner) measure(text string) (tokenKind, int) {
	if length := numberLength(text); length > 0 {
		return tokenNumber, length
	}
	if kind, ok := twoCharacterOperator(text); ok {
		return kind, 2
	}
	r, size := utf8.DecodeRuneInString(text)
	if kind, ok := operator(r); ok {
		return kind, size
	}
	if !isNameCharacter(r) || unicode.IsNumber(r) {
		return tokenOther, size
	}
	return tokenWord, s.nameLength(text)
}

func twoCharacterOperator(text string) (tokenKind, bool) {
	switch text[:min(2, len(text))] {
	case "<=", "=<":
		return tokenAtMost, true
	case ">=", "=>":
		return tokenAtLeast, true
	case "==":
		return tokenEqual, true
	case "->":
		return tokenImplies, true
	case "**":
		return tokenQuadratic, true
	case "!=", "<>", "/*":
		return tokenOther, true
	}
	return 0, false
}

// operator also knows the signs that come with text pasted from a document.
func operator(r rune) (tokenKind, bool) {
	switch r {
	case '+':
		return tokenPlus, true
	case '-', '−', '–':
		return tokenMinus, true
	case '*', '·', '⋅', '×':
		return tokenTimes, true
	case '/':
		return tokenDivide, true
	case '<', '≤', '⩽', '≦':
		return tokenAtMost, true
	case '>', '≥', '⩾', '≧':
		return tokenAtLeast, true
	case '=':
		return tokenEqual, true
	case ':':
		return tokenColon, true
	case ',':
		return tokenComma, true
	case ';':
		return tokenSemicolon, true
	case '[', '^', '²', '³':
		return tokenQuadratic, true
	case ']', '(', ')', '≠', '—':
		return tokenOther, true
	}
	return 0, false
}

func isNameCharacter(r rune) bool {
	_, isOperator := operator(r)
	return !isOperator && r != '\\' && !unicode.IsSpace(r) && !unicode.IsControl(r)
}

// nameLength returns the length of the name that text starts with. Files may
// have "/", "," and ";" inside a name; in typed text they are operators.
func (s *scanner) nameLength(text string) int {
	length := 0
	for length < len(text) {
		r, size := utf8.DecodeRuneInString(text[length:])
		switch {
		case r == '[' || r == '(':
			if size = subscriptLength(text[length:]); size == 0 {
				return length
			}
		case !s.typed && (r == '/' || r == ',' || r == ';'):
			if next, n := utf8.DecodeRuneInString(text[length+1:]); n == 0 || !isNameCharacter(next) {
				return length
			}
		case !isNameCharacter(r), strings.HasPrefix(text[length:], "!="):
			return length
		}
		length += size
	}
	return length
}

// subscriptLength returns the length of the bracketed text at the start, as in
// x[1,2] or flow(a-b), or 0 if it does not close. A space may follow a comma.
func subscriptLength(text string) int {
	depth := 0
	for i, r := range text {
		switch {
		case r == '[' || r == '(':
			depth++
		case r == ']' || r == ')':
			if depth--; depth == 0 {
				return i + 1
			}
		case r == ' ' && text[i-1] == ',':
		case unicode.IsSpace(r) || unicode.IsControl(r) || i > MaxNameLength:
			return 0
		}
	}
	return 0
}

// numberLength returns the length of the unsigned decimal that text starts
// with. An "e" belongs to it only when digits follow, so 2e and 3east are
// products. Extra points stay in the token, to be refused with it.
func numberLength(text string) int {
	length := 0
	for length < len(text) && (isDigit(text[length]) || text[length] == '.') {
		length++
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

// labelAt returns the row name that starts at offset and the offset just past
// its colon. Row names are freer than variable names: 1 and cap-a are common.
func (s *scanner) labelAt(offset int) (name string, end int, ok bool) {
	text := s.text[offset:]
	length := strings.IndexFunc(text, func(r rune) bool {
		kind, _ := operator(r)
		switch kind {
		case tokenColon, tokenAtMost, tokenAtLeast, tokenEqual:
			return true
		default:
			return r == '\\' || s.typed && r == ';' || unicode.IsSpace(r) || unicode.IsControl(r)
		}
	})
	if length <= 0 || strings.Contains(text[:length], "/*") {
		return "", 0, false
	}
	rest, ok := strings.CutPrefix(strings.TrimLeft(text[length:], " \t"), ":")
	return text[:length], len(s.text) - len(rest), ok
}
