package main

import (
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
)

func solveCommand() command {
	return command{
		name:     "solve",
		operands: "FILE",
		summary:  "Solve an integer program exactly",
		details: `FILE is in CPLEX-LP or MPS format, and may be gzipped. At a limit, or on Ctrl-C,
the answer holds the best point and a proved bound, and the exit status is 3.`,
		example: "bj solve plan.lp\nbj solve plan.lp --time-limit 30s --certificate plan.json --json",
		define: func(flags *flag.FlagSet) action {
			var s solver
			s.define(flags, "stop after `TIME`, such as 30s (default none)")
			flags.StringVar(&s.certificate, "certificate", "", "write the answer with its proof to `OUT`, for bj verify")
			return s.solve
		},
	}
}

// A solver holds the flags of bj solve.
type solver struct {
	solverFlags
	certificate string
}

func (s *solver) solve(ctx context.Context, con console, operands []string) error {
	if sameFile(operands[0], s.certificate) {
		return usagef("the certificate would replace the problem %s: give it another name", operands[0])
	}
	if err := savefile.Check(s.certificate, savefile.Certificate()); err != nil {
		return err
	}
	p, err := s.reader.read(con, operands[0])
	if err != nil {
		return err
	}
	defer s.tuneCollector()()
	progress := con.progress("solving")
	s.settings.Watch = func(at dual.Progress) { progress.Setf("solving: %v", at) }
	r, err := dual.Solve(ctx, p, s.settings)
	progress.Close()
	if err != nil {
		return err
	}
	// The answer comes first, so that a certificate that cannot be written does not lose it.
	if s.json {
		err = con.printJSON(newSolveJSON(p, r))
	} else {
		err = con.print(solveview.Doc(r, true).Text())
	}
	if err == nil && s.certificate != "" {
		err = savefile.Guard(s.certificate, savefile.Certificate(), func() error {
			return atomicfile.WriteFunc(s.certificate, r.Certificate().Write)
		})
	}
	if err == nil && r.Status == dual.Limit {
		err = withStatus(exitLimit, fmt.Errorf("stopped short: %s", r.Reason))
	}
	return err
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
}

func newSolveJSON(p *ip.Problem, r *dual.Result) solveJSON {
	return solveJSON{r.Status, r.Reason, finite(r.Objective), finite(r.Bound), p.Named(r.X), p.Named(r.Ray), r.Proof}
}
