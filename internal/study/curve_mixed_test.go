package study_test

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/problems"
	"example.com/burdetjohnson/internal/study"
	"example.com/burdetjohnson/internal/testkit"
)

// drawMixedCurve returns a problem with a continuous variable, its oracle, and its curve along the first row.
func drawMixedCurve(t *rapid.T) (*study.Study, *study.Curve, func(*ip.Problem) exact.Rat) {
	p, oracle := drawWithOracle(t, func(t *rapid.T) *ip.Problem { return drawBoxed(t, true) })
	p.Variables[rapid.IntRange(0, len(p.Variables)-1).Draw(t, "continuous")].Continuous = true
	if p.Rows[0].Relation != ip.Equal && rapid.Bool().Draw(t, "two-sided") {
		p.Rows[0].Width = drawNumber(t, 0, 4)
	}
	from, s := p.Rows[0].RHS.Sub(drawNumber(t, 0, 5)), start(p)
	return s, must(s.RHSCurve(context.Background(), quiet{}, 0, from, from.Add(exact.Int(8).Sub(drawNumber(t, 0, 8))))), oracle
}

func TestMixedCurvesAgainstEnumerationAndFreshSolves(t *testing.T) {
	testkit.Check(t, 600, func(t *rapid.T) {
		s, curve, oracle := drawMixedCurve(t)
		checkCurve(t, s.Problem, curve, oracle)
		for _, piece := range curve.Pieces {
			last := piece.PlanAt(piece.To)
			for j, x := range piece.Plan.Point() {
				if !s.Problem.Variables[j].Continuous && !x.Equal(last[j]) {
					t.Fatalf("an integer variable moves in %+v\n%s", piece, describe(s.Problem))
				}
			}
		}
	})
}

func valueAt(pieces []study.Piece, x exact.Rat) exact.Rat {
	return pieces[slices.IndexFunc(pieces, func(p study.Piece) bool { return p.Holds(x) })].At(x)
}

func TestTheLinesBesideACurveAreTheLPAndTheDualFunction(t *testing.T) {
	testkit.Check(t, 150, func(t *rapid.T) {
		s := start(drawAnyBoxed(t))
		p, ctx := s.Problem, context.Background()
		from := p.Rows[0].RHS.Sub(exact.Int(3))
		curve := must(s.RHSCurve(ctx, quiet{}, 0, from, from.Add(exact.Int(6))))
		lines := must(s.Beside(ctx, curve))
		for k := range int64(6*7 + 1) {
			x := from.Add(exact.Frac(k, 7))
			q, f := curve.Axis.Set(p, x), valueAt(lines.Dual, x)
			if got, want := valueAt(lines.LP, x), must(dual.Relax(ctx, q)).Objective; !got.Equal(want) {
				t.Fatalf("at %v the LP's line has %v, want %v\n%s", x, got, want, describe(p))
			}
			if want := must(s.Bound(ctx, q.RHS())); !problems.IsLP(p) && !f.Equal(want) {
				t.Fatalf("at %v F's line has %v, want %v\n%s", x, f, want, describe(p))
			}
			if sign := p.Sense.Sign(); valueAt(curve.Pieces, x).Mul(sign).Less(f.Mul(sign)) {
				t.Fatalf("at %v F's line has %v, which is no bound\n%s", x, f, describe(p))
			}
		}
	})
}

func outline(pieces []study.Piece) string {
	var parts []string
	for _, p := range pieces {
		open, closed := map[bool]string{true: "(", false: "["}[p.FromOpen], map[bool]string{true: ")", false: "]"}[p.ToOpen]
		parts = append(parts, fmt.Sprintf("%s%v,%v%s %v→%v", open, p.From, p.To, closed, p.Objective, p.At(p.To)))
	}
	return strings.Join(parts, " ")
}

const guzelsoyRalphs = "min 1/2 x1 + 0 x2 + 2 x3 + x4 st x1 - 3/2 x2 + x3 - x4 = 1/2; x3 continuous; x4 continuous"

