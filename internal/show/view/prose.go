package view

import (
	"context"
	"errors"
	"fmt"
	"strings"
)

// A Paragraph is a sentence or a few.
type Paragraph string

// Text implements Block.
func (p Paragraph) Text() string { return Plain(string(p)) }

// HTML implements Block.
func (p Paragraph) HTML() string { return element(`<p>`, string(p), `</p>`) }

// A Heading names the blocks that follow it.
type Heading string

// Text implements Block.
func (h Heading) Text() string { return Plain(string(h)) }

// HTML implements Block.
func (h Heading) HTML() string { return element(`<p><b>`, string(h), `</b></p>`) }

// A Title names a whole document.
type Title string

// Text implements Block.
func (t Title) Text() string { return Plain(string(t)) }

// HTML implements Block.
func (t Title) HTML() string { return element(`<h2>`, string(t), `</h2>`) }

// A Warning is a sentence that the reader should not miss.
type Warning string

// Text implements Block.
func (w Warning) Text() string {
	if w == "" {
		return ""
	}
	return "Warning: " + Plain(string(w))
}

// HTML implements Block.
func (w Warning) HTML() string {
	return element(`<p style="border-left:3px solid #e69f00;padding-left:0.6em"><b>Warning:</b> `, string(w), `</p>`)
}

func element(open, text, end string) string {
	if text == "" {
		return ""
	}
	return open + HTML(text) + end
}

// Preformatted is text that has its own lines.
type Preformatted string

// Text implements Block.
func (p Preformatted) Text() string { return p.escaped(Plain) }

// HTML implements Block.
func (p Preformatted) HTML() string { return "<pre>" + p.escaped(HTML) + "</pre>" }

func (p Preformatted) escaped(escape func(string) string) string {
	return strings.Join(mapped(strings.Split(strings.TrimRight(string(p), "\n"), "\n"), escape), "\n")
}

// A Fact is a labelled value.
type Fact struct{ Label, Value string }

// Facts lists labelled values, one a line.
type Facts []Fact

// Text implements Block.
func (f Facts) Text() string {
	rows := make([][]string, len(f))
	for i, fact := range f {
		rows[i] = []string{Plain(fact.Label), Plain(fact.Value)}
	}
	return strings.Join(alignColumns(rows, []bool{false, false}, "  "), "\n")
}

// HTML implements Block.
func (f Facts) HTML() string {
	if len(f) == 0 {
		return ""
	}
	const style = `style="text-align:left;vertical-align:top;border:0;padding:0.15em 1em 0.15em 0"`
	var b strings.Builder
	b.WriteString(openTable + "\n")
	for _, fact := range f {
		fmt.Fprintf(&b, "%s<th %s>%s</th><td %[2]s>%[4]s</td></tr>\n", openBareRow, style, HTML(fact.Label), HTML(fact.Value))
	}
	return b.String() + "</table>"
}

// Count returns "1 row" or "2 rows", for a noun whose plural ends in s.
func Count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// Sentence returns an error as the one line that a reader sees.
func Sentence(err error) string {
	if errors.Is(err, context.Canceled) {
		return "Error: the work was interrupted before it had an answer."
	}
	message := Plain(strings.ReplaceAll(strings.TrimSpace(err.Error()), "\n", "; "))
	if strings.HasSuffix(message, "?") {
		return "Error: " + message
	}
	return "Error: " + strings.TrimSuffix(message, ".") + "."
}
