package sheet

import (
	"slices"
	"strings"

	"example.com/burdetjohnson/internal/excerpt"
	"example.com/burdetjohnson/internal/textfile"
)

// A Table has rows as long as its header, with numbers spelled as exact.Parse reads them.
type Table struct {
	Header []string
	Rows   [][]string
}

// ReadTable reads a table of data under a header.
func ReadTable(text string, options Options) (Table, []Warning, error) {
	find := findTableHeader
	if options.HeaderLine > 0 {
		find = func(lines []record) (record, int) { return scored(lines, 0) }
	}
	s, err := read(text, options, find, "lines")
	t := tableReader{sheet: s}
	if err == nil {
		err = t.read()
	}
	if err != nil {
		return Table{}, nil, err
	}
	return t.table, t.allWarnings(), nil
}

type tableReader struct {
	*sheet
	columns []int  // of the sheet, those that are kept
	numeric []bool // for each of them, whether its cells are respelled as numbers
	table   Table
}

func (t *tableReader) read() error {
	isWord := func(cell string) bool { return cell != "" && !LooksNumeric(cell) }
	switch header := t.header; {
	case header.cells == nil:
		return textfile.Errorf(0, "the file has no table: it needs a header that names the columns, and lines under it")
	case t.options.HeaderLine == 0 && header.cells[0] != "" && !slices.ContainsFunc(header.cells, isWord):
		return textfile.Errorf(header.line, "the table starts with numbers: put a header that names the columns above them, or %s", stateHeaderLine)
	}
	t.warnOfLinesAbove(func(r record) bool { return r.filled() >= t.header.filled() && !r.isComment() })
	t.dropRepeatedHeaders()
	t.dropUnits()
	if len(t.records) == 0 {
		return textfile.Errorf(t.header.line, "there are no lines under the header")
	}
	t.warnOfOtherHeaders()
	t.warnOfOneColumn()
	if err := t.chooseColumns(); err != nil {
		return err
	}
	var numbers []int
	for k, column := range t.columns {
		if t.numeric[k] {
			numbers = append(numbers, column)
		}
	}
	reader := t.numberReader(numbers)
	for _, r := range t.records {
		if err := t.addRow(r, reader); err != nil {
			return err
		}
	}
	return nil
}

// warnOfOtherHeaders reports a line that is kept as a row, though it stands where a header would.
func (t *tableReader) warnOfOtherHeaders() {
	lines := slices.Concat([]record{t.header}, t.records)
	for i := 1; i < len(lines)-1 && t.options.HeaderLine == 0; i++ {
		overNumbers := lines[i+1].hasNumber()
		if (startsBlock(lines, i) && (i == 1 || overNumbers) || i == 1 && overNumbers) && lines[i].couldBeHeader() {
			t.warn(lines[i].line, "this line is read as a row under the header on line %d: if it is the header, %s", t.header.line, stateHeaderLine)
		}
	}
}

// warnOfOneColumn reports a table whose lines all look like a label and numbers, with only spaces between.
func (t *tableReader) warnOfOneColumn() {
	words := len(strings.Fields(t.header.cells[0]))
	isOtherwise := func(r record) bool {
		fields := strings.Fields(r.cells[0])
		return len(fields) != words || !LooksNumeric(fields[words-1])
	}
	if len(t.header.cells) == 1 && words > 1 && t.options.Separator == 0 && !slices.ContainsFunc(t.records, isOtherwise) {
		t.warn(t.header.line, "the table is read as one column: if spaces separate its cells, %s", stateSeparator)
	}
}

func (t *tableReader) chooseColumns() error {
	header, taken := t.header, map[string]bool{}
	for column, count := range t.tallies() {
		name, first := withoutGuard(header.cells[column]), len(t.columns) == 0
		switch {
		case name == "" && count == (tally{}):
			continue
		case name == "" && !first && count.numbers > 0:
			return textfile.Errorf(header.line, "column %d has numbers but no heading: give it one, or if this line is not the header, %s", column+1, stateHeaderLine)
		case name == "" && !first:
			t.warn(header.line, "column %d has no heading, and is left out", column+1)
			continue
		case taken[name]:
			return textfile.Errorf(header.line, "two columns are headed %s: rename one, or if this line is not the header, %s", excerpt.Quote(name), stateHeaderLine)
		}
		taken[name] = true
		t.columns, t.table.Header = append(t.columns, column), append(t.table.Header, name)
		t.numeric = append(t.numeric, count.numbers > 0 && (!first || count.texts == 0))
	}
	return nil
}

