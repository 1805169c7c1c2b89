package branch

import (
	"context"
	"fmt"
	"math/rand/v2"
	"testing"

	"pgregory.net/rapid"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/testkit"
)

func power(base, exponent int) exact.Rat {
	result := exact.Int(1)
	for range exponent {
		result = result.Mul(exact.Int(base))
	}
	return result
}

func between(t *rapid.T, least, greatest int) exact.Rat {
	return exact.Int(rapid.IntRange(least, greatest).Draw(t, "integer"))
}

func oneIn(t *rapid.T, n int) bool { return rapid.IntRange(1, n).Draw(t, "chance") == n }

// drawNumber gives a small integer or fraction, plus a small multiple of size.
func drawNumber(t *rapid.T, size exact.Rat) exact.Rat {
	number := between(t, -9, 9)
	if oneIn(t, 8) {
		number = number.Div(between(t, 2, 4))
	}
	return number.Add(size.Mul(between(t, -2, 2)))
}

func drawSize(t *rapid.T) exact.Rat {
	if !oneIn(t, 2) {
		return exact.Rat{}
	}
	return power(2, rapid.SampledFrom([]int{7, 20, 31, 45, 53, 57, 59, 60, 62, 63, 64, 1100}).Draw(t, "bits"))
}

// drawProblem gives a problem with small ranges, whose rows pass near a point of them.
func drawProblem(t *rapid.T) *ip.Problem {
	p := &ip.Problem{Sense: ip.Sense(rapid.IntRange(0, 1).Draw(t, "sense")), Constant: drawNumber(t, exact.Rat{})}
	costSize, rowSize, offset := drawSize(t), drawSize(t), exact.Rat{}
	if oneIn(t, 6) {
		offset = drawSize(t)
	}
	var point exact.Vector
	for j := range rapid.IntRange(0, 5).Draw(t, "variables") {
		lower, width := between(t, -3, 1).Add(offset), rapid.IntRange(0, 4).Draw(t, "width")
		v := ip.Variable{Name: fmt.Sprint("x", j), Cost: drawNumber(t, costSize), Lower: lower, Upper: lower.Add(exact.Int(width))}
		if oneIn(t, 30) {
			v.Upper = v.Upper.Sub(exact.Frac(1, 2))
		}
		p.Variables, point = append(p.Variables, v), append(point, lower.Add(between(t, 0, width)))
	}
	for i := range rapid.IntRange(0, 4).Draw(t, "rows") {
		r := ip.Row{Name: fmt.Sprint("r", i), Relation: ip.Relation(rapid.IntRange(0, 2).Draw(t, "relation"))}
		for j := range point {
			if !oneIn(t, 4) {
				r.Terms = append(r.Terms, ip.Term{Variable: j, Coefficient: drawNumber(t, rowSize)})
			}
		}
		if r.RHS = r.Activity(point); oneIn(t, 3) {
			r.RHS = r.RHS.Add(drawNumber(t, exact.Rat{}))
		}
		if r.Relation != ip.Equal && oneIn(t, 4) {
			r.Width = drawNumber(t, rowSize).Abs()
		}
		p.Rows = append(p.Rows, r)
	}
	return p
}

// enumerate returns the optimum of a problem with small finite ranges.
func enumerate(p *ip.Problem) exact.Rat {
	best, x := exact.Inf(1), make(exact.Vector, len(p.Variables))
	var fill func(j int)
	fill = func(j int) {
		if j < len(x) {
			for x[j] = p.Variables[j].Lower.Ceil(); !p.Variables[j].Upper.Less(x[j]); x[j] = x[j].Add(exact.Int(1)) {
				fill(j + 1)
			}
			return
		}
		for _, r := range p.Rows {
			lower, upper := r.Bounds()
			if value := r.Activity(x); value.Less(lower) || upper.Less(value) {
				return
			}
		}
		best = exact.Min(best, p.Objective(x).Mul(p.Sense.Sign()))
	}
	fill(0)
	return best.Mul(p.Sense.Sign())
}

type fataler interface {
	Helper()
	Fatalf(format string, args ...any)
}

