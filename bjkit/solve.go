package bjkit

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"time"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/internal/cachedir"
	"example.com/burdetjohnson/internal/study"
)

// Solve solves the problem exactly, and proves the answer. A limit or an
// interrupt is no error: the solution then holds the best point, a proved bound
// and the reason.
//
// Each cell of a notebook is a new process that makes again the variables it
// uses, so there an answer that took long is kept on disk. See [WithCache].
func (p *Problem) Solve(options ...SolveOption) *Solution {
	options = slices.Clone(options)
	settings, err := solveSettings(options)
	if err != nil {
		return failed[Solution](p.result, err)
	}
	return compute(p.result, "solving", func(ctx context.Context, s *Solution) (err error) {
		watched := settings
		if watched.Start, err = s.startOf(ctx, p.model, options); err != nil {
			return err
		}
		if progress := progressOf(ctx); progress != nil {
			watched.Watch = func(state dual.Progress) { progress.Setf("solving: %v", state) }
		}
		record, err := dual.Solve(ctx, p.model, watched)
		if err == nil {
			s.hold(study.New(record, settings), p.source)
		}
		return err
	})
}

// Solve is [Problem.Solve] for programs. The context governs this solve alone,
// so a solution that its deadline cut short can still be questioned.
func Solve(ctx context.Context, p *Problem, options ...SolveOption) (*Solution, error) {
	if p == nil {
		p = FromModel(nil)
	}
	return Check(p.WithContext(ctx).Solve(options...).WithContext(p.settled().ctx))
}

// A SolveOption changes one setting of [Problem.Solve]. It holds also for each
// further solve that a what-if question needs. Later options win.
type SolveOption struct {
	set   func(*dual.Settings)
	start startingPlan
	err   error
}

// WithMethod forces a method, and so a kind of proof: "subadditive" or "tree".
// By default the problem's shape decides.
func WithMethod(method dual.Method) SolveOption {
	return SolveOption{set: func(s *dual.Settings) { s.Method = method }}
}

// WithTimeLimit stops each solve after a time of at least a millisecond. By default, or with 0, there is no limit.
func WithTimeLimit(limit time.Duration) SolveOption {
	// Go would take a bare 10 for ten nanoseconds.
	if limit > 0 && limit < time.Millisecond {
		return SolveOption{err: fmt.Errorf("a time limit of %v is too short: give it a unit, as in 10*time.Second", limit)}
	}
	return SolveOption{set: func(s *dual.Settings) { s.TimeLimit = limit }}
}

// WithMemoryLimit stops each solve when its data would pass a number of bytes. The default is 2 GiB.
func WithMemoryLimit(bytes int64) SolveOption {
	return SolveOption{set: func(s *dual.Settings) { s.MemoryLimit = bytes }}
}

// WithCache keeps the answers that took long in a folder, or nowhere if dir is
// empty. By default a program keeps none, and a notebook uses bj's own cache.
func WithCache(dir string) SolveOption {
	return SolveOption{set: func(s *dual.Settings) { s.CacheDir = dir }}
}

func solveSettings(options []SolveOption) (dual.Settings, error) {
	settings := dual.Settings{RepeatDir: memoryDir}
	if root, err := cachedir.Root(); err == nil && inCell() {
		// Another build may find another proof, and so another dual function. Each has a kernel of its own.
		settings.CacheDir = filepath.Join(root, "results", filepath.Base(os.Getenv(cachedir.KernelVariable)))
	}
	for _, option := range options {
		switch {
		case option.err != nil:
			return settings, option.err
		case option.set != nil:
			option.set(&settings)
		case option.start == nil:
			return settings, errors.New("an option is empty: make one with a function such as bjkit.WithTimeLimit")
		}
	}
	return settings, nil
}
