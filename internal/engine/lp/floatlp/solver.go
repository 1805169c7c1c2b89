// Package floatlp is a floating-point dual simplex method for the nodes of a
// search. Nothing it returns is to be trusted: it only proposes points and
// multipliers, which its caller checks exactly.
//
// It is a revised simplex on sparse data, with steepest-edge pricing and a
// ratio test that flips bounds. Variables 0 to n-1 are the columns, and n+i is
// the activity of row i.
package floatlp

import (
	"math"
	"slices"
)

// Entry is a non-zero of a sparse vector.
type Entry struct {
	Index int32
	Value float64
}

// Place says where a variable stands in a basis.
type Place uint8

// The places. A non-basic variable with no bounds rests at 0.
const (
	Basic Place = iota
	AtLower
	AtUpper
	AtZero
)

const (
	primalTolerance = 1e-8
	dualTolerance   = 1e-9
	pivotTolerance  = 1e-9
	dropTolerance   = 1e-14
)

// Solver minimises cost·x within bounds on the columns and rows. Inside, the
// rows are scaled and negated, so that the system reads [−A I]·x = 0.
type Solver struct {
	// Work counts arithmetic steps. It stands in for time, and is repeatable.
	Work int64

	n, m          int
	rows, columns [][]Entry
	nonzeros      int
	scale         []float64 // of each variable
	costScale     float64
	trueCost      []float64
	cost          []float64 // with perturbations against stalling
	perturbed     bool
	lower, upper  []float64

	state
	inverse   inverse
	factoring factoring
	stale     bool // inverse does not belong to the basis

	rho, column, spare []float64 // one for each row
	alpha              []float64 // one for each variable
	way                []float64 // in which each variable can leave its bound: 1, -1, or 0
	free, eligible     []int32
	candidates         []candidate
	flips              []int32
	raySign            float64
	ray                []float64
}

// state is what a pivot changes, apart from the inverse.
type state struct {
	place      []Place
	basic      []int32   // the variable in each position of the basis
	x, reduced []float64 // values and reduced costs
	weight     []float64 // of a basic variable: the squared length of its row of the inverse
	objective  float64
}

// New returns a solver with no bounds and every row basic. It keeps the rows,
// and gives up on a basis whose inverse needs more than maxEntries numbers.
func New(cost []float64, rows [][]Entry, maxEntries int) *Solver {
	n, m := len(cost), len(rows)
	s := &Solver{n: n, m: m, rows: rows, stale: true, costScale: 1}
	s.inverse.maxEntries = maxEntries
	block := make([]float64, 10*(n+m)+3*m)
	for _, v := range []*[]float64{&s.scale, &s.trueCost, &s.cost, &s.lower, &s.upper, &s.x, &s.reduced, &s.weight, &s.alpha, &s.way} {
		*v, block = block[:n+m:n+m], block[n+m:]
	}
	s.rho, s.column, s.spare = block[:m], block[m:2*m], block[2*m:]
	s.place, s.basic, s.eligible = make([]Place, n+m), make([]int32, m), make([]int32, n+m)
	for j := range s.place {
		s.scale[j], s.weight[j], s.lower[j], s.upper[j] = 1, 1, math.Inf(-1), math.Inf(1)
	}
	var largest float64
	for j, c := range cost {
		s.place[j], largest = AtLower, max(largest, math.Abs(c))
	}
	s.costScale = inversePowerOfTwo(math.Sqrt(largest))
	for j, c := range cost {
		s.trueCost[j] = c * s.costScale
	}
	copy(s.cost, s.trueCost)
	s.scaleRows()
	s.transpose()
	return s
}

func inversePowerOfTwo(v float64) float64 {
	_, exponent := math.Frexp(v)
	return math.Ldexp(1, -exponent)
}

func (s *Solver) scaleRows() {
	for i, row := range s.rows {
		least, greatest := math.MaxFloat64, 1.0
		for _, e := range row {
			least, greatest = min(least, math.Abs(e.Value)), max(greatest, math.Abs(e.Value))
		}
		s.scale[s.n+i] = inversePowerOfTwo(math.Sqrt(min(least, greatest) * greatest))
		for k := range row {
			row[k].Value *= -s.scale[s.n+i]
		}
		s.nonzeros += len(row)
	}
}

