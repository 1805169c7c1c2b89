package bjkit

import (
	"context"
	"errors"

	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/algebra"
	"example.com/burdetjohnson/internal/show/view"
)

// ReadCSV reads a table of data for [Formulate], as a spreadsheet saves it: with
// commas, semicolons or tabs, decimal commas, or a title above the header.
func ReadCSV(path string) *Table { return ReadCSVWith(path, ip.TableOptions{}) }

// ReadCSVWith is like [ReadCSV], for a file whose separator, decimal mark, header's line or encoding you state.
func ReadCSVWith(path string, options ip.TableOptions) *Table {
	return derive(result{}, func(t *Table) error {
		table, warnings, err := ip.ReadTableFileWith(path, options)
		t.table = dataView(table)
		t.warnOf(warnings)
		return err
	})
}

// Patterns lists the ways to cut a length into the pieces that are t's rows,
// with no room left for another. The pieces' sizes are in the named column.
// As data, patterns[p, piece] is how many of the piece pattern p yields.
func (t *Table) Patterns(size string, length Number) *Table {
	whole, err := finiteNumber("the length", length)
	return compute(t.result, "listing patterns", func(ctx context.Context, patterns *Table) error {
		if err != nil {
			return err
		}
		table, err := algebra.Patterns(ctx, ip.Table{Header: t.table.Header, Rows: t.table.Rows}, size, whole)
		patterns.table = dataView(table)
		return err
	})
}

func dataView(table ip.Table) view.Table {
	return view.Table{Header: table.Header, Rows: table.Rows, Words: map[int]bool{0: true}}
}

// asData returns the table's content for a result that is made from it.
func (t *Table) asData(made *result) (ip.Table, error) {
	if err := made.inherit(t); err != nil {
		return ip.Table{}, err
	}
	if len(t.table.Header) == 0 {
		return ip.Table{}, errors.New("a table in the data has no columns")
	}
	return ip.Table{Header: t.table.Header, Rows: t.table.Rows}, nil
}
