package lagrange

import (
	"context"
	"fmt"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/engine/lp"
	"example.com/burdetjohnson/internal/engine/work"
	"example.com/burdetjohnson/internal/prooftree"
)

// A model is the LP that finds the best multipliers for the points and rays seen so far. When minimising it is
//
//	max Σθ + λb   with   θ ≤ (c − λA)x for each point x of θ's block,   0 ≤ (c − λA)r for each ray r.
//
// Its columns are each λ, a μ ≥ 0 for the other side of each two-sided row, whose multiplier is
// then λ − μ, and a θ for each block. Its dual solution weighs the points and rays.
type model struct {
	*Function

	problem  lp.SparseProblem
	solver   *lp.Sparse // as of the last solve
	twoSided []int
	pieces   []piece // by row
	seen     map[string]bool

	thinnedAt exact.Rat // the solver's objective when pieces were last dropped
}

// A piece is a point or a ray of one block, with 0 for the other variables.
type piece struct {
	Share

	block int
	idle  int // rounds since it was added, or last had a weight
}

func newModel(f *Function) *model {
	m, sign := &model{Function: f, seen: map[string]bool{}, thinnedAt: exact.Inf(-1)}, f.Problem.Sense.Sign()
	column := func(gain, lower exact.Rat) {
		p := &m.problem
		p.Cost, p.Lower, p.Upper = append(p.Cost, gain.Neg()), append(p.Lower, lower), append(p.Upper, exact.Inf(1))
	}
	for k := range f.Rows {
		var lower exact.Rat
		if !f.Row(k).Width.IsZero() {
			m.twoSided = append(m.twoSided, k)
		} else if f.IsFree(k) {
			lower = exact.Inf(-1)
		}
		column(f.Row(k).RHS.Mul(f.Turn(k)).Mul(sign), lower)
	}
	for _, k := range m.twoSided {
		column(f.side(k, exact.Int(-1)).Mul(f.Turn(k)).Mul(sign).Neg(), exact.Rat{})
	}
	for range f.blocks {
		column(exact.Int(1), exact.Inf(-1))
	}
	return m
}

// solve starts afresh, since floating point finds the basis sooner than exact pivots get there from the last one.
func (m *model) solve(ctx context.Context) (lp.Status, error) {
	m.solver = lp.NewSparse(m.problem)
	return m.solver.SolveWithin(work.Until(ctx))
}

func (m *model) add(v Value) {
	for n, b := range m.blocks {
		m.addPiece(piece{Share: Share{X: b.part(v.X)}, block: n})
		if v.Ray != nil && !b.part(v.Ray).IsZero() {
			m.addPiece(piece{Share: Share{X: b.part(v.Ray), IsRay: true}, block: n})
		}
	}
}

func (m *model) addPiece(p piece) {
	key := fmt.Sprint(p.block, p.IsRay, p.X.Pick(m.blocks[p.block].variables))
	if m.seen[key] {
		return
	}
	sign, slopes, thetas := m.Problem.Sense.Sign(), m.slopes(p.X), make(exact.Vector, len(m.blocks))
	if !p.IsRay {
		thetas[p.block] = exact.Int(1)
	}
	terms := prooftree.Nonzero(slices.Concat(slopes.Scale(sign.Neg()), slopes.Pick(m.twoSided).Scale(sign), thetas))
	m.problem.Rows = append(m.problem.Rows, lp.Row{Terms: terms, Lower: exact.Inf(-1), Upper: m.Problem.Costs().Dot(p.X).Mul(sign)})
	m.seen[key], m.pieces = true, append(m.pieces, p)
}

// thin drops the pieces that have long had no weight in the optimal model, since each pivot works on every row. That
// leaves the optimum as it is. It happens only after the optimum has moved, so no model comes round again.
func (m *model) thin() {
	const fewest, crowd, kept = 100, 5, 3 // pieces; and pieces for each column, before and after
	for i, y := range m.solver.Duals() {
		m.pieces[i].idle++
		if !y.IsZero() {
			m.pieces[i].idle = 0
		}
	}
	columns, pieces := len(m.problem.Cost), m.pieces
	if len(pieces) <= max(fewest, crowd*columns) || !m.thinnedAt.Less(m.solver.Objective()) {
		return
	}
	m.thinnedAt, m.problem.Rows, m.pieces, m.seen = m.solver.Objective(), nil, nil, map[string]bool{}
	slices.SortStableFunc(pieces, func(a, b piece) int { return a.idle - b.idle })
	for _, p := range pieces[:kept*columns] {
		m.addPiece(p)
	}
}

func (m *model) multipliers(columns exact.Vector) exact.Vector {
	multipliers := slices.Clone(columns[:len(m.Rows)])
	for n, k := range m.twoSided {
		multipliers[k] = multipliers[k].Sub(columns[len(m.Rows)+n])
	}
	return multipliers
}

// mix returns whole points, and then rays, with the weights of the model's dual solution. The weights
// of each block's points add up to 1, so it joins the first of each for as much weight as all of those have left.
func (m *model) mix() (mix []Share) {
	var rays []Share
	points := make([][]Share, len(m.blocks))
	for i, y := range m.solver.Duals() {
		p := m.pieces[i]
		p.Weight = y.Neg()
		switch {
		case y.IsZero():
		case p.IsRay:
			rays = append(rays, p.Share)
		default:
			points[p.block] = append(points[p.block], p.Share)
		}
	}
	for len(points[0]) > 0 {
		whole := Share{X: make(exact.Vector, len(m.Problem.Variables)), Weight: exact.Int(1)}
		for _, left := range points {
			whole.X, whole.Weight = whole.X.Add(left[0].X), exact.Min(whole.Weight, left[0].Weight)
		}
		for n, left := range points {
			left[0].Weight = left[0].Weight.Sub(whole.Weight)
			if left[0].Weight.IsZero() {
				points[n] = left[1:]
			}
		}
		mix = append(mix, whole)
	}
	return append(mix, rays...)
}
