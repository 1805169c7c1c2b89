package lp

import (
	"context"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/engine/work"
)

// Problem is min Cost·x subject to RowLower ≤ A·x ≤ RowUpper and Lower ≤ x ≤ Upper.
// Missing bounds are infinite. A nil Lower means 0, and a nil Upper +∞.
type Problem struct {
	Cost               exact.Vector
	A                  exact.Matrix
	RowLower, RowUpper exact.Vector
	Lower, Upper       exact.Vector
}

// Status is how a solve ended.
type Status int

// The outcomes of a linear program.
const (
	Optimal Status = iota
	Infeasible
	Unbounded
)

// Solver holds a problem and its current basis. Variables 0 to n-1 are the
// columns, and n+i is the activity of row i times rowScale[i].
type Solver struct {
	n            int
	cost         exact.Vector
	costScale    exact.Rat    // makes the costs integers
	rowScale     exact.Vector // makes each row integer
	lower, upper exact.Vector
	atUpper      []bool // which bound a non-basic variable rests on

	// den·x[basic[i]] = Σ tableau[i][k]·x[nonbasic[k]], and the scaled objective
	// is Σ reduced[k]·x[nonbasic[k]] / den.
	basic, nonbasic []int
	tableau         exact.Matrix
	reduced         exact.Vector
	den             exact.Rat
	values          exact.Vector // den times each basic variable

	farkasRow int // the row that proves infeasibility, or -1 for crossed bounds
	rayColumn int
}

// New returns a solver that starts from the basis of all rows.
func New(p Problem) *Solver {
	n := len(p.Cost)
	s := &Solver{
		n: n, den: exact.Int(1), atUpper: make([]bool, n), nonbasic: make([]int, n),
		lower: make(exact.Vector, n), upper: slices.Repeat(exact.Vector{exact.Inf(1)}, n),
	}
	copy(s.lower, p.Lower)
	copy(s.upper, p.Upper)
	for j := range s.nonbasic {
		s.nonbasic[j] = j
	}
	for i, row := range p.A {
		s.AddRow(row, p.RowLower[i], p.RowUpper[i])
	}
	s.SetCost(p.Cost)
	return s
}

// Clone returns an independent solver at the same basis.
func (s *Solver) Clone() *Solver {
	c := *s
	c.rowScale, c.lower, c.upper = slices.Clone(s.rowScale), slices.Clone(s.lower), slices.Clone(s.upper)
	c.atUpper, c.basic, c.nonbasic = slices.Clone(s.atUpper), slices.Clone(s.basic), slices.Clone(s.nonbasic)
	c.tableau, c.reduced, c.values = s.tableau.Clone(), slices.Clone(s.reduced), slices.Clone(s.values)
	return &c
}

// AddRow adds the row lower ≤ coefficients·x ≤ upper.
func (s *Solver) AddRow(coefficients exact.Vector, lower, upper exact.Rat) {
	scale := coefficients.Den()
	s.tableau = append(s.tableau, s.inNonbasics(coefficients.Scale(scale)))
	s.basic = append(s.basic, len(s.lower))
	s.rowScale = append(s.rowScale, scale)
	s.lower, s.upper = append(s.lower, lower.Mul(scale)), append(s.upper, upper.Mul(scale))
	s.atUpper = append(s.atUpper, false)
}

// SetCost replaces the objective.
func (s *Solver) SetCost(cost exact.Vector) {
	s.cost, s.costScale = slices.Clone(cost), cost.Den()
	s.reduced = s.inNonbasics(cost.Scale(s.costScale))
}

// SetBounds replaces the bounds of column j.
func (s *Solver) SetBounds(j int, lower, upper exact.Rat) { s.lower[j], s.upper[j] = lower, upper }

// Bounds returns the bounds of column j.
func (s *Solver) Bounds(j int) (lower, upper exact.Rat) { return s.lower[j], s.upper[j] }

// SetRowBounds replaces the bounds of row i.
func (s *Solver) SetRowBounds(i int, lower, upper exact.Rat) {
	s.SetBounds(s.n+i, lower.Mul(s.rowScale[i]), upper.Mul(s.rowScale[i]))
}

// inNonbasics writes an integer form over the columns as a row of the tableau.
func (s *Solver) inNonbasics(form exact.Vector) exact.Vector {
	row := make(exact.Vector, s.n)
	for k, j := range s.nonbasic {
		if j < s.n {
			row[k] = form[j].Mul(s.den)
		}
	}
	for i, j := range s.basic {
		if j < s.n && !form[j].IsZero() {
			row = row.AddScaled(form[j], s.tableau[i])
		}
	}
	return row
}

// Solve optimises from the current basis. Its only error is the context's.
func (s *Solver) Solve(ctx context.Context) (Status, error) { return s.SolveWithin(work.Until(ctx)) }

// SolveWithin is [Solver.Solve] for a caller that counts work. Its only error is the budget's.
func (s *Solver) SolveWithin(budget *work.Budget) (Status, error) {
	for j := range s.lower {
		if s.upper[j].Less(s.lower[j]) {
			s.farkasRow = -1
			return Infeasible, nil
		}
	}
	// The dual method needs dual feasibility. Where the costs do not allow it,
	// it first runs with the offending reduced costs at 0.
	shifted := s.restOnBestBounds()
	feasible, err := s.dualSimplex(budget)
	if shifted {
		s.SetCost(s.cost)
	}
	if err != nil || !feasible {
		return Infeasible, err
	}
	return s.primalSimplex(budget)
}

func (s *Solver) restOnBestBounds() (shifted bool) {
	for k, j := range s.nonbasic {
		if sign := s.reduced[k].Sign(); sign != 0 {
			s.atUpper[j] = sign < 0
		}
		if s.bound(j, s.atUpper[j]).IsInf() {
			s.atUpper[j] = !s.upper[j].IsInf()
			shifted = shifted || !s.reduced[k].IsZero()
			s.reduced[k] = exact.Rat{}
		}
	}
	return shifted
}

func (s *Solver) bound(j int, upper bool) exact.Rat {
	if upper {
		return s.upper[j]
	}
	return s.lower[j]
}

// resting returns the value of non-basic variable j; a free one rests at 0.
func (s *Solver) resting(j int) exact.Rat {
	if bound := s.bound(j, s.atUpper[j]); !bound.IsInf() {
		return bound
	}
	return exact.Rat{}
}

// canMove reports whether non-basic variable j has room in the given direction.
func (s *Solver) canMove(j, direction int) bool {
	return direction != 0 && !s.resting(j).Equal(s.bound(j, direction > 0))
}

func (s *Solver) updateValues() {
	resting := make(exact.Vector, s.n)
	for k, j := range s.nonbasic {
		resting[k] = s.resting(j)
	}
	s.values = s.tableau.MulVec(resting)
}
