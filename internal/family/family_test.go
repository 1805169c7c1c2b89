package family_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"example.com/burdetjohnson/internal/family"
	"example.com/burdetjohnson/internal/testkit"
)

func TestMembers(t *testing.T) {
	for _, c := range []struct{ names, family, want string }{
		{"ship[a,1] open[a] ship[b,2] shipped ship_total", "ship", "[{0 [a 1]} {2 [b 2]}]"},
		{"x(a,1) x(b,2)", "x", "[{0 [a 1]} {1 [b 2]}]"},
		{"x_('a',_1) x_('b',_2)", "x", "[{0 [a 1]} {1 [b 2]}]"},
		{"make_Jan make_Feb maker", "make", "[{0 [Jan]} {1 [Feb]}]"},
		{"x_New_York_1 x_Bath_2", "x", "[{0 [New York 1]} {1 [Bath 2]}]"},
		{"x1 x20 xy y1", "x", "[{0 [1]} {1 [20]}]"},
		{"x x_ x[ x[]", "x", "[]"},
	} {
		if got := fmt.Sprint(family.Members(strings.Fields(c.names), c.family)); got != c.want {
			t.Errorf("%s in %s: got %s, want %s", c.family, c.names, got, c.want)
		}
	}
}

func TestAnyLabelsComeBack(t *testing.T) {
	label := rapid.OneOf(rapid.String(), rapid.StringMatching(`[a,_ "'\[\]()\\]{0,4}`))
	testkit.Check(t, 500, func(t *rapid.T) {
		labels := rapid.SliceOfN(label, 1, 3).Draw(t, "labels")
		name := family.Name("x", labels...)
		if members := family.Members([]string{name}, "x"); len(members) != 1 || !slices.Equal(members[0].Labels, labels) {
			t.Fatalf("%s gives %v", name, members)
		}
	})
}

func TestSelectAndSummary(t *testing.T) {
	names := []string{"cap[a]", "sites", "cap[b]", "x", "x1"}
	got := fmt.Sprint(family.Select(names, "cap"), family.Select(names, "x"), family.Select(names, "no"), family.Summary(names))
	if want := "[0 2] [3] [] [cap sites x x1]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
