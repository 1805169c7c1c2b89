package search

import (
	"context"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/engine/group"
	"example.com/burdetjohnson/internal/engine/lp"
)

// lagrangian seeks the multipliers λ whose full table proves most at the point 0.
//
// Any walk x that reaches the target's element caps that bound at
// c̄x − λ·(t − Tx). Kelley's method alternates: an LP picks the best λ under the
// caps so far, and the shortest path in λ's table gives the next cap.
type lagrangian struct {
	lp        *lp.Solver // over λ and then the bound
	caps      int
	converged bool
}

func (q *query) newLagrangian() *lagrangian {
	m := len(q.basis)
	cost := make(exact.Vector, m+1)
	cost[m] = exact.Int(-1)
	l := &lagrangian{lp: lp.New(lp.Problem{Cost: cost})}
	for i, unsigned := range q.unsigned {
		if unsigned {
			l.lp.SetBounds(i, exact.Rat{}, exact.Rat{})
		}
	}
	for k, column := range q.columns {
		l.lp.AddRow(append(slices.Clone(column), exact.Rat{}), q.reduced[k].Neg(), exact.Inf(1))
	}
	for _, t := range q.terms {
		if t.isFull() {
			q.addCap(l, t.table)
		}
	}
	return l
}

func (q *query) addCap(l *lagrangian, table *group.Table) {
	counts := make([]int, len(q.nonbasic))
	for e := q.target.element; e != 0; {
		arc := table.LastArc(e)
		counts[arc]++
		e = q.group.Add(e, q.group.Neg(q.elements[arc]))
	}
	l.caps++
	remainder := q.point(q.target, counts).Pick(q.basis).Scale(q.den)
	l.lp.AddRow(append(remainder, exact.Int(1)), exact.Inf(-1), q.reduced.Dot(exact.Ints(counts...)))
}

// bestLagrangian goes on with Kelley's method for up to twice the work that the rounds
// have taken. It returns the term, with its table, that raises h(b) most, or nil.
// The very first is returned in any case: it helps deeper in the search.
func (q *query) bestLagrangian(ctx context.Context) *term {
	if !q.terms[0].isFull() || !q.canFill() || q.group.Order() == 1 {
		return nil
	}
	if q.lagrangian == nil {
		q.lagrangian = q.newLagrangian()
	}
	var best *term
	l := q.lagrangian
	proved := least(q.terms, q.target.basics, q.target.element)
	fillWork := q.fillWork() + firstWork
	for ; !l.converged && q.lagrangianWork+fillWork <= 2*q.totalWork; q.lagrangianWork += fillWork {
		t := q.nextMultipliers(ctx, l, proved)
		if l.converged = t == nil; l.converged {
			break
		}
		t.table = q.newTable(q.weighted(t, q.target))
		if t.table.Fill(ctx); ctx.Err() != nil {
			break
		}
		q.addCap(l, t.table)
		if value := least([]*term{t}, q.target.basics, q.target.element); proved.Less(value) || l.caps == 2 {
			best, proved = t, exact.Max(proved, value)
		}
	}
	return best
}

// nextMultipliers returns the term that the caps favour, or nil if none can prove much more.
func (q *query) nextMultipliers(ctx context.Context, l *lagrangian, proved exact.Rat) *term {
	m := len(q.basis)
	status, err := l.lp.Solve(ctx)
	switch {
	case err != nil || status == lp.Infeasible || proved.IsInf():
		return nil
	case status == lp.Unbounded:
		return linearTerm(exact.Rat{}, l.lp.Ray()[:m])
	case l.lp.Point()[m].Less(proved.Add(q.grid.Mul(q.den).Div(exact.Int(8)))):
		return nil
	}
	scale := exact.Int(1)
	if l.caps == 1 {
		scale = exact.Int(2) // one cap sends λ to the edge of its range, which is seldom of use
	}
	return linearTerm(scale, l.lp.Point()[:m])
}
