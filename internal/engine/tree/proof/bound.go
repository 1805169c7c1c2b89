package proof

import (
	"math"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/verify"
	"example.com/burdetjohnson/internal/engine/lp/floatlp"
	"example.com/burdetjohnson/internal/engine/tree/model"
	"example.com/burdetjohnson/internal/engine/work"
)

// Roundoff is twice the most by which one floating-point operation is wrong, relative to its result.
const Roundoff = 0x1p-52

// underflow is more than all the errors that results too small for a float64 can add up to.
const underflow = 1e-280

// safeRange limits a multiplier and its inverse, so that its products with the data neither overflow nor vanish.
const safeRange = 1e150

// Bounder works out what multipliers prove. Either way takes O(non-zeros of their rows).
type Bounder struct {
	model  *model.Model
	budget *work.Budget

	// The last remainder: dⱼ lies within Roundoff·slop[j] of reduced[j].
	touched       []int32
	reduced, slop []float64
	total         exact.Vector // zeros between calls
}

// NewBounder returns a bounder for the model, which may gain rows.
func NewBounder(budget *work.Budget, m *model.Model) *Bounder {
	return &Bounder{model: m, budget: budget, reduced: make([]float64, len(m.Lower)), slop: make([]float64, len(m.Lower))}
}

// Safe returns a number that is certainly at most the exact bound on w·cost, or −∞.
//
// It is the running error analysis of Wilkinson, as Neumaier and Shcherbina use it:
// each sum carries the total size of its terms and partial sums, of which no
// rounding, of the data or of an operation, adds more than 2⁻⁵³ times. The factors
// are twice what that needs, which also covers the rounding of the totals themselves.
func (b *Bounder) Safe(m *Multipliers, box *model.Box) float64 {
	b.subtractRows(m)
	var sum, slop float64
	for _, e := range m.Rows {
		limit := b.model.Rows[e.Index].Low
		if e.Value < 0 {
			limit = b.model.Rows[e.Index].High
		}
		term := float64(e.Value * limit)
		sum += term
		slop += math.Abs(term) + math.Abs(sum)
	}
	for _, j := range b.touched {
		d, low, high := b.reduced[j], box.Low[j], box.High[j]
		var term, reach float64
		switch doubt := Roundoff * b.slop[j]; {
		case d > doubt:
			term, reach = float64(d*low), math.Abs(low)
		case d < -doubt:
			term, reach = float64(d*high), math.Abs(high)
		default:
			reach = 2 * max(math.Abs(low), math.Abs(high))
		}
		sum += term
		slop += math.Abs(term) + math.Abs(sum) + float64(b.slop[j]*reach)
	}
	if bound := sum - float64(Roundoff*(slop+math.Abs(sum))) - underflow; math.Abs(bound) <= math.MaxFloat64 {
		return bound
	}
	return math.Inf(-1)
}

// subtractRows works out the remainder.
func (b *Bounder) subtractRows(m *Multipliers) {
	for _, j := range b.touched {
		b.reduced[j], b.slop[j] = 0, 0
	}
	b.touched = b.touched[:0]
	b.add(m.Objective, b.model.Cost.Entries)
	for _, e := range m.Rows {
		b.add(-e.Value, b.model.Rows[e.Index].Entries)
	}
	b.budget.Charge(6 * len(b.touched))
}

func (b *Bounder) add(times float64, entries []floatlp.Entry) {
	if times == 0 {
		return
	}
	reduced, slop := b.reduced, b.slop
	for _, e := range entries {
		if slop[e.Index] == 0 {
			b.touched = append(b.touched, e.Index)
		}
		term := float64(times * e.Value)
		reduced[e.Index] += term
		slop[e.Index] += float64(2*math.Abs(term)) + math.Abs(reduced[e.Index])
	}
	b.budget.Charge(5 + 2*len(entries))
}

// Remainder lists the variables of the last remainder that [Bounder.Safe] used.
func (b *Bounder) Remainder() []int32 { return b.touched }

// Reduced returns a number between 0 and a variable's dⱼ in that remainder.
func (b *Bounder) Reduced(j int32) float64 {
	d := b.reduced[j]
	if size := math.Abs(d) - float64(2*Roundoff*b.slop[j]); size > 0 {
		return math.Copysign(size, d)
	}
	return 0
}

// Exact returns the bound on the cost, or on 0 if the objective has no weight; −∞ if there is none.
// In the second case it is in the scale of [Multipliers.Integers].
func (b *Bounder) Exact(m *Multipliers, box *model.Box) exact.Rat {
	integers := m.Integers()
	var sum exact.Rat
	for k, i := range integers.Rows.Index {
		weight, limit := integers.Rows.Weight[k], b.model.Rows[i].Lower
		if weight.Sign() < 0 {
			limit = b.model.Rows[i].Upper
		}
		sum = sum.Add(weight.Mul(limit))
	}
	b.exactRemainder(integers, func(j int32, d exact.Rat) { sum = sum.Add(d.Mul(box.Side(j, d.Sign() < 0))) })
	if integers.Objective.IsZero() {
		return sum
	}
	return sum.Div(integers.Objective)
}

// exactRemainder visits the non-zero entries of the remainder.
func (b *Bounder) exactRemainder(m verify.Multipliers, visit func(j int32, d exact.Rat)) {
	if b.total == nil {
		b.total = make(exact.Vector, len(b.reduced))
	}
	var touched []int32
	add := func(times exact.Rat, r *model.Row) {
		for _, term := range r.Terms {
			if b.total[term.Variable].IsZero() {
				touched = append(touched, int32(term.Variable))
			}
			b.total[term.Variable] = b.total[term.Variable].Add(times.Mul(term.Coefficient))
		}
		b.budget.Charge(len(r.Terms) * work.OfArithmetic(times))
	}
	if !m.Objective.IsZero() {
		add(m.Objective, &b.model.Cost)
	}
	for k, i := range m.Rows.Index {
		add(m.Rows.Weight[k].Neg(), &b.model.Rows[i])
	}
	for _, j := range touched {
		if d := b.total[j]; !d.IsZero() {
			b.total[j] = exact.Rat{}
			visit(j, d)
		}
	}
}

// uses visits each bound of a variable that the multipliers may need.
func (b *Bounder) uses(m *Multipliers, visit func(j int32, upper bool)) {
	if m.Large != nil || !b.model.FitsFloat {
		b.exactRemainder(m.Integers(), func(j int32, d exact.Rat) { visit(j, d.Sign() < 0) })
		return
	}
	b.subtractRows(m)
	for _, j := range b.touched {
		d := b.Reduced(j)
		if d >= 0 {
			visit(j, false)
		}
		if d <= 0 {
			visit(j, true)
		}
	}
}

// Trim rounds multipliers to the precision that matters, which keeps a proof
// short, and drops those that would need an infinite limit or are no numbers.
func (m *Multipliers) Trim(rows []model.Row) {
	largest := 0.0
	for _, e := range m.Rows {
		largest = max(largest, math.Abs(e.Value)*rows[e.Index].Largest)
	}
	kept := m.Rows[:0]
	for _, e := range m.Rows {
		r := &rows[e.Index]
		unit := floatlp.PowerOfTwo(largest/r.Largest) * 0x1p-46
		e.Value = math.RoundToEven(e.Value/unit) * unit
		if size := math.Abs(e.Value); 1/safeRange < size && size < safeRange && (e.Value > 0 && !r.Lower.IsInf() || e.Value < 0 && !r.Upper.IsInf()) {
			kept = append(kept, e)
		}
	}
	m.Rows = kept
}
