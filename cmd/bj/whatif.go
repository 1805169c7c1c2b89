package main

import (
	"bytes"
	"cmp"
	"context"
	"flag"
	"fmt"
	"io"
	"os"
	"slices"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/problems"
	"example.com/burdetjohnson/internal/show/solveview"
	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/internal/study"
)

func whatIfCommand() command {
	return command{
		name:     "whatif",
		operands: "FILE",
		summary:  "Solve once, then answer for other right-hand sides, costs or data",
		details: `The CSV's header names rows, or parts of a model's data, and each further line is
a scenario. Other rows, and empty cells, keep their values. Each scenario gets its
exact optimum, what changes in the plan, and the bound that the base problem's dual
function proves with no search.

With --cost or --rhs the answer is the optimum over a whole interval, as exact
breakpoints with the plan on each piece.`,
		example: `bj whatif plan.lp --rhs-file demand.csv
bj whatif plan.lp --rhs-file demand.csv --csv --decimals
bj whatif plan.lp --cost skiff=10..40
bj whatif model.txt --as model --data sites=sites.csv --rhs-file outlook.csv --keep-plan`,
		define: func(flags *flag.FlagSet) action {
			var w whatIf
			w.define(flags, "stop each solve after `TIME`, such as 30s (default none)")
			flags.StringVar(&w.rhsFile, "rhs-file", "", "read the scenarios from `CSV`")
			flags.BoolVar(&w.keepPlan, "keep-plan", false, "give each scenario an optimal plan that changes the fewest integer variables")
			flags.Func("cost", "find the breakpoints of a variable's cost over `NAME=FROM..TO`", w.addInterval(true))
			flags.Func("rhs", "find the breakpoints of a right-hand side over `NAME=FROM..TO`", w.addInterval(false))
			flags.BoolVar(&w.csv, "csv", false, "print the table as CSV")
			return w.run
		},
	}
}

// A whatIf holds the flags of bj whatif.
type whatIf struct {
	solverFlags
	rhsFile       string
	intervals     []interval
	csv, keepPlan bool
}

// A question prints its answer about the base problem, and returns it as a table.
// If the answer has parts that met a limit, the error has the status exitLimit.
type question func(context.Context, *view.Progress, *study.Study) (view.Table, error)

func (w *whatIf) run(ctx context.Context, con console, operands []string) error {
	switch {
	case w.rhsFile == "" && len(w.intervals) == 0:
		return usagef("name the scenarios with --rhs-file, or an interval with --cost or --rhs")
	case len(w.intervals) > 1 || len(w.intervals) > 0 && w.rhsFile != "":
		return usagef("give just one of --rhs-file, --cost and --rhs")
	case w.keepPlan && w.rhsFile == "":
		return usagef("--keep-plan needs --rhs-file")
	case w.csv && w.json:
		return usagef("choose one of --csv and --json")
	}
	p, start, err := w.load(ctx, con, operands[0], w.rhsFile)
	if err != nil {
		return err
	}
	prepare := w.scenarios
	if w.rhsFile == "" {
		prepare = w.breakpoints
	}
	ask, err := prepare(con, p)
	if err != nil {
		return err
	}
	defer tuneCollector(w.settings.MemoryLimit)()
	progress := con.progress("solving the base problem")
	defer progress.Close()
	base, err := w.solve(ctx, progress, "solving the base problem", p, start)
	if err != nil {
		return err
	}
	s := study.New(base, w.settings)
	s.KeepPlan = w.keepPlan
	table, err := ask(ctx, progress, s)
	if err != nil && exitStatus(err) != exitLimit {
		return err
	}
	return cmp.Or(w.save(ctx, con, s, solveview.ReportParts{Further: view.Doc{table}}), err)
}

