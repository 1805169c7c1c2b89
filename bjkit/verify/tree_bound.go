package verify

import (
	"cmp"
	"context"
	"slices"
)

// A bounder applies multipliers within the limits of the current node. It writes
//
//	w·objective = Σ y·row + Σ y·form + Σ r·variable,
//
// where each r is whatever is left, and puts every term at the limit where it is least.
//
// Many nodes may share multipliers, as when the root's fix one variable after
// another. So an expansion is kept until its last use, and brought up to date
// from the limits that have moved since.
type bounder struct {
	calculator
	function *treeFunction
	forms    [][]weighted
	limits   [][2]limit // by item

	left    []integer // r by variable, and 0 between expansions
	touched []int     // the variables whose r may not be 0
	scratch []weighted

	uses    []int              // by multipliers: how many nodes are still to use them
	kept    map[int]*expansion // by multipliers
	moves   []move             // since kept was last empty
	entries int                // terms in kept
}

// maxKept is how many terms and moves are kept, beyond a few for each item.
const maxKept = 1 << 20

// An expansion is the right-hand side above, with its least value.
type expansion struct {
	rows   least      // of the terms in the rows, whose limits never move
	terms  []weighted // in the forms and variables
	least  least      // of those
	sorted bool       // terms are in order of their items
	moves  int        // how many of the bounder's moves least has seen
}

// least is the least value of a sum, and counts the terms whose limit is infinite or strict.
type least struct {
	finite           total
	infinite, strict int
}

// A move is a change to one end of an item's range.
type move struct {
	item, end int
	from, to  limit
}

func newBounder(ctx context.Context, t *Tree, f *treeFunction, limits [][2]limit) *bounder {
	b := &bounder{
		calculator: calculator{ctx: ctx}, function: f, limits: limits, forms: make([][]weighted, len(t.Forms)),
		left: make([]integer, len(limits)-len(t.Forms)), uses: make([]int, len(t.Multipliers)+1), kept: map[int]*expansion{},
	}
	for i, form := range t.Forms {
		b.forms[i] = make([]weighted, len(form.Index))
		for k := 0; k < len(form.Index) && ctx.Err() == nil; k++ {
			b.forms[i][k] = weighted{form.Index[k], integerOf(form.Weight[k])}
		}
	}
	for _, node := range t.Nodes {
		b.uses[node.Bound]++
		b.uses[node.Ray]++
	}
	return b
}

// move sets one end of an item's range.
func (b *bounder) move(item, end int, to limit) {
	if len(b.kept) == 0 || b.entries+len(b.moves) > maxKept+8*len(b.limits) {
		clear(b.kept)
		b.moves, b.entries = b.moves[:0], 0
	} else {
		b.moves = append(b.moves, move{item, end, b.limits[item][end], to})
	}
	b.limits[item][end] = to
}

// claim returns what the multipliers, counted from 1, prove at the current node, or nil.
func (b *bounder) claim(multipliers int) *treeClaim {
	if multipliers == 0 {
		return nil
	}
	b.uses[multipliers]--
	e, kept := b.kept[multipliers]
	if kept {
		b.update(e)
	} else {
		e = b.expand(b.function.multipliers[multipliers-1])
	}
	if again := b.uses[multipliers] > 0; again && !kept {
		e.terms = slices.Clone(e.terms)
		b.kept[multipliers], b.entries = e, b.entries+len(e.terms)
	} else if kept && !again {
		delete(b.kept, multipliers)
		b.entries -= len(e.terms)
	}
	if e.rows.infinite+e.least.infinite > 0 {
		return nil
	}
	return &treeClaim{multipliers, b.value(&e.rows.finite).Add(b.value(&e.least.finite)), e.least.strict > 0}
}

// expand returns an expansion whose terms are good until the next call.
func (b *bounder) expand(m Multipliers) *expansion {
	e := &expansion{terms: b.scratch[:0], moves: len(b.moves)}
	b.spread(integerOf(m.Objective), b.function.objective.terms)
	for k, i := range m.Rows.Index {
		if y, row := integerOf(m.Rows.Weight[k]), &b.function.rows[i]; y.sign() != 0 {
			b.spread(y.neg(), row.terms)
			b.include(&e.rows, y, limit{value: row.limits.end(y.sign())}, 1)
		}
	}
	for k, i := range m.Forms.Index {
		if y := integerOf(m.Forms.Weight[k]); y.sign() != 0 {
			b.spread(y.neg(), b.forms[i])
			e.terms = append(e.terms, weighted{len(b.left) + i, y})
		}
	}
	for _, j := range b.touched {
		if b.left[j].sign() != 0 {
			e.terms = append(e.terms, weighted{j, b.left[j]})
		}
		b.left[j] = integer{}
	}
	b.scratch, b.touched = e.terms, b.touched[:0]
	b.addUp(e)
	return e
}

// spread adds weight times the terms to what is left for each variable.
func (b *bounder) spread(weight integer, terms []weighted) {
	if weight.sign() == 0 || b.ctx.Err() != nil {
		return
	}
	for _, term := range terms {
		left := &b.left[term.item]
		if *left == (integer{}) {
			b.touched = append(b.touched, term.item)
		}
		b.addProduct(left, weight, term.weight)
	}
}

// addUp works out the least value afresh.
func (b *bounder) addUp(e *expansion) {
	e.least = least{}
	for _, term := range e.terms {
		b.include(&e.least, term.weight, b.limits[term.item][term.end()], 1)
	}
}

// update follows the moves that e has not seen, unless adding up afresh is less work.
func (b *bounder) update(e *expansion) {
	const termsPerMove = 16 // what a search for the item costs
	moves := b.moves[e.moves:]
	if e.moves = len(b.moves); termsPerMove*len(moves) > len(e.terms) {
		b.addUp(e)
		return
	}
	if !e.sorted {
		slices.SortFunc(e.terms, func(a, b weighted) int { return cmp.Compare(a.item, b.item) })
		e.sorted = true
	}
	for _, m := range moves {
		k, _ := slices.BinarySearchFunc(e.terms, m.item, func(term weighted, item int) int { return cmp.Compare(term.item, item) })
		for ; k < len(e.terms) && e.terms[k].item == m.item && b.ctx.Err() == nil; k++ {
			if term := e.terms[k]; term.end() == m.end {
				b.include(&e.least, term.weight, m.from, -1)
				b.include(&e.least, term.weight, m.to, 1)
			}
		}
	}
}

// end returns the end of its item's range at which the term is least.
func (w weighted) end() int {
	if w.weight.sign() < 0 {
		return upperEnd
	}
	return lowerEnd
}

// include puts weight times the limit into the sum if times is 1, and takes it out if -1.
func (b *bounder) include(sum *least, weight integer, at limit, times int) {
	if at.strict {
		sum.strict += times
	}
	switch {
	case at.value.IsInf():
		sum.infinite += times
	case times < 0:
		b.add(&sum.finite, weight, at.value.Neg())
	default:
		b.add(&sum.finite, weight, at.value)
	}
}
