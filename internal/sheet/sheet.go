// Package sheet reads CSV files as spreadsheets save them: tables of data, and
// tables of scenarios. docs/reference/tables.md states the rules. Where a file
// can be read in two ways, there is a warning or a refusal that names the option
// which settles it. A refusal is a [*textfile.Error].
package sheet

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode"

	"example.com/burdetjohnson/internal/textfile"
)

// Limits on a file. Package ip states them to users.
const (
	maxLines       = 1_000_000
	maxCellsInLine = 2_000_000
	maxCells       = 10_000_000
	maxDigits      = 100_000_000
)

// Options state what is otherwise found from the file. Package ip describes them.
type Options struct {
	Separator   rune
	DecimalMark rune
	HeaderLine  int
	Encoding    string
}

const (
	stateSeparator   = "state the separator with --separator (in Go, TableOptions.Separator)"
	stateDecimalMark = "state the decimal mark with --decimal-mark (in Go, TableOptions.DecimalMark)"
	stateHeaderLine  = "state the header's line with --header-line (in Go, TableOptions.HeaderLine)"
)

// Load returns the text of a file, once it has checked the options.
func Load(path string, o Options) (string, error) {
	switch {
	case o.Separator != 0 && o.Separator != '\t' && (!unicode.IsPrint(o.Separator) || strings.ContainsRune("\"\ufffd", o.Separator)):
		return "", textfile.Errorf(0, "%q cannot be the separator: choose one such as ',', ';' or a tab", o.Separator)
	case o.DecimalMark != 0 && o.DecimalMark != '.' && o.DecimalMark != ',':
		return "", textfile.Errorf(0, "the decimal mark is '.' or ',', not %q", o.DecimalMark)
	case o.HeaderLine < 0:
		return "", textfile.Errorf(0, "the header's line is counted from 1, so it cannot be %d", o.HeaderLine)
	case o.Encoding == "":
		return textfile.Load(path)
	}
	stated, err := encodingNamed(o.Encoding)
	if err != nil {
		return "", textfile.Errorf(0, "there is no encoding named %q: choose one such as utf-8, utf-16le, windows-1250, macintosh or shift_jis", o.Encoding)
	}
	text, err := textfile.LoadAs(path, stated)
	if at := strings.IndexRune(text, unicode.ReplacementChar); at >= 0 {
		return "", textfile.Errorf(1+strings.Count(text[:at], "\n"), "this line is not in the stated encoding, %s", o.Encoding)
	}
	return text, err
}

// A Warning reports a line that was left out, or was read in one of several ways.
type Warning struct {
	Line    int
	Message string
}

// A sheet is a CSV file taken apart, with cells trimmed and empty lines dropped.
type sheet struct {
	options   Options
	separator rune
	above     []record
	header    record // with no cells if none was found
	records   []record

	warnings []Warning
	omitted  int
}

type record struct {
	line  int
	cells []string // nil if the line cannot be read
}

func (r record) cell(column int) string {
	if column >= len(r.cells) {
		return ""
	}
	return r.cells[column]
}

func (r record) filled() int {
	count := 0
	for _, cell := range r.cells {
		if cell != "" {
			count++
		}
	}
	return count
}

func (r record) hasNumber() bool { return slices.ContainsFunc(r.cells, LooksNumeric) }

// A headerFinder picks the header among a file's first lines, and scores its choice. 0 means none.
type headerFinder func(lines []record) (header record, score int)

// read takes a text apart. It calls the lines under the header by the given noun.
func read(text string, options Options, find headerFinder, noun string) (*sheet, error) {
	s := &sheet{options: options}
	text, err := s.findHeader(text, find)
	if err != nil || s.header.cells == nil {
		return s, err
	}
	for r := newReader(text, s.separator); ; {
		next, err := r.next()
		switch {
		case errors.Is(err, io.EOF):
			return s, nil
		case next.line < s.header.line:
			s.above = append(s.above, next)
		case next.line == s.header.line:
		case err != nil:
			return s, textfile.Errorf(next.line, "a quotation mark is out of place or not closed")
		case len(s.records) == maxLines:
			return s, textfile.TooLargef(next.line, "there are more than the limit of %d %s", maxLines, noun)
		default:
			s.records = append(s.records, next)
		}
	}
}

