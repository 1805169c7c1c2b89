package floatlp

import (
	"math"
	"slices"
)

// Place is where a variable stands in a basis.
type Place int8

// The places. A non-basic variable with no bounds rests at 0.
const (
	Basic Place = iota
	AtLower
	AtUpper
)

// Solver holds a problem and its current basis. Variables 0 to n−1 are the
// columns, and n+i is the activity of row i.
type Solver struct {
	a            matrix
	cost         []float64
	costUnit     float64
	lower, upper []float64

	now     state
	saved   state
	leaving int32 // the variable that the last infeasible solve could not bring within its bounds

	elimination elimination
	pricing     pricing
	ratio       ratioTest
	rho, column vector // a row of B⁻¹, and a solved column
	other       vector
}

// state is everything that a pivot changes.
type state struct {
	basic     []int32 // by the row of each one's pivot
	row       []int32 // of each variable in basic, or −1
	move      []float64
	value     []float64
	reduced   []float64
	weight    []float64 // of a basic variable: the squared length of its row of B⁻¹
	shift     []float64 // added to the costs for a while
	shifted   bool
	objective float64

	factor           factor
	factored, priced bool // whether factor, and reduced, belong to the basis and the costs
}

// A non-basic variable's move is the direction in which it has room: 1 at its lower
// bound, −1 at its upper, and 0 if it is fixed, as for a basic one. With no bounds it is free.
const free = 2

func (s *state) copyFrom(from *state) {
	s.basic, s.row = append(s.basic[:0], from.basic...), append(s.row[:0], from.row...)
	s.move, s.value = append(s.move[:0], from.move...), append(s.value[:0], from.value...)
	s.reduced, s.weight = append(s.reduced[:0], from.reduced...), append(s.weight[:0], from.weight...)
	s.shift = append(s.shift[:0], from.shift...)
	s.shifted, s.objective, s.factored, s.priced = from.shifted, from.objective, from.factored, from.priced
	s.factor.copyFrom(&from.factor)
}

// BytesPerEntry is about what a solver takes for each non-zero, row and column.
const BytesPerEntry = 160

// New returns a solver with every bound at 0, which starts from the basis of all rows.
func New(cost []float64, rows [][]Entry) *Solver {
	m, n := len(rows), len(cost)
	floats := func() []float64 { return make([]float64, n+m) }
	s := &Solver{
		a: newMatrix(n, rows), cost: floats(), lower: floats(), upper: floats(),
		now: state{
			basic: make([]int32, m), row: make([]int32, n+m), move: floats(), value: floats(), reduced: floats(),
			weight: slices.Repeat([]float64{1}, n+m), shift: floats(),
		},
		elimination: newElimination(m), pricing: pricing{listed: make([]bool, n+m)}, ratio: ratioTest{row: newVector(n + m)},
		rho: newVector(m), column: newVector(m), other: newVector(m),
	}
	s.SetBasis(nil)
	s.SetCost(cost)
	return s
}

// SetCost replaces the objective.
func (s *Solver) SetCost(cost []float64) {
	least, greatest := math.Inf(1), 0.0
	for j, c := range cost {
		if s.cost[j] = c * s.a.unit[j]; c != 0 {
			least, greatest = min(least, math.Abs(s.cost[j])), max(greatest, math.Abs(s.cost[j]))
		}
	}
	// The largest cost may not be so large that its rounding errors pass the tolerance.
	if s.costUnit = 1; greatest > 0 {
		s.costUnit = PowerOfTwo(max(math.Sqrt(least)*math.Sqrt(greatest), greatest/1e4))
	}
	for j := range cost {
		s.cost[j] /= s.costUnit
	}
	s.now.priced = false
}

// SetBounds replaces the bounds of a variable. They must not cross.
func (s *Solver) SetBounds(j int, lower, upper float64) {
	if j >= s.a.n {
		lower, upper = upper, lower
	}
	s.lower[j], s.upper[j] = lower/s.a.unit[j], upper/s.a.unit[j]
}

