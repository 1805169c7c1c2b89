package study

import (
	"context"
	"slices"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/problems"
	"example.com/burdetjohnson/internal/prooftree"
)

// maxPieces keeps a curve to a size that can be read, held and drawn.
const maxPieces = 100_000

// TooManyPieces is the reason for a curve that was cut short at [maxPieces].
const TooManyPieces dual.Reason = "too many pieces"

// RHSCurve returns the optimum as one right-hand side goes over an interval. Each
// value lies in exactly one piece. The end of the context is a limit like any other.
func (s *Study) RHSCurve(ctx context.Context, progress Progress, row int, from, to exact.Rat) (c *Curve, err error) {
	if err := checkInterval(from, to); err != nil {
		return nil, err
	}
	c = &Curve{Axis: Axis{Name: s.Problem.Rows[row].Name, Indexes: []int{row}, Values: exact.Vector{from, to}}}
	if problems.HasContinuous(s.Problem) {
		c.Pieces, err = s.mixedPieces(ctx, progress, c.Axis, from, to)
	} else {
		c.Pieces, err = s.steps(ctx, progress, row, from, to)
	}
	return c, err
}

// steps returns the pieces for a pure integer problem, whose optimum is a step function.
//
// The row is scaled to coprime integers, and turned so that it reads
// u ≤ level ≤ u + width. As u rises, a plan stays optimal until its level drops
// out of that window, or a better plan's comes in. So the work goes by the
// pieces, at most three solves each, however long they are.
func (s *Study) steps(ctx context.Context, progress Progress, row int, from, to exact.Rat) ([]Piece, error) {
	t := newRHSTracer(s, row)
	first, last := from.Div(t.unit), to.Div(t.unit)
	t.end = exact.Max(first, last)
	for at := (Piece{From: exact.Min(first, last)}); at.From.Less(t.end) || !at.FromOpen; {
		progress.Setf("%d pieces are found", len(t.pieces))
		piece, err := t.piece(ctx, at)
		if reason := stopReason(err); reason != "" {
			piece = Piece{From: at.From, FromOpen: at.FromOpen, To: t.end, Outcome: s.stopped(reason)}
		} else if err != nil {
			return nil, err
		}
		t.add(piece)
		at = Piece{From: piece.To, FromOpen: !piece.ToOpen}
	}
	return t.unscaled(), nil
}

// An rhsTracer works in u, which is the right-hand side divided by unit.
type rhsTracer struct {
	study            *Study
	row              int
	level            ip.Row // only its terms
	unit, width, end exact.Rat
	pieces           []Piece
}

func newRHSTracer(s *Study, row int) *rhsTracer {
	r := s.Problem.Rows[row]
	t := &rhsTracer{study: s, row: row, unit: prooftree.Divisor(r.Terms)}
	lower, upper := r.Bounds()
	t.width = upper.Sub(lower).Div(t.unit)
	if r.Relation == ip.AtMost {
		t.unit = t.unit.Neg()
	}
	for _, term := range r.Terms {
		t.level.Terms = append(t.level.Terms, ip.Term{Variable: term.Variable, Coefficient: term.Coefficient.Div(t.unit)})
	}
	return t
}

// piece completes a piece that has only its start.
func (t *rhsTracer) piece(ctx context.Context, p Piece) (Piece, error) {
	if err := ctx.Err(); err != nil {
		return p, err
	}
	if len(t.pieces) >= maxPieces {
		return p, &dual.LimitError{Reason: TooManyPieces}
	}
	one := exact.Int(1)
	low, high := p.From.Ceil(), p.From.Add(t.width).Floor() // the levels in the window
	if p.FromOpen {
		low = p.From.Floor().Add(one)
	}
	p.To, p.Outcome = t.end, t.study.infeasible()
	entering := low
	if !high.Less(low) {
		r, err := t.solveWindow(ctx, low, high)
		if err != nil {
			return p, err
		}
		p.Outcome = t.study.outcome(r)
		if r.X != nil {
			p.To = exact.Min(t.end, t.level.Activity(r.X))
		}
		if entering, err = t.firstBetter(ctx, r, high.Add(one), p.To.Add(t.width).Floor()); err != nil {
			return p, err
		}
	}
	if !entering.IsInf() && !p.To.Less(entering.Sub(t.width)) {
		p.To, p.ToOpen = entering.Sub(t.width), true
	}
	return p, nil
}

