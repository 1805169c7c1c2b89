package main

import (
	"cmp"
	"context"
	"flag"
	"fmt"
	"os"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/atomicfile"
	"example.com/burdetjohnson/internal/savefile"
	"example.com/burdetjohnson/internal/show/solveview"
	"example.com/burdetjohnson/internal/show/view"
)

func solveCommand() command {
	return command{
		name:     "solve",
		operands: "FILE",
		summary:  "Solve an integer program exactly",
		details: `FILE is in CPLEX-LP or MPS format, and may be gzipped. At a limit, or on Ctrl-C,
the answer holds the best point and a proved bound, and the exit status is 3.
The time limit covers the further solves of --why, --optima and --best too.`,
		example: "bj solve plan.lp\nbj solve plan.lp --time-limit 30s --certificate plan.json --json\nbj solve plan.lp --why --not-negotiable demand\nbj solve plan.lp --optima 5",
		define: func(flags *flag.FlagSet) action {
			var s solver
			s.define(flags, "stop after `TIME`, such as 30s (default none)")
			flags.StringVar(&s.certificate, "certificate", "", "write the answer with its proof to `OUT`, for bj verify")
			s.questions.define(flags)
			return s.solve
		},
	}
}

// A solver holds the flags of bj solve.
type solver struct {
	solverFlags
	questions   questions
	certificate string
}

func (s *solver) solve(ctx context.Context, con console, operands []string) error {
	if sameFile(operands[0], s.certificate) {
		return usagef("the certificate would replace the problem %s: give it another name", operands[0])
	}
	if err := savefile.Check(s.certificate, savefile.Certificate()); err != nil {
		return err
	}
	p, err := s.reader.load(ctx, con, operands[0])
	if err != nil {
		return err
	}
	if err := s.questions.check(p); err != nil {
		return err
	}
	defer tuneCollector(s.settings.MemoryLimit)()
	if limit := s.settings.TimeLimit; limit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, limit)
		defer cancel()
	}
	progress := con.progress("solving")
	watched := s.settings
	watched.Watch = func(at dual.Progress) { progress.Setf("solving: %v", at) }
	r, err := dual.Solve(ctx, p, watched)
	if err == nil {
		err = s.questions.answer(ctx, progress, r, s.settings)
	}
	progress.Close()
	if err != nil {
		return err
	}
	// The answer comes first, so that a certificate that cannot be written does not lose it.
	if s.json {
		err = con.printJSON(struct {
			solveJSON
			questionsJSON
			Warnings []string `json:"warnings,omitempty"`
		}{newSolveJSON(p, r), s.questions.json(p, r), s.reader.warnings})
	} else {
		v := layout(p, r)
		err = con.print(view.Whole(view.Doc{v.Solution(), s.questions.doc(v)}).Text())
	}
	if err == nil && s.certificate != "" {
		err = savefile.Guard(s.certificate, savefile.Certificate(), func() error {
			return atomicfile.WriteFunc(s.certificate, r.Certificate().Write)
		})
	}
	if reason := cmp.Or(r.Reason, s.questions.reason()); err == nil && reason != "" {
		err = withStatus(exitLimit, fmt.Errorf("stopped short: %s", reason))
	}
	return err
}

func layout(p *ip.Problem, base *dual.Result) solveview.View {
	return solveview.View{Problem: p, Base: base, ShortLists: true, ExactHint: "With --json every number is exact."}
}

func sameFile(a, b string) bool {
	first, err := os.Stat(a)
	if err != nil {
		return false
	}
	second, err := os.Stat(b)
	return err == nil && os.SameFile(first, second)
}

type solveJSON struct {
	Status    dual.Status          `json:"status"`
	Reason    dual.Reason          `json:"reason,omitempty"`
	Objective *exact.Rat           `json:"objective,omitempty"`
	Bound     *exact.Rat           `json:"bound,omitempty"`
	X         map[string]exact.Rat `json:"x,omitzero"`
	Ray       map[string]exact.Rat `json:"ray,omitzero"`
	Proof     dual.Method          `json:"proof"`
	Effort    dual.Effort          `json:"effort"`
}

func newSolveJSON(p *ip.Problem, r *dual.Result) solveJSON {
	return solveJSON{r.Status, r.Reason, finite(r.Objective), finite(r.Bound), p.Named(r.X), p.Named(r.Ray), r.Proof, r.Effort}
}
