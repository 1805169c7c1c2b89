package algebra

import (
	"maps"
	"slices"
	"strings"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/family"
)

// Data are the things that a model's text may name. No name is in two of the maps.
type Data struct {
	Tables  map[string]ip.Table  `json:",omitempty"` // each with at least one column
	Lists   map[string][]string  `json:",omitempty"`
	Numbers map[string]exact.Rat `json:",omitempty"`

	// These overrule what the text says after "let".
	LetNumbers []Change            `json:",omitempty"`
	LetSets    map[string][]string `json:",omitempty"`
}

// MapHeader is the header of the table that stands for a map.
func MapHeader() []string { return []string{"", "(value)"} }

func isMap(t ip.Table) bool { return slices.Equal(t.Header, MapHeader()) }

// A table is an ip.Table with the indexes that lookups have needed so far.
type table struct {
	ip.Table
	name     string
	headings *set                          // as labels
	names    *set                          // the same, as names in the text
	columns  map[int]*set                  // the distinct entries of a column
	keys     map[int]*grid                 // the rows, by so many leading columns
	groups   map[int]map[string][][]string // the rows, by their entry in a column
	uses     [][]use                       // by column and row; nil for a column that was never read
	labelled map[int]bool                  // the columns that the model takes for labels
	isMatrix bool                          // the model looks up its headings as labels
}

func newTables(data Data) []*table {
	var tables []*table
	for _, name := range slices.Sorted(maps.Keys(data.Tables)) {
		t := &table{Table: data.Tables[name], name: name, headings: newSet("the columns of " + name)}
		t.names, t.uses, t.labelled = columnNames(t.Header), make([][]use, len(t.Header)), map[int]bool{0: true}
		t.columns, t.keys, t.groups = map[int]*set{}, map[int]*grid{}, map[int]map[string][][]string{}
		for _, heading := range t.Header {
			if _, fresh := t.headings.add(heading); !fresh {
				fail(nowhere(""), "the table %s has two columns headed %q", name, heading)
			}
		}
		tables = append(tables, t)
	}
	return tables
}

func (t *table) column(c int) *set {
	if t.columns[c] == nil {
		name := t.name
		if c > 0 {
			name += "." + nameOfColumn(t.Header[c])
		}
		t.columns[c] = newSet(name)
		t.columns[c].heading = t.Header[c]
		for _, row := range t.Rows {
			if row[c] != "" {
				t.columns[c].add(row[c])
			}
		}
	}
	return t.columns[c]
}

// keyed returns the rows by their first few columns, which must tell them apart.
func (t *table) keyed(width int, at token) *grid {
	if t.keys[width] != nil {
		return t.keys[width]
	}
	if width > len(t.Header) {
		fail(at, "the table %s has only %s", t.name, plural(len(t.Header), "column"))
	}
	var axes []*set
	for c := range width {
		axes = append(axes, t.column(c))
	}
	g := newGrid(axes)
	for i, row := range t.Rows {
		if slices.Contains(row[:width], "") {
			fail(at, "row %d of the table %s has no label", i+1, t.name)
		}
		key := g.place(row[:width])
		if _, twice := g.members[key]; twice {
			fail(at, "the table %s has two rows for %s: merge them, or tell them apart by more of its columns, as in (i, j) in %[1]s",
				t.name, someOf(row[:width]))
		}
		g.members[key] = i
	}
	t.keys[width] = g
	return g
}

func (e *expander) table(name string) *table {
	if at := slices.IndexFunc(e.tables, func(t *table) bool { return t.name == name }); at >= 0 {
		return e.tables[at]
	}
	return nil
}

func (e *expander) isList(name string) bool {
	_, ok := e.data.Lists[name]
	return ok
}

func (e *expander) isNumber(name string) bool {
	_, ok := e.data.Numbers[name]
	return ok
}

// A column is a place where a name may find its data.
type column struct {
	table *table
	index int
}

// columnsNamed returns the columns that "capacity" or "sites.capacity" could mean.
func (e *expander) columnsNamed(name token) []column {
	if found, ok := e.columns[name.text]; ok {
		return found
	}
	tables, heading := e.tables, name.text
	owner, rest, qualified := strings.Cut(name.text, ".")
	if qualified {
		tables, heading = []*table{e.table(owner)}, rest
		if tables[0] == nil {
			fail(name, "there is no table named %q: the data has %s", owner, someOf(e.dataNames()))
		}
	}
	var found []column
	for _, t := range tables {
		if c := t.names.find(heading); c >= 0 {
			found = append(found, column{t, c})
		}
	}
	if qualified && found == nil {
		fail(name, "the table %s has no column %q: it has %s", owner, heading, choicesFor(heading, tables[0].Header))
	}
	e.columns[name.text] = found
	return found
}

// cell returns the entry that a name with subscripts stands for in the data. It
// may be empty, and with optional set is so for labels that the data lacks.
func (e *expander) cell(n *node, optional bool) element {
	name := n.token.text
	if meaning := e.meaning(name); meaning != "" && e.table(name) == nil && !e.isList(name) {
		fail(n.token, "%s takes no subscript", name)
	}
	if list, ok := e.data.Lists[name]; ok {
		return e.listEntry(n, list, optional)
	}
	t, c, subscripts := e.source(n)
	rows := t.keyed(len(subscripts), n.token)
	positions, found := e.positions(n, subscripts, rows.axes, optional)
	if c < 0 {
		t.isMatrix = true
		headings, ok := e.positions(n, n.operands[1:], []*set{t.headings}, optional)
		found = found && ok
		if ok {
			c = headings[0]
		}
	}
	if i, ok := rows.members[key(positions)]; found && ok {
		return element{label: t.Rows[i][c], from: column{t, c}, row: i}
	}
	return element{}
}

