package tree

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/engine/work"
	"example.com/burdetjohnson/internal/testkit"
)

func parse(tb testing.TB, text string) *ip.Problem {
	tb.Helper()
	p, err := ip.Parse(text)
	if err != nil {
		tb.Fatal(err)
	}
	return p
}

func answer(result Result) string {
	switch {
	case result.X == nil:
		return "infeasible"
	case result.Ray != nil:
		return "unbounded"
	}
	return result.Bound.String()
}

// eachCase visits the cases with known answers.
func eachCase(tb testing.TB, folder string, visit func(c testkit.Case, p *ip.Problem)) {
	tb.Helper()
	for _, c := range testkit.Cases(tb, folder) {
		if c.Status == "continuous" || c.Status == "unknown" {
			continue
		}
		p, _, err := ip.ReadFile(c.Path, ip.ReadOptions{Continuous: true})
		if err != nil {
			tb.Fatal(err)
		}
		visit(c, p)
	}
}

func TestCases(t *testing.T) {
	for _, folder := range []string{"paper", "pitfalls", "mixed", "planning", "public", "frobenius"} {
		eachCase(t, folder, func(c testkit.Case, p *ip.Problem) {
			result, _ := solveFully(t, p)
			if got := answer(result); got != c.Objective && got != c.Status {
				t.Errorf("%s: got %s, want %s %s", c.Name, got, c.Status, c.Objective)
			}
		})
	}
}

func TestAwkwardProblems(t *testing.T) {
	for name, c := range map[string]struct{ text, want string }{
		"parity among free variables": {"min x st x + y - 2 z = 0; x - y - 2 w = 1 bounds x free; y free; z free; w free", "infeasible"},
		"parity behind inequalities": {
			"min 0 x st x - 2 y >= 0; 2 y - z >= 0; z - x >= 0; x - 2 w = 1 bounds x free; y free; z free; w free", "infeasible",
		},
		"endless prism with no point": {
			"max x st 3 x - 3 z + y - w >= 1; x - z - 2 y + 2 w >= 0; 3 x - 3 z - y + w <= 2; y - w >= 0 bounds x free; y free; z free; w free",
			"infeasible",
		},
		"long thin strip":      {"min x st 1 <= 1000000007 x - 998244353 y <= 1", "993328907"},
		"long thin wedge":      {"min x st 1000000007 x - 998244353 y >= 1; 1000000007 x - 998244353 y <= 2", "988413461"},
		"beyond float64":       {"max x + y st 1e400 x + 3 y <= 2e400; y <= 1e350", power(10, 350).Add(exact.Int(1)).String()},
		"optimal along a line": {"min 2 x - 3 y st 4 x - 6 y + z >= 1; 3 z <= 2 bounds x free; y free", "1"},
		"a ray too cheap for floating point": {
			`max -2305843009213693954 a - x + 2305843009213693943 y - 2305843009213693952 b st 1048575 x - 1.5 y - 2097150 b <= -1048566
			-2097150.5 w - 1048580 x - 1048583 y - 1048571 b = 3145746; 1048571.5 a - 1048575 y = 7
			bounds -3 <= a <= 0; w free; x free; y free; -1 <= b <= 0`, "unbounded",
		},
		"unbounded on a lattice":    {"max x st 7 x - 11 y = 3", "unbounded"},
		"rows that push each other": {"min x st x - y >= 1; y - x >= 1", "infeasible"},
		"dependent rows":            {"min x + y st 2 x + 3 y = 12; 4 x + 6 y = 24", "4"},
		"no integer within bounds":  {"min x st x + y >= 0 bounds 0.2 <= x <= 0.8", "infeasible"},
	} {
		t.Run(name, func(t *testing.T) {
			if result, _ := solveFully(t, parse(t, c.text)); answer(result) != c.want {
				t.Errorf("got %s, want %s", answer(result), c.want)
			}
		})
	}
}

func TestParityConflictInALargerModel(t *testing.T) {
	p := sparseProblem(400)
	conflict := parse(t, "min 0 u st a: u + v - 2 z = 0; b: u - v - 2 w = 1 bounds u free; v free; z free; w free")
	for _, r := range conflict.Rows {
		for k := range r.Terms {
			r.Terms[k].Variable += len(p.Variables)
		}
	}
	p.Variables, p.Rows = append(p.Variables, conflict.Variables...), append(p.Rows, conflict.Rows...)
	if result, _ := solveFully(t, p); answer(result) != "infeasible" {
		t.Errorf("got %s", answer(result))
	}
}

func TestFunctionAwayFromTheBase(t *testing.T) {
	for _, c := range []struct {
		text      string
		rhs, want exact.Rat
	}{
		{"max x st 2 x <= 3", exact.Int(4), exact.Int(2)},
		{"max x st 2 x <= 3", exact.Frac(41, 2), exact.Int(10)},
		{"min 3 x + 5 y st 2 x + 4 y = 7", exact.Int(8), exact.Int(10)},
		{"min 3 x + 5 y st 2 x + 3 y = -1", exact.Int(9), exact.Int(14)},
	} {
		_, function := solveFully(t, parse(t, c.text))
		if got := function(exact.Vector{c.rhs}); !got.Equal(c.want) {
			t.Errorf("%s: at %v the bound is %v, want the relaxation's %v", c.text, c.rhs, got, c.want)
		}
	}
}

// hardProblem takes far longer than any test waits.
func hardProblem() *ip.Problem {
	return randomProblem(rand.New(rand.NewPCG(1, 1)), 40, 90, 1000, exact.Int(6))
}

