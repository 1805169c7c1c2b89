package algebra

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/family"
)

// A Parameter is a part of the data that has a name: a number, a "let", a list,
// a table, a column, a row of a table, or one cell.
type Parameter struct {
	name     string
	expander *expander
	numbers  []number

	let     string // the name of the "let", or of its member, that this is
	entry   string // or else the name in the data under which it lies
	columns []int  // of the table that entry names
	rows    []int  // of that table or list
}

type number struct {
	value exact.Rat
	use   *use
}

// Parameter finds a name as the model would: "fee", "demand", "months.demand", "demand[Feb]" or "cost[Leeds, c1]".
func (x *Expansion) Parameter(name string) (*Parameter, error) {
	x.mu.Lock()
	defer x.mu.Unlock()
	p := &Parameter{name: strings.TrimSpace(name), expander: x.expander}
	if err := x.expander.attempt(p.find); err != nil {
		return nil, err
	}
	return p, nil
}

// Parameters lists the names of the parameters, cells aside.
func (x *Expansion) Parameters() []string { return x.expander.parameterNames() }

// Numbers lists the parameters that are single numbers: those of the data, and then those after "let".
func (x *Expansion) Numbers() []string {
	e := x.expander
	names := slices.Sorted(maps.Keys(e.data.Numbers))
	for _, d := range e.model.definitions {
		if f := e.families[d.name.text]; f != nil && f.grid != nil && len(f.axes) == 0 {
			names = append(names, d.name.text)
		}
	}
	return names
}

// Has reports whether the data or a "let" of the text already gives a meaning to a name.
func (d Data) Has(text, name string) (has bool, err error) {
	e := &expander{text: text, data: d}
	err = e.attempt(func() {
		e.model, e.tables = parse(text), newTables(d)
		isLet := slices.ContainsFunc(e.model.definitions, func(d definition) bool { return d.isLet() && d.name.text == name })
		has = isLet || strings.ContainsAny(name, "[.") || e.meaning(name) != "" || e.columnsHeaded(name) != nil
	})
	return has, err
}

func (p *Parameter) find() {
	e := p.expander
	name, subscripts := p.name, []*node(nil)
	if start, _, _ := strings.Cut(name, "["); strings.HasSuffix(name, "]") && e.columnsHeaded(name) == nil {
		for _, member := range family.Members([]string{name}, start) {
			name = strings.TrimSpace(start)
			for _, label := range member.Labels {
				subscripts = append(subscripts, &node{kind: nodeLabel, token: nowhere(label)})
			}
		}
	}
	if e.meaning(name) == "" && e.columnsHeaded(name) == nil { // a spreadsheet's "Big M" is big_m
		names := columnNames(e.parameterNames())
		if at := names.find(name); at >= 0 && !strings.ContainsAny(name, "[.") {
			name = names.labels[at]
		}
	}
	if subscripts == nil {
		p.name = name
	}
	reference := &node{kind: nodeName, token: nowhere(name), operands: subscripts}
	switch f := e.families[name]; {
	case (e.isNumber(name) || e.sets[name] != nil && !e.isList(name)) && subscripts != nil:
		fail(reference.token, "%s takes no subscript", name)
	case e.isNumber(name):
		p.entry, p.numbers = name, []number{{e.data.Numbers[name], e.useOf(name, element{})}}
	case e.isList(name):
		p.findInList(reference)
	case e.sets[name] != nil:
		p.let = name
	case f != nil && f.grid != nil:
		p.findInLet(f, reference)
	default:
		p.findInTable(reference)
	}
}

func (p *Parameter) findInLet(f *indexed, reference *node) {
	p.let = reference.token.text
	if reference.operands == nil {
		for at, value := range f.values {
			p.numbers = append(p.numbers, number{value.constant, &f.uses[at]})
		}
		return
	}
	at, ok := p.expander.member(f, reference, false)
	if !ok {
		fail(reference.token, "there is no %s", p.name)
	}
	var labels []string
	for k, subscript := range reference.operands {
		labels = append(labels, f.axes[k].labels[f.axes[k].find(subscript.token.text)])
	}
	p.let, p.numbers = family.Name(p.let, labels...), []number{{f.values[at].constant, &f.uses[at]}}
}

func (p *Parameter) findInList(reference *node) {
	p.entry = reference.token.text
	list := p.expander.data.Lists[p.entry]
	p.rows = upTo(len(list))
	if reference.operands != nil {
		p.rows = []int{p.expander.listEntry(reference, list, false).row}
	}
	for _, i := range p.rows {
		p.add(element{label: list[i], row: i})
	}
}

