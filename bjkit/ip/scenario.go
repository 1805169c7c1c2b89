package ip

import (
	"io"
	"strings"

	"example.com/burdetjohnson/bjkit/exact"
)

// A Scenario is one line of a table of right-hand sides.
type Scenario struct {
	Name string       // from the table's column of labels, if it has one
	Line int          // in the file, counted from 1
	RHS  exact.Vector // one for each of the problem's rows
}

// ReadScenarioFile reads a CSV file whose header names rows of p, and whose
// other lines give them new right-hand sides. A row that is not named, or whose
// cell is empty, keeps its value.
//
// It takes files as spreadsheets save them: with commas, semicolons or tabs,
// decimal commas, a title above the header, and any one column of text as labels. A column of
// numbers that names no row is refused, and so is a number such as 1,250 if
// nothing in the file tells which way to read it.
func ReadScenarioFile(path string, p *Problem) ([]Scenario, []Warning, error) {
	text, err := loadFile(path)
	if err != nil {
		return nil, nil, inFile(path, err)
	}
	return readScenarioText(text, path, p)
}

// ReadScenarios is [ReadScenarioFile] for a stream. The name stands in
// messages, and may be empty.
func ReadScenarios(r io.Reader, name string, p *Problem) ([]Scenario, []Warning, error) {
	text, err := load(r, 0)
	if err != nil {
		return nil, nil, inFile(name, err)
	}
	return readScenarioText(text, name, p)
}

func readScenarioText(text, name string, p *Problem) ([]Scenario, []Warning, error) {
	s := scenarioReader{problem: p, finder: newRowFinder(p), labelColumn: -1}
	scenarios, err := s.read(text)
	if err != nil {
		return nil, nil, inFile(name, err)
	}
	return scenarios, s.warningsIn(name), nil
}

type scenarioReader struct {
	warnings
	digitBudget

	problem     *Problem
	finder      rowFinder
	sheet       sheet
	style       numberStyle
	columns     []int // those that name rows
	rows        []int // the row that each of them names
	labelColumn int   // or -1
}

func (s *scenarioReader) read(text string) (scenarios []Scenario, err error) {
	if s.sheet, err = readSheet(text, s.finder.findHeader, "scenarios"); err != nil {
		return nil, err
	}
	switch header, count := s.sheet.header, len(s.sheet.records); {
	case header.cells == nil:
		return nil, missingHeader(text, s.finder)
	case count == 0:
		return nil, errorAt(header.line, "there are no scenarios under the header")
	case count > MaxEntries/len(s.problem.Rows):
		return nil, tooLarge(0, "%d scenarios of %d rows pass the limit of %d right-hand sides", count, len(s.problem.Rows), MaxEntries)
	}
	if err := s.assignColumns(); err != nil {
		return nil, err
	}
	s.style = s.sheet.numberStyle(s.columns)
	scenarios = make([]Scenario, len(s.sheet.records))
	for i, r := range s.sheet.records {
		if scenarios[i], err = s.scenario(r); err != nil {
			return nil, err
		}
	}
	return scenarios, nil
}

func (s *scenarioReader) assignColumns() error {
	header, tallies := s.sheet.header, s.sheet.tallies()
	s.labelColumn = s.findLabels(tallies)
	named := map[int]bool{}
	for cell, name := range header.cells {
		switch row, numeric := s.finder.find(name), tallies[cell].numbers > 0; {
		case row == severalRows:
			return errorAt(header.line, "%s could be any of several rows: match the capitals of one", quote(name))
		case row >= 0 && named[row]:
			return errorAt(header.line, "the header names the row %s twice", quote(s.problem.Rows[row].Name))
		case row >= 0:
			named[row] = true
			s.columns, s.rows = append(s.columns, cell), append(s.rows, row)
		case cell == s.labelColumn:
			if name == "" && numeric {
				s.warn(header.line, "the first column has no heading, so it is read as labels")
			}
		case numeric && name == "":
			return errorAt(header.line, "column %d has numbers but no heading", cell+1)
		case numeric:
			return errorAt(header.line, `%s is not a row of the problem (head a column of labels "scenario"); %s`, quote(name), s.finder.choices())
		case name != "":
			s.warn(header.line, "the column %s is not a row of the problem, and changes nothing", quote(name))
		}
	}
	return nil
}

// findLabels returns the column that is headed as labels, or else the first one of text, or -1.
func (s *scenarioReader) findLabels(tallies []tally) int {
	firstText := -1
	for cell, name := range s.sheet.header.cells {
		switch count := tallies[cell]; {
		case s.finder.find(name) != noRow:
		case isLabelHeading(name), cell == 0 && name == "" && count != (tally{}):
			return cell
		case firstText < 0 && count.texts > count.numbers:
			firstText = cell
		}
	}
	return firstText
}

func isLabelHeading(name string) bool {
	switch strings.ToLower(name) {
	case "scenario", "name", "label", "case", "id", "#", "no", "no.", "index":
		return true
	}
	return false
}

func (s *scenarioReader) scenario(r record) (Scenario, error) {
	if err := s.sheet.checkWidth(r, s.columns[len(s.columns)-1]+1, "leave a cell empty to keep a row's value"); err != nil {
		return Scenario{}, err
	}
	scenario := Scenario{Line: r.line, RHS: s.problem.RHS()}
	if s.labelColumn >= 0 && s.labelColumn < len(r.cells) {
		scenario.Name = r.cells[s.labelColumn]
	}
	if isTotal(scenario.Name) || isTotal(r.cells[0]) {
		s.warn(r.line, "this line is read as a scenario, though it looks like a total")
	}
	for k, column := range s.columns {
		if cell, row := r.cells[column], s.rows[k]; cell != "" {
			value, err := s.number(cell, r.line)
			if err != nil {
				return Scenario{}, inColumn(s.problem.Rows[row].Name, err)
			}
			scenario.RHS[row] = value
		}
	}
	return scenario, nil
}

func (s *scenarioReader) number(cell string, line int) (exact.Rat, error) {
	text, err := s.style.plain(cell, line)
	if err != nil {
		return exact.Rat{}, err
	}
	value, err := s.parse(text, line)
	if value.IsInf() {
		return value, errorAt(line, "a right-hand side cannot be infinite")
	}
	return value, err
}
