package tree

import (
	"math/big"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/bjkit/verify"
	"example.com/burdetjohnson/internal/engine/lp"
	"example.com/burdetjohnson/internal/engine/tree/model"
	"example.com/burdetjohnson/internal/engine/tree/proof"
	"example.com/burdetjohnson/internal/engine/work"
)

// shape is the extent of the part of a model's region that costs no more than a ceiling.
type shape struct {
	sides      []side       // every variable and row that is bounded there, but for equalities in integers
	inward     exact.Vector // a ray that moves away from every limit that any ray leaves
	recedes    bool         // there is a ray, though inward is 0 if all rays lie in lines
	deductions []deduction
}

// side is a linear form, and how far it varies.
type side struct {
	form  exact.Vector
	width exact.Rat
}

// deduction is a bound for a variable that had none. The proof closes the other side.
type deduction struct {
	bound model.Bound
	proof verify.Multipliers
}

// solveDense returns the model's relaxation, solved.
func solveDense(budget *work.Budget, m *model.Model) (*lp.Solver, lp.Status, error) {
	n := len(m.Lower)
	relaxed := lp.New(lp.Problem{Cost: m.Cost.Dense(n), Lower: m.Lower, Upper: m.Upper})
	for i := range m.Rows {
		if err := budget.Spend(100 * n); err != nil {
			return nil, lp.Infeasible, err
		}
		relaxed.AddRow(m.Rows[i].Dense(n), m.Rows[i].Lower, m.Rows[i].Upper)
	}
	status, err := relaxed.SolveWithin(budget)
	return relaxed, status, err
}

// measure finds the shape, given the model's relaxation at its optimum. Unless it is
// thorough, it takes the one end of a one-sided limit on trust, which can only overstate a width.
func measure(budget *work.Budget, m *model.Model, relaxed *lp.Solver, ceiling exact.Rat, thorough bool) (shape, error) {
	n := len(m.Lower)
	sh := shape{inward: make(exact.Vector, n)}
	if !ceiling.IsInf() {
		sh.sides = append(sh.sides, side{m.Cost.Dense(n), ceiling.Sub(relaxed.Objective())})
		relaxed.AddRow(m.Cost.Dense(n), exact.Inf(-1), ceiling)
	}
	for k, limit := range limitsOf(m) {
		width, known := roughWidth(m, &limit)
		if !known {
			var err error
			if width, err = sh.width(budget, m, relaxed, k, &limit, thorough); err != nil {
				return shape{}, err
			}
		}
		if !width.IsInf() {
			sh.sides = append(sh.sides, side{limit.Dense(n), width})
		}
	}
	return sh, nil
}

// limitsOf returns the bounds of each variable as a row, and then the rows other than equalities in integers.
func limitsOf(m *model.Model) []model.Row {
	limits := make([]model.Row, len(m.Lower))
	for j := range limits {
		limits[j].Row = lp.Row{Terms: []ip.Term{{Variable: j, Coefficient: exact.Int(1)}}, Lower: m.Lower[j], Upper: m.Upper[j]}
	}
	return slices.Concat(limits, slices.DeleteFunc(slices.Clone(m.Rows), func(r model.Row) bool { return r.IsEquality() && r.Integral }))
}

// roughWidth returns the limit's width if its variables are so narrow that
// their bounds tell enough, and a linear program is not worth its cost.
func roughWidth(m *model.Model, limit *model.Row) (width exact.Rat, ok bool) {
	const smallModel = 1000 // cells, for which it always is
	if limit.IsEquality() {
		return width, true
	}
	narrow := exact.Int(16)
	if len(m.Lower)*len(m.Rows) <= smallModel {
		if len(limit.Terms) > 1 {
			return width, false
		}
		narrow = exact.Int(1)
	}
	for _, term := range limit.Terms {
		span := m.Upper[term.Variable].Sub(m.Lower[term.Variable])
		if narrow.Less(span) {
			return width, false
		}
		width = width.Add(span.Mul(term.Coefficient.Abs()))
	}
	return exact.Min(width, limit.Upper.Sub(limit.Lower)), true
}

