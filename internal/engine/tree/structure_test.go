package tree

import (
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"reflect"
	"runtime"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/bjkit/verify"
	"example.com/burdetjohnson/internal/testkit"
)

// builder makes a small problem of some everyday kind.
type builder struct {
	*ip.Problem

	t *rapid.T
}

// variable adds an integer one with so many steps above a lower bound that is mostly 0.
func (b builder) variable(cost exact.Rat, width int) int {
	v := ip.Variable{Name: fmt.Sprint("x", len(b.Variables)), Cost: cost}
	if oneIn(b.t, 8) {
		v.Lower = between(b.t, -2, 2)
	}
	v.Upper = v.Lower.Add(exact.Int(width))
	b.Variables = append(b.Variables, v)
	return len(b.Variables) - 1
}

// row adds one in the variables' distances from their lower bounds, perhaps negated.
func (b builder) row(terms []ip.Term, relation ip.Relation, rhs exact.Rat) {
	for _, term := range terms {
		if v := b.Variables[term.Variable]; !v.Continuous {
			rhs = rhs.Add(term.Coefficient.Mul(v.Lower))
		}
	}
	r := ip.Row{Name: fmt.Sprint("r", len(b.Rows)), Terms: slices.Clone(terms), Relation: relation, RHS: rhs}
	if relation == ip.AtMost && oneIn(b.t, 3) {
		r.Relation, r.RHS = ip.AtLeast, rhs.Neg()
		for k := range r.Terms {
			r.Terms[k].Coefficient = r.Terms[k].Coefficient.Neg()
		}
	}
	b.Rows = append(b.Rows, r)
}

func term(j, coefficient int) ip.Term {
	return ip.Term{Variable: j, Coefficient: exact.Int(coefficient)}
}

// conflicts has rows that forbid pairs of values.
func (b builder) conflicts() {
	n := rapid.IntRange(4, 8).Draw(b.t, "variables")
	signs := make([]int, n)
	for j := range signs {
		signs[j] = rapid.SampledFrom([]int{1, 1, -1}).Draw(b.t, "sign")
		b.variable(between(b.t, 2, 4).Mul(exact.Int(-signs[j])), 1)
		for k := range j {
			sign := signs[j] * rapid.SampledFrom([]int{1, 1, 1, 1, 1, 1, -1}).Draw(b.t, "twist")
			if !oneIn(b.t, 4) {
				b.row([]ip.Term{term(j, sign), term(k, signs[k])}, ip.AtMost, exact.Int((sign+signs[k])/2))
			}
		}
	}
}

// bars has three knapsacks that are alike, and a demand for each of two lengths.
func (b builder) bars() {
	weights := rapid.SliceOfN(rapid.IntRange(3, 8), 2, 2).Draw(b.t, "weights")
	capacity, demands := rapid.IntRange(8, 13).Draw(b.t, "capacity"), make([][]ip.Term, 2)
	for range 3 {
		terms := []ip.Term{term(b.variable(between(b.t, 4, 5), 1), -capacity)}
		for k, weight := range weights {
			j := b.variable(exact.Rat{}, k+1)
			terms, demands[k] = append(terms, term(j, weight)), append(demands[k], term(j, -1))
		}
		b.row(terms, ip.AtMost, exact.Rat{})
	}
	for _, demand := range demands {
		b.row(demand, ip.AtMost, between(b.t, -3, -1))
	}
}

// spread shares out tasks, and pays for the greatest load less the least.
func (b builder) spread() {
	var loads [2][]ip.Term
	for range rapid.IntRange(1, 3).Draw(b.t, "tasks") {
		var choice []ip.Term
		for k := range loads {
			j := b.variable(between(b.t, 0, 9).Div(exact.Int(9)).Floor(), 1)
			loads[k], choice = append(loads[k], term(j, rapid.IntRange(1, 7).Draw(b.t, "load"))), append(choice, term(j, 1))
		}
		b.row(choice, ip.Equal, exact.Int(1))
	}
	for _, sign := range exact.Ints(1, -1) {
		z := ip.Term{Variable: len(b.Variables), Coefficient: between(b.t, 1, 3).Mul(sign).Neg()}
		b.Variables = append(b.Variables, ip.Variable{Name: fmt.Sprint("z", sign), Cost: between(b.t, 1, 3).Mul(sign), Lower: exact.Inf(-1), Upper: exact.Inf(1), Continuous: true})
		for _, load := range loads {
			terms := []ip.Term{z}
			for _, t := range load {
				terms = append(terms, ip.Term{Variable: t.Variable, Coefficient: t.Coefficient.Mul(sign)})
			}
			b.row(terms, ip.AtMost, between(b.t, -2, 2).Div(between(b.t, 1, 2)))
		}
	}
}

func TestEverydayKindsAgreeWithEnumeration(t *testing.T) {
	for name, build := range map[string]func(builder){"conflicts": builder.conflicts, "bars": builder.bars, "spread": builder.spread} {
		t.Run(name, func(t *testing.T) {
			withForms := 0
			testkit.Check(t, 100, func(t *rapid.T) {
				p := &ip.Problem{}
				build(builder{p, t})
				result, function := solveFrom(t, p, Settings{}, strengthenedAtOnce)
				if want := enumerate(p); !result.Bound.Equal(want) {
					t.Fatalf("the optimum is %v, not %v", want, result.Bound)
				}
				rhs := p.RHS().Map(func(b exact.Rat) exact.Rat { return b.Add(between(t, -1, 4).Div(exact.Int(4)).Floor()) })
				if bound, optimum := function(rhs), enumerate(p.WithRHS(rhs)); optimum.Less(bound) {
					t.Fatalf("at %v the function claims %v, but the optimum is %v", rhs, bound, optimum)
				}
				withForms += min(len(result.Proof().Forms), 1)
			})
			if withForms < 5 {
				t.Errorf("only %d proofs have a cut", withForms)
			}
		})
	}
}

