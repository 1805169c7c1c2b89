package algebra

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"sync"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/family"
)

// mostSteps bounds the labels that sums and families run through: a few minutes of work.
const mostSteps = 1 << 30

type expander struct {
	interrupted func() error
	text        string
	model       model
	data        Data
	tables      []*table
	columns     map[string][]column // by the name that was written
	sets        map[string]*set
	families    map[string]*indexed
	matched     map[[2]column]bool // the pairs that were searched for strays
	inquiries   []*inquiry
	bindings    []binding // the indices in force

	trace
	problem       ip.Problem
	axes          map[string][]family.Set // of the families of variables and rows
	rowNames      map[string]bool
	warnings      []mistake
	steps, stored int
}

// An indexed is a family of variables, or of the values of a "let".
type indexed struct {
	*grid    // numbers the problem's variables, or the values
	kind     string
	values   []linear
	uses     []use // of the values
	symbolic bool  // some value has a variable in it
	used     bool
}

// An Expansion is the problem that a model describes, and what is known of the
// way there. It never changes, and is safe for concurrent use.
type Expansion struct {
	Problem  *ip.Problem
	Warnings []ip.Warning
	Sets     map[string][]family.Set // those that each family of variables or rows runs through

	mu       sync.Mutex // since lookups build indexes as they need them
	expander *expander
}

// Expand returns the problem that a model's text and its data describe. A
// mistake in either is an [*ip.ReadError].
func Expand(ctx context.Context, text string, data Data) (*Expansion, error) {
	e := &expander{
		interrupted: ctx.Err, text: text, data: data, matched: map[[2]column]bool{}, axes: map[string][]family.Set{},
		columns: map[string][]column{}, sets: map[string]*set{}, families: map[string]*indexed{}, rowNames: map[string]bool{},
	}
	if err := e.attempt(e.expand); err != nil {
		return nil, err
	}
	x := &Expansion{Problem: &e.problem, Sets: e.axes, expander: e}
	for _, warning := range e.warnings {
		x.Warnings = append(x.Warnings, warning.located(text))
	}
	return x, nil
}

// attempt returns the mistake or the interruption that ends some work.
func (e *expander) attempt(work func()) (err error) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case interruption:
			err = cause.err
		case mistake:
			cause.message += e.where()
			located := cause.located(e.text)
			err = &ip.ReadError{Line: located.Line, Message: located.Message}
		default:
			panic(cause)
		}
	}()
	work()
	return nil
}

func (e *expander) expand() {
	e.model, e.tables = parse(e.text), newTables(e.data)
	for _, d := range e.model.definitions {
		e.define(d)
	}
	e.objective()
	for _, s := range e.model.rows {
		e.rows(s)
	}
	e.nameRows()
	e.warnOfTheUnused()
	e.finish()
}

// finish settles which columns are labels, and lets go of what no later lookup needs.
func (e *expander) finish() {
	for _, t := range e.tables {
		for width := range t.keys {
			for c := range width {
				t.labelled[c] = true
			}
		}
	}
	for _, f := range e.families {
		if f.kind != "let" || f.symbolic {
			f.grid, f.values = nil, nil
		}
	}
	e.rowNames, e.interrupted = nil, func() error { return nil }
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
	if e.stored > ip.MaxEntries {
		fail(at, "the model has more than the limit of %d coefficients", ip.MaxEntries)
	}
	e.spend(at, terms)
}

// warn gives one warning for a place, however often that is reached.
func (e *expander) warn(at token, format string, args ...any) {
	const most = 20
	if len(e.warnings) < most && !e.hasWarned(at) {
		e.warnings = append(e.warnings, mistake{at.offset, fmt.Sprintf(format, args...)})
	}
}

func (e *expander) hasWarned(at token) bool {
	return at.offset >= 0 && slices.ContainsFunc(e.warnings, func(m mistake) bool { return m.offset == at.offset })
}

// meaning says what a name stands for, a column aside, or is empty.
func (e *expander) meaning(name string) string {
	_, isNumber := e.data.Numbers[name]
	switch {
	case isNumber || e.isList(name) || e.table(name) != nil:
		return "in the data"
	case e.families[name] != nil || e.sets[name] != nil:
		return "declared"
	case slices.ContainsFunc(e.bindings, func(b binding) bool { return b.name == name }):
		return "an index here"
	}
	return ""
}

func (e *expander) checkUnused(name token, role string) {
	if meaning := e.meaning(name.text); meaning != "" {
		fail(name, "%s is already %s, so choose another name for %s", name.text, meaning, role)
	}
}

func (e *expander) define(d definition) {
	e.checkUnused(d.name, "this")
	e.enter("the definition of " + d.name.text)
	if d.kind == "let" && d.domain.binders == nil && (d.body.kind == nodeSpan || d.body.kind == nodeList) {
		s, _ := e.setOf(d.body)
		if labels, changed := e.data.LetSets[d.name.text]; changed {
			s = distinct(d.name.text, labels, d.name)
		}
		s.name, e.sets[d.name.text] = d.name.text, s
		return
	}
	if d.kind == "let" {
		e.checkSize(d.statement, d.name, ip.MaxEntries, "coefficients")
	} else {
		e.checkSize(d.statement, d.name, ip.MaxVariables, "variables")
	}
	f := &indexed{grid: newGrid(e.axesOf(d.domain)), kind: d.kind}
	e.each(d.domain, func(labels []string, wanted bool) {
		key := f.place(labels)
		switch {
		case !wanted:
		case d.kind == "let":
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
	e.families[d.name.text], f.uses = f, make([]use, len(f.values))
	e.describe(d.statement, f.axes)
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

func (e *expander) addVariable(d definition, name string) {
	if len(e.problem.Variables) == ip.MaxVariables {
		fail(d.name, "the model has more than the limit of %d variables", ip.MaxVariables)
	}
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
	if v.Lower, v.Upper = v.Bounds(); v.Upper.Less(v.Lower) {
		e.warn(d.name, "%s must be at least %v and at most %v, which no point meets", name, v.Lower, v.Upper)
	}
	e.problem.Variables = append(e.problem.Variables, v)
}

func (e *expander) objective() {
	s := e.model.objective
	if s == nil {
		fail(token{offset: -1}, `the model has no objective: add a line that starts with min or max ("min 0" asks for any feasible point)`)
	}
	e.enter("the objective")
	value := e.evaluate(s.body)
	if len(e.problem.Variables) == 0 {
		fail(token{offset: -1}, "the model has no variables: declare them after binary, integer or continuous")
	}
	e.problem.Sense, e.problem.ObjectiveName, e.problem.Constant = e.model.sense, s.name.text, e.finite(value.constant, s.body.token)
	for _, term := range e.combined(value.terms, s.body.token) {
		e.problem.Variables[term.Variable].Cost = term.Coefficient
	}
}

// warnOfTheUnused finds the slips that still give a problem.
func (e *expander) warnOfTheUnused() {
	for _, q := range e.inquiries {
		e.warnOfInquiry(q)
	}
	for _, t := range e.tables {
		e.warnOfHeader(t)
	}
	for _, b := range e.model.indices {
		if b.visited && !b.used && len(b.names) == 1 {
			e.warn(b.names[0], "the index %s is never used, so the same thing is repeated for each of its values", b.names[0].text)
		}
	}
	for _, d := range e.model.definitions {
		if f := e.families[d.name.text]; d.kind != "let" && !f.used && len(f.members) > 0 {
			e.warn(d.name, "%s is declared, and never used", d.name.text)
		}
	}
}
