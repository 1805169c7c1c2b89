package algebra

import (
	"cmp"
	"strconv"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/family"
)

// rows adds a family of rows.
func (e *expander) rows(s statement) {
	relation := relationOf(s.body)
	e.enter(cmp.Or(s.name.text, "a row with no name"))
	e.checkSize(s, s.body.token, ip.MaxRows, "rows")
	members := newGrid(e.axesOf(s.domain))
	e.each(s.domain, func(labels []string, wanted bool) {
		members.place(labels)
		if !wanted {
			return
		}
		checkLimit(s.body.token, len(e.problem.Rows)+1, ip.MaxRows, "rows")
		row := e.row(s.body, relation)
		if s.name.text != "" {
			row.Name = family.Name(s.name.text, labels...)
			if e.rowNames[row.Name] {
				fail(s.name, "two rows are named %s", row.Name)
			}
			e.rowNames[row.Name] = true
		}
		e.problem.Rows = append(e.problem.Rows, row)
	})
	e.describe(s, members.axes)
}

// relationOf returns a row's relation, which a two-sided one has twice.
func relationOf(n *node) ip.Relation {
	for _, t := range n.operators {
		switch {
		case t.is("<", ">"):
			fail(t, `a row cannot be strict: write "%s=", and change the number if the sides must differ`, t.text)
		case t.is("!="):
			fail(t, "a row cannot say that two things differ: use <=, >= or =")
		case len(n.operators) > 2, len(n.operators) == 2 && (t.text != n.operators[0].text || t.is("=")):
			fail(t, `a row with two relations must read like "2 <= x + y <= 5"; put a new line or ";" between rows`)
		}
	}
	switch {
	case n.operators[0].is("<="):
		return ip.AtMost
	case n.operators[0].is(">="):
		return ip.AtLeast
	}
	return ip.Equal
}

// row moves variables to the left and numbers to the right. The right-hand side
// keeps the sign that it was written with, so that its price reads as expected.
func (e *expander) row(n *node, relation ip.Relation) ip.Row {
	last := len(n.operands) - 1
	left, right := e.evaluate(n.operands[last-1]), e.evaluate(n.operands[last])
	if last == 1 && !left.symbolic && right.symbolic {
		left, right = right, left
		relation = [...]ip.Relation{ip.Equal: ip.Equal, ip.AtMost: ip.AtLeast, ip.AtLeast: ip.AtMost}[relation]
	}
	var width exact.Rat
	if last == 2 {
		e.checkNumber(right, n.operands[2].token)
		width = e.finite(right.constant, n.operands[2].token).Sub(e.constant(n.operands[0]))
		if relation == ip.AtLeast {
			width = width.Neg()
		}
		if width.Sign() < 0 {
			fail(n.token, "the sides of this row cross, so no point meets it")
		}
		if width.IsZero() {
			relation = ip.Equal
		}
	}
	e.add(&left, right, true, n.token)
	e.sides = append(e.sides, left.origin.times(exact.Int(-1)))
	return ip.Row{Terms: e.combined(left.terms, n.token), Relation: relation, RHS: e.finite(left.constant, n.token).Neg(), Width: width}
}

// nameRows calls the rows that have no name r1, r2, … by position.
func (e *expander) nameRows() {
	for i := range e.problem.Rows {
		if row := &e.problem.Rows[i]; row.Name == "" {
			row.Name = "r" + strconv.Itoa(i+1)
			for e.rowNames[row.Name] {
				row.Name += "_"
			}
		}
	}
}
