package algebra

import (
	"fmt"
	"strconv"
	"strings"

	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/excerpt"
)

// A mistake is something wrong at a place in the model.
type mistake struct {
	offset  int // or -1
	message string
}

// An interruption carries the context's error out of the expansion.
type interruption struct{ err error }

// nowhere is the place of a mistake that is not in the model's text.
func nowhere(name string) token { return token{text: name, offset: -1} }

func fail(at token, format string, args ...any) {
	panic(mistake{at.offset, fmt.Sprintf(format, args...)})
}

// located words a mistake as package ip words its own.
func (m mistake) located(text string) ip.Warning {
	if m.offset < 0 {
		return ip.Warning{Message: m.message}
	}
	located := ip.Warning{Message: m.message + excerpt.Place{Text: text, Offset: m.offset}.String()}
	if strings.Contains(strings.TrimSpace(text), "\n") {
		located.Line = 1 + strings.Count(text[:min(m.offset, len(strings.TrimRight(text, " \t\n")))], "\n")
	}
	return located
}

// someOf lists the first few names, for a message.
func someOf(names []string) string {
	var listed []string
	for _, name := range names[:min(mostListed, len(names))] {
		listed = append(listed, strings.Trim(strconv.Quote(name), `"`))
	}
	switch {
	case len(names) == 0:
		return "none"
	case len(names) > mostListed:
		return fmt.Sprintf("%s and %d more", strings.Join(listed, ", "), len(names)-mostListed)
	}
	return strings.Join(listed, ", ")
}

func plural(count int, noun string) string {
	if count == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", count, noun)
}

const mostListed = 8

// choicesFor is someOf for the names that typed could have meant.
func choicesFor(typed string, names []string) string {
	return someOf(excerpt.KeepClosest(names, typed, mostListed))
}
