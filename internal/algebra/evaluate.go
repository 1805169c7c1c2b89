package algebra

import (
	"cmp"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
)

// A linear is a sum of terms and a constant. Each evaluation returns terms of its own.
type linear struct {
	terms    []ip.Term
	constant exact.Rat
	symbolic bool    // variables were written, even if none is left
	origin   *origin // the data behind the constant, if any
}

func (e *expander) evaluate(n *node) linear {
	if el, ok := e.asElement(n); ok {
		return linear{constant: e.numberOf(el, n), origin: el.read}
	}
	switch n.kind {
	case nodeNumber:
		return linear{constant: n.number}
	case nodeName:
		return e.reference(n)
	case nodeSum:
		var total linear
		for k, operand := range n.operands {
			e.add(&total, e.evaluate(operand), n.operators[k].is("-"), operand.token)
			e.warnOfArithmetic(operand)
		}
		return total
	case nodeProduct:
		return e.product(n)
	case nodeOver:
		return e.over(n)
	case nodeCall:
		return e.call(n)
	default:
		fail(n.token, "expected a number or a sum of variables here, not a set or a condition")
		return linear{}
	}
}

// constant evaluates what may hold no variable.
func (e *expander) constant(n *node) exact.Rat { return e.number(n).constant }

// number is constant with the data behind it.
func (e *expander) number(n *node) linear {
	value := e.limit(n)
	e.finite(value.constant, n.token)
	return value
}

// limit is number for a bound, which may be infinite.
func (e *expander) limit(n *node) linear {
	value := e.evaluate(n)
	e.checkNumber(value, n.token)
	return value
}

func (e *expander) checkNumber(value linear, at token) {
	if value.symbolic {
		fail(at, "a number is due here, and this has a variable in it%s", e.shadowAdvice())
	}
}

// finite lets through a number that arithmetic can go on with.
func (e *expander) finite(x exact.Rat, at token) exact.Rat {
	const mostBits = 4 * exact.MaxDigits
	if x.IsInf() {
		fail(at, "only a variable's bound can be infinite")
	}
	if _, small := x.Int64(); small {
		return x
	}
	_, smallNum := x.Num().Int64()
	if _, smallDen := x.Den().Int64(); !smallNum || !smallDen {
		large := x.Big()
		bits := large.Num().BitLen() + large.Denom().BitLen()
		if bits > mostBits {
			fail(at, "the numbers here combine to one past the limit of %d digits", exact.MaxDigits)
		}
		e.store(at, bits/256) // a term takes 256 bits
	}
	return x
}

func (e *expander) add(total *linear, part linear, negate bool, at token) {
	if negate {
		part = e.scaled(part, exact.Int(-1), at)
	}
	total.terms, total.symbolic = append(total.terms, part.terms...), total.symbolic || part.symbolic
	total.origin = e.join(total.origin, part.origin)
	if total.constant.IsZero() {
		total.constant = part.constant // so that -inf can be written
	} else {
		total.constant = e.finite(e.finite(total.constant, at).Add(e.finite(part.constant, at)), at)
	}
}

func (e *expander) scaled(value linear, factor exact.Rat, at token) linear {
	for k := range value.terms {
		value.terms[k].Coefficient = e.finite(value.terms[k].Coefficient.Mul(factor), at)
	}
	value.constant, value.origin = value.constant.Mul(factor), value.origin.times(factor)
	if !value.constant.IsInf() {
		e.finite(value.constant, at)
	}
	return value
}

// isLeftOut reports whether a node names a variable that its declaration left out.
func (e *expander) isLeftOut(n *node) bool {
	f := e.families[n.token.text]
	if n.kind != nodeName || f == nil || f.isLet || !f.sparse {
		return false
	}
	_, ok := e.member(f, n, false)
	return !ok
}

func (e *expander) product(n *node) linear {
	if slices.ContainsFunc(n.operands, e.isLeftOut) { // it needs no coefficient, and the data may have none
		return linear{symbolic: true}
	}
	value, factor := linear{constant: exact.Int(1)}, linear{constant: exact.Int(1)}
	for k, operand := range n.operands {
		next, divides := e.evaluate(operand), n.operators[k].is("/")
		e.finite(next.constant, operand.token)
		switch {
		case next.symbolic && divides:
			fail(operand.token, "this divides by a variable, and a model must be linear")
		case next.symbolic && value.symbolic:
			fail(operand.token, "this multiplies two variables, and a model must be linear%s", cmp.Or(e.shadowAdvice(), ": check for a missing + or -"))
		case next.symbolic:
			value = next
		case divides && next.constant.IsZero():
			fail(operand.token, "this divides by zero")
		case divides:
			inverse := linear{constant: exact.Int(1).Div(next.constant), origin: next.origin.times(exact.Int(-1))}
			factor = e.multiplied(factor, inverse, operand.token)
		default:
			factor = e.multiplied(factor, next, operand.token)
		}
	}
	return e.multiplied(value, factor, n.token)
}

// multiplied is scaled for a factor that may come from the data.
func (e *expander) multiplied(value, factor linear, at token) linear {
	var behind *origin
	if factor.origin != nil && (value.origin != nil || !value.constant.IsZero()) {
		behind = &origin{parts: [2]*origin{factor.origin.times(value.constant)}, inCoefficient: len(value.terms) > 0}
	}
	value = e.scaled(value, factor.constant, at)
	value.origin = e.join(value.origin, behind).altered()
	return value
}

