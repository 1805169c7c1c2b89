package main

import (
	"context"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"

	"example.com/burdetjohnson/bjkit/exact"
)

// An ourRun is bj's measurement on one task.
type ourRun struct {
	answer
	Proof string               `json:"proof"`
	X     map[string]exact.Rat `json:"x"`

	solve, verify execution
	peakBytes     int64  // of the solve, or 0 where the system does not tell
	fault         string // why the answer is wrong, if it is
}

func (b *bench) buildBJ(ctx context.Context) error {
	if b.skipBJ || b.bj != "" {
		return nil
	}
	b.bj = filepath.Join(b.dir, "bj.exe") // Windows needs the extension, and no system minds it
	output, err := exec.CommandContext(ctx, "go", "build", "-o", b.bj, "example.com/burdetjohnson/cmd/bj").CombinedOutput()
	if err != nil {
		return fmt.Errorf("building bj: %w\n%s", err, output)
	}
	return nil
}

// withBJ measures a run of bj. Each has an empty cache, so that none profits from another, and a timeout beyond bj's own limit.
func (b *bench) withBJ(args []string, measure func(command) error) error {
	cache, err := os.MkdirTemp(b.dir, "cache")
	if err != nil {
		return err
	}
	defer os.RemoveAll(cache)
	return measure(command{args: append([]string{b.bj}, args...), env: []string{"BJ_CACHE=" + cache}, timeout: 2*b.limit + time.Second})
}

func (b *bench) runBJ(ctx context.Context, args ...string) (e execution, err error) {
	err = b.withBJ(args, func(c command) (err error) {
		e, err = c.execute(ctx)
		return err
	})
	return e, err
}

// timeBJ counts the time on the clock, since bj may use several cores.
func (b *bench) timeBJ(ctx context.Context, args ...string) (execution, error) {
	return median(5*time.Second, func() (execution, error) { return b.runBJ(ctx, args...) }, func(e execution) time.Duration { return e.wall })
}

// measureBJ times a solve, then solves again for a certificate and times its check.
func (b *bench) measureBJ(ctx context.Context, t task) (*ourRun, error) {
	args := []string{"solve", t.path, "--json", "--time-limit", b.limit.String()}
	solve, err := b.timeBJ(ctx, args...)
	if err != nil {
		return nil, err
	}
	run := readOurRun(solve)
	if !solve.stopped {
		err = b.withBJ(args, func(c command) error {
			run.peakBytes = c.peakBytes(ctx)
			return ctx.Err()
		})
	}
	if err != nil || run.fault != "" || !run.finished() {
		return run, err
	}
	if run.fault = run.check(t); run.fault != "" {
		return run, nil
	}
	certificate := filepath.Join(b.dir, "certificate.json")
	defer os.Remove(certificate)
	again, err := b.runBJ(ctx, append(args, "--certificate", certificate)...)
	if err != nil {
		return nil, err
	}
	if certified := readOurRun(again); certified.answer != run.answer {
		run.fault = fmt.Sprintf("it says %v, but %v when asked for a certificate", run.answer, certified.answer)
		return run, nil
	}
	if run.verify, err = b.timeBJ(ctx, "verify", t.path, certificate); run.verify.exitCode != 0 {
		run.fault = "its certificate does not verify: " + complaint(run.verify)
	}
	return run, err
}

func readOurRun(solve execution) *ourRun {
	run := &ourRun{solve: solve}
	if err := json.Unmarshal([]byte(solve.stdout), run); err != nil || run.Status == "" {
		run.answer, run.fault = answer{Status: statusFailed}, "it gave no answer: "+complaint(solve)
	}
	if run.Status != statusOptimal {
		run.Objective = ""
	}
	return run
}

func complaint(e execution) string {
	if e.stopped {
		return "it ran far past the time limit"
	}
	line, _, _ := strings.Cut(strings.TrimSpace(e.stderr+e.stdout), "\n")
	return fmt.Sprintf("exit status %d, %q", e.exitCode, line)
}

// check compares the answer with the listed one and the point with the problem.
// It returns what is wrong, if anything.
func (run *ourRun) check(t task) string {
	// An answer listed in decimals is another solver's, and only close.
	near := strings.Contains(t.listed.Objective, ".") && run.agrees(t.listed)
	if t.listed.finished() && run.answer != t.listed && !near {
		return fmt.Sprintf("it says %v, but the answer is %v", run.answer, t.listed)
	}
	if run.Status != statusOptimal {
		return ""
	}
	x := make(exact.Vector, len(t.problem.Variables))
	for j, v := range t.problem.Variables {
		x[j] = run.X[v.Name]
	}
	if err := t.problem.CheckPoint(x); err != nil {
		return err.Error()
	}
	if value := t.problem.Objective(x); value.String() != run.Objective {
		return fmt.Sprintf("it says %s, but its point is worth %v", run.Objective, value)
	}
	return ""
}