// Basis returns the place of each variable.
func (s *Solver) Basis() []Place {
	places := make([]Place, len(s.cost))
	for j := range places {
		places[j] = s.Place(j)
	}
	return places
}

// Place returns the place of one variable.
func (s *Solver) Place(j int) Place {
	switch {
	case s.now.row[j] >= 0:
		return Basic
	case (s.now.move[j] < 0) != (j >= s.a.n):
		return AtUpper
	}
	return AtLower
}

// SetBasis starts the next solve from the given places, or with nil from the
// basis of all rows. Rows make up for too few basic variables, and a surplus is dropped.
func (s *Solver) SetBasis(places []Place) {
	now, count := &s.now, 0
	for j, row := range slices.Backward(now.row) {
		wasBasic := row >= 0
		if now.row[j], now.move[j] = -1, 1; places == nil {
			continue
		}
		if places[j] == Basic && count < s.a.m {
			now.row[j], now.basic[count], now.move[j] = int32(count), int32(j), 0
			count++
			if !wasBasic {
				now.weight[j] = 1
			}
		} else if (places[j] == AtUpper) != (j >= s.a.n) {
			now.move[j] = -1
		}
	}
	for j := s.a.n; count < s.a.m; j++ {
		if now.row[j] < 0 {
			now.row[j], now.basic[count], now.move[j], now.weight[j] = int32(count), int32(j), 0, 1
			count++
		}
	}
	now.factored, now.priced = false, false
}

// Save remembers the state, for trying something that [Solver.Restore] takes back.
func (s *Solver) Save() { s.saved.copyFrom(&s.now) }

// Restore returns to the state of the last [Solver.Save]. It leaves the bounds as they are.
func (s *Solver) Restore() {
	s.now.copyFrom(&s.saved)
	s.now.factor.work += 2*len(s.cost) + len(s.now.factor.upper.rows.entries)
}

// Objective returns the cost of the current basic solution, which rises as the dual method goes on.
func (s *Solver) Objective() float64 { return float64(s.now.objective * s.costUnit) }

// Value returns a variable's value in the current basic solution.
func (s *Solver) Value(j int) float64 { return s.now.value[j] * s.a.unit[j] }

// Duals appends the basis's multiplier y for each row that has one. The reduced costs are c − yA.
func (s *Solver) Duals(y []Entry) []Entry {
	if !s.now.factor.whole {
		return y // a factorisation was stopped half way
	}
	s.solveDuals(false)
	return s.appendRho(y, s.costUnit)
}

// InverseRow appends the multipliers y for which yA has the entry 1 for a basic
// column and 0 for the others. For a row that is basic, its own multiplier is −1.
func (s *Solver) InverseRow(y []Entry, j int) []Entry {
	s.rho.clear()
	s.rho.set(s.now.row[j], 1)
	s.now.factor.solveTransposed(&s.rho, false)
	return s.appendRho(y, s.a.unit[j])
}

// Farkas appends the proof of an infeasible solve: multipliers, positive for a
// row's lower bound, under which the columns' bounds cannot reach the rows'.
func (s *Solver) Farkas(y []Entry) []Entry {
	s.rho.clear()
	s.rho.set(s.now.row[s.leaving], math.Copysign(1, s.violation(s.leaving)))
	s.now.factor.solveTransposed(&s.rho, false)
	return s.appendRho(y, 1)
}

func (s *Solver) appendRho(y []Entry, times float64) []Entry {
	for _, i := range s.rho.index {
		y = append(y, Entry{i, -s.rho.values[i] * times / s.a.unit[s.a.n+int(i)]})
	}
	return y
}

// solveDuals leaves the basic costs times B⁻¹ in rho.
func (s *Solver) solveDuals(withShifts bool) {
	s.rho.clear()
	for i, j := range s.now.basic {
		cost := s.cost[j]
		if withShifts {
			cost += s.now.shift[j]
		}
		if cost != 0 {
			s.rho.set(int32(i), cost)
		}
	}
	s.now.factor.solveTransposed(&s.rho, false)
}

// Leaving returns the basic variable that an infeasible solve could not bring within its bounds.
func (s *Solver) Leaving() int { return int(s.leaving) }
