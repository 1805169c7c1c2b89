package lift_test

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"example.com/burdetjohnson/bjkit/corner"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/gauge"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/bjkit/lift"
	"example.com/burdetjohnson/data"
)

// A fataler is a test, a benchmark or a property.
type fataler interface {
	Helper()
	Fatal(args ...any)
}

func instance(t fataler, name string, basis ...string) *corner.Form {
	t.Helper()
	p, err := data.Load(name)
	if err != nil {
		t.Fatal(err)
	}
	return formOf(t, p, basis)
}

func parsed(t fataler, text string, basis ...string) *corner.Form {
	t.Helper()
	p, err := ip.Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	return formOf(t, p, basis)
}

func formOf(t fataler, p *ip.Problem, basis []string) *corner.Form {
	t.Helper()
	f, err := corner.New(context.Background(), p, basis...)
	if err != nil {
		t.Fatal(err)
	}
	return f
}

func iterate(t fataler, f *corner.Form, iterations int, s lift.Settings) *lift.Run {
	t.Helper()
	run, err := lift.Iterate(context.Background(), f, iterations, s)
	if err != nil {
		t.Fatal(err)
	}
	return run
}

func constantGauge(x []int) (exact.Rat, error) {
	if slices.ContainsFunc(x, func(n int) bool { return n != 0 }) {
		return exact.Int(1), nil
	}
	return exact.Rat{}, nil
}

// A transcript lists the values of a run's steps, the start first. The point (2, 1) is written 21.
type transcript struct {
	entered, alpha0, pi0, slopes, candidates string
	pruned, status                           string
}

func digits(points ...lift.Point) string {
	var words []string
	for _, p := range points {
		words = append(words, strings.NewReplacer("(", "", ", ", "", ")", "").Replace(p.String()))
	}
	return strings.Join(words, ",")
}

func transcribe(run *lift.Run) transcript {
	column := func(cell func(*lift.Step) string) string {
		var cells []string
		for _, step := range run.Steps {
			cells = append(cells, cell(step))
		}
		return strings.Join(strings.Fields(strings.Join(cells, " ")), " ")
	}
	status := run.Status.String()
	if run.Status == lift.Optimal {
		status = fmt.Sprintf("optimal %v at %s", run.Form.Objective(run.Cost), digits(run.Solution))
	}
	return transcript{
		entered: column(func(s *lift.Step) string { return digits(s.Batch...) }),
		pruned: column(func(s *lift.Step) string {
			var words []string
			for _, p := range s.Pruned {
				words = append(words, fmt.Sprintf("%d:%s@%v", s.Iteration, digits(p.Point), p.Bound))
			}
			return strings.Join(words, ",")
		}),
		alpha0: column(func(s *lift.Step) string { return s.Alpha0.String() }),
		pi0:    column(func(s *lift.Step) string { return s.Pi0.String() }),
		slopes: column(func(s *lift.Step) string {
			return strings.ReplaceAll(s.Settings().Parameters.Slopes().String(), " ", "")
		}),
		candidates: column(func(s *lift.Step) string { return digits(s.Candidates()...) }),
		status:     status,
	}
}

// check compares the columns that want gives.
func (want transcript) check(t *testing.T, run *lift.Run) {
	t.Helper()
	got := transcribe(run)
	for name, pair := range map[string][2]string{
		"entered": {got.entered, want.entered}, "α0": {got.alpha0, want.alpha0}, "π0": {got.pi0, want.pi0},
		"parameters": {got.slopes, want.slopes}, "C": {got.candidates, want.candidates}, "status": {got.status, want.status},
		"pruned": {got.pruned, want.pruned},
	} {
		if pair[1] != "" && pair[0] != pair[1] {
			t.Errorf("%s: %s, want %s", name, pair[0], pair[1])
		}
	}
}

func TestExample1(t *testing.T) {
	const lp = gauge.LPSupport
	f, three := instance(t, "example1", "x3", "x4"), exact.Ints(3)
	for name, test := range map[string]struct {
		iterations int
		settings   lift.Settings
		want       transcript
	}{
		"as printed on S_L": {4, lift.Settings{Support: lp}, transcript{
			entered: "10 20 30 40", alpha0: "1 1 1 1 1", pi0: "1 1 1 1 1", candidates: "01,10 01,20 01,30 01,40 01,50", status: "running",
		}},
		"as printed on S_I": {4, lift.Settings{}, transcript{
			entered: "10 20 30 40", alpha0: "1 1 1 1 1", pi0: "3/2 3/2 3/2 3/2 3/2", status: "running",
		}},
		"bounds on S_L": {100, lift.Settings{Support: lp, Fixes: lift.FixBounds, Upper: three}, transcript{
			entered: "10 20 30 01 11 21 31", alpha0: "1 1 1 1 6 8 10/3 12/5", pi0: "1 1 1 1 1 1 1 1", status: "stalled",
		}},
		"bounds on S_I": {100, lift.Settings{Fixes: lift.FixBounds, Upper: three}, transcript{
			entered: "10 20 30 01 11", alpha0: "1 1 1 1 6 8", pi0: "3/2 3/2 3/2 3/2 4 5", status: "optimal 5 at 21",
		}},
		"adjusted on S_L": {7, lift.Settings{Support: lp, Adjust: true}, transcript{
			entered: "10 01 11 20 21 30 31", alpha0: "1 1 1 1 1 1 1 1", pi0: "1 1 1 1 1 1 1 1", status: "running",
			slopes:     "(1,1,1) (6,1,1) (8,1,1) (8,1,1) (8,1,1) (8,1,1) (8,1,1) (8,1,1)",
			candidates: "01,10 01,20 02,11,20 02,20 02,21,30 02,30 02,31,40 02,40",
		}},
		"adjusted on S_I": {100, lift.Settings{Adjust: true}, transcript{
			entered: "10 01 11 20", alpha0: "1 1 1 1 1", pi0: "3/2 4 5 5 5", status: "optimal 5 at 21",
		}},
		"all fixes on S_L": {100, lift.Settings{Support: lp, Fixes: lift.AllFixes}, transcript{status: "optimal 5 at 21"}},
	} {
		t.Run(name, func(t *testing.T) { test.want.check(t, iterate(t, f, test.iterations, test.settings)) })
	}
}

