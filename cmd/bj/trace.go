package main

import (
	"context"
	"errors"
	"flag"
	"strings"

	"example.com/burdetjohnson/bjkit/corner"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/gauge"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/bjkit/lift"
	"example.com/burdetjohnson/internal/show/runview"
)

func traceCommand() command {
	return command{
		name:     "trace",
		operands: "FILE",
		summary:  "Run the paper's algorithm, with a row for each iteration",
		details: `Points are in the non-basic variables, and α₀ and π₀ in reduced costs. With all
three fixes every run ends, given enough iterations. The algorithm is for study
on small problems; bj solve is the fast one.`,
		example: "bj trace example1.lp --basis x3,x4\nbj trace example1.lp --basis x3,x4 --support lp --fix none --adjust --iterations 8",
		define: func(flags *flag.FlagSet) action {
			t := tracer{settings: lift.Settings{Fixes: lift.AllFixes}}
			t.define(flags)
			return t.trace
		},
	}
}

// A tracer holds the flags of bj trace.
type tracer struct {
	reader     problemReader
	iterations int
	basis      string
	settings   lift.Settings
	json       bool
}

func (t *tracer) define(flags *flag.FlagSet) {
	t.reader.define(flags)
	flags.IntVar(&t.iterations, "iterations", 100, "stop after `N` iterations")
	flags.StringVar(&t.basis, "basis", "", "the `NAMES` of a dual feasible basis, such as x3,x4; a slack has its row's name (default an optimal basis)")
	flags.Func("support", "minimise π over `lp|integer` points (default integer)",
		oneOf(&t.settings.Support, "lp", gauge.LPSupport, "integer", gauge.IntegerSupport))
	flags.Func("gauge", "lift the gauge `delta0|diamond` (default delta0)",
		oneOf(&t.settings.Gauge, "delta0", gauge.Delta0, "diamond", gauge.Diamond))
	flags.BoolVar(&t.settings.Adjust, "adjust", false, "solve the adjustment LP in each iteration")
	flags.Func("upper", "let the bounds fix try out `K` as a bound on every non-basic variable", t.setUpper)
	flags.Func("fix", "the `FIXES` to use: none, all, or some of bounds,preprocess,stop (default all)", func(text string) (err error) {
		t.settings.Fixes, err = lift.ParseFixes(text)
		return err
	})
	flags.BoolVar(&t.json, "json", false, "print one JSON object")
}

// oneOf returns the setter of a flag that has two possible values.
func oneOf[T any](target *T, firstName string, first T, secondName string, second T) func(string) error {
	return func(text string) error {
		switch text {
		case firstName:
			*target = first
		case secondName:
			*target = second
		default:
			return errors.New("write " + firstName + " or " + secondName)
		}
		return nil
	}
}

func (t *tracer) setUpper(text string) error {
	k, err := exact.Parse(text)
	if err != nil || k.Sign() < 0 {
		return errors.New("write a number that is at least 0")
	}
	t.settings.Upper = exact.Vector{k}
	return nil
}

func (t *tracer) trace(ctx context.Context, con console, operands []string) error {
	if t.iterations < 0 {
		return usagef("--iterations must be at least 0")
	}
	p, err := t.reader.read(con, operands[0])
	if err != nil {
		return err
	}
	run, err := t.iterate(ctx, con, p)
	if err != nil {
		return err
	}
	for _, warning := range run.Warnings {
		con.notef("warning: %s", warning)
	}
	if t.json {
		return con.printJSON(newTraceJSON(run))
	}
	return con.print(runview.Doc(run, true).Text())
}

func (t *tracer) iterate(ctx context.Context, con console, p *ip.Problem) (*lift.Run, error) {
	progress := con.progress("finding the corner form")
	defer progress.Close()
	form, err := corner.New(ctx, p, splitNames(t.basis)...)
	if err != nil {
		return nil, err
	}
	progress.Setf("applying the fixes, and finding the first bound")
	t.settings.Watch = func(s *lift.Step) { progress.Setf("iteration %d of %d, π₀ = %v", s.Iteration, t.iterations, s.Pi0) }
	return lift.Iterate(ctx, form, t.iterations, t.settings)
}

// splitNames splits a list at its commas, except those inside a name such as x[1,2].
func splitNames(list string) []string {
	var names []string
	depth, start := 0, 0
	for i, r := range list + "," {
		switch {
		case strings.ContainsRune("([{", r):
			depth++
		case strings.ContainsRune(")]}", r):
			depth--
		case r == ',' && (depth <= 0 || i == len(list)):
			if name := strings.TrimSpace(list[start:i]); name != "" {
				names = append(names, name)
			}
			start = i + 1
		}
	}
	return names
}
