package view

import (
	"fmt"
	"regexp"
	"strings"

	"example.com/burdetjohnson/bjkit/exact"
)

// A Formula is a line of mathematics, made of [Symbols] and [Linear] parts.
type Formula []func(notation) string

// Symbols returns fixed text as a formula. A letter on its own, with any index, is set as a variable.
func Symbols(s string) Formula {
	return Formula{func(n notation) string {
		return regexp.MustCompile(`[A-Za-z]+\x{304}?[0-9]*|[^A-Za-z]+`).ReplaceAllStringFunc(s, func(word string) string {
			if letter := strings.TrimRight(word, digits+"\u0304"); len(letter) == 1 && strings.ToLower(letter) != strings.ToUpper(letter) {
				return n.name(word)
			}
			return n.word(word)
		})
	}}
}

// Linear returns a constant plus terms as a formula.
func Linear(terms []Term, constant exact.Rat) Formula {
	return Formula{func(n notation) string { return n.sum(terms, constant, len(terms)) }}
}

func (f Formula) in(n notation) string {
	return strings.Join(mapped(f, func(part func(notation) string) string { return part(n) }), "")
}

// String returns the formula as plain text.
func (f Formula) String() string { return f.in(textNotation()) }

// A Definition reads Left = Right, with a remark. With no Left it continues the one before.
type Definition struct {
	Left, Right Formula
	Note        string
}

// Definitions are set one a line, with their signs of equality aligned.
type Definitions []Definition

func (d Definition) cells(n notation) []string {
	return []string{d.Left.in(n), choose(d.Left == nil, "", "="), d.Right.in(n) + n.note(d.Note)}
}

// Text implements Block.
func (d Definitions) Text() string {
	rows := mapped(d, func(line Definition) []string { return line.cells(textNotation()) })
	return strings.Join(alignColumns(rows, []bool{true, false, false}, " "), "\n")
}

// HTML implements Block.
func (d Definitions) HTML() string {
	const cell = `<td style="border:0;padding:0.15em 0.2em;white-space:nowrap;text-align:%s">%s</td>`
	var b strings.Builder
	b.WriteString(`<div style="overflow-x:auto"><table style="margin:0 0 0.6em;border-collapse:collapse;font-family:Cambria,Times,serif;font-size:1.2em">` + "\n")
	for _, line := range d {
		b.WriteString(openBareRow)
		for j, content := range line.cells(htmlNotation()) {
			fmt.Fprintf(&b, cell, choose(j == 0, "right", "left"), content)
		}
		b.WriteString("</tr>\n")
	}
	return b.String() + "</table></div>"
}
