package lp

import (
	"cmp"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/engine/queue"
	"example.com/burdetjohnson/internal/engine/work"
)

// factor is an exact LU factorisation of a basis, with the columns that have
// entered since in product form. A term's Variable is a row or a place in the basis.
type factor struct {
	pivots  []pivot
	updates []pivot // only place, value and rest
	bytes   int64
}

type pivot struct {
	row, place int
	value      exact.Rat
	rest       []ip.Term // of its row, by place
	cleared    []ip.Term // the multiples of its row that were taken from later ones
}

// elimination is a matrix on its way to triangular form. Exact arithmetic can
// pivot anywhere, so it takes a row with one entry, or else the shortest column.
type elimination struct {
	rows    [][]ip.Term // by place; nil once pivoted
	columns [][]int     // the rows that have, or had, an entry
	count   []int       // of each column's entries; −1 once pivoted
	singles []int
	next    *queue.Queue[[2]int] // count and place, some out of date
}

// factorise returns the factors of the columns, whose terms name rows. It has
// fewer pivots than columns if they are dependent. The caller releases its bytes.
func factorise(budget *work.Budget, columns [][]ip.Term) (*factor, error) {
	m := len(columns)
	el := elimination{
		rows: make([][]ip.Term, m), columns: make([][]int, m), count: make([]int, m),
		next: queue.New(func(a, b [2]int) bool { return a[0] < b[0] || a[0] == b[0] && a[1] < b[1] }),
	}
	for place, column := range columns {
		for _, term := range column {
			el.rows[term.Variable] = append(el.rows[term.Variable], ip.Term{Variable: place, Coefficient: term.Coefficient})
			el.columns[place] = append(el.columns[place], term.Variable)
		}
		el.recount(place, len(column))
		budget.Charge(100 + 60*len(column))
	}
	for i, row := range el.rows {
		if len(row) == 1 {
			el.singles = append(el.singles, i)
		}
	}
	f := &factor{pivots: make([]pivot, 0, m)}
	for row, place := el.choose(); row >= 0; row, place = el.choose() {
		if err := el.eliminate(budget, f, row, place); err != nil {
			budget.Release(f.bytes)
			return nil, err
		}
	}
	return f, nil
}

func (el *elimination) recount(place, change int) {
	el.count[place] += change
	if el.count[place] > 0 {
		el.next.Push([2]int{el.count[place], place})
	}
}

func find(terms []ip.Term, variable int) (int, bool) {
	return slices.BinarySearchFunc(terms, variable, func(t ip.Term, v int) int { return cmp.Compare(t.Variable, v) })
}

func (el *elimination) choose() (row, place int) {
	for len(el.singles) > 0 {
		row, el.singles = el.singles[0], el.singles[1:]
		if len(el.rows[row]) == 1 {
			return row, el.rows[row][0].Variable
		}
	}
	for row = -1; row < 0 && el.next.Len() > 0; {
		top := el.next.Pop()
		if place = top[1]; el.count[place] != top[0] {
			continue
		}
		for _, i := range el.columns[place] {
			if _, ok := find(el.rows[i], place); ok && (row < 0 || len(el.rows[i]) < len(el.rows[row])) {
				row = i
			}
		}
	}
	return row, place
}

func (el *elimination) eliminate(budget *work.Budget, f *factor, row, place int) error {
	at, _ := find(el.rows[row], place)
	p := pivot{row: row, place: place, value: el.rows[row][at].Coefficient}
	p.rest, el.rows[row], el.count[place] = slices.Delete(el.rows[row], at, at+1), nil, -1
	for _, i := range el.columns[place] {
		at, ok := find(el.rows[i], place)
		if !ok {
			continue
		}
		times, before := el.rows[i][at].Coefficient.Div(p.value), len(el.rows[i])
		p.cleared = append(p.cleared, ip.Term{Variable: i, Coefficient: times})
		el.subtract(i, slices.Delete(el.rows[i], at, at+1), times, p.rest)
		if err := f.hold(budget, int64(max(len(el.rows[i])-before, 0)+1)*(16+work.BytesOf(times))); err != nil {
			return err
		}
		if err := budget.Spend(before + (1+len(p.rest))*work.OfArithmetic(times)); err != nil {
			return err
		}
	}
	for _, term := range p.rest {
		el.recount(term.Variable, -1)
	}
	f.pivots = append(f.pivots, p)
	if err := f.hold(budget, int64(3+len(p.rest))*(8+work.BytesOf(p.value))); err != nil {
		return err
	}
	return budget.Spend(100 + 50*len(p.rest))
}

