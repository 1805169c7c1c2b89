package sheet

import (
	"errors"
	"slices"
	"strings"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/excerpt"
	"example.com/burdetjohnson/internal/textfile"
)

// Scenarios are the content of a table whose header names subjects, and whose other lines give them numbers.
type Scenarios struct {
	HeaderLine int
	Columns    []Column
	Lines      []Scenario
}

// A Column is a heading that names a subject.
type Column struct {
	Name string // a row's own, or else the heading
	Row  int    // its index, or -1 for another subject
}

// A Scenario is one line.
type Scenario struct {
	Label  string
	Line   int
	Values exact.Vector // one for each column, infinite for an empty cell
}

// ReadScenarios reads a table of scenarios.
func ReadScenarios(text string, options Options, subjects Subjects) (Scenarios, []Warning, error) {
	s := scenarioReader{finder: newFinder(subjects)}
	find := s.finder.findHeader
	if options.HeaderLine > 0 {
		find = func(lines []record) (record, int) { return s.finder.findHeader(lines[:min(1, len(lines))]) }
	}
	var err error
	s.sheet, err = read(text, options, find, "scenarios")
	if err == nil && s.header.cells == nil {
		err = s.finder.missingHeader(text, options.HeaderLine)
	}
	if err == nil {
		err = s.read()
	}
	if err != nil {
		return Scenarios{}, nil, err
	}
	return s.table, s.allWarnings(), nil
}

type scenarioReader struct {
	*sheet
	finder      finder
	columns     []int // those that name subjects
	labelColumn int   // or -1
	digits      int   // of the long numbers so far
	table       Scenarios
}

func (s *scenarioReader) read() (err error) {
	s.dropRepeatedHeaders()
	s.dropUnits()
	switch count, rows := len(s.records), len(s.finder.Rows); {
	case count == 0:
		return textfile.Errorf(s.header.line, "there are no scenarios under the header")
	case count > maxCells/max(1, rows):
		return textfile.TooLargef(0, "%d scenarios of %d rows pass the limit of %d right-hand sides", count, rows, maxCells)
	}
	if err := s.assignColumns(); err != nil {
		return err
	}
	s.warnOfLinesAbove(func(r record) bool {
		return r.hasNumber() && !slices.ContainsFunc(s.columns, func(c int) bool { return c >= len(r.cells) || r.cells[c] != "" && !LooksNumeric(r.cells[c]) })
	})
	numbers := s.numberReader(s.columns)
	s.table.HeaderLine, s.table.Lines = s.header.line, make([]Scenario, len(s.records))
	for i, r := range s.records {
		if s.table.Lines[i], err = s.scenario(r, numbers); err != nil {
			return err
		}
	}
	return nil
}

func (s *scenarioReader) assignColumns() error {
	header, tallies := s.header, s.tallies()
	// A column of text is labels or remarks, even if the data has something of that name.
	isOther := func(cell int) bool {
		return (tallies[cell].numbers > 0 || tallies[cell].texts == 0) && s.finder.isOther(header.cells[cell])
	}
	s.labelColumn = s.findLabels(tallies, isOther)
	named := map[string]bool{}
	for cell, name := range header.cells {
		row, numeric := s.finder.row(name), tallies[cell].numbers > 0
		if row >= 0 {
			name = s.finder.Rows[row]
		}
		switch {
		case row == severalRows:
			return textfile.Errorf(header.line, "%s could be any of several rows: match the capitals of one", excerpt.Quote(name))
		case named[name] && row >= 0:
			return textfile.Errorf(header.line, "the header names the row %s twice", excerpt.Quote(name))
		case named[name]:
			return textfile.Errorf(header.line, "the header names %s twice", excerpt.Quote(name))
		case cell == s.labelColumn && name == "" && numeric:
			s.warn(header.line, "the first column has no heading, so it is read as labels")
		case cell == s.labelColumn:
		case row >= 0 || isOther(cell):
			named[name] = true
			s.columns, s.table.Columns = append(s.columns, cell), append(s.table.Columns, Column{name, row})
		case numeric && name == "":
			return textfile.Errorf(header.line, "column %d has numbers but no heading", cell+1)
		case numeric:
			return textfile.Errorf(header.line, `%s is not a row of the problem (head a column of labels "scenario"); %s`, excerpt.Quote(name), s.finder.choices())
		case name != "":
			s.warn(header.line, "the column %s is not a row of the problem, and changes nothing", excerpt.Quote(name))
		}
	}
	if s.columns == nil {
		return textfile.Errorf(header.line, "no column under this header has numbers: if it is not the header, %s", stateHeaderLine)
	}
	return nil
}

// findLabels returns the column that is headed as labels, or else the first one of text, or -1.
func (s *scenarioReader) findLabels(tallies []tally, isOther func(cell int) bool) int {
	firstText := -1
	for cell, name := range s.header.cells {
		switch count := tallies[cell]; {
		case s.finder.row(name) != noRow:
		case isLabelHeading(name), cell == 0 && name == "" && count != (tally{}):
			return cell
		case firstText < 0 && count.texts > count.numbers && !isOther(cell):
			firstText = cell
		}
	}
	return firstText
}

func isLabelHeading(name string) bool {
	return slices.Contains([]string{"scenario", "name", "label", "case", "id", "#", "no", "no.", "index"}, strings.ToLower(name))
}

func (s *scenarioReader) scenario(r record, numbers *numberReader) (Scenario, error) {
	if err := s.checkWidth(r, s.columns[len(s.columns)-1]+1, "leave a cell empty to keep a row's value"); err != nil {
		return Scenario{}, err
	}
	scenario := Scenario{Line: r.line, Values: make(exact.Vector, len(s.columns))}
	if s.labelColumn >= 0 {
		scenario.Label = r.cell(s.labelColumn)
	}
	if isTotal(scenario.Label) || isTotal(r.cells[0]) {
		s.warn(r.line, "this line is read as a scenario, though it looks like a total")
	}
	for k, column := range s.columns {
		if r.cells[column] == "" {
			scenario.Values[k] = exact.Inf(1)
			continue
		}
		text, err := numbers.plain(r, column)
		if err != nil {
			return Scenario{}, err
		}
		if scenario.Values[k], err = s.number(text); err != nil {
			failure := textfile.Errorf(r.line, "in the column %s, %v", excerpt.Quote(s.table.Columns[k].Name), err)
			failure.TooLarge = errors.Is(err, exact.ErrTooLarge)
			return Scenario{}, failure
		}
		if s.digits > maxDigits {
			return Scenario{}, textfile.TooLargef(r.line, "the long numbers so far pass the limit of %d digits in all", maxDigits)
		}
	}
	return scenario, nil
}

// number counts long numbers, since a few characters such as 1e999 take far more memory than they do in the file.
func (s *scenarioReader) number(text string) (exact.Rat, error) {
	const wordBits, bitsInTenDigits = 128, 33
	x, err := exact.Parse(text)
	switch {
	case err != nil:
		return x, err
	case x.IsInf():
		return x, errors.New("a scenario's number cannot be infinite")
	case x.BitLen() > wordBits:
		s.digits += 10 * x.BitLen() / bitsInTenDigits
	}
	return x, nil
}

// RHS returns the right-hand sides after a scenario whose columns are all rows.
func (t Scenarios) RHS(line Scenario, old exact.Vector) exact.Vector {
	rhs := slices.Clone(old)
	for k, column := range t.Columns {
		if !line.Values[k].IsInf() {
			rhs[column.Row] = line.Values[k]
		}
	}
	return rhs
}
