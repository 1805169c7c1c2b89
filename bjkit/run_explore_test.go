package bjkit

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"example.com/burdetjohnson/internal/show/live"
	"example.com/burdetjohnson/internal/show/panel"
	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/internal/study/control"
)

// explored returns what draws a run's explorer: from its saved course alone, as a browser does, if it has one.
func explored(tb testing.TB, r *Run) func(control.Choices) panel.State {
	tb.Helper()
	e := r.explorer(nil)
	if e.Err() != nil {
		tb.Fatal(e.Err())
	}
	var desk live.Desk
	return func(choices control.Choices) panel.State {
		if e.first.Course == "" {
			return e.frames.Draw(tb.Context(), choices)
		}
		state, _ := desk.State(tb.Context(), panel.Request{Kind: live.RunKind, Source: e.first.Course, Choices: choices}, nil)
		return state
	}
}

// expectFrame checks that a state ends with the frame that a replay of the run has at a step.
func expectFrame(t *testing.T, what string, got panel.State, r *Run, step int) {
	t.Helper()
	want, err := r.frames(t.Context(), []int{step}, nil)
	if err != nil || !strings.HasSuffix(got.Frame.HTML(), want[0].HTML()) {
		t.Errorf("%s: the frame is\n%s\nwant\n%s\nerror %v", what, got.Frame.Text(), view.Doc(want).Text(), err)
	}
}

func controlNamed(s panel.State, name string) control.Control {
	if i := slices.IndexFunc(s.Controls, func(c control.Control) bool { return c.Name == name }); i >= 0 {
		return s.Controls[i]
	}
	return control.Control{}
}

func TestExplorerShowsTheRunThatItsControlsDescribe(t *testing.T) {
	draw := explored(t, printedExample())
	for _, c := range []struct {
		choices control.Choices
		want    *Run
		step    int
	}{
		{control.Choices{"iteration": "3"}, printedExample(), 3},
		{control.Choices{"iteration": "9", "γ⁺ x3": "8"}, printedExample(WithGamma(8)), 4},
		{control.Choices{"α⁺ x4 ≥ 0": "1/2", "α⁻ x4 ≥ 0": "3", "gauge": "D"}, printedExample(WithAlphaPlus("1/2"), WithAlphaMinus(3), Diamond), 0},
		{control.Choices{"iteration": "4", "K": "3", "bounds fix": "yes", "stop fix": "yes"}, printedExample(WithFixes("bounds", "stop"), WithUpper(3)), 4},
		{control.Choices{"iteration": "2", "adjusted": "yes", "support": "S_L"}, printedExample(Adjusted, OnLP), 2},
		{control.Choices{"iteration": "1", "rule": "bound", "batch": "2", "prune": "yes"}, printedExample(EnterBound, WithBatch(2), Pruned), 1},
		{control.Choices{"cost of x2": "1/2"}, Example("example1").WithCost("x2", "1/2").Basis("x3", "x4").Iterate(10, AsPrinted), 0},
		{control.Choices{"iteration": "-3", "K": "nonsense", "no such control": "1"}, printedExample(), 0},
	} {
		expectFrame(t, fmt.Sprint(c.choices), draw(c.choices), c.want, c.step)
	}
}

func TestExplorerKeepsARunAsItWasMade(t *testing.T) {
	start := func(options ...Option) *Run { return printedExample(options...).Step(2).Continue(0) }
	runs := oddRuns()
	runs["continued"] = start().Continue(3, WithGamma(4), OnLP).Continue(0, Adjusted).Continue(2)
	runs["adjusted, then left alone"] = start(Adjusted, OnLP).Continue(2, Unadjusted)
	runs["steered"] = start().Enter(0, 1).Continue(1).Step(3).EnterBatch([]int{3, 0}, []int{1, 1}).Continue(2, Diamond)
	runs["branched early"] = start().Continue(4, WithAlpha(2)).Step(1).Continue(3, EnterCheapest, WithBatch(2))
	runs["cut short"] = Example("example1").Basis("x3", "x4").Iterate(1000, AsPrinted, Diamond, WithMemoryLimit(9000))
	runs["own rule"] = start().Continue(2, WithRule(func(c []Candidate) Candidate { return c[0] }))
	for name, r := range runs {
		draw, last := explored(t, r), fmt.Sprint(r.Iterations())
		expectFrame(t, name, draw(control.Choices{"iteration": last}), r, r.Iterations())
		fix := controlNamed(draw(nil), "stop fix")
		draw(control.Choices{fix.ID: fix.Labels[1-fix.Position]})
		expectFrame(t, name+" after a switch went there and back", draw(control.Choices{fix.ID: fix.Label(), "iteration": last}), r, r.Iterations())
	}
}

