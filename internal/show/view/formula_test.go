package view

import (
	"testing"

	"example.com/burdetjohnson/bjkit/exact"
)

func TestALegibleFormulaRoundsOnlyLongFractions(t *testing.T) {
	long := exact.Int(91479367430963).Div(exact.Int(70368744177664))
	f := Linear([]Term{{Coefficient: long.Neg(), Name: "d1"}, {Coefficient: exact.Int(4775).Div(exact.Int(17)), Name: "d2"}}, exact.Int(6))
	if got, want := f.Legible(), "6 - ≈1.30000 d1 + 4775/17 d2"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
