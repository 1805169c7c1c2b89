package source

import (
	"cmp"
	"slices"
	"strings"
)

// An insertion is text to put before an offset of the cell. It holds no newline, so lines keep their order and number.
type insertion struct {
	at   int
	text string
}

// A writing is a text made from a cell.
type writing struct {
	text    []byte
	origins []int // for each byte, its offset in the cell; for a byte that was added, that of the last one copied
}

func (w *writing) add(text string) {
	w.text = append(w.text, text...)
	w.origins = append(w.origins, slices.Repeat([]int{w.origin(len(w.origins))}, len(text))...)
}

func (w *writing) copy(code string, from, to int) {
	w.text = append(w.text, code[from:to]...)
	for offset := from; offset < to; offset++ {
		w.origins = append(w.origins, offset)
	}
}

func (w *writing) origin(offset int) int {
	if len(w.origins) == 0 {
		return 0
	}
	return w.origins[min(offset, len(w.origins)-1)]
}

// write returns the declarations and the statements, with what is to stand before, between and after them.
func (c *Cell) write(before, between, after string, insertions []insertion) *writing {
	insertions = slices.SortedStableFunc(slices.Values(insertions), func(a, b insertion) int { return cmp.Compare(a.at, b.at) })
	w := new(writing)
	pieces := func(spans []span) {
		for _, s := range spans {
			if s.from > 0 && c.code[s.from-1] != '\n' {
				w.add(" ") // or GoNB might take a leading ! for a shell command
			}
			for _, in := range insertions {
				if s.from <= in.at && in.at < s.to {
					w.copy(c.code, s.from, in.at)
					w.add(in.text)
					s.from = in.at
				}
			}
			w.copy(c.code, s.from, s.to)
			if c.code[s.to-1] != '\n' {
				w.add("\n")
			}
		}
	}
	w.add(before)
	pieces(c.imports)
	pieces(c.declarations)
	if len(c.statements) > 0 {
		w.add(between)
		pieces(c.statements)
		w.add(after)
	}
	return w
}

func (c *Cell) forGoNB(insertions []insertion) *writing {
	for _, at := range takenByGoNB.FindAllStringIndex(c.code, -1) {
		shield := " "
		if endsInText(c.code[:at[0]]) {
			shield = "`+`" // which leaves the text as it was typed
		}
		insertions = append([]insertion{{at[0], shield}}, insertions...)
	}
	return c.write(c.directives, cmp.Or(c.marker, "%%\n"), "", insertions)
}

// Sorted returns the cell in GoNB's order, and where a byte offset of its own text has gone to.
// A place that is not in the Go code is given as it came, with the text as it came.
func (c *Cell) Sorted(offset int) (text string, moved int) {
	w := c.forGoNB(nil)
	moved = slices.Index(w.origins[len(c.directives):], offset)
	if offset == 0 || moved < 0 || strings.TrimSpace(c.code[strings.LastIndexByte(c.code[:offset], '\n')+1:offset]) == "" {
		return c.text, offset
	}
	return string(w.text), len(c.directives) + moved
}
