package bjkit

import (
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/algebra"
	"example.com/burdetjohnson/internal/show/view"
)

// Data names what the text of [Formulate] may use. A value is one of these:
//
//   - A [*Table], such as one from [ReadCSV]. It is the set of the labels in its
//     first column. Its numbers are column[label], or table[label, column].
//   - A [Number].
//   - A slice of Numbers or labels, such as a [Range]. It is the set of its
//     entries, and name[1] is the first.
//   - A slice of slices, which is a matrix that starts at name[1, 1].
//   - A map from labels to Numbers. It is the set of its keys, in order, with the numbers name[key].
type Data map[string]any

// snapshot reads Go's values now, since the caller may change them. The function
// that it returns reads the tables, for a result that is made from them.
func (d Data) snapshot() func(made *result) (algebra.Data, error) {
	given, tables, err := d.read()
	return func(made *result) (algebra.Data, error) {
		if err != nil {
			return given, err
		}
		for _, name := range slices.Sorted(maps.Keys(tables)) {
			if given.Tables[name], err = tables[name].asData(made); err != nil {
				break
			}
		}
		return given, err
	}
}

// read sorts the data by kind, and sets aside the tables, which may not be made yet.
func (d Data) read() (algebra.Data, map[string]*Table, error) {
	given := algebra.Data{Tables: map[string]ip.Table{}, Lists: map[string][]string{}, Numbers: map[string]exact.Rat{}}
	tables := map[string]*Table{}
	for _, name := range slices.Sorted(maps.Keys(d)) {
		var err error
		table, isTable := d[name].(*Table)
		switch v := reflect.ValueOf(d[name]); {
		case isTable && table != nil:
			tables[name] = table
		case v.Kind() == reflect.Map:
			given.Tables[name], err = mapAsTable(v)
		case isList(v) && v.Len() > 0 && isList(reflect.ValueOf(v.Index(0).Interface())):
			given.Tables[name], err = matrixAsTable(v)
		case isList(v):
			given.Lists[name], err = entries(spread([]Number{d[name]}))
		case v.Kind() == reflect.String && strings.HasSuffix(strings.ToLower(v.String()), ".csv"):
			err = fmt.Errorf("this is the name of a file: write bjkit.ReadCSV(%q)", v)
		default:
			given.Numbers[name], err = number(d[name])
		}
		if err != nil {
			return given, nil, fmt.Errorf("in the data, %s: %w", name, err)
		}
	}
	return given, tables, nil
}

func isList(v reflect.Value) bool { return v.Kind() == reflect.Slice || v.Kind() == reflect.Array }

// entries writes labels and Numbers as the cells of a table.
func entries(values []Number) ([]string, error) {
	cells := make([]string, len(values))
	for i, value := range values {
		if v := reflect.ValueOf(value); v.Kind() == reflect.String {
			cells[i] = v.String()
			continue
		}
		x, err := number(value)
		if err != nil {
			return nil, err
		}
		cells[i] = x.String()
		if reflect.ValueOf(value).CanFloat() {
			cells[i] = fmt.Sprint(value)
		}
	}
	return cells, nil
}

// mapAsTable puts keys that are numbers or dates in their order, and others in the alphabet's.
func mapAsTable(m reflect.Value) (ip.Table, error) {
	table := ip.Table{Header: algebra.MapHeader()}
	for key, value := range m.Seq2() {
		row, err := entries([]Number{key.Interface(), value.Interface()})
		if err != nil {
			return table, err
		}
		table.Rows = append(table.Rows, row)
	}
	slices.SortFunc(table.Rows, slices.Compare)
	if keys, err := numbers(mapped(table.Rows, func(row []string) Number { return row[0] })); err == nil && keys.IsFinite() {
		slices.SortStableFunc(table.Rows, func(a, b []string) int {
			if order, ok := algebra.CompareDates(a[0], b[0]); ok {
				return order
			}
			x, _ := exact.Parse(a[0])
			y, _ := exact.Parse(b[0])
			return x.Cmp(y)
		})
	}
	return table, nil
}

func matrixAsTable(m reflect.Value) (ip.Table, error) {
	table := ip.Table{Header: []string{""}}
	for i := range m.Len() {
		row, err := entries(spread([]Number{i + 1, m.Index(i).Interface()}))
		if err != nil {
			return table, err
		}
		for i == 0 && len(table.Header) < len(row) {
			table.Header = append(table.Header, strconv.Itoa(len(table.Header)))
		}
		if len(row) != len(table.Header) {
			return table, fmt.Errorf("row %d has %s, and row 1 has %d", i+1, view.Count(len(row)-1, "number"), len(table.Header)-1)
		}
		table.Rows = append(table.Rows, row)
	}
	return table, nil
}
