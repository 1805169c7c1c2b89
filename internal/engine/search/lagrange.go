package search

import (
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/engine/group"
	"example.com/burdetjohnson/internal/engine/lp"
	"example.com/burdetjohnson/internal/engine/tuning"
	"example.com/burdetjohnson/internal/engine/work"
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
	m := len(q.frame.basis)
	cost := make(exact.Vector, m+1)
	cost[m] = exact.Int(-1)
	l := &lagrangian{lp: lp.New(lp.Problem{Cost: cost})}
	for i, unsigned := range q.frame.unsigned {
		if unsigned {
			l.lp.SetBounds(i, exact.Rat{}, exact.Rat{})
		}
	}
	for k, column := range q.frame.columns {
		l.lp.AddRow(append(slices.Clone(column), exact.Rat{}), q.frame.reduced[k].Neg(), exact.Inf(1))
	}
	for _, t := range q.engine.terms {
		if t.isFull() {
			q.addCap(l, t.table)
		}
	}
	return l
}

func (q *query) addCap(l *lagrangian, table *group.Table) {
	counts := make([]int, len(q.frame.nonbasic))
	for e := q.target.element; e != 0; {
		arc := table.LastArc(e)
		counts[arc]++
		e = q.frame.group.Add(e, q.frame.group.Neg(q.frame.elements[arc]))
	}
	l.caps++
	remainder := q.frame.point(q.target, counts).Pick(q.frame.basis).Scale(q.frame.den)
	l.lp.AddRow(append(remainder, exact.Int(1)), exact.Inf(-1), q.frame.reduced.Dot(exact.Ints(counts...)))
}

// bestLagrangian goes on with Kelley's method for up to twice the work that the rounds
// have taken. It returns the term, with its table, that raises h(b) most, or nil.
// The very first is returned in any case: it helps deeper in the search.
func (q *query) bestLagrangian(budget *work.Budget) *term {
	if !q.engine.terms[0].isFull() || !q.canFill() || q.frame.group.Order() == 1 {
		return nil
	}
	if q.lagrangian == nil {
		q.lagrangian = q.newLagrangian()
	}
	var best *term
	l := q.lagrangian
	proved := least(q.engine.terms, q.target.basics, q.target.element)
	fillWork := q.fillWork() + tuning.FirstWork
	for ; !l.converged && q.engine.lagrangianWork+fillWork <= 2*q.engine.totalWork; q.engine.lagrangianWork += fillWork {
		t := q.nextMultipliers(budget, l, proved)
		if l.converged = t == nil; l.converged {
			break
		}
		t.table = q.frame.newTable(q.frame.weighted(t, q.target))
		if t.table.Fill(budget); budget.Err() != nil {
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
func (q *query) nextMultipliers(budget *work.Budget, l *lagrangian, proved exact.Rat) *term {
	m := len(q.frame.basis)
	status, err := l.lp.SolveWithin(budget)
	switch {
	case err != nil || status == lp.Infeasible || proved.IsInf():
		return nil
	case status == lp.Unbounded:
		return linearTerm(exact.Rat{}, l.lp.Ray()[:m])
	case l.lp.Point()[m].Less(proved.Add(q.frame.grid.Mul(q.frame.den).Div(exact.Int(8)))):
		return nil
	}
	scale := exact.Int(1)
	if l.caps == 1 {
		scale = exact.Int(2) // one cap sends λ to the edge of its range, which is seldom of use
	}
	return linearTerm(scale, l.lp.Point()[:m])
}
