package lift_test

import (
	"strings"
	"testing"

	"example.com/burdetjohnson/bjkit/corner"
	"example.com/burdetjohnson/bjkit/gauge"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/bjkit/lift"
	"example.com/burdetjohnson/internal/testkit"
)

// BenchmarkExample1 times runs that never end, so that each takes all its iterations.
func BenchmarkExample1(b *testing.B) {
	f := instance(b, "example1", "x3", "x4")
	for _, bench := range []struct {
		name       string
		iterations int
		settings   lift.Settings
	}{
		{"S_I/1000", 1000, lift.Settings{}},
		{"S_I/10000", 10000, lift.Settings{}},
		{"S_L/1000", 1000, lift.Settings{Support: gauge.LPSupport}},
		{"S_L/10000", 10000, lift.Settings{Support: gauge.LPSupport}},
		{"adjusted/100", 100, lift.Settings{Support: gauge.LPSupport, Adjust: true}},
	} {
		b.Run(bench.name, func(b *testing.B) {
			for b.Loop() {
				if run := iterate(b, f, bench.iterations, bench.settings); run.Iterations() != bench.iterations {
					b.Fatalf("the run ended after %d iterations", run.Iterations())
				}
			}
		})
	}
}

// eachCase times work on the form of each classroom problem, and of the two that once made a trace slow.
func eachCase(b *testing.B, work func(*testing.B, *corner.Form)) {
	for _, folder := range []string{"classroom", "hard"} {
		for _, c := range testkit.Cases(b, folder) {
			if folder == "hard" && !strings.HasPrefix(c.Name, "slow-trace") {
				continue
			}
			b.Run(strings.TrimSuffix(c.Name, ".lp"), func(b *testing.B) {
				for f := formOfFile(b, c.Path); b.Loop(); {
					work(b, f)
				}
			})
		}
	}
}

// BenchmarkClassroom times 100 iterations with all fixes, and with pruning up to 1,000.
func BenchmarkClassroom(b *testing.B) {
	const lp, d = gauge.LPSupport, gauge.Diamond
	for _, bench := range []struct {
		name       string
		iterations int
		settings   lift.Settings
	}{
		{"Δ0,S_I", 100, lift.Settings{}},
		{"Δ0,S_L", 100, lift.Settings{Support: lp}},
		{"D,S_I", 100, lift.Settings{Gauge: d}},
		{"D,S_L", 100, lift.Settings{Gauge: d, Support: lp}},
		{"adjusted", 100, lift.Settings{Adjust: true}},
		{"pruned", 1000, lift.Settings{Prune: true, Rule: lift.EnterBound}},
	} {
		bench.settings.Fixes = lift.AllFixes
		b.Run(bench.name, func(b *testing.B) {
			eachCase(b, func(b *testing.B, f *corner.Form) {
				b.ReportMetric(float64(iterate(b, f, bench.iterations, bench.settings).Iterations()), "iterations")
			})
		})
	}
}

// BenchmarkContinue times 44 iterations, all at once and one at a time.
func BenchmarkContinue(b *testing.B) {
	const iterations = 44
	settings := lift.Settings{Fixes: lift.AllFixes}
	b.Run("at once", func(b *testing.B) {
		eachCase(b, func(b *testing.B, f *corner.Form) { iterate(b, f, iterations, settings) })
	})
	b.Run("one at a time", func(b *testing.B) {
		eachCase(b, func(b *testing.B, f *corner.Form) {
			run := iterate(b, f, 0, settings)
			for range iterations {
				var err error
				if run, err = run.Last().Continue(b.Context(), 1, settings); err != nil {
					b.Fatal(err)
				}
			}
		})
	})
}

// BenchmarkResearch times runs with all fixes on problems of 20 to 40 variables.
func BenchmarkResearch(b *testing.B) {
	for _, bench := range []struct {
		name       string
		iterations int
		settings   lift.Settings
	}{
		{"pruned", 1_000_000, lift.Settings{Prune: true, Rule: lift.EnterBound}},
		{"plain", 100, lift.Settings{}},
		{"adjusted", 100, lift.Settings{Adjust: true}},
	} {
		bench.settings.Fixes = lift.AllFixes
		for _, c := range testkit.Cases(b, "research") {
			b.Run(bench.name+"/"+strings.TrimSuffix(c.Name, ".lp"), func(b *testing.B) {
				for f := formOfFile(b, c.Path); b.Loop(); {
					b.ReportMetric(float64(iterate(b, f, bench.iterations, bench.settings).Iterations()), "iterations")
				}
			})
		}
	}
}

func formOfFile(tb testing.TB, path string) *corner.Form {
	p, _, err := ip.ReadFile(path, ip.ReadOptions{})
	if err != nil {
		tb.Fatal(err)
	}
	return formOf(tb, p, nil)
}
