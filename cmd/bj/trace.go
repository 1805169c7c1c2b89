package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"slices"
	"strings"
	"time"

	"example.com/burdetjohnson/bjkit/corner"
	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/gauge"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/bjkit/lift"
	"example.com/burdetjohnson/internal/show/runview"
	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/internal/study/runs"
)

func traceCommand() command {
	return command{
		name:     "trace",
		operands: "FILE",
		summary:  "Run the paper's algorithm, with a row for each iteration",
		details: `Points are in the non-basic variables, and α₀ and π₀ in reduced costs. With all
three fixes every run ends, given enough iterations. The algorithm is for study
on small problems; bj solve is the fast one.`,
		example: "bj trace example1.lp --basis x3,x4\nbj trace example1.lp --basis x3,x4 --support lp --fix none --adjust --iterations 8\n" +
			"bj trace model.lp --prune --enter bound --iterations 1000\nbj trace model.lp --adjust --leap",
		define: func(flags *flag.FlagSet) action {
			t := tracer{settings: lift.Settings{Fixes: lift.AllFixes, MemoryLimit: dual.DefaultMemoryLimit}}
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
	inequality bool
	below      bool
	all        bool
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
	flags.Func("enter", "let the least `ratio|cheapest|bound` enter: c̄x/Δ(x), c̄x, or the LP bound above x (default ratio)", func(text string) (err error) {
		t.settings.Rule, err = lift.ParseRule(text)
		return err
	})
	flags.IntVar(&t.settings.Batch, "batch", 1, "let `N` candidates enter in each iteration")
	flags.BoolVar(&t.settings.Prune, "prune", false, "drop each candidate above which no point can beat the best one known")
	flags.BoolVar(&t.settings.Leap, "leap", false, "end as soon as the bound, rounded, is the cost of a feasible point")
	flags.Func("time-limit", "stop after `TIME`, such as 30s or 2m, and print the finished iterations", timeLimitFlag(&t.settings.TimeLimit))
	flags.Func("memory-limit", "stop when the run holds about `SIZE`, such as 500MiB (default 2GiB)", memoryLimitFlag(&t.settings.MemoryLimit))
	flags.BoolVar(&t.inequality, "inequality", false, "print the run's best inequality after its outcome")
	flags.BoolVar(&t.below, "points-below", false, "find an optimum, and count the points below it, which must enter E before it can be a candidate")
	flags.BoolVar(&t.all, "all", false, "print every row and column of a large table")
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
	if t.settings.Batch < 1 {
		return usagef("--batch must be at least 1")
	}
	defer tuneCollector(t.settings.MemoryLimit)()
	p, err := t.reader.load(ctx, con, operands[0])
	if err != nil {
		return err
	}
	run, err := t.iterate(ctx, con, p)
	if errors.Is(err, context.DeadlineExceeded) && run == nil {
		return t.reportLateStart(con)
	}
	if run == nil {
		return err
	}
	if printing := t.print(ctx, con, run); printing != nil {
		return printing
	}
	if err == nil && run.Reason != "" {
		return withStatus(exitLimit, fmt.Errorf("stopped by the %s", run.Reason))
	}
	return err
}

func (t *tracer) iterate(ctx context.Context, con console, p *ip.Problem) (*lift.Run, error) {
	progress := con.progress("finding the corner form")
	defer progress.Close()
	settings, preparing, start := t.settings, ctx, time.Now()
	if settings.TimeLimit > 0 {
		var cancel context.CancelFunc
		preparing, cancel = context.WithTimeout(ctx, settings.TimeLimit)
		defer cancel()
	}
	form, err := corner.New(preparing, p, splitNames(t.basis)...)
	if err != nil {
		return nil, err
	}
	if settings.TimeLimit > 0 {
		settings.TimeLimit = max(settings.TimeLimit-time.Since(start), 1)
	}
	progress.Setf("applying the fixes, and finding the first bound")
	settings.Watch = func(s *lift.Step) { progress.Setf("iteration %d of %d, π₀ = %v", s.Iteration, t.iterations, s.Pi0) }
	return lift.Iterate(ctx, form, t.iterations, settings)
}

func (t *tracer) reportLateStart(con console) error {
	if t.json {
		if err := con.printJSON(traceJSON{Status: lift.Running.String(), Reason: lift.TimeLimit, Nonbasic: []string{}, Steps: []stepJSON{}, Warnings: t.reader.warnings}); err != nil {
			return err
		}
	}
	return withStatus(exitLimit, errors.New("the time limit ran out before the run had its first bound"))
}

func (t *tracer) print(ctx context.Context, con console, run *lift.Run) error {
	for _, warning := range run.Warnings {
		con.notef("warning: %s", warning)
	}
	ctx, cancel := t.afterwards(ctx, run)
	defer cancel()
	best := run.BestStep()
	var coefficients exact.Vector
	if t.json || t.inequality {
		coefficients, _ = best.Inequality(ctx) // only the context can fail it
	}
	var below *runs.Below
	if t.below {
		if b, err := runs.PointsBelow(ctx, run); err == nil {
			below = &b
		} else {
			con.notef("warning: there was no time left to find an optimum and count the points below it")
		}
	}
	if t.json {
		out := newTraceJSON(run, best, coefficients, below)
		out.Warnings = slices.Concat(t.reader.warnings, run.Warnings)
		return writeTraceJSON(con.stdout, out, run)
	}
	doc := t.table(run)
	if t.inequality && coefficients != nil {
		doc = append(doc, runview.BestInequality(best, coefficients))
	} else if t.inequality {
		con.notef("warning: there was no time left to work out the inequality")
	}
	if below != nil {
		doc = append(doc, view.Paragraph(runview.Below(run, *below)))
	}
	return con.print(doc.Text())
}

// table returns the run with its table whole, or else with a word on how to have that.
func (t *tracer) table(run *lift.Run) view.Doc {
	doc := runview.Doc(run, runview.Flags)
	for i, block := range doc {
		if table, ok := block.(view.Table); ok {
			table.Full = t.all
			if !t.all && table.IsShortened() {
				table.Note = strings.TrimSpace(table.Note + " --all prints the whole table.")
			}
			doc[i] = table
		}
	}
	return doc
}

// afterwards returns the context for what is worked out after the run. After an
// interrupt or under a time limit that gets only a moment.
func (t *tracer) afterwards(ctx context.Context, run *lift.Run) (context.Context, context.CancelFunc) {
	const moment = 250 * time.Millisecond
	if run.Reason == lift.Interrupted || t.settings.TimeLimit > 0 {
		return context.WithTimeout(context.WithoutCancel(ctx), moment)
	}
	return ctx, func() {}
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
