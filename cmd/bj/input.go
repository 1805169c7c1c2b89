package main

import (
	"flag"

	"example.com/burdetjohnson/bjkit/ip"
)

// A problemReader reads the problem file of a command.
type problemReader struct{ options ip.ReadOptions }

func (r *problemReader) define(flags *flag.FlagSet) {
	flags.BoolVar(&r.options.AllInteger, "all-integer", false, "treat continuous variables as integer")
	flags.BoolVar(&r.options.Fractions, "fractions", false, "read a long decimal such as 0.666666666667 as the simple fraction that it rounds")
}

// read returns the problem, and writes the reader's warnings to standard error.
func (r *problemReader) read(con console, path string) (*ip.Problem, error) {
	options := r.options
	options.Continuous = true
	p, warnings, err := ip.ReadFile(path, options)
	con.warn(warnings)
	return p, err
}

func (c console) warn(warnings []ip.Warning) {
	for _, warning := range warnings {
		c.notef("warning: %v", warning)
	}
}
