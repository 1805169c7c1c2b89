package lagrange

import (
	"fmt"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/engine/lp"
)

// A model is the LP that finds the best multipliers for the points and rays seen so far. When minimising it is
//
//	max Σθ + λb   with   θ ≤ (c − λA)x for each point x of θ's block,   0 ≤ (c − λA)r for each ray r.
//
// Its columns are each λ, a μ ≥ 0 for the other side of each two-sided row, whose multiplier is
// then λ − μ, and a θ for each block. Its dual solution weighs the points and rays.
type model struct {
	*Function

	solver   *lp.Solver
	twoSided []int
	pieces   []piece // by row
	seen     map[string]bool
}

// A piece is a point or a ray of one block, with 0 for the other variables.
type piece struct {
	Share

	block int
}

func newModel(f *Function) *model {
	m, sign := &model{Function: f, seen: map[string]bool{}}, f.Problem.Sense.Sign()
	var problem lp.Problem
	column := func(gain, lower exact.Rat) {
		problem.Cost, problem.Lower = append(problem.Cost, gain.Neg()), append(problem.Lower, lower)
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
	m.solver = lp.New(problem)
	return m
}

func (m *model) add(v Value) {
	for n, b := range m.blocks {
		m.addPiece(piece{Share{X: b.part(v.X)}, n})
		if v.Ray != nil && !b.part(v.Ray).IsZero() {
			m.addPiece(piece{Share{X: b.part(v.Ray), IsRay: true}, n})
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
	m.solver.AddRow(slices.Concat(slopes.Scale(sign.Neg()), slopes.Pick(m.twoSided).Scale(sign), thetas), exact.Inf(-1), m.Problem.Costs().Dot(p.X).Mul(sign))
	m.seen[key], m.pieces = true, append(m.pieces, p)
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
