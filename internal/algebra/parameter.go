package algebra

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/family"
)

// A Change gives a value to every number of a parameter, or multiplies each by it.
type Change struct {
	Name   string
	Value  exact.Rat
	Scales bool `json:",omitempty"`
}

// IsLike reports whether two changes differ only in their values.
func (c Change) IsLike(other Change) bool { return c.Name == other.Name && c.Scales == other.Scales }

func (c Change) of(old exact.Rat) exact.Rat {
	if !c.Scales || c.Value.IsZero() { // 0 times an infinite bound is 0 too
		return c.Value
	}
	return old.Mul(c.Value)
}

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

// nowhere is the place of a mistake that is not in the model's text.
func nowhere(name string) token { return token{text: name, offset: -1} }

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
		isLet := slices.ContainsFunc(e.model.definitions, func(d definition) bool { return d.kind == "let" && d.name.text == name })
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
	x, isNumber := e.data.Numbers[name]
	switch f := e.families[name]; {
	case (isNumber || e.sets[name] != nil && !e.isList(name)) && subscripts != nil:
		fail(reference.token, "%s takes no subscript", name)
	case isNumber:
		p.entry, p.numbers = name, []number{{x, e.useOf(name, element{})}}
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
			fail(name, "several tables have a column %s: write %s.%[1]s or %[3]s.%[1]s", name.text, found[0].table.name, found[1].table.name)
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

// Changed returns data with the parameter changed. Where that is several cells, those with no number stay as they are.
func (p *Parameter) Changed(data Data, c Change) (Data, error) {
	_, isNumber := data.Numbers[p.entry]
	fills := len(p.rows) == 1 && len(p.columns) <= 1 && !c.Scales
	switch {
	case c.Scales && c.Value.IsInf():
		return data, fmt.Errorf("a factor on %s must be finite", p.name)
	case len(p.numbers) == 0 && !fills:
		return data, fmt.Errorf("%s has no numbers to change", p.name)
	case p.let != "":
		c.Name = p.let
		data.LetNumbers = append(slices.Clip(data.LetNumbers), c)
	case isNumber:
		data.Numbers = with(data.Numbers, p.entry, c.of(data.Numbers[p.entry]))
	default:
		data = p.rewritten(data, func(_ int, cell string) string {
			if x, err := exact.Parse(cell); err == nil || fills {
				return c.of(x).String()
			}
			return cell
		})
	}
	return data, nil
}

// rewritten returns data in which each cell of the parameter has been through a function, which is told its count.
func (p *Parameter) rewritten(data Data, rewrite func(k int, cell string) string) Data {
	if list, ok := data.Lists[p.entry]; ok {
		list = slices.Clone(list)
		for k, i := range p.rows {
			list[i] = rewrite(k, list[i])
		}
		data.Lists = with(data.Lists, p.entry, list)
		return data
	}
	table := data.Tables[p.entry]
	table.Rows = slices.Clone(table.Rows)
	for k, i := range p.rows {
		table.Rows[i] = slices.Clone(table.Rows[i])
		for l, c := range p.columns {
			table.Rows[i][c] = rewrite(k*len(p.columns)+l, table.Rows[i][c])
		}
	}
	data.Tables = with(data.Tables, p.entry, table)
	return data
}

// with returns a copy of a map with one entry set.
func with[V any](m map[string]V, key string, value V) map[string]V {
	changed := make(map[string]V, len(m)+1)
	maps.Copy(changed, m)
	changed[key] = value
	return changed
}

// WithList returns data in which a list or a set is replaced, or the cells of a column or a row are, in their order.
func (p *Parameter) WithList(data Data, list []string) (Data, error) {
	switch cells := len(p.rows) * max(1, len(p.columns)); {
	case p.let != "" && p.expander.sets[p.let] != nil:
		data.LetSets = with(data.LetSets, p.let, list)
	case p.expander.isList(p.name):
		data.Lists = with(data.Lists, p.name, list)
	case p.rows == nil:
		return data, fmt.Errorf("%s takes one number, not %s", p.name, someOf(list))
	case len(list) != cells:
		return data, fmt.Errorf("%s has %s, and is given %d", p.name, plural(cells, "cell"), len(list))
	default:
		data = p.rewritten(data, func(k int, _ string) string { return list[k] })
	}
	return data, nil
}

// MapHeader is the header of the table that stands for a map.
func MapHeader() []string { return []string{"", "(value)"} }

func isMap(t ip.Table) bool { return slices.Equal(t.Header, MapHeader()) }

// WithTable returns data in which a table is replaced, or a column takes the entries that the given table has for its labels.
func (p *Parameter) WithTable(data Data, given ip.Table) (Data, error) {
	old, isTable := data.Tables[p.name]
	if isTable && (!isMap(given) || isMap(old) || len(p.columns) != 1) {
		data.Tables = with(data.Tables, p.name, given)
		return data, nil
	}
	own := data.Tables[p.entry]
	if len(p.columns) != 1 || len(p.rows) != len(own.Rows) {
		return data, fmt.Errorf("%s is neither a table nor a column, so it takes no table or map", p.name)
	}
	from := columnNames(given.Header).find(own.Header[p.columns[0]])
	if from < 0 && len(given.Header) == 2 {
		from = 1
	}
	if from < 0 {
		return data, fmt.Errorf("the table given for %s has no such column: it has %s", p.name, someOf(given.Header))
	}
	cells, err := byLabel(own, given, from)
	if err != nil {
		return data, fmt.Errorf("%s: %w", p.name, err)
	}
	return p.rewritten(data, func(k int, cell string) string {
		if entry, ok := cells[k]; ok {
			return entry
		}
		return cell
	}), nil
}

// byLabel returns a column of the given table by the rows of own that have the same labels.
func byLabel(own, given ip.Table, from int) (map[int]string, error) {
	labels, cells := newSet(""), map[int]string{}
	for _, row := range own.Rows {
		if _, fresh := labels.add(row[0]); !fresh {
			return nil, fmt.Errorf("its table has two rows for %s, so replace the whole table", someOf(row[:1]))
		}
	}
	for _, row := range given.Rows {
		i := labels.find(row[0])
		if i < 0 {
			return nil, fmt.Errorf("its table has no row for %q: choose from %s", row[0], choicesFor(row[0], labels.labels))
		}
		if _, twice := cells[i]; twice {
			return nil, fmt.Errorf("%q is given twice", row[0])
		}
		cells[i] = row[from]
	}
	return cells, nil
}

// letValue returns a member of a "let" after the changes to it. One that is
// given a value is not worked out, so the data behind it counts as unused.
func (e *expander) letValue(d definition, labels []string) linear {
	factor, scaled := exact.Int(1), false
	for _, c := range slices.Backward(e.data.LetNumbers) {
		switch {
		case c.Name != d.name.text && c.Name != family.Name(d.name.text, labels...):
		case c.Scales:
			factor, scaled = factor.Mul(c.Value), true
		default:
			return linear{constant: Change{Value: factor, Scales: true}.of(c.Value)}
		}
	}
	value := e.evaluate(d.body)
	if !scaled {
		return value
	}
	return linear{constant: Change{Value: factor, Scales: true}.of(value.constant), origin: value.origin.times(factor).altered()}
}
