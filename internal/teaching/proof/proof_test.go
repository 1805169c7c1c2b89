package proof

import (
	"fmt"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/engine/work"
	"example.com/burdetjohnson/internal/prooftree"
	"example.com/burdetjohnson/internal/testkit"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func drawRHS(t *rapid.T, p *ip.Problem) exact.Vector {
	m := len(p.Rows)
	return p.RHS().AddScaled(exact.Frac(1, 2), exact.Ints(rapid.SliceOfN(rapid.IntRange(-8, 8), m, m).Draw(t, "change")...))
}

func TestTheFormulaIsTheSolversFunction(t *testing.T) {
	testkit.Check(t, 600, func(t *rapid.T) {
		p, settings := testkit.Draw(t), dual.Settings{Method: dual.Subadditive}
		answer := must(dual.Solve(t.Context(), p, settings))
		s := answer.Certificate().Subadditive
		if s == nil || s.Obstacle != nil {
			return
		}
		l, analysis := must(NewLifted(t.Context(), p, s, answer.Bound)), must(dual.Analyze(t.Context(), answer, settings))
		for _, rhs := range []exact.Vector{p.RHS(), drawRHS(t, p), drawRHS(t, p)} {
			got := l.Form.Objective(must(l.At(t.Context(), l.Form.RHS(rhs))).Value)
			if want := must(analysis.Bound(rhs)); !got.Equal(want) || testkit.Least(p.WithRHS(rhs)).Less(got.Mul(p.Sense.Sign())) {
				t.Fatalf("F(%v) = %v, and the solver's is %v", rhs, got, want)
			}
		}
		if answer.Status != dual.Optimal {
			return
		}
		for _, columns := range [][]Column{must(l.Columns(t.Context(), p, answer.X)), must(SolveForColumns(t.Context(), p, answer.X, settings))} {
			for _, c := range columns {
				if surplus := c.Cost.Sub(c.Value).Mul(p.Sense.Sign()); surplus.Sign() < 0 || c.Level.Sign() < 0 || c.Level.Sign() > 0 && !surplus.IsZero() {
					t.Fatalf("complementary slackness fails at %+v", c)
				}
			}
		}
	})
}

func TestTheTreeIsTheCheckersFunction(t *testing.T) {
	testkit.Check(t, 400, func(t *rapid.T) {
		p := testkit.Draw(t)
		for j := range p.Variables {
			p.Variables[j].Continuous = rapid.IntRange(0, 3).Draw(t, "continuous") == 3
		}
		answer := must(dual.Solve(t.Context(), p, dual.Settings{Method: dual.Tree}))
		if answer.Status == dual.Unbounded {
			return
		}
		record := must(prooftree.Short(work.Until(t.Context()), p, answer.Bound, nil))
		tree, function := newTree(p, record), must(record.Function(t.Context(), p))
		for _, rhs := range []exact.Vector{p.RHS(), drawRHS(t, p), drawRHS(t, p)} {
			if got := tree.At(rhs).Value; !got.Equal(function(rhs)) {
				t.Fatalf("F(%v) = %v, and the checker's is %v", rhs, got, function(rhs))
			}
		}
	})
}

func TestProposals(t *testing.T) {
	const wolsey, knapsack = "max 4x1 - x2 st 7x1 - 2x2 <= 14; x2 <= 3; 2x1 - 2x2 <= 3", "max 5a + 8b st w: 2a + 3b <= 7"
	for _, c := range []struct{ problem, formula, want string }{
		{wolsey, "4/7 r1 + 1/7 r2", "valid 59/7"},
		{wolsey, "3⌊(d1 + 2 d2)/7⌋ + floor(floor((r1 + 2r2)/7)*0 + r3/2)", "valid 7"},
		{wolsey, "r1/2", "underpriced x1"},
		{wolsey, "4/7 r1 + 1/7 r2 + 1", "not 0"},
		{wolsey, "ceil(4/7 r1 + 1/7 r2)", "pair"},
		{knapsack, "max(5 floor(w/2), 8 floor(w/3), 5 floor(w/2) + 3 (w - 2 floor(w/2)) min(1, floor(w/3)))", "valid 18"},
		{knapsack, "2 d d", "valid 98"},
		{knapsack + "0000", "2 d d", "unproved"},
		{knapsack + "; a, b binary", "w", "valid 15"},
		{"min 3x + 5y st 2x + 4y >= 7", "ceil(5/2 ceil(r1/2))", "valid 10"},
		{wolsey, "r4", `"r4" is unknown`},
		{wolsey, "floor(r1", "closing bracket"},
		{wolsey, "r1/r2", "other than 0"},
		{wolsey, "r1)", "out of place"},
		{wolsey, "", "missing at the end"},
	} {
		var got string
		switch q, err := Propose(t.Context(), must(ip.Parse(c.problem)), c.formula); {
		case err != nil:
			got = err.Error()
		case q.IsValid():
			got = fmt.Sprint("valid ", q.Bound)
		case !q.AtZero.IsZero():
			got = "not 0"
		case q.Underpriced >= 0:
			got = "underpriced " + q.Columns[q.Underpriced].Name
		case q.Pair != nil:
			got = "pair"
		default:
			got = "unproved"
		}
		if !strings.Contains(got, c.want) {
			t.Errorf("%s: got %s, want %s", c.formula, got, c.want)
		}
	}
}

func drawFormula(t *rapid.T, depth int) string {
	if depth == 0 {
		return rapid.SampledFrom([]string{"a", "b", "a", "b", "1", "0"}).Draw(t, "leaf")
	}
	shape := rapid.SampledFrom([]string{"floor(%)", "ceil(%)", "frac(%)", "abs(%)", "min(%,%)", "max(%,%)", "(%+%)", "(%-%)", "(-2/3 %)", "(%/2)", "(% %)"}).Draw(t, "shape")
	for strings.Contains(shape, "%") {
		shape = strings.Replace(shape, "%", drawFormula(t, rapid.IntRange(0, depth-1).Draw(t, "depth")), 1)
	}
	return shape
}

func TestWhatAFormulasFormProvesIsTrue(t *testing.T) {
	points, _ := lattice(exact.Ints(-1, -1), exact.Ints(1, 1), exact.Vector{exact.Frac(1, 2), exact.Frac(2, 3)})
	testkit.Check(t, 1000, func(t *rapid.T) {
		text := drawFormula(t, 4)
		f := must(parseFormula(text, []string{"a", "b"}))
		for _, u := range points {
			for _, v := range points {
				if order := f.at(u.Add(v)).Cmp(f.at(u).Add(f.at(v))); order > 0 && f.subadditive || order < 0 && f.superadditive {
					t.Fatalf("%s fails at %v and %v", text, u, v)
				}
			}
		}
	})
}
