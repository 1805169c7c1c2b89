package cornerview_test

import (
	"strings"
	"testing"

	"example.com/burdetjohnson/bjkit/corner"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/show/cornerview"
)

func TestRelaxationSaysWhatItProves(t *testing.T) {
	for text, want := range map[string]string{
		"min x st 2x >= 3":        "That point is feasible, so it solves the problem.",
		"min x st 2x - 2y = 1":    "It is infeasible, and so is the problem.",
		"min x st x >= 2; x <= 1": "so the problem is too, and it has no corner form.",
		"min x1 + 3 x2 st -1/2 x2 + x3 = 1/2; -x1 + x2 + x4 = -1": "That point violates Hx ≥ h₀",
	} {
		p, err := ip.Parse(text)
		if err != nil {
			t.Fatal(err)
		}
		var basis []string
		if p.VariableIndex("x3") >= 0 {
			basis = []string{"x3", "x4"}
		}
		form, err := corner.New(t.Context(), p, basis...)
		if err != nil {
			t.Fatal(err)
		}
		optimum, err := form.Relaxation(t.Context())
		if got := cornerview.Relaxation(form, optimum).Text(); err != nil || !strings.Contains(got, want) {
			t.Errorf("%s: got %v and\n%s\nwant %q", text, err, got, want)
		}
	}
}
