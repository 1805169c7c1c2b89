package bjkit

import (
	"errors"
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

func TestContinuousVariablesAreRefusedUnlessAskedFor(t *testing.T) {
	path := filepath.Join(t.TempDir(), "real.lp")
	if err := os.WriteFile(path, []byte("min x\nst\nx >= 0.5\nend\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	wantSentence(t, Load(path), "LoadAsInteger")
	if err := Load(path).Err(); !errors.Is(err, ip.ErrContinuous) {
		t.Errorf("got %v, want ErrContinuous", err)
	}
	if got := LoadAsInteger(path).String(); !strings.Contains(got, "x ≥ 1/2") {
		t.Errorf("got\n%s", got)
	}
}
