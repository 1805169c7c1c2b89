package algebra

import (
	"cmp"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/family"
)

// An indexed is a family of variables, or of the values of a "let".
type indexed struct {
	*grid    // numbers the problem's variables, or the values
	isLet    bool
	values   []linear
	uses     []use // of the values
	symbolic bool  // some value has a variable in it
	used     bool
	sparse   bool // some labels of its axes together name no member
}

func (f *indexed) holdsVariables() bool { return !f.isLet || f.symbolic }

func (e *expander) define(d definition) {
	e.checkUnused(d.name, "this")
	e.enter("the definition of " + d.name.text)
	if d.isLet() && d.domain.binders == nil && (d.body.kind == nodeSpan || d.body.kind == nodeList) {
		s, _ := e.setOf(d.body)
		if labels, changed := e.data.LetSets[d.name.text]; changed {
			s = distinct(d.name.text, labels, d.name)
		}
		s.name, e.sets[d.name.text] = d.name.text, s
		return
	}
	if d.isLet() {
		e.checkSize(d.statement, d.name, ip.MaxEntries, "coefficients")
	} else {
		e.checkSize(d.statement, d.name, ip.MaxVariables, "variables")
	}
	f := &indexed{grid: newGrid(e.axesOf(d.domain)), isLet: d.isLet()}
	e.each(d.domain, func(labels []string, wanted bool) {
		key := f.place(labels)
		switch {
		case !wanted:
		case d.isLet():
			value := e.letValue(d, labels)
			e.store(d.name, 1)
			f.members[key], f.values, f.symbolic = len(f.values), append(f.values, value), f.symbolic || value.symbolic
		default:
			f.members[key] = len(e.problem.Variables)
			e.addVariable(d, family.Name(d.name.text, labels...))
		}
	})
	for _, b := range d.domain.binders {
		b.used = true // to name the members
	}
	room := 1
	for _, axis := range f.axes {
		room = min(room*len(axis.labels), len(f.members)+1)
	}
	f.sparse = room > len(f.members)
	e.families[d.name.text], f.uses = f, make([]use, len(f.values))
	e.describe(d.statement, f.axes)
}

func (e *expander) addVariable(d definition, name string) {
	checkLimit(d.name, len(e.problem.Variables)+1, ip.MaxVariables, "variables")
	v := ip.Variable{Name: name, Upper: exact.Inf(1), Continuous: d.kind == "continuous"}
	if d.free {
		v.Lower = exact.Inf(-1)
	}
	if d.lower != nil {
		v.Lower = e.limit(d.lower).constant
	}
	if d.upper != nil {
		v.Upper = e.limit(d.upper).constant
	}
	if d.kind == "binary" {
		v.Lower, v.Upper = exact.Max(v.Lower, exact.Int(0)), exact.Min(v.Upper, exact.Int(1))
	}
	if v.Lower.Equal(exact.Inf(1)) || v.Upper.Equal(exact.Inf(-1)) {
		fail(d.name, "no number meets the bounds of %s", name)
	}
	v.Lower, v.Upper = v.Bounds()
	if v.Upper.Less(v.Lower) {
		e.warn(d.name, "%s must be at least %v and at most %v, which no point meets", name, v.Lower, v.Upper)
	}
	e.problem.Variables = append(e.problem.Variables, v)
}

// describe keeps the sets of a family's subscripts. Statements that share a name share their sets.
func (e *expander) describe(s statement, axes []*set) {
	orders := axes
	if slices.ContainsFunc(axes, func(axis *set) bool { return axis.heading != "" }) {
		orders = joinAxes(axes)
	}
	sets := e.axes[s.name.text]
	if sets == nil {
		sets = make([]family.Set, len(axes))
	}
	if len(axes) == 0 || len(sets) != len(axes) {
		return
	}
	for k, axis := range axes {
		if sets[k].Labels == nil && axis.name != unnamedSet {
			sets[k].Name = cmp.Or(axis.heading, axis.name)
		}
		all := newSet("")
		for _, label := range slices.Concat(sets[k].Labels, orders[k].labels) {
			all.add(label)
		}
		sets[k].Labels = all.labels
	}
	e.axes[s.name.text] = sets
}

const unnamedSet = "its labels"

// axesOf returns an empty axis for each index of a domain. Those of (i, j) in arcs have their columns' headings.
func (e *expander) axesOf(d domain) []*set {
	var axes []*set
	var names []string
	for _, b := range d.binders {
		setName := unnamedSet
		if b.set.kind == nodeName {
			setName = b.set.token.text
		}
		if b.names == nil {
			axes = append(axes, newSet(setName))
		}
		earlier := names
		for c, name := range b.names {
			if slices.Contains(earlier, name.text) {
				continue
			}
			axis := newSet(setName)
			if t := e.table(setName); t != nil && len(b.names) > 1 && c < len(t.Header) {
				axis.heading = cmp.Or(t.Header[c], setName)
			}
			axes, names = append(axes, axis), append(names, name.text)
		}
	}
	return axes
}
