// Package view lays results out for a terminal and for a web page, and exports
// tables as CSV and LaTeX.
//
// Every string handed to this package is plain text, never markup. Each output
// format escapes it in its own way, so a name from a user's file stays text.
//
// The HTML needs no script, style sheet or network. It takes its colours from
// the page, so it reads in light and dark themes, and it keeps its meaning on
// code hosts that strip styles.
package view

import "strings"

// A Block is one part of a display: a paragraph, a table or a linear program.
type Block interface {
	// Text returns the block for a terminal, with no final newline.
	Text() string
	// HTML returns the block as a fragment of a web page.
	HTML() string
}

// A Doc is a sequence of blocks. Nil blocks and blocks with nothing to say are skipped.
type Doc []Block

// Text implements Block.
func (d Doc) Text() string {
	return d.join(Block.Text, "\n\n")
}

// HTML implements Block.
func (d Doc) HTML() string {
	return d.join(Block.HTML, "\n")
}

func (d Doc) join(format func(Block) string, separator string) string {
	var parts []string
	for _, block := range d {
		if block == nil {
			continue
		}
		if s := format(block); s != "" {
			parts = append(parts, s)
		}
	}
	return strings.Join(parts, separator)
}

// Fragment returns the block's HTML inside an element that MathJax leaves alone.
func Fragment(b Block) string {
	return `<div class="bj tex2jax_ignore mathjax_ignore">` + "\n" + b.HTML() + "\n</div>"
}
