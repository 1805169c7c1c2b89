package view

import (
	"strings"
	"unicode"

	"golang.org/x/text/width"
)

// alignColumns pads the cells so that they line up in a terminal, and returns a line for each row.
func alignColumns(rows [][]string, right []bool, separator string) []string {
	widths := columnWidths(rows)
	lines := make([]string, len(rows))
	for i, row := range rows {
		var cells []string
		for j, cell := range row {
			if widths[j] == 0 {
				continue
			}
			padding := strings.Repeat(" ", widths[j]-textWidth(cell))
			cells = append(cells, choose(right[j], padding+cell, cell+padding))
		}
		lines[i] = strings.TrimRight(strings.Join(cells, separator), " ")
	}
	return lines
}

func columnWidths(rows [][]string) []int {
	var widths []int
	for _, row := range rows {
		for j, cell := range row {
			if j == len(widths) {
				widths = append(widths, 0)
			}
			widths[j] = max(widths[j], textWidth(cell))
		}
	}
	return widths
}

// textWidth returns the number of terminal columns that s fills.
func textWidth(s string) int {
	columns := 0
	for _, r := range s {
		switch kind := width.LookupRune(r).Kind(); {
		case unicode.In(r, unicode.Mn, unicode.Me, unicode.Cf):
		case kind == width.EastAsianWide, kind == width.EastAsianFullwidth:
			columns += 2
		default:
			columns++
		}
	}
	return columns
}

func choose[T any](condition bool, yes, no T) T {
	if condition {
		return yes
	}
	return no
}

func mapped[S, T any](items []S, f func(S) T) []T {
	out := make([]T, len(items))
	for i, item := range items {
		out[i] = f(item)
	}
	return out
}