// Work is counted, so these are bounds on the time that hold on any machine. No case
// keeps to its allowance without the part that is named.
func TestEverydayModelsTakeLittleWork(t *testing.T) {
	for _, c := range []struct {
		name, optimum string
		oneCore       bool
		work          int64
	}{
		{"bars", "16", true, 1e8},           // patterns
		{"fair-roster", "1", true, 3e7},     // bottlenecks, and local search
		{"independent-80", "65", true, 4e8}, // cliques
		{"tour-20", "346", true, 1.5e8},     // subtours
		{"colouring-24", "6", false, 2e8},   // clauses
		{"job-shop-hull", "315", false, 2e8},
	} {
		p := everyday(t, c.name)
		result, err := solveWithin(p, Settings{Prove: true, OneCore: c.oneCore}, 1<<29, c.work, nil)
		if checkResult(t, p, result); err != nil || answer(result) != c.optimum {
			t.Errorf("%s: got %s (%v), want %s", c.name, answer(result), err, c.optimum)
		}
	}
}

func everyday(t *testing.T, name string) *ip.Problem {
	t.Helper()
	p, _, err := ip.ReadFile(filepath.Join(testkit.CasesDir("everyday"), name+".lp.gz"), ip.ReadOptions{Continuous: true})
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func TestTheSecondCoreChangesNothingByItsTiming(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for _, name := range []string{"strip-8", "lots-6x12"} { // the partner wins one, and loses the other
		var results [2]Result
		for k := range results {
			runtime.GOMAXPROCS(1 + 3*k)
			results[k], _ = solveFully(t, everyday(t, name))
		}
		if a, b := results[0], results[1]; !a.X.Equal(b.X) || a.Nodes != b.Nodes || !reflect.DeepEqual(a.Proof(), b.Proof()) {
			t.Errorf("%s: one core and four differ, after %d and %d nodes", name, a.Nodes, b.Nodes)
		}
	}
}

// An equality with huge coefficients is left to the lattice, whose nodes must not all need the exact simplex.
func TestHugeEqualitiesStayInFloatingPoint(t *testing.T) {
	for seed := range uint64(3) {
		random := rand.New(rand.NewPCG(seed, 1))
		p := randomProblem(random, 3, 16, 1<<55, exact.Int(1000))
		p.Rows[0].Relation, p.Rows[0].RHS = ip.Equal, p.Rows[0].RHS.Add(exact.Int(1))
		p.Rows[1].Relation, p.Rows[2].Relation = ip.AtLeast, ip.AtLeast
		result, err := solveWithin(p, Settings{Prove: true}, 1<<29, 3e8, nil)
		if checkResult(t, p, result); err != nil {
			t.Errorf("seed %d: %v after %d nodes", seed, err, result.Nodes)
		}
	}
}

// A van leaves stop 0 and visits all the others. The oracle tries every order of them.
func TestToursAgreeWithEveryOrder(t *testing.T) {
	subtours := 0
	testkit.Check(t, 60, func(t *rapid.T) {
		n, b := rapid.IntRange(4, 7).Draw(t, "stops"), builder{&ip.Problem{}, t}
		rise, lifted, continuous := rapid.IntRange(1, 3).Draw(t, "rise"), oneIn(t, 3), oneIn(t, 2)
		for k := range n * n { // stops of the same parity are close together, which invites subtours
			cost := between(t, 1, 9).Add(exact.Int(20 * ((k/n + k%n) % 2)))
			b.Variables = append(b.Variables, ip.Variable{Name: fmt.Sprint("go", k), Cost: cost, Upper: exact.Int(min(k%(n+1), 1))})
		}
		for i := range n {
			b.Variables = append(b.Variables, ip.Variable{Name: fmt.Sprint("u", i), Upper: exact.Int(rise * (n - 2)), Continuous: continuous})
		}
		for i := range n {
			var in, out []ip.Term
			for j := range n {
				in, out = append(in, term(j*n+i, 1)), append(out, term(i*n+j, 1))
				terms := []ip.Term{term(n*n+i, 1), term(n*n+j, -1), term(i*n+j, rise*(n-1))}
				if lifted {
					terms = append(terms, term(j*n+i, rise*(n-3)))
				}
				if i != j && i > 0 && j > 0 {
					b.row(terms, ip.AtMost, exact.Int(rise*(n-2)))
				}
			}
			b.row(in, ip.Equal, exact.Int(1))
			b.row(out, ip.Equal, exact.Int(1))
		}
		result, _ := solveFrom(t, b.Problem, Settings{}, strengthenedAtOnce)
		if want := shortestTour(b.Costs(), n, 0, 1); !result.Bound.Equal(want) {
			t.Fatalf("the shortest tour is %v, not %v", want, result.Bound)
		}
		if slices.ContainsFunc(result.Proof().Nodes, func(node verify.Node) bool { return n*n < node.Split && node.Split <= n*n+n && !node.At.IsZero() }) {
			subtours++
		}
	})
	if subtours < 5 {
		t.Errorf("only %d proofs raise a level", subtours)
	}
}

// shortestTour returns the least cost from a stop, through those that are not yet visited, to stop 0.
func shortestTour(costs exact.Vector, n, at int, visited uint) exact.Rat {
	if visited == 1<<n-1 {
		return costs[at*n]
	}
	least := exact.Inf(1)
	for next := range n {
		if visited>>next&1 == 0 {
			least = exact.Min(least, costs[at*n+next].Add(shortestTour(costs, n, next, visited|1<<next)))
		}
	}
	return least
}
