package learn

import (
	"cmp"
	"fmt"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/bjkit/verify"
	"example.com/burdetjohnson/internal/engine/tree/model"
	"example.com/burdetjohnson/internal/engine/tree/proof"
	"example.com/burdetjohnson/internal/engine/tuning"
)

// A puzzle often writes a digit as 1·x₁ + 2·x₂ + … + 9·x₉, where another row says that just one x is 1.
// Term by term such a sum seems to range from 0 to 45, so the rows that add up digits would propagate
// next to nothing. Each such sum therefore gets a variable of its own, a form, which takes its place in
// those rows. Clauses tie it to the x.

// A form is a weighted sum of the binaries of which a row asks for exactly one.
type form struct {
	choice  int32    // that row
	members []member // by ascending weight
}

type member struct {
	variable int32
	weight   int32
}

// A rewriter puts forms into rows.
type rewriter struct {
	grid      *grid
	choices   map[int32][]int32 // by row: its variables that can be 1
	choicesOf [][]int32         // by variable
	known     map[string]int    // forms, by their members
	steps     int               // about how many it takes to prove their clauses
}

func newRewriter(g *grid) *rewriter {
	m := g.model
	r := &rewriter{grid: g, choices: map[int32][]int32{}, choicesOf: make([][]int32, len(m.Lower)), known: map[string]int{}}
	for i, row := range m.Rows[:m.Stated] {
		isOption := func(t ip.Term) bool {
			return t.Coefficient.Equal(row.Upper) && m.Lower[t.Variable].IsZero() && !exact.Int(1).Less(m.Upper[t.Variable])
		}
		if !row.Integral || !row.IsEquality() || slices.ContainsFunc(row.Terms, func(t ip.Term) bool { return !isOption(t) }) {
			continue
		}
		for _, t := range row.Terms {
			if m.Upper[t.Variable].Sign() > 0 {
				r.choices[int32(i)] = append(r.choices[int32(i)], int32(t.Variable))
				r.choicesOf[t.Variable] = append(r.choicesOf[t.Variable], int32(i))
			}
		}
	}
	return r
}

// rewrite returns the row with a form in place of each choice that it weighs, and lists the forms' terms.
// A choice counts if the row has all its variables but one, which may stand for the digit 0.
func (r *rewriter) rewrite(row *model.Row) (rewritten model.Row, forms []ip.Term) {
	rewritten = *row
	if len(r.choices) == 0 || !slices.ContainsFunc(row.Terms, func(t ip.Term) bool { return t.Coefficient.BitLen() > 1 }) {
		return rewritten, nil
	}
	left, present := map[int32]exact.Rat{}, map[int32]int{}
	var whole []int32
	for _, t := range row.Terms {
		left[int32(t.Variable)] = t.Coefficient
		for _, i := range r.choicesOf[t.Variable] {
			present[i]++
			if present[i] == len(r.choices[i])-1 {
				whole = append(whole, i)
			}
		}
	}
	taken := map[int32]bool{}
	for _, i := range whole {
		if slices.ContainsFunc(r.choices[i], func(j int32) bool { return taken[j] }) {
			continue
		}
		if term, ok := r.termFor(i, left); ok {
			forms = append(forms, term)
			for _, j := range r.choices[i] {
				taken[j] = true
			}
		}
	}
	rewritten.Terms = append(slices.DeleteFunc(slices.Clone(row.Terms), func(t ip.Term) bool { return taken[int32(t.Variable)] }), forms...)
	return rewritten, forms
}

