package view

import (
	"fmt"
	"slices"
	"strings"
)

// Limits past which a table is shortened, and how much of it then stays.
const (
	maxRows, headRows, tailRows          = 40, 15, 5
	maxMarkedRows, maxKeptRows           = 10, 60
	maxColumns, headColumns, tailColumns = 24, 16, 4
)

// ListSeparator joins the items of a list in a cell. Names may hold commas.
const ListSeparator = "; "

// ShortList joins the first few items, and says how many it left out.
func ShortList(items []string) string {
	const longest = 6
	if len(items) > longest {
		items = append(items[:longest-1:longest-1], fmt.Sprintf("… %d more", len(items)-longest+1))
	}
	return strings.Join(items, ListSeparator)
}

// Whole returns the block with nothing in it shortened.
func Whole(b Block) Block {
	switch b := b.(type) {
	case Doc:
		return Doc(mapped(b, Whole))
	case Table:
		b.Full = true
		return b
	case Program:
		b.Full = true
		return b
	}
	return b
}

// IsShortened reports whether Text and HTML leave out some of the table's rows or columns.
func (t Table) IsShortened() bool {
	return !t.Full && (len(t.Header) > maxColumns || len(t.Rows) > maxRows && len(t.shownRows()) < len(t.Rows))
}

// shortened returns the table as it is displayed, with the alignment of its columns.
func (t Table) shortened() (numeric []bool, short Table) {
	numeric = t.numericColumns()
	if !t.Full && len(t.Rows) > maxRows {
		t = t.fewerRows(len(numeric))
	}
	if !t.Full && t.EndsInLists {
		t.Rows = mapped(t.Rows, func(row []string) []string {
			last := len(row) - 1
			return append(row[:last:last], ShortList(strings.Split(row[last], ListSeparator)))
		})
	}
	if n := len(numeric); !t.Full && n > maxColumns {
		t.addNote(fmt.Sprintf("%d of %d columns are shown.", headColumns+tailColumns, n))
		words := make([]bool, n)
		for j := range words {
			words[j] = t.Words[j]
		}
		t.Header, t.Words = fewerColumns(t.Header, n, "…"), map[int]bool{}
		for j, isWord := range fewerColumns(words, n, true) {
			t.Words[j] = isWord
		}
		t.Rows = mapped(t.Rows, func(row []string) []string { return fewerColumns(row, n, "…") })
		numeric = fewerColumns(numeric, n, false)
	}
	return numeric, t
}

func (t *Table) addNote(sentence string) { t.Note = strings.TrimSpace(t.Note + " " + sentence) }

// shownRows chooses the marked rows and those that matter. The two ends fill what room is left.
func (t Table) shownRows() map[int]bool {
	shown := map[int]bool{}
	show := func(limit int, wanted func(i int) bool) {
		for i := range t.Rows {
			if len(shown) < limit && wanted(i) {
				shown[i] = true
			}
		}
	}
	show(maxKeptRows, func(i int) bool { return t.Matters[i] })
	room := max(0, headRows+tailRows-len(shown))
	tail := room * tailRows / (headRows + tailRows)
	show(len(t.Rows), func(i int) bool { return i < room-tail || i >= len(t.Rows)-tail })
	show(len(shown)+maxMarkedRows, func(i int) bool { return t.Marked[i] })
	return shown
}

func (t Table) fewerRows(columns int) Table {
	short, shown := t, t.shownRows()
	if len(shown) == len(t.Rows) {
		return t
	}
	short.Rows, short.Marked = nil, nil
	for i, row := range t.Rows {
		// Rows that matter lie scattered, and a sign for each gap would double their number.
		if !shown[i] && (i == 0 || shown[i-1]) && len(t.Matters) == 0 {
			short.Add(slices.Repeat([]string{"⋮"}, columns)...)
		}
		if shown[i] {
			short.Add(row...)
			if t.Marked[i] {
				short.Mark()
			}
		}
	}
	count := fmt.Sprintf("%d of %d rows are shown", len(shown), len(t.Rows))
	switch {
	case len(t.Matters) == 0 || t.WhatMatters == "":
	case len(t.Matters) <= maxKeptRows:
		count += ", with all " + t.WhatMatters
	default:
		count += fmt.Sprintf(": the first of the %d %s", len(t.Matters), t.WhatMatters)
	}
	short.addNote(count + ".")
	return short
}

func fewerColumns[T any](row []T, columns int, gap T) []T {
	if len(row) == 0 {
		return nil
	}
	padded := make([]T, columns)
	copy(padded, row)
	return slices.Concat(padded[:headColumns], []T{gap}, padded[columns-tailColumns:])
}
