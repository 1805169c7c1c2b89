package bjkit

import (
	"fmt"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/internal/testkit"
	"example.com/burdetjohnson/plots"
)

// boxSide bounds every variable of a drawn problem: its first row has positive
// coefficients, and no question takes that row's right-hand side past this.
const boxSide = 12

func drawHalves(t *rapid.T, least, most int64) exact.Rat {
	return exact.Frac(rapid.Int64Range(2*least, 2*most).Draw(t, "halves"), 2)
}

func drawSolution(t *rapid.T) *Solution {
	integer := func(least, most int) exact.Rat { return exact.Int(rapid.IntRange(least, most).Draw(t, "integer")) }
	model := &ip.Problem{Sense: rapid.SampledFrom([]ip.Sense{ip.Minimize, ip.Maximize}).Draw(t, "sense"), Constant: integer(-3, 3)}
	model.Rows = []ip.Row{
		{Name: "a", Relation: rapid.SampledFrom([]ip.Relation{ip.AtMost, ip.Equal}).Draw(t, "relation"), RHS: integer(3, boxSide-1)},
		{Name: "b", Relation: rapid.SampledFrom([]ip.Relation{ip.AtMost, ip.AtLeast}).Draw(t, "relation"), RHS: drawHalves(t, -2, 8)},
	}
	for j := range rapid.IntRange(2, 3).Draw(t, "variables") {
		upper := rapid.SampledFrom(exact.Vector{exact.Inf(1), exact.Inf(1), exact.Int(2)}).Draw(t, "upper")
		model.Variables = append(model.Variables, ip.Variable{Name: fmt.Sprint("x", j), Cost: drawHalves(t, -6, 6), Upper: upper})
		for i, coefficient := range []exact.Rat{integer(1, 4), drawHalves(t, -3, 4)} {
			if !coefficient.IsZero() {
				model.Rows[i].Terms = append(model.Rows[i].Terms, ip.Term{Variable: j, Coefficient: coefficient})
			}
		}
	}
	return FromModel(model).Solve(WithMethod(rapid.SampledFrom([]dual.Method{dual.Subadditive, dual.Tree}).Draw(t, "method")))
}

// enumerated returns the optimum of a drawn problem, by trying every point that its first row allows.
func enumerated(p *Problem) exact.Rat {
	model, sign := p.model, p.model.Sense.Sign()
	best, x := exact.Inf(1), make(exact.Vector, len(model.Variables))
	var visit func(j, left int)
	visit = func(j, left int) {
		if j == len(x) {
			if model.CheckPoint(x) == nil {
				best = exact.Min(best, model.Objective(x).Mul(sign))
			}
			return
		}
		for value := range left + 1 {
			x[j] = exact.Int(value)
			visit(j+1, left-value)
		}
	}
	visit(0, boxSide)
	return best.Mul(sign)
}

// beats reports whether a is a better objective than b.
func (s *Solution) beats(a, b exact.Rat) bool {
	sign := s.problem.model.Sense.Sign()
	return a.Mul(sign).Less(b.Mul(sign))
}

func wantRat(t *rapid.T, what string, got, want exact.Rat) {
	t.Helper()
	if !got.Equal(want) {
		t.Fatalf("%s is %v, want %v", what, got, want)
	}
}

func TestOtherRightHandSidesMatchEnumeration(t *testing.T) {
	testkit.Check(t, 200, func(t *rapid.T) {
		s := drawSolution(t)
		wantRat(t, "the optimum", s.Objective(), enumerated(s.problem))
		wantRat(t, "F at the solved right-hand side", s.BoundAt(nil), s.Objective())
		a, b := drawHalves(t, -1, boxSide), drawHalves(t, -8, 12)
		want, changes := enumerated(s.problem.WithRHS("a", a).WithRHS("b", b)), ByRow{"a": a, "b": b}
		wantRat(t, "SolveAt", s.SolveAt(changes).Objective(), want)
		w := s.WhatIf(ByRow{"b": b}, changes)
		wantRat(t, "the first scenario", w.Solutions()[0].Objective(), enumerated(s.problem.WithRHS("b", b)))
		wantRat(t, "the second scenario", w.Solutions()[1].Objective(), want)
		wantRat(t, "its bound", w.Bounds()[1], s.Dual(a, b))
		if s.beats(want, s.Dual(a, b)) {
			t.Fatalf("the optimum %v beats its bound %v", want, s.Dual(a, b))
		}
		if err := w.Solutions()[1].Certificate().Verify().Err(); err != nil {
			t.Fatal(err)
		}
	})
}

func TestPricesAndCostRangesMatchEnumeration(t *testing.T) {
	testkit.Check(t, 150, func(t *rapid.T) {
		s := drawSolution(t)
		if s.Status() != dual.Optimal {
			t.Skip("there is no optimum")
		}
		prices, ranges, one := s.Prices(), s.CostRanges(), exact.Int(1)
		for _, row := range s.problem.model.Rows {
			change := func(rhs exact.Rat) exact.Rat { return enumerated(s.problem.WithRHS(row.Name, rhs)).Sub(s.Objective()) }
			wantRat(t, "one less", prices.Of(row.Name).Less, change(row.RHS.Sub(one)))
			wantRat(t, "one more", prices.Of(row.Name).More, change(row.RHS.Add(one)))
		}
		for _, v := range s.problem.model.Variables {
			lower, upper := ranges.Of(v.Name)
			checkEndOfRange(t, s, v.Name, lower, -1)
			checkEndOfRange(t, s, v.Name, upper, 1)
		}
	})
}

