// Package relax holds the linear relaxation of a search's current node: in
// floating point, for guidance, and exactly, for when that proves too little.
package relax

import (
	"math"
	"slices"

	"example.com/burdetjohnson/internal/engine/lp/floatlp"
	"example.com/burdetjohnson/internal/engine/tree/model"
	"example.com/burdetjohnson/internal/engine/tree/proof"
	"example.com/burdetjohnson/internal/engine/tuning"
	"example.com/burdetjohnson/internal/engine/work"
)

// LP is the floating-point relaxation within a box. It leaves out the variables
// that were fixed when it was made, and the rows that could not bind then.
type LP struct {
	X        []float64 // the last optimum, for all variables
	Estimate float64   // the cost that the last solve reached
	Rows     []int32   // the model's rows that it holds, ascending

	model   *model.Model
	box     *model.Box
	solver  *floatlp.Solver
	columns []int32 // the variables that it holds
	index   []int32 // each variable's column, or −1
	offset  float64 // the cost of the others
	hidden  [][2]float64

	multipliers proof.Multipliers
}

// New returns the relaxation with some forms as cuts. It starts from the basis of an earlier one, which may be nil.
func New(budget *work.Budget, m *model.Model, box *model.Box, cuts []int32, earlier *LP) *LP {
	n := len(box.Low)
	r := &LP{model: m, box: box, X: slices.Clone(box.Low), index: make([]int32, n)}
	for j := range int32(n) {
		if r.index[j] = -1; !box.IsFixed(j) {
			r.index[j], r.columns = int32(len(r.columns)), append(r.columns, j)
			r.hidden = append(r.hidden, [2]float64{hidden(m.Lower[j].IsInf(), box.Low[j]), hidden(m.Upper[j].IsInf(), box.High[j])})
		}
	}
	var rows [][]floatlp.Entry
	var offsets []float64
	for _, i := range m.InForceWith(cuts) {
		if entries, offset := r.freePart(&m.Rows[i]); r.canBind(&m.Rows[i], entries, offset) {
			rows, offsets, r.Rows = append(rows, entries), append(offsets, offset), append(r.Rows, i)
		}
		budget.Charge(200 + 60*len(m.Rows[i].Entries))
	}
	r.solver = floatlp.New(make([]float64, len(r.columns)), rows)
	r.SetCost(&m.Cost)
	for k, i := range r.Rows {
		r.solver.SetBounds(len(r.columns)+k, m.Rows[i].Low-offsets[k], m.Rows[i].High-offsets[k])
	}
	if earlier != nil {
		r.SetPlaces(earlier.Places())
	}
	return r
}

// hidden returns a bound that the simplex is better off without, or NaN: one that
// the rows imply, and so far away that resting on it would cost precision.
func hidden(deduced bool, bound float64) float64 {
	if deduced && math.Abs(bound) > tuning.FarBound {
		return bound
	}
	return math.NaN()
}

func (r *LP) bounds(column int32) (low, high float64) {
	j := r.columns[column]
	low, high = r.box.Low[j], r.box.High[j]
	if low == r.hidden[column][0] && low < 0 {
		low = math.Inf(-1)
	}
	if high == r.hidden[column][1] && high > 0 {
		high = math.Inf(1)
	}
	return low, high
}

// freePart splits a form into its entries in the relaxation and the value of the rest.
func (r *LP) freePart(row *model.Row) (entries []floatlp.Entry, offset float64) {
	if len(r.columns) == len(r.index) {
		return row.Entries, 0
	}
	entries = make([]floatlp.Entry, 0, len(row.Entries))
	for _, e := range row.Entries {
		if k := r.index[e.Index]; k >= 0 {
			entries = append(entries, floatlp.Entry{Index: k, Value: e.Value})
		} else {
			offset += float64(e.Value * r.box.Low[e.Index])
		}
	}
	return entries, offset
}

func (r *LP) canBind(row *model.Row, entries []floatlp.Entry, offset float64) bool {
	least, greatest := offset, offset
	for _, e := range entries {
		low, high := r.bounds(e.Index)
		if e.Value < 0 {
			low, high = high, low
		}
		least, greatest = least+float64(e.Value*low), greatest+float64(e.Value*high)
	}
	return len(entries) > 0 && !(least >= row.Low && greatest <= row.High)
}

// SetCost replaces the objective.
func (r *LP) SetCost(row *model.Row) {
	var entries []floatlp.Entry
	entries, r.offset = r.freePart(row)
	cost := make([]float64, len(r.columns))
	for _, e := range entries {
		cost[e.Index] = e.Value
	}
	r.solver.SetCost(cost)
}

