package algebra

import (
	"fmt"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
)

// People move a right-hand side when they mean to change the data behind it. To
// tell them when that differs, the expansion counts the reads of each number of
// the data, and keeps for each right-hand side the reads that it was made from.

// A use is what the model does with one number of the data.
type use struct {
	reads  int32
	places [2]int32 // the first and the last statement that read it
}

// An origin is a read of the data, or a step of arithmetic on such reads. Nil is none.
type origin struct {
	parts [2]*origin // for the read of a "let", what that was made from

	name  string // of a read, as the model writes it
	use   *use
	place int32

	negated       bool
	isAltered     bool // by a product or a function
	inCoefficient bool // the parts also multiply a variable
}

type trace struct {
	places []string         // the statements so far, in words
	uses   map[string][]use // of the data's numbers and lists
	sides  []*origin        // of each row's right-hand side
	joins  int
}

// enter starts a statement.
func (t *trace) enter(place string) { t.places = append(t.places, place) }

func (t *trace) read(name string, u *use, madeFrom *origin) *origin {
	place := int32(len(t.places) - 1)
	if u.reads == 0 {
		u.places[0] = place
	}
	u.reads, u.places[1] = u.reads+1, place
	return &origin{parts: [2]*origin{madeFrom}, name: name, use: u, place: place}
}

// useOf returns the use of an entry of a table, or else of the named list or number.
func (e *expander) useOf(name string, el element) *use {
	if t, c := el.from.table, el.from.index; t != nil {
		if t.uses[c] == nil {
			t.uses[c] = make([]use, len(t.Rows))
		}
		return &t.uses[c][el.row]
	}
	if e.uses == nil {
		e.uses = map[string][]use{}
	}
	if e.uses[name] == nil {
		e.uses[name] = make([]use, max(1, len(e.data.Lists[name])))
	}
	return &e.uses[name][el.row]
}

// join returns the origin of a sum. To bound memory, past a limit it keeps only the first part.
func (t *trace) join(a, b *origin) *origin {
	const most = 1 << 21
	switch {
	case a == nil:
		return b
	case b == nil, t.joins == most:
		return a
	}
	t.joins++
	return &origin{parts: [2]*origin{a, b}}
}

func (o *origin) times(factor exact.Rat) *origin {
	if o == nil || factor.Sign() >= 0 {
		return o
	}
	if o.negated {
		return o.parts[0]
	}
	return &origin{parts: [2]*origin{o}, negated: true}
}

func (o *origin) altered() *origin {
	if o == nil || o.isAltered {
		return o
	}
	return &origin{parts: [2]*origin{o}, isAltered: true}
}

// A share is a read as it enters a right-hand side.
type share struct {
	*origin
	opposite, shared bool // it has the other sign there; it is in a coefficient too
}

// sharesOf returns the reads behind some right-hand sides, in the order of the text.
func sharesOf(sides []*origin) []share {
	var shares, pending []share
	for _, side := range slices.Backward(sides) {
		pending = append(pending, share{origin: side})
	}
	seen := map[share]bool{}
	for len(pending) > 0 {
		next := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if next.origin == nil || seen[next] {
			continue
		}
		seen[next] = true
		if next.use != nil {
			shares = append(shares, next)
		}
		opposite, shared := next.opposite != next.negated, next.shared || next.inCoefficient
		pending = append(pending, share{next.parts[1], opposite, shared}, share{next.parts[0], opposite, shared})
	}
	return shares
}

// Mismatch says why moving the right-hand sides of some rows is not the same as
// changing the data behind them, and names that data. It returns nothing if it is the same.
func (x *Expansion) Mismatch(rows []int) (data, reason string) {
	var sides []*origin
	for _, i := range rows {
		sides = append(sides, x.expander.sides[i])
	}
	shares := sharesOf(sides)
	if at := slices.IndexFunc(shares, func(s share) bool { return s.opposite }); at >= 0 {
		return shares[at].name, "stands in the right-hand side with the other sign"
	}
	counts := map[*use]int32{}
	for _, s := range shares {
		counts[s.use]++
	}
	for _, s := range shares {
		switch other := slices.IndexFunc(s.use.places[:], func(place int32) bool { return place != s.place }); {
		case s.shared:
			return s.name, "also multiplies a variable"
		case counts[s.use] >= s.use.reads:
		case other >= 0:
			return s.name, "also stands in " + x.expander.places[s.use.places[other]]
		default:
			return s.name, fmt.Sprintf("also stands elsewhere in %s", x.expander.places[s.place])
		}
	}
	return "", ""
}

// HasData reports whether a row's right-hand side comes from the data.
func (x *Expansion) HasData(row int) bool { return x.expander.sides[row] != nil }

// IsOnly reports whether the parameter is the right-hand side of these rows, and nothing else.
func (p *Parameter) IsOnly(rows []int) bool {
	values, reads := map[*use]exact.Rat{}, 0
	for _, n := range p.numbers {
		values[n.use], reads = n.value, reads+int(n.use.reads)
	}
	return reads == len(rows) && !slices.ContainsFunc(rows, func(i int) bool {
		return !isPlainly(p.expander.problem.Rows[i], p.expander.sides[i], values)
	})
}

func isPlainly(row ip.Row, side *origin, values map[*use]exact.Rat) bool {
	if side == nil || !row.Width.IsZero() {
		return false
	}
	value, ok := values[side.use]
	return ok && value.Equal(row.RHS)
}
