package cut

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/excerpt"
	"example.com/burdetjohnson/internal/family"
	"example.com/burdetjohnson/internal/scan"
	"example.com/burdetjohnson/internal/teaching/polyhedron"
)

// beforeRow makes a problem of one row.
const beforeRow = "min\nst\n"

// RowWarnings returns what the reader says of a row's relation and numbers: that < allows equality, or that 0.333333
// is not 1/3. Its other warnings judge a variable by its use in a whole problem, which one row is not.
func RowWarnings(text string) (kept []string) {
	_, warnings, _ := ip.ParseWith(beforeRow+text, ip.ReadOptions{}) // ParseRow reports the error
	for _, w := range warnings {
		if strings.Contains(w.Message, "which allows equality") || strings.Contains(w.Message, "is read as written") {
			kept = append(kept, w.Message)
		}
	}
	return kept
}

// ParseRow reads one row in p's variables, such as "x1 - x2 <= 1". The name of
// an inequality stands for its slack. The row has no name unless the text gives one.
func ParseRow(p *ip.Problem, text string) (ip.Row, error) {
	notOneRow := fmt.Errorf(`%q is not one row, such as "x - 2y <= 1"`, text)
	if strings.TrimSpace(text) == "" {
		return ip.Row{}, notOneRow
	}
	if doubts := scan.Render(text).Doubts; len(doubts) > 0 {
		return ip.Row{}, errors.New(doubts[0].Message)
	}
	parsed, err := ip.Parse(beforeRow + text)
	if located, ok := errors.AsType[*ip.ReadError](err); ok {
		located.Line = 0
	}
	if err != nil {
		return ip.Row{}, err
	}
	if len(parsed.Rows) != 1 || slices.ContainsFunc(parsed.Variables, func(v ip.Variable) bool { return !v.Lower.IsZero() || !v.Upper.IsInf() }) {
		return ip.Row{}, notOneRow
	}
	known := slices.DeleteFunc(rowSlacks(p), func(s Slack) bool { return s.Range == Zero })
	for j := range slices.Backward(p.Variables) {
		known = slices.Insert(known, 0, itself(p, j))
	}
	row := parsed.Rows[0]
	if p.VariableIndex(row.Name) >= 0 && !strings.Contains(text, ":") && strings.Contains(text, row.Name) { // the reader does not know p's variables
		return ip.Row{}, fmt.Errorf(`%q could be a label or a part of the row: write "*" before a factor, and put a label first, with a colon`, row.Name)
	}
	sum := polyhedron.Inequality{Normal: make(exact.Vector, len(p.Variables))}
	for _, term := range row.Terms {
		name := parsed.Variables[term.Variable].Name
		if !slices.Contains(names(known), name) {
			name = asMember(name)
		}
		k := slices.Index(names(known), name)
		if k < 0 {
			return ip.Row{}, fmt.Errorf("there is no variable or slack named %q: choose from %s", name, excerpt.Choices(names(known), name, listed))
		}
		sum = sum.AddScaled(term.Coefficient, known[k].Inequality)
	}
	row.Terms, row.RHS = polyhedron.Terms(sum.Opposite().Normal), row.RHS.Sub(sum.Bound)
	row.Name = asMember(row.Name)
	if row.Name == "r1" && !strings.HasPrefix(strings.Join(strings.Fields(text), ""), "r1:") { // the reader's default
		row.Name = ""
	}
	return row, nil
}

// asMember spells a name such as ship["Leeds",c1] as a model over sets does.
func asMember(name string) string {
	stem, _, bracketed := strings.Cut(name, "[")
	if members := family.Members([]string{name}, stem); bracketed && members != nil {
		return family.Name(stem, members[0].Labels...)
	}
	return name
}

