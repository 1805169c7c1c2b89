package ip

import (
	"errors"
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
// decimal commas, a title above the header, and a column of labels. A column of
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
	table       table
	columns     []scenarioColumn
	labelColumn int // or -1
}

// A scenarioColumn ties a column of the table to a row of the problem.
type scenarioColumn struct{ cell, row int }

func (s *scenarioReader) read(text string) (scenarios []Scenario, err error) {
	if s.table, err = readTable(text, s.finder); err != nil {
		return nil, err
	}
	switch header, count := s.table.header.line, len(s.table.records); {
	case count == 0:
		return nil, errorAt(header, "there are no scenarios under the header")
	case count > MaxEntries/len(s.problem.Rows):
		return nil, tooLarge(0, "%d scenarios of %d rows pass the limit of %d right-hand sides", count, len(s.problem.Rows), MaxEntries)
	}
	if err := s.assignColumns(); err != nil {
		return nil, err
	}
	marks := s.decimalMarks()
	scenarios = make([]Scenario, len(s.table.records))
	for i, r := range s.table.records {
		if scenarios[i], err = s.scenario(r, marks); err != nil {
			return nil, err
		}
	}
	return scenarios, nil
}

func (s *scenarioReader) assignColumns() error {
	header := s.table.header
	hasContent, hasNumber := s.table.survey()
	named := map[int]bool{}
	for cell, name := range header.cells {
		switch row := s.finder.find(name); {
		case row == severalRows:
			return errorAt(header.line, "%s could be any of several rows: match the capitals of one", quote(name))
		case row >= 0 && named[row]:
			return errorAt(header.line, "the header names the row %s twice", quote(s.problem.Rows[row].Name))
		case row >= 0:
			named[row] = true
			s.columns = append(s.columns, scenarioColumn{cell, row})
		case s.labelColumn < 0 && (isLabelHeading(name) || cell == 0 && name == "" && hasContent[cell]):
			s.labelColumn = cell
			if name == "" && hasNumber[cell] {
				s.warn(header.line, "the first column has no heading, so it is read as labels")
			}
		case hasNumber[cell] && name == "":
			return errorAt(header.line, "column %d has numbers but no heading", cell+1)
		case hasNumber[cell]:
			return errorAt(header.line, `%s is not a row of the problem (head a column of labels "scenario"); %s`, quote(name), s.finder.choices())
		case name != "":
			s.warn(header.line, "the column %s is not a row of the problem, and changes nothing", quote(name))
		}
	}
	return nil
}

func isLabelHeading(name string) bool {
	switch strings.ToLower(name) {
	case "scenario", "name", "label", "case", "id", "#", "no", "no.", "index":
		return true
	}
	return false
}

func isTotal(label string) bool {
	return strings.EqualFold(label, "total") || strings.EqualFold(label, "sum")
}

func (s *scenarioReader) scenario(r record, marks decimalMarks) (Scenario, error) {
	width := len(s.table.header.cells)
	if len(r.cells) <= s.columns[len(s.columns)-1].cell {
		return Scenario{}, errorAt(r.line, "this line has only %d of the header's %d cells: leave a cell empty to keep a row's value", len(r.cells), width)
	}
	if extra := strings.Join(r.cells[min(width, len(r.cells)):], ""); extra != "" {
		return Scenario{}, errorAt(r.line, `this line has more cells than the header's %d: with decimal commas, separate the cells by ";"`, width)
	}
	scenario := Scenario{Line: r.line, RHS: s.problem.RHS()}
	if s.labelColumn >= 0 && s.labelColumn < len(r.cells) {
		scenario.Name = r.cells[s.labelColumn]
	}
	if isTotal(scenario.Name) || isTotal(r.cells[0]) {
		s.warn(r.line, "this line is read as a scenario, though it looks like a total")
	}
	for _, column := range s.columns {
		if cell := r.cells[column.cell]; cell != "" {
			value, err := s.number(cell, marks, r.line)
			if err != nil {
				return Scenario{}, inColumn(s.problem.Rows[column.row].Name, err)
			}
			scenario.RHS[column.row] = value
		}
	}
	return scenario, nil
}

func inColumn(name string, err error) error {
	if located, ok := errors.AsType[*ReadError](err); ok {
		located.Message = "in the column " + quote(name) + ", " + located.Message
	}
	return err
}