// checkResult checks the point, the ray and the proof, and returns the dual function.
func checkResult(t fataler, p *ip.Problem, result Result) func(exact.Vector) exact.Rat {
	t.Helper()
	function, err := result.Proof().Function(context.Background(), p)
	if err != nil {
		t.Fatalf("the proof is refused: %v", err)
	}
	sign := p.Sense.Sign()
	if proved := function(p.RHS()); proved.Mul(sign).Less(result.Bound.Mul(sign)) {
		t.Fatalf("the bound is %v, but the proof gives %v", result.Bound, proved)
	}
	value := exact.Inf(1).Mul(sign)
	if result.X != nil {
		if err := p.CheckPoint(result.X); err != nil {
			t.Fatalf("the point is not feasible: %v", err)
		}
		value = p.Objective(result.X)
	}
	if result.Ray != nil {
		far := result.X.AddScaled(power(10, 2000), result.Ray)
		if err := p.CheckPoint(far); err != nil || !p.Objective(far).Mul(sign).Less(value.Mul(sign)) {
			t.Fatalf("the ray %v does not improve for ever: %v", result.Ray, err)
		}
		value = exact.Inf(-1).Mul(sign)
	}
	if result.Finished && !value.Equal(result.Bound) {
		t.Fatalf("finished with the value %v and the bound %v", value, result.Bound)
	}
	return function
}

// solveFully solves with Solve, and checks the result.
func solveFully(t fataler, p *ip.Problem) (Result, func(exact.Vector) exact.Rat) {
	t.Helper()
	result, err := Solve(context.Background(), p, Settings{MemoryLimit: 1 << 28})
	if err != nil || !result.Finished {
		t.Fatalf("not finished after %d nodes: %v", result.Nodes, err)
	}
	return result, checkResult(t, p, result)
}

func checkOtherRightHandSides(t *rapid.T, p *ip.Problem, function func(exact.Vector) exact.Rat) {
	for range 3 {
		rhs := p.RHS().Map(func(b exact.Rat) exact.Rat { return b.Add(drawNumber(t, exact.Rat{})) })
		bound, optimum := function(rhs), enumerate(p.WithRHS(rhs))
		if sign := p.Sense.Sign(); optimum.Mul(sign).Less(bound.Mul(sign)) {
			t.Fatalf("at %v the function claims %v, but the optimum is %v", rhs, bound, optimum)
		} else if bound.Mul(sign).Equal(exact.Inf(-1)) {
			t.Fatalf("at %v the function gives no bound", rhs)
		}
	}
}

func TestAgreesWithEnumeration(t *testing.T) {
	testkit.Check(t, 1500, func(t *rapid.T) {
		p := drawProblem(t)
		result, function := solveFully(t, p)
		if want := enumerate(p); !result.Bound.Equal(want) {
			t.Fatalf("the optimum is %v, not %v", want, result.Bound)
		}
		checkOtherRightHandSides(t, p, function)
	})
}

// solveFrom runs the searches that start enters, and no others unless those get stuck.
func solveFrom(p *ip.Problem, start func(*race)) Result {
	ctx := context.Background()
	m, _ := newModel(ctx, p)
	r := newRace(m, 1<<28)
	r.work = 1e9 // which earns a reformulation its time
	if r.finished = m.crossed(); !r.finished {
		start(r)
	}
	for !r.finished {
		if e := r.whoseTurn(); e != nil {
			r.turn(ctx, e)
		} else {
			r.enterRational()
		}
	}
	return r.result()
}

// enterRestarted enters a fast search that turns to cuts and heuristics after one node.
func enterRestarted(r *race) {
	if s := newFastSearch(&r.shared, r.source); s != nil {
		if s.advance(context.Background()); s.main.next != nil && s.root.basis != nil {
			s.restart(context.Background())
		}
		r.enter(s, nil, 1)
	}
}

// The exact simplex knows no cuts, so its bound for a node can be the weaker one.
func TestExactSolveKeepsABoundFromCuts(t *testing.T) {
	p := parse(t, `max -9 a - 4 b - 2 c - 3 d st -4294967296 a + 2147483647 b + 4294967297 c - 4294967297 d = -2147483649
		bounds a <= 1; b <= 1; c <= 4; d <= 3`)
	checkResult(t, p, solveFrom(p, enterRestarted))
}