// Parse reads an inequality as [ParseRow] does. Nothing says that it is valid.
func Parse(ctx context.Context, p *ip.Problem, text string) (*Cut, error) {
	row, err := ParseRow(p, text)
	if err != nil {
		return nil, err
	}
	sides := polyhedron.Sides(row, len(p.Variables))
	if len(sides) != 1 {
		return nil, fmt.Errorf("a cut has one side, <= or >=, and %q has two", text)
	}
	c, err := newCut(ctx, p, sides[0])
	if row.Name != "" {
		c.Name, c.Tag = row.Name, row.Name
	}
	return c, err
}

// newCut returns a cut that comes from no tableau, with its form in the optimal one.
func newCut(ctx context.Context, p *ip.Problem, q polyhedron.Inequality) (*Cut, error) {
	c := &Cut{Inequality: q.Reduced(), Problem: p, Name: "typed cut"}
	if t, err := NewTableau(ctx, p); err == nil {
		row := t.rowOf(Slack{Inequality: c.Inequality})
		c.Nonbasic, c.Weights, c.Least = t.Nonbasic, row.Coefficients.Map(exact.Rat.Neg), row.RHS.Neg()
	}
	return c, ctx.Err()
}

// On returns the cut's inequality in the variables of another problem, which go by name.
func (c *Cut) On(p *ip.Problem) (polyhedron.Inequality, error) {
	q := polyhedron.Inequality{Normal: make(exact.Vector, len(p.Variables)), Bound: c.Bound}
	for j, v := range c.Problem.Variables {
		if c.Normal[j].IsZero() {
			continue
		}
		k := p.VariableIndex(v.Name)
		if k < 0 {
			return q, fmt.Errorf("the cut belongs to another problem: this one has no variable %q", v.Name)
		}
		q.Normal[k] = c.Normal[j]
	}
	return q, nil
}

// AddTo returns p with the cut as its last row. If nothing vouches for the cut
// there, it also returns a feasible point that is lost, if there is one.
func (c *Cut) AddTo(ctx context.Context, p *ip.Problem) (longer *ip.Problem, lost exact.Vector, err error) {
	q, err := c.On(p)
	if err == nil && (c.Kind == Typed || c.Condition != "" || !restricts(p, c.Problem)) {
		lost, err = polyhedron.Violation(ctx, p, q)
	}
	if err != nil {
		return nil, nil, err
	}
	return Append(p, q.AsRow(""), "cut"), lost, nil
}

// restricts reports whether p has the same variables as another problem, and starts with its rows.
func restricts(p, other *ip.Problem) bool {
	sameVariable := func(a, b ip.Variable) bool {
		return a.Name == b.Name && a.Continuous == b.Continuous && a.Lower.Equal(b.Lower) && a.Upper.Equal(b.Upper)
	}
	sameTerm := func(a, b ip.Term) bool { return a.Variable == b.Variable && a.Coefficient.Equal(b.Coefficient) }
	sameRow := func(a, b ip.Row) bool {
		return a.Relation == b.Relation && a.RHS.Equal(b.RHS) && a.Width.Equal(b.Width) && slices.EqualFunc(a.Terms, b.Terms, sameTerm)
	}
	return slices.EqualFunc(p.Variables, other.Variables, sameVariable) &&
		slices.EqualFunc(p.Rows[:min(len(p.Rows), len(other.Rows))], other.Rows, sameRow)
}

// Append returns p with one more row. If that has no name it is called cut1, cut2 or the like, after the stem.
func Append(p *ip.Problem, row ip.Row, stem string) *ip.Problem {
	longer := *p
	longer.Rows = append(slices.Clip(p.Rows), named(p, row, stem))
	return &longer
}

func named(p *ip.Problem, row ip.Row, stem string) ip.Row {
	taken := map[string]bool{}
	for _, r := range p.Rows {
		taken[r.Name] = true
	}
	first := 1
	if stem == "r" { // as if it had been typed with the rest
		first += len(p.Rows)
	}
	for k := first; row.Name == ""; k++ {
		if name := fmt.Sprint(stem, k); !taken[name] && p.VariableIndex(name) < 0 {
			row.Name = name
		}
	}
	return row
}
