package algebra

import (
	"context"
	"fmt"
	"slices"
	"sync"

	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/family"
)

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
		if f.holdsVariables() {
			f.grid, f.values = nil, nil
		}
	}
	e.rowNames, e.interrupted = nil, func() error { return nil }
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
	switch {
	case e.isNumber(name) || e.isList(name) || e.table(name) != nil:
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

func (e *expander) objective() {
	s := e.model.objective
	if s == nil {
		fail(nowhere(""), `the model has no objective: add a line that starts with min or max ("min 0" asks for any feasible point)`)
	}
	e.enter("the objective")
	value := e.evaluate(s.body)
	if len(e.problem.Variables) == 0 {
		fail(nowhere(""), "the model has no variables: declare them after binary, integer or continuous")
	}
	e.problem.Sense, e.problem.ObjectiveName, e.problem.Constant = e.model.sense, s.name.text, e.finite(value.constant, s.body.token)
	for _, term := range e.combined(value.terms, s.body.token) {
		e.problem.Variables[term.Variable].Cost = term.Coefficient
	}
}