// shadowAdvice points out a variable that hides a column of the same name.
func (e *expander) shadowAdvice() string {
	for _, d := range e.model.definitions {
		if columns := e.columnsNamed(d.name); columns != nil && !d.isLet() {
			return ": for the column " + d.name.text + ", write " + columns[0].table.name + "." + d.name.text
		}
	}
	return ""
}

func (e *expander) over(n *node) linear {
	var total linear
	var values []linear
	if !n.isSized { // under a condition, a sum is sized only once it is reached
		n.isSized = true
		e.checkSums(nil, n)
	}
	e.each(n.domain, func(_ []string, wanted bool) {
		switch {
		case !wanted:
		case n.token.is("sum"):
			e.add(&total, e.evaluate(n.operands[0]), false, n.token)
		default:
			values = append(values, e.number(n.operands[0]))
		}
	})
	if n.operands[0].kind == nodeNumber { // sum(s in sites) 1 counts them
		for _, b := range n.domain.binders {
			b.used = true
		}
	}
	if !n.token.is("sum") {
		total = extreme(n.token, values)
	}
	// An empty sum keeps its side of a row, so that all the rows of a family face one way.
	total.symbolic = total.symbolic || e.namesVariable(n.operands[0])
	return total
}

func (e *expander) namesVariable(n *node) bool {
	if n.kind == nodeName {
		f := e.families[n.token.text]
		return f != nil && f.holdsVariables()
	}
	return n.kind != nodeCall && slices.ContainsFunc(n.operands, e.namesVariable)
}

func extreme(word token, values []linear) linear {
	if len(values) == 0 {
		fail(word, "there is no %s of no numbers", word.text)
	}
	pick := slices.MaxFunc[[]linear]
	if word.is("min") {
		pick = slices.MinFunc
	}
	value := pick(values, func(a, b linear) int { return a.constant.Cmp(b.constant) })
	return linear{constant: value.constant, origin: value.origin.altered()}
}

func (e *expander) call(n *node) linear {
	argument := n.operands[0]
	switch n.token.text {
	case "floor":
		x := e.number(argument)
		return linear{constant: x.constant.Floor(), origin: x.origin.altered()}
	case "ceil":
		x := e.number(argument)
		return linear{constant: x.constant.Ceil(), origin: x.origin.altered()}
	case "abs":
		x := e.number(argument)
		return linear{constant: x.constant.Abs(), origin: x.origin.times(x.constant).altered()}
	case "count":
		if list, ok := e.data.Lists[argument.token.text]; ok && argument.kind == nodeName {
			return linear{constant: exact.Int(len(list))}
		}
		s, _ := e.setOf(argument)
		return linear{constant: exact.Int(len(s.labels))}
	case "has":
		fail(n.token, `has(…) is a condition, and belongs after "if"`)
	case "prev", "next":
		fail(n.token, "%s(…) can only be a whole subscript", n.token.text)
	}
	var values []linear
	for _, operand := range n.operands {
		values = append(values, e.number(operand))
	}
	return extreme(n.token, values)
}

// reference evaluates a variable, a "let" or a number of the data.
func (e *expander) reference(n *node) linear {
	name := n.token.text
	if x, ok := e.data.Numbers[name]; ok {
		return linear{constant: x, origin: e.read(name, e.useOf(name, element{}), nil)}
	}
	f := e.families[name]
	if f == nil {
		if e.sets[name] != nil && !e.isList(name) {
			fail(n.token, "%s is a set, and a number is due here", name)
		}
		return linear{constant: e.numberOf(e.cell(n, false), n)}
	}
	at, ok := e.member(f, n, false)
	switch {
	case !f.isLet && ok:
		f.used = true
		e.store(n.token, 1)
		return linear{terms: []ip.Term{{Variable: at, Coefficient: exact.Int(1)}}, symbolic: true}
	case !f.isLet, !ok && f.symbolic:
		return linear{symbolic: true}
	case !ok:
		fail(n.token, `there is no %s: leave the case out with "if has(%s[…])"`, e.spelled(n), name)
	}
	value := f.values[at]
	e.store(n.token, len(value.terms))
	value.terms = slices.Clone(value.terms)
	if !f.symbolic || value.origin != nil {
		value.origin = e.read(name, &f.uses[at], value.origin)
	}
	return value
}

// member returns the number of the member that a node names, if the family has it.
func (e *expander) member(f *indexed, n *node, optional bool) (int, bool) {
	if len(n.operands) != len(f.axes) {
		fail(n.token, "%s takes %s in square brackets, not %d", n.token.text, plural(len(f.axes), "subscript"), len(n.operands))
	}
	positions, found := e.positions(n, n.operands, f.axes, optional)
	at, ok := f.members[key(positions)]
	return at, found && ok
}

// combined puts terms in the order of the variables, sums those of one variable and drops zeros.
func (e *expander) combined(terms []ip.Term, at token) []ip.Term {
	slices.SortFunc(terms, func(a, b ip.Term) int { return cmp.Compare(a.Variable, b.Variable) })
	var merged []ip.Term
	for _, term := range terms {
		if last := len(merged) - 1; last >= 0 && merged[last].Variable == term.Variable {
			merged[last].Coefficient = e.finite(merged[last].Coefficient.Add(term.Coefficient), at)
		} else {
			merged = append(merged, term)
		}
	}
	return slices.DeleteFunc(merged, func(t ip.Term) bool { return t.Coefficient.IsZero() })
}
