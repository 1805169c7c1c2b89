package sheet

import (
	"fmt"
	"strings"

	"example.com/burdetjohnson/internal/excerpt"
	"example.com/burdetjohnson/internal/textfile"
)

// Subjects are what the header of a table of scenarios may name.
type Subjects struct {
	Rows []string

	// IsOther says whether a heading names something else that a number can be given to. It may be nil.
	IsOther func(heading string) bool
	Others  string // words about those for a message, starting with ";"
}

// What finder.row returns in place of an index.
const (
	noRow       = -1
	severalRows = -2
)

// A finder looks rows up by name: exactly, or else apart from case and padding.
type finder struct {
	Subjects
	exact, relaxed map[string]int
}

func newFinder(subjects Subjects) finder {
	f := finder{subjects, map[string]int{}, map[string]int{}}
	for i, name := range f.Rows {
		f.exact[name] = i
		key := relaxedName(name)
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
	return strings.ReplaceAll(strings.ToLower(strings.ToUpper(strings.TrimSpace(strings.TrimPrefix(name, "'")))), "ß", "ss")
}

func (f finder) row(name string) int {
	if i, ok := f.exact[name]; ok {
		return i
	}
	if i, ok := f.relaxed[relaxedName(name)]; ok && name != "" {
		return i
	}
	return noRow
}

func (f finder) isOther(name string) bool {
	return f.IsOther != nil && name != "" && !LooksNumeric(name) && f.IsOther(name)
}

// choices lists the first few rows, for a message.
func (f finder) choices() string {
	const most = 8
	var names []string
	for _, name := range f.Rows[:min(most, len(f.Rows))] {
		names = append(names, excerpt.Quote(name))
	}
	switch {
	case len(names) == 0:
		return "it has no rows" + f.Others
	case len(f.Rows) > most:
		names = append(names, fmt.Sprintf("and %d more", len(f.Rows)-most))
	}
	return "its rows are " + strings.Join(names, ", ") + f.Others
}

// findHeader returns the line that names the most subjects, among those before the
// numbers begin, and how many it names.
func (f finder) findHeader(lines []record) (header record, most int) {
	for _, next := range lines {
		if most > 0 && next.hasNumber() {
			break
		}
		matches := 0
		next.cells = rejoined(next.cells)
		for _, cell := range next.cells {
			if f.row(cell) != noRow || f.isOther(cell) {
				matches++
			}
		}
		// A tie goes to the later line if the earlier one is a title of one cell.
		if matches > most || matches > 0 && matches == most && header.filled() == 1 {
			header, most = next, matches
		}
	}
	return header, most
}

// rejoined mends names such as ship[Leeds,c1] that were typed with no quotation marks, and so were split at the comma.
func rejoined(cells []string) []string {
	var whole []string
	open := -1 // the cell whose bracket is not closed yet
	for _, cell := range cells {
		whole = append(whole, cell)
		switch opens, closes := strings.Contains(cell, "["), strings.HasSuffix(cell, "]"); {
		case opens && !strings.Contains(cell, "]"):
			open = len(whole) - 1
		case closes && !opens && open >= 0:
			whole, open = append(whole[:open], strings.Join(whole[open:], ",")), -1
		}
	}
	return whole
}

func (f finder) missingHeader(text string, stated int) error {
	start := "the file starts with %s, and has no header that names"
	if stated > 0 {
		text, start = fromLine(text, stated), "the stated header, %s, does not name"
	}
	first, _, _ := strings.Cut(strings.TrimSpace(text), "\n")
	if first == "" {
		return textfile.Errorf(0, "the file is empty: it needs a header that names rows, and a line for each scenario")
	}
	return textfile.Errorf(0, start+" a row of the problem; %s", excerpt.Quote(first), f.choices())
}
