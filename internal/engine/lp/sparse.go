package lp

import (
	"math"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/engine/lp/floatlp"
	"example.com/burdetjohnson/internal/engine/work"
)

// SparseProblem is min Cost·x subject to Lower ≤ x ≤ Upper and the rows. Missing bounds are infinite.
type SparseProblem struct {
	Cost, Lower, Upper exact.Vector
	Rows               []Row
}

// Row requires Lower ≤ the sum of its terms ≤ Upper. Each variable has at most one term.
type Row struct {
	Terms        []ip.Term
	Lower, Upper exact.Rat
}

// Sparse holds a problem and its current basis. Variables 0 to n−1 are the
// columns, and n+i is the activity of row i.
type Sparse struct {
	n                  int
	rows, columns      [][]ip.Term // of [A −I]; the rows leave out −I
	cost, lower, upper exact.Vector
	guide              *floatlp.Solver // nil if a number is beyond floating point

	places []floatlp.Place
	basic  []int
	factor *factor // nil until the basis is factorised

	values, reduced exact.Vector
	farkas, ray     exact.Vector
}

// SparseBytes is about what a [Sparse] takes for each non-zero, row and column, without its factors.
const SparseBytes = 120 + floatlp.BytesPerEntry

// NewSparse returns a solver that starts from the basis of all rows. It keeps the rows' terms.
func NewSparse(p SparseProblem) *Sparse {
	n, m := len(p.Cost), len(p.Rows)
	s := &Sparse{
		n: n, columns: make([][]ip.Term, n+m), cost: make(exact.Vector, n+m),
		lower: slices.Grow(slices.Clone(p.Lower), m), upper: slices.Grow(slices.Clone(p.Upper), m),
		places: slices.Concat(slices.Repeat([]floatlp.Place{floatlp.AtLower}, n), make([]floatlp.Place, m)),
	}
	rows, allFit := make([][]floatlp.Entry, m), true
	for i, row := range p.Rows {
		rows[i] = make([]floatlp.Entry, 0, len(row.Terms))
		for _, term := range row.Terms {
			if j, a := term.Variable, term.Coefficient; !a.IsZero() {
				s.columns[j] = append(s.columns[j], ip.Term{Variable: i, Coefficient: a})
				rows[i], allFit = append(rows[i], floatlp.Entry{Index: int32(j), Value: a.Float64()}), allFit && fitsFloat(a)
			}
		}
		s.rows, s.columns[n+i] = append(s.rows, row.Terms), []ip.Term{{Variable: i, Coefficient: exact.Int(-1)}}
		s.lower, s.upper = append(s.lower, row.Lower), append(s.upper, row.Upper)
	}
	if allFit {
		s.guide = floatlp.New(make([]float64, n), rows)
	}
	s.SetCost(p.Cost)
	return s
}

// fitsFloat reports whether x is so far within the range of floating point that products of such numbers are too.
func fitsFloat(x exact.Rat) bool { return x.BitLen() < 250 }

// SetCost replaces the objective.
func (s *Sparse) SetCost(cost exact.Vector) {
	copy(s.cost, cost)
	if s.guide != nil {
		approximate := make([]float64, s.n)
		for j, c := range cost {
			approximate[j] = guess(c)
		}
		s.guide.SetCost(approximate)
	}
}

// guess returns x for the guide, which is only misled if a vast number is cut short.
func guess(x exact.Rat) float64 {
	if x.IsInf() {
		return x.Float64()
	}
	return max(min(x.Float64(), 1e75), -1e75)
}

// SetBounds replaces the bounds of column j.
func (s *Sparse) SetBounds(j int, lower, upper exact.Rat) { s.lower[j], s.upper[j] = lower, upper }

// SetRowBounds replaces the bounds of row i.
func (s *Sparse) SetRowBounds(i int, lower, upper exact.Rat) { s.SetBounds(s.n+i, lower, upper) }

// SetBasis suggests where the next solve should start.
func (s *Sparse) SetBasis(places []floatlp.Place) {
	if s.guide != nil {
		s.guide.SetBasis(places)
	}
}

// SolveWithin optimises from the current basis. Its only error is the budget's, and the
// solver can go on after one. The factors count against the budget's memory while it runs.
func (s *Sparse) SolveWithin(budget *work.Budget) (Status, error) {
	s.farkas = nil
	for j, lower := range s.lower {
		if s.upper[j].Less(lower) {
			return Infeasible, nil
		}
	}
	suspect, err := s.followGuide(budget)
	if err != nil {
		return Infeasible, err
	}
	before := budget.Pivots
	status, err := s.finish(&arithmetic{budget: budget}, suspect)
	if s.factor != nil {
		budget.Release(s.factor.bytes)
		s.factor.bytes = 0
	}
	if budget.Pivots > before {
		s.SetBasis(s.places)
	}
	return status, err
}

// followGuide takes the basis at which floating point ends. It returns the
// variable that this found to be infeasible, or −1.
func (s *Sparse) followGuide(budget *work.Budget) (suspect int, err error) {
	if s.guide == nil {
		return -1, nil
	}
	for j, lower := range s.lower {
		s.guide.SetBounds(j, guess(lower), guess(s.upper[j]))
	}
	status, err := s.guide.Solve(budget, math.Inf(1), floatlp.AllPivots(len(s.lower)))
	if err != nil {
		return -1, err
	}
	for j, old := range s.places {
		if s.places[j] = s.guide.Place(j); (old == floatlp.Basic) != (s.places[j] == floatlp.Basic) {
			s.factor = nil
		}
	}
	if status == floatlp.Infeasible {
		return s.guide.Leaving(), nil
	}
	return -1, nil
}

// Point returns the solution after an Optimal or Unbounded solve.
func (s *Sparse) Point() exact.Vector { return slices.Clone(s.values[:s.n]) }

// Objective returns the cost of [Sparse.Point].
func (s *Sparse) Objective() exact.Rat { return s.cost.Dot(s.values) }

// Duals is as [Solver.Duals].
func (s *Sparse) Duals() exact.Vector { return slices.Clone(s.reduced[s.n:]) }

// Farkas is as [Solver.Farkas].
func (s *Sparse) Farkas() exact.Vector { return s.farkas }

// Ray is as [Solver.Ray].
func (s *Sparse) Ray() exact.Vector { return s.ray }
