package ip

import (
	"slices"
	"strings"
)

// A Table is the content of a CSV file. Every row is as long as the header, and
// numbers are spelled as [exact.Parse] reads them.
type Table struct {
	Header []string
	Rows   [][]string
}

// ReadTableFile reads a CSV file of data under a header. Like [ReadScenarioFile]
// it takes files as spreadsheets save them, and refuses a number such as 1,250 if
// nothing in the file tells which way to read it. Empty columns are left out.
func ReadTableFile(path string) (Table, []Warning, error) {
	var r tableReader
	text, err := loadFile(path)
	if err == nil {
		err = r.read(text)
	}
	if err != nil {
		return Table{}, nil, inFile(path, err)
	}
	return r.table, r.warningsIn(path), nil
}

type tableReader struct {
	warnings
	sheet   sheet
	columns []int  // of the sheet, those that are kept
	numeric []bool // for each of them, whether its cells are respelled as numbers
	table   Table
}

func (t *tableReader) read(text string) (err error) {
	if t.sheet, err = readSheet(text, findTableHeader, "lines"); err != nil {
		return err
	}
	switch header := t.sheet.header; {
	case header.cells == nil:
		return errorAt(0, "the file has no table: it needs a header that names the columns, and lines under it")
	case !slices.ContainsFunc(header.cells, func(cell string) bool { return cell != "" && !looksNumeric(cell) }) && header.cells[0] != "":
		return errorAt(header.line, "the table starts with numbers: put a header that names the columns above them")
	case len(t.sheet.records) == 0:
		return errorAt(header.line, "there are no lines under the header")
	}
	if err := t.chooseColumns(); err != nil {
		return err
	}
	var numbers []int
	for k, column := range t.columns {
		if t.numeric[k] {
			numbers = append(numbers, column)
		}
	}
	style := t.sheet.numberStyle(numbers)
	for _, r := range t.sheet.records {
		if err := t.addRow(r, style); err != nil {
			return err
		}
	}
	return nil
}

func (t *tableReader) chooseColumns() error {
	header, taken := t.sheet.header, map[string]bool{}
	for column, count := range t.sheet.tallies() {
		name, first := withoutGuard(header.cells[column]), len(t.columns) == 0
		switch {
		case name == "" && count == (tally{}):
			continue
		case name == "" && !first && count.numbers > 0:
			return errorAt(header.line, "column %d has numbers but no heading", column+1)
		case name == "" && !first:
			t.warn(header.line, "column %d has no heading, and is left out", column+1)
			continue
		case taken[name]:
			return errorAt(header.line, "two columns are headed %s", quote(name))
		}
		taken[name] = true
		t.columns, t.table.Header = append(t.columns, column), append(t.table.Header, name)
		t.numeric = append(t.numeric, count.numbers > 0 && (!first || count.texts == 0))
	}
	return nil
}

func (t *tableReader) addRow(r record, style numberStyle) (err error) {
	if err := t.sheet.checkWidth(r, t.columns[len(t.columns)-1]+1, "fill it in, or take it out if it is no data"); err != nil {
		return err
	}
	row := make([]string, len(t.columns))
	for k, column := range t.columns {
		if row[k] = withoutGuard(r.cells[column]); t.numeric[k] && looksNumeric(row[k]) {
			if row[k], err = style.plain(row[k], r.line); err != nil {
				return inColumn(t.table.Header[k], err)
			}
		}
	}
	switch {
	case isTotal(row[0]):
		t.warn(r.line, "this line is read as data, though it looks like a total")
	case slices.Equal(row, t.table.Header):
		t.warn(r.line, "this line repeats the header, and is left out")
		return nil
	}
	t.table.Rows = append(doubled(t.table.Rows), row)
	return nil
}

// withoutGuard drops the apostrophe that keeps a spreadsheet from taking text for a formula.
func withoutGuard(cell string) string {
	if len(cell) > 1 && cell[0] == '\'' && strings.ContainsRune("=+-@", rune(cell[1])) {
		return cell[1:]
	}
	return cell
}

// findTableHeader knows no names to look for, so it goes by shape. The header is
// the first line about as full as a typical one, and the score is the number of
// lines that are as wide.
func findTableHeader(lines []record) (record, int) {
	if len(lines) == 0 {
		return record{}, 0
	}
	fills := make([]int, len(lines))
	for i, r := range lines {
		fills[i] = filled(r)
	}
	typical := slices.Sorted(slices.Values(fills))[len(fills)/2]
	// A matrix may leave the corner of its header empty.
	fits := func(r record) bool { return filled(r) >= typical || filled(r) == typical-1 && r.cells[0] == "" }
	at := slices.IndexFunc(lines, func(r record) bool { return r.cells != nil && fits(r) })
	if at < 0 {
		return record{}, 0
	}
	if later := headerAboveNumbers(lines, at); later > at && fits(lines[later]) {
		at = later
	} else if at > 0 && hasNumber(lines[at]) && !hasNumber(lines[at-1]) && filled(lines[at-1]) > 1 && lines[at-1].line == lines[at].line-1 {
		at-- // every line is wider than the header, as when decimal commas split the cells
	}
	score := 1
	for _, r := range lines[at:] {
		if filled(r) > 1 && len(r.cells) == len(lines[at].cells) {
			score++
		}
	}
	return lines[at], score
}

func hasNumber(r record) bool { return slices.ContainsFunc(r.cells, looksNumeric) }

// headerAboveNumbers returns a later line of words that is the true header, or
// -1. The line at start is then a title or a detail such as "Exported;2024".
func headerAboveNumbers(lines []record, start int) int {
	const mostDetails = 8
	for i := start + 1; i < min(len(lines)-1, start+mostDetails); i++ {
		if hasNumber(lines[i]) || !hasNumber(lines[i+1]) || filled(lines[i]) < 2 || slices.Equal(lines[i].cells, lines[start].cells) {
			continue
		}
		// Under a true header, numbers follow at once; a line of words among them is data.
		underHeader := !hasNumber(lines[start]) && hasNumber(lines[start+1]) && filled(lines[start]) >= filled(lines[i])
		setApart := lines[i].line > lines[i-1].line+1 && lines[i+1].line == lines[i].line+1
		wider := filled(lines[i]) > filled(lines[i-1])
		if setApart || !underHeader && (wider || i == start+1 && hasNumber(lines[start])) {
			return i
		}
	}
	return -1
}
