package dual_test

import (
	"context"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"pgregory.net/rapid"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/bjkit/verify"
)

var methods = []dual.Method{dual.Auto, dual.Subadditive, dual.Tree}

// failer is what testing.T and rapid.T have in common.
type failer interface {
	Helper()
	Fatalf(format string, args ...any)
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func drawInt(t *rapid.T, low, high int) exact.Rat {
	return exact.Int(rapid.IntRange(low, high).Draw(t, "integer"))
}

// drawSmall draws an integer or, now and then, a half or a third.
func drawSmall(t *rapid.T) exact.Rat {
	return drawInt(t, -9, 9).Div(exact.Int(rapid.SampledFrom([]int{1, 1, 1, 1, 2, 3}).Draw(t, "denominator")))
}

// drawHuge draws numbers that lie near the limits of int32, float64 and int64, among small ones.
func drawHuge(t *rapid.T) exact.Rat {
	power := new(big.Int).Lsh(big.NewInt(1), rapid.SampledFrom([]uint{0, 31, 31, 36, 53, 62, 63, 64, 130}).Draw(t, "power"))
	return exact.FromBigInt(power).Mul(drawInt(t, -2, 2)).Add(drawInt(t, -4, 4))
}

// drawBoxed draws a problem of every shape whose variables have both bounds.
// Its rows pass near an integer point, so that many are feasible.
func drawBoxed(t *rapid.T, number func(*rapid.T) exact.Rat) *ip.Problem {
	p := &ip.Problem{Sense: rapid.SampledFrom([]ip.Sense{ip.Minimize, ip.Maximize}).Draw(t, "sense"), Constant: drawSmall(t)}
	var near exact.Vector
	for j := range rapid.IntRange(1, 4).Draw(t, "variables") {
		lower := drawInt(t, -2, 1)
		p.Variables = append(p.Variables, ip.Variable{Name: fmt.Sprint("x", j), Cost: number(t), Lower: lower, Upper: lower.Add(drawInt(t, 1, 4))})
		near = append(near, lower.Add(drawInt(t, 0, 2)))
	}
	for i := range rapid.IntRange(0, 3).Draw(t, "rows") {
		row := ip.Row{Name: fmt.Sprint("r", i), Relation: rapid.SampledFrom([]ip.Relation{ip.Equal, ip.AtMost, ip.AtLeast}).Draw(t, "relation")}
		for j := range p.Variables {
			row.Terms = append(row.Terms, ip.Term{Variable: j, Coefficient: number(t)})
		}
		if i > 0 && rapid.IntRange(0, 5).Draw(t, "dependent") == 5 {
			row.Terms = slices.Clone(p.Rows[0].Terms)
		}
		if row.RHS = row.Activity(near); rapid.IntRange(0, 2).Draw(t, "off") == 2 {
			row.RHS = row.RHS.Add(drawSmall(t))
		}
		if row.Relation != ip.Equal && rapid.IntRange(0, 3).Draw(t, "two-sided") == 3 {
			row.Width = drawSmall(t).Abs()
		}
		p.Rows = append(p.Rows, row)
	}
	return p
}

// drawOpen is like drawBoxed, but some bounds are missing.
func drawOpen(t *rapid.T) *ip.Problem {
	p := drawBoxed(t, drawSmall)
	for j := range p.Variables {
		if rapid.IntRange(0, 3).Draw(t, "upper") < 3 {
			p.Variables[j].Upper = exact.Inf(1)
		}
		if rapid.IntRange(0, 2).Draw(t, "lower") == 2 {
			p.Variables[j].Lower = exact.Inf(-1)
		}
	}
	return p
}

// drawEqualities draws min cx with Ax = b and x ≥ 0. The first row is positive, and so bounds x.
func drawEqualities(t *rapid.T, maxRows, maxVariables, maxCoefficient int) *ip.Problem {
	p := &ip.Problem{}
	var near exact.Vector
	for j := range rapid.IntRange(2, maxVariables).Draw(t, "variables") {
		p.Variables = append(p.Variables, ip.Variable{Name: fmt.Sprint("x", j), Cost: drawInt(t, -3, 20), Upper: exact.Inf(1)})
		near = append(near, drawInt(t, 0, 2))
	}
	for i := range rapid.IntRange(1, maxRows).Draw(t, "rows") {
		row := ip.Row{Name: fmt.Sprint("r", i)}
		for j := range p.Variables {
			row.Terms = append(row.Terms, ip.Term{Variable: j, Coefficient: drawInt(t, maxCoefficient/3*(1-2*min(i, 1)), maxCoefficient)})
		}
		row.RHS = row.Activity(near).Add(exact.Int(rapid.SampledFrom([]int{0, 0, 1, 5}).Draw(t, "off")))
		p.Rows = append(p.Rows, row)
	}
	return p
}

// eachPoint calls visit on every feasible point with no coordinate beyond ±reach.
// A first row that is a positive equality cuts the listing short.
func eachPoint(p *ip.Problem, reach int, visit func(exact.Vector)) {
	x := make(exact.Vector, len(p.Variables))
	bounding := len(p.Rows) > 0 && p.Rows[0].Relation == ip.Equal &&
		!slices.ContainsFunc(p.Rows[0].Terms, func(term ip.Term) bool {
			return term.Coefficient.Sign() < 0 || p.Variables[term.Variable].Lower.Sign() < 0
		})
	var list func(j int)
	list = func(j int) {
		if j == len(x) {
			if !slices.ContainsFunc(p.Rows, func(row ip.Row) bool {
				lower, upper := row.Bounds()
				return row.Activity(x).Less(lower) || upper.Less(row.Activity(x))
			}) {
				visit(x)
			}
			return
		}
		last := exact.Min(p.Variables[j].Upper, exact.Int(reach))
		for x[j] = exact.Max(p.Variables[j].Lower, exact.Int(-reach)); !last.Less(x[j]); x[j] = x[j].Add(exact.Int(1)) {
			if bounding && p.Rows[0].RHS.Less(p.Rows[0].Activity(x)) {
				break
			}
			list(j + 1)
		}
		x[j] = exact.Rat{}
	}
	list(0)
}

// enumerate returns the best objective within reach, or the value of an infeasible problem.
func enumerate(p *ip.Problem, reach int) exact.Rat {
	best := exact.Inf(1)
	eachPoint(p, reach, func(x exact.Vector) { best = exact.Min(best, p.Objective(x).Mul(p.Sense.Sign())) })
	return best.Mul(p.Sense.Sign())
}

// everywhere is a reach that holds every point of a boxed or bounded problem.
const everywhere = 1000

func beats(p *ip.Problem, a, b exact.Rat) bool {
	return a.Mul(p.Sense.Sign()).Less(b.Mul(p.Sense.Sign()))
}

func describe(p *ip.Problem) string {
	var text strings.Builder
	if err := p.WriteLP(&text); err != nil {
		return fmt.Sprint(*p)
	}
	return text.String()
}

// checkCertificate sends the result's certificate through JSON to the verifier.
func checkCertificate(t failer, r *dual.Result) {
	t.Helper()
	var text strings.Builder
	if err := r.Certificate().Write(&text); err != nil {
		t.Fatalf("%v", err)
	}
	if err := verify.Check(context.Background(), r.Problem(), must(verify.Read(strings.NewReader(text.String())))); err != nil {
		t.Fatalf("%v\n%s%.2000s", err, describe(r.Problem()), text.String())
	}
}

// solveProved solves p to the end, and checks the certificate.
func solveProved(t failer, p *ip.Problem, method dual.Method) *dual.Result {
	t.Helper()
	r, err := dual.Solve(context.Background(), p, dual.Settings{Method: method})
	if err != nil || r.Status == dual.Limit {
		t.Fatalf("method %q: %v, %v\n%s", method, r, err, describe(p))
	}
	checkCertificate(t, r)
	return r
}
