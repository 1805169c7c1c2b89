package ip

import (
	"fmt"
	"strings"
)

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

// findHeader returns the line that names the most rows, among those before the
// numbers begin, and how many it names.
func (f rowFinder) findHeader(lines []record) (header record, most int) {
	for _, next := range lines {
		if most > 0 && hasNumber(next) {
			break
		}
		matches := 0
		for _, cell := range next.cells {
			if f.find(cell) != noRow {
				matches++
			}
		}
		// A tie goes to the later line if the earlier one is a title of one cell.
		if matches > most || matches > 0 && matches == most && filled(header) == 1 {
			header, most = next, matches
		}
	}
	return header, most
}

func missingHeader(text string, finder rowFinder) error {
	first, _, _ := strings.Cut(strings.TrimSpace(text), "\n")
	if first == "" {
		return errorAt(0, "the file is empty: it needs a header that names rows, and a line for each scenario")
	}
	return errorAt(0, "the file starts with %s, and has no header that names a row of the problem; %s", quote(first), finder.choices())
}
