package study

import (
	"context"
	"slices"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/problems"
)

// mixedPieces returns the optimum of any problem along an axis of right-hand sides.
//
// Each choice of the integer variables leaves an LP, and the optimum is the best of their functions. Given the best
// of those known, one solve with the axis's value as a variable either proves a piece of it, or finds a value at which
// the piece is beaten. The optimal choice there then joins the known ones. That ends, since the pieces of all choices
// have their corners on one grid, and it needs no bounds on the integers, since all branching is left to the solver.
func (s *Study) mixedPieces(ctx context.Context, progress Progress, axis Axis, from, to exact.Rat) ([]Piece, error) {
	t := &mixedTracer{study: s, progress: progress, problem: s.Problem, axis: axis}
	whole := Piece{From: from, To: to, Outcome: s.infeasible()}
	err := t.trace(ctx, whole)
	pieces := joined(t.pieces, t.haveOnePlan)
	if err == nil {
		return t.fewest(ctx, pieces)
	}
	if stopReason(err) == "" {
		return nil, err
	}
	rest := whole.start()
	if len(pieces) > 0 {
		rest = pieces[len(pieces)-1].end()
	}
	whole.Outcome = s.stopped(stopReason(err))
	return append(pieces, whole.part(rest, whole.end())), nil
}

type mixedTracer struct {
	study     *Study
	progress  Progress
	problem   *ip.Problem
	axis      Axis
	unbounded bool    // wherever it is feasible, so the problem has had its costs taken away
	pieces    []Piece // proved, from the start of the interval on
}

func (t *mixedTracer) trace(ctx context.Context, whole Piece) error {
	free, _ := t.axis.freed(t.problem, whole.From, whole.To)
	lp, err := dual.Relax(ctx, free)
	if err != nil {
		return err
	}
	t.unbounded = lp.Objective.Equal(t.study.unbounded().Objective)
	if t.unbounded {
		t.problem = seeking(t.problem, t.problem.Sense, nil)
	}
	if x := t.study.Base.X; x != nil { // it goes first, and so wins any tie
		return t.challenge(ctx, whole, x)
	}
	return t.prove(ctx, whole)
}

// challenge sets the integer variables of x against a piece, and proves the better of the two.
func (t *mixedTracer) challenge(ctx context.Context, p Piece, x exact.Vector) error {
	fixed := problems.Variant(t.problem)
	for j := range fixed.Variables {
		if v := &fixed.Variables[j]; !v.Continuous {
			v.Lower, v.Upper = x[j], x[j]
		}
	}
	rival, err := t.study.lpPieces(ctx, fixed, t.axis, p.From, p.To)
	if err != nil {
		return err
	}
	for _, part := range joined(envelope([]Piece{p}, rival, t.problem.Sense.Sign().Sign()), t.haveOnePlan) {
		if err := t.prove(ctx, part); err != nil {
			return err
		}
	}
	return nil
}

// prove adds the true pieces in place of one whose plans are only known to be feasible.
func (t *mixedTracer) prove(ctx context.Context, p Piece) error {
	t.progress.Setf("the pieces are found as far as %.6g", p.From.Float64())
	if len(t.pieces) >= maxPieces {
		return &dual.LimitError{Reason: TooManyPieces}
	}
	value, isBeaten, err := t.whereBeaten(ctx, p)
	if err != nil {
		return err
	}
	if isBeaten {
		best, err := finished(t.study.solve(ctx, t.axis.Set(t.problem, value)))
		if err != nil {
			return err
		}
		return t.challenge(ctx, p, best.X)
	}
	if t.unbounded && p.Status == dual.Optimal {
		p.Outcome, p.LastPlan = t.study.unbounded(), Plan{}
	}
	t.pieces = append(t.pieces, p)
	return nil
}

