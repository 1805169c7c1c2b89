package ip

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
)

// A table is a CSV file from its header on, with cells trimmed and empty lines
// dropped.
type table struct {
	separator rune
	header    record
	matches   int // header cells that name rows
	records   []record
}

type record struct {
	line  int
	cells []string
}

// readTable finds the separator and the header together: they are the pair
// that names the most rows.
func readTable(text string, finder rowFinder) (table, error) {
	var best table
	// Semicolons come first, so that a single column keeps its decimal commas.
	for _, separator := range ";\t," {
		if err := checkCells(text, string(separator)); err != nil {
			return best, err
		}
		t := findHeader(text, separator, finder)
		if t.matches > best.matches || t.matches == best.matches && len(t.header.cells) > len(best.header.cells) {
			best = t
		}
	}
	if best.matches == 0 {
		return best, missingHeader(text, finder)
	}
	for r := newCSVReader(text, best.separator); ; {
		next, err := nextRecord(r)
		switch {
		case errors.Is(err, io.EOF):
			return best, nil
		case next.line <= best.header.line:
		case err != nil:
			return best, errorAt(next.line, "a quotation mark is out of place or not closed")
		case len(best.records) == MaxScenarios:
			return best, tooLarge(next.line, "there are more than the limit of %d scenarios", MaxScenarios)
		default:
			best.records = append(doubled(best.records), next)
		}
	}
}

// checkCells counts cells before they are split, which takes far more memory.
func checkCells(text, separator string) error {
	total := 0
	for line := range strings.Lines(text) {
		cells := 1 + strings.Count(line, separator)
		if total += cells; cells > MaxRows || total > MaxEntries {
			return tooLarge(0, "there are more than the limit of %d cells in a line or %d in all", MaxRows, MaxEntries)
		}
	}
	return nil
}

func missingHeader(text string, finder rowFinder) error {
	first, _, _ := strings.Cut(strings.TrimSpace(text), "\n")
	if first == "" {
		return errorAt(0, "the file is empty: it needs a header that names rows, and a line for each scenario")
	}
	return errorAt(0, "the file starts with %s, and has no header that names a row of the problem; %s", quote(first), finder.choices())
}

// findHeader returns the line that names the most rows, among those before the
// numbers begin.
func findHeader(text string, separator rune, finder rowFinder) table {
	const mostTitleLines = 100
	best := table{separator: separator}
	r := newCSVReader(text, separator)
	for range mostTitleLines {
		next, err := nextRecord(r)
		if errors.Is(err, io.EOF) || best.matches > 0 && slices.ContainsFunc(next.cells, looksNumeric) {
			break
		}
		matches := 0
		for _, cell := range next.cells {
			if finder.find(cell) != noRow {
				matches++
			}
		}
		// A tie goes to the later line if the earlier one is a title of one cell.
		if matches > best.matches || matches > 0 && matches == best.matches && filled(best.header) == 1 {
			best.header, best.matches = next, matches
		}
	}
	return best
}

func filled(r record) int {
	count := 0
	for _, cell := range r.cells {
		if cell != "" {
			count++
		}
	}
	return count
}

func newCSVReader(text string, separator rune) *csv.Reader {
	r := csv.NewReader(strings.NewReader(text))
	r.Comma, r.FieldsPerRecord, r.TrimLeadingSpace = separator, -1, separator != '\t'
	return r
}

// nextRecord returns the next line that has something in it. A line that
// cannot be read comes with its number and no cells.
func nextRecord(r *csv.Reader) (record, error) {
	for {
		cells, err := r.Read()
		if failure, ok := errors.AsType[*csv.ParseError](err); ok {
			return record{line: failure.StartLine}, err
		}
		if err != nil {
			return record{}, err
		}
		for i := range cells {
			cells[i] = strings.TrimSpace(cells[i])
		}
		line, _ := r.FieldPos(0)
		if next := (record{line, cells}); filled(next) > 0 {
			return next, nil
		}
	}
}

// survey reports which of the header's columns have anything in them, and
// which have a number.
func (t table) survey() (hasContent, hasNumber []bool) {
	width := len(t.header.cells)
	hasContent, hasNumber = make([]bool, width), make([]bool, width)
	for _, r := range t.records {
		for i, cell := range r.cells[:min(width, len(r.cells))] {
			hasContent[i] = hasContent[i] || cell != ""
			hasNumber[i] = hasNumber[i] || looksNumeric(cell)
		}
	}
	return hasContent, hasNumber
}

// What rowFinder.find returns in place of an index.
const (
	noRow       = -1
	severalRows = -2
)

// A rowFinder looks rows up by name: exactly, or else apart from case and padding.
type rowFinder struct {
	rows           []Row
	exact, relaxed map[string]int
}

func newRowFinder(p *Problem) rowFinder {
	f := rowFinder{p.Rows, map[string]int{}, map[string]int{}}
	for i, row := range p.Rows {
		f.exact[row.Name] = i
		key := relaxedName(row.Name)
		if _, taken := f.relaxed[key]; taken {
			i = severalRows
		}
		f.relaxed[key] = i
	}
	return f
}

// relaxedName also drops the apostrophe that keeps a spreadsheet from taking a
// name for a formula.
func relaxedName(name string) string {
	return strings.ToLower(strings.ToUpper(strings.TrimSpace(strings.TrimPrefix(name, "'"))))
}

func (f rowFinder) find(name string) int {
	if i, ok := f.exact[name]; ok {
		return i
	}
	if i, ok := f.relaxed[relaxedName(name)]; ok && name != "" {
		return i
	}
	return noRow
}

// choices lists the first few rows, for a message.
func (f rowFinder) choices() string {
	const most = 8
	var names []string
	for _, row := range f.rows[:min(most, len(f.rows))] {
		names = append(names, quote(row.Name))
	}
	switch {
	case len(names) == 0:
		return "it has no rows"
	case len(f.rows) > most:
		names = append(names, fmt.Sprintf("and %d more", len(f.rows)-most))
	}
	return "its rows are " + strings.Join(names, ", ")
}
