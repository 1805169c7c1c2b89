package spelling_test

import (
	"maps"
	"testing"

	"example.com/burdetjohnson/internal/spelling"
)

func TestNearest(t *testing.T) {
	names := []string{"Solve", "Parse", "Prices", "Plot"}
	for typed, want := range map[string]int{"Prase": 1, "solve": 0, "Price": 2, "Plto": 3, "Hull": -1, "": -1} {
		if got := spelling.Nearest(names, typed); got != want {
			t.Errorf("%q: got %d, want %d", typed, got, want)
		}
	}
}

func TestSlipsAmongNames(t *testing.T) {
	v := spelling.Vocabulary{Index: map[string]int{}, Names: []spelling.Name{
		{Text: "tables", Uses: 3}, {Text: "tabels", Uses: 1}, {Text: "x1", Uses: 2}, {Text: "x_1", Uses: 1}, {Text: "x2", Uses: 1},
	}}
	for j, name := range v.Names {
		v.Index[name.Text] = j
	}
	if got := v.Misspelt(); !maps.Equal(got, map[int]string{1: "tables"}) {
		t.Errorf("misspelt: %v", got)
	}
	if got := v.Twins(); !maps.Equal(got, map[int]string{3: "x1"}) {
		t.Errorf("twins: %v", got)
	}
	if !v.RunsTogether("x13x2") || v.RunsTogether("x12") {
		t.Error("only x13x2 is two names")
	}
}
