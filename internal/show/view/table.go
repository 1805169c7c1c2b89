package view

import (
	"encoding/csv"
	"fmt"
	"io"
	"slices"
	"strings"

	"example.com/burdetjohnson/bjkit/exact"
)

// A Table is rows of text under a header. Columns of numbers are aligned on the right.
//
// Text and HTML shorten a long or wide table unless Full is set. They keep its
// marked rows, those that matter, and its two ends. The exports hold every row.
type Table struct {
	Title  string
	Header []string
	Rows   [][]string
	Marked map[int]bool // rows to draw the eye to, by index
	Note   string       // a sentence beneath the table
	Full   bool

	Matters     map[int]bool // rows that a shortened table keeps, by index
	WhatMatters string       // what they are, as in "variables in use"
	EndsInLists bool         // the last column holds lists, joined by ListSeparator, which are shortened too
	Unbroken    int          // HTML keeps so many last columns on one line, where a page has no room left for them

	// Cells hold numbers exactly, and Text and HTML show them as Numbers says.
	Numbers   Numbers
	Words     map[int]bool // columns of names, in which 1/2 is no number
	ExactHint string       // a sentence on where to find the exact value of a rounded one

	// Exports are exact, and leave out the last Remarks columns. With
	// ExportDecimals set they are in decimals, and have every column.
	Remarks        int
	ExportDecimals bool
}

// Add appends a row.
func (t *Table) Add(cells ...string) {
	t.Rows = append(t.Rows, cells)
}

// Mark marks the row that was added last.
func (t *Table) Mark() {
	if t.Marked == nil {
		t.Marked = map[int]bool{}
	}
	t.Marked[len(t.Rows)-1] = true
}

// Keep notes that the row that was added last matters.
func (t *Table) Keep() {
	if t.Matters == nil {
		t.Matters = map[int]bool{}
	}
	t.Matters[len(t.Rows)-1] = true
}

// Text implements Block.
func (t Table) Text() string {
	numeric, t := t.shortened()
	shown, someRounded := t.displayed()
	rows := [][]string{mapped(t.Header, Plain)}
	for _, row := range shown {
		rows = append(rows, mapped(row, Plain))
	}
	rule := mapped(columnWidths(rows), func(width int) string { return strings.Repeat("-", width) })
	lines := alignColumns(slices.Insert(rows, 1, rule), numeric, "  ")
	for i := range t.Rows {
		if t.Marked[i] {
			lines[i+2] += strings.Repeat(" ", textWidth(lines[1])-textWidth(lines[i+2])) + "  ←"
		}
	}
	if len(t.Header) == 0 {
		lines = lines[2:]
	}
	return Doc{Heading(t.Title), verbatim(strings.Join(lines, "\n")), t.note(someRounded)}.join(Block.Text, "\n")
}

// Styles are inline because Jupyter and code hosts drop style sheets from saved outputs.
const (
	openTable     = `<table style="margin:0 0 0.8em;border-collapse:collapse">`
	openBareRow   = `<tr style="background:transparent">`
	openMarkedRow = `<tr style="background-color:rgba(230,159,0,0.2)">`
)

// HTML implements Block.
func (t Table) HTML() string {
	numeric, t := t.shortened()
	shown, someRounded := t.displayed()
	var b strings.Builder
	b.WriteString(`<div style="overflow-x:auto">` + openTable + "\n")
	if len(t.Header) > 0 {
		b.WriteString("<thead><tr>" + t.htmlCells("th", t.Header, t.Header, numeric) + choose(len(t.Marked) > 0, "<th></th>", "") + "</tr></thead>\n")
	}
	b.WriteString("<tbody>\n")
	for i, row := range t.Rows {
		b.WriteString(choose(t.Marked[i], openMarkedRow, "<tr>") + t.htmlCells("td", shown[i], row, numeric))
		b.WriteString(choose(t.Marked[i], "<td>←</td>", choose(len(t.Marked) > 0, "<td></td>", "")) + "</tr>\n")
	}
	b.WriteString("</tbody></table></div>")
	return Doc{Heading(t.Title), verbatim(b.String()), t.note(someRounded)}.HTML()
}

// htmlCells writes a row, with the exact value of each rounded cell as its tooltip.
func (t Table) htmlCells(tag string, row, exactRow []string, numeric []bool) string {
	const longestUnbroken = 32 // a point such as (2, 1) must not be split over two lines
	var b strings.Builder
	for j, cell := range row {
		style := `align="right"`
		if !numeric[j] {
			style = `style="text-align:left` + choose(len(cell) <= longestUnbroken || j >= len(row)-t.Unbroken, `;white-space:nowrap"`, `"`)
		}
		if cell != exactRow[j] && strings.HasPrefix(cell, about) {
			style += ` title="` + Attribute(exactRow[j]) + `"`
		}
		fmt.Fprintf(&b, "<%s %s>%s</%[1]s>", tag, style, HTML(cell))
	}
	return b.String()
}

// WriteCSV writes the header and every row.
func (t Table) WriteCSV(w io.Writer) error {
	t = t.forExport(exported)
	field := CSVField
	if t.ExportDecimals {
		// A spreadsheet would take -inf for a formula, and may not take the file for UTF-8.
		inWords := strings.NewReplacer(" → ", " to ", " "+about, " about ")
		field = func(s string) string { return choose(s == "-inf", "'-inf", CSVField(inWords.Replace(s))) }
	}
	var records [][]string
	if len(t.Header) > 0 {
		records = append(records, mapped(t.Header, field))
	}
	for _, row := range t.Rows {
		records = append(records, mapped(row, field))
	}
	return csv.NewWriter(w).WriteAll(records)
}

// forExport returns the table as it is exported, where decimal writes the fractions if need be.
func (t Table) forExport(decimal func(exact.Rat) string) Table {
	if t.ExportDecimals {
		t.Rows = mapped(t.Rows, func(row []string) []string { return t.formatted(row, decimal) })
	} else if t.Remarks > 0 {
		t.Header = t.Header[:len(t.Header)-t.Remarks]
		t.Rows = mapped(t.Rows, func(row []string) []string { return row[:len(t.Header)] })
	}
	return t
}

// numericColumns reports for each column whether most of its filled cells are numbers.
func (t Table) numericColumns() []bool {
	columns := len(t.Header)
	for _, row := range t.Rows {
		columns = max(columns, len(row))
	}
	votes := make([]int, columns)
	for _, row := range t.Rows {
		for j, cell := range row {
			if cell != "" {
				votes[j] += choose(isNumber(strings.TrimPrefix(cell, about)), 1, -1)
			}
		}
	}
	return mapped(votes, func(v int) bool { return v > 0 })
}

// verbatim is a block that is already in its output format.
type verbatim string

func (v verbatim) Text() string { return string(v) }
func (v verbatim) HTML() string { return string(v) }