func TestKnownValueFunctions(t *testing.T) {
	for _, c := range []struct{ text, from, to, want string }{
		{guzelsoyRalphs, "-3/2", "1", "[-3/2,-1) 0→1 [-1,0) 1→0 [0,1/2) 0→1 [1/2,1] 1→1/2"},
		{"min s st 2x - 2y + s = 0; s continuous", "-2", "3", "[-2,0) 0→2 [0,2) 0→2 [2,3] 0→1"},
		{"min 5 on + x st x >= 1; x - 3 on <= 0; on <= 2; x continuous", "-1", "7", "[-1,0] 0→0 (0,3] 5→8 (3,6] 13→16 (6,7] inf→inf"},
		{"max 3x + y + 7 st 2x + y <= 1; y <= 1; y continuous", "-1", "2", "[-1,0) -inf→-inf [0,1) 7→8 [1,2) 8→8 [2,2] 10→10"},
		{"max z st 0 <= 2x + y <= 1/2; y <= 1/2; y continuous", "1", "4", "[1,1] inf→inf (1,2) -inf→-inf [2,3] inf→inf (3,4) -inf→-inf [4,4] inf→inf"},
		{"min x + 3y st x + y >= 0; x <= 2; x continuous; y continuous", "-1", "3", "[-1,0) 0→0 [0,2) 0→2 [2,3] 2→5"},
		{"min y st x + y >= 0; y continuous", "0", "1000000", "[0,1000000] 0→0"},
	} {
		curve := must(start(must(ip.Parse(c.text))).RHSCurve(t.Context(), quiet{}, 0, must(exact.Parse(c.from)), must(exact.Parse(c.to))))
		if got := outline(curve.Pieces); got != c.want {
			t.Errorf("%s:\n got %s\nwant %s", c.text, got, c.want)
		}
	}
}

func TestAnInterruptedCurveSaysWhatIsLeft(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	s := start(must(ip.Parse("min s st 2x - 2y + s = 0; s continuous")))
	curve := must(s.RHSCurve(ctx, &fuse{40, cancel}, 0, exact.Int(0), exact.Int(1000)))
	known, rest := curve.Pieces[:len(curve.Pieces)-1], curve.Pieces[len(curve.Pieces)-1]
	if len(known) == 0 || curve.Reason() != dual.Interrupted || !rest.From.Equal(known[len(known)-1].To) || !rest.Holds(exact.Int(1000)) {
		t.Errorf("got %s", outline(curve.Pieces))
	}
}

// A fuse interrupts work that has told of its progress so many times.
type fuse struct {
	left   int
	cancel func()
}

func (f *fuse) Setf(string, ...any) {
	if f.left--; f.left == 0 {
		f.cancel()
	}
}

func TestDualFunctionsCloseInFromOneSide(t *testing.T) {
	for _, text := range []string{guzelsoyRalphs, "max 3x + 2y st x + y <= 0; x <= 1/2; x continuous; y continuous"} {
		s := start(must(ip.Parse(text)))
		curve := must(s.RHSCurve(t.Context(), quiet{}, 0, exact.Frac(-3, 2), exact.Int(1)))
		rounds := must(s.CloseIn(t.Context(), quiet{}, curve, nil))
		if len(rounds) < 2 || !rounds[len(rounds)-1].Gap.IsZero() {
			t.Errorf("%s: %d rounds leave a gap of %v", text, len(rounds), rounds[len(rounds)-1].Gap)
		}
		for k, r := range rounds {
			for i := range int64(26) {
				x := exact.Frac(i-15, 10)
				optimum, best := valueAt(curve.Pieces, x), valueAt(r.Best, x)
				isOneOfThem := slices.ContainsFunc(rounds[:k+1], func(q study.Round) bool { return valueAt(q.Own, x).Equal(best) })
				if gap := func(f exact.Rat) exact.Rat { return optimum.Sub(f).Mul(s.Problem.Sense.Sign()) }; !optimum.IsInf() &&
					(!isOneOfThem || gap(best).Sign() < 0 || r.Gap.Less(gap(best)) || gap(valueAt(r.Own, x)).Less(gap(best))) {
					t.Errorf("%s: round %d has %v at %v, where the optimum is %v", text, k, best, x, optimum)
				}
			}
			if !valueAt(r.Best, r.At).Equal(valueAt(curve.Pieces, r.At)) {
				t.Errorf("%s: round %d is not tight at %v", text, k, r.At)
			}
		}
	}
}

func TestASweepOfAFamilyHasExactLines(t *testing.T) {
	p := must(ip.Parse("min 4 on + x + 3 y st a: x + y >= 2; b: x + 2 y >= 3; x - 3 on <= 0; x continuous; y continuous"))
	for _, axis := range []study.Axis{{Indexes: []int{0, 1}, Scales: true}, {Cost: true, Indexes: []int{0, 2}, Scales: true}} {
		axis.Values = exact.Ints(4, 0)
		lines := must(start(p).Through(t.Context(), quiet{}, axis))
		for k := range int64(29) {
			x := exact.Frac(k, 7)
			q := axis.Set(p, x)
			if !valueAt(lines.Optimum, x).Equal(optimum(q)) || !valueAt(lines.LP, x).Equal(must(dual.Relax(t.Context(), q)).Objective) {
				t.Errorf("%+v is wrong at %v: %s", axis, x, outline(lines.Optimum))
			}
		}
	}
}
