package periodic

import (
	"strings"
	"testing"

	"pgregory.net/rapid"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/testkit"
)

func isMinimal(f *Function) bool { return f.CheckValid() == nil && f.Violation(Symmetric) == nil }

// By Gomory and Johnson's theorem, a minimal function with two slopes is a facet on any group that holds its breakpoints.
func TestTwoSlopeFunctionsAreFacets(t *testing.T) {
	const n = 12
	for k := int64(1); k < n; k++ {
		f0 := exact.Frac(k, n)
		gmi, _ := GMI(f0)
		functions := []*Function{gmi}
		for a := range k {
			if f, err := TwoStep(f0, exact.Frac(a, n)); err == nil {
				functions = append(functions, f)
			} else if alpha, _ := exact.Parse(err.Error()[strings.LastIndex(err.Error(), " ")+1:]); a == 0 {
				if _, err := TwoStep(f0, alpha); err != nil {
					t.Errorf("the suggested α fails: %v", err)
				}
			}
		}
		for _, f := range functions {
			if c, err := f.OnGroup(t.Context(), n); err != nil || !isMinimal(f) || !c.IsFacet() {
				t.Errorf("%+v: %+v, %v", f, c, err)
			}
		}
		if f, _ := Fractional(f0); f.CheckValid() != nil || isMinimal(f) {
			t.Errorf("the fractional function at %v must be valid and not minimal", f0)
		}
	}
}

func TestAMeanIsNoFacet(t *testing.T) {
	gmi, _ := GMI(exact.Frac(4, 5))
	two, _ := TwoStep(exact.Frac(4, 5), exact.Frac(3, 10))
	var points []Point
	for _, b := range two.Breakpoints {
		points = append(points, Point{b.X, b.Value.Add(gmi.At(b.X)).Div(exact.Int(2))})
	}
	mean, _ := Through("mean", gmi.F0, points)
	c, err := mean.OnGroup(t.Context(), 10)
	if err != nil || !isMinimal(mean) || c.IsFacet() || c.Halves[0].Equal(c.Halves[1]) {
		t.Fatalf("got %+v, %v", c, err)
	}
	for _, half := range c.Halves {
		if v := (&Cyclic{Values: half}).firstViolation(8); v != nil {
			t.Errorf("%v is not minimal: %+v", half, v)
		}
	}
}

// With breakpoints on quarters and small values, any violation shows on a fine grid.
func TestSubadditivityAgainstAGrid(t *testing.T) {
	const grid = 64
	testkit.Check(t, 300, func(t *rapid.T) {
		points := []Point{{}}
		for k := range int64(5) {
			for range rapid.IntRange(0, []int{1, 3, 3, 3, 1}[k]).Draw(t, "points") {
				points = append(points, Point{exact.Frac(k, 4), exact.Int(rapid.IntRange(1, 3).Draw(t, "y"))})
			}
		}
		f, err := Through("drawn", exact.Frac(1, 2), points)
		if err != nil {
			t.Fatal(err)
		}
		var values exact.Vector
		for k := range int64(grid) {
			values = append(values, f.At(exact.Frac(k, grid)))
		}
		onGrid, v := (&Cyclic{Values: values}).firstViolation(grid/2), f.Violation(Subadditive)
		if want := onGrid != nil && onGrid.Rule == Subadditive; want != (v != nil) || v != nil && !f.At(v.X).Add(f.At(v.Y)).Less(f.At(v.X.Add(v.Y))) {
			t.Fatalf("%+v: got %+v, and the grid %+v", f, v, onGrid)
		}
	})
}
