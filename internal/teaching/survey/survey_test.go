package survey_test

import (
	"context"
	"fmt"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/teaching/survey"
	"example.com/burdetjohnson/internal/testkit"
)

func TestTheMarkedPointsAreTheImagesOfTheFeasibleOnes(t *testing.T) {
	testkit.Check(t, 100, func(t *rapid.T) {
		p := testkit.Draw(t)
		for j := range p.Variables {
			v := &p.Variables[j]
			v.Lower, v.Upper = exact.Max(v.Lower, exact.Int(-3)), exact.Min(v.Upper, exact.Int(4))
		}
		axes := []int{0, 1}[:min(2, len(p.Variables))]
		v, err := survey.New(context.Background(), survey.Request{Problem: p, Axes: axes})
		if err != nil {
			t.Fatal(err)
		}
		images := testkit.Points(p).Columns(axes)
		for _, x := range slices.Concat(images, v.Feasible, v.Others) {
			if want := slices.ContainsFunc(images, x.Equal); slices.ContainsFunc(v.Feasible, x.Equal) != want {
				t.Fatalf("%v should be marked: %v", x, want)
			}
		}
		if v.Optimum != nil && !p.Objective(v.Optimum).Mul(p.Sense.Sign()).Equal(testkit.Least(p)) {
			t.Fatalf("%v is not optimal", v.Optimum)
		}
	})
}

func TestWindows(t *testing.T) {
	for text, want := range map[string]string{
		"min x + y st x + 100y >= 250; 100x + y >= 250": "(0, 0) to (12, 12)",
		"min 3x + 5y st 4x + 7y >= 17; x + y <= 1000":   "(0, 0) to (9, 6)",
		"max -3x - 5y st 4x + 7y >= 17; x + y <= 1000":  "(0, 0) to (9, 6)",
		"min 3x + 5y st 4x + 7y >= 17; x + y <= 10":     "(0, 0) to (10, 10)", // small enough to show whole
		"min 3x - 5y st 4x + 7y >= 17; x + y <= 1000":   "(0, 0) to (1000, 1000)",
		"min 3x + 5y st x + y <= 1000":                  "(0, 0) to (1000, 1000)", // nothing is to be covered
	} {
		p, err := ip.Parse(text)
		if err != nil {
			t.Fatal(err)
		}
		v, err := survey.New(t.Context(), survey.Request{Problem: p, Axes: []int{0, 1}})
		if err != nil {
			t.Fatal(err)
		}
		if got := fmt.Sprint(v.Window.Low, " to ", v.Window.High); got != want {
			t.Errorf("%s: the window is %s, want %s", text, got, want)
		}
	}
}
