package main

import (
	"bytes"
	"context"
	"flag"
	"fmt"
	"io"
	"os"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/show/solveview"
	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/internal/study"
)

func whatIfCommand() command {
	return command{
		name:     "whatif",
		operands: "FILE",
		summary:  "Solve once, then answer for other right-hand sides or costs",
		details: `The CSV's header names rows, and each further line is a scenario. Other rows, and
empty cells, keep their values. Each scenario gets its exact optimum, what changes in
the plan, and the bound that the base problem's dual function proves with no search.

With --cost or --rhs the answer is the optimum over a whole interval, as exact
breakpoints with the plan on each piece. --rhs needs a pure integer problem.`,
		example: "bj whatif plan.lp --rhs-file demand.csv\nbj whatif plan.lp --rhs-file demand.csv --csv --decimals\nbj whatif plan.lp --cost skiff=10..40",
		define: func(flags *flag.FlagSet) action {
			var w whatIf
			w.define(flags, "stop each solve after `TIME`, such as 30s (default none)")
			flags.StringVar(&w.rhsFile, "rhs-file", "", "read the scenarios from `CSV`")
			flags.Func("cost", "find the breakpoints of a variable's cost over `NAME=FROM..TO`", w.addInterval(true))
			flags.Func("rhs", "find the breakpoints of a right-hand side over `NAME=FROM..TO`", w.addInterval(false))
			flags.BoolVar(&w.csv, "csv", false, "print the table as CSV")
			flags.BoolVar(&w.decimals, "decimals", false, "write the table in decimals, which a spreadsheet takes as numbers")
			return w.run
		},
	}
}

// A whatIf holds the flags of bj whatif.
type whatIf struct {
	solverFlags
	rhsFile       string
	intervals     []interval
	csv, decimals bool
}

func (w *whatIf) run(ctx context.Context, con console, operands []string) error {
	switch {
	case w.rhsFile == "" && len(w.intervals) == 0:
		return usagef("name the scenarios with --rhs-file, or an interval with --cost or --rhs")
	case len(w.intervals) > 1 || len(w.intervals) > 0 && w.rhsFile != "":
		return usagef("give just one of --rhs-file, --cost and --rhs")
	case w.csv && w.json:
		return usagef("choose one of --csv and --json")
	case w.decimals && w.json:
		return usagef("JSON is always exact: choose one of --decimals and --json")
	}
	p, err := w.reader.load(ctx, con, operands[0])
	if err != nil {
		return err
	}
	defer tuneCollector(w.settings.MemoryLimit)()
	if w.rhsFile == "" {
		return w.breakpoints(ctx, con, p, w.intervals[0])
	}
	scenarios, warnings, err := ip.ReadScenarioFile(w.rhsFile, p)
	w.reader.warn(con, warnings...)
	if err != nil {
		return err
	}
	return w.scenarios(ctx, con, p, scenarios)
}

func (w *whatIf) solveBase(ctx context.Context, progress *view.Progress, p *ip.Problem) (*study.Study, error) {
	watched := w.settings
	if progress != nil {
		watched.Watch = func(at dual.Progress) { progress.Setf("solving the base problem: %v", at) }
	}
	base, err := dual.Solve(ctx, p, watched)
	if err != nil {
		return nil, err
	}
	return study.New(base, w.settings), nil
}

// scenarios answers each scenario. After an interrupt the rest end at once, at
// a limit, so that the answers so far are still printed.
func (w *whatIf) scenarios(ctx context.Context, con console, p *ip.Problem, scenarios []ip.Scenario) error {
	progress := con.progress("solving the base problem")
	defer progress.Close()
	s, err := w.solveBase(ctx, progress, p)
	if err != nil {
		return err
	}
	var stopped error
	if s.Base.Status == dual.Limit {
		stopped = fmt.Errorf("the base problem stopped short: %s", s.Base.Reason)
	}
	v := layout(p, s.Base)
	v.ShortLists = !w.csv || !w.decimals
	table, stream := v.Scenarios(scenarios), scenarioStream{con: con, study: s}
	if w.json && isTerminal(con.stdout) {
		progress.Close() // the two would write over each other
	}
	err = s.Scenarios(ctx, progress, scenarios, func(a study.Answer) error {
		if stopped == nil && a.Status == dual.Limit {
			stopped = fmt.Errorf("the scenario on line %d stopped short: %s", a.Line, a.Reason)
		}
		if w.json {
			return stream.write(a)
		}
		table.Add(a)
		return nil
	})
	progress.Close()
	switch {
	case err != nil:
	case w.json:
		err = stream.close(w.reader.warnings)
	default:
		err = w.printTable(con, v, table.Table())
	}
	if err == nil && stopped != nil {
		err = withStatus(exitLimit, stopped)
	}
	return err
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
	if table.Full, table.ExportDecimals = true, w.decimals; w.csv {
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
	item, lead := scenarioJSON{a.Name, a.Status, a.Reason, finite(a.Objective), &a.Bound, p.Named(a.Plan.Point())}, ","
	if a.Bound.Equal(study.Infeasible(p).Neg()) {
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
