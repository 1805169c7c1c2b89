package dual_test

import (
	"context"
	"testing"
	"time"

	"pgregory.net/rapid"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/data"
	"example.com/burdetjohnson/internal/testkit"
)

func checkAgainstEnumeration(t *rapid.T, p *ip.Problem, methods ...dual.Method) {
	want := enumerate(p, everywhere)
	for _, method := range methods {
		r := solveProved(t, p, method)
		if !r.Objective.Equal(want) || !r.Bound.Equal(want) || (r.Status == dual.Infeasible) != want.IsInf() {
			t.Fatalf("method %q: %s with %v, want %v\n%s", method, r.Status, r.Objective, want, describe(p))
		}
	}
}

func TestBoxedProblemsAgainstEnumeration(t *testing.T) {
	testkit.Check(t, 500, func(t *rapid.T) { checkAgainstEnumeration(t, drawBoxed(t, drawSmall), methods...) })
}

func TestHugeNumbersAgainstEnumeration(t *testing.T) {
	finished, tried := 0, 0
	testkit.Check(t, 200, func(t *rapid.T) {
		p := drawBoxed(t, drawHuge)
		checkAgainstEnumeration(t, p, dual.Auto, dual.Tree)

		// A slack may need 2⁶³ steps, so the search alone may stop short. It must still be right.
		r, want := must(dual.Solve(context.Background(), p, dual.Settings{Method: dual.Subadditive, MemoryLimit: 1 << 20})), enumerate(p, everywhere)
		if beats(p, want, r.Bound) || beats(p, r.Objective, want) {
			t.Fatalf("%v is not between %v and %v\n%s", want, r.Bound, r.Objective, describe(p))
		}
		checkCertificate(t, r)
		if tried++; r.Status != dual.Limit {
			finished++
		}
	})
	if 2*finished < tried {
		t.Errorf("the search finished only %d of %d", finished, tried)
	}
}

func TestEqualitiesAgainstEnumeration(t *testing.T) {
	testkit.Check(t, 200, func(t *rapid.T) {
		size := rapid.SampledFrom([]int{9, 300, 1 << 31, 1 << 53, 1<<63 - 1}).Draw(t, "size")
		p := drawEqualities(t, 3, 6, size)
		checkAgainstEnumeration(t, p, methods...)
		if r := solveProved(t, p, dual.Auto); r.Proof != dual.Subadditive && (r.Status == dual.Optimal || size == 9) {
			t.Fatalf("the proof is by %s\n%s", r.Proof, describe(p))
		}
	})
}

// Enumeration cannot cover an open region, so it only refutes; the two methods and the verifier confirm.
func TestOpenProblemsEnd(t *testing.T) {
	seen := map[dual.Status]bool{}
	testkit.Check(t, 500, func(t *rapid.T) {
		p := drawOpen(t)
		searched, branched := solveProved(t, p, dual.Subadditive), solveProved(t, p, dual.Tree)
		seen[searched.Status] = true
		if searched.Status != branched.Status || !searched.Objective.Equal(branched.Objective) || beats(p, enumerate(p, 4), searched.Objective) {
			t.Fatalf("%s with %v, but the tree says %v\n%s", searched.Status, searched.Objective, branched.Objective, describe(p))
		}
	})
	if len(seen) != 3 {
		t.Errorf("the problems had only the statuses %v", seen)
	}
}

// These are large enough for many rounds, learned terms and their tables.
func TestTheMethodsAgreeOnLargerEqualities(t *testing.T) {
	testkit.Check(t, 40, func(t *rapid.T) {
		p := drawEqualities(t, 3, 16, 400)
		if searched, branched := solveProved(t, p, dual.Subadditive), solveProved(t, p, dual.Tree); !searched.Objective.Equal(branched.Objective) {
			t.Fatalf("%v, but the tree says %v\n%s", searched.Objective, branched.Objective, describe(p))
		}
	})
}

func TestListedCases(t *testing.T) {
	for _, folder := range []string{"paper", "pitfalls", "few-rows", "frobenius", "public"} {
		t.Run(folder, func(t *testing.T) {
			for _, c := range testkit.Cases(t, folder) {
				if c.Status == "continuous" || c.Status == "unknown" {
					continue
				}
				t.Run(c.Name, func(t *testing.T) {
					t.Parallel()
					p, _, err := ip.ReadFile(c.Path, ip.ReadOptions{})
					if err != nil {
						t.Fatal(err)
					}
					r := solveProved(t, p, dual.Auto)
					if string(r.Status) != c.Status || c.Objective != "" && r.Objective.String() != c.Objective {
						t.Errorf("%s with %v, want %s %s", r.Status, r.Objective, c.Status, c.Objective)
					}
					if folder == "few-rows" && r.Proof != dual.Subadditive {
						t.Errorf("the proof is by %s", r.Proof)
					}
				})
			}
		})
	}
}

// leastCost is the textbook dynamic program for one equality.
func leastCost(weights []int, costs []int32, total int) exact.Rat {
	const none = 1 << 30
	best := make([]int32, total+1)
	for amount := 1; amount <= total; amount++ {
		best[amount] = none
		for j, weight := range weights {
			if weight <= amount {
				best[amount] = min(best[amount], best[amount-weight]+costs[j])
			}
		}
	}
	if best[total] == none {
		return exact.Inf(1)
	}
	return exact.Int(best[total])
}