// Small problems end before the race calls on anything but the plain search, so
// each of the others is run here alone.
func TestEachSearchAgreesWithEnumeration(t *testing.T) {
	ctx := context.Background()
	for name, start := range map[string]func(r *race){
		"rational":            (*race).enterRational,
		"cuts and heuristics": enterRestarted,
		"parity":              func(r *race) { r.checkParity(ctx) },
		"lattice":             func(r *race) { r.enterRewrite(ctx) },
		"rational lattice": func(r *race) {
			if r.enterRewrite(ctx); len(r.entrants) == 2 {
				r.entrants = r.entrants[1:]
			}
		},
	} {
		t.Run(name, func(t *testing.T) {
			testkit.Check(t, 400, func(t *rapid.T) {
				p := drawProblem(t)
				result := solveFrom(p, start)
				if want := enumerate(p); !result.Bound.Equal(want) {
					t.Fatalf("the optimum is %v, not %v", want, result.Bound)
				}
				checkOtherRightHandSides(t, p, checkResult(t, p, result))
			})
		})
	}
}

// These are large enough for restarts, cuts and probing. The proof is the oracle.
func TestProvesMediumProblems(t *testing.T) {
	testkit.Check(t, 25, func(t *rapid.T) {
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		size := rapid.SampledFrom([]int64{5, 40, 1000, 1 << 20, 1 << 31, 1 << 53, 1 << 62}).Draw(t, "size")
		upper := rapid.SampledFrom(exact.Vector{exact.Int(1), exact.Int(6), exact.Int(1000), exact.Inf(1)}).Draw(t, "upper")
		p := randomProblem(random, 2+random.IntN(5), 8+random.IntN(10), size, upper)
		result, function := solveFully(t, p)
		rhs := p.RHS().Map(func(b exact.Rat) exact.Rat { return b.Add(between(t, -20, 20)) })
		if other, _ := solveFully(t, p.WithRHS(rhs)); other.Bound.Less(function(rhs)) {
			t.Fatalf("after %d nodes the function claims %v, but the optimum is %v", result.Nodes, function(rhs), other.Bound)
		}
	})
}

// randomProblem minimises positive costs, on rows that a hidden point satisfies.
func randomProblem(random *rand.Rand, rows, variables int, size int64, upper exact.Rat) *ip.Problem {
	p, point := &ip.Problem{}, make(exact.Vector, variables)
	for j := range point {
		point[j] = exact.Min(upper, exact.Int(random.IntN(4)))
		p.Variables = append(p.Variables, ip.Variable{Name: fmt.Sprint("x", j), Cost: exact.Int(1 + random.Int64N(size)), Upper: upper})
	}
	for i := range rows {
		r := ip.Row{Name: fmt.Sprint("r", i), Relation: []ip.Relation{ip.Equal, ip.AtMost, ip.AtLeast, ip.AtLeast, ip.AtLeast}[random.IntN(5)]}
		for _, j := range random.Perm(variables)[:variables*2/3] {
			r.Terms = append(r.Terms, ip.Term{Variable: j, Coefficient: exact.Int(random.Int64N(size) - size/5)})
		}
		r.RHS = r.Activity(point)
		p.Rows = append(p.Rows, r)
	}
	return p
}

// An interrupt at any moment must leave a bound that the proof supports.
func TestUnfinishedProofs(t *testing.T) {
	testkit.Check(t, 1000, func(t *rapid.T) {
		p := drawProblem(t)
		result, err := Solve(&ration{context.Background(), rapid.Int64Range(0, 60).Draw(t, "looks")}, p, Settings{})
		if err != nil {
			t.Fatal(err)
		}
		checkResult(t, p, result)
	})
}

// No enumeration can check these, but the point, the ray and the proof settle each.
func TestEndsWithoutBounds(t *testing.T) {
	testkit.Check(t, 400, func(t *rapid.T) {
		boxed := drawProblem(t)
		p := boxed.Clone()
		for j := range p.Variables {
			if oneIn(t, 2) {
				p.Variables[j].Lower = exact.Inf(-1)
			}
			if !oneIn(t, 4) {
				p.Variables[j].Upper = exact.Inf(1)
			}
			if oneIn(t, 3) {
				p.Variables[j].Cost, boxed.Variables[j].Cost = exact.Rat{}, exact.Rat{}
			}
		}
		result, _ := solveFully(t, p)
		if inBox, sign := enumerate(boxed), p.Sense.Sign(); inBox.Mul(sign).Less(result.Bound.Mul(sign)) {
			t.Fatalf("the optimum is said to be %v, but a point has %v", result.Bound, inBox)
		}
	})
}
