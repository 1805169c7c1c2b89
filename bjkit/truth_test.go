package bjkit

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat/combin"
	"pgregory.net/rapid"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/lift"
	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/internal/testkit"
	"example.com/burdetjohnson/plots"
)

func TestMovedVariablesAreMarkedWhereverTheyShow(t *testing.T) {
	c := Parse("max 10a + 7b st w: 2a + 3b <= 3; a,b binary").Basis()
	run := c.Iterate(5)
	axis := func(f *Figure) string {
		if lattice, ok := f.Picture().(plots.Lattice); ok {
			return lattice.XLabel + " " + lattice.Cut.Name
		}
		return f.Picture().(plots.HeatMap).XLabel
	}
	bare := regexp.MustCompile(`[\d(] ?a\b`)
	for i, shown := range []string{
		run.Inequality().String(), c.String(), run.String(), run.Table().String(), run.Step(0).String(), run.Pi(1, 1).String(),
		run.Delta0(1, 1).String(), c.Group().Plot().Picture().(plots.Group).Generators[0].Name, c.Relaxation().String(), Compare(run, c.Iterate(1)).String(),
		axis(run.PlotSets("a", "w")), axis(run.PlotD("(1 − a)", "w")),
	} {
		if !strings.Contains(shown, "(1 − a)") || bare.MatchString(shown) {
			t.Errorf("display %d does not mark a:\n%s", i, shown)
		}
	}
	if !strings.Contains(c.LaTeX(), "(1 - a)") || !slices.Equal(c.Form().Nonbasic, []string{"a", "w"}) {
		t.Errorf("the names are %q, and the LaTeX is %s", c.Form().Nonbasic, c.LaTeX())
	}
}

func TestWhatIsShownIsTrueOfTheProblemAsTyped(t *testing.T) {
	shifted := Parse("min x + 2y - z st r: 2x + 3y - 2z >= 9 bounds 2 <= x <= 9; y >= -1; -inf <= z <= 0")
	most := Parse("max 3x + 2y st wood: 2x + 3y <= 7").Solve(WithMethod("subadditive"))
	for want, shown := range map[string]Result{
		"Points are ((x − 2), (y + 1), (−z))": shifted.Basis("r").Iterate(0, AsPrinted).Table(),
		"(y ≥ -1)":                              Parse("min 2x + y st r: 2x + 3y >= 9 bounds x >= 2; y >= -1").Basis("y"),
		"x = x⁺ − x⁻":                           Parse("min x st 2x >= -3; x free").Basis(),
		"r1 is the slack of x + 2 y ≤ 4":        Parse("max x + 3y st 1/2 x + y <= 2.25").Iterate(1).Inequality(),
		"rounded inward, has no solution":       Parse("max x st x + y >= 0.3; x + y <= 0.7").Iterate(1),
		"It holds for the feasible points with": Example("example2").Basis("x3").Iterate(0, Diamond, WithFixes("preprocess")).Inequality(),
		"Proof      a superadditive function":   most,
		"a superadditive function\nGroup":       most.Certificate(),
		"a subadditive function":                Example("example1").Solve(WithMethod("subadditive")),
	} {
		if !strings.Contains(shown.String(), want) {
			t.Errorf("want %q in:\n%s", want, shown)
		}
	}
	if most.Proof() != "subadditive" {
		t.Errorf("the name for programs is now %q", most.Proof())
	}
}

func TestTheOptimumOfABoundsChartIsInTheUsersObjective(t *testing.T) {
	chart := Parse("max 10a + 7b st w: 2a + 3b <= 3; a,b binary").Iterate(5).PlotBounds().Picture().(plots.Chart)
	if got := chart.Series[2].Name; got != "optimum 10, at the reduced cost 7/3" {
		t.Errorf("the legend reads %q", got)
	}
}

func TestSupportsAndPowersAreTypeset(t *testing.T) {
	page, tex := view.Fragment(Errata().view()), Errata().LaTeX()
	if strings.Contains(page, "S_") || strings.Contains(page, "^") || !strings.Contains(page, "2<sup>m₁ + m₂</sup>") || !strings.Contains(tex, "{S_I}") {
		t.Errorf("the errata read:\n%s\n%s", page, tex)
	}
	if names := "MS_I S_Inn S_I_2"; view.HTML(names) != names {
		t.Errorf("the user's names read %s", view.HTML(names))
	}
}

// drawnAt returns the heights at x of the lines that join a series's points.
func drawnAt(s plots.Series, x float64) []float64 {
	var heights []float64
	for i := 1; i < len(s.Points) && s.Style != plots.Dots; i++ {
		a, b := s.Points[i-1], s.Points[i]
		switch {
		case x < a.X || x > b.X || a.X == b.X || math.IsNaN(a.Y+b.Y):
		case s.Style == plots.Step && x < (a.X+b.X)/2:
			heights = append(heights, a.Y)
		case s.Style == plots.Step:
			heights = append(heights, b.Y)
		case !math.IsInf(a.Y+b.Y, 0):
			heights = append(heights, a.Y+(b.Y-a.Y)*(x-a.X)/(b.X-a.X))
		}
	}
	return heights
}

