package ip_test

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"example.com/burdetjohnson/bjkit/ip"
)

func readTable(t *testing.T, text string) (string, []ip.Warning, error) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "f")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	table, warnings, err := ip.ReadTableFile(path)
	lines := []string{strings.Join(table.Header, "|")}
	for _, row := range table.Rows {
		lines = append(lines, strings.Join(row, "|"))
	}
	return strings.Join(lines, " / "), warnings, err
}

func TestTablesAsSpreadsheetsSaveThem(t *testing.T) {
	const clean = "site,größe\nLeeds,1200.5\nYork,-7\nHull,\n"
	semicolons := strings.ReplaceAll(clean, ",", ";")
	texts := map[string]string{
		"semicolons":           semicolons,
		"tabs":                 strings.ReplaceAll(clean, ",", "\t"),
		"decimal commas":       "site;größe\nLeeds;1.200,5\nYork;−7\nHull;\n",
		"money":                "site,größe\nLeeds,\"$1,200.5\"\nYork,-$7\nHull,\n",
		"a title":              "Sites\n" + clean,
		"a padded title":       "Sites,\n,\n" + clean,
		"a title with a comma": "Sites, final\n\n" + clean,
		"a title with a quote": "Sites for 2\" boards\n" + clean,
		"export details":       "sep=;\nExported;2024\n" + semicolons,
		"a block of details":   "Author;Planning\nYear;2024\n\n" + semicolons,
		"padding":              " site , größe\n Leeds , \"1200.5\"\n\n,\nYork , -7\nHull,\n,\n",
		"empty columns":        ",site,größe,\n,Leeds,1200.5,\n,York,-7,\n,Hull,,\n",
	}
	maps.Copy(texts, savedForms(clean))
	for name, text := range texts {
		got, warnings, err := readTable(t, text)
		if want := "site|größe / Leeds|1200.5 / York|-7 / Hull|"; got != want || warnings != nil {
			t.Errorf("%s: got %s, %v, %v; want %s", name, got, warnings, err, want)
		}
	}
}

func TestShapesOfTables(t *testing.T) {
	for _, r := range []reading{
		{"one column", "site\nLeeds\n\"York, North\"\n", "site / Leeds / York, North", ""},
		{"only words", "from,to\na,b\nb,c\n", "from|to / a|b / b|c", ""},
		{"a matrix", ",1,2\n1,0,5\n2,5,0\n", "|1|2 / 1|0|5 / 2|5|0", ""},
		{"years as headings", "part,2024,2025\na,1,2\n", "part|2024|2025 / a|1|2", ""},
		{"labels like numbers", "code,n\n007,1\n1.250,2\nA1,3\n", "code|n / 007|1 / 1.250|2 / A1|3", ""},
		{"numbers as labels", "width;n\n4,5;1\n", "width|n / 4.5|1", ""},
		{"words among numbers", "site,n\na,1\nb,n/a\nc,2\n", "site|n / a|1 / b|n/a / c|2", ""},
		{"words first", "site,n\na,n/a\nb,2\n", "site|n / a|n/a / b|2", ""},
		{"dates", "day,n\n01.02.2024,1\n", "day|n / 01.02.2024|1", ""},
		{"a guarded label", "site,n\n'=a,1\n", "site|n / =a|1", ""},
		{"a total", "site,n\na,1\nTotal,1\n", "site|n / a|1 / Total|1", "f:3: this line is read as data"},
		{"the header again", "site,n\na,1\nsite,n\nb,1\n", "site|n / a|1 / b|1", "f:3: this line repeats the header"},
		{"a remark", "site,n,\na,1,new\nb,2,\nc,3,\n", "site|n / a|1 / b|2 / c|3", "column 3 has no heading"},
	} {
		got, warnings, err := readTable(t, r.text)
		if got != r.want || !strings.Contains(fmt.Sprint(warnings), r.warning) || r.warning == "" && warnings != nil {
			t.Errorf("%s: got %s, %v, %v", r.name, got, warnings, err)
		}
	}
}

func TestTableRefusals(t *testing.T) {
	for _, r := range []refusal{
		{"", "the file has no table"},
		{"site,n\n", "f:1: there are no lines under the header"},
		{"1,2\n3,4\n", "f:1: the table starts with numbers"},
		{"site,n,n\na,1,2\n", `two columns are headed "n"`},
		{"site;n\na;1,250\n", `f:2: in the column "n", "1,250" could be`},
		{"site,n\na,1\nb\nc,2\n", "f:3: this line has only 1"},
		{"site,n\na,1,5\nb,2\nc,3\n", "f:2: this line has more cells"},
		{"site,n\na,1,5\nb,2,5\nc,3,5\n", "f:2: this line has more cells"},
	} {
		_, _, err := readTable(t, r.text)
		checkError(t, err, r.want)
	}
}
