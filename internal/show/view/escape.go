package view

import (
	"fmt"
	"html"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Plain returns s as one line that is safe to print. Control characters, marks
// that reorder text and bytes that are not UTF-8 are spelled out as in Go source.
func Plain(s string) string {
	if utf8.ValidString(s) && !strings.ContainsFunc(s, isControl) {
		return s
	}
	var b strings.Builder
	for s != "" {
		r, size := utf8.DecodeRuneInString(s)
		if isControl(r) || r == utf8.RuneError && size == 1 {
			b.WriteString(strings.Trim(fmt.Sprintf("%+q", s[:size]), `"`))
		} else {
			b.WriteRune(r)
		}
		s = s[size:]
	}
	return b.String()
}

func isControl(r rune) bool {
	return unicode.In(r, unicode.Cc, unicode.Bidi_Control, unicode.Zl, unicode.Zp, unicode.Noncharacter_Code_Point)
}

// HTML returns s as the content of an element. Dollars and backslashes get
// elements of their own, because MathJax pairs no delimiters across elements.
func HTML(s string) string {
	return typeset(s, escapeHTML,
		func(base, script string) string { return "<i>" + base + "<sub>" + script + "</sub></i>" },
		func(base, script string) string { return base + "<sup>" + script + "</sup>" })
}

func escapeHTML(s string) string {
	s = html.EscapeString(Plain(s))
	s = strings.ReplaceAll(s, "$", "<span>$</span>")
	return strings.ReplaceAll(s, `\`, `<span>\</span>`)
}

// Attribute returns s as the value of a quoted HTML attribute.
func Attribute(s string) string {
	return html.EscapeString(Plain(s))
}

// CSVField returns s so that a spreadsheet will not take it for a formula:
// text that starts like one gets a leading apostrophe. Numbers are unchanged.
func CSVField(s string) string {
	s = Plain(s)
	start := strings.TrimSpace(s)
	if start != "" && strings.ContainsRune("=+-@", rune(start[0])) && !isNumber(s) {
		return "'" + s
	}
	return s
}

// isNumber reports whether s is an integer, a fraction, a decimal or an infinity.
func isNumber(s string) bool {
	for _, sign := range []string{"-", "+", minus} {
		if rest, ok := strings.CutPrefix(s, sign); ok {
			s = rest
			break
		}
	}
	if i := strings.IndexAny(s, "/."); i >= 0 {
		return isDigits(s[:i]) && isDigits(s[i+1:])
	}
	return isDigits(s) || s == "inf" || s == "∞"
}

const (
	digits = "0123456789"
	minus  = "−"
)

func isDigits(s string) bool {
	return s != "" && strings.Trim(s, digits) == ""
}