func (s *Solver) transpose() {
	counts := make([]int, s.n)
	for _, row := range s.rows {
		for _, e := range row {
			counts[e.Index]++
		}
	}
	s.columns = make([][]Entry, s.n+s.m)
	block := make([]Entry, s.nonzeros+s.m)
	for j, count := range counts {
		s.columns[j], block = block[:0:count], block[count:]
	}
	for i, row := range s.rows {
		for _, e := range row {
			s.columns[e.Index] = append(s.columns[e.Index], Entry{int32(i), e.Value})
		}
		block[i] = Entry{int32(i), 1}
		s.columns[s.n+i] = block[i : i+1]
	}
}

// SetBounds replaces the bounds of a variable.
func (s *Solver) SetBounds(j int, lower, upper float64) {
	s.lower[j], s.upper[j] = lower*s.scale[j], upper*s.scale[j]
}

// Point returns the columns' values. The next call of any method may change them.
func (s *Solver) Point() []float64 { return s.x[:s.n] }

// Objective returns the cost of the current point.
func (s *Solver) Objective() float64 {
	var sum float64
	for j, c := range s.trueCost[:s.n] {
		sum += c * s.x[j]
	}
	return sum / s.costScale
}

// Basis returns each variable's place. The next call of any method may change it.
func (s *Solver) Basis() []Place { return s.place }

// SetBasis makes the next solve start from the given places.
func (s *Solver) SetBasis(places []Place) {
	for j, place := range places {
		if place == Basic && s.place[j] != Basic {
			s.weight[j], s.stale = 1, true
		}
	}
	copy(s.place, places)
}

// Snapshot holds a solved basis, to which a solver can return at little cost.
type Snapshot struct {
	state
	generation, etas int
	stale            bool
}

// Save records the current basis in snapshot.
func (s *Solver) Save(snapshot *Snapshot) {
	snapshot.copyFrom(&s.state)
	snapshot.generation, snapshot.etas, snapshot.stale = s.inverse.generation, len(s.inverse.etas), s.stale
}

// Restore returns to the basis of the latest Save. The bounds stay as they are.
func (s *Solver) Restore(snapshot *Snapshot) {
	s.copyFrom(&snapshot.state)
	s.stale = snapshot.stale || snapshot.generation != s.inverse.generation
	if !s.stale {
		s.inverse.truncate(snapshot.etas)
	}
}

func (t *state) copyFrom(from *state) {
	t.place, t.basic = append(t.place[:0], from.place...), append(t.basic[:0], from.basic...)
	t.x, t.reduced = append(t.x[:0], from.x...), append(t.reduced[:0], from.reduced...)
	t.weight, t.objective = append(t.weight[:0], from.weight...), from.objective
}

// Multipliers fills y with a multiplier for each row: the duals, or after an
// Infeasible solve the Farkas ray. Each is positive for a row held by its lower
// bound. With a positive margin, a basic column that has only one bound is left
// with a reduced cost of about that size, of the sign which that bound suits.
func (s *Solver) Multipliers(y []float64, farkas bool, margin float64) {
	if s.stale {
		clear(y)
		return
	}
	unit := 1 / s.costScale
	for i, j := range s.basic {
		y[i] = s.trueCost[j]
		if farkas {
			y[i], unit = 0, 1
		}
		if margin > 0 && int(j) < s.n {
			y[i] += margin * (infinite(s.lower[j]) - infinite(s.upper[j]))
		}
	}
	if !farkas || margin > 0 {
		s.Work += s.inverse.solveTransposed(y)
	}
	for i := range y {
		if farkas {
			y[i] += s.raySign * s.rho[i]
		}
		if y[i] *= -unit * s.scale[s.n+i]; math.Abs(y[i]) < dropTolerance*unit*s.scale[s.n+i] {
			y[i] = 0
		}
	}
}

func infinite(bound float64) float64 {
	if math.IsInf(bound, 0) {
		return 1
	}
	return 0
}

// TableauRow fills y with the multipliers whose sum of rows has the coefficient
// 1 for basic column j, and 0 for the other basic columns.
func (s *Solver) TableauRow(y []float64, j int) {
	clear(y)
	y[slices.Index(s.basic, int32(j))] = 1
	s.Work += s.inverse.solveTransposed(y)
	for i := range y {
		y[i] *= -s.scale[s.n+i]
	}
}

// Ray returns a direction in which the cost falls, after an Unbounded solve.
func (s *Solver) Ray() []float64 { return s.ray }

// Bytes returns the memory that the inverse takes. The rest is linear in the problem.
func (s *Solver) Bytes() int64 {
	return 16 * int64(cap(s.inverse.entries)+cap(s.factoring.u.entries))
}
