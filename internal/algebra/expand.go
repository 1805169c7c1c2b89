package algebra

import (
	"context"
	"fmt"
	"slices"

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
	bindings    []binding          // the indices in force

	problem       ip.Problem
	rowNames      map[string]bool
	warnings      []mistake
	steps, stored int
}

// An indexed is a family of variables, or of the values of a "let".
type indexed struct {
	*grid    // numbers the problem's variables, or the values
	kind     string
	values   []linear
	symbolic bool // some value has a variable in it
	used     bool
}

// Expand returns the problem that a model's text and its data describe. A
// mistake in either is an [*ip.ReadError].
func Expand(ctx context.Context, text string, data Data) (_ *ip.Problem, warnings []ip.Warning, err error) {
	e := &expander{
		interrupted: ctx.Err, text: text, data: data, matched: map[[2]column]bool{},
		columns: map[string][]column{}, sets: map[string]*set{}, families: map[string]*indexed{}, rowNames: map[string]bool{},
	}
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case interruption:
			err = cause.err
		case mistake:
			cause.message += e.where()
			located := cause.located(text)
			err = &ip.ReadError{Line: located.Line, Message: located.Message}
		default:
			panic(cause)
		}
	}()
	e.model, e.tables = parse(text), newTables(data)
	for _, d := range e.model.definitions {
		e.define(d)
	}
	e.objective()
	for _, s := range e.model.rows {
		e.rows(s)
	}
	e.nameRows()
	e.warnOfTheUnused()
	for _, warning := range e.warnings {
		warnings = append(warnings, warning.located(text))
	}
	problem := e.problem
	return &problem, warnings, nil
}

// spend counts steps against the limit, and now and then looks for an interrupt.
func (e *expander) spend(at token, steps int) {
	const between = 1 << 10
	before := e.steps
	if e.steps += steps; e.steps > mostSteps {
		fail(at, "the model's sets have more than the limit of %d combinations", mostSteps)
	}
	if e.steps/between == before/between {
		return
	}
	if err := e.interrupted(); err != nil {
		panic(interruption{err})
	}
}

// store counts terms against the limit.
func (e *expander) store(at token, terms int) {
	if e.stored += terms; e.stored > ip.MaxEntries {
		fail(at, "the model has more than the limit of %d coefficients", ip.MaxEntries)
	}
	e.spend(at, terms)
}

// warn gives one warning for a place, however often that is reached.
func (e *expander) warn(at token, format string, args ...any) {
	const most = 20
	if len(e.warnings) < most && !slices.ContainsFunc(e.warnings, func(m mistake) bool { return m.offset == at.offset }) {
		e.warnings = append(e.warnings, mistake{at.offset, fmt.Sprintf(format, args...)})
	}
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
	if d.kind == "let" && d.domain.binders == nil && (d.body.kind == nodeSpan || d.body.kind == nodeList) {
		s, _ := e.setOf(d.body)
		s.name, e.sets[d.name.text] = d.name.text, s
		return
	}
	f := &indexed{grid: newGrid(axesOf(d.domain)), kind: d.kind}
	e.each(d.domain, func(labels []string, wanted bool) {
		key := f.place(labels)
		switch {
		case !wanted:
		case d.kind == "let":
			value := e.evaluate(d.body)
			e.store(d.name, 1)
			f.members[key], f.values, f.symbolic = len(f.values), append(f.values, value), f.symbolic || value.symbolic
		default:
			f.members[key] = len(e.problem.Variables)
			e.addVariable(d, family.Name(d.name.text, labels...))
		}
	})
	if slices.ContainsFunc(d.domain.binders, func(b *binder) bool { return len(b.names) > 1 }) {
		joinAxes(f.axes)
	}
	for _, b := range d.domain.binders {
		b.used = true // to name the members
	}
	e.families[d.name.text] = f
}

// axesOf returns an empty axis for each index of a domain.
func axesOf(d domain) []*set {
	var axes []*set
	var names []string
	for _, b := range d.binders {
		setName := "its labels"
		if b.set.kind == nodeName {
			setName = b.set.token.text
		}
		if b.names == nil {
			axes = append(axes, newSet(setName))
		}
		earlier := names
		for _, name := range b.names {
			if !slices.Contains(earlier, name.text) {
				axes, names = append(axes, newSet(setName)), append(names, name.text)
			}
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
		v.Lower = e.limit(d.lower)
	}
	if d.upper != nil {
		v.Upper = e.limit(d.upper)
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
