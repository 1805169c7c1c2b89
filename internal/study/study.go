// Package study answers a planner's questions about a solved problem: scenarios,
// sweeps, prices, ranges, breakpoints, other good plans, and the cause of
// infeasibility. Cells and the command share it, and only present its answers.
//
// Every answer is exact. A limit on one solve spoils only the part of an answer
// that needed that solve, which then holds the reason. No answer keeps the
// proofs of its solves, so a long study takes little more memory than a short one.
package study

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"sync"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/problems"
)

// A Study is a solved problem under question. It is safe for concurrent use.
type Study struct {
	Base     *dual.Result  // only its fields; [Study.Proved] has the problem and the proof
	Problem  *ip.Problem   // never changed
	Settings dual.Settings // for each further solve; only scenarios and sweeps stop at its gap

	// KeepPlan gives each scenario and each sample of a sweep its optimum that is [Nearest] to the solved plan.
	KeepPlan bool

	mu       sync.Mutex
	proved   *dual.Result
	prove    func(context.Context) (*dual.Result, error) // if proved is nil
	analysis *dual.Analysis
}

// New starts a study of a result of any status.
func New(base *dual.Result, settings dual.Settings) *Study {
	settings.Start = nil
	return &Study{Base: base, Problem: base.Problem(), Settings: settings, proved: base}
}

// Keeping returns a study of the same answer that has KeepPlan set.
func (s *Study) Keeping() *Study {
	return &Study{Base: s.Base, Problem: s.Problem, Settings: s.Settings, KeepPlan: true, prove: s.Proved}
}

// Proved returns the base result with its proof. That of a scenario takes a solve.
func (s *Study) Proved(ctx context.Context) (_ *dual.Result, err error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.proved == nil {
		s.proved, err = s.prove(ctx)
	}
	return s.proved, err
}

// Progress is told how a question stands.
type Progress interface {
	Setf(format string, args ...any)
}

// Silent is the Progress of a question that nobody watches.
type Silent struct{}

// Setf does nothing.
func (Silent) Setf(string, ...any) {}

// Analysis returns the dual function and the solver's tables, which are built
// when first needed. A failure is not kept, as it may be one caller's interrupt.
func (s *Study) Analysis(ctx context.Context) (*dual.Analysis, error) {
	proved, err := s.Proved(ctx)
	if err != nil {
		return nil, err
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.analysis == nil {
		// A solve with reused tables may leave another proof than a fresh one. Keeping
		// the two apart lets Solve give the same dual function whatever was asked before.
		settings := s.Settings
		if settings.CacheDir != "" {
			settings.CacheDir = filepath.Join(settings.CacheDir, "what-if")
		}
		s.analysis, err = dual.Analyze(ctx, proved, settings)
	}
	return s.analysis, err
}

// solve solves a problem derived from the study's. Its proof is dropped, so the solver may choose the method.
func (s *Study) solve(ctx context.Context, p *ip.Problem) (*dual.Result, error) {
	settings := s.Settings
	settings.Method, settings.Gap = dual.Auto, exact.Rat{}
	return dual.Solve(ctx, p, settings)
}

// withTimeLimit returns the context of one solve.
func (s *Study) withTimeLimit(ctx context.Context) (context.Context, context.CancelFunc) {
	if s.Settings.TimeLimit > 0 {
		return context.WithTimeout(ctx, s.Settings.TimeLimit)
	}
	return ctx, func() {}
}

// relax runs a solve of an LP relaxation under the time limit. At a limit its objective says nothing.
func (s *Study) relax(ctx context.Context, solve func(context.Context) (dual.Relaxation, error)) (dual.Relaxation, error) {
	limited, release := s.withTimeLimit(ctx)
	defer release()
	lp, err := solve(limited)
	if stopReason(err) != "" {
		return dual.Relaxation{Objective: problems.Worst(s.Problem).Neg()}, ctx.Err()
	}
	return lp, err
}

// Status returns a status in words, with the reason for a limit.
func Status(status dual.Status, reason dual.Reason) string {
	if status == dual.Limit {
		return "stopped short (" + string(reason) + ")"
	}
	return string(status)
}

func (s *Study) needOptimum(what string) error {
	if s.Base.Status == dual.Optimal {
		return nil
	}
	return fmt.Errorf("%s need an optimum, and this solution's status is %s", what, Status(s.Base.Status, s.Base.Reason))
}

// stopReason returns the reason for which work ended with err, or "" if that was no limit.
func stopReason(err error) dual.Reason {
	if limit, ok := errors.AsType[*dual.LimitError](err); ok {
		return limit.Reason
	}
	switch {
	case errors.Is(err, context.DeadlineExceeded):
		return dual.TimeLimit
	case errors.Is(err, context.Canceled):
		return dual.Interrupted
	}
	return ""
}

// finished turns a solve that met a limit into an error, which [stopReason] reads.
func finished(r *dual.Result, err error) (*dual.Result, error) {
	if err == nil && r.Status == dual.Limit {
		return nil, &dual.LimitError{Reason: r.Reason}
	}
	return r, err
}

// RelaxationStatus returns the status that the relaxation's objective stands for.
func RelaxationStatus(p *ip.Problem, lp dual.Relaxation) dual.Status {
	switch {
	case !lp.Objective.IsInf():
		return dual.Optimal
	case lp.Objective.Equal(problems.Worst(p)):
		return dual.Infeasible
	}
	return dual.Unbounded
}
