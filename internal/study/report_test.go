package study_test

import (
	"context"
	"fmt"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/family"
	"example.com/burdetjohnson/internal/study"
	"example.com/burdetjohnson/internal/testkit"
)

func planning(tb testing.TB, file string) *study.Study {
	p, _, err := ip.ReadFile(filepath.Join(testkit.CasesDir("planning"), file), ip.ReadOptions{Continuous: true})
	if err != nil {
		tb.Fatal(err)
	}
	return study.New(must(dual.Solve(tb.Context(), p, dual.Settings{Method: dual.Tree})), dual.Settings{})
}

type watcher func(line string)

func (w watcher) Setf(format string, args ...any) { w(fmt.Sprintf(format, args...)) }

func TestAnInterruptKeepsWhatAReportHasFinished(t *testing.T) {
	s := planning(t, "cutting.lp")
	rows, variables := len(s.Problem.Rows), len(s.Problem.Variables)
	for _, c := range []struct {
		at             string
		ranges, sweeps [2]int // at least and at most
		unfinished     []study.Section
	}{
		{fmt.Sprintf("ranges: 2 of %d variables are done, %d to go, then sweeps", variables, variables-2), [2]int{2, variables}, [2]int{}, study.AllSections()[2:]},
		{"sweeps: 1 of", [2]int{variables, variables}, [2]int{1, 1}, study.AllSections()[3:]},
	} {
		ctx, interrupt := context.WithCancel(t.Context())
		r := must(s.Report(ctx, watcher(func(line string) {
			if strings.HasPrefix(line, c.at) {
				interrupt()
			}
		}), study.AllSections(), nil))
		interrupt()
		within := func(n int, limits [2]int) bool { return limits[0] <= n && n <= limits[1] }
		if r.Stopped != dual.Interrupted || !slices.Equal(r.Unfinished, c.unfinished) ||
			len(r.Prices) != rows || !within(len(r.Ranges), c.ranges) || !within(len(r.Sweeps), c.sweeps) {
			t.Errorf("at %q got %+v", c.at, r)
		}
	}
}

func TestAReportOfAHardProblemSweepsFewerRows(t *testing.T) {
	s := start(must(ip.Parse("max x st " + strings.Repeat("x <= 4; ", 15))))
	for pivots, want := range map[int]int{10: 15, 1_000_000: 12} {
		s.Base.Effort.Pivots = pivots
		if r := must(s.Report(t.Context(), quiet{}, []study.Section{study.SweepsSection}, nil)); len(r.Sweeps) != want {
			t.Errorf("after %d pivots there are %d sweeps, not %d", pivots, len(r.Sweeps), want)
		}
	}
}

func TestConcurrentAnswersAreTheSameOnAnyNumberOfCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	answers := func(cores int) string {
		runtime.GOMAXPROCS(cores)
		s := planning(t, "lots.lp")
		r := must(s.Report(t.Context(), quiet{}, []study.Section{study.PricesSection}, nil))
		lines := []string{fmt.Sprint(r.Prices, must(s.CostRanges(t.Context(), quiet{}, []int{0, 1, 2, 3})))}
		for _, sample := range must(s.Sweep(t.Context(), quiet{}, s.Around(1))).Samples {
			lines = append(lines, fmt.Sprint(sample.Objective, sample.Bound, sample.LP, sample.Plan.Point()))
		}
		return strings.Join(lines, "\n")
	}
	if one, five := answers(1), answers(5); one != five {
		t.Errorf("on one core\n%s\nand on five\n%s", one, five)
	}
}

func BenchmarkProductionPrices(b *testing.B) {
	solved := planning(b, "production.lp.gz")
	_, rows := family.Names(solved.Problem)
	for b.Loop() {
		must(study.New(solved.Base, dual.Settings{}).Prices(b.Context(), quiet{}, family.Select(rows, "cap")))
	}
}
