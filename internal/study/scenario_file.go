package study

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/excerpt"
	"example.com/burdetjohnson/internal/family"
	"example.com/burdetjohnson/internal/sheet"
	"example.com/burdetjohnson/internal/study/formulation"
	"example.com/burdetjohnson/internal/textfile"
)

// ReadScenarios reads a CSV file whose header names rows of p, families of rows,
// or parts of the data of its formulation, which may be nil.
func ReadScenarios(path string, p *ip.Problem, source *formulation.Formulation, options ip.TableOptions) ([]Scenario, []ip.Warning, error) {
	f := scenarioFile{problem: p, source: source}
	_, f.rowNames = family.Names(p)
	scenarios, err := f.read(path, sheet.Options(options))
	if refusal, ok := errors.AsType[*textfile.Error](err); ok {
		located := &ip.ReadError{File: path, Line: refusal.Line, Message: refusal.Message}
		if refusal.TooLarge {
			return nil, nil, tooLargeError{located}
		}
		return nil, nil, located
	}
	if err != nil {
		return nil, nil, fmt.Errorf("%s%w", ip.Warning{File: path}, err)
	}
	var warnings []ip.Warning
	for _, w := range f.warnings {
		warnings = append(warnings, ip.Warning{File: path, Line: w.Line, Message: w.Message})
	}
	return scenarios, warnings, nil
}

// A tooLargeError is also [ip.ErrTooLarge], as package ip's own refusals past a limit are.
type tooLargeError struct{ error }

func (e tooLargeError) Unwrap() []error { return []error{e.error, ip.ErrTooLarge} }

type scenarioFile struct {
	problem  *ip.Problem
	rowNames []string
	source   *formulation.Formulation
	warnings []sheet.Warning
}

// A subject is what a column gives its numbers to: some rows, or else data.
type subject struct {
	rows     []int
	data     string
	scales   bool
	explicit bool // the heading says which of the two it means
}

func (f *scenarioFile) read(path string, options sheet.Options) ([]Scenario, error) {
	text, err := sheet.Load(path, options)
	if err != nil {
		return nil, err
	}
	subjects := sheet.Subjects{Rows: f.rowNames, IsOther: func(heading string) bool { _, ok := f.subjectOf(heading); return ok }}
	if names := f.source.Parameters(); names != nil {
		subjects.Others = "; its data is " + excerpt.List(names, 12)
	}
	table, warnings, err := sheet.ReadScenarios(text, options, subjects)
	if err != nil {
		return nil, err
	}
	f.warnings = warnings
	columns := f.subjectsOf(table)
	if err := f.checkDistinct(table, columns); err != nil {
		return nil, err
	}
	// A family or a whole column comes first, so that a member can differ from the rest.
	var order []int
	for _, isMember := range []bool{false, true} {
		for k, column := range table.Columns {
			if (len(columns[k].rows) == 1 || strings.HasSuffix(column.Name, "]")) == isMember {
				order = append(order, k)
			}
		}
	}
	scenarios := make([]Scenario, len(table.Lines))
	for i, line := range table.Lines {
		s := &scenarios[i]
		s.Name, s.Line, s.RHS, s.Source = line.Label, line.Line, f.problem.RHS(), f.source
		for _, k := range order {
			s.give(columns[k], line.Values[k])
		}
	}
	return scenarios, nil
}

// checkDistinct refuses two headings for one thing, such as fee and Fee, since one would overwrite the other.
func (f *scenarioFile) checkDistinct(table sheet.Scenarios, columns []subject) error {
	headings := map[string]string{}
	for k, column := range columns {
		key := fmt.Sprint(column.rows, column.scales)
		if column.rows == nil {
			parameter, _ := f.source.Parameter(column.data) // it was found before
			key += parameter.Key()
		}
		if other, twice := headings[key]; twice {
			return textfile.Errorf(table.HeaderLine, "the headings %q and %q mean the same: take one out", other, table.Columns[k].Name)
		}
		headings[key] = table.Columns[k].Name
	}
	return nil
}

func (s *Scenario) give(to subject, value exact.Rat) {
	switch {
	case value.IsInf():
	case to.rows == nil:
		s.Data = append(s.Data, formulation.Change{Name: to.data, Value: value, Scales: to.scales})
	default:
		for _, i := range to.rows {
			s.RHS[i] = value
		}
		s.Rows = append(s.Rows, to.rows...)
	}
}

// subjectOf reads a heading. One that names both rows and data means the data, unless the two are the same.
func (f *scenarioFile) subjectOf(heading string) (subject, bool) {
	isData := func(name string) bool { _, err := f.source.Parameter(name); return err == nil }
	if isData(heading) && !f.source.IsSame(heading) {
		return subject{data: heading}, true
	}
	if rows := family.Select(f.rowNames, heading); rows != nil {
		return subject{rows: rows}, true
	}
	for _, prefix := range []string{"row ", "data ", "factor on "} {
		if len(heading) <= len(prefix) || !strings.EqualFold(heading[:len(prefix)], prefix) {
			continue
		}
		name := strings.TrimSpace(heading[len(prefix):])
		if prefix == "row " {
			rows := family.Select(f.rowNames, name)
			return subject{rows: rows, explicit: true}, rows != nil
		}
		return subject{data: name, scales: prefix != "data ", explicit: true}, isData(name)
	}
	return subject{}, false
}

// subjectsOf reads the header, and warns of what may not be meant.
func (f *scenarioFile) subjectsOf(table sheet.Scenarios) []subject {
	var subjects []subject
	var moved []int
	var both, warnings []string
	for _, column := range table.Columns {
		s := subject{rows: []int{column.Row}}
		if column.Row < 0 || f.source != nil {
			s, _ = f.subjectOf(column.Name)
		}
		switch {
		case s.rows == nil && column.Row >= 0:
			both = append(both, column.Name)
		case !s.explicit:
			moved = append(moved, s.rows...)
		}
		if s.rows == nil {
			warnings = append(warnings, f.source.Unused(s.data))
		}
		subjects = append(subjects, s)
	}
	if both != nil {
		warnings = append(warnings, fmt.Sprintf(`the header names both a row and data with %s, and changes the data: to say which, head the column "data %s" or "row %[2]s"`,
			excerpt.List(both, 3), both[0]))
	}
	for _, warning := range slices.Concat(warnings, f.source.MovingRows(moved)) {
		if warning != "" {
			f.warnings = append(f.warnings, sheet.Warning{Line: table.HeaderLine, Message: warning})
		}
	}
	return subjects
}