// sparseProblem asks for a cheap cover of the edges of a random graph.
func sparseProblem(size int) *ip.Problem {
	random, one, p := rand.New(rand.NewPCG(1, 1)), exact.Int(1), &ip.Problem{}
	for j := range size {
		other := (j + 1 + random.IntN(size-1)) % size
		p.Variables = append(p.Variables, ip.Variable{Name: fmt.Sprint("x", j), Cost: exact.Int(1 + random.IntN(9)), Upper: one})
		p.Rows = append(p.Rows, ip.Row{
			Name: fmt.Sprint("r", j), Relation: ip.AtLeast, RHS: one,
			Terms: []ip.Term{{Variable: j, Coefficient: one}, {Variable: other, Coefficient: one}},
		})
	}
	return p
}

func TestInterruptAtAnyMoment(t *testing.T) {
	for seed := range uint64(6) {
		upper := []exact.Rat{exact.Int(6), exact.Inf(1)}[seed%2]
		p := randomProblem(rand.New(rand.NewPCG(seed, 0)), 4, 14, 1000, upper)
		for j := range seed / 2 {
			p.Variables[j].Continuous = true
		}
		optimum, _ := solveFully(t, p)
		for ration := int64(0); ; ration += 1000 + ration/4 {
			result, err := solveWithin(p, Settings{Prove: true}, 1<<28, ration, nil)
			if err != nil && !errors.Is(err, work.ErrRation) || optimum.Bound.Less(result.Bound) {
				t.Fatalf("after %d units: bound %v with the optimum %v, error %v", ration, result.Bound, optimum.Bound, err)
			}
			if checkResult(t, p, result); result.Finished {
				break
			}
		}
	}
}

func TestInterruptedLargeProblemHasABound(t *testing.T) {
	p := sparseProblem(30000)
	result, err := solveWithin(p, Settings{Prove: true}, 1<<30, 30_000_000, nil)
	if !errors.Is(err, work.ErrRation) || result.Finished || result.Bound.Sign() <= 0 {
		t.Fatalf("finished %v with the bound %v, error %v", result.Finished, result.Bound, err)
	}
	checkResult(t, p, result)
}

func TestMemoryLimit(t *testing.T) {
	p := hardProblem()
	result, err := solveWithin(p, Settings{Prove: true}, 4<<20, work.Unlimited, nil)
	if !errors.Is(err, work.ErrMemory) || result.Finished || result.Bound.IsInf() {
		t.Fatalf("finished %v with the bound %v, error %v", result.Finished, result.Bound, err)
	}
	checkResult(t, p, result)
	if _, err := solveWithin(sparseProblem(30000), Settings{}, 1<<20, work.Unlimited, nil); !errors.Is(err, work.ErrMemory) {
		t.Errorf("a model larger than the memory gives %v", err)
	}
}

func TestRunsRepeat(t *testing.T) {
	p := randomProblem(rand.New(rand.NewPCG(2, 0)), 6, 18, 1000, exact.Int(6))
	first, _ := solveFully(t, p)
	second, _ := solveFully(t, p)
	if !first.X.Equal(second.X) || first.Nodes != second.Nodes || !reflect.DeepEqual(first.Proof(), second.Proof()) {
		t.Error("two runs differ")
	}
}

func BenchmarkTiny(b *testing.B) {
	p := parse(b, "max 21 x + 11 y st 7 x + 4 y <= 13")
	for b.Loop() {
		if _, err := solveWithin(p, Settings{}, work.Unlimited, work.Unlimited, nil); err != nil {
			b.Fatal(err)
		}
	}
}

func BenchmarkPublic(b *testing.B) {
	eachCase(b, "public", func(c testkit.Case, p *ip.Problem) {
		result, _ := solveFully(b, p)
		b.Run(c.Name+"/solve", func(b *testing.B) {
			for b.Loop() {
				if _, err := solveWithin(p, Settings{Prove: true}, work.Unlimited, work.Unlimited, nil); err != nil {
					b.Fatal(err)
				}
			}
			b.ReportMetric(float64(result.Nodes), "nodes")
		})
		b.Run(c.Name+"/prove", func(b *testing.B) {
			for b.Loop() {
				checkResult(b, p, result)
			}
		})
	})
}

// In each of these the relaxation is nearly useless, until the rows are tightened.
func TestPlanningIdiomsTakeFewNodes(t *testing.T) {
	var makespan, lots strings.Builder
	makespan.WriteString("min z st z continuous\n")
	lots.WriteString("min")
	var rows strings.Builder
	for k := range 20 {
		fmt.Fprintf(&makespan, "a%d + b%[1]d + c%[1]d = 1\n", k)
		fmt.Fprintf(&lots, " + %d y%d + 1.5 s%d", 200+k*37%200, k, k+1)
		fmt.Fprintf(&rows, "s%d + x%[1]d - s%d = %d; x%[1]d - 1e12 y%[1]d <= 0; y%[1]d binary; x%[1]d, s%[2]d continuous\n", k, k+1, 10+k*53%80)
	}
	for _, machine := range "abc" {
		for k := range 20 {
			fmt.Fprintf(&makespan, "+ %d %c%d ", 5+k*k*7%36, machine, k)
		}
		makespan.WriteString("- z <= 0\n")
	}
	for name, text := range map[string]string{"makespan": makespan.String(), "big M": lots.String() + " st s0 = 0\n" + rows.String()} {
		if result, _ := solveFully(t, parse(t, text)); result.Nodes > 3000 || result.X == nil {
			t.Errorf("%s: %d nodes, with the bound %v", name, result.Nodes, result.Bound)
		}
	}
}
