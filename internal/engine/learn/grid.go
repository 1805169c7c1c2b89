package learn

import (
	"math"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/bjkit/verify"
	"example.com/burdetjohnson/internal/engine/tree/model"
	"example.com/burdetjohnson/internal/engine/tuning"
)

// A view is a variable, 2j, or its negative, 2j+1. So every bound is a lower bound on a view.
type view int32

func (v view) variable() int32 { return int32(v >> 1) }

func (v view) negated() view { return v ^ 1 }

// A literal says that a view is at least a value.
//
// A continuous variable is counted in steps of the grid, and its value is doubled: 2k
// means ≥ k and 2k+1 means > k. Its literals are then negated just as an integer's are.
type literal struct {
	view  view
	value int32
}

func (l literal) not() literal { return literal{l.view.negated(), 1 - l.value} }

const (
	maxValue    = 1 << 28       // of a bound on the grid, so that a doubled range fits 32 bits
	maxWeight   = 1 << 32       // of a row's weights together, so that no sum overflows
	unbounded   = math.MinInt32 // in place of a bound
	maxRowLimit = maxValue * maxWeight
)

// A term is a positive weight times a view.
type term struct {
	view   view
	half   int32 // 1 if the view's values are doubled, and otherwise 0
	weight int64
}

// An inequality says that its terms sum to at most the limit, or to less if it is strict.
type inequality struct {
	terms  []term
	limit  int64
	strict bool
	fact   int32 // that a proof cites for it
}

// A grid is a model in machine integers.
type grid struct {
	model  *model.Model
	steps  exact.Rat // in one unit of a continuous variable
	half   []int32   // by variable, as in a term
	bounds []int32   // by view
	rows   []inequality
	cost   inequality // its limit is not set

	forms []form               // the variables after the model's
	sums  []verify.Multipliers // the facts after the cutoff
}

// newGrid returns nil if the model's numbers do not fit.
func newGrid(m *model.Model) *grid {
	g := &grid{model: m, steps: stepsFor(m), half: make([]int32, len(m.Lower)), bounds: make([]int32, 2*len(m.Lower))}
	if exact.Int(tuning.FinestGrid).Less(g.steps) {
		return nil
	}
	for j := range g.half {
		if !m.Integer[j] {
			g.half[j] = 1
		}
		g.bounds[2*j], g.bounds[2*j+1] = g.valueOf(j, m.Lower[j]), g.valueOf(j, m.Upper[j].Neg())
	}
	rewriter := newRewriter(g)
	for i := range m.Stated {
		r, forms := rewriter.rewrite(&m.Rows[i])
		if !g.addRow(i, &r, forms, 1, r.Upper) || !g.addRow(i, &r, forms, -1, r.Lower.Neg()) {
			return nil
		}
	}
	cost, forms := rewriter.rewrite(&m.Cost)
	terms, fits := g.termsOf(&cost, 1)
	if !fits {
		return nil
	}
	g.cost = inequality{terms: terms, fact: g.factFor(m.Stated, 1, forms)}
	return g
}

// stepsFor returns the coarsest grid that holds every limit of the continuous
// variables, and every value that one row gives one of them from integers.
func stepsFor(m *model.Model) exact.Rat {
	steps := exact.Int(1)
	refine := func(x exact.Rat) {
		if !x.IsInf() && !exact.Int(tuning.FinestGrid).Less(steps) {
			steps = exact.LCM(steps, x.Den())
		}
	}
	for j, integer := range m.Integer {
		if !integer {
			refine(m.Lower[j])
			refine(m.Upper[j])
		}
	}
	for _, r := range m.Rows[:m.Stated] {
		for _, t := range r.Terms {
			if !m.Integer[t.Variable] {
				refine(exact.Int(1).Div(t.Coefficient))
				refine(r.Lower.Div(t.Coefficient.Abs()))
				refine(r.Upper.Div(t.Coefficient.Abs()))
			}
		}
	}
	return steps
}

// valueOf returns the value of the literal that puts a view of variable j at x or above, or unbounded.
func (g *grid) valueOf(j int, x exact.Rat) int32 {
	if g.half[j] == 1 {
		x = x.Mul(g.steps)
	}
	if !x.IsInt() || exact.Int(maxValue).Less(x.Abs()) {
		return unbounded
	}
	n, _ := x.Int64()
	return int32(n) << g.half[j]
}

// numberOf returns what a view of variable j is when it has a value.
func (g *grid) numberOf(j, value int32) exact.Rat {
	if g.half[j] == 0 {
		return exact.Int(value)
	}
	return exact.Int(value >> 1).Div(g.steps)
}

// scaleOf returns the factor by which a row is multiplied on the grid.
func (g *grid) scaleOf(r *model.Row) exact.Rat {
	if r.Integral {
		return exact.Int(1)
	}
	return g.steps
}

// addRow adds sign·row ≤ limit, and reports whether it fits.
func (g *grid) addRow(i int, r *model.Row, forms []ip.Term, sign int, limit exact.Rat) bool {
	if limit.IsInf() {
		return true
	}
	in, fits := g.inequalityOf(r, sign, limit)
	in.fact = g.factFor(i, sign, forms)
	g.rows = append(g.rows, in)
	return fits
}

func (g *grid) inequalityOf(r *model.Row, sign int, limit exact.Rat) (in inequality, fits bool) {
	terms, fits := g.termsOf(r, sign)
	whole, isWhole := limit.Mul(g.scaleOf(r)).Int64()
	return inequality{terms: terms, limit: whole}, fits && isWhole && max(whole, -whole) <= maxRowLimit
}

func (g *grid) termsOf(r *model.Row, sign int) (terms []term, fits bool) {
	terms, scale, total := make([]term, len(r.Terms)), g.scaleOf(r), int64(0)
	for k, t := range r.Terms {
		size := t.Coefficient.Abs()
		if g.half[t.Variable] == 0 {
			size = size.Mul(scale)
		}
		weight, small := size.Int64()
		if !small || weight > maxWeight-total {
			return nil, false
		}
		terms[k], total = term{viewOf(t, sign), g.half[t.Variable], weight}, total+weight
	}
	return terms, true
}

func viewOf(t ip.Term, sign int) view {
	if t.Coefficient.Sign() == sign {
		return view(2 * t.Variable)
	}
	return view(2*t.Variable + 1)
}

// cutoff returns the inequality of the points that cost less than the given one, which may be infinite.
func (g *grid) cutoff(cost exact.Rat) inequality {
	below := g.cost
	limit := exact.Max(exact.Min(cost.Mul(g.scaleOf(&g.model.Cost)), exact.Int(int64(2*maxRowLimit))), exact.Int(int64(-2*maxRowLimit)))
	below.limit, _ = limit.Ceil().Int64()
	below.strict = !g.model.Cost.Integral
	if !below.strict {
		below.limit--
	}
	return below
}
