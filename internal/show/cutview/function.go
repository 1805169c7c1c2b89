package cutview

import (
	"fmt"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/internal/teaching/periodic"
)

// Function returns a function's formula on each piece.
func Function(f *periodic.Function) view.Table {
	t := view.Table{Title: fmt.Sprintf("The %s function for f₀ = %v, with period 1", f.Name, f.F0), Header: []string{"where", "π(x)"}, Words: map[int]bool{1: true}}
	for k, b := range f.Breakpoints {
		piece, from, to := f.Piece(k), "<", "<"
		next := f.Breakpoints[(k+1)%len(f.Breakpoints)]
		switch {
		case b.Value.Equal(b.Right):
			from = "≤"
		case !b.Value.Equal(b.Left) || k == 0:
			t.Add(fmt.Sprint("x = ", b.X), b.Value.String())
		}
		if next.Value.Equal(next.Left) {
			to = "≤"
		}
		t.Add(fmt.Sprintf("%v %s x %s %v", piece.From.X, from, to, piece.To.X), line(piece))
	}
	return t
}

func line(p periodic.Piece) string {
	slope := p.Slope()
	start, term := p.From.Y.Sub(slope.Mul(p.From.X)), view.Sum(view.Terms(exact.Vector{slope.Abs()}, []string{"x"}))
	switch {
	case slope.IsZero():
		return start.String()
	case start.IsZero():
		return view.Sum(view.Terms(exact.Vector{slope}, []string{"x"}))
	case slope.Sign() < 0:
		return fmt.Sprintf("%v - %s", start, term)
	}
	return fmt.Sprintf("%v + %s", start, term)
}

// Minimality words the first violation of a rule, which is nil for a minimal function.
func Minimality(f *periodic.Function, v *periodic.Violation) string {
	if v == nil {
		return fmt.Sprintf("Subadditive and minimal: π(x) + π(%v − x) = 1 everywhere, so no valid function lies below this one.", f.F0)
	}
	lead := map[periodic.Rule]string{
		periodic.ZeroAtZero:  "Not valid, as π(0) must be 0",
		periodic.NonNegative: "Not valid, as π may not be negative",
		periodic.Subadditive: "Not subadditive",
		periodic.Symmetric:   "Subadditive, but not minimal",
	}
	return fmt.Sprintf("%s: %s.", lead[v.Rule], f.Explain(*v))
}

// Facet says whether a function is a facet on a cyclic group.
func Facet(f *periodic.Function, c *periodic.Cyclic) view.Block {
	n := len(c.Values)
	group := fmt.Sprintf("on the cyclic group of order %d", n)
	switch {
	case c.Violation != nil:
		return view.Paragraph(fmt.Sprintf("No facet %s, as it is not minimal there: %s.", group, f.Explain(*c.Violation)))
	case c.IsFacet():
		return view.Paragraph(fmt.Sprintf("A facet %s: it is minimal, and the only solution of its %s.", group, view.Count(c.Tight, "tight equation")))
	}
	t := view.Table{Header: []string{"x", "π(x)", "π₁(x)", "π₂(x)"}}
	for k, value := range c.Values {
		t.Add(exact.Frac(int64(k), int64(n)).String(), value.String(), c.Halves[0][k].String(), c.Halves[1][k].String())
	}
	return view.Doc{view.Paragraph(fmt.Sprintf("Minimal, but no facet %s: it is the mean of the minimal functions π₁ and π₂.", group)), t}
}
