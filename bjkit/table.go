package bjkit

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"example.com/burdetjohnson/internal/savefile"
	"example.com/burdetjohnson/internal/show/figure"
	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/plots"
)

// A Table is rows under a header. A long one shows the rows that matter, or else
// its two ends, unless it comes from [Table.Full]. Exports always hold every row.
type Table struct {
	result
	table view.Table
}

// NewTable starts a table of your own with the given column names. Fill it with [Table.Add].
func NewTable(header ...string) *Table {
	return &Table{table: view.Table{Header: slices.Clone(header)}}
}

// tableOf is [derive] for a table.
func (r result) tableOf(build func() view.Table) *Table {
	return derive(r, func(t *Table) error {
		t.table = build()
		return nil
	})
}

// Add appends a row, writing each cell as fmt.Sprint does. Unlike other helpers
// it changes its receiver, so that a loop can fill a table. It returns t.
func (t *Table) Add(cells ...any) *Table {
	row, results := make([]string, len(cells)), map[int]Result{}
	var words []int // so that [Table.Decimals] leaves a label such as 2024/25 alone
	for j, cell := range cells {
		if text, ok := cell.(string); ok && strings.Contains(text, "/") {
			words = append(words, j)
		}
		if r, ok := cell.(Result); ok {
			results[j] = r
		} else {
			row[j] = fmt.Sprint(cell)
		}
	}
	return amend(t, func(t *Table) error {
		if len(row) != len(t.table.Header) {
			return fmt.Errorf("the table has %s, but row %d has %s",
				view.Count(len(t.table.Header), "column"), len(t.table.Rows)+1, view.Count(len(row), "cell"))
		}
		for _, j := range slices.Sorted(maps.Keys(results)) {
			if err := t.inherit(results[j]); err != nil {
				return err
			}
			row[j] = bareText(results[j])
		}
		for _, j := range words {
			if t.table.Words == nil {
				t.table.Words = map[int]bool{}
			}
			t.table.Words[j] = true
		}
		t.table.Add(row...)
		return nil
	})
}

// bareText returns a result's text without its warnings, which the table shows once.
func bareText(r Result) string {
	if v, ok := r.(viewer); ok {
		return v.view().Text()
	}
	return r.String()
}

// Full returns a table that shows every row and column.
func (t *Table) Full() *Table {
	return t.restyled(func(table *view.Table) { table.Full = true })
}

// Decimals returns a table that is shown and exported in decimals, so that a
// spreadsheet takes its CSV for numbers. There one that never ends has 17 digits.
func (t *Table) Decimals() *Table {
	return t.restyled(func(table *view.Table) { table.Numbers, table.ExportDecimals = view.Decimals, true })
}

// Exact returns a table that is shown and exported in fractions, with nothing rounded.
func (t *Table) Exact() *Table {
	return t.restyled(func(table *view.Table) { table.Numbers, table.ExportDecimals = view.Fractions, false })
}

func (t *Table) restyled(change func(*view.Table)) *Table {
	return t.tableOf(func() view.Table {
		table := t.table
		table.Rows, table.Words = slices.Clone(table.Rows), maps.Clone(table.Words)
		change(&table)
		return table
	})
}

// CSV returns the table as comma-separated values, with exact fractions unless it
// comes from [Table.Decimals]. Text that a spreadsheet
// would run as a formula gets a leading apostrophe.
func (t *Table) CSV() string {
	t.must()
	var b strings.Builder
	must(t.table.WriteCSV(&b))
	return b.String()
}

// LaTeX returns the table as a tabular environment that needs no package.
func (t *Table) LaTeX() string {
	t.must()
	return t.table.LaTeX()
}

// Save writes the table to a file whose name ends in .csv or .tex. In a notebook an error also fails the cell.
func (t *Table) Save(path string) error {
	return t.save(path, func() savefile.Kind { return savefile.Table(t.table.Header) }, func(extension string) ([]byte, error) {
		switch extension {
		case "csv":
			return []byte(t.CSV()), nil
		case "tex":
			return []byte(t.LaTeX()), nil
		}
		return nil, fmt.Errorf("cannot save a table as %q: end the name in .csv or .tex", path)
	})
}

// Plot draws each further column of the table against its first: as lines if
// the first holds numbers, and otherwise as bars. The label names the vertical axis.
func (t *Table) Plot(label string) *Figure {
	return t.figureOf(func() (plots.Picture, error) { return figure.OfTable(t.table, label) })
}

// String returns the table with its columns lined up.
func (t *Table) String() string { return text(t) }

func (t *Table) view() view.Block { return t.table }
