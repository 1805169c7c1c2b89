package scan

import (
	"strings"
	"unicode"
)

// markdown passes over the stars around bold text, and marks a bullet as one.
func (r *renderer) markdown() bool {
	rest := r.rest()
	switch {
	case r.bold && r.take("**"):
		r.bold = false
	case strings.HasPrefix(rest, "**") && (r.at == 0 || unicode.IsSpace(rune(r.source[r.at-1]))):
		inside, _, closed := strings.Cut(rest[len("**"):], "**")
		if !closed || inside == "" || inside[0] == ' ' || strings.Contains(inside, "\n") {
			return false
		}
		r.bold, r.at = true, r.at+len("**")
	case strings.HasPrefix(rest, "- ") && !r.inMath() && r.atLineStart() && (r.bullets || opensMarkup(rest[len("- "):])):
		r.at++
		r.print("•")
	default:
		return false
	}
	return true
}

func opensMarkup(text string) bool {
	return strings.HasPrefix(text, `\(`) || strings.HasPrefix(text, "**") || strings.HasPrefix(text, "$") && strings.Contains(text[1:min(len(text), longestSubscript)], "$")
}

// isBulleted reports whether every line with an inequality starts with a dash, and
// one of the dashes cannot be a minus sign, as in "- x, y >= 0" or "- wood: x <= 4".
func isBulleted(source string) bool {
	certain := false
	for line := range strings.Lines(source) {
		item, dashed := strings.CutPrefix(strings.TrimSpace(line), "- ")
		switch {
		case !strings.ContainsAny(item, "<>≤≥∈"):
		case !dashed:
			return false
		default:
			item = item[:strings.IndexAny(item, "<>≤≥∈=;")]
			scanner := New(item, Typed)
			first, second := scanner.Next(), scanner.Next()
			certain = certain || first.Kind == Minus || second.Kind == Comma || strings.Contains(item, ": ")
		}
	}
	return certain
}