func (p *Parameter) findInTable(reference *node) {
	e := p.expander
	t := e.table(reference.token.text)
	c, isColumn := e.chooseColumn(reference.token)
	switch {
	case isColumn:
		t, p.columns = c.table, []int{c.index}
	case t == nil:
		e.noParameter(reference.token)
	default:
		p.columns = slices.DeleteFunc(upTo(len(t.Header)), func(c int) bool { return t.labelled[c] })
	}
	p.entry = t.name
	if labels := reference.operands; labels == nil {
		p.rows = upTo(len(t.Rows))
	} else {
		if !isColumn && len(labels) == 2 && !t.isLong() {
			p.columns, _ = e.positions(reference, labels[1:], []*set{t.headings}, false)
			labels = labels[:1]
		}
		rows := t.keyed(len(labels), reference.token)
		positions, _ := e.positions(reference, labels, rows.axes, false)
		i, ok := rows.members[key(positions)]
		if !ok {
			fail(reference.token, "the table %s has no row for %s", t.name, p.name)
		}
		p.rows = []int{i}
	}
	for _, i := range p.rows {
		for _, c := range p.columns {
			p.add(element{label: t.Rows[i][c], from: column{t, c}, row: i})
		}
	}
}

func (p *Parameter) add(el element) {
	if x, err := exact.Parse(el.label); err == nil {
		p.numbers = append(p.numbers, number{x, p.expander.useOf(p.entry, el)})
	}
}

func upTo(n int) []int {
	indexes := make([]int, n)
	for i := range indexes {
		indexes[i] = i
	}
	return indexes
}

// columnsHeaded returns the columns with a heading, which may hold any sign.
func (e *expander) columnsHeaded(heading string) []column {
	var found []column
	for _, t := range e.tables {
		c := t.names.find(heading)
		if c >= 0 && (t.Header[c] == heading || !strings.ContainsAny(heading, "[.")) {
			found = append(found, column{t, c})
		}
	}
	return found
}

// chooseColumn returns the column that a name means. Of several, that is the only one which the model reads.
func (e *expander) chooseColumn(name token) (column, bool) {
	found := e.columnsHeaded(name.text)
	if found == nil && strings.Contains(name.text, ".") {
		found = e.columnsNamed(name)
	}
	if t := e.table(name.text); t != nil {
		found = slices.DeleteFunc(found, func(c column) bool { return c.table != t || c.index == 0 })
	}
	if len(found) > 1 {
		read := slices.DeleteFunc(slices.Clone(found), func(c column) bool {
			return !slices.ContainsFunc(c.table.uses[c.index], func(u use) bool { return u.reads > 0 })
		})
		if len(read) != 1 {
			failToChoose(name, found)
		}
		found = read
	}
	if len(found) == 0 {
		return column{}, false
	}
	return found[0], true
}

func (e *expander) noParameter(name token) {
	if e.families[name.text] != nil {
		fail(name, "%s is not data, since it is or holds a variable", name.text)
	}
	fail(name, "the data has nothing named %q: choose from %s", name.text, choicesFor(name.text, e.parameterNames()))
}

func (e *expander) parameterNames() []string {
	names := e.dataNames()
	for _, d := range e.model.definitions {
		if f := e.families[d.name.text]; f == nil || f.grid != nil {
			names = append(names, d.name.text)
		}
	}
	for _, t := range e.tables {
		for _, heading := range t.Header[1:] {
			if name := nameOfColumn(heading); !isMap(t.Table) && !slices.Contains(names, name) {
				names = append(names, name)
			}
		}
	}
	return names
}

// Value returns the parameter's number, if all of its numbers are the same.
func (p *Parameter) Value() (value exact.Rat, ok bool) {
	if len(p.numbers) == 0 {
		return value, false
	}
	value = p.numbers[0].value
	return value, !slices.ContainsFunc(p.numbers, func(n number) bool { return !n.value.Equal(value) })
}

// Key is the same for all the names of one parameter.
func (p *Parameter) Key() string { return fmt.Sprint(p.let, "/", p.entry, p.columns, p.rows) }

// IsUnused reports whether the parameter has numbers, and the model reads none of them.
func (p *Parameter) IsUnused() bool {
	e := p.expander
	t := e.table(p.entry)
	isSet := e.sets[p.entry] != nil || t != nil && slices.ContainsFunc(p.columns, func(c int) bool { return t.labelled[c] })
	return !isSet && len(p.numbers) > 0 && !slices.ContainsFunc(p.numbers, func(n number) bool { return n.use.reads > 0 })
}
