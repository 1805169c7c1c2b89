package explore_test

import (
	"encoding/json"
	"os"
	"slices"
	"strings"
	"testing"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/lift"
	"example.com/burdetjohnson/internal/algebra"
	"example.com/burdetjohnson/internal/study/control"
	"example.com/burdetjohnson/internal/study/explore"
	"example.com/burdetjohnson/internal/study/formulation"
)

func modelOf(t *testing.T, text []byte) *explore.Model {
	course, err := explore.Parse(string(text))
	if err != nil {
		t.Fatal(err)
	}
	model, err := explore.New(t.Context(), course, nil)
	if err != nil {
		t.Fatal(err)
	}
	return model
}

func stateAt(t *testing.T, m *explore.Model, choices control.Choices) explore.State {
	s, err := m.At(t.Context(), choices)
	if err != nil {
		t.Fatalf("%v: %v", choices, err)
	}
	return s
}

// The file is the paper's Example 1 as notebooks already hold it, so it must never be rewritten.
func TestASavedExplorerStillRunsAndCanLeap(t *testing.T) {
	saved, err := os.ReadFile("testdata/saved.json")
	if err != nil {
		t.Fatal(err)
	}
	m := modelOf(t, saved)
	s := stateAt(t, m, control.Choices{"iteration": "3"})
	if s.Run.Iterations() != 10 || !slices.Equal(s.Still.Step.Entered, lift.Point{3, 0}) || !s.Optimum.Equal(exact.Int(5)) {
		t.Errorf("%v entered third of %d, and the optimum is %v; want (3, 0), 10 and 5", s.Still.Step.Entered, s.Run.Iterations(), s.Optimum)
	}
	if again := stateAt(t, m, control.Choices{"iteration": "4"}); again.Run != s.Run {
		t.Error("moving the iteration made the run again")
	}
	s = stateAt(t, m, control.Choices{"iteration": "10", "adjusted": "yes", "leap": "yes"})
	if !slices.Equal(s.Still.Step.LeaptTo, lift.Point{2, 1}) {
		t.Errorf("the run is %v and leapt to %v, want (2, 1)", s.Run.Status, s.Still.Step.LeaptTo)
	}
}

func TestSlidersOfDataFormulateAgain(t *testing.T) {
	source, err := formulation.New(t.Context(), formulation.Recipe{
		Text: "integer x1, x2, x3\nmin x1 + c2 x2\nst x1 + 1/2 x2 + x3 = side",
		Data: algebra.Data{Numbers: map[string]exact.Rat{"c2": exact.Int(5), "side": exact.Frac(1, 2)}},
	})
	if err != nil {
		t.Fatal(err)
	}
	course := explore.Course{Problem: source.Problem, Basis: []string{"x3"}, Recipe: &source.Recipe, Legs: []explore.Leg{{Until: 3}}}
	for _, name := range explore.UsualData(source) {
		slider, err := explore.NewDataSlider(source, name, nil, false)
		if err != nil {
			t.Fatal(err)
		}
		course.Data = append(course.Data, slider)
	}
	factor, _ := explore.NewDataSlider(source, "c2", exact.Ints(-1, 3), true)
	course.Data = append(course.Data, factor)
	text, err := json.Marshal(course)
	if err != nil {
		t.Fatal(err)
	}
	m := modelOf(t, text)
	// The optimum is c2, or 0 if the side is whole.
	for want, choices := range map[int]control.Choices{5: nil, 2: {"data c2": "2"}, 15: {"data factor on c2": "3"}, 0: {"data side": "1"}} {
		if got := stateAt(t, m, choices).Optimum; !got.Equal(exact.Int(want)) {
			t.Errorf("%v: the optimum is %v, want %d", choices, got, want)
		}
	}
	s, err := m.At(t.Context(), control.Choices{"data factor on c2": "-1"})
	if err == nil || !slices.ContainsFunc(s.Controls, func(c control.Control) bool { return c.Name == "factor on c2" && c.Label() == "-1" }) {
		t.Errorf("a basis that is not dual feasible gave the error %v and the controls %v", err, s.Controls)
	}
}

func TestACourseThatIsNotWholeIsRefused(t *testing.T) {
	for _, text := range []string{"", "{}", `{"Legs":[{}]}`, `{"Form":{},"Legs":[{}],"Data":[{"Name":"a"}]}`} {
		if _, err := explore.Parse(text); err == nil || !strings.Contains(err.Error(), "run its cell again") {
			t.Errorf("%q gave the error %v", text, err)
		}
	}
}

func TestCutKeepsTheLegsThatLeadToAnIteration(t *testing.T) {
	legs := []explore.Leg{{Until: 3}, {Until: 8}, {Until: 9}}
	if cut := explore.Cut(legs, 5); len(cut) != 2 || cut[1].Until != 5 || legs[1].Until != 8 {
		t.Errorf("got %v from %v", cut, legs)
	}
}
