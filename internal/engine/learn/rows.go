package learn

import (
	"cmp"
	"slices"
)

// rows propagates linear inequalities. Each keeps its slack: how far the least value
// of its terms is below its limit. No term can rise by more than that.
type rows struct {
	*trail
	all     []row
	margins []margin
	columns [][]entry // by view
	agenda  agenda
}

type row struct {
	inequality         // its terms in descending order of reach
	reach      []int64 // by term: how far it could rise when the row was added
	fixed      int64   // the sum of the terms that were left out
	mixed      bool    // it has a continuous variable, or is strict
}

// A margin is what every change of a bound looks at, and so is kept apart from the row.
type margin struct {
	slack int64
	wake  int64 // below this slack the row may imply something
}

type entry struct {
	row    int32
	half   int32
	weight int64
}

// add takes the inequality at the root, without the variables that are fixed there.
func (rs *rows) add(in inequality) int32 {
	i, r, slack := int32(len(rs.all)), row{inequality: in, mixed: in.strict}, in.limit
	reachOf := func(t term) int64 {
		return t.weight * int64(-(rs.root[t.view.negated()]>>t.half)-rs.root[t.view]>>t.half)
	}
	r.terms = make([]term, 0, len(in.terms))
	for _, t := range in.terms {
		least := t.weight * int64(rs.root[t.view]>>t.half)
		slack -= least
		if reachOf(t) == 0 {
			r.fixed += least
			continue
		}
		r.terms, r.mixed = append(r.terms, t), r.mixed || t.half == 1
		rs.columns[t.view] = append(rs.columns[t.view], entry{i, t.half, t.weight})
	}
	slices.SortStableFunc(r.terms, func(a, b term) int { return cmp.Compare(reachOf(b), reachOf(a)) })
	r.reach = make([]int64, len(r.terms))
	for k, t := range r.terms {
		r.reach[k] = reachOf(t)
	}
	m := margin{slack: slack}
	if len(r.terms) > 0 {
		m.wake = r.reach[0]
	}
	if r.mixed {
		m.wake++
	}
	rs.all, rs.margins, rs.agenda.listed = append(rs.all, r), append(rs.margins, m), append(rs.agenda.listed, false)
	rs.agenda.add(i)
	return i
}

// setLimit lowers a row's limit, at the root.
func (rs *rows) setLimit(i int32, limit int64) {
	rs.margins[i].slack -= rs.all[i].limit - limit
	rs.all[i].limit = limit
	rs.agenda.add(i)
}

// follow brings the slacks up to date with a change.
func (rs *rows) follow(c *change) {
	for _, e := range rs.columns[c.view] {
		m := &rs.margins[e.row]
		m.slack -= e.weight * int64(c.value>>e.half-c.old>>e.half)
		if m.slack < m.wake {
			rs.agenda.add(e.row)
		}
	}
	rs.work += 4 * len(rs.columns[c.view])
}

// forget undoes follow.
func (rs *rows) forget(c *change) {
	for _, e := range rs.columns[c.view] {
		rs.margins[e.row].slack += e.weight * int64(c.value>>e.half-c.old>>e.half)
	}
}

// propagate bounds each term of a row by the slack, and reports whether the row can hold.
func (rs *rows) propagate(i int32) bool {
	r, slack, bounds := &rs.all[i], rs.margins[i].slack, rs.bounds
	var strict int32 // how many of the limit and the bounds are
	if r.mixed {
		if r.strict {
			strict++
		}
		for _, t := range r.terms {
			strict += bounds[t.view] & t.half
		}
		rs.work += 2 * len(r.terms)
	}
	if slack < 0 || slack == 0 && strict > 0 {
		return false
	}
	k := 0
	for ; k < len(r.terms) && r.reach[k] >= slack; k++ {
		t := &r.terms[k]
		least := bounds[t.view] >> t.half
		if t.weight*int64(-(bounds[t.view.negated()]>>t.half)-least) < slack {
			continue
		}
		rise, rest := slack, int64(0)
		if t.weight > 1 {
			rise, rest = slack/t.weight, slack%t.weight
		}
		most := (least + int32(rise)) << t.half
		if rest > 0 {
			most += t.half // below the next step of the grid
		} else if strict > bounds[t.view]&t.half {
			most--
		}
		if l := (literal{t.view.negated(), -most}); !rs.holds(l) {
			rs.raise(l, reason{aRow, i})
		}
	}
	rs.work += 15 + 3*k
	return true
}

// A premise is a term of a row with the bound that an explanation asks of it.
type premise struct {
	*term
	value int32
}

// explain appends literals from before a change that break the row, together with the
// assumed one if that has a view. The less they ask, the more the learnt clause says. So
// whatever the row has to spare goes on dropping literals, and then on weakening them.
// Those that are free, since the clause has them anyway, are left as they are.
func (rs *rows) explain(i int32, assumed literal, at int32, free func(literal) bool, a *scratch) {
	r := &rs.all[i]
	spare, strict := r.fixed-r.limit, r.strict
	premises := a.premises[:0]
	for k := range r.terms {
		t := &r.terms[k]
		value := assumed.value
		if t.view != assumed.view {
			value = rs.boundBefore(t.view, at)
		}
		spare += t.weight * int64(value>>t.half)
		if t.view == assumed.view || value == rs.root[t.view] {
			strict = strict || value&t.half == 1
		} else {
			premises = append(premises, premise{t, value})
		}
	}
	a.premises = premises
	rs.work += 20 + 5*len(r.terms) + 10*len(premises)
	// With no strict limit, the sum must pass the row's limit, and not only reach it.
	if !strict && spare == 0 {
		k := slices.IndexFunc(premises, func(p premise) bool { return p.value&p.half == 1 })
		a.literals, strict = append(a.literals, literal{premises[k].view, premises[k].value}), true
		premises = slices.Delete(premises, k, k+1)
	}
	if !strict {
		spare--
	}
	kept := len(premises)
	for _, p := range slices.Backward(premises) {
		p.value &^= p.half
		l, gain := literal{p.view, p.value}, p.weight*int64(p.value>>p.half-rs.root[p.view]>>p.half)
		switch {
		case spare > 0 && free(l):
			a.literals = append(a.literals, l)
		case gain <= spare:
			spare -= gain
		default:
			kept--
			premises[kept] = p
		}
	}
	for _, p := range premises[kept:] {
		if !strict && p.half == 1 && (spare+1)%p.weight == 0 {
			p.value -= 2*int32((spare+1)/p.weight) - 1
			spare, strict = 0, true
		} else if spare >= p.weight {
			p.value -= int32(spare/p.weight) << p.half
			spare %= p.weight
		}
		a.literals = append(a.literals, literal{p.view, p.value})
	}
}
