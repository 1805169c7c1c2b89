package codec

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
)

const bufferSize = 64 << 10

// A scanner reads JSON a token at a time. After an error every method returns at once, with nothing.
type scanner struct {
	meter
	in      io.Reader
	buffer  []byte
	at      int    // the next byte of the buffer
	dropped int64  // bytes before the buffer
	key     []byte // the latest key of an object
}

// A SyntaxError is text that is no certificate, as opposed to a limit or a failure to read.
type SyntaxError string

func (e SyntaxError) Error() string { return string(e) }

func (s *scanner) failf(format string, args ...any) {
	if s.err == nil {
		s.err = SyntaxError(fmt.Sprintf("at byte %d, ", s.dropped+int64(s.at)+1) + fmt.Sprintf(format, args...))
	}
}

// expected fails, naming what is there instead.
func (s *scanner) expected(what string) {
	if s.has(1) {
		s.failf("expected %s and found %q", what, s.buffer[s.at:min(s.at+12, len(s.buffer))])
	} else {
		s.failf("expected %s and found the end of the file", what)
	}
}

// has reports whether n more bytes are in the buffer, reading them if need be.
func (s *scanner) has(n int) bool { return s.at+n <= len(s.buffer) || s.fill(n) }

func (s *scanner) fill(n int) bool {
	switch {
	case n > maxString:
		s.fail(errString)
	case s.dropped/textPerMemory > max(s.limit, 1<<30):
		s.fail(errFiller)
	}
	if s.err != nil || s.in == nil {
		return false
	}
	s.buffer = s.buffer[:copy(s.buffer, s.buffer[s.at:])]
	s.dropped, s.at = s.dropped+int64(s.at), 0
	s.buffer = slices.Grow(s.buffer, max(n, bufferSize)-len(s.buffer))
	count, err := io.ReadAtLeast(s.in, s.buffer[len(s.buffer):cap(s.buffer)], n-len(s.buffer))
	s.buffer = s.buffer[:len(s.buffer)+count]
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		s.in = nil
	} else {
		s.fail(err)
	}
	return err == nil
}

// peek skips blank space and returns the next byte, or 0 if there is none.
func (s *scanner) peek() byte {
	for ; s.err == nil && s.has(1); s.at++ {
		if c := s.buffer[s.at]; c > ' ' || c != ' ' && c != '\n' && c != '\t' && c != '\r' {
			return c
		}
	}
	return 0
}

// take moves past c if it is next.
func (s *scanner) take(c byte) bool {
	found := s.peek() == c
	if found {
		s.at++
	}
	return found
}

// takeWord moves past the word if it is next.
func (s *scanner) takeWord(word string) bool {
	found := s.peek() == word[0] && s.has(len(word)) && string(s.buffer[s.at:s.at+len(word)]) == word
	if found {
		s.at += len(word)
	}
	return found
}

// null moves past a null, which stands for the zero value of any type.
func (s *scanner) null() bool { return s.peek() == 'n' && s.takeWord("null") }

// quoted returns the next string with its quotes. The bytes are good until the next call.
func (s *scanner) quoted(what string) []byte {
	if s.peek() != '"' {
		s.expected(what)
		return nil
	}
	for n := 1; s.has(n + 1); {
		quote := bytes.IndexByte(s.buffer[s.at+n:], '"')
		if quote < 0 {
			n = len(s.buffer) - s.at
			continue
		}
		n += quote + 1
		token, backslashes := s.buffer[s.at:s.at+n], 0
		for token[n-2-backslashes] == '\\' {
			backslashes++
		}
		if backslashes%2 == 0 {
			s.at += n
			return token
		}
	}
	s.failf("a string has no end")
	return nil
}

// unquote returns what a token of quoted stands for.
func (s *scanner) unquote(token []byte) []byte {
	encoded := s.spendOnString(token)
	if s.err != nil {
		return nil
	}
	if !encoded {
		return token[1 : len(token)-1]
	}
	var text string
	if err := json.Unmarshal(token, &text); err != nil {
		s.failf("%v", err)
	}
	return []byte(text)
}