// scenarios reads the scenarios. After an interrupt the rest of them end at once, at
// a limit, so that the answers so far are still printed.
func (w *whatIf) scenarios(con console, p *ip.Problem) (question, error) {
	scenarios, warnings, err := study.ReadScenarios(w.rhsFile, p, w.reader.source, w.reader.tables.options(w.rhsFile))
	w.reader.warn(con, warnings...)
	return func(ctx context.Context, progress *view.Progress, s *study.Study) (view.Table, error) {
		var stopped error
		if s.Base.Status == dual.Limit {
			stopped = withStatus(exitLimit, fmt.Errorf("the base problem stopped short: %s", s.Base.Reason))
		}
		v := w.reader.layout(p, s.Base)
		v.ShortLists = !w.csv || !w.decimals
		table, stream := v.WhatIf(scenarios), scenarioStream{con: con, study: s}
		if w.json && isTerminal(con.stdout) {
			progress.Close() // the two would write over each other
		}
		var warnings []ip.Warning
		err := s.WhatIf(ctx, progress, scenarios, func(a study.Answer) error {
			if stopped == nil && a.Status == dual.Limit {
				stopped = withStatus(exitLimit, fmt.Errorf("the scenario on line %d stopped short: %s", a.Line, a.Reason))
			}
			warnings = w.withNewWarnings(warnings, a)
			if !w.json || w.outputs.report != "" {
				table.Add(a)
			}
			if w.json {
				return stream.write(a)
			}
			return nil
		})
		progress.Close()
		w.reader.warn(con, warnings...)
		answers := table.Table()
		switch {
		case err != nil:
		case w.json:
			err = stream.close(w.reader.warnings)
		default:
			err = w.printTable(con, v, answers)
		}
		return answers, cmp.Or(err, stopped)
	}, err
}

// withNewWarnings adds those of formulating a scenario that the base problem did not have, until there are enough.
func (w *whatIf) withNewWarnings(warnings []ip.Warning, a study.Answer) []ip.Warning {
	const enough = 10
	for _, warning := range a.Warnings {
		if len(warnings) < enough && !slices.Contains(w.reader.source.Warnings, warning) {
			warnings = append(warnings, ip.Warning{File: w.rhsFile, Line: a.Line, Message: warning.Message})
		}
	}
	return warnings
}

func isTerminal(w io.Writer) bool {
	file, ok := w.(*os.File)
	if !ok {
		return false
	}
	info, err := file.Stat()
	return err == nil && info.Mode()&os.ModeCharDevice != 0
}

func (w *whatIf) printTable(con console, v solveview.View, table view.Table) error {
	table.Full, table.ExportDecimals = true, w.decimals
	if w.csv {
		return table.WriteCSV(con.stdout)
	}
	if w.decimals {
		table.Numbers = view.Decimals
	}
	table.Title = "Base problem: " + v.Status()
	if !v.Base.Objective.IsInf() {
		table.Title += ", " + table.Numbers.Format(v.Base.Objective)
	}
	return con.print(table.Text())
}

// A scenarioStream prints the JSON object up to the end of its list of
// scenarios, an answer at a time, so that no answer need be kept.
type scenarioStream struct {
	con     console
	study   *study.Study
	started bool
}

type scenarioJSON struct {
	Name      string               `json:"name,omitempty"`
	Status    dual.Status          `json:"status"`
	Reason    dual.Reason          `json:"reason,omitempty"`
	Objective *exact.Rat           `json:"objective,omitempty"`
	Bound     *exact.Rat           `json:"bound,omitempty"`
	X         map[string]exact.Rat `json:"x,omitzero"`
}

func (s *scenarioStream) write(a study.Answer) error {
	p := s.study.Problem
	if !s.started {
		if err := s.put(`{"base":`, newSolveJSON(p, s.study.Base)); err != nil {
			return err
		}
	}
	item, lead := scenarioJSON{a.Name, a.Status, a.Reason, finite(a.Objective), &a.Bound, a.Names.Named(a.Plan.Point())}, ","
	if a.Bound.Equal(problems.Worst(p).Neg()) {
		item.Bound = nil
	}
	if !s.started {
		s.started, lead = true, `,"scenarios":[`
	}
	return s.put(lead, item)
}

func (s *scenarioStream) close(warnings []string) error {
	if len(warnings) == 0 {
		return s.con.print("]}")
	}
	if err := s.put(`],"warnings":`, warnings); err != nil {
		return err
	}
	return s.con.print("}")
}

func (s *scenarioStream) put(lead string, value any) error {
	text := bytes.NewBufferString(lead)
	if err := (console{stdout: text}).printJSON(value); err != nil {
		return err
	}
	_, err := s.con.stdout.Write(bytes.TrimSpace(text.Bytes()))
	return err
}
