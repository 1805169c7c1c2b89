package bjkit_test

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"example.com/burdetjohnson/bjkit"
	"example.com/burdetjohnson/internal/testkit"
	"example.com/burdetjohnson/plots"
)

func TestTeachingHelpersSayWhatToChange(t *testing.T) {
	p, mixed := wolsey(), bjkit.Parse("max x + y st 2x + 2y <= 7; 4x - 3y <= 5; y continuous")
	unbounded, empty := bjkit.Parse("max x st x - 2y <= 1/2"), bjkit.Parse("max x st x <= 1; 2x >= 3")
	stopped, stop := context.WithCancel(t.Context())
	stop()
	var noCut *bjkit.Cut
	for _, c := range []struct {
		result bjkit.Result
		want   string
	}{
		{p.Basis().Fractional("x2"), "x2 is 3, an integer already, so its row gives no cut: choose from x1, r3, z"},
		{p.Basis().GMI("r1"), "r1 is not basic"},
		{p.Basis().GMI("y"), `no variable or slack "y"`},
		{p.Basis("x1", "x2").Tableau(), "would work"},
		{mixed.Basis().Fractional("x"), "take the GMI cut"},
		{mixed.Basis().GMI("y"), "y need not be an integer"},
		{bjkit.Parse("max x - 2y st 2x - 2y <= 1; y continuous").Basis().CutFrom("x", bjkit.FractionalFunction("1/2")), "jumps at 0"},
		{unbounded.Basis().GMI("x"), "unbounded"},
		{unbounded.CuttingPlanes(5), "unbounded"},
		{unbounded.BranchAndBound(5), "unbounded"},
		{unbounded.Solve().DualFunction(), "its status is unbounded"},
		{empty.Basis().Tableau(), "infeasible"},
		{bjkit.ParseCorner("1 3", "0 1/2", "1/2", "1 -1", "1").GMI("x1"), "given directly"},
		{p.Basis().CutFrom("x1", bjkit.PiecewiseFunction("6/7", "1/7 0; 6/7 1")), "not subadditive"},
		{p.Iterate(1, p.Basis().GaugeFrom("x2", bjkit.GMIFunction("6/7"))), "choose from x1, r3"},
		{p.Chvatal(0, 0, 0), "in quotes"},
		{p.Chvatal(1, 1), "so 3 and not 2"},
		{p.Chvatal(-1, 0, 0), "only an equality"},
		{p.WithCut(noCut), "nil"},
		{p.Plot(noCut), "nil"},
		{p.WithCut(mixed.Basis().GMI("x")), "another problem"},
		{p.WithRow("r1: x1 <= 2"), `two rows are named "r1"`},
		{p.WithRow("x3 <= 2"), `"x3"`},
		{p.Plot(bjkit.Axes("x1", "y")), "choose from x1, x2"},
		{p.Plot(bjkit.Window(0, 1)), "each of the 2 axes"},
		{p.Hull("x1", "x1"), "named twice"},
		{p.CuttingPlanes(5).Cut(9), "added 3 cuts"},
		{p.CuttingPlanes(-1), "negative"},
		{p.CheckPoint(1), "each variable (x1, x2)"},
		{p.Solve().DualFunction().At(1), "each of the 3 rows"},
		{bjkit.GMIFunction(0), "in quotes"},
		{bjkit.TwoStepFunction("4/5", "2/5"), "try α ="},
		{bjkit.PiecewiseFunction("1/2", "1/2 1 3/4"), "a point is an x and a value"},
		{bjkit.GMIFunction("4/5").CheckFacet(7), "a multiple of 5"},
		{p.WithContext(stopped).Hull(), "interrupted"},
		{p.WithContext(stopped).Basis().GMI("x1"), "interrupted"},
		{p.WithContext(stopped).CuttingPlanes(9), "interrupted"},
		{p.WithContext(stopped).Plot(), "interrupted"},
	} {
		if got := c.result.String(); c.result.Err() == nil || !strings.Contains(got, c.want) {
			t.Errorf("got %q, want an error with %q", got, c.want)
		}
	}
}

func TestCutsUseTheRowsAsTyped(t *testing.T) {
	p := bjkit.Parse("max 3x + 2y st x + y <= 4.5; x <= 2.5")
	if got := p.Basis().Tableau().String(); !strings.Contains(got, "= 23/2") || !strings.Contains(got, "r1 = 9 - 2 x - 2 y") {
		t.Errorf("the tableau is\n%s", got)
	}
	if got := p.CuttingPlanes(0).Objective().String() + " " + p.CuttingPlanes(20).Objective().String(); got != "23/2 10" {
		t.Errorf("Gomory's method goes %s", got)
	}
	if names, _, _ := bjkit.Parse("max 10a + 7b st w: 2a + 3b <= 3; a, b binary").Basis().GMI("b").Nonbasic(); fmt.Sprint(names) != "[(1 − a) w]" {
		t.Errorf("the non-basic variables are %v", names)
	}
}

