package lift_test

import (
	"context"
	"errors"
	"runtime"
	"strings"
	"testing"
	"time"

	"example.com/burdetjohnson/bjkit/corner"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/gauge"
	"example.com/burdetjohnson/bjkit/lift"
)

const forEver = 1 << 30

func TestAnInterruptKeepsTheFinishedIterations(t *testing.T) {
	f := instance(t, "example1", "x3", "x4")
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	watch := func(s *lift.Step) {
		if s.Iteration == 5 {
			cancel()
		}
	}
	run, err := lift.Iterate(ctx, f, forEver, lift.Settings{Watch: watch})
	if !errors.Is(err, context.Canceled) || run.Reason != lift.Interrupted {
		t.Fatalf("error = %v and reason = %q, want an interrupt", err, run.Reason)
	}
	transcribe(iterate(t, f, 5, lift.Settings{})).check(t, run)

	again, err := run.Last().Continue(ctx, forEver, lift.Settings{Fixes: lift.AllFixes})
	if !errors.Is(err, context.Canceled) || again.Reason != lift.Interrupted || again.Iterations() != 5 {
		t.Errorf("continuing gives %v, %q and %d iterations", err, again.Reason, again.Iterations())
	}
}

func TestAnIterationThatIsCutShortLeavesNoTrace(t *testing.T) {
	f := instance(t, "example2", "x3")
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	own := func(x []int) (exact.Rat, error) {
		if x[0] == 4 {
			cancel()
		}
		value, _ := constantGauge(x)
		return value, ctx.Err()
	}
	run, _ := lift.Iterate(ctx, f, forEver, lift.Settings{Own: own})
	transcript{entered: "10 20 30", pi0: "1 1 2 3", status: "running"}.check(t, run)
	rest, err := run.Last().Continue(t.Context(), 3, lift.Settings{Own: constantGauge})
	if err != nil {
		t.Fatal(err)
	}
	transcribe(iterate(t, f, 6, lift.Settings{Own: constantGauge})).check(t, rest)
}

func TestTimeLimit(t *testing.T) {
	f := instance(t, "example1", "x3", "x4")
	run, err := iterate(t, f, 2, lift.Settings{}).Last().Continue(t.Context(), forEver, lift.Settings{TimeLimit: 20 * time.Millisecond})
	if err != nil || run.Status != lift.Running || run.Reason != lift.TimeLimit || run.Iterations() < 2 {
		t.Errorf("got %+v, %v", run, err)
	}
	if _, err := lift.Iterate(t.Context(), f, 1, lift.Settings{TimeLimit: 1}); err == nil || !strings.Contains(err.Error(), "before the run had its first bound") {
		t.Errorf("error = %v", err)
	}
}

func TestTheCountedMemoryCoversTheHeap(t *testing.T) {
	const limit = 2 << 20
	heap := func() int64 {
		var stats runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&stats)
		return int64(stats.HeapAlloc)
	}
	example1, wide := instance(t, "example1", "x3", "x4"), parsed(t, pack)
	for _, test := range []struct {
		form     *corner.Form
		settings lift.Settings
	}{
		{example1, lift.Settings{Support: gauge.LPSupport}},
		{example1, lift.Settings{Support: gauge.LPSupport, Adjust: true}},
		{wide, lift.Settings{Rule: lift.EnterCheapest, Support: gauge.LPSupport}},
		{wide, lift.Settings{Adjust: true}},
	} {
		before := heap()
		test.settings.MemoryLimit = limit
		var used int64
		test.settings.Watch = func(s *lift.Step) {
			if s.Iteration%64 == 0 {
				used = heap() - before
			}
		}
		if run := iterate(t, test.form, forEver, test.settings); run.Reason != lift.MemoryLimit || used > limit || used < limit/8 {
			t.Errorf("%s: %q after %d iterations, with %d bytes in use", describe(test.settings), run.Reason, run.Iterations(), used)
		}
	}
}
