package symmetry

import (
	"hash/fnv"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/engine/tree/model"
	"example.com/burdetjohnson/internal/engine/work"
)

// A Finder holds a model as a graph.
type Finder struct {
	budget *work.Budget
	model  *model.Model
	edges  []edge
	rowsOf [][]int32 // by variable
	costs  exact.Vector
	start  colouring
}

type edge struct {
	variable, row int32 // the rows are numbered after the variables
	label         uint64
}

// A colouring has a colour for each variable, and then for each row.
type colouring []uint64

// New colours the model. Its only error is the budget's.
func New(budget *work.Budget, m *model.Model) (*Finder, error) {
	n := len(m.Lower)
	f := &Finder{budget: budget, model: m, rowsOf: make([][]int32, n), start: make(colouring, n+m.Stated)}
	f.costs = m.Cost.Dense(n)
	for j, cost := range f.costs {
		f.start[j] = hashOf(cost, m.Lower[j], m.Upper[j])
		if m.Integer[j] {
			f.start[j]++
		}
	}
	for i, r := range m.Rows[:m.Stated] {
		// A row is the same as its negative, so each is turned to have the lesser hash.
		sign := exact.Int(1)
		plain, turned := hashOfRow(&r, sign), hashOfRow(&r, sign.Neg())
		if turned < plain {
			sign = sign.Neg()
		}
		f.start[n+i] = min(plain, turned)
		for _, t := range r.Terms {
			weight := t.Coefficient.Mul(sign)
			if plain == turned {
				weight = weight.Abs()
			}
			f.edges = append(f.edges, edge{int32(t.Variable), int32(n + i), hashOf(weight)})
			f.rowsOf[t.Variable] = append(f.rowsOf[t.Variable], int32(i))
		}
	}
	budget.Charge(150 * len(f.edges))
	return f, f.refine(f.start)
}

// mark gives a variable a colour of its own, and refines.
func (f *Finder) mark(c colouring, j int) error {
	c[j] = mix(c[j] + 1)
	return f.refine(c)
}

// refine mixes its neighbours' colours into each colour, until that splits no class.
func (f *Finder) refine(c colouring) error {
	around := make([]uint64, len(c))
	for classes := 0; ; {
		copy(around, c)
		slices.Sort(around)
		count := len(slices.Compact(around))
		if count == classes {
			return nil
		}
		classes = count
		clear(around)
		for _, e := range f.edges {
			around[e.row] += mix(c[e.variable] + e.label)
		}
		n := len(f.rowsOf)
		for i := n; i < len(c); i++ {
			c[i] = mix(c[i] ^ around[i])
		}
		for _, e := range f.edges {
			around[e.variable] += mix(c[e.row] + e.label)
		}
		for j := range n {
			c[j] = mix(c[j] ^ around[j])
		}
		if err := f.budget.Spend(4*len(f.edges) + 40*len(c)); err != nil {
			return err
		}
	}
}

// mix scrambles the bits of x, one to one.
func mix(x uint64) uint64 {
	const odd = 0x9e3779b97f4a7c15 // 2⁶⁴ over the golden ratio
	x = (x ^ x>>32) * odd
	x = (x ^ x>>29) * odd
	return x ^ x>>32
}

func hashOf(numbers ...exact.Rat) (hash uint64) {
	for _, x := range numbers {
		n, small := x.Int64()
		if !small {
			h := fnv.New64a()
			_, _ = h.Write([]byte(x.String()))
			n = int64(h.Sum64())
		}
		hash = mix(hash + uint64(n) + 1)
	}
	return hash
}

// hashOfRow hashes the limits and the coefficients of a multiple of the row, but not its variables.
func hashOfRow(r *model.Row, sign exact.Rat) uint64 {
	a, b := r.Lower.Mul(sign), r.Upper.Mul(sign)
	hash := mix(hashOf(exact.Min(a, b), exact.Max(a, b)))
	for _, t := range r.Terms {
		hash += hashOf(t.Coefficient.Mul(sign))
	}
	return hash
}
