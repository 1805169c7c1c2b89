package runpanel_test

import (
	"slices"
	"strings"
	"testing"

	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/bjkit/lift"
	"example.com/burdetjohnson/internal/show/panel"
	"example.com/burdetjohnson/internal/show/runpanel"
	"example.com/burdetjohnson/internal/study/control"
	"example.com/burdetjohnson/internal/study/explore"
)

func draw(t *testing.T, problem string, choices control.Choices, basis ...string) panel.State {
	p, err := ip.Parse(problem)
	if err != nil {
		t.Fatal(err)
	}
	course := explore.Course{Problem: p, Basis: basis, Costs: []string{"x"}, Legs: []explore.Leg{{Until: 30, Settings: lift.Settings{Fixes: lift.AllFixes}}}}
	explorer, err := runpanel.NewExplorer(t.Context(), course, nil)
	if err != nil {
		t.Fatal(err)
	}
	return explorer.Draw(t.Context(), choices)
}

func TestFramesSayHowTheRunStands(t *testing.T) {
	const far = "min x + y st a: x >= 1000; c: 2x + 3y >= 2003"
	for _, c := range []struct {
		problem string
		basis   []string
		choices control.Choices
		want    []string
	}{
		{far, []string{"a", "c"}, control.Choices{"iteration": "12"}, []string{"After iteration 12", "Still running after 30", "Try the leap"}},
		{far, []string{"a", "c"}, control.Choices{"leap": "yes"}, []string{"by a leap to (1000, 1)", "leapt to"}},
		{"min x st x <= -1", nil, nil, []string{"Infeasible"}},
		{"min x + 2y st a: x + y >= 1", []string{"x"}, control.Choices{"cost of x": "4"}, []string{"dual feasible"}},
	} {
		text := draw(t, c.problem, c.choices, c.basis...).Frame.Text()
		for _, want := range c.want {
			if !strings.Contains(text, want) {
				t.Errorf("%s with %v lacks %q:\n%s", c.problem, c.choices, want, text)
			}
		}
	}
}

func TestTheTwoAxesNeverCoincide(t *testing.T) {
	for _, choices := range []control.Choices{{"across": "y"}, {"up": "x"}, {"across": "z", "up": "z"}} {
		controls := draw(t, "min x + y + z st a: x >= 3; b: y >= 2", choices, "a", "b").Controls
		axes := slices.DeleteFunc(controls, func(c control.Control) bool { return c.Group != "Axes" })
		if len(axes) != 2 || axes[0].Label() == axes[1].Label() {
			t.Errorf("%v gives the axes %v", choices, axes)
		}
	}
}
