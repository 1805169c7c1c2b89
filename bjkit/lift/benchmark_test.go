package lift_test

import (
	"testing"

	"example.com/burdetjohnson/bjkit/gauge"
	"example.com/burdetjohnson/bjkit/lift"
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
