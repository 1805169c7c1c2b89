package proof

import (
	"context"
	"fmt"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/prooftree"
	"example.com/burdetjohnson/internal/teaching/cut"
	"example.com/burdetjohnson/internal/teaching/polyhedron"
)

// maxSamples limits the points of which every pair is tried.
const maxSamples = 1500

// A Proposal is the test of a function F as a solution of the subadditive dual. When
// minimising, F must be subadditive with F(0) = 0 and F(aⱼ) ≤ cⱼ for each variable and
// slack. When maximising, it must be superadditive and the inequalities are reversed.
type Proposal struct {
	AtZero, AtRHS exact.Rat
	Columns       []Column

	// Underpriced is the first column that breaks its inequality and has no upper bound, or −1.
	// Those that have one weaken the Bound instead, by as much as they could gain.
	Underpriced int
	Bound       exact.Rat
	Optimum     exact.Rat // only if F is a dual solution

	Pair   *Pair // a pair at which F is not sub- or superadditive, if one was found
	Proved bool  // there is no pair that matters
	Tried  int   // points that were paired; 0 if the formula's form was proof enough
}

// A Pair is two right-hand sides, with F at each and at their sum.
type Pair struct {
	U, V         exact.Vector
	AtU, AtV, At exact.Rat
}

// IsValid reports whether F is proved to be a dual solution.
func (q *Proposal) IsValid() bool { return q.AtZero.IsZero() && q.Underpriced < 0 && q.Proved }

// IsBest reports whether F is a dual solution whose bound is the optimum.
func (q *Proposal) IsBest() bool { return q.IsValid() && q.Bound.Equal(q.Optimum) }

// Propose tests a formula in the rows' names, such as "floor((r1 + 2 r2)/7)".
func Propose(ctx context.Context, p *ip.Problem, text string) (*Proposal, error) {
	if err := p.CheckPureInteger("checking a dual function"); err != nil {
		return nil, err
	}
	var rows []string
	for _, row := range p.Rows {
		rows = append(rows, row.Name)
	}
	f, err := parseFormula(text, rows)
	if err != nil {
		return nil, err
	}
	q := &Proposal{AtZero: f.at(make(exact.Vector, len(rows))), AtRHS: f.at(p.RHS()), Underpriced: -1}
	steps, err := q.price(p, f)
	if err != nil {
		return nil, err
	}
	q.Proved = p.Sense == ip.Minimize && f.subadditive || p.Sense == ip.Maximize && f.superadditive
	if !q.Proved {
		err = q.searchPairs(ctx, p, f, steps)
	}
	if err == nil && q.IsValid() {
		q.Optimum, err = cut.Optimum(ctx, p)
	}
	return q, err
}

// price sets the columns and the bound. It returns the spacing of each row's values and slack.
func (q *Proposal) price(p *ip.Problem, f formula) (steps exact.Vector, err error) {
	var a exact.Matrix
	for _, row := range p.Rows {
		a = append(a, polyhedron.Coefficients(row, len(p.Variables)))
		steps = append(steps, prooftree.Divisor(append(slices.Clip(row.Terms), ip.Term{Coefficient: row.RHS})))
	}
	q.Bound = q.AtRHS.Add(p.Constant)
	add := func(c Column, upper exact.Rat) {
		c.Value = f.at(c.Entries)
		switch gain := c.Cost.Sub(c.Value); {
		case gain.Sign() != -p.Sense.Sign().Sign():
		case !upper.IsInf():
			q.Bound = q.Bound.Add(gain.Mul(upper))
		case q.Underpriced < 0:
			q.Underpriced = len(q.Columns)
		}
		q.Columns = append(q.Columns, c)
	}
	for j, v := range p.Variables {
		lower, upper := v.Bounds()
		if lower.Sign() < 0 {
			return nil, fmt.Errorf("a dual function is checked for variables that are at least 0, and %s can be negative", v.Name)
		}
		add(Column{Name: v.Name, Entries: a.Column(j), Cost: v.Cost}, upper)
	}
	for i, row := range p.Rows {
		if sign := map[ip.Relation]int{ip.AtMost: 1, ip.AtLeast: -1}[row.Relation]; sign != 0 {
			add(Column{Name: row.Name, IsSlack: true, Entries: polyhedron.Unit(i, len(steps)).Scale(steps[i].Mul(exact.Int(sign)))}, exact.Inf(1))
		}
	}
	return steps, nil
}

// searchPairs looks for a violation. If no column has a negative entry, a solution's
// partial sums lie between 0 and b, so a search of all that box is a proof.
func (q *Proposal) searchPairs(ctx context.Context, p *ip.Problem, f formula, steps exact.Vector) error {
	b, zero := p.RHS(), make(exact.Vector, len(steps))
	staysInBox := b.IsNonNegative() && !slices.ContainsFunc(q.Columns, func(c Column) bool { return !c.Entries.IsNonNegative() })
	points, isWhole := lattice(zero, b, steps)
	if !staysInBox || !isWhole {
		points = q.samples(b, steps, staysInBox)
	}
	q.Tried = len(points)
	values := make(exact.Vector, len(points))
	for k, d := range points {
		values[k] = f.at(d)
	}
	for k, u := range points {
		for i, v := range points[:k+1] {
			sum := u.Add(v)
			if staysInBox && !b.Sub(sum).IsNonNegative() {
				continue
			}
			if at := f.at(sum); at.Cmp(values[k].Add(values[i])) == p.Sense.Sign().Sign() {
				q.Pair = &Pair{v, u, values[i], values[k], at}
				return nil
			}
		}
		if err := ctx.Err(); err != nil {
			return err
		}
	}
	q.Proved = staysInBox && isWhole
	return nil
}

// samples returns the columns, what each leaves of b, and as large a box about 0 as is allowed.
func (q *Proposal) samples(b, steps exact.Vector, nonNegative bool) (points exact.Matrix) {
	const mostReach = 200
	for reach := range mostReach {
		high := steps.Scale(exact.Int(reach))
		low := high.Scale(exact.Int(map[bool]int{false: -1}[nonNegative]))
		box, ok := lattice(low, high, steps)
		if !ok {
			break
		}
		points = box
	}
	size := func(d exact.Vector) exact.Rat { return d.Dot(d) }
	slices.SortStableFunc(points, func(u, v exact.Vector) int { return size(u).Cmp(size(v)) })
	for _, c := range q.Columns[:min(len(q.Columns), maxSamples/10)] {
		points = append(points, c.Entries, b.Sub(c.Entries))
	}
	return slices.DeleteFunc(points, func(d exact.Vector) bool { return nonNegative && !d.IsNonNegative() })
}

// lattice lists the points of a box that are whole steps from its low corner, unless they are too many.
func lattice(low, high, steps exact.Vector) (exact.Matrix, bool) {
	points := exact.Matrix{low}
	for i, step := range steps {
		var longer exact.Matrix
		for _, d := range points {
			for ; !high[i].Less(d[i]); d = d.AddScaled(step, polyhedron.Unit(i, len(d))) {
				if longer = append(longer, d); len(longer) > maxSamples {
					return nil, false
				}
			}
		}
		points = longer
	}
	return points, true
}
