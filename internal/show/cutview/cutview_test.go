package cutview

import (
	"strings"
	"testing"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/teaching/cut"
	"example.com/burdetjohnson/internal/teaching/periodic"
	"example.com/burdetjohnson/internal/teaching/polyhedron"
	"example.com/burdetjohnson/internal/teaching/textbook"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func TestNumbersNeverPassForOthers(t *testing.T) {
	for _, c := range [][2]string{
		{Percent(exact.Frac(1, 1000)), "under 1%"},
		{Percent(exact.Frac(999, 1000)), "over 99%"},
		{Percent(exact.Int(1)), "100%"},
		{Percent(exact.Frac(10, 21)), "48%"},
		{Brief(exact.Frac(59, 7)), "59/7"},
		{Brief(exact.Frac(1_000_000_000, 3)), "≈333333333"},
		{Brief(exact.Inf(-1)), "-∞"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}

func TestWords(t *testing.T) {
	p := must(ip.Parse("max -x2 + 4x1 st 7x1 - 2x2 <= 14; x2 <= 3; 2x1 - 2x2 <= 3"))
	tableau := must(cut.NewTableau(t.Context(), p))
	q := polyhedron.Inequality{Normal: exact.Ints(-1, 1), Bound: exact.Int(1)}
	gmi := must(periodic.GMI(exact.Frac(1, 2)))
	for _, c := range [][2]string{
		{Assignment(p, exact.Ints(1, 2)), "x1 = 2, x2 = 1"},
		{Reading(p, exact.Ints(1, 2)), "The problem's order is (x2, x1)"},
		{Infeasible(p, exact.Vector{exact.Frac(7, 2), exact.Int(0)}), "x2 is 7/2, which is not an integer; row r2 comes to 7/2, above 3."},
		{Tableau(tableau).Text(), "r2 = 3 - x2"},
		{Cut(must(tableau.FromRow(cut.Fractional, "x1"))).Text(), "1/7 r1 + 2/7 r2 ≥ 6/7"},
		{Verdict(p, q, cut.Verdict{Hull: 2, Face: 1}), "Valid, and a facet"},
		{Verdict(p, q, cut.Verdict{Hull: 2, Face: -1, Redundant: true}), "touches no feasible point. It cuts nothing"},
		{Verdict(p, q, cut.Verdict{Counterexample: exact.Ints(0, 2)}), "cuts off the feasible point x1 = 2, x2 = 0."},
		{Outcome(must(cut.Gomory(t.Context(), p, 0, cut.Rules{}, nil))), "no point is better than 59/7. Allow more rounds"},
		{Search(must(textbook.Search(t.Context(), p, 1, textbook.Rules{}))), "Unfinished after 1 node, with 2 open. No feasible point is known"},
		{Search(must(textbook.Search(t.Context(), p, 99, textbook.Rules{}))), "7 at x1 = 2, x2 = 1."},
		{Function(gmi).Text(), "2 - 2 x"},
		{Hull("The hull", new(polyhedron.Polyhedron), nil).Text(), "The hull is empty"},
	} {
		if !strings.Contains(c[0], c[1]) {
			t.Errorf("want %q in\n%s", c[1], c[0])
		}
	}
}
