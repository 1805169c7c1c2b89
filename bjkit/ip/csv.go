package ip

import (
	"encoding/csv"
	"errors"
	"io"
	"slices"
	"strings"
)

// A sheet is a CSV file from its header on, with cells trimmed and empty lines
// dropped. Tables of data and of scenarios are both read from one.
type sheet struct {
	separator rune
	header    record // with no cells if none was found
	records   []record
}

type record struct {
	line  int
	cells []string
}

// A headerFinder picks the header among a file's first lines, and scores its choice. 0 means none.
type headerFinder func(lines []record) (header record, score int)

// readSheet finds the separator and the header together: they are the pair
// with the best score. It calls the lines under the header by the given noun.
func readSheet(text string, find headerFinder, noun string) (sheet, error) {
	var best sheet
	bestScore := 0
	// Semicolons come first, so that a single column keeps its decimal commas.
	for _, separator := range ";\t," {
		if err := checkCells(text, string(separator)); err != nil {
			return best, err
		}
		header, score := find(firstRecords(text, separator))
		if score > bestScore || score > 0 && score == bestScore && len(header.cells) > len(best.header.cells) {
			best, bestScore = sheet{separator: separator, header: header}, score
		}
	}
	if bestScore == 0 {
		return best, nil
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
			return best, tooLarge(next.line, "there are more than the limit of %d %s", MaxScenarios, noun)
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

// firstRecords returns as many lines as it takes to find a header.
func firstRecords(text string, separator rune) []record {
	const most = 100
	var records []record
	for r := newCSVReader(text, separator); len(records) < most; {
		next, err := nextRecord(r)
		if errors.Is(err, io.EOF) {
			break
		}
		records = append(records, next)
	}
	return records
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

// A tally counts the numbers and the other text in a column.
type tally struct{ numbers, texts int }

func (s sheet) tallies() []tally {
	tallies := make([]tally, len(s.header.cells))
	for _, r := range s.records {
		for i, cell := range r.cells[:min(len(tallies), len(r.cells))] {
			if looksNumeric(cell) {
				tallies[i].numbers++
			} else if cell != "" {
				tallies[i].texts++
			}
		}
	}
	return tallies
}

// checkWidth wants at least so many cells in a line, and nothing past the header's.
func (s sheet) checkWidth(r record, least int, advice string) error {
	width := len(s.header.cells)
	if len(r.cells) < least {
		return errorAt(r.line, "this line has only %d of the header's %d cells: %s", len(r.cells), width, advice)
	}
	if extra := strings.Join(r.cells[min(width, len(r.cells)):], ""); extra != "" {
		return errorAt(r.line, `this line has more cells than the header's %d: with decimal commas, separate the cells by ";"`, width)
	}
	return nil
}

func isTotal(label string) bool {
	return slices.Contains([]string{"total", "totals", "sum", "grand total"}, strings.ToLower(strings.TrimSuffix(label, ":")))
}

func inColumn(name string, err error) error {
	if located, ok := errors.AsType[*ReadError](err); ok {
		located.Message = "in the column " + quote(name) + ", " + located.Message
	}
	return err
}
