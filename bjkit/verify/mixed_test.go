package verify_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/bjkit/verify"
)

// parse returns a typed problem in which the named variables are continuous.
func parse(tb testing.TB, text string, continuous ...string) *ip.Problem {
	tb.Helper()
	// Read as a file, with no General section, so that no bound is rounded.
	p, _, err := ip.Read(strings.NewReader(text+"\nend"), "typed.lp", ip.ReadOptions{Continuous: true})
	if err != nil {
		tb.Fatal(err)
	}
	for j, v := range p.Variables {
		p.Variables[j].Continuous = slices.Contains(continuous, v.Name)
	}
	return p
}

func read(tb testing.TB, text string) *verify.Certificate {
	tb.Helper()
	c, err := verify.Read(strings.NewReader(text))
	if err != nil {
		tb.Fatal(err)
	}
	return c
}

// wantVerdict wants no error if want is empty, and otherwise one that holds it.
func wantVerdict(tb testing.TB, name string, err error, want string) {
	tb.Helper()
	if (err == nil) != (want == "") || err != nil && !strings.Contains(err.Error(), want) {
		tb.Errorf("%s: got %v, want %q", name, err, want)
	}
}

// Each certificate is valid while y is an integer, and its claim is false once y is not.
func TestIntegerReasoningIsRefusedForAMixedTwin(t *testing.T) {
	for _, c := range []struct{ name, problem, certificate, want string }{
		{"a split on a continuous variable", "max x + y st 2 y - x <= 1 bounds x <= 0",
			`"status": "optimal", "objective": "0", "x": {}, "tree": {
				"multipliers": [{"objective": "1"}, {"rows": {"index": [0], "weight": ["-1"]}}],
				"nodes": [{"split": 2}, {"bound": 1}, {"ray": 2}]}`, `continuous variable "y"`},
		{"a split on a mixed form", "max x + y st 2 y - x <= 1 bounds x <= 0",
			`"status": "optimal", "objective": "0", "x": {}, "tree": {"forms": [{"index": [0, 1], "weight": ["1", "1"]}],
				"multipliers": [{"objective": "1", "forms": {"index": [0], "weight": ["-1"]}},
					{"rows": {"index": [0], "weight": ["-1"]}, "forms": {"index": [0], "weight": ["2"]}}],
				"nodes": [{"split": 3}, {"bound": 1}, {"ray": 2}]}`, `continuous variable "y"`},
		{"a rounded row", "max x st 2 x + 2 y = 3",
			`"status": "infeasible", "tree": {"nodes": [{}]}`, "the tree proves the bound inf"},
		{"a rounded inequality", "max x + y st 2 x + 2 y <= 3",
			`"status": "optimal", "objective": "1", "x": {"x": "1"}, "tree": {
				"multipliers": [{"objective": "1", "rows": {"index": [0], "weight": ["-1"]}}], "nodes": [{"bound": 1}]}`, "bound 3/2"},
		{"a rounded objective", "max x + y st 3 x + 2 y <= 3",
			`"status": "optimal", "objective": "1", "x": {"x": "1"}, "tree": {
				"multipliers": [{"objective": "2", "rows": {"index": [0], "weight": ["-1"]}}], "nodes": [{"bound": 1}]}`, "bound 3/2"},
		{"a rounded bound", "max y st y >= 0 bounds y <= 1.5",
			`"status": "optimal", "objective": "1", "x": {"y": "1"}, "tree": {"multipliers": [{"objective": "1"}], "nodes": [{"bound": 1}]}`, "bound 3/2"},
		{"bounds that hold no integer", "max y st y >= 0 bounds 0.2 <= y <= 0.8",
			`"status": "infeasible", "tree": {"nodes": [{}]}`, "the tree proves"},
		{"a subadditive proof", "min x st 2 x - 4 y = 7",
			`"status": "infeasible", "subadditive": {"obstacle": ["1/2"]}`, `"y" is a continuous variable`},
	} {
		certificate := read(t, `{"version": 1, `+c.certificate+"}")
		wantVerdict(t, c.name+", all integer", verify.Check(t.Context(), parse(t, c.problem), certificate), "")
		err := verify.Check(t.Context(), parse(t, c.problem, "y"), certificate)
		wantVerdict(t, c.name, err, c.want)
		if errors.Is(err, ip.ErrContinuous) != (certificate.Subadditive != nil) {
			t.Errorf("%s: %v should wrap ErrContinuous only for a subadditive proof", c.name, err)
		}
	}
}

func TestAZeroCoefficientKeepsARowWhole(t *testing.T) {
	c := read(t, `{"version": 1, "status": "infeasible", "tree": {"nodes": [{}]}}`)
	wantVerdict(t, "2x = 3", verify.Check(t.Context(), parse(t, "max y st 2 x + 0 y = 3", "y"), c), "")
}

func TestRaysOfMixedProblems(t *testing.T) {
	for ray, want := range map[string]string{
		`{"x": "1", "y": "1/2"}`:   "",
		`{"x": "1/2", "y": "1/4"}`: `it moves "x" by 1/2`,
		`{"x": "1", "y": "inf"}`:   `it moves "y" by inf`,
	} {
		c := read(t, `{"version": 1, "status": "unbounded", "x": {"y": "1/2"}, "ray": `+ray+"}")
		wantVerdict(t, ray, verify.Check(t.Context(), parse(t, "max x + y st 2 y - x = 1", "y"), c), want)
	}
}

// The row gives y ≤ 3/2, so only a strict y > 3/2 is empty.
func TestTies(t *testing.T) {
	p := parse(t, "max y st 2 y <= 3", "y")
	forged := func(forge func(c *verify.Certificate, root *verify.Node)) error {
		c := read(t, `{"version": 2, "status": "optimal", "objective": "3/2", "x": {"y": "3/2"}, "tree": {
			"multipliers": [{"objective": "1"}, {"rows": {"index": [0], "weight": ["-1"]}}, {}],
			"nodes": [{"split": 1, "at": "3/2", "tie": "left"}, {"bound": 1}, {"ray": 2}]}}`)
		forge(c, &c.Tree.Nodes[0])
		return verify.Check(t.Context(), p, c)
	}
	for want, forge := range map[string]func(*verify.Certificate, *verify.Node){
		"":                       func(c *verify.Certificate, _ *verify.Node) { c.Version = c.LeastVersion() },
		"needs format version 2": func(c *verify.Certificate, _ *verify.Node) { c.Version = 1 },
		"proves the bound inf":   func(_ *verify.Certificate, root *verify.Node) { root.Tie = verify.TieRight },
		"the bound inf":          func(c *verify.Certificate, _ *verify.Node) { c.Tree.Nodes[2].Ray = 3 }, // no weight on the strict limit
		"bound inf":              func(_ *verify.Certificate, root *verify.Node) { root.At = exact.Frac(7, 5) },
		"bound 8/5":              func(_ *verify.Certificate, root *verify.Node) { root.At = exact.Frac(8, 5) },
		"a finite number":        func(_ *verify.Certificate, root *verify.Node) { root.At = exact.Inf(1) },
		"needs a split":          func(c *verify.Certificate, _ *verify.Node) { c.Tree.Nodes[1].Tie = verify.TieLeft },
		`"left" or "right"`:      func(_ *verify.Certificate, root *verify.Node) { root.Tie = 3 },
	} {
		wantVerdict(t, "a tie", forged(forge), want)
	}
}
