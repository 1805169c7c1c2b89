package main

import (
	"context"
	"errors"
	"flag"
	"slices"
	"strings"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/show/solveview"
	"example.com/burdetjohnson/internal/study/formulation"
	"example.com/burdetjohnson/internal/textfile"
)

// A problemReader reads the problem file of a command.
type problemReader struct {
	options ip.ReadOptions
	isModel bool
	data    modelData
	tables  tableFlags

	source    *formulation.Formulation // nil unless the file is a model over sets
	fractions bool                     // the text is written in fractions, and not in decimals
	warnings  []string                 // all that have been given, for JSON and reports
}

func (r *problemReader) define(flags *flag.FlagSet) {
	flags.BoolVar(&r.options.AllInteger, "all-integer", false, "treat continuous variables as integer")
	flags.BoolVar(&r.options.Fractions, "fractions", false, "read a long decimal such as 0.666666666667 as the simple fraction that it rounds")
	flags.Func("as", "read FILE as `typed|model`: a problem as one types it, or a model over sets (default an LP or MPS file)", func(text string) error {
		r.options.Typed, r.isModel = text == "typed", text == "model"
		if !r.options.Typed && !r.isModel {
			return errors.New("write typed or model")
		}
		return nil
	})
	flags.Func("data", "give a model `NAME=VALUE`: a CSV file, a number, or a list with commas (may be repeated)", r.data.add)
	r.tables.define(flags)
}

// load returns the problem, and gives the reader's warnings. The command's other
// CSV files are named so that a flag for one table can be checked.
func (r *problemReader) load(ctx context.Context, con console, path string, otherTables ...string) (*ip.Problem, error) {
	switch {
	case !r.isModel && len(r.data) > 0:
		return nil, usagef("--data is for a model over sets: add --as model")
	case r.isModel && r.options != ip.ReadOptions{}:
		return nil, usagef("--all-integer and --fractions are not for a model over sets: write that in the model")
	}
	if err := r.tables.check(slices.Concat(r.data.tableNames(), otherTables)); err != nil {
		return nil, err
	}
	options := r.options
	options.Continuous = true
	if !r.isModel && !options.Typed {
		p, warnings, err := ip.ReadFile(path, options)
		r.warn(con, warnings...)
		return p, err
	}
	text, err := textfile.Load(path)
	if err != nil {
		return nil, inFile(path, err)
	}
	r.fractions = solveview.TypedInFractions(text)
	if r.isModel {
		return r.formulate(ctx, con, path, text)
	}
	p, warnings, err := ip.Read(strings.NewReader(text), path, options)
	r.warn(con, warnings...)
	return p, err
}

// readTable reads a CSV file, which flags may call by its path or by another name.
func (r *problemReader) readTable(con console, path, name string) (ip.Table, error) {
	table, warnings, err := ip.ReadTableFileWith(path, r.tables.options(path, name))
	r.warn(con, warnings...)
	return table, err
}

// warn writes each new warning to standard error, and keeps it.
func (r *problemReader) warn(con console, warnings ...ip.Warning) {
	for _, warning := range warnings {
		if text := warning.String(); warning.Message != "" && !slices.Contains(r.warnings, text) {
			con.notef("warning: %s", text)
			r.warnings = append(r.warnings, text)
		}
	}
}

// layout returns the way to show answers about the problem that was read.
func (r *problemReader) layout(p *ip.Problem, base *dual.Result) solveview.View {
	return solveview.View{Problem: p, Base: base, Fractions: r.fractions, ShortLists: true, ExactHint: "With --json every number is exact."}
}