// source returns the table and the column of a reference, and the subscripts that
// pick the row. The column is -1 if the last subscript picks it.
func (e *expander) source(n *node) (*table, int, []*node) {
	count := len(n.operands)
	candidates := slices.DeleteFunc(slices.Clone(e.columnsNamed(n.token)), func(c column) bool { return count > max(1, c.index) })
	t := e.table(n.token.text)
	if t != nil {
		candidates = slices.DeleteFunc(candidates, func(c column) bool { return c.table != t || c.index == 0 })
	}
	switch {
	case count == 0 && t != nil:
		fail(n.token, "%s is a table: take a number from it with column[label] or %[1]s[label, column]", t.name)
	case count == 0 && len(candidates) > 0:
		fail(n.token, "%s is a column of %s, and needs a subscript in square brackets, as in %[1]s[i]", n.token.text, candidates[0].table.name)
	case len(candidates) > 0:
		c := e.choose(n, candidates)
		return c.table, c.index, n.operands
	case t != nil && count == 2 && !t.isLong():
		return t, -1, n.operands[:1]
	case t != nil && count == len(t.Header)-1:
		return t, count, n.operands
	case t != nil:
		fail(n.token, "the table %s has the columns %s: name one, as in column[label] or %[1]s[label, column]", t.name, someOf(t.Header))
	case len(e.columnsNamed(n.token)) > 0:
		c := e.columnsNamed(n.token)[0]
		fail(n.token, "%s is a column of %s, and takes at most %s, not %d", n.token.text, c.table.name, plural(max(1, c.index), "subscript"), count)
	}
	e.unknown(n.token)
	return nil, 0, nil
}

// isLong tells a table such as from, to, cost from a matrix with two columns of numbers.
func (t *table) isLong() bool {
	if len(t.Header) != 3 {
		return false
	}
	return len(t.column(0).labels) < len(t.Rows) || !isNumeric(firstOf(t.column(1).labels))
}

func firstOf(labels []string) string {
	if len(labels) == 0 {
		return ""
	}
	return labels[0]
}

// choose picks among columns of the same name: that of the table which the first subscript runs through.
func (e *expander) choose(n *node, candidates []column) column {
	if len(candidates) == 1 {
		return candidates[0]
	}
	subscript := n.operands[0]
	if subscript.kind == nodeSum || subscript.kind == nodeCall {
		subscript = subscript.operands[0]
	}
	if index, ok := e.index(subscript); ok {
		if at := slices.IndexFunc(candidates, func(c column) bool { return c.table == index.from.table }); at >= 0 {
			return candidates[at]
		}
	}
	failToChoose(n.token, candidates)
	return column{}
}

func failToChoose(name token, candidates []column) {
	fail(name, "several tables have a column %s: write %s.%[1]s or %[3]s.%[1]s", name.text, candidates[0].table.name, candidates[1].table.name)
}

func (e *expander) listEntry(n *node, list []string, optional bool) element {
	if len(n.operands) != 1 {
		fail(n.token, "%s is a list, and takes one subscript in square brackets, as in %[1]s[1]", n.token.text)
	}
	position := e.constant(n.operands[0])
	if at, ok := position.Int64(); ok && 1 <= at && at <= int64(len(list)) {
		return element{label: list[at-1], row: int(at - 1)}
	}
	if !optional {
		fail(n.token, "the list %s has no entry %v: they are numbered from 1 to %d", n.token.text, position, len(list))
	}
	return element{}
}

// spelled returns a reference with the present labels in place of its subscripts, for a message.
func (e *expander) spelled(n *node) string {
	var labels []string
	for _, subscript := range n.operands {
		if subscript.kind == nodeSum || subscript.kind == nodeCall {
			return n.token.text + "[…]"
		}
		labels = append(labels, e.label(subscript).label)
	}
	return family.Name(n.token.text, labels...)
}

func (e *expander) dataNames() []string {
	return slices.Sorted(slices.Values(slices.Concat(
		slices.Collect(maps.Keys(e.data.Tables)), slices.Collect(maps.Keys(e.data.Lists)), slices.Collect(maps.Keys(e.data.Numbers)))))
}

// unknown explains a name that stands for nothing.
func (e *expander) unknown(name token) {
	e.checkNotIndex(name)
	if slices.ContainsFunc(e.model.definitions, func(d definition) bool { return d.name.text == name.text }) {
		fail(name, "%s is used before its definition: move that up", name.text)
	}
	var variables, columns []string
	for _, d := range e.model.definitions {
		variables = append(variables, d.name.text)
	}
	for _, t := range e.tables {
		for _, heading := range t.Header[1:] {
			columns = append(columns, nameOfColumn(heading))
		}
	}
	fail(name, "%q is not declared (%s), nor in the data (%s), nor a column (%s): check its spelling, or declare it binary, integer or continuous",
		name.text, choicesFor(name.text, variables), choicesFor(name.text, e.dataNames()), choicesFor(name.text, columns))
}

// checkNotIndex explains a name that is an index elsewhere in the model.
func (e *expander) checkNotIndex(name token) {
	for _, b := range e.model.indices {
		if slices.ContainsFunc(b.names, func(t token) bool { return t.text == name.text }) {
			fail(name, `the index %s has no value here: add "%[1]s in …" to a sum or to the row's name, or use parentheses, as a sum ends at + or -`, name.text)
		}
	}
}
