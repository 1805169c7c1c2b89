package study

import (
	"cmp"
	"context"
	"runtime"
	"sync"

	"example.com/burdetjohnson/bjkit/dual"
)

// inParallel works through n items on every core, and tells how many
// are done. No item may depend on another, so that the cores change nothing but the time.
// Its error is the context's, or else that of the first item that failed.
func (s *Study) inParallel(ctx context.Context, count func(done int), n int, work func(k int) error) error {
	var mu sync.Mutex
	errs, next, done, failed := make([]error, n), 0, 0, false
	take := func(finished int) (k int, ok bool) {
		mu.Lock()
		defer mu.Unlock()
		if finished >= 0 {
			done, failed = done+1, failed || errs[finished] != nil
		}
		count(done)
		next++
		return next - 1, next <= n && !failed && ctx.Err() == nil
	}
	worker := func() {
		for k, ok := take(-1); ok; k, ok = take(k) {
			errs[k] = work(k)
		}
	}
	var others sync.WaitGroup
	for range min(s.cores(), n) - 1 {
		others.Go(worker)
	}
	worker()
	others.Wait()
	// A solve takes the end of its context for a limit, which must not pass for an answer here.
	return cmp.Or(ctx.Err(), cmp.Or(errs...))
}

const countFormat = "%d of %d %s are done, %d to go"

// counting words the progress of some items, of which so many were done before.
func counting(progress Progress, items string, before, total int) func(done int) {
	return func(done int) { progress.Setf(countFormat, before+done, total, items, total-before-done) }
}

// cores returns how many solves may run at once. The subadditive method carries its tables
// from one solve to the next, and a user who lowers the limit on memory has none to spare.
func (s *Study) cores() int {
	if limit := s.Settings.MemoryLimit; s.Base.Proof == dual.Subadditive || 0 < limit && limit < dual.DefaultMemoryLimit {
		return 1
	}
	return runtime.GOMAXPROCS(0)
}
