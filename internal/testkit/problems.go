package testkit

import (
	"fmt"
	"slices"

	"gonum.org/v1/gonum/stat/combin"
	"pgregory.net/rapid"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
)

// reach is how far from 0 [Points] looks along a variable that has no bound.
const reach = 8

func between(t *rapid.T, least, greatest int) exact.Rat {
	return exact.Int(rapid.IntRange(least, greatest).Draw(t, "integer"))
}

// oneIn is fair, where rapid's ranges lean towards their ends.
func oneIn(t *rapid.T, n int) bool {
	const scramble = 0x9e3779b97f4a7c15
	return (rapid.Uint64().Draw(t, "chance")*scramble>>32)%uint64(n) == 1
}

// Draw returns a problem of either sense with up to three variables: bounded,
// half-bounded, fixed or free. Its rows pass near an integer point, and may be
// equalities, two-sided, fractional, or multiples of earlier rows.
func Draw(t *rapid.T) *ip.Problem {
	p := &ip.Problem{Sense: ip.Sense(rapid.IntRange(0, 1).Draw(t, "sense")), Constant: between(t, -2, 2)}
	var near exact.Vector
	for j := range rapid.SampledFrom([]int{2, 3, 2, 3, 1}).Draw(t, "variables") {
		v, value := drawVariable(t, p.Sense)
		v.Name = fmt.Sprint("x", j+1)
		p.Variables, near = append(p.Variables, v), append(near, value)
	}
	for i := range rapid.SampledFrom([]int{2, 1, 2, 3}).Draw(t, "rows") {
		row := drawRow(t, near)
		if i > 0 && oneIn(t, 8) {
			p.Rows[0].Relation, p.Rows[0].Width = ip.Equal, exact.Rat{}
			row = doubled(p.Rows[0])
		}
		if oneIn(t, 8) {
			row.RHS = row.RHS.Add(between(t, -3, 3))
		}
		row.Name = fmt.Sprint("r", i+1)
		p.Rows = append(p.Rows, row)
	}
	return p
}

func drawVariable(t *rapid.T, sense ip.Sense) (ip.Variable, exact.Rat) {
	width := rapid.SampledFrom([]int{3, 2, 4, 1, 0}).Draw(t, "width")
	v := ip.Variable{Cost: between(t, -3, 5).Mul(sense.Sign()), Lower: between(t, -2, 1)}
	v.Upper = v.Lower.Add(exact.Int(width))
	value := v.Lower.Add(between(t, 0, width))
	if oneIn(t, 3) {
		v.Upper = exact.Inf(1)
	}
	if oneIn(t, 6) {
		v.Lower = exact.Inf(-1)
	}
	return v, value
}

func drawRow(t *rapid.T, near exact.Vector) ip.Row {
	row := ip.Row{Relation: rapid.SampledFrom([]ip.Relation{ip.AtLeast, ip.AtMost, ip.AtLeast, ip.Equal}).Draw(t, "relation")}
	for j := range near {
		coefficient := exact.Int(rapid.SampledFrom([]int{2, 3, -2, 1, -3, 4, -1, 0}).Draw(t, "coefficient"))
		if oneIn(t, 10) {
			coefficient = coefficient.Div(exact.Int(2))
		}
		row.Terms = append(row.Terms, ip.Term{Variable: j, Coefficient: coefficient})
	}
	row.RHS = row.Activity(near)
	if row.Relation == ip.Equal {
		return row
	}
	slack := between(t, 0, 5).Div(exact.Int(2))
	if row.Relation == ip.AtLeast {
		slack = slack.Neg()
	}
	if row.RHS = row.RHS.Add(slack); oneIn(t, 8) {
		row.Width = between(t, 1, 4)
	}
	return row
}

func doubled(row ip.Row) ip.Row {
	row.Terms = slices.Clone(row.Terms)
	for k := range row.Terms {
		row.Terms[k].Coefficient = row.Terms[k].Coefficient.Mul(exact.Int(2))
	}
	row.RHS = row.RHS.Mul(exact.Int(2))
	return row
}

// Points lists the feasible points near the origin. They are all there are if
// every variable has both its bounds.
func Points(p *ip.Problem) exact.Matrix {
	var origin exact.Vector
	var sides []int
	for _, v := range p.Variables {
		lower, upper := exact.Max(v.Lower, exact.Int(-reach)), exact.Min(v.Upper, exact.Int(reach))
		width, _ := upper.Sub(lower).Int64()
		origin, sides = append(origin, lower), append(sides, int(width)+1)
	}
	var points exact.Matrix
	for _, offset := range combin.Cartesian(sides) {
		if x := origin.Add(exact.Ints(offset...)); admits(p, x) {
			points = append(points, x)
		}
	}
	return points
}

func admits(p *ip.Problem, x exact.Vector) bool {
	return !slices.ContainsFunc(p.Rows, func(row ip.Row) bool {
		lower, upper := row.Bounds()
		activity := row.Activity(x)
		return activity.Less(lower) || upper.Less(activity)
	})
}

// Least returns the least of the objective times its sense over [Points], or +∞.
func Least(p *ip.Problem) exact.Rat {
	least := exact.Inf(1)
	for _, x := range Points(p) {
		least = exact.Min(least, p.Objective(x).Mul(p.Sense.Sign()))
	}
	return least
}

// columnSets returns every set of the problem's standard columns, by name. Most are no basis.
func columnSets(p *ip.Problem) ([][]string, error) {
	s, err := p.Standard()
	if err != nil {
		return nil, err
	}
	var bases [][]string
	for size := 1; size <= min(len(s.A), len(s.Columns)); size++ {
		for _, columns := range combin.Combinations(len(s.Columns), size) {
			var names []string
			for _, j := range columns {
				names = append(names, s.Columns[j].Name)
			}
			bases = append(bases, names)
		}
	}
	return bases, nil
}