// Weights near multiples of one number make the corner's path overshoot, which calls for Lagrangian and ray tables.
func TestHardKnapsacksAgainstDynamicProgramming(t *testing.T) {
	testkit.Check(t, 40, func(t *rapid.T) {
		base, unitCosts := rapid.IntRange(500, 1500).Draw(t, "base"), rapid.Bool().Draw(t, "unit costs")
		total := rapid.IntRange(base*base/40, base*base/3).Draw(t, "total")
		p := &ip.Problem{Rows: []ip.Row{{Name: "knapsack", RHS: exact.Int(total)}}}
		var weights []int
		var costs []int32
		for j := range 6 {
			weights = append(weights, base*rapid.IntRange(1, 9).Draw(t, "multiple")+rapid.IntRange(-4, 4).Draw(t, "offset"))
			if costs = append(costs, 1); !unitCosts {
				costs[j] = rapid.Int32Range(0, 9).Draw(t, "cost")
			}
			p.Variables = append(p.Variables, ip.Variable{Name: string(rune('a' + j)), Cost: exact.Int(costs[j]), Upper: exact.Inf(1)})
			p.Rows[0].Terms = append(p.Rows[0].Terms, ip.Term{Variable: j, Coefficient: exact.Int(weights[j])})
		}
		if got, want := solveProved(t, p, dual.Subadditive).Objective, leastCost(weights, costs, total); !got.Equal(want) {
			t.Fatalf("%v, want %v\n%s", got, want, describe(p))
		}
	})
}

func TestALongWalkAlongOneColumn(t *testing.T) {
	r := solveProved(t, must(ip.Parse("min x + y st x + 100003 y = 500014")), dual.Subadditive)
	if want := exact.Ints(100002, 4); !r.X.Equal(want) {
		t.Errorf("got %v, want %v", r.X, want)
	}
}

func TestLimitsKeepAValidAnswer(t *testing.T) {
	p := must(data.Load("rows4-1"))
	optimum := solveProved(t, p, dual.Auto).Objective
	for _, method := range methods {
		ctx, cancel := context.WithCancel(context.Background())
		cancel()
		interrupted := must(dual.Solve(ctx, p, dual.Settings{Method: method}))
		late := must(dual.Solve(context.Background(), p, dual.Settings{Method: method, TimeLimit: time.Nanosecond}))
		cramped := must(dual.Solve(context.Background(), p, dual.Settings{Method: method, MemoryLimit: 4 << 10}))
		for reason, r := range map[dual.Reason]*dual.Result{dual.Interrupted: interrupted, dual.TimeLimit: late, dual.MemoryLimit: cramped} {
			if r.Status != dual.Limit || r.Reason != reason || optimum.Less(r.Bound) || r.Objective.Less(optimum) {
				t.Errorf("method %q: %s (%s) between %v and %v, want %s around %v", method, r.Status, r.Reason, r.Bound, r.Objective, reason, optimum)
			}
			checkCertificate(t, r)
		}
	}
}

func TestAnInterruptKeepsTheBoundSoFar(t *testing.T) {
	ctx, cancel := context.WithCancel(context.Background())
	var reported exact.Rat
	r := must(dual.Solve(ctx, must(data.Load("rows4-1")), dual.Settings{Method: dual.Subadditive, Watch: func(at dual.Progress) {
		reported = at.Bound
		cancel()
	}}))
	if r.Reason != dual.Interrupted || r.Bound.Less(reported) || reported.Sign() <= 0 {
		t.Fatalf("%s with bound %v, after reporting %v", r.Status, r.Bound, reported)
	}
	checkCertificate(t, r)
	if bound := must(must(dual.Analyze(context.Background(), r, dual.Settings{})).Bound(r.Problem().RHS())); bound.Less(r.Bound) {
		t.Errorf("the dual function gives %v, less than %v", bound, r.Bound)
	}
}

func TestBadArgumentsAreRefused(t *testing.T) {
	p := must(data.Load("example1"))
	for name, settings := range map[string]dual.Settings{"method": {Method: "magic"}, "time": {TimeLimit: -1}, "memory": {MemoryLimit: -1}} {
		if _, err := dual.Solve(context.Background(), p, settings); err == nil {
			t.Errorf("a bad %s was accepted", name)
		}
	}
	if _, err := dual.Solve(context.Background(), nil, dual.Settings{}); err == nil {
		t.Error("no problem was accepted")
	}
}

func TestProblemsWithNothingInThem(t *testing.T) {
	for _, method := range methods {
		empty := &ip.Problem{Constant: exact.Int(7), Rows: []ip.Row{{Name: "r"}}}
		if r := solveProved(t, empty, method); r.Objective.String() != "7" {
			t.Errorf("method %q: %s with %v", method, r.Status, r.Objective)
		}
		if r := solveProved(t, empty.WithRHS(exact.Ints(1)), method); r.Status != dual.Infeasible {
			t.Errorf("method %q: 0 = 1 is %s", method, r.Status)
		}
	}
}
