package algebra

import (
	"slices"

	"example.com/burdetjohnson/bjkit/ip"
)

// A product of sets that is past a limit is refused before any of it is expanded.

// mostSteps bounds the labels that sums and families run through: a few minutes of work.
const mostSteps = 1 << 30

// checkSize looks at a statement whose members are limited to so many, and at the sums in it.
func (e *expander) checkSize(s statement, at token, most int, members string) {
	count := e.combinations(s.domain.binders)
	if s.domain.condition == nil {
		checkLimit(at, count, most, members)
	}
	e.checkSteps(count, at)
	switch {
	case count > most: // to count what the condition lets through takes no memory, and far less time than to make it
		steps, passed := e.steps, 0
		e.each(s.domain, func(_ []string, wanted bool) {
			if wanted {
				passed++
				checkLimit(at, passed, most, members)
			}
		})
		e.steps = steps
	case s.domain.condition == nil && s.body != nil:
		e.checkSums(s.domain.binders, s.body)
	}
}

func (e *expander) checkSteps(count int, at token) {
	if count > mostSteps {
		fail(at, "the model's sets have more than the limit of %d combinations", mostSteps)
	}
}

// checkSums looks at the sums in a node that is evaluated for every combination of the outer binders.
func (e *expander) checkSums(outer []*binder, n *node) {
	if n.kind == nodeOver {
		outer = slices.Concat(outer, n.domain.binders)
		count := e.combinations(outer)
		e.checkSteps(count, n.token)
		if n.domain.condition != nil {
			return
		}
		if e.alwaysHasTerm(n.operands[0]) {
			checkLimit(n.token, count, ip.MaxEntries, "coefficients")
		}
	}
	for _, operand := range n.operands {
		e.checkSums(outer, operand)
	}
}

// alwaysHasTerm reports whether a node names a member of a family of variables from which none is left out.
func (e *expander) alwaysHasTerm(n *node) bool {
	if n.kind != nodeName {
		return (n.kind == nodeSum || n.kind == nodeProduct) && slices.ContainsFunc(n.operands, e.alwaysHasTerm)
	}
	f := e.families[n.token.text]
	if f == nil || f.isLet {
		return false
	}
	places := 1
	for _, axis := range f.axes {
		places = min(places*len(axis.labels), mostSteps)
	}
	return places == len(f.members)
}

// combinations returns how many times binders run their body at least, or a number past mostSteps.
// It runs through a set only if a later one depends on its index, as in (i in 1..n, j in 1..i).
func (e *expander) combinations(binders []*binder) int {
	if len(binders) == 0 {
		return 1
	}
	b, rest := binders[0], binders[1:]
	if len(b.names) > 1 {
		return 0 // the rows of a table are there already
	}
	if b.names == nil || !slices.ContainsFunc(rest, func(later *binder) bool { return later.set.mentions(b.names[0].text) }) {
		size := e.sizeOf(b.set)
		if size == 0 {
			return 0
		}
		return min(size*e.combinations(rest), mostSteps+1)
	}
	total := 0
	e.run(b, func() {
		if total <= mostSteps {
			total += e.combinations(rest)
		}
	})
	return min(total, mostSteps+1)
}

func (e *expander) sizeOf(n *node) int {
	if n.kind == nodeSpan {
		_, count := e.ends(n)
		return int(count)
	}
	s, _ := e.setOf(n)
	return len(s.labels)
}

func (n *node) mentions(name string) bool {
	if n == nil {
		return false
	}
	inBinder := func(b *binder) bool {
		return b.set.mentions(name) || slices.ContainsFunc(b.names, func(t token) bool { return t.text == name })
	}
	return n.token.text == name || slices.ContainsFunc(n.operands, func(operand *node) bool { return operand.mentions(name) }) ||
		n.domain.condition.mentions(name) || slices.ContainsFunc(n.domain.binders, inBinder)
}

// spend counts steps against the limit, and now and then looks for an interrupt.
func (e *expander) spend(at token, steps int) {
	const between = 1 << 10
	before := e.steps
	e.steps += steps
	e.checkSteps(e.steps, at)
	if e.steps/between == before/between {
		return
	}
	if err := e.interrupted(); err != nil {
		panic(interruption{err})
	}
}

// store counts terms against the limit.
func (e *expander) store(at token, terms int) {
	e.stored += terms
	checkLimit(at, e.stored, ip.MaxEntries, "coefficients")
	e.spend(at, terms)
}

func checkLimit(at token, count, most int, things string) {
	if count > most {
		fail(at, "the model has more than the limit of %d %s", most, things)
	}
}