// width returns how far the kth limit's form varies, and notes the rays and bounds that it meets on the way.
func (sh *shape) width(budget *work.Budget, m *model.Model, relaxed *lp.Solver, k int, limit *model.Row, thorough bool) (exact.Rat, error) {
	stated, ends := [2]exact.Rat{limit.Lower, limit.Upper}, [2]exact.Rat{limit.Lower, limit.Upper}
	for end, sign := range exact.Ints(1, -1) {
		if !thorough && !stated[end].IsInf() && stated[1-end].IsInf() {
			continue
		}
		relaxed.SetCost(limit.Dense(len(m.Lower)).Scale(sign))
		status, err := relaxed.SolveWithin(budget)
		if err != nil {
			return exact.Rat{}, err
		}
		if status == lp.Unbounded {
			sh.inward, sh.recedes = sh.inward.Add(nearUnit(relaxed.Ray())), true
			continue
		}
		if ends[end] = relaxed.Objective().Mul(sign); k < len(m.Lower) && stated[end].IsInf() {
			sh.deduce(m, relaxed.Duals(), model.Bound{Item: int32(k), Upper: end == 1, Value: ends[end]})
		}
	}
	return ends[1].Sub(ends[0]), nil
}

// nearUnit halves an integer ray until its largest entry is about 1, so that in a sum of rays none swamps the others.
func nearUnit(ray exact.Vector) exact.Vector {
	bits := 0
	for _, entry := range ray {
		bits = max(bits, entry.BitLen())
	}
	return ray.Scale(exact.FromBig(new(big.Rat).SetFrac(big.NewInt(1), new(big.Int).Lsh(big.NewInt(1), uint(bits-1)))))
}

// deduce records the bound that some duals give a variable. That of the ceiling,
// if there is one, becomes the weight of the objective.
func (sh *shape) deduce(m *model.Model, y exact.Vector, b model.Bound) {
	scale := y.Den()
	d := deduction{bound: b}
	if b.Upper == m.Integer[b.Item] { // inward for an integer, and otherwise outward
		d.bound.Value = b.Value.Floor()
	} else {
		d.bound.Value = b.Value.Ceil()
	}
	for i := range m.Rows {
		proof.AddTerm(&d.proof.Rows, i, y[i].Mul(scale))
	}
	if len(y) > len(m.Rows) {
		d.proof.Objective = y[len(m.Rows)].Mul(scale).Neg()
	}
	sh.deductions = append(sh.deductions, d)
}

// metricOf returns an integer matrix that gives every side about the same width. It
// measures a move of the integer variables, with the others moving so as to make it shortest.
func metricOf(budget *work.Budget, sides []side, integer []bool) (exact.Matrix, error) {
	// Widths are counted in eighths, so that a side of no width weighs the most.
	eighths := func(s side) exact.Rat { return s.width.Mul(exact.Int(8)).Add(exact.Int(1)) }
	var widest exact.Rat
	for _, s := range sides {
		widest = exact.Max(widest, eighths(s))
	}
	columns := exact.NewMatrix(len(integer), len(sides))
	for k, s := range sides {
		for j, entry := range s.form.Scale(widest.Mul(exact.Int(4)).Div(eighths(s)).Ceil()) {
			columns[j][k] = entry
		}
	}
	for j, along := range columns {
		if integer[j] || along.IsZero() {
			continue
		}
		length := along.Dot(along)
		for other, column := range columns {
			if integer[other] || other > j {
				columns[other] = column.AddScaled(column.Dot(along).Div(length).Neg(), along)
			}
			if err := budget.Spend(2 * len(along) * work.OfArithmetic(length)); err != nil {
				return nil, err
			}
		}
	}
	metric, scale := make(exact.Matrix, len(sides)), exact.Int(1)
	for j, column := range columns {
		if integer[j] {
			scale = exact.LCM(scale, column.Den())
		}
	}
	for j, column := range columns {
		for k := 0; k < len(column) && integer[j]; k++ {
			metric[k] = append(metric[k], column[k].Mul(scale))
		}
	}
	return metric, nil
}
