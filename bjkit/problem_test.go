package bjkit

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"gonum.org/v1/gonum/mat"

	"example.com/burdetjohnson/bjkit/ip"
)

const smallProblem = "max 3 x1 + 2 x2 st x1 + 0.5 x2 <= 4"

func TestEveryRouteGivesTheSameProblem(t *testing.T) {
	typed, dir := Parse(smallProblem), t.TempDir()
	routes := map[string]*Problem{
		"builder": Build(ip.NewBuilder[float64](ip.Maximize).Variable("x1", 3).Variable("x2", 2).
			Row("", map[string]float64{"x1": 1, "x2": 0.5}, ip.AtMost, 4)),
		"gonum": FromMatrices(ip.Matrices{
			Sense: ip.Maximize, C: mat.NewVecDense(2, []float64{3, 2}),
			A: mat.NewDense(1, 2, []float64{1, 0.5}), Relations: []ip.Relation{ip.AtMost}, B: mat.NewVecDense(1, []float64{4}),
		}),
		"matrices": FromMatrices(typed.Matrices()),
		"model":    FromModel(typed.Model()),
		"edits":    Parse("max x1 + 2 x2 st x1 + 0.5 x2 <= 9 bounds x2 <= 1").WithCost("x1", 3).WithRHS("r1", "8/2").WithBounds("x2", 0, "inf"),
	}
	for _, name := range []string{"p.lp", "p.mps"} {
		if err := typed.Save(filepath.Join(dir, name)); err != nil {
			t.Fatal(err)
		}
		routes[name] = Load(filepath.Join(dir, name))
	}
	for name, p := range routes {
		if p.String() != typed.String() {
			t.Errorf("%s gave\n%v\nwant\n%v", name, p, typed)
		}
	}
}

func TestAProblemNeverChanges(t *testing.T) {
	p := Parse(smallProblem)
	before := p.String()
	p.WithCost("x1", 9).WithRHS("r1", 9)
	p.WithBounds("x2", 1, 2)
	p.Model().Rows[0].Terms[0].Variable = 1
	if p.String() != before {
		t.Errorf("the problem became\n%v", p)
	}
}

func TestMistakesInAProblemAreNamed(t *testing.T) {
	p := Parse(smallProblem)
	for words, r := range map[string]Result{
		`no variable named "y": choose from x1, x2`: p.WithCost("y", 1).WithRHS("r9", 1),
		`no row named "r9"`:                         p.WithRHS("r9", 1),
		"the cost of x1 must be finite":             p.WithCost("x1", "inf"),
		"the upper bound of x1":                     p.WithBounds("x1", 0, "many"),
		"example1":                                  Example("example 1"),
		"absent.lp":                                 Load("absent.lp"),
		"nil":                                       FromModel(nil),
	} {
		wantSentence(t, r, words)
	}
}

func TestContinuousVariablesAreLoadedAndShown(t *testing.T) {
	path := filepath.Join(t.TempDir(), "mixed.lp")
	if err := os.WriteFile(path, []byte("min x + y\nst\nx + y >= 0.5\nbounds\ny <= 0.333333333333\ngeneral\nx\nend\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	for want, p := range map[string]*Problem{
		"x integer; y continuous\n\nWarning: " + path + ":5: 0.333333333333 is read as written": Load(path),
		"0 ≤ y ≤ 1/3; x integer; y continuous":                                                  LoadWith(path, ip.ReadOptions{Fractions: true}),
		"y = 0; all integer":               LoadAsInteger(path),
		"x, y ≥ 0; all continuous":         Parse("min x st x >= y; y >= 1; x, y continuous"),
		"k continuous, the others integer": Parse("min a st a + b + c + d + e + f + g + h + i + j + k >= 1; k continuous"),
	} {
		if got := p.String(); !strings.Contains(got, want) {
			t.Errorf("got\n%s\nwant %s", got, want)
		}
	}
}

func TestATypedSlipReachesTheSolution(t *testing.T) {
	got := Parse("max 5 chairs + 8 tables st chairs + table <= 6; 5 chairs + 9 tables <= 45").Solve().String()
	if !strings.Contains(got, "\nWarning: \"table\" occurs only once") {
		t.Errorf("got\n%s", got)
	}
}
