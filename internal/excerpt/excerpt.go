// Package excerpt fits a place in typed text, or a long list, into a message of one line.
package excerpt

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"
)

// A Place is an offset in a text. It is worked out only if it comes to be printed.
type Place struct {
	Text   string
	Offset int // in bytes
}

// String gives the column, and shows the place among its surroundings.
func (p Place) String() string {
	const reach = 24 // bytes on each side
	text, offset := p.Text, min(p.Offset, len(strings.TrimRight(p.Text, " \t\n")))
	before := text[strings.LastIndexByte(text[:offset], '\n')+1 : offset]
	after, _, _ := strings.Cut(text[offset:], "\n")
	column := utf8.RuneCountInString(before) + 1
	if before = strings.TrimLeft(before, " \t"); len(before) > reach {
		before = "…" + strings.ToValidUTF8(before[len(before)-reach:], "")
	}
	if len(after) > reach {
		after = strings.ToValidUTF8(after[:reach], "") + "…"
	}
	return fmt.Sprintf(" (at column %d: %q)", column, before+"▸"+after)
}

// List joins items with commas. Past limit items, it says how many it left out.
func List(items []string, limit int) string {
	if len(items) <= limit {
		return strings.Join(items, ", ")
	}
	return fmt.Sprintf("%s, … %d more", strings.Join(items[:limit], ", "), len(items)-limit)
}

// Quote makes a piece of input short and harmless enough for a message.
func Quote(text string) string {
	const longest = 100
	if short := fmt.Sprintf("%.*s", longest, text); short != text {
		text = short + "…"
	}
	return strconv.Quote(text)
}
