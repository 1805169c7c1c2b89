package main

import (
	"context"
	"flag"
	"fmt"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/show/solveview"
)

func whatIfCommand() command {
	return command{
		name:     "whatif",
		operands: "FILE",
		summary:  "Solve once, then answer for other right-hand sides",
		details: `The CSV's header names rows, and each further line is a scenario. Other rows, and
empty cells, keep their values. Each scenario gets its exact optimum, and the bound
that the base problem's dual function proves with no search.`,
		example: "bj whatif plan.lp --rhs-file demand.csv\nbj whatif plan.lp --rhs-file demand.csv --csv",
		define: func(flags *flag.FlagSet) action {
			var w whatIf
			w.define(flags, "stop each solve after `TIME`, such as 30s (default none)")
			flags.StringVar(&w.rhsFile, "rhs-file", "", "read the scenarios from `CSV` (required)")
			flags.BoolVar(&w.csv, "csv", false, "print the table as CSV")
			return w.run
		},
	}
}

// A whatIf holds the flags of bj whatif.
type whatIf struct {
	solverFlags
	rhsFile string
	csv     bool
}

func (w *whatIf) run(ctx context.Context, con console, operands []string) error {
	switch {
	case w.rhsFile == "":
		return usagef("name the scenarios with --rhs-file")
	case w.csv && w.json:
		return usagef("choose one of --csv and --json")
	}
	p, err := w.reader.read(con, operands[0])
	if err != nil {
		return err
	}
	scenarios, warnings, err := ip.ReadScenarioFile(w.rhsFile, p)
	con.warn(warnings)
	if err != nil {
		return err
	}
	defer w.tuneCollector()()
	base, answers, err := w.answer(ctx, con, p, scenarios)
	if err != nil {
		return err
	}
	if err := w.print(con, p, base, answers); err != nil {
		return err
	}
	if base.Status == dual.Limit {
		return withStatus(exitLimit, fmt.Errorf("the base problem stopped short: %s", base.Reason))
	}
	for _, answer := range answers {
		if answer.Result.Status == dual.Limit {
			return withStatus(exitLimit, fmt.Errorf("the scenario on line %d stopped short: %s", answer.Line, answer.Result.Reason))
		}
	}
	return nil
}

// answer solves every scenario. After an interrupt the rest end at once, at a
// limit, so that the answers so far are still printed.
func (w *whatIf) answer(ctx context.Context, con console, p *ip.Problem, scenarios []ip.Scenario) (*dual.Result, []solveview.Answer, error) {
	stage := "the base problem"
	progress := con.progress("solving " + stage)
	defer progress.Close()
	if progress != nil {
		w.settings.Watch = func(at dual.Progress) { progress.Setf("solving %s: %v", stage, at) }
	}
	base, err := dual.Solve(ctx, p, w.settings)
	if err != nil {
		return nil, nil, err
	}
	analysis, err := dual.Analyze(ctx, base, w.settings)
	if err != nil {
		return nil, nil, err
	}
	answers := make([]solveview.Answer, len(scenarios))
	for k, scenario := range scenarios {
		stage = fmt.Sprintf("scenario %d of %d", k+1, len(scenarios))
		progress.Setf("solving %s", stage)
		answers[k] = solveview.Answer{Scenario: scenario, Bound: noBound(p)}
		if ctx.Err() == nil {
			answers[k].Bound, err = analysis.Bound(scenario.RHS)
		}
		if err == nil {
			answers[k].Result, err = analysis.Solve(ctx, scenario.RHS)
		}
		if err != nil {
			return nil, nil, err
		}
	}
	return base, answers, nil
}

// noBound is the value of a dual function that says nothing.
func noBound(p *ip.Problem) exact.Rat { return exact.Inf(-p.Sense.Sign().Sign()) }

type scenarioJSON struct {
	Name      string               `json:"name,omitempty"`
	Status    dual.Status          `json:"status"`
	Reason    dual.Reason          `json:"reason,omitempty"`
	Objective *exact.Rat           `json:"objective,omitempty"`
	Bound     *exact.Rat           `json:"bound,omitempty"`
	X         map[string]exact.Rat `json:"x,omitzero"`
}

func (w *whatIf) print(con console, p *ip.Problem, base *dual.Result, answers []solveview.Answer) error {
	if w.json {
		scenarios := make([]scenarioJSON, len(answers))
		for k, answer := range answers {
			r := answer.Result
			scenarios[k] = scenarioJSON{answer.Name, r.Status, r.Reason, finite(r.Objective), &answer.Bound, p.Named(r.X)}
			if answer.Bound.Equal(noBound(p)) {
				scenarios[k].Bound = nil
			}
		}
		return con.printJSON(struct {
			Base      solveJSON      `json:"base"`
			Scenarios []scenarioJSON `json:"scenarios"`
		}{newSolveJSON(p, base), scenarios})
	}
	table := solveview.Scenarios(p, answers)
	if w.csv {
		return table.WriteCSV(con.stdout)
	}
	table.Full, table.Title = true, "Base problem: "+solveview.Status(base)
	if !base.Objective.IsInf() {
		table.Title += ", " + base.Objective.String()
	}
	table.Note = "The bound is what the base problem's dual function proves with no new search."
	return con.print(table.Text())
}