// termFor returns the multiple of a form that has the coefficients of a choice's variables, if it takes three values or more.
func (r *rewriter) termFor(choice int32, coefficients map[int32]exact.Rat) (term ip.Term, ok bool) {
	size := len(r.choices[choice])
	if r.steps+size*size > tuning.FormSteps {
		return term, false
	}
	var factor, first exact.Rat
	for _, j := range r.choices[choice] {
		factor = exact.GCD(factor, coefficients[j])
		if first.IsZero() {
			first = coefficients[j]
		}
	}
	factor = factor.Mul(exact.Int(first.Sign()))
	f, values := form{choice: choice}, map[int64]bool{}
	for _, j := range r.choices[choice] {
		weight, small := coefficients[j].Div(factor).Int64()
		if !small || max(weight, -weight) >= maxValue {
			return term, false
		}
		f.members, values[weight] = append(f.members, member{j, int32(weight)}), true
	}
	if len(values) < 3 {
		return term, false
	}
	slices.SortStableFunc(f.members, func(a, b member) int { return cmp.Compare(a.weight, b.weight) })
	g, key := r.grid, fmt.Sprint(f.members)
	if _, known := r.known[key]; !known {
		r.known[key], r.steps = len(g.half), r.steps+size*size
		g.forms, g.half = append(g.forms, f), append(g.half, 0)
		g.bounds = append(g.bounds, f.members[0].weight, -f.members[len(f.members)-1].weight)
	}
	return ip.Term{Variable: r.known[key], Coefficient: factor}, true
}

// factFor returns the fact that sign·row, or else the objective, is what it is with some forms put in.
func (g *grid) factFor(row, sign int, forms []ip.Term) int32 {
	var m verify.Multipliers
	switch {
	case len(forms) == 0:
		return int32(row)
	case row == g.model.Stated:
		m.Objective = exact.Int(1)
	case row >= 0:
		proof.AddTerm(&m.Rows, row, exact.Int(-sign))
	}
	for _, t := range forms {
		proof.AddTerm(&m.Forms, t.Variable-len(g.model.Lower), t.Coefficient.Mul(exact.Int(sign)))
	}
	return g.addSum(m)
}

// addSum returns the fact that some multipliers state.
func (g *grid) addSum(m verify.Multipliers) int32 {
	g.sums = append(g.sums, m)
	return int32(g.model.Stated + len(g.sums))
}

// tie returns the clauses that keep each form equal to its sum, and logs their proofs and those of its bounds.
func (g *grid) tie(l *log) (tied []clause) {
	var roots []int32
	definitions := make([][2]int32, len(g.forms))
	for k := range g.forms {
		itself := []ip.Term{{Variable: len(g.model.Lower) + k, Coefficient: exact.Int(1)}}
		definitions[k] = [2]int32{g.factFor(-1, -1, itself), g.factFor(-1, 1, itself)}
	}
	refute := func(steps []int32, box ...literal) int32 {
		c := clause{fact: l.add(box, steps)}
		for _, limit := range box {
			if g.bounds[limit.view] < limit.value {
				c.literals = append(c.literals, limit.not())
			}
		}
		if !slices.ContainsFunc(box, func(limit literal) bool { return -g.bounds[limit.view.negated()] < limit.value }) {
			tied = append(tied, c)
		}
		return c.fact
	}
	for k, f := range g.forms {
		v := view(2 * (len(g.model.Lower) + k))
		// If a member is 1, the form is neither below its weight nor above.
		var notBelow, notAbove []int32
		for _, m := range f.members {
			chosen := literal{view(2 * m.variable), 1}
			notBelow = append(notBelow, refute([]int32{f.choice, definitions[k][0]}, chosen, literal{v, m.weight}.not()))
			notAbove = append(notAbove, refute([]int32{f.choice, definitions[k][1]}, chosen, literal{v, m.weight + 1}))
		}
		// It cannot lie between two weights unless a member in between is 1.
		between := func(from, to int) int32 {
			var box []literal
			if from > 0 {
				box = append(box, literal{v, f.members[from-1].weight + 1})
			}
			if to < len(f.members) {
				box = append(box, literal{v, f.members[to].weight}.not())
			}
			for _, m := range f.members[from:to] {
				box = append(box, literal{view(2*m.variable + 1), 0})
			}
			return refute(slices.Concat(notAbove[:from], notBelow[to:], []int32{f.choice}), box...)
		}
		for from, to := 0, 0; from < len(f.members); from = to {
			for to < len(f.members) && f.members[to].weight == f.members[from].weight {
				to++
			}
			between(from, to)
		}
		roots = append(roots, between(0, 0), between(len(f.members), len(f.members)))
	}
	l.add(nil, roots)
	return tied
}

// sum returns the form as a proof has it.
func (f form) sum() (s verify.Sum) {
	for _, m := range f.members {
		proof.AddTerm(&s, int(m.variable), exact.Int(m.weight))
	}
	return s
}
