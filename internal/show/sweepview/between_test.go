package sweepview

import (
	"slices"
	"testing"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/plots"
)

func TestABoundOnARowWithAContinuousVariableEndsAtItsSample(t *testing.T) {
	p, err := ip.Parse("max x + y st x + y <= 1")
	if err != nil {
		t.Fatal(err)
	}
	p.Variables[1].Continuous = true
	corners, tight := stairs(p, 0, []sample{{exact.Int(1), exact.Int(1)}, {exact.Int(2), exact.Int(2)}})
	if want := []plots.Point{{X: 1, Y: 1}, {X: 1, Y: 1}, {X: 1, Y: 2}, {X: 2, Y: 2}}; tight || !slices.Equal(corners, want) {
		t.Errorf("the corners are %v, and tight is %v; want %v", corners, tight, want)
	}
}