// whereBeaten seeks a value in the piece at which some plan is better. Being better, and being inside an
// open end, are strict inequalities. So it finds the greatest margin by which all can hold, which must be positive.
func (t *mixedTracer) whereBeaten(ctx context.Context, p Piece) (at exact.Rat, found bool, err error) {
	q, value := t.axis.freed(t.problem, p.From, p.To)
	margin := ip.Term{Variable: addContinuous(q, exact.Rat{}, exact.Inf(1)), Coefficient: exact.Int(1)}
	if p.FromOpen {
		addRow(q, []ip.Term{{Variable: value, Coefficient: exact.Int(-1)}, margin}, ip.AtMost, p.From.Neg())
	}
	if p.ToOpen {
		addRow(q, append(only(value), margin), ip.AtMost, p.To)
	}
	if p.Status == dual.Optimal {
		terms, most := t.noWorseThan(p, value)
		addRow(q, append(terms, margin), ip.AtMost, most)
	} else {
		q.Variables[margin.Variable].Upper = p.To.Sub(p.From).Add(exact.Int(1))
	}
	r, err := finished(t.study.solve(ctx, seeking(q, ip.Maximize, only(margin.Variable))))
	if err != nil || r.Objective.Sign() <= 0 {
		return at, false, err
	}
	return r.X[value], true, nil
}

// noWorseThan returns the row, terms ≤ most, which says that a plan is as good as the piece's line at the variable value.
func (t *mixedTracer) noWorseThan(p Piece, value int) (terms []ip.Term, most exact.Rat) {
	terms, most = noWorseThan(t.problem, p.At(exact.Rat{}))
	if !p.Slope.IsZero() {
		terms = append(terms, ip.Term{Variable: value, Coefficient: p.Slope.Mul(t.problem.Sense.Sign()).Neg()})
	}
	return terms, most
}

// haveOnePlan reports whether two pieces are in line and have the same integer variables.
func (t *mixedTracer) haveOnePlan(p, next Piece) bool {
	if !p.isInLine(next) {
		return false
	}
	other := next.Plan.Point()
	for j, x := range p.Plan.Point() {
		if !t.problem.Variables[j].Continuous && !x.Equal(other[j]) {
			return false
		}
	}
	return true
}

// fewest covers each line with as few plans as it can. Ties may have left it a change of plan that nothing forces.
func (t *mixedTracer) fewest(ctx context.Context, pieces []Piece) (fewer []Piece, err error) {
	for len(pieces) > 0 {
		n := 1
		for n < len(pieces) && pieces[n-1].isInLine(pieces[n]) {
			n++
		}
		run := pieces[:n]
		pieces = pieces[n:]
		if n > 1 {
			if run, err = t.cover(ctx, run); err != nil {
				return nil, err
			}
		}
		fewer = append(fewer, run...)
	}
	return fewer, nil
}

// cover returns fewer pieces for a run that is in line, if there are fewer and no limit is met, and otherwise the run.
func (t *mixedTracer) cover(ctx context.Context, run []Piece) ([]Piece, error) {
	rest := run[0]
	rest.To, rest.ToOpen, rest.LastPlan = run[len(run)-1].To, run[len(run)-1].ToOpen, Plan{}
	var fewer []Piece
	for len(fewer) < len(run)-1 {
		p, err := t.longest(ctx, rest)
		if stopReason(err) != "" {
			break
		} else if err != nil {
			return nil, err
		}
		fewer = append(fewer, p)
		if p.To.Equal(rest.To) {
			return fewer, nil
		}
		rest = rest.part(p.end(), rest.end())
	}
	return run, nil
}

// longest returns the longest start of a line of optima on which the integer variables can hold. It seeks
// two plans that share them, one optimal at each end. All between those two are then optimal as well.
func (t *mixedTracer) longest(ctx context.Context, line Piece) (Piece, error) {
	q, end := t.axis.freed(t.problem, line.From, line.To)
	terms, most := t.noWorseThan(line, end)
	addRow(q, terms, ip.AtMost, most)
	twin := make([]int, end+1) // each variable's index in the plan at the start
	for j, v := range q.Variables {
		twin[j] = j
		if v.Continuous {
			twin[j] = addContinuous(q, v.Lower, v.Upper)
		}
	}
	q.Variables[twin[end]].Upper = line.From
	for _, row := range q.Rows {
		terms = slices.Clone(row.Terms)
		for k := range terms {
			terms[k].Variable = twin[terms[k].Variable]
		}
		addRow(q, terms, row.Relation, row.RHS)
		q.Rows[len(q.Rows)-1].Width = row.Width
	}
	r, err := finished(t.study.solve(ctx, seeking(q, ip.Maximize, only(end))))
	if err != nil {
		return line, err
	}
	if r.Objective.Less(line.To) {
		line.To, line.ToOpen = r.Objective, true
	}
	line.Plan, line.LastPlan = t.study.plan(r.X.Pick(twin[:end])), t.study.plan(r.X[:end])
	return line, nil
}
