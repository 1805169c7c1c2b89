package polyhedron_test

import (
	"path/filepath"
	"testing"

	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/teaching/polyhedron"
	"example.com/burdetjohnson/internal/testkit"
)

// BenchmarkThinHull projects an unbounded mixed problem whose coefficients have six digits.
func BenchmarkThinHull(b *testing.B) {
	p, _, err := ip.ReadFile(filepath.Join(testkit.CasesDir("hard"), "slow-hull.lp"), ip.ReadOptions{Continuous: true})
	if err != nil {
		b.Fatal(err)
	}
	for b.Loop() {
		hull, err := polyhedron.Hull(b.Context(), p, []int{1, 2, 3})
		if err != nil {
			b.Fatal(err)
		}
		b.ReportMetric(float64(len(hull.Facets)), "facets")
	}
}

func BenchmarkHull(b *testing.B) {
	for name, text := range map[string]string{
		"knapsack": "max x + y st 999983x + 1000003y <= 987654321987",
		"polygon":  "max x + y st 832040x + 514229y <= 912345678901; -317811x + 999331y <= 412345678901; 1000003x - 700001y <= 612345678901",
		"cover":    "min x + y st 832040x + 1346269y >= 1912345678901",
		"sliver":   "max x + y st 1000003x - 999983y <= 500000; -999979x + 999961y <= 700000; x <= 100000000",
		"solid":    "max x + y + z st 999983x + 1000003y + 765431z <= 98765432",
	} {
		p := parse(b, text)
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				hull, err := polyhedron.Hull(b.Context(), p, polyhedron.All(len(p.Variables)))
				if err != nil {
					b.Fatal(err)
				}
				b.ReportMetric(float64(len(hull.Vertices)), "vertices")
			}
		})
	}
}
