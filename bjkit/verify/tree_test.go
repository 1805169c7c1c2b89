package verify

import (
	"context"
	"encoding/json"
	"errors"
	"strings"
	"testing"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
)

// The optimum is 33, at (0, 3). Splitting the form x + y is needless, but covers forms.
const (
	treeProblem = "max 21 x + 11 y st 7 x + 4 y <= 13"
	treeProof   = `{
		"forms": [{"index": [0, 1], "weight": ["1", "1"]}],
		"multipliers": [
			{"objective": "1", "rows": {"index": [0], "weight": ["-3"]}},
			{"objective": "1", "forms": {"index": [0], "weight": ["-11"]}},
			{"rows": {"index": [0], "weight": ["-1"]}},
			{"rows": {"index": [0], "weight": ["-1"]}, "forms": {"index": [0], "weight": ["4"]}},
			{"objective": "1"}],
		"nodes": [
			{"bound": 1, "split": 3, "at": "3"},
				{"split": 1},
					{"bound": 2},
					{"split": 1, "at": "1"},
						{"split": 2, "at": "1"}, {"bound": 5}, {"ray": 3},
						{"ray": 3},
				{"ray": 4}]}`
)

func treeFixture(tb testing.TB, problem string) (*Tree, *ip.Problem) {
	tb.Helper()
	var tree Tree
	p, err := ip.Parse(problem)
	if err := errors.Join(err, json.Unmarshal([]byte(treeProof), &tree)); err != nil {
		tb.Fatal(err)
	}
	return &tree, p
}

func TestTreeFunction(t *testing.T) {
	for _, c := range []struct{ problem, rhs, want string }{
		{treeProblem, "13", "33"},
		{treeProblem, "27/2", "33"},
		{treeProblem, "14", "42"}, // the ray for x ≥ 2 fails, and the root's bound stands in
		{treeProblem, "5", "15"},
		{treeProblem, "inf", "inf"},
		{"min -10.5 x - 5.5 y + 100 st 0.7 x + 0.4 y <= 1.3", "1.3", "167/2"},
		{"max 21 x + 11 y st 7 x + 4 y = 13", "1/2", "-inf"},
		{treeProblem + " bounds 0.2 <= y <= 0.8", "13", "-inf"},
		// Other problems get what the tree does prove of them.
		{"max 21 x + 12 y st 7 x + 4 y <= 13", "13", "99"}, // weaker than its optimum, 36
		{"max 21 x + 11 y st 7 x + 4 y >= 13", "13", "inf"},
		{treeProblem + " bounds y free", "13", "inf"},
	} {
		tree, p := treeFixture(t, c.problem)
		rhs, err := exact.Parse(c.rhs)
		if err != nil {
			t.Fatal(err)
		}
		function, err := tree.Function(t.Context(), p)
		if err != nil {
			t.Fatal(err)
		}
		if got := function(exact.Vector{rhs}); got.String() != c.want {
			t.Errorf("%s: at %s got %v, want %s", c.problem, c.rhs, got, c.want)
		}
	}
}

func TestMalformedTreesAreRefused(t *testing.T) {
	half := exact.Frac(1, 2)
	for want, forge := range map[string]func(*Tree){
		"lacks a leaf":              func(f *Tree) { f.Nodes = f.Nodes[:len(f.Nodes)-1] },
		"cover every integer point": func(f *Tree) { f.Nodes = nil },
		"after the tree's last":     func(f *Tree) { f.Nodes = append(f.Nodes, Node{}) },
		"splits at a number":        func(f *Tree) { f.Nodes[0].At = half },
		"that is not an integer":    func(f *Tree) { f.Nodes[0].At = exact.Inf(1) },
		"form 1 of the tree":        func(f *Tree) { f.Forms[0].Weight[0] = half },
		"form that does not exist":  func(f *Tree) { f.Nodes[0].Split = 4 },
		"multipliers that do not":   func(f *Tree) { f.Nodes[0].Ray = -1 },
		"the objective no weight":   func(f *Tree) { f.Nodes[0].Bound = 3 },
		"the objective a weight":    func(f *Tree) { f.Nodes[0].Ray = 1 },
		"not an integer ≥ 0":        func(f *Tree) { f.Multipliers[0].Objective = exact.Int(-1) },
		"a weight is not":           func(f *Tree) { f.Multipliers[0].Rows.Weight[0] = exact.Inf(-1) },
		"out of range":              func(f *Tree) { f.Multipliers[0].Rows.Index[0] = 1 },
		"1 indexes and 0 weights":   func(f *Tree) { f.Multipliers[1].Forms.Weight = nil },
	} {
		tree, p := treeFixture(t, treeProblem)
		forge(tree)
		if _, err := tree.Function(t.Context(), p); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got the error %v, want one with %q", err, want)
		}
	}
}

func TestFalseStepsProveLess(t *testing.T) {
	for name, forge := range map[string]func(*Tree){
		"false multipliers": func(f *Tree) { f.Multipliers[1].Forms.Weight[0] = exact.Int(-10) },
		"a false ray":       func(f *Tree) { f.Nodes[2] = Node{Ray: 3} },
		"a moved split":     func(f *Tree) { f.Nodes[0].At = exact.Int(2) },
		"another form":      func(f *Tree) { f.Forms[0].Weight[1] = exact.Int(2) },
		"a bare leaf":       func(f *Tree) { f.Nodes[8] = Node{} },
	} {
		tree, p := treeFixture(t, treeProblem)
		forge(tree)
		function, err := tree.Function(t.Context(), p)
		if err != nil || !exact.Int(33).Less(function(p.RHS())) {
			t.Errorf("%s: the optimum is still proved, or the error is %v", name, err)
		}
	}
}

func TestTreeIsInterrupted(t *testing.T) {
	tree, p := treeFixture(t, treeProblem)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := tree.Function(ctx, p); !errors.Is(err, context.Canceled) {
		t.Errorf("after an interrupt, the error is %v", err)
	}
}

// FuzzTree checks that no tree at all claims more than is true.
func FuzzTree(f *testing.F) {
	f.Add([]byte(treeProof), uint8(13))
	_, p := treeFixture(f, treeProblem)
	f.Fuzz(func(t *testing.T, text []byte, rhs uint8) {
		var tree Tree
		if json.Unmarshal(text, &tree) != nil {
			return
		}
		function, err := tree.Function(t.Context(), p)
		if err != nil {
			return
		}
		bound := function(exact.Ints(int(rhs)))
		for x := 0; 7*x <= int(rhs); x++ {
			if y := (int(rhs) - 7*x) / 4; bound.Less(exact.Int(21*x + 11*y)) {
				t.Fatalf("the bound %v is beaten by (%d, %d)", bound, x, y)
			}
		}
	})
}
