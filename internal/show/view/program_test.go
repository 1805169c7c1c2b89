package view

import (
	"slices"
	"strings"
	"testing"

	"example.com/burdetjohnson/bjkit/exact"
)

func TestLongNamesAreNotSetInColumns(t *testing.T) {
	var p Program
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
	for _, terms := range [][]Term{all, all[:2]} {
		p.Rows = []Constraint{{Terms: terms, Relation: "=", RHS: exact.Int(1), Note: "the capacity of Southampton"}}
		if !strings.Contains(p.HTML(), "white-space:normal") {
			t.Errorf("a sum in a long row cannot wrap: %s", p.HTML())
		}
	}
}

func TestOnAPageOnlyANarrowProgramKeepsItsColumns(t *testing.T) {
	names := []string{"chairs", "tables", "desks", "beds", "stools", "shelves"}
	for coefficient, wraps := range map[int]bool{2: false, 12345678: true} {
		terms := Terms(slices.Repeat(exact.Ints(coefficient), len(names)), names)
		p := Program{Rows: []Constraint{{Terms: terms, Relation: "≤", RHS: exact.Int(1)}}}
		if got := strings.Contains(p.HTML(), "white-space:normal"); got != wraps {
			t.Errorf("with coefficients of %d the row wraps: %v", coefficient, got)
		}
	}
}