// solveWindow solves with the level between two integers. If the optimum is that of the last
// piece, the point is the optimal one of highest level, lest many ties each make a short step.
func (t *rhsTracer) solveWindow(ctx context.Context, low, high exact.Rat) (*dual.Result, error) {
	rhs, u := t.study.Problem.RHS(), low
	if !high.IsInf() { // the middle of the values of u that give this window
		one := exact.Int(1)
		u = exact.Max(low.Sub(one), high.Sub(t.width)).Add(exact.Min(low, high.Add(one).Sub(t.width))).Div(exact.Int(2))
	}
	rhs[t.row] = u.Mul(t.unit)
	r, err := finished(t.study.SolveAt(ctx, rhs))
	if n := len(t.pieces); err != nil || r.X == nil || n == 0 || low.Equal(high) || !t.pieces[n-1].Objective.Equal(r.Objective) {
		return r, err
	}
	highest, err := t.seekLevel(ctx, ip.Maximize, low, high, r.Objective)
	if err != nil {
		return nil, err
	}
	r.X = highest.X
	if highest.Ray != nil {
		steps := t.end.Sub(t.level.Activity(r.X)).Div(t.level.Activity(highest.Ray)).Ceil()
		r.X = r.X.AddScaled(exact.Max(steps, exact.Rat{}), highest.Ray)
	}
	return r, nil
}

// firstBetter returns the least level between two integers at which some plan beats r, or +∞.
func (t *rhsTracer) firstBetter(ctx context.Context, r *dual.Result, low, high exact.Rat) (exact.Rat, error) {
	p := t.study.Problem
	grid := p.Costs().GCD()
	if low.IsInf() || high.Less(low) || r.Status == dual.Unbounded || r.Status == dual.Optimal && grid.IsZero() {
		return exact.Inf(1), nil
	}
	better, err := t.seekLevel(ctx, ip.Minimize, low, high, r.Objective.Sub(grid.Mul(p.Sense.Sign())))
	if err != nil {
		return exact.Rat{}, err
	}
	return better.Objective, nil
}

// seekLevel finds the least or greatest level between two integers, among the
// plans that are as good as an objective, or among all if that is infinite.
func (t *rhsTracer) seekLevel(ctx context.Context, sense ip.Sense, low, high, objective exact.Rat) (*dual.Result, error) {
	whole := t.study.Problem
	p := seeking(whole, sense, t.level.Terms)
	p.Rows[t.row] = ip.Row{Name: p.Rows[t.row].Name, Terms: t.level.Terms, Relation: ip.AtLeast, RHS: low}
	if !high.IsInf() {
		addRow(p, t.level.Terms, ip.AtMost, high)
	}
	if !objective.IsInf() {
		terms, most := noWorseThan(whole, objective)
		addRow(p, terms, ip.AtMost, most)
	}
	return finished(t.study.solve(ctx, p))
}

// add appends a piece, which takes in those before it whose optimum it shares and where its plan is feasible.
func (t *rhsTracer) add(p Piece) {
	if p.Status == dual.Unbounded {
		p.Plan = Plan{}
	}
	for n := len(t.pieces); n > 0; n-- {
		last, x := t.pieces[n-1], p.Plan.Point()
		if last.Status != p.Status || !last.Objective.Equal(p.Objective) || x != nil && last.From.Add(t.width).Less(t.level.Activity(x)) {
			break
		}
		p.From, p.FromOpen, t.pieces = last.From, last.FromOpen, t.pieces[:n-1]
	}
	t.pieces = append(t.pieces, p)
}

// unscaled returns the pieces in terms of the right-hand side.
func (t *rhsTracer) unscaled() []Piece {
	for k := range t.pieces {
		p := &t.pieces[k]
		p.From, p.To = p.From.Mul(t.unit), p.To.Mul(t.unit)
		if t.unit.Sign() < 0 {
			p.From, p.To, p.FromOpen, p.ToOpen = p.To, p.From, p.ToOpen, p.FromOpen
		}
	}
	if t.unit.Sign() < 0 {
		slices.Reverse(t.pieces)
	}
	return t.pieces
}