func TestExample1NeverEndsAsPrinted(t *testing.T) {
	for _, adjust := range []bool{false, true} {
		run := iterate(t, instance(t, "example1", "x3", "x4"), 300, lift.Settings{Support: gauge.LPSupport, Adjust: adjust})
		if run.Status != lift.Running || !run.Bound.Equal(exact.Int(1)) {
			t.Errorf("adjust %t: %v with the bound %v, want running with 1", adjust, run.Status, run.Bound)
		}
	}
}

func TestOptimalBasisHidesTheFailureOfExample1(t *testing.T) {
	transcript{pi0: "4", status: "optimal 5 at 10"}.check(t, iterate(t, instance(t, "example1"), 100, lift.Settings{}))
}

func TestExample2(t *testing.T) {
	f := instance(t, "example2", "x3")
	for name, test := range map[string]struct {
		settings lift.Settings
		want     transcript
	}{
		"Δ0":              {lift.Settings{}, transcript{pi0: "5", status: "optimal 5 at 01"}},
		"D":               {lift.Settings{Gauge: gauge.Diamond}, transcript{pi0: "1 1 1 1 1 1 1", status: "running"}},
		"D, preprocessed": {lift.Settings{Gauge: gauge.Diamond, Fixes: lift.FixPreprocess}, transcript{pi0: "5", candidates: "01", status: "optimal 5 at 01"}},
		"D, adjusted":     {lift.Settings{Gauge: gauge.Diamond, Adjust: true}, transcript{pi0: "1 5", slopes: "(1,1,1) (10,1,0)", status: "optimal 5 at 01"}},
		"constant":        {lift.Settings{Own: constantGauge}, transcript{entered: "10 20 30 40 01 50", pi0: "1 1 2 3 4 5 5", status: "running"}},
	} {
		t.Run(name, func(t *testing.T) { test.want.check(t, iterate(t, f, 6, test.settings)) })
	}
}

func TestThePapersFixesAreNotEnough(t *testing.T) {
	for _, test := range []struct{ name, pi0, fixedPi0, answer string }{
		{"early-entry", "1/2 1/2 1 1", "1/2", "optimal 1 at 10"},
		{"falling-bound", "3 3 3 4 7/2 10/3", "3 3 3 4 7/2", "optimal 4 at 21"},
	} {
		f := instance(t, test.name, "r1")
		transcript{pi0: test.pi0, status: "stalled"}.check(t, iterate(t, f, 100, lift.Settings{Fixes: lift.FixBounds | lift.FixPreprocess}))
		transcript{pi0: test.fixedPi0, status: test.answer}.check(t, iterate(t, f, 100, lift.Settings{Fixes: lift.AllFixes}))
	}
}

func TestBoundsAsRowsCureNothing(t *testing.T) {
	f := parsed(t, "min x1 + 3 x2 st -1/2 x2 + x3 = 1/2; -x1 + x2 + x4 = -1; k1: x1 <= 3; k2: x2 <= 3", "x3", "x4", "k1", "k2")
	transcript{entered: "10 20 30 40 50 60", status: "running"}.check(t, iterate(t, f, 6, lift.Settings{}))
}

func TestMisprintedRowOfExample1MovesTheOptimum(t *testing.T) {
	f := parsed(t, "min x1 + 3 x2 st -1/2 x2 + x3 = 1/2; -x1 + 2 x2 + x4 = -1", "x3", "x4")
	transcript{status: "optimal 6 at 31"}.check(t, iterate(t, f, 100, lift.Settings{Fixes: lift.AllFixes}))
}

func TestIterationsGrowWithTheProductOfCoordinates(t *testing.T) {
	for k := 1; k <= 5; k++ {
		f := parsed(t, fmt.Sprintf("min x1 + x2 st x1 >= %d; x2 >= %[1]d", k), "r1", "r2")
		run := iterate(t, f, 1000, lift.Settings{Fixes: lift.AllFixes, Upper: exact.Ints(k)})
		if want := (k+1)*(k+1) - 2; run.Status != lift.Optimal || run.Iterations() != want {
			t.Errorf("optimum (%d, %[1]d): %v after %d iterations, want optimal after %d", k, run.Status, run.Iterations(), want)
		}
	}
}