func (f *factor) hold(budget *work.Budget, bytes int64) error {
	err := budget.Hold(bytes)
	if err == nil {
		f.bytes += bytes
	}
	return err
}

// subtract sets row i to terms − times·other.
func (el *elimination) subtract(i int, terms []ip.Term, times exact.Rat, other []ip.Term) {
	if len(other) > 0 {
		merged := make([]ip.Term, 0, len(terms)+len(other))
		for _, term := range other {
			for len(terms) > 0 && terms[0].Variable < term.Variable {
				merged, terms = append(merged, terms[0]), terms[1:]
			}
			if term.Coefficient = term.Coefficient.Mul(times.Neg()); len(terms) > 0 && terms[0].Variable == term.Variable {
				term.Coefficient, terms = term.Coefficient.Add(terms[0].Coefficient), terms[1:]
			} else {
				el.columns[term.Variable] = append(el.columns[term.Variable], i)
				el.count[term.Variable]++
			}
			if term.Coefficient.IsZero() {
				el.count[term.Variable]--
			} else {
				merged = append(merged, term)
			}
		}
		terms = append(merged, terms...)
	}
	if el.rows[i] = terms; len(terms) == 1 {
		el.singles = append(el.singles, i)
	}
}

// arithmetic does sparse vector operations, and stops doing them once its budget has an error.
type arithmetic struct {
	budget *work.Budget
	err    error
}

func (a *arithmetic) spend(terms int, x exact.Rat) {
	a.err = a.budget.Spend(terms * work.OfArithmetic(x))
}

// subtract takes x times the terms from v.
func (a *arithmetic) subtract(v exact.Vector, x exact.Rat, terms []ip.Term) {
	if x.IsZero() || a.err != nil {
		return
	}
	x = x.Neg()
	for _, term := range terms {
		v[term.Variable] = v[term.Variable].Add(x.Mul(term.Coefficient))
	}
	a.spend(1+len(terms), x)
}

// less returns x minus the terms' value at v.
func (a *arithmetic) less(x exact.Rat, terms []ip.Term, v exact.Vector) exact.Rat {
	if len(terms) == 0 || a.err != nil {
		return x
	}
	sum := ip.Row{Terms: terms}.Activity(v)
	a.spend(len(terms), sum)
	return x.Sub(sum)
}

// solve returns B⁻¹b, by place. It uses up b.
func (f *factor) solve(a *arithmetic, b exact.Vector) exact.Vector {
	for _, p := range f.pivots {
		a.subtract(b, b[p.row], p.cleared)
	}
	x := make(exact.Vector, len(b))
	for _, p := range slices.Backward(f.pivots) {
		x[p.place] = a.less(b[p.row], p.rest, x).Div(p.value)
	}
	for _, p := range f.updates {
		x[p.place] = x[p.place].Div(p.value)
		a.subtract(x, x[p.place], p.rest)
	}
	return x
}

// solveTransposed returns cB⁻¹, by row. It uses up c.
func (f *factor) solveTransposed(a *arithmetic, c exact.Vector) exact.Vector {
	for _, p := range slices.Backward(f.updates) {
		c[p.place] = a.less(c[p.place], p.rest, c).Div(p.value)
	}
	y := make(exact.Vector, len(c))
	for _, p := range f.pivots {
		y[p.row] = c[p.place].Div(p.value)
		a.subtract(c, y[p.row], p.rest)
	}
	for _, p := range slices.Backward(f.pivots) {
		y[p.row] = a.less(y[p.row], p.cleared, y)
	}
	return y
}

// update puts a column, already solved, in a place of the basis.
func (f *factor) update(place int, solved exact.Vector) {
	p := pivot{place: place, value: solved[place]}
	for k, x := range solved {
		if k != place && !x.IsZero() {
			p.rest = append(p.rest, ip.Term{Variable: k, Coefficient: x})
		}
	}
	f.updates = append(f.updates, p)
}
