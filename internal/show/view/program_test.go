package view

import (
	"strings"
	"testing"

	"example.com/burdetjohnson/bjkit/exact"
)

func TestLongNamesAreNotSetInColumns(t *testing.T) {
	p := Program{Wraps: true}
	var all []Term
	for _, town := range []string{"Aberdeen", "Birmingham", "Cambridge", "Doncaster", "Edinburgh"} {
		term := Term{Coefficient: exact.Int(1), Name: "ship[Southampton," + town + "]"}
		all = append(all, term)
		p.Rows = append(p.Rows, Constraint{Terms: []Term{term}, Relation: "≤", RHS: exact.Int(1)})
	}
	for line := range strings.SplitSeq(p.Text(), "\n") {
		if len(line) > 40 {
			t.Errorf("one term takes the line %q", line)
		}
	}
	p.Rows = []Constraint{{Terms: all, Relation: "=", RHS: exact.Int(1)}}
	if !strings.Contains(p.HTML(), "white-space:normal") {
		t.Errorf("a long sum cannot wrap: %s", p.HTML())
	}
}
