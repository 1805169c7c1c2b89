package algebra

import (
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"
)

type tokenKind int

const (
	tokenEnd tokenKind = iota
	tokenWord
	tokenNumber
	tokenLabel // in quotation marks, which its text leaves out
	tokenMark
)

type token struct {
	kind   tokenKind
	text   string
	offset int
	first  bool // on its line, and outside all brackets
	depth  int  // of brackets around it
}

// is reports whether t is one of the given marks or keywords.
func (t token) is(texts ...string) bool {
	return t.kind == tokenMark && slices.Contains(texts, t.text) || t.kind == tokenWord && slices.Contains(texts, strings.ToLower(t.text))
}

func (t token) isRelation() bool { return t.is("<=", ">=", "=", "!=", "<", ">") }

var (
	numberPattern = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^(\d+(\.\d+)?|\.\d+)([eE][-+]?\d+)?`) })
	wordPattern   = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`^(?i:s\.t\.)|^[\pL_][\pL\pN\pM_]*(\.[\pL_][\pL\pN\pM_]*)?`)
	})
)

// spellings pairs each mark that is long, or comes with pasted text, with its usual form.
var spellings = [...][2]string{
	{"<=", "<="}, {"=<", "<="}, {"≤", "<="}, {">=", ">="}, {"=>", ">="}, {"≥", ">="}, {"==", "="}, {"!=", "!="}, {"<>", "!="}, {"≠", "!="},
	{"..", ".."}, {"−", "-"}, {"–", "-"}, {"·", "*"}, {"×", "*"}, {"∈", "in"}, {"∑", "sum"},
}

func scan(text string) []token {
	var tokens []token
	first, depth := true, 0
	for offset := 0; offset < len(text); {
		rest := text[offset:]
		r, size := utf8.DecodeRuneInString(rest)
		switch {
		case r == '#' || strings.HasPrefix(rest, "//"):
			comment, _, _ := strings.Cut(rest, "\n")
			size = len(comment)
		case unicode.IsSpace(r) || r == '\ufeff' || r == '\u200b':
			first = first || r == '\n'
		default:
			t := token{offset: offset, first: first && depth == 0, depth: depth}
			t.kind, t.text, size = measure(rest, t)
			if t.is("(", "[", "{") {
				depth++
			} else if t.is(")", "]", "}") {
				depth = max(0, depth-1)
			}
			tokens, first = append(tokens, t), false
		}
		offset += size
	}
	return append(tokens, token{kind: tokenEnd, offset: len(text), first: true})
}

// measure returns the token that text starts with, and its length.
func measure(text string, at token) (tokenKind, string, int) {
	for _, spelling := range spellings {
		if strings.HasPrefix(text, spelling[0]) {
			return tokenMark, spelling[1], len(spelling[0])
		}
	}
	if number := numberPattern().FindString(text); number != "" {
		return tokenNumber, number, len(number)
	}
	if word := wordPattern().FindString(text); word != "" {
		return tokenWord, word, len(word)
	}
	r, size := utf8.DecodeRuneInString(text)
	if r != '"' && r != '\'' {
		return tokenMark, text[:size], size
	}
	label, _, closed := strings.Cut(text[size:], text[:size])
	if !closed || strings.Contains(label, "\n") {
		fail(at, "this quotation mark is not closed")
	}
	return tokenLabel, label, len(label) + 2*size
}