// checkEndOfRange checks that the solved point is optimal at the end of a cost's range, and not just past it.
func checkEndOfRange(t *rapid.T, s *Solution, variable string, end exact.Rat, direction int64) {
	staysOptimal := func(cost exact.Rat) bool {
		p := s.problem.WithCost(variable, cost)
		return enumerated(p).Equal(p.model.Objective(s.study.Base.X))
	}
	if end.IsInf() {
		if !staysOptimal(exact.Int(direction * 1e6)) {
			t.Fatalf("the cost of %s cannot go to %v", variable, end)
		}
	} else if !staysOptimal(end) || staysOptimal(end.Add(exact.Frac(direction, 1e6))) {
		t.Fatalf("the range of %s does not end at %v", variable, end)
	}
}

func TestNewColumnsMatchEnumeration(t *testing.T) {
	testkit.Check(t, 200, func(t *rapid.T) {
		s := drawSolution(t)
		cost, column := drawHalves(t, -8, 8), exact.Vector{drawHalves(t, 1, 4), drawHalves(t, -3, 4)}
		v := s.TryColumn("new", cost, ByRow{"a": column[0], "b": column[1]})
		model := s.problem.Model()
		for i, coefficient := range column {
			model.Rows[i].Terms = append(model.Rows[i].Terms, ip.Term{Variable: len(model.Variables), Coefficient: coefficient})
		}
		model.Variables = append(model.Variables, ip.Variable{Name: "new", Cost: cost, Upper: exact.Inf(1)})
		want := enumerated(FromModel(model))
		wantRat(t, "the optimum with the column", v.Solution().Objective(), want)
		if v.Helps() != s.beats(want, s.Objective()) || v.Helps() && !s.beats(cost, v.Threshold()) {
			t.Fatalf("the optimum goes from %v to %v, but: %v", s.Objective(), want, v)
		}
	})
}

func TestSweepsAndTheirPicturesMatchEnumeration(t *testing.T) {
	testkit.Check(t, 40, func(t *rapid.T) {
		s := drawSolution(t)
		rhs := VaryRHS("a", boxSide, -1, "9/2", 7)
		grid := s.Sweep(rhs, VaryCost("x1", -3, "5/2"))
		cells := grid.Plot().Picture().(plots.HeatMap).Cells
		for i, sample := range grid.Samples() {
			want := enumerated(s.problem.WithRHS("a", sample.Values[0]).WithCost("x1", sample.Values[1]))
			wantRat(t, "a sample of the grid", sample.Objective, want)
			if cell := cells[i%2][i/2]; !want.IsInf() && cell.Text != view.Decimals.Format(want) || s.beats(want, sample.Bound) || s.beats(want, sample.LP) {
				t.Fatalf("the sample %+v has the cell %+v", sample, cell)
			}
		}
		line := s.Sweep(rhs)
		optima := line.Plot().Picture().(plots.Chart).Series[0].Points
		for _, sample := range line.Samples() {
			p := s.problem.WithRHS("a", sample.Values[0])
			want := enumerated(p)
			wantRat(t, "a sample", sample.Objective, want)
			wantRat(t, "its bound", sample.Bound, s.BoundAt(ByRow{"a": sample.Values[0]}))
			if lp, err := dual.Relax(t.Context(), p.model); err != nil || !lp.Objective.Equal(sample.LP) {
				t.Fatalf("the LP bound is %v, want %v (%v)", sample.LP, lp.Objective, err)
			}
			if slices.Contains(optima, plots.Point{X: sample.Values[0].Float64(), Y: want.Float64()}) == want.IsInf() {
				t.Fatalf("the chart %v misdraws %+v", optima, sample)
			}
		}
	})
}

func TestTheGroupSolvesTheCornerRelaxation(t *testing.T) {
	testkit.Check(t, 100, func(t *rapid.T) {
		model := drawSolution(t).problem.Model()
		for j := range model.Variables {
			model.Variables[j].Upper = exact.Inf(1)
		}
		c := FromModel(model).Basis()
		if c.Form().Empty {
			t.Skip("there is no basis")
		}
		g := c.Group()
		wantRat(t, "the group's bound", g.Bound(), c.Relaxation().Bound())
		for target, distance := range g.Distances() {
			at, cost := 0, exact.Rat{}
			for _, j := range g.group.Path(target) {
				at, cost = g.group.Steps[j].Next[at], cost.Add(g.group.Steps[j].Cost)
			}
			if !distance.IsInf() && (at != target || !cost.Equal(distance)) {
				t.Fatalf("the walk to %d ends at %d and costs %v, not %v", target, at, cost, distance)
			}
		}
	})
}