func TestAChangeHoldsOverAllOfASteeredRun(t *testing.T) {
	steer := func(options ...Option) *Run { return printedExample(options...).Step(1).Enter(0, 1).Continue(2, OnLP) }
	draw := explored(t, steer())
	expectFrame(t, "adjusted", draw(control.Choices{"adjusted": "yes", "iteration": "3"}), steer(Adjusted), 3)
	if frame := draw(control.Choices{"rule": "cheapest", "batch": "2"}).Frame.Text(); !strings.Contains(frame, "by hand in iteration 2 is no candidate") {
		t.Errorf("nothing says that the chosen point had entered already:\n%s", frame)
	}
}

func TestAMovedCostKeepsTheIterationsThatWereAllowed(t *testing.T) {
	run := func(cost string) *Run {
		return Example("example1").WithCost("x2", cost).Basis("x3", "x4").Iterate(200, AsPrinted, WithGamma(8))
	}
	short, long := run("3"), run("6")
	if short.Iterations() > 20 || long.Iterations() != 200 {
		t.Fatalf("the runs take %d and %d iterations", short.Iterations(), long.Iterations())
	}
	expectFrame(t, "cost 6", explored(t, short)(control.Choices{"cost of x2": "6", "iteration": "200"}), long, 200)
}

func TestControlsFollowTheBasis(t *testing.T) {
	p := Parse("max 5x + 4y + 3z st a: 6x + 4y + 5z <= 25; b: 2x + 5y + 3z <= 19")
	draw := explored(t, p.Iterate(2, WithGamma(2, 3)))
	state := draw(control.Choices{"cost of x": "0", "across": "z"})
	form := p.WithCost("x", 0).Basis().Form()
	if across := controlNamed(state, "across"); !slices.Equal(across.Labels, form.Labels()) || !slices.Contains(across.Labels, "x") {
		t.Errorf("the menu offers %v, and the form has %v", across.Labels, form.Labels())
	}
	var sliders []string
	for _, c := range state.Controls {
		if row, isGamma := strings.CutPrefix(c.ID, "γ⁺ "); isGamma {
			sliders = append(sliders, row+" at "+c.Label())
		}
	}
	if want := []string{"y at 3", "z at 1"}; !slices.Equal(sliders, want) || !slices.Equal(form.GNames, []string{"y", "z"}) {
		t.Errorf("the sliders of γ are %q for the rows %q, want %q", sliders, form.GNames, want)
	}
	if text := state.Frame.Text(); !strings.Contains(text, "γ1⁺ = 3, γ2⁺ = 1") {
		t.Errorf("the frame disagrees with the sliders:\n%s", text)
	}
}

func TestEveryControlOfEveryExplorerCanGoToItsEnds(t *testing.T) {
	runs := oddRuns()
	delete(runs, "long")
	runs["no LP solution"] = Parse("min x st x <= -1").Iterate(3)
	for name, r := range runs {
		draw := explored(t, r)
		for _, c := range draw(nil).Controls {
			for _, label := range []string{c.Labels[0], c.Labels[len(c.Labels)-1]} {
				state := draw(control.Choices{c.ID: label})
				// A cost may leave no dual feasible basis, and the frame then says so.
				if frame := state.Frame.Text(); strings.Contains(frame, "Error:") && !strings.Contains(frame, "dual feasible") || controlNamed(state, c.Name).Label() != label {
					t.Errorf("%s with %s at %s: %s", name, c.Name, label, frame)
				}
			}
		}
	}
}

// BenchmarkExplorerFrame times the answer to one move of a slider that changes the run.
func BenchmarkExplorerFrame(b *testing.B) {
	for name, run := range map[string]*Run{
		"example1":          printedExample(),
		"example1-adjusted": printedExample(Adjusted, OnLP),
		"example2":          Example("example2").Basis("x3").Iterate(10, AsPrinted, Diamond),
	} {
		b.Run(name, func(b *testing.B) {
			draw := explored(b, run)
			for i := 0; b.Loop(); i++ {
				draw(control.Choices{"iteration": "10", "γ⁺ x3": fmt.Sprint(2 + i%2)}).Reply(panel.Request{})
			}
		})
	}
}