// bare returns the characters that could make up a JSON number, without moving past them.
func (s *scanner) bare() []byte {
	if s.peek() == 0 {
		return nil
	}
	n := 0
	for ; s.has(n + 1); n++ {
		if c := s.buffer[s.at+n]; (c < '0' || c > '9') && c != '-' && c != '+' && c != '.' && c != 'e' && c != 'E' {
			break
		}
	}
	return s.buffer[s.at : s.at+n]
}

// index reads a JSON integer.
func (s *scanner) index() int {
	if s.null() {
		return 0
	}
	token := s.bare()
	n, ok := parseWord(token)
	if !ok || int64(int(n)) != n {
		s.expected("an integer of at most " + strconv.Itoa(strconv.IntSize) + " bits")
		return 0
	}
	s.at += len(token)
	return int(n)
}

// parseWord reads an int64 that is written in the one shortest way.
func parseWord(text []byte) (n int64, ok bool) {
	negative := len(text) > 0 && text[0] == '-'
	if negative {
		text = text[1:]
	}
	if len(text) == 0 || len(text) > 19 || text[0] == '0' && len(text) > 1 {
		return 0, false
	}
	for _, c := range text {
		if c -= '0'; c > 9 {
			return 0, false
		}
		n = 10*n + int64(c)
	}
	if n < 0 { // 19 digits are below 2⁶⁴, so this is the only way to overflow
		return 0, false
	}
	if negative {
		n = -n
	}
	return n, true
}

// sequence calls each once for every item between the brackets.
func (s *scanner) sequence(opening, closing byte, what string, each func()) {
	if !s.take(opening) {
		s.expected(what)
	}
	if s.take(closing) {
		return
	}
	for s.err == nil {
		if each(); s.take(',') {
			continue
		}
		if !s.take(closing) {
			s.expected(`"," or "` + string(closing) + `"`)
		}
		return
	}
}

// entries calls each with every key of an object, to read that key's value.
// The key's bytes are good until the value is read.
func (s *scanner) entries(each func(key []byte)) {
	s.sequence('{', '}', "an object", func() {
		s.key = append(s.key[:0], s.unquote(s.quoted("a key"))...)
		if s.take(':') {
			each(s.key)
		} else {
			s.expected(`":"`)
		}
	})
}

// object calls field with the position of each of the given keys that the object has, to
// read its value, and skips other keys. Case does not matter, and no key may come twice.
func (s *scanner) object(keys []string, field func(k int), depth int) {
	var seen uint64
	var others map[string]bool
	s.entries(func(key []byte) {
		k := slices.Index(keys, string(key))
		if k < 0 {
			k = slices.IndexFunc(keys, func(known string) bool { return bytes.EqualFold(key, []byte(known)) })
		}
		if k >= 0 {
			if seen&(1<<k) != 0 {
				s.repeated(key)
			}
			seen |= 1 << k
			field(k)
			return
		}
		folded := strings.ToLower(strings.ToUpper(string(key)))
		if others[folded] {
			s.repeated(key)
		}
		if others == nil {
			others = map[string]bool{}
		}
		others[folded] = s.spend(256+4*len(key)) && s.spendOnEntry(folded)
		s.skip(depth + 1)
	})
}

func (s *scanner) repeated(key []byte) { s.failf("the key %.100q is a duplicate", key) }

// skip moves past any value.
func (s *scanner) skip(depth int) {
	const maxDepth = 100
	switch c := s.peek(); {
	case depth > maxDepth:
		s.failf("values are nested past the limit of %d deep", maxDepth)
	case c == '{':
		s.object(nil, nil, depth)
	case c == '[':
		s.sequence('[', ']', "a list", func() { s.skip(depth + 1) })
	case c == '"':
		s.unquote(s.quoted("a string"))
	case s.null() || s.takeWord("true") || s.takeWord("false"):
	default:
		token := s.bare()
		if !json.Valid(token) {
			s.expected("a value")
		}
		s.at += len(token)
	}
}
