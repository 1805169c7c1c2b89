package ip

import "example.com/burdetjohnson/internal/sheet"

// A Table is the content of a CSV file. Every row is as long as the header, and
// numbers are spelled as [exact.Parse] reads them.
type Table struct {
	Header []string
	Rows   [][]string
}

// TableOptions state how a CSV file is written. What is left at zero is found
// from the file, by the rules in docs/reference/tables.md.
type TableOptions struct {
	Separator   rune   // between cells, such as ';' or '\t'
	DecimalMark rune   // '.' or ',', for the numbers that can be read both ways, such as 1,200
	HeaderLine  int    // counted from 1; the lines above it are left out
	Encoding    string // by its name on the web, such as "windows-1250" or "shift_jis"
}

// ReadTableFile reads a CSV file of data under a header. Like [ReadScenarioFile]
// it takes files as spreadsheets save them. What can be read in two ways, such
// as 1,250, gets a warning or is refused. Empty columns are left out.
func ReadTableFile(path string) (Table, []Warning, error) {
	return ReadTableFileWith(path, TableOptions{})
}

// ReadTableFileWith is [ReadTableFile] with options.
func ReadTableFileWith(path string, options TableOptions) (Table, []Warning, error) {
	text, err := sheet.Load(path, sheet.Options(options))
	if err != nil {
		return Table{}, nil, inFile(path, err)
	}
	table, warnings, err := sheet.ReadTable(text, sheet.Options(options))
	if err != nil {
		return Table{}, nil, inFile(path, err)
	}
	return Table(table), sheetWarnings(path, warnings), nil
}

func sheetWarnings(file string, warnings []sheet.Warning) []Warning {
	var list []Warning
	for _, w := range warnings {
		list = append(list, Warning{File: file, Line: w.Line, Message: w.Message})
	}
	return list
}
