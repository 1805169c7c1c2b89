package prooftree

import (
	"fmt"
	"strings"
	"testing"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/bjkit/verify"
)

func parse(t *testing.T, text string) *ip.Problem {
	t.Helper()
	p, err := ip.Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func TestWalkKnowsEachNodesLimits(t *testing.T) {
	p := parse(t, "min x + y st x + y >= 1; y continuous")
	tree := &verify.Tree{Nodes: []verify.Node{
		{Split: 1, At: exact.Int(4)}, {Split: 2, Tie: verify.TieLeft}, {}, {Split: 1, At: exact.Int(7)}, {}, {}, {},
	}}
	var got []string
	for _, node := range Walk(tree) {
		y := Tightest(p, node.Path, 1, false)
		got = append(got, fmt.Sprint(node.Parent, Tightest(p, node.Path, 0, false).Limit, Tightest(p, node.Path, 0, true).Limit, y.Strict))
	}
	const want = "-1 0 inf false; 0 0 4 false; 1 0 4 false; 1 0 4 true; 3 0 4 true; 3 8 4 true; 0 5 inf false"
	if strings.Join(got, "; ") != want {
		t.Errorf("got %s", strings.Join(got, "; "))
	}
}

func TestLimitsAreRoundedInward(t *testing.T) {
	for row, want := range map[string]string{
		"4x + 6z >= 7": "8 inf", "1/2 x + 0y <= 7/4": "-inf 3/2", "2x + y <= 7/4": "-inf 7/4", "2x = 1": "2 0", "0x >= 1": "1 0", "0x <= 1": "0 0",
	} {
		p := parse(t, "min x + y + z st "+row+"; y continuous")
		if got := fmt.Sprint(Limits(p.Rows[0], p.Rows[0].RHS, Unit(p, p.Rows[0].Terms))); got != want {
			t.Errorf("%s: got %s, want %s", row, got, want)
		}
	}
}
