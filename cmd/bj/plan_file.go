package main

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/savefile"
	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/internal/study"
)

func planHeader() []string { return []string{"variable", "value"} }

// readPlan reads a table of variables and their values.
func (s *solverFlags) readPlan(con console, path string) (map[string]exact.Rat, error) {
	table, err := s.reader.readTable(con, path, path)
	if err != nil {
		return nil, err
	}
	column := func(heading string) int {
		return slices.IndexFunc(table.Header, func(cell string) bool { return strings.EqualFold(cell, heading) })
	}
	names, values := column("variable"), column("value")
	if names < 0 || values < 0 {
		return nil, inFile(path, errors.New("a plan needs columns headed variable and value"))
	}
	plan := map[string]exact.Rat{}
	for _, row := range table.Rows {
		name := row[names]
		if bare := strings.TrimPrefix(name, "'"); view.CSVField(bare) == name {
			name = bare
		}
		value, err := exact.Parse(row[values])
		if name == "" {
			return nil, inFile(path, fmt.Errorf("the value %q has no variable", row[values]))
		}
		if err != nil || value.IsInf() {
			return nil, inFile(path, fmt.Errorf("the value of %q is %q, which is not a finite number", name, row[values]))
		}
		if _, twice := plan[name]; twice {
			return nil, inFile(path, fmt.Errorf("%q has two values", name))
		}
		plan[name] = value
	}
	return plan, nil
}

// savePlan lists the zeros too, so that a spreadsheet finds each variable on the same line every time.
func (s *solverFlags) savePlan(con console, p *ip.Problem, r *dual.Result) error {
	if s.outputs.plan == "" {
		return nil
	}
	if r.X == nil || r.Status == dual.Unbounded {
		con.notef("warning: %s is not written, since the status is %s", s.outputs.plan, study.Status(r.Status, r.Reason))
		return nil
	}
	table := view.Table{Header: planHeader(), Words: map[int]bool{0: true}, ExportDecimals: s.decimals}
	for j, x := range r.X {
		table.Add(p.Variables[j].Name, x.String())
	}
	var content bytes.Buffer
	if err := table.WriteCSV(&content); err != nil {
		return err
	}
	return savefile.Write(s.outputs.plan, savefile.Table(planHeader()), content.Bytes())
}
