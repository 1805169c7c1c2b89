package main

import (
	"cmp"
	"context"
	"errors"
	"flag"
	"fmt"
	"maps"
	"os"
	"slices"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/atomicfile"
	"example.com/burdetjohnson/internal/problems"
	"example.com/burdetjohnson/internal/savefile"
	"example.com/burdetjohnson/internal/show/solveview"
	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/internal/study"
)

func solveCommand() command {
	return command{
		name:     "solve",
		operands: "FILE",
		summary:  "Solve an integer program exactly",
		details: `FILE is in CPLEX-LP or MPS format, and may be gzipped. With --as it is a typed
problem, or a model over sets whose tables and numbers --data gives.

At a limit or a gap, or on Ctrl-C, the answer holds the best point and a proved
bound, and the exit status is 3. The time limit covers the further solves of
--why, --optima, --best, --replan and --report too.`,
		example: `bj solve plan.lp
bj solve plan.lp --time-limit 30s --certificate plan.json --json
bj solve plan.lp --why --not-negotiable demand
bj solve plan.lp --optima 5
bj solve model.txt --as model --data sites=sites.csv --data fee=50
bj solve plan.lp --plan plan.csv --report report.html --sections prices
bj solve changed.lp --replan plan.csv`,
		define: func(flags *flag.FlagSet) action {
			var s solver
			s.define(flags, "stop after `TIME`, such as 30s (default none)")
			flags.StringVar(&s.certificate, "certificate", "", "write the answer with its proof to `OUT`, for bj verify")
			flags.StringVar(&s.replan, "replan", "", "of the optimal plans, give one that changes the fewest integer variables of the plan in `CSV`")
			s.questions.define(flags)
			return s.run
		},
	}
}

// A solver holds the flags of bj solve.
type solver struct {
	solverFlags
	questions   questions
	certificate string
	replan      string

	old        map[string]exact.Rat // the plan that --replan names
	unfinished dual.Reason          // the limit that left it open whether a plan is nearer to it
}

func (s *solver) run(ctx context.Context, con console, operands []string) error {
	p, start, err := s.prepare(ctx, con, operands[0])
	if err != nil {
		return err
	}
	defer tuneCollector(s.settings.MemoryLimit)()
	if limit := s.settings.TimeLimit; limit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, limit)
		defer cancel()
	}
	r, err := s.answer(ctx, con, p, start)
	if err != nil {
		return err
	}
	if s.unfinished != "" && r.X != nil {
		s.reader.warn(con, ip.Warning{Message: fmt.Sprintf("replanning stopped short (%s), so a plan with fewer changes may be as good", s.unfinished)})
	}
	// The answer comes first, so that a file that cannot be written does not lose it.
	if err := s.print(con, p, r); err != nil {
		return err
	}
	if s.certificate != "" {
		err = savefile.Guard(s.certificate, savefile.Certificate(), func() error {
			return atomicfile.WriteFunc(s.certificate, r.Certificate().Write)
		})
	}
	if s.questions.conflict != nil { // it respects --not-negotiable, so it stands in the report in place of the usual one
		s.outputs.sections = slices.DeleteFunc(s.outputs.chosen(), func(section study.Section) bool { return section == study.ConflictSection })
	}
	if s.outputs.plan != "" || s.outputs.report != "" {
		err = errors.Join(err, s.save(ctx, con, study.New(r, s.settings), s.reportParts(p, r)))
	}
	if reason := cmp.Or(r.Reason, s.unfinished, s.questions.reason()); err == nil && reason != "" {
		err = withStatus(exitLimit, fmt.Errorf("stopped short: %s", reason))
	}
	return err
}

// prepare checks the flags, and returns the problem and the point to start from.
func (s *solver) prepare(ctx context.Context, con console, path string) (*ip.Problem, exact.Vector, error) {
	switch {
	case sameFile(path, s.certificate):
		return nil, nil, usagef("the certificate would replace the problem %s: give it another name", path)
	case !s.settings.Gap.IsZero() && s.questions.optima+s.questions.best > 0:
		return nil, nil, usagef("--optima and --best need a proved optimum, so they take no --gap")
	}
	if err := checkOutput(s.certificate, savefile.Certificate()); err != nil {
		return nil, nil, err
	}
	p, start, err := s.load(ctx, con, path, s.replan)
	if err == nil {
		err = s.questions.check(p)
	}
	if err != nil || s.replan == "" {
		return p, start, err
	}
	if s.old, err = s.readPlan(con, s.replan); err != nil {
		return nil, nil, err
	}
	if !slices.ContainsFunc(p.Variables, func(v ip.Variable) bool { _, named := s.old[v.Name]; return named }) {
		s.reader.warn(con, ip.Warning{File: s.replan, Message: "it names no variable of the problem, so there is no plan to keep"})
	}
	maps.DeleteFunc(s.old, func(_ string, x exact.Rat) bool { return x.IsZero() })
	if start == nil {
		start = problems.PointOf(p, s.old)
	}
	return p, start, nil
}

func (s *solver) answer(ctx context.Context, con console, p *ip.Problem, start exact.Vector) (*dual.Result, error) {
	progress := con.progress("solving")
	defer progress.Close()
	r, err := s.solve(ctx, progress, "solving", p, start)
	if err == nil && s.old != nil {
		progress.Setf("looking for the fewest changes")
		r, s.unfinished, err = study.Nearest(ctx, r, s.old, s.settings)
	}
	if err != nil {
		return nil, err
	}
	return r, s.questions.answer(ctx, progress, r, s.settings)
}

func (s *solver) print(con console, p *ip.Problem, r *dual.Result) error {
	if s.json {
		return con.printJSON(struct {
			solveJSON
			questionsJSON
			Warnings []string `json:"warnings,omitempty"`
		}{newSolveJSON(p, r), s.questions.json(p, r), s.reader.warnings})
	}
	v := s.reader.layout(p, r)
	solution := v.Solution()
	if s.old != nil {
		solution = v.Replanned(s.old)
	}
	return con.print(view.Whole(view.Doc{solution, s.questions.doc(v)}).Text())
}

func (s *solver) reportParts(p *ip.Problem, r *dual.Result) solveview.ReportParts {
	v := s.reader.layout(p, r)
	v.ShortLists = false
	parts := solveview.ReportParts{Further: s.questions.doc(v)}
	if s.old != nil && r.X != nil {
		parts.Further = append(parts.Further, v.Changes(s.old, r.X))
	}
	return parts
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
