package main

import (
	"flag"

	"example.com/burdetjohnson/bjkit/ip"
)

// A problemReader reads the problem file of a command.
type problemReader struct{ options ip.ReadOptions }

func (r *problemReader) define(flags *flag.FlagSet) {
	flags.BoolVar(&r.options.AllInteger, "all-integer", false, "treat continuous variables as integer")
}

// read returns the problem, and writes the reader's warnings to standard error.
func (r *problemReader) read(con console, path string) (*ip.Problem, error) {
	p, warnings, err := ip.ReadFile(path, r.options)
	con.warn(warnings)
	return p, err
}

func (c console) warn(warnings []ip.Warning) {
	for _, warning := range warnings {
		c.notef("warning: %v", warning)
	}
}