func TestSweepPlotsHoldBetweenTheirSamples(t *testing.T) {
	small := Parse("min 5x + 4y st need: 3/2 x + y >= 7; same: x - 2y = 1 bounds x <= 9").Solve()
	boats := Example("boatyard").Solve()
	rhs := func(row string) func(...Number) Knob { return func(v ...Number) Knob { return VaryRHS(row, v...) } }
	for _, c := range []struct {
		s            *Solution
		vary         func(...Number) Knob
		from, to, by int
		fine         string
	}{
		{boats, rhs("labour"), 60, 120, 20, "3"}, {boats, rhs("labour"), 90, 96, 1, "1/2"},
		{small, rhs("need"), -4, 20, 4, "1/4"}, {small, rhs("same"), -6, 12, 6, "1/2"},
		{boats, func(v ...Number) Knob { return VaryCost("skiff", v...) }, 0, 60, 30, "5"},
	} {
		chart := c.s.Sweep(c.vary(Range(c.from, c.to, c.by))).Plot().Picture().(plots.Chart)
		sign, checked := c.s.problem.model.Sense.Sign().Float64(), 0
		for _, truth := range c.s.Sweep(c.vary(Range(c.from, c.to, c.fine))).Samples() {
			x := truth.Values[0].Float64()
			for _, s := range chart.Series[1:] {
				for _, y := range drawnAt(s, x) {
					checked++
					beaten := sign*(y-truth.Objective.Float64()) > 1e-9
					if s.Name == "LP bound" && math.Abs(y-truth.LP.Float64()) > 1e-9 || s.Style == plots.Step && beaten {
						t.Errorf("%s: %q reads %v at %v, where the optimum is %v and the LP's %v", chart.Title, s.Name, y, x, truth.Objective, truth.LP)
					}
				}
			}
		}
		if checked < 10 {
			t.Errorf("%s: only %d places are drawn", chart.Title, checked)
		}
	}
}

func flatGauge(x []int) int { return min(1, x[0]+x[1]) }

func TestRunSweepsDrawOnlyWhatRan(t *testing.T) {
	run := Example("example1").Basis("x3", "x4").Iterate(3, AsPrinted)
	panels := func(k Knob) []plots.Picture { return run.Sweep(k).Plot().Picture().(plots.Strip).Panels }
	var names []string
	for _, s := range panels(VaryUpper(0, 1, 5))[1].(plots.Chart).Series {
		if names = append(names, s.Name, s.GapName); s.Style != plots.Dots {
			t.Errorf("%q joins the runs with a line", s.Name)
		}
	}
	if !slices.Contains(names, "gap −∞") {
		t.Errorf("the legend reads %q", names)
	}
	counts := panels(VaryGauge(WithGauge(flatGauge), WithGauge(func([]int) exact.Rat { return exact.Rat{} })))[0].(plots.HeatMap)
	if cell := counts.Cells[0][0]; !math.IsNaN(cell.Value) || cell.Text != "> 3" {
		t.Errorf("a run that was cut short is drawn as %+v", cell)
	}
	if got := fmt.Sprint(counts.Rows[2:]); got != `[your gauge "flatGauge" your gauge 2 of 2]` {
		t.Errorf("the gauges are named %s", got)
	}
}

func TestAShownInequalityHoldsWhereItSaysItDoes(t *testing.T) {
	testkit.Check(t, 300, func(t *rapid.T) {
		options := []Option{
			WithFixes(rapid.SampledFrom([]string{"none", "preprocess", "stop", "bounds,stop", "all"}).Draw(t, "fixes")),
			rapid.SampledFrom([]Switch{Adjusted, Unadjusted}).Draw(t, "adjustment"),
		}
		run := FromModel(testkit.Draw(t)).Iterate(4, options...)
		if run.Err() != nil || run.record.Form.Empty || len(run.record.Form.Nonbasic) > 4 {
			return
		}
		q, f := run.Inequality(), run.corner.form
		if strings.Contains(q.String(), "It holds for") {
			f = q.step.Form()
		}
		if !q.Coefficients().IsFinite() {
			return
		}
		const side = 4
		for _, point := range combin.Cartesian(append(slices.Repeat([]int{side}, len(f.Nonbasic)), 1)) {
			x := exact.Ints(point[:len(f.Nonbasic)]...)
			excepted := slices.ContainsFunc(q.Scope().Except, func(p lift.Point) bool { return x.Sub(p.Vector()).IsNonNegative() })
			if f.IsFeasible(x) && !excepted && q.Coefficients().Dot(x).Less(q.step.Pi0) {
				t.Fatalf("the feasible point %v violates %v", x, q)
			}
		}
	})
}
