package tree

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/engine/lp"
	"example.com/burdetjohnson/internal/engine/work"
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
	mixed := oneIn(t, 2)
	for j := range rapid.IntRange(0, 5).Draw(t, "variables") {
		lower, width := between(t, -3, 1).Add(offset), rapid.IntRange(0, 4).Draw(t, "width")
		v := ip.Variable{Name: fmt.Sprint("x", j), Cost: drawNumber(t, costSize), Lower: lower, Upper: lower.Add(exact.Int(width))}
		if v.Continuous = mixed && oneIn(t, 2); oneIn(t, 30) {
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
	for j, v := range p.Variables {
		if k := rapid.IntRange(0, j).Draw(t, "switch"); v.Continuous && !p.Variables[k].Continuous {
			bigM := power(10, rapid.IntRange(0, 12).Draw(t, "digits"))
			r := ip.Row{Name: fmt.Sprint("m", j), Relation: ip.AtMost, Terms: []ip.Term{{Variable: j, Coefficient: exact.Int(1)}, {Variable: k, Coefficient: bigM.Neg()}}}
			r.RHS = v.Lower.Sub(bigM.Mul(p.Variables[k].Lower))
			p.Rows = append(p.Rows, r)
		}
	}
	return p
}

// enumerate returns the optimum of a problem whose integer variables have small
// finite ranges: the best, over all their values, of a linear program in the others.
func enumerate(p *ip.Problem) exact.Rat {
	best := exact.Inf(1)
	rest := lp.New(lp.Problem{Cost: p.Costs().Scale(p.Sense.Sign())})
	for _, r := range p.Rows {
		coefficients := make(exact.Vector, len(p.Variables))
		for _, term := range r.Terms {
			coefficients[term.Variable] = term.Coefficient
		}
		lower, upper := r.Bounds()
		rest.AddRow(coefficients, lower, upper)
	}
	x, pure := make(exact.Vector, len(p.Variables)), p.CheckPureInteger("") == nil
	var fill func(j int)
	fill = func(j int) {
		switch {
		case j == len(x) && pure:
			if p.CheckPoint(x) == nil {
				best = exact.Min(best, p.Objective(x).Mul(p.Sense.Sign()))
			}
		case j == len(x):
			if status, _ := rest.Solve(context.Background()); status == lp.Optimal {
				best = exact.Min(best, p.Objective(rest.Point()).Mul(p.Sense.Sign()))
			}
		case p.Variables[j].Continuous:
			rest.SetBounds(j, p.Variables[j].Lower, p.Variables[j].Upper)
			fill(j + 1)
		default:
			for x[j] = p.Variables[j].Lower.Ceil(); !p.Variables[j].Upper.Less(x[j]); x[j] = x[j].Add(exact.Int(1)) {
				rest.SetBounds(j, x[j], x[j])
				fill(j + 1)
			}
		}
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

// solveWithin solves with so much memory and work, and returns the error that stopped it.
func solveWithin(p *ip.Problem, settings Settings, memory, ration int64, start func(*Solver) error) (Result, error) {
	budget := work.New(context.Background(), memory)
	s, err := New(budget, p, settings)
	if err != nil {
		return Result{}, err
	}
	if start != nil && !s.finished {
		err = start(s)
	}
	if err == nil {
		err = budget.Ration(ration, func() error { return s.Run(work.Unlimited) })
	}
	return s.Result(), err
}

// solveFrom solves to the end, after start has had its say, and checks the result.
func solveFrom(t fataler, p *ip.Problem, settings Settings, start func(*Solver) error) (Result, func(exact.Vector) exact.Rat) {
	t.Helper()
	settings.Prove = true
	result, err := solveWithin(p, settings, 1<<29, 1e9, start)
	if err != nil || !result.Finished {
		t.Fatalf("not finished after %d nodes: %v\n%+v", result.Nodes, err, p)
	}
	return result, checkResult(t, p, result)
}

func solveFully(t fataler, p *ip.Problem) (Result, func(exact.Vector) exact.Rat) {
	t.Helper()
	return solveFrom(t, p, Settings{}, nil)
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

// strengthenedAtOnce turns to cuts and heuristics at once.
func strengthenedAtOnce(s *Solver) error {
	s.turns.Searches()[0].search.restart()
	return nil
}

func latticeAlone(s *Solver) error {
	err := s.enterLattice()
	if both := s.turns.Searches(); len(both) == 2 {
		both[0].search.tree.stuck = true
	}
	return err
}

// The exact simplex knows no cuts, so its bound for a node can be the weaker one.
func TestExactSolveKeepsABoundFromCuts(t *testing.T) {
	p := parse(t, `max -9 a - 4 b - 2 c - 3 d st -4294967296 a + 2147483647 b + 4294967297 c - 4294967297 d = -2147483649
		bounds a <= 1; b <= 1; c <= 4; d <= 3`)
	solveFrom(t, p, Settings{}, strengthenedAtOnce)
}

// Small problems end before anything but plain branching is called on, so each of the other parts is started here by hand.
var ways = map[string]struct {
	settings Settings
	start    func(*Solver) error
}{
	"branching only":           {Settings{BranchOnly: true}, nil},
	"cuts and heuristics":      {Settings{}, strengthenedAtOnce},
	"parity":                   {Settings{}, (*Solver).checkParity},
	"lattice":                  {Settings{}, latticeAlone},
	"branching in the lattice": {Settings{BranchOnly: true}, latticeAlone},
}

func TestEachWayAgreesWithEnumeration(t *testing.T) {
	for name, way := range ways {
		t.Run(name, func(t *testing.T) {
			testkit.Check(t, 300, func(t *rapid.T) {
				p := drawProblem(t)
				result, function := solveFrom(t, p, way.settings, way.start)
				if want := enumerate(p); !result.Bound.Equal(want) {
					t.Fatalf("the optimum is %v, not %v", want, result.Bound)
				}
				checkOtherRightHandSides(t, p, function)
			})
		})
	}
}

func TestWithoutAProofTheAnswerIsTheSame(t *testing.T) {
	testkit.Check(t, 300, func(t *rapid.T) {
		p, beat := drawProblem(t), drawNumber(t, exact.Rat{})
		result, err := solveWithin(p, Settings{}, 1<<28, 1e9, func(s *Solver) error {
			s.Beat(beat)
			return strengthenedAtOnce(s)
		})
		want, sign := enumerate(p), p.Sense.Sign()
		beaten := want.Mul(sign).Less(beat.Mul(sign))
		if err != nil || result.Proof != nil || beaten != (result.X != nil) || beaten && !result.Bound.Equal(want) {
			t.Fatalf("the optimum is %v, and against %v the bound is %v at %v (%v)", want, beat, result.Bound, result.X, err)
		}
	})
}

// These are large enough for restarts, cuts and probing. The proof is the oracle.
func TestProvesMediumProblems(t *testing.T) {
	testkit.Check(t, 50, func(t *rapid.T) {
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		size := rapid.SampledFrom([]int64{5, 40, 1000, 1 << 20, 1 << 31, 1 << 53, 1 << 62}).Draw(t, "size")
		upper := rapid.SampledFrom(exact.Vector{exact.Int(1), exact.Int(6), exact.Int(1000), exact.Inf(1)}).Draw(t, "upper")
		p := randomProblem(random, 2+random.IntN(5), 8+random.IntN(10), size, upper)
		for j := range rapid.IntRange(0, 1).Draw(t, "mixed") * random.IntN(len(p.Variables)) {
			p.Variables[j].Continuous = true
		}
		result, function := solveFrom(t, p, Settings{}, strengthenedAtOnce)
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
		result, err := solveWithin(p, Settings{Prove: true}, 1<<28, rapid.Int64Range(0, 50_000).Draw(t, "work"), nil)
		if err != nil && !errors.Is(err, work.ErrRation) {
			t.Fatal(err)
		}
		checkResult(t, p, result)
	})
}

// No enumeration can check these, but the point, the ray and the proof settle each.
func TestEndsWithoutBounds(t *testing.T) {
	testkit.Check(t, 800, func(t *rapid.T) {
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
		way := ways[rapid.SampledFrom(slices.Sorted(maps.Keys(ways))).Draw(t, "way")]
		result, _ := solveFrom(t, p, way.settings, way.start)
		if inBox, sign := enumerate(boxed), p.Sense.Sign(); inBox.Mul(sign).Less(result.Bound.Mul(sign)) {
			t.Fatalf("the optimum is said to be %v, but a point has %v", result.Bound, inBox)
		}
	})
}

// The cost is one continuous variable, which must exceed several forms in the integers.
func TestMinMaxProblemsAgainstEnumeration(t *testing.T) {
	testkit.Check(t, 300, func(t *rapid.T) {
		p := drawProblem(t)
		z, sign := len(p.Variables), p.Sense.Sign()
		for j := range p.Variables {
			p.Variables[j].Cost = exact.Rat{}
		}
		for i := range rapid.IntRange(1, 3).Draw(t, "loads") {
			r := ip.Row{Name: fmt.Sprint("load", i), Relation: ip.AtMost, RHS: drawNumber(t, exact.Rat{})}
			for j := range z {
				r.Terms = append(r.Terms, ip.Term{Variable: j, Coefficient: drawNumber(t, exact.Rat{})})
			}
			r.Terms = append(r.Terms, ip.Term{Variable: z, Coefficient: between(t, -3, -1).Mul(sign)})
			p.Rows = append(p.Rows, r)
		}
		p.Variables = append(p.Variables, ip.Variable{Name: "z", Cost: exact.Frac(3, 2), Lower: exact.Inf(-1), Upper: exact.Inf(1), Continuous: true})
		want, rounded := enumerate(p), func(s *Solver) error {
			s.Beat(enumerate(p).Add(between(t, 1, 9).Mul(sign).Div(exact.Int(4))))
			return strengthenedAtOnce(s)
		}
		if result, _ := solveFrom(t, p, Settings{}, rounded); !result.Bound.Equal(want) {
			t.Fatalf("the optimum is %v, not %v", want, result.Bound)
		}
	})
}