// AllPivots is enough for any solve that is not lost.
func (r *LP) AllPivots() int { return floatlp.AllPivots(len(r.columns) + len(r.Rows)) }

// Solve optimises within the box as it is now, until the cost passes the cutoff. Its only error is the budget's.
func (r *LP) Solve(budget *work.Budget, cutoff float64, pivots int) (floatlp.Status, error) {
	for k := range int32(len(r.columns)) {
		low, high := r.bounds(k)
		r.solver.SetBounds(int(k), low, high)
	}
	budget.Charge(5 * len(r.columns))
	status, err := r.solver.Solve(budget, cutoff-r.offset, pivots)
	r.Estimate = r.solver.Objective() + r.offset
	if status == floatlp.Optimal {
		for k, j := range r.columns {
			if r.X[j] = r.solver.Value(k); !(math.Abs(r.X[j]) < 1e150) {
				return floatlp.Unfinished, err
			}
		}
	}
	return status, err
}

// Multipliers returns what the last solve claims: a ray if it was infeasible, and otherwise a bound.
// They last until the next call.
func (r *LP) Multipliers(infeasible bool) *proof.Multipliers {
	m := &r.multipliers
	if infeasible {
		m.Objective, m.Rows = 0, r.solver.Farkas(m.Rows[:0])
	} else {
		m.Objective, m.Rows = 1, r.solver.Duals(m.Rows[:0])
	}
	r.inModel(m.Rows)
	m.Trim(r.model.Rows)
	return m
}

// TableauRow appends the multipliers that give a basic variable's row of the tableau.
func (r *LP) TableauRow(y []floatlp.Entry, j int32) []floatlp.Entry {
	return r.inModel(r.solver.InverseRow(y[:0], int(r.index[j])))
}

func (r *LP) inModel(y []floatlp.Entry) []floatlp.Entry {
	for k, e := range y {
		y[k].Index = r.Rows[e.Index]
	}
	return y
}

// IsBasic reports whether a variable is in the basis.
func (r *LP) IsBasic(j int32) bool {
	return r.index[j] >= 0 && r.solver.Place(int(r.index[j])) == floatlp.Basic
}

// Cuts returns the forms among its rows.
func (r *LP) Cuts() []int32 {
	first, _ := slices.BinarySearch(r.Rows, int32(r.model.Stated))
	return r.Rows[first:]
}

// BindingCuts returns the cuts that are not in the basis.
func (r *LP) BindingCuts() (cuts []int32) {
	for k := len(r.Rows) - len(r.Cuts()); k < len(r.Rows); k++ {
		if r.solver.Place(len(r.columns)+k) != floatlp.Basic {
			cuts = append(cuts, r.Rows[k])
		}
	}
	return cuts
}

// Places returns the basis by variable and then by row of the model.
func (r *LP) Places() []floatlp.Place {
	n := len(r.index)
	places := slices.Concat(slices.Repeat([]floatlp.Place{floatlp.AtLower}, n), make([]floatlp.Place, len(r.model.Rows)))
	for k, j := range r.columns {
		places[j] = r.solver.Place(k)
	}
	for k, i := range r.Rows {
		places[n+int(i)] = r.solver.Place(len(r.columns) + k)
	}
	return places
}

// SetPlaces is the inverse of [LP.Places], as far as the two relaxations agree.
func (r *LP) SetPlaces(places []floatlp.Place) {
	basis := make([]floatlp.Place, 0, len(r.columns)+len(r.Rows))
	for _, j := range r.columns {
		basis = append(basis, places[j])
	}
	for _, i := range r.Rows {
		basis = append(basis, places[len(r.index)+int(i)])
	}
	r.solver.SetBasis(basis)
}

// Basis returns the basis in a short form, for [LP.SetBasis] of this same relaxation.
func (r *LP) Basis() []floatlp.Place { return r.solver.Basis() }

// SetBasis starts the next solve from a basis that this relaxation had.
func (r *LP) SetBasis(basis []floatlp.Place) { r.solver.SetBasis(basis) }

// Save remembers the solver's state and solution. The function that it returns goes back to them, until the next Save.
func (r *LP) Save() (restore func()) {
	r.solver.Save()
	x, estimate := slices.Clone(r.X), r.Estimate
	return func() {
		r.solver.Restore()
		copy(r.X, x)
		r.Estimate = estimate
	}
}
