package runview_test

import (
	"slices"
	"strings"
	"testing"

	"example.com/burdetjohnson/bjkit/corner"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/bjkit/lift"
	"example.com/burdetjohnson/internal/show/runview"
	"example.com/burdetjohnson/internal/study/explore"
	"example.com/burdetjohnson/internal/study/runs"
)

func run(t *testing.T, problem string, iterations int, s lift.Settings, basis ...string) *lift.Run {
	p, err := ip.Parse(problem)
	if err != nil {
		t.Fatal(err)
	}
	form, err := corner.New(t.Context(), p, basis...)
	if err != nil {
		t.Fatal(err)
	}
	s.Fixes = lift.AllFixes
	r, err := lift.Iterate(t.Context(), form, iterations, s)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func expect(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%q is not in\n%s", part, text)
		}
	}
}

func TestPointsOfALargeFormGoByName(t *testing.T) {
	r := run(t, "min a + b + c + d + e + f + g + h + k st r: a >= 1; s: k >= 2", 0, lift.Settings{}, "r", "s")
	p := lift.Point{1, 0, 0, 0, 0, 0, 0, 0, 2}
	if got := []string{runview.Point(r.Form, p), runview.Vector(r.Form, p.Vector()), runview.Point(r.Form, make(lift.Point, 9))}; !slices.Equal(got, []string{"a + 2 k", "a + 2 k", "0"}) {
		t.Errorf("got %q", got)
	}
	if text := runview.Doc(r, runview.Options).Text(); strings.Contains(text, "(0, ") {
		t.Errorf("a point is in coordinates:\n%s", text)
	}
}

func TestALeapHasARowOfItsOwn(t *testing.T) {
	r := run(t, "min 2x + 3y st a: x >= 50; b: y >= 7", 5, lift.Settings{Adjust: true, Leap: true}, "a", "b")
	if rows := runview.Table(r, 8).Rows; len(rows) != 3 || !slices.Equal(rows[2][:2], []string{"leap", "to (50, 7)"}) {
		t.Errorf("the rows are %q", rows)
	}
	expect(t, runview.Outcome(r)+runview.Diagnosis(r, runview.Flags), "Optimal after 1 iteration, by a leap to (50, 7): the objective is 121")
}

func TestManyParametersComeAfterTheBound(t *testing.T) {
	table := runview.Table(run(t, "max 9x + 5y + 15z st 5x + 3y + 6z <= 47; 7x + 2y + 6z <= 37; 9x + 3y + 8z <= 47", 2, lift.Settings{Adjust: true}), 8)
	if len(table.Header) < 10 || table.Header[3] != "π₀" || table.Unbroken != 1 {
		t.Errorf("the header is %q, and %d columns are unbroken", table.Header, table.Unbroken)
	}
}

func TestADiagnosisNamesWhatHoldsTheRunAndWhatToTry(t *testing.T) {
	r := run(t, "min x + 0y st a: x >= 5; b: y >= 9", 2, lift.Settings{}, "a", "b")
	expect(t, runview.Diagnosis(r, runview.Flags), "has not risen since the start", "α₀ is held at 0 by (0, 2)", "the reduced cost of y is 0", "Try --adjust", "or --prune --enter bound")
	r = run(t, "min 2x + 3y st a: x >= 50; b: y >= 7", 4, lift.Settings{Adjust: true}, "a", "b")
	expect(t, runview.Diagnosis(r, runview.Options), "last rose at step 1", "Try bjkit.Leap")
	below, err := runs.PointsBelow(t.Context(), r)
	if err != nil {
		t.Fatal(err)
	}
	expect(t, runview.Below(r, below), "407 points lie below the optimum (50, 7)", "E holds 5")
}

func TestARunThatWasCutShortIsNamed(t *testing.T) {
	r := run(t, "min x st a: x >= 5", 2, lift.Settings{}, "a")
	r.Reason = lift.Interrupted
	expect(t, runview.CutShort("long", r), "var long was interrupted after 2 iterations")
	expect(t, runview.CutShort("", r), "with Δ₀ on S_I, all fixes, was interrupted")
}

func TestFunctionsAreToldApart(t *testing.T) {
	a, b := new(explore.Function), new(explore.Function)
	if got := runview.FunctionNames([]*explore.Function{a, nil, {Name: "mine"}, b, a}); !slices.Equal(got, []string{"1", "", `"mine"`, "2", "1"}) {
		t.Errorf("got %q", got)
	}
}

func TestASweepExplainsANegativeGap(t *testing.T) {
	s := runview.Sweep{
		Knobs:    []runview.Knob{{Name: "K", Labels: []string{"1", "2"}}},
		Outcomes: []runs.Outcome{{Choices: []string{"1"}, Status: lift.Optimal, Assumed: true, Gap: exact.Int(-2)}, {Choices: []string{"2"}, Reason: lift.TimeLimit}},
	}
	expect(t, s.Table().Text(), "optimal within K", "time limit", "K cut the optimum off")
}
