package study_test

import (
	"context"
	"fmt"
	"testing"

	"pgregory.net/rapid"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/problems"
	"example.com/burdetjohnson/internal/study"
	"example.com/burdetjohnson/internal/testkit"
)

// checkCurve compares each piece with an oracle at its ends, just inside them, and at every quarter between.
func checkCurve(t *rapid.T, p *ip.Problem, curve *study.Curve, oracle func(*ip.Problem) exact.Rat) {
	fail := func(k int, why string) { t.Fatalf("piece %d: %s\n%+v\n%s", k, why, curve.Pieces, describe(p)) }
	end := study.Piece{To: curve.Axis.Values[0], ToOpen: true}
	for k, piece := range curve.Pieces {
		if !piece.From.Equal(end.To) || piece.FromOpen && end.ToOpen || !curve.Axis.Cost && !piece.FromOpen && !end.ToOpen {
			fail(k, "it does not meet the last")
		}
		oneSided := curve.Axis.Cost || p.Rows[0].Relation != ip.Equal && p.Rows[0].Width.IsZero() && !problems.HasContinuous(p)
		if k > 0 && piece.Status == end.Status && (oneSided || piece.Status != dual.Optimal) &&
			piece.Slope.Equal(end.Slope) && piece.Objective.Equal(end.At(end.To)) {
			fail(k, "nothing changes here")
		}
		tried, held := exact.Vector{piece.From.Add(tiny), piece.To.Sub(tiny), piece.To}, 0
		for value := piece.From; value.Less(piece.To); value = value.Add(exact.Frac(1, 4)) {
			tried = append(tried, value)
		}
		for _, value := range tried {
			if !piece.Holds(value) {
				continue
			}
			held++
			q, x := curve.Axis.Set(p, value), piece.PlanAt(value)
			if want := oracle(q); !piece.At(value).Equal(want) || !want.IsInf() && (q.CheckPoint(x) != nil || !q.Objective(x).Equal(want)) {
				fail(k, fmt.Sprintf("at %v it has %v, and the optimum is %v", value, x, want))
			}
		}
		if end = piece; held == 0 {
			fail(k, "it is empty")
		}
	}
	if !end.To.Equal(curve.Axis.Values[1]) || end.ToOpen {
		fail(len(curve.Pieces), "it is missing")
	}
}

// drawWithOracle returns a boxed problem with enumeration, or an open one with a fresh solve.
func drawWithOracle(t *rapid.T, boxed func(*rapid.T) *ip.Problem) (*ip.Problem, func(*ip.Problem) exact.Rat) {
	if rapid.IntRange(0, 2).Draw(t, "open") > 0 {
		return boxed(t), optimum
	}
	return testkit.Draw(t), func(q *ip.Problem) exact.Rat { return start(q).Base.Objective }
}

func TestCostCurvesAgainstEnumeration(t *testing.T) {
	testkit.Check(t, 150, func(t *rapid.T) {
		p, oracle := drawWithOracle(t, drawAnyBoxed)
		from := drawNumber(t, -6, 0)
		checkCurve(t, p, must(start(p).CostCurve(context.Background(), quiet{}, 0, from, from.Add(exact.Int(10).Sub(drawNumber(t, 0, 10))))), oracle)
	})
}

func TestRHSCurvesAgainstEnumeration(t *testing.T) {
	testkit.Check(t, 200, func(t *rapid.T) {
		p, oracle := drawWithOracle(t, func(t *rapid.T) *ip.Problem { return drawBoxed(t, false) })
		if p.Rows[0].Relation != ip.Equal && rapid.Bool().Draw(t, "two-sided") {
			p.Rows[0].Width = drawNumber(t, 0, 4)
		}
		from := p.Rows[0].RHS.Sub(drawNumber(t, 0, 5))
		checkCurve(t, p, must(start(p).RHSCurve(context.Background(), quiet{}, 0, from, from.Add(exact.Int(8).Sub(drawNumber(t, 0, 8))))), oracle)
	})
}

func TestALongIntervalTakesNoMoreThanItsPieces(t *testing.T) {
	p := must(ip.Parse("max 3 x + 5 y + 0 idle st budget: 400000000 x + 700000001 y + idle <= 1000000000"))
	var got []string
	for _, piece := range must(start(p).RHSCurve(t.Context(), quiet{}, 0, exact.Int(-5), exact.Int(1_200_000_000))).Pieces {
		got = append(got, fmt.Sprint(piece.From, ":", piece.Objective))
	}
	if want := "[-5:-inf 0:0 400000000:3 700000001:5 800000000:6 1100000001:8 1200000000:9]"; fmt.Sprint(got) != want {
		t.Errorf("got %v, want %s", got, want)
	}
}
