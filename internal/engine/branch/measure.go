package branch

import (
	"context"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/bjkit/verify"
	"example.com/burdetjohnson/internal/engine/lp"
)

// shape is the extent of the part of a model's region that costs no more than a ceiling.
type shape struct {
	sides      []side       // every variable and inequality that is bounded there
	inward     exact.Vector // an integer ray that moves away from every limit that any ray leaves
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
	variable int
	isUpper  bool
	value    exact.Rat
	proof    verify.Multipliers
}

// measure finds the shape, given the model's relaxation at its optimum.
func measure(ctx context.Context, m *model, relaxed *relaxation, ceiling exact.Rat) (shape, error) {
	sh := shape{inward: make(exact.Vector, len(m.cost))}
	if !ceiling.IsInf() {
		sh.sides = append(sh.sides, side{m.cost, ceiling.Sub(relaxed.Objective())})
		relaxed.AddRow(m.cost, exact.Inf(-1), ceiling)
	}
	for k, limit := range m.limits() {
		form := limit.dense(len(m.cost))
		width, known := m.roughWidth(limit)
		if !known {
			var ends [2]exact.Rat
			for end, isUpper := range []bool{false, true} {
				var err error
				if ends[end], err = sh.extreme(ctx, relaxed, limit, form, isUpper); err != nil {
					return shape{}, err
				}
				if k < len(m.cost) && limit.end(isUpper).IsInf() && !ends[end].IsInf() {
					sh.deduce(relaxed, k, isUpper, ends[end])
				}
			}
			width = ends[1].Sub(ends[0])
		}
		if !width.IsInf() {
			sh.sides = append(sh.sides, side{form, width})
		}
	}
	return sh, nil
}

// limits returns the bounds of each variable as a row, and then the inequalities.
func (m *model) limits() []row {
	limits := make([]row, len(m.cost))
	for j := range limits {
		limits[j] = row{terms: []ip.Term{{Variable: j, Coefficient: exact.Int(1)}}, lower: m.lower[j], upper: m.upper[j]}
	}
	return slices.Concat(limits, slices.DeleteFunc(slices.Clone(m.rows), row.isEquality))
}

func (r row) end(isUpper bool) exact.Rat {
	if isUpper {
		return r.upper
	}
	return r.lower
}

// roughWidth returns the limit's width if its variables are so narrow that
// their bounds tell enough, and a linear program is not worth its cost.
func (m *model) roughWidth(limit row) (width exact.Rat, ok bool) {
	narrow := exact.Int(16)
	if m.cells() <= 1000 {
		if len(limit.terms) > 1 {
			return width, false
		}
		narrow = exact.Int(1)
	}
	for _, term := range limit.terms {
		span := m.upper[term.Variable].Sub(m.lower[term.Variable])
		if narrow.Less(span) {
			return width, false
		}
		width = width.Add(span.Mul(term.Coefficient.Abs()))
	}
	return exact.Min(width, limit.upper.Sub(limit.lower)), true
}

// extreme returns the greatest or least value of a limit's form. It takes the
// one end of a one-sided limit on trust, which can only overstate a width.
func (sh *shape) extreme(ctx context.Context, relaxed *relaxation, limit row, form exact.Vector, isUpper bool) (exact.Rat, error) {
	if end := limit.end(isUpper); !end.IsInf() && limit.end(!isUpper).IsInf() {
		return end, nil
	}
	sign := exact.Int(1)
	if isUpper {
		sign = sign.Neg()
	}
	relaxed.SetCost(form.Scale(sign))
	status, err := relaxed.Solve(ctx)
	if err != nil {
		return exact.Rat{}, err
	}
	if status == lp.Unbounded {
		sh.inward, sh.recedes = sh.inward.Add(relaxed.Ray()), true
		return exact.Inf(-1).Mul(sign), nil
	}
	return relaxed.Objective().Mul(sign), nil
}

// deduce records the bound that the last solve gives a variable. The dual of
// the ceiling, if there is one, becomes the weight of the objective.
func (sh *shape) deduce(relaxed *relaxation, variable int, isUpper bool, extreme exact.Rat) {
	y := relaxed.Duals()
	scale := y.Den()
	d := deduction{variable, isUpper, extreme.Ceil(), verify.Multipliers{Rows: relaxed.onRows(y[:len(relaxed.rows)], scale)}}
	if isUpper {
		d.value = extreme.Floor()
	}
	if len(y) > len(relaxed.rows) {
		d.proof.Objective = y[len(relaxed.rows)].Mul(scale).Neg()
	}
	sh.deductions = append(sh.deductions, d)
}
