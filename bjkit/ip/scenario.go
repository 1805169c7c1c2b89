package ip

import (
	"io"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/sheet"
	"example.com/burdetjohnson/internal/textfile"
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
	text, err := textfile.Load(path)
	if err != nil {
		return nil, nil, inFile(path, err)
	}
	return readScenarioText(text, path, p)
}

// ReadScenarios is [ReadScenarioFile] for a stream. The name stands in
// messages, and may be empty.
func ReadScenarios(r io.Reader, name string, p *Problem) ([]Scenario, []Warning, error) {
	text, err := textfile.Read(r)
	if err != nil {
		return nil, nil, inFile(name, err)
	}
	return readScenarioText(text, name, p)
}

func readScenarioText(text, name string, p *Problem) ([]Scenario, []Warning, error) {
	var subjects sheet.Subjects
	for _, row := range p.Rows {
		subjects.Rows = append(subjects.Rows, row.Name)
	}
	table, warnings, err := sheet.ReadScenarios(text, sheet.Options{}, subjects)
	if err != nil {
		return nil, nil, inFile(name, err)
	}
	scenarios, rhs := make([]Scenario, len(table.Lines)), p.RHS()
	for i, line := range table.Lines {
		scenarios[i] = Scenario{Name: line.Label, Line: line.Line, RHS: table.RHS(line, rhs)}
	}
	return scenarios, sheetWarnings(name, warnings), nil
}