// findHeader finds the separator and the header together: they are the pair with the
// best score. It returns the text, in which the lines above a stated header are empty.
func (s *sheet) findHeader(text string, find headerFinder) (string, error) {
	stated := s.options.HeaderLine
	if stated > 0 {
		text = fromLine(text, stated)
		if text == "" {
			return "", textfile.Errorf(0, "line %d is stated to be the header, and has nothing in it", stated)
		}
	}
	separators, best := ";\t,|", 0 // semicolons come first, so that a single column keeps its decimal commas
	if s.options.Separator != 0 {
		separators = string(s.options.Separator)
	}
	var rival rune // a separator that does as well
	for _, separator := range separators {
		if err := checkCells(text, string(separator)); err != nil {
			return "", err
		}
		header, score := find(firstRecords(text, separator))
		switch {
		case score > best:
			s.separator, s.header, best, rival = separator, header, score, 0
		case score == 0 || score < best:
		case len(header.cells) > len(s.header.cells):
			s.separator, s.header, rival = separator, header, s.separator
		default:
			rival = separator
		}
	}
	if rival != 0 && best > 1 {
		s.warn(s.header.line, "the cells are taken to be separated by %q, though %q fits as well: if that is wrong, %s", s.separator, rival, stateSeparator)
	}
	return text, nil
}

// fromLine empties the lines above one. It returns "" if that one is empty too.
func fromLine(text string, line int) string {
	for k := 1; k < line && text != ""; k++ {
		_, text, _ = strings.Cut(text, "\n")
	}
	if first, _, _ := strings.Cut(text, "\n"); strings.Trim(first, " \t,;|") == "" {
		return ""
	}
	return strings.Repeat("\n", line-1) + text
}

// checkCells counts cells before they are split, which takes far more memory.
func checkCells(text, separator string) error {
	total := 0
	for line := range strings.Lines(text) {
		cells := 1 + strings.Count(line, separator)
		total += cells
		if cells > maxCellsInLine || total > maxCells {
			return textfile.TooLargef(0, "there are more than the limit of %d cells in a line or %d in all", maxCellsInLine, maxCells)
		}
	}
	return nil
}

// firstRecords returns as many lines as it takes to find a header.
func firstRecords(text string, separator rune) []record {
	const most = 100
	var records []record
	for r := newReader(text, separator); len(records) < most; {
		next, err := r.next()
		if errors.Is(err, io.EOF) {
			break
		}
		records = append(records, next)
	}
	return records
}

type reader struct {
	*csv.Reader
	text string
}

func newReader(text string, separator rune) reader {
	r := csv.NewReader(strings.NewReader(text))
	r.Comma, r.FieldsPerRecord, r.TrimLeadingSpace = separator, -1, separator != '\t'
	return reader{r, text}
}

// next returns the next line that has something in it.
func (r reader) next() (record, error) {
	for {
		start := r.InputOffset()
		cells, err := r.Read()
		failure, isMalformed := errors.AsType[*csv.ParseError](err)
		var line int
		switch {
		case errors.Is(err, csv.ErrBareQuote): // as in 2" pipe, which is no quotation
			again := newReader(r.text[start:r.InputOffset()], r.Comma)
			again.LazyQuotes, line = true, failure.StartLine
			cells, _ = again.Read() // with lazy quotes every line can be read
		case isMalformed:
			return record{line: failure.StartLine}, err
		case err != nil:
			return record{}, err
		default:
			line, _ = r.FieldPos(0)
		}
		for i := range cells {
			cells[i] = strings.TrimSpace(cells[i])
		}
		if next := (record{line, cells}); next.filled() > 0 {
			return next, nil
		}
	}
}

