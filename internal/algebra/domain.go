package algebra

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/burdetjohnson/bjkit/ip"
)

// An element is a label, and where it is from if that is known.
type element struct {
	label string
	set   *set
	from  column
	row   int     // of an entry of the data, in its table or list
	read  *origin // of an entry of the data
}

// home returns the set that orders the element, or nil.
func (el element) home() *set {
	if el.set == nil && el.from.table != nil {
		return el.from.table.column(el.from.index)
	}
	return el.set
}

// A binding is the present value of an index.
type binding struct {
	name   string
	binder *binder
	element
}

// index returns the value of a node that is an index in force.
func (e *expander) index(n *node) (element, bool) {
	if !n.isBareName() {
		return element{}, false
	}
	return e.bound(n.token.text)
}

func (e *expander) bound(name string) (element, bool) {
	for _, b := range e.bindings {
		if b.name == name {
			b.binder.used = true
			return b.element, true
		}
	}
	return element{}, false
}

// each binds the indices to every combination of labels in turn, and says
// whether it meets the domain's condition.
func (e *expander) each(d domain, visit func(labels []string, wanted bool)) {
	start := len(e.bindings)
	var descend func(binders []*binder)
	descend = func(binders []*binder) {
		if len(binders) > 0 {
			e.run(binders[0], func() { descend(binders[1:]) })
			return
		}
		var labels []string
		for _, b := range e.bindings[start:] {
			labels = append(labels, b.label)
		}
		visit(labels, d.condition == nil || e.holds(d.condition))
	}
	descend(d.binders)
}

// run calls body with a binder's indices at each of their values.
func (e *expander) run(b *binder, body func()) {
	if len(b.names) > 1 {
		e.runRows(b, body)
		return
	}
	name := ""
	if b.names != nil {
		name = b.names[0].text
		e.checkUnused(b.names[0], "an index")
	}
	s, from := e.setOf(b.set)
	for _, label := range s.labels {
		e.spend(b.set.token, 1)
		b.visited = true
		e.bindings = append(e.bindings, binding{name, b, element{label: label, set: s, from: from}})
		body()
		e.bindings = e.bindings[:len(e.bindings)-1]
	}
}

// runRows is run for (i, j) in arcs. An index that is already in force keeps its value, and so picks rows.
func (e *expander) runRows(b *binder, body func()) {
	t := e.table(b.set.token.text)
	if t == nil || b.set.kind != nodeName {
		fail(b.set.token, "several indices run through the rows of a table, and this is none: the data has %s", someOf(e.dataNames()))
	}
	axes := t.keyed(len(b.names), b.set.token).axes
	fixed := map[int]string{}
	for c, name := range b.names {
		index, ok := e.bound(name.text)
		if !ok {
			e.checkUnused(name, "an index")
			continue
		}
		e.warnOfStrays(name, column{t, c}, index.from)
		at := axes[c].find(index.label)
		if at < 0 {
			return
		}
		fixed[c] = axes[c].labels[at]
	}
	start := len(e.bindings)
	for _, row := range t.rowsWith(fixed) {
		e.spend(b.set.token, 1)
		for c, name := range b.names {
			if _, isFixed := fixed[c]; !isFixed {
				e.bindings = append(e.bindings, binding{name.text, b, element{label: row[c], from: column{t, c}}})
			}
		}
		body()
		e.bindings = e.bindings[:start]
	}
}

// rowsWith returns the rows that have the given labels in some columns.
func (t *table) rowsWith(labels map[int]string) [][]string {
	rows := t.Rows
	for c, label := range labels {
		if t.groups[c] == nil {
			t.groups[c] = map[string][][]string{}
			for _, row := range t.Rows {
				t.groups[c][row[c]] = append(t.groups[c][row[c]], row)
			}
		}
		if fewer := t.groups[c][label]; len(fewer) < len(rows) {
			rows = fewer
		}
	}
	return slices.DeleteFunc(slices.Clone(rows), func(row []string) bool {
		for c, label := range labels {
			if row[c] != label {
				return true
			}
		}
		return false
	})
}

// setOf returns the set that a node stands for, and its column if it is one.
func (e *expander) setOf(n *node) (*set, column) {
	switch name := n.token.text; {
	case n.kind == nodeSpan:
		return e.span(n), column{}
	case n.kind == nodeList:
		var labels []string
		for _, operand := range n.operands {
			labels = append(labels, e.label(operand).label)
		}
		return distinct("the list", labels, n.token), column{}
	case !n.isBareName():
	case e.sets[name] != nil:
		return e.sets[name], column{}
	case e.table(name) != nil:
		return e.table(name).keyed(1, n.token).axes[0], column{e.table(name), 0}
	case e.isList(name):
		e.sets[name] = distinct(name, e.data.Lists[name], n.token)
		return e.sets[name], column{}
	case len(e.columnsNamed(n.token)) == 1:
		c := e.columnsNamed(n.token)[0]
		c.table.labelled[c.index] = true
		return c.table.column(c.index), c
	case len(e.columnsNamed(n.token)) > 1:
		fail(n.token, "several tables have a column %s: write %s.%[1]s", name, e.columnsNamed(n.token)[0].table.name)
	default:
		fail(n.token, `%q is not a set: write "s in" before a range such as 1..12, or a table or list of the data (%s)`, name, someOf(e.dataNames()))
	}
	fail(n.token, "expected a set: a table or list of the data, a range such as 1..12, or labels such as {red, blue}")
	return nil, column{}
}

func distinct(name string, labels []string, at token) *set {
	s := newSet(name)
	for _, label := range labels {
		if _, fresh := s.add(label); !fresh {
			fail(at, "%s has %q twice, so it is no set: run through its positions with 1..count(…)", name, label)
		}
	}
	return s
}

// ends returns the first number of a range, and how many it has.
func (e *expander) ends(n *node) (first, count int64) {
	from, to := e.constant(n.operands[0]), e.constant(n.operands[1])
	first, firstOK := from.Int64()
	distance, distanceOK := to.Sub(from).Int64()
	if _, lastOK := to.Int64(); !firstOK || !lastOK || !distanceOK || distance >= ip.MaxVariables {
		fail(n.token, "a range runs between whole numbers, at most %d of them, and this one is %v..%v", ip.MaxVariables, from, to)
	}
	return first, max(0, distance+1)
}

func (e *expander) span(n *node) *set {
	first, count := e.ends(n)
	name := fmt.Sprintf("%d..%d", first, first+count-1)
	if n.lastSet != nil && n.lastSet.name == name {
		return n.lastSet
	}
	s := newSet(name)
	n.lastSet, s.reading = s, asNumbers
	for k := range count {
		s.add(strconv.FormatInt(first+k, 10))
	}
	e.spend(n.token, len(s.labels))
	return s
}

// where says what the indices in force stand at, for a message.
func (e *expander) where() string {
	var values []string
	for _, b := range e.bindings {
		if b.name != "" {
			values = append(values, b.name+" = "+someOf([]string{b.label}))
		}
	}
	if values == nil {
		return ""
	}
	return " (with " + strings.Join(values, ", ") + ")"
}