func TestARowOfOnesOwnWarnsAsAProblemDoes(t *testing.T) {
	p := bjkit.Parse("max x + y st x + 2y <= 7")
	for row, want := range map[string]string{"x < 2": `"<" is read as "<="`, "0.333333 x <= 1": "looks like 1/3", "x <= 2 y": "", "x <= r1": ""} {
		for _, warnings := range [][]string{p.Cut(row).Check().Warnings(), p.WithRow(row).Solve().Warnings()} {
			if got := strings.Join(warnings, "\n"); !strings.Contains(got, want) || want == "" && got != "" {
				t.Errorf("%s: got %q, want %q", row, got, want)
			}
		}
	}
}

func TestAddingADoubtfulCutWarns(t *testing.T) {
	p, pack := wolsey(), bjkit.Parse("max 4x + 5y st 2x + 5y <= 17; 3x + 2y <= 12")
	diet := bjkit.Parse("min 3a + 4b st 3a + b >= 4; a + 2b >= 4")
	for _, c := range []struct {
		problem *bjkit.Problem
		want    string
	}{
		{p.WithCut(p.Basis().GMI("x1")), ""},
		{p.WithCut(p.Cut("x1 - x2 <= 1")), ""},
		{p.WithCut(p.Iterate(3).Cut()), ""},
		{diet.WithCut(diet.Iterate(50).Cut()), ""},
		{p.WithCut(p.Cut("x1 <= 1")), "cuts off the feasible point x1 = 2"},
		{p.WithRHS("r2", 9).WithCut(p.Basis().GMI("x1")), "cut1 is not valid"},
		{p.WithCut(p.Iterate(50, bjkit.Pruned).Cut()), ""},
		{diet.WithCut(diet.Iterate(50, bjkit.WithUpper(3)).Cut()), ""},
		{pack.WithCut(pack.Iterate(50, bjkit.Pruned, bjkit.Adjusted).Cut()), "rests on pruning"},
		{pack.WithCut(pack.Iterate(50, bjkit.WithUpper(1)).Cut()), "rests on added bounds"},
	} {
		if got := strings.Join(c.problem.Warnings(), " "); !strings.Contains(got, c.want) || (got == "") != (c.want == "") {
			t.Errorf("the warnings are %q, want %q", got, c.want)
		}
	}
}

// Whatever the problem, each picture can be drawn, and marks as feasible just the points that are.
func TestPicturesOfAnyProblem(t *testing.T) {
	testkit.Check(t, 40, func(t *rapid.T) {
		model := testkit.Draw(t)
		p := bjkit.FromModel(model)
		figures := []*bjkit.Figure{p.Plot(p.Hull()), p.Plot(bjkit.Axes("x1"))}
		if p.CuttingPlanes(0).Err() == nil {
			figures = append(figures, p.CuttingPlanes(2).PlotStrip(), p.BranchAndBound(9).Plot(), p.Plot(p.Iterate(2)))
		}
		if corner := p.Basis().Polyhedron(); corner.Err() == nil {
			figures = append(figures, p.Plot(corner))
		}
		for _, f := range figures {
			if err := f.Err(); err != nil {
				t.Fatal(err)
			}
			if svg, err := plots.Encode(f.Picture(), plots.SVG); err != nil || strings.Contains(string(svg), "NaN") {
				t.Fatalf("%v cannot be drawn: %v", f, err)
			}
		}
		if len(model.Variables) == 2 {
			checkFeasiblePoints(t, p)
		}
	})
}

func checkFeasiblePoints(t *rapid.T, p *bjkit.Problem) {
	var got, want []plots.Point
	d, _ := p.Plot(bjkit.Window(-3, 3, -3, 3)).Picture().(plots.Diagram)
	if k := slices.IndexFunc(d.Layers, func(l plots.Layer) bool { return l.Role == plots.FeasiblePoints }); k >= 0 {
		got = d.Layers[k].Points
	}
	for _, x := range testkit.Points(p.Model()) {
		if at := (plots.Point{X: x[0].Float64(), Y: x[1].Float64()}); max(at.X, -at.X, at.Y, -at.Y) <= 3 {
			want = append(want, at)
		}
	}
	if !slices.Equal(got, want) {
		t.Fatalf("the picture marks %v, want %v", got, want)
	}
}

func TestAProjectionMarksOnlyImagesOfFeasiblePoints(t *testing.T) {
	d, _ := bjkit.Example("example1").Plot(bjkit.Window(0, 4, 0, 3)).Picture().(plots.Diagram)
	k := slices.IndexFunc(d.Layers, func(l plots.Layer) bool { return l.Role == plots.FeasiblePoints })
	if got := fmt.Sprint(d.Layers[k].Points); got != "[{2 1} {3 1} {4 1} {4 3}]" {
		t.Errorf("the picture marks %s", got)
	}
}

func TestReplayOfCuttingPlanesHoldsEachRound(t *testing.T) {
	page := bjkit.Parse("max y st 3x + 2y <= 6; -3x + 2y <= 0").CuttingPlanes(9).Replay()
	for _, want := range []string{"<title>Gomory", "Round 0", "Round 1", "Optimal after"} {
		if !strings.Contains(page.HTML(), want) {
			t.Errorf("the page lacks %q", want)
		}
	}
}