// warn only counts warnings once they are too many to read.
func (s *sheet) warn(line int, format string, args ...any) {
	const most = 20
	if len(s.warnings) == most {
		s.omitted++
		return
	}
	s.warnings = append(s.warnings, Warning{line, fmt.Sprintf(format, args...)})
}

func (s *sheet) allWarnings() []Warning {
	if s.omitted == 0 {
		return s.warnings
	}
	return append(s.warnings, Warning{Message: fmt.Sprintf("more warnings are not shown: %d", s.omitted)})
}

// warnOfLinesAbove reports the lines above the header that could be rows.
func (s *sheet) warnOfLinesAbove(couldBeRow func(record) bool) {
	for _, r := range s.above {
		if r.cells == nil || couldBeRow(r) {
			s.warn(r.line, "this line is left out, since line %d is taken for the header: if that is wrong, %s", s.header.line, stateHeaderLine)
		}
	}
}

// A tally counts the numbers and the other text in a column.
type tally struct{ numbers, texts int }

func (s *sheet) tallies() []tally {
	tallies := make([]tally, len(s.header.cells))
	for _, r := range s.records {
		for i, cell := range r.cells[:min(len(tallies), len(r.cells))] {
			if LooksNumeric(cell) {
				tallies[i].numbers++
			} else if cell != "" {
				tallies[i].texts++
			}
		}
	}
	return tallies
}

// dropRepeatedHeaders leaves out the lines that head further blocks of the same table. Their first cell may name the block.
func (s *sheet) dropRepeatedHeaders() {
	tallies := s.tallies()
	overNumbers := false
	for c, heading := range s.header.cells {
		overNumbers = overNumbers || c > 0 && tallies[c].numbers > 0 && heading != "" && !LooksNumeric(heading)
	}
	isText := !s.header.hasNumber()
	s.records = slices.DeleteFunc(s.records, func(r record) bool {
		repeats := sameTail(r, s.header) && (overNumbers || r.cells[0] == s.header.cells[0] && (isText || !LooksNumeric(r.cells[0])))
		if repeats {
			s.warn(r.line, "this line repeats the header, and is left out")
		}
		return repeats
	})
}

// dropUnits leaves out a line such as ",kg,hours" between the header and the numbers.
func (s *sheet) dropUnits() {
	if len(s.records) < 2 || !s.records[1].hasNumber() || s.records[1].cell(0) == "" {
		return
	}
	if first := s.records[0]; first.cell(0) == "" && !first.hasNumber() {
		s.warn(first.line, "this line has no label and no number, so it is taken for units, and is left out")
		s.records = s.records[1:]
	}
}

func sameTail(a, b record) bool {
	return len(a.cells) > 0 && len(b.cells) > 0 && slices.Equal(a.cells[1:], b.cells[1:])
}

// checkWidth wants at least so many cells in a line, and nothing past the header's.
func (s *sheet) checkWidth(r record, least int, advice string) error {
	width := len(s.header.cells)
	if len(r.cells) < least {
		return textfile.Errorf(r.line, "this line has only %d of the header's %d cells: %s", len(r.cells), width, advice)
	}
	if extra := strings.Join(r.cells[min(width, len(r.cells)):], ""); extra != "" {
		return textfile.Errorf(r.line, "this line has more cells than the %d of the header on line %d: put quotation marks around a cell with %q in it, or %s, or %s",
			width, s.header.line, string(s.separator), stateSeparator, stateHeaderLine)
	}
	return nil
}

// isTotal also finds "Grand total" and a spreadsheet's own "North Total".
func isTotal(label string) bool {
	words := strings.Fields(strings.ToLower(strings.TrimSuffix(label, ":")))
	return slices.Equal(words, []string{"sum"}) || slices.ContainsFunc(words, func(word string) bool { return word == "total" || word == "totals" || word == "subtotal" })
}
