package dual

import (
	"context"
	"fmt"
	"path/filepath"
	"time"

	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/cell"
)

// A solve that stops short would stop elsewhere if it were made again, as each
// cell of a notebook does with a var. So the var keeps it, in a cache of its own.

// memory returns the var's cache of the results with one reason. It keeps nothing if the solve is not for a var.
func (s *session) memory(ctx context.Context, reason Reason) *session {
	kept := &session{Settings: Settings{Method: s.Method}}
	if folder := cell.MemoryOf(ctx); folder != "" {
		kept.CacheDir = filepath.Join(string(folder), fmt.Sprint(s.TimeLimit, " ", s.MemoryLimit, " ", reason))
	}
	return kept
}

// remember keeps a result that met a limit, or that might on a busier machine.
func (s *session) remember(ctx context.Context, r *Result, took time.Duration) {
	const margin = 20
	if r.Status == Limit || s.TimeLimit > 0 && took > s.TimeLimit/margin {
		s.memory(ctx, r.Reason).storeCached(r)
	}
}

// recall returns the result that an earlier cell had, or nil.
func (s *session) recall(ctx context.Context, p *ip.Problem) *Result {
	if cell.MemoryOf(ctx) == "" {
		return nil
	}
	for _, reason := range []Reason{"", TimeLimit, MemoryLimit, Interrupted} {
		if r := s.memory(ctx, reason).loadCached(p); r != nil {
			r.Reason = reason
			return r
		}
	}
	return nil
}