func (t *tableReader) addRow(r record, numbers *numberReader) (err error) {
	if err := t.checkWidth(r, t.columns[len(t.columns)-1]+1, "fill it in, or take it out if it is no data"); err != nil {
		return err
	}
	row := make([]string, len(t.columns))
	for k, column := range t.columns {
		r.cells[column] = withoutGuard(r.cells[column])
		row[k] = r.cells[column]
		isNumbering := k == 0 && strings.HasPrefix(row[k], "(") // (1) is a label there, and not -1
		if t.numeric[k] && LooksNumeric(row[k]) && !isNumbering {
			if row[k], err = numbers.plain(r, column); err != nil {
				return err
			}
		}
	}
	if isTotal(row[0]) {
		t.warn(r.line, "this line is read as data, though it looks like a total")
	}
	t.table.Rows = append(t.table.Rows, row)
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
// the first line about as full as a typical one, unless that turns out to be a title or a row.
func findTableHeader(lines []record) (record, int) {
	if first := slices.IndexFunc(lines, func(r record) bool { return !r.isComment() }); first > 0 && !lines[first].hasNumber() {
		lines = lines[first:]
	}
	if len(lines) == 0 {
		return record{}, 0
	}
	typical, isWide := median(lines, record.filled), median(lines, func(r record) int { return len(r.cells) }) > 1
	fits := func(r record) bool {
		// A matrix may leave the corner of its header empty.
		return (len(r.cells) > 1 || !isWide) && (r.filled() >= typical || r.filled() == typical-1 && r.cells[0] == "")
	}
	at := slices.IndexFunc(lines, func(r record) bool { return r.cells != nil && fits(r) })
	if at < 0 {
		return record{}, 0
	}
	if later := at + headerUnderDetails(lines[at:]); later > at && fits(lines[later]) {
		return scored(lines, later)
	}
	if at > 0 && lines[at].hasNumber() && lines[at-1].couldBeHeader() && lines[at-1].line == lines[at].line-1 {
		at-- // every line is wider than the header, as when decimal commas split the cells
	}
	return scored(lines, at)
}

func median(lines []record, measure func(record) int) int {
	measures := make([]int, len(lines))
	for i, r := range lines {
		measures[i] = measure(r)
	}
	slices.Sort(measures)
	return measures[len(measures)/2]
}

// scored returns a line with the number of lines from there on that are as wide.
func scored(lines []record, at int) (record, int) {
	if at >= len(lines) || lines[at].cells == nil {
		return record{}, 0
	}
	score := 1
	for _, r := range lines[at:] {
		if r.filled() > 1 && len(r.cells) == len(lines[at].cells) {
			score++
		}
	}
	return lines[at], score
}

// headerUnderDetails returns a later line of words over numbers that is the true header,
// or 0. The first line is then a title, or a detail such as "Exported;2024".
func headerUnderDetails(lines []record) int {
	const mostDetails = 8
	first, rows := lines[0], 0
	for i := 1; i < min(len(lines)-1, mostDetails); i++ {
		r := lines[i]
		if r.hasNumber() && !first.hasNumber() {
			rows++
		}
		switch {
		case rows == 2: // under words they show that the table has begun
			return 0
		case !r.couldBeHeader() || !lines[i+1].hasNumber() || sameTail(r, first):
		case startsBlock(lines, i), r.filled() > first.filled(), i == 1 && first.hasNumber():
			return i
		}
	}
	return 0
}

// startsBlock reports whether a line has an empty one above it, and none below.
func startsBlock(lines []record, i int) bool {
	return lines[i].line > lines[i-1].line+1 && lines[i+1].line == lines[i].line+1
}

// couldBeHeader reports whether a line has several words, all different, and nothing else.
func (r record) couldBeHeader() bool {
	words := slices.DeleteFunc(slices.Sorted(slices.Values(r.cells)), func(cell string) bool { return cell == "" })
	return len(words) > 1 && !r.hasNumber() && !slices.ContainsFunc(words, isMissing) && len(slices.Compact(words)) == r.filled()
}

// isMissing reports whether a cell says that it has no value.
func isMissing(cell string) bool {
	return slices.Contains([]string{"n/a", "#n/a", "na", "n.a.", "nan", "null", "none", "tbd", "inf", "-", "--", "–", "—", "?"}, strings.ToLower(cell))
}

func (r record) isComment() bool { return strings.HasPrefix(r.cell(0), "# ") }
