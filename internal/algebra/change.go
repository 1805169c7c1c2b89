package algebra

import (
	"fmt"
	"maps"
	"slices"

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
	scaling, scaled := Change{Value: exact.Int(1), Scales: true}, false
	for _, c := range slices.Backward(e.data.LetNumbers) {
		switch {
		case c.Name != d.name.text && c.Name != family.Name(d.name.text, labels...):
		case c.Scales:
			scaling.Value, scaled = scaling.Value.Mul(c.Value), true
		default:
			return linear{constant: scaling.of(c.Value)}
		}
	}
	value := e.evaluate(d.body)
	if !scaled {
		return value
	}
	return linear{constant: scaling.of(value.constant), origin: value.origin.times(scaling.Value).altered()}
}
