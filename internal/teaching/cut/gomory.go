package cut

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/problems"
	"example.com/burdetjohnson/internal/teaching/polyhedron"
)

// Limits on the method. Every cut is kept, and GMI cuts can double their digits in each round.
const (
	maxRounds = 2000
	maxBits   = 2000
)

// A Choice picks the row to cut from.
type Choice int

// The choices. Only the first, with fractional cuts, is sure to end.
const (
	FirstRow        Choice = iota // the first fractional row, with the objective's as row 0
	FirstVariable                 // the first fractional variable
	LargestFraction               // the variable with the largest fractional part
)

// Rules control Gomory's method. A problem with continuous variables always takes GMI cuts.
type Rules struct {
	Choice Choice
	GMI    bool
}

// An Outcome is how Gomory's method stands.
type Outcome int

// The outcomes.
const (
	Unfinished Outcome = iota
	Optimal
	Infeasible
	Stuck // no row gives a cut, as a free variable is not basic
	Overgrown
	Interrupted
)

// A Round is the LP with some number of cuts.
type Round struct {
	Cut   *Cut         // the last of them; nil at the start
	Point exact.Vector // its optimum; nil if it is infeasible
	Value exact.Rat
}

// A Method is the record of Gomory's cutting-plane method.
type Method struct {
	Rounds  []Round // Rounds[k] has k cuts
	Outcome Outcome

	last *ip.Problem
}

// Problem returns the problem with the first k cuts.
func (m *Method) Problem(k int) *ip.Problem {
	p := *m.last
	p.Rows = slices.Clip(p.Rows[:len(p.Rows)-(len(m.Rounds)-1-k)])
	return &p
}

// Last returns the last round.
func (m *Method) Last() Round { return m.Rounds[len(m.Rounds)-1] }

// Gomory runs the cutting-plane method until it ends, or has added the given
// number of cuts. Each LP is solved lexicographically. By the default rules it ends on
// every bounded pure integer problem. If the context ends, the rounds so far come with its error.
func Gomory(ctx context.Context, p *ip.Problem, rounds int, rules Rules, watch func(*Method)) (*Method, error) {
	if rounds < 0 {
		return nil, fmt.Errorf("the number of rounds cannot be negative, and is %d", rounds)
	}
	if err := checkSize(p); err != nil {
		return nil, err
	}
	m, rows := &Method{last: p}, slices.Clone(p.Rows)
	order, err := newLexicographic(ctx, p, polyhedron.Relaxation(p))
	for c := (*Cut)(nil); ; {
		var t *Tableau
		if err == nil {
			t, err = order.tableau(ctx, p)
		}
		switch {
		case errors.Is(err, ErrInfeasible):
			m.last, m.Rounds, m.Outcome = p, append(m.Rounds, Round{Cut: c, Value: problems.Worst(p)}), Infeasible
			return m, nil
		case err != nil && len(m.Rounds) == 0:
			return nil, err
		case err != nil:
			m.Outcome = Interrupted
			return m, err
		}
		m.last, m.Rounds = p, append(m.Rounds, Round{c, t.Point, p.Objective(t.Point)})
		if watch != nil {
			watch(m)
		}
		if c, m.Outcome = rules.next(t, order.goals, len(m.Rounds)); c == nil || len(m.Rounds) > rounds {
			return m, nil
		}
		// Each cut keeps its round's problem, so these share their rows.
		longer := *p
		rows = append(rows, named(p, c.AsRow(""), "cut"))
		longer.Rows, p = slices.Clip(rows), &longer
		order.solver.AddRow(c.Normal, exact.Inf(-1), c.Bound)
	}
}

// next returns the cut of the given round, or the reason why there is none.
func (r Rules) next(t *Tableau, goals []Slack, round int) (*Cut, Outcome) {
	if t.Problem.CheckPoint(t.Point) == nil {
		return nil, Optimal
	}
	kind := Fractional
	if r.GMI || problems.HasContinuous(t.Problem) {
		kind = GMI
	}
	for _, row := range r.sources(t, goals) {
		switch c, err := t.gomory(kind, row); {
		case err != nil:
		case round > maxRounds || slices.ContainsFunc(c.Normal, func(a exact.Rat) bool { return a.Big().Num().BitLen() > maxBits }):
			return nil, Overgrown
		default:
			return c, Unfinished
		}
	}
	return nil, Stuck
}

// sources returns the fractional rows, the preferred one first.
func (r Rules) sources(t *Tableau, goals []Slack) []Row {
	var rows []Row
	if r.Choice == FirstRow {
		for _, goal := range goals {
			rows = append(rows, t.rowOf(goal))
		}
	}
	for j := range t.Point {
		rows = append(rows, t.rowOf(itself(t.Problem, j)))
	}
	rows = slices.DeleteFunc(rows, func(row Row) bool { return !row.Basic.Integer || row.RHS.IsInt() })
	if r.Choice == LargestFraction {
		slices.SortStableFunc(rows, func(a, b Row) int { return b.RHS.Frac().Cmp(a.RHS.Frac()) })
	}
	return rows
}
