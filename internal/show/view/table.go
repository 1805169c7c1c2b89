package view

import (
	"encoding/csv"
	"fmt"
	"io"
	"slices"
	"strings"
)

// A Table is rows of text under a header. Columns of numbers are aligned on the right.
//
// Text and HTML shorten a long or wide table unless Full is set. They keep its
// two ends and its marked rows. The exports are always whole.
type Table struct {
	Title  string
	Header []string
	Rows   [][]string
	Marked map[int]bool // rows to draw the eye to, by index
	Note   string       // a sentence beneath the table
	Full   bool
}

// Limits past which a table is shortened, and how much of it then stays.
const (
	maxRows, headRows, tailRows          = 40, 15, 5
	maxMarkedRows                        = 10
	maxColumns, headColumns, tailColumns = 24, 16, 4
)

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

// Text implements Block.
func (t Table) Text() string {
	numeric, t := t.shortened()
	var rows [][]string
	for _, row := range slices.Concat([][]string{t.Header}, t.Rows) {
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
	return Doc{Heading(t.Title), verbatim(strings.Join(lines, "\n")), Paragraph(t.Note)}.join(Block.Text, "\n")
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
	var b strings.Builder
	b.WriteString(`<div style="overflow-x:auto">` + openTable + "\n")
	if len(t.Header) > 0 {
		b.WriteString("<thead><tr>" + htmlCells("th", t.Header, numeric) + choose(len(t.Marked) > 0, "<th></th>", "") + "</tr></thead>\n")
	}
	b.WriteString("<tbody>\n")
	for i, row := range t.Rows {
		b.WriteString(choose(t.Marked[i], openMarkedRow, "<tr>") + htmlCells("td", row, numeric))
		b.WriteString(choose(t.Marked[i], "<td>←</td>", choose(len(t.Marked) > 0, "<td></td>", "")) + "</tr>\n")
	}
	b.WriteString("</tbody></table></div>")
	return Doc{Heading(t.Title), verbatim(b.String()), Paragraph(t.Note)}.HTML()
}

func htmlCells(tag string, row []string, numeric []bool) string {
	const longestUnbroken = 32 // a point such as (2, 1) must not be split over two lines
	var b strings.Builder
	for j, cell := range row {
		style := `align="right"`
		if !numeric[j] {
			style = `style="text-align:left` + choose(len(cell) <= longestUnbroken, `;white-space:nowrap"`, `"`)
		}
		fmt.Fprintf(&b, "<%s %s>%s</%[1]s>", tag, style, HTML(cell))
	}
	return b.String()
}

// WriteCSV writes the header and every row.
func (t Table) WriteCSV(w io.Writer) error {
	var records [][]string
	if len(t.Header) > 0 {
		records = append(records, mapped(t.Header, CSVField))
	}
	for _, row := range t.Rows {
		records = append(records, mapped(row, CSVField))
	}
	return csv.NewWriter(w).WriteAll(records)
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
				votes[j] += choose(isNumber(cell), 1, -1)
			}
		}
	}
	return mapped(votes, func(v int) bool { return v > 0 })
}

// shortened returns the table as it is displayed, with the alignment of its columns.
func (t Table) shortened() (numeric []bool, short Table) {
	numeric = t.numericColumns()
	if t.Full {
		return numeric, t
	}
	if len(t.Rows) > maxRows {
		t = t.fewerRows(len(numeric))
	}
	if n := len(numeric); n > maxColumns {
		t.Note = strings.TrimSpace(fmt.Sprintf("%s %d of %d columns are shown.", t.Note, headColumns+tailColumns, n))
		t.Header = fewerColumns(t.Header, n, "…")
		t.Rows = mapped(t.Rows, func(row []string) []string { return fewerColumns(row, n, "…") })
		numeric = fewerColumns(numeric, n, false)
	}
	return numeric, t
}

func (t Table) fewerRows(columns int) Table {
	short := Table{Title: t.Title, Header: t.Header}
	shown, spare, inGap := 0, maxMarkedRows, false
	for i, row := range t.Rows {
		keep := i < headRows || i >= len(t.Rows)-tailRows
		if !keep && t.Marked[i] && spare > 0 {
			keep, spare = true, spare-1
		}
		if keep {
			short.Add(row...)
			shown++
			if t.Marked[i] {
				short.Mark()
			}
		} else if !inGap {
			short.Add(slices.Repeat([]string{"⋮"}, columns)...)
		}
		inGap = !keep
	}
	short.Note = strings.TrimSpace(fmt.Sprintf("%s %d of %d rows are shown.", t.Note, shown, len(t.Rows)))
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

// verbatim is a block that is already in its output format.
type verbatim string

func (v verbatim) Text() string { return string(v) }
func (v verbatim) HTML() string { return string(v) }
