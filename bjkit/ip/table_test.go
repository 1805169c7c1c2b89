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
	return readTableWith(t, text, ip.TableOptions{})
}

func readTableWith(t *testing.T, text string, options ip.TableOptions) (string, []ip.Warning, error) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "f")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	table, warnings, err := ip.ReadTableFileWith(path, options)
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
		"a comment":            "# sites, final\n" + clean,
		"bars":                 strings.ReplaceAll(clean, ",", "|"),
		"accounting":           "site,größe\nLeeds,\"$ 1,200.5\"\nYork,($7)\nHull,\n",
		"a trailing minus":     "site;größe\nLeeds;1.200,5\nYork;7-\nHull;\n",
		"a title with a quote": "Sites for 2\" boards\n" + clean,
		"export details":       "sep=;\nExported in 2024\n" + semicolons,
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
		{"a second block", "North,n\na,1\n,\nSouth,n\nb,2\n", "North|n / a|1 / b|2", "f:4: this line repeats the header"},
		{"a gap, then no value", "site,n\na,1\n,\nb,n/a\nc,2\n", "site|n / a|1 / b|n/a / c|2", ""},
		{"a gap, then a word", "site,n\na,1\nb,1\n\nc,closed\nd,2\n", "site|n / a|1 / b|1 / c|closed / d|2", "f:5: this line is read as a row"},
		{"a title with a comma", "Sites, final\n\nsite,n\na,1\n", "site|n / a|1", "f:1: this line is left out, since line 3 is taken for the header"},
		{"details", "Author;Planning\nYear;2024\n\nsite;n\na;1\n", "site|n / a|1", "f:2: this line is left out"},
		{"narrow details", "Author;Planning\nYear;2024\n\nsite;n;m\na;1;2\nb;1;2\n", "site|n|m / a|1|2 / b|1|2", ""},
		{"units", "site,n\n,kg\na,1\n", "site|n / a|1", "f:2: this line has no label and no number"},
		{"two headers", "Where,Values\nsite,n\na,1\n", "Where|Values / site|n / a|1", "f:2: this line is read as a row"},
		{"spaces", "site n\na 1\n", "site n / a 1", "if spaces separate its cells"},
		{"two separators", "site;n, net\na;1,5\n", "site|n, net / a|1.5", "though ',' fits as well"},
		{"a padded list", "site,\nLeeds,\nYork,\n", "site / Leeds / York", ""},
		{"inches", "size \",n\n2\" pipe,1\n", `size "|n / 2" pipe|1`, ""},
		{"numbered labels", "item,n\n(1),(2)\n", "item|n / (1)|-2", ""},
		{"lakhs", "site,n\na,\"1,20,000\"\n", "site|n / a|120000", ""},
		{"its own column tells", "site;n;m\na;1,200;1.5\nb;2,5;1\n", "site|n|m / a|1.200|1.5 / b|2.5|1", ""},
		{"only another does", "site;n;m\na;1.200;1,5\n", "site|n|m / a|1200|1.5", `"1.200" is read as 1200, only because another column`},
		{"decimals beside none", "site,n\na,1.200\nb,950\n", "site|n / a|1.200 / b|950", "if it is 1200, state the decimal mark with --decimal-mark"},
		{"decimals throughout", "site,n\na,1.200\nb,2.125\n", "site|n / a|1.200 / b|2.125", ""},
		{"money with three decimals", "site,n\na,1.200 €\nb,2.400 €\n", "site|n / a|1.200 / b|2.400", "if it is 1200"},
		{"pasted with tabs", "site\tn\na\t1.200\nb\t2.400\n", "site|n / a|1.200 / b|2.400", "if it is 1200"},
		{"a subtotal", "site,n\na,1\nNorth Total,1\n", "site|n / a|1 / North Total|1", "looks like a total"},
		{"a remark", "site,n,\na,1,new\nb,2,\nc,3,\n", "site|n / a|1 / b|2 / c|3", "column 3 has no heading"},
	} {
		got, warnings, err := readTable(t, r.text)
		if got != r.want || !strings.Contains(fmt.Sprint(warnings), r.warning) || r.warning == "" && warnings != nil {
			t.Errorf("%s: got %s, %v, %v", r.name, got, warnings, err)
		}
	}
}

func TestWhatIsStatedIsNotDoubted(t *testing.T) {
	for _, c := range []struct {
		text    string
		options ip.TableOptions
		want    string
	}{
		{"site,n\na,1.200\nb,950\n", ip.TableOptions{DecimalMark: ','}, "site|n / a|1200 / b|950"},
		{"site;item;n\na;1.1;1,200\n", ip.TableOptions{DecimalMark: '.'}, "site|item|n / a|1.1|1200"},
		{"site:n\na,b:1\n", ip.TableOptions{Separator: ':'}, "site|n / a,b|1"},
		{"site  n\na  1\n", ip.TableOptions{Separator: ' '}, "site|n / a|1"},
		{"\"a,1\nb,2\n0,1\n2,3\n", ip.TableOptions{HeaderLine: 3}, "0|1 / 2|3"},
		{"site,n\na,1\n\nb,closed\nc,2\n", ip.TableOptions{HeaderLine: 1}, "site|n / a|1 / b|closed / c|2"},
		{"site,n\n\xa3\xf3d\x9f,1\n", ip.TableOptions{Encoding: "windows-1250"}, "site|n / Łódź|1"},
		{"site,n\n\xa3,1\n", ip.TableOptions{Encoding: "utf-8"}, "f:2: this line is not in the stated encoding"},
		{"site,n\na,1\n", ip.TableOptions{Encoding: "klingon"}, `no encoding named "klingon"`},
		{"site,n\na,1\n", ip.TableOptions{HeaderLine: 1 << 30}, "has nothing in it"},
		{"site,n\na,1\n", ip.TableOptions{Separator: '"'}, "cannot be the separator"},
		{"site,n\na,1\n", ip.TableOptions{DecimalMark: ';'}, "the decimal mark is"},
	} {
		got, warnings, err := readTableWith(t, c.text, c.options)
		if err == nil && (got != c.want || warnings != nil) || err != nil && !strings.Contains(err.Error(), c.want) {
			t.Errorf("%q: got %s, %v, %v; want %s", c.text, got, warnings, err, c.want)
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
