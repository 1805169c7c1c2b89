package main

import (
	"context"
	"errors"
	"flag"

	"example.com/burdetjohnson/bjkit/ip"
)

// A problemReader reads the problem file of a command.
type problemReader struct {
	options  ip.ReadOptions
	warnings []string // all that have been given, for JSON
}

func (r *problemReader) define(flags *flag.FlagSet) {
	flags.BoolVar(&r.options.AllInteger, "all-integer", false, "treat continuous variables as integer")
	flags.BoolVar(&r.options.Fractions, "fractions", false, "read a long decimal such as 0.666666666667 as the simple fraction that it rounds")
	flags.Func("as", "read FILE as `typed` text, as Parse does, and not as an LP or MPS file", func(text string) error {
		if text != "typed" {
			return errors.New("write typed")
		}
		r.options.Typed = true
		return nil
	})
}

func (r *problemReader) read(con console, path string) (*ip.Problem, error) {
	return r.load(context.Background(), con, path)
}

// load returns the problem, and gives the reader's warnings.
func (r *problemReader) load(_ context.Context, con console, path string) (*ip.Problem, error) {
	options := r.options
	options.Continuous = true
	p, warnings, err := ip.ReadFile(path, options)
	r.warn(con, warnings...)
	return p, err
}

// warn writes warnings to standard error, and keeps them.
func (r *problemReader) warn(con console, warnings ...ip.Warning) {
	for _, warning := range warnings {
		con.notef("warning: %v", warning)
		r.warnings = append(r.warnings, warning.String())
	}
}
