package algebra_test

import (
	"fmt"
	"strings"
	"testing"

	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/algebra"
)

func labelled(heading, labels string) algebra.Data {
	return algebra.Data{Tables: map[string]ip.Table{"t": table(heading + " / " + strings.ReplaceAll(labels, " ", " / "))}}
}

// termCounts expands rows over a set, and says how many terms each has and whether there was a warning.
func termCounts(t *testing.T, row string, data algebra.Data) string {
	t.Helper()
	p, warnings, err := expand(t.Context(), "integer x[t]; min 0; c[m in t]: "+row+" >= 1", data)
	if err != nil {
		return "error"
	}
	var counts []byte
	for _, r := range p.Rows {
		counts = fmt.Append(counts, len(r.Terms))
	}
	return string(counts) + strings.Repeat(" told", len(warnings))
}

func TestDatesGoByTheFileAndNumbersBySize(t *testing.T) {
	for _, c := range []struct{ heading, labels, steps, order string }{
		{"m", "11/2026 12/2026 01/2027", "122", "123"},
		{"m", "11/2026 12/2026 1/2027", "122", "123"},
		{"m", "2026/11 2026/12 2027/1", "122", "123"},
		{"m", "2024/25 2025/26 2026/27", "122", "123"},
		{"m", "11/26 12/26 01/27", "122", "123"},
		{"m", "30/01 31/01 1/02", "122", "123"},
		{"m", "11.2026 12.2026 01.2027", "122", "123"},
		{"m", "30.01 31.01 01.02", "122", "123"},
		{"m", "2026-11 2026-12 2027-01", "122", "123"},
		{"m", "2026.12 2027.01 2027.02", "122 told", "123"},
		{"Month", "2026.9 2026.10 2026.11", "122 told", "123 told"},
		{"month", "202611 202612 202701", "122 told", "123"},
		{"Month", "11/26 12/26 1/27", "122 told", "123 told"},
		{"m", "11/26 12/26 1/27", "111 told", "231 told"},
		{"m", "start 12/2026 01/2027", "122", "123"},
		{"m", "2026.1 2026.2 2026.3", "111 told", "123"},
		{"m", "3 4 1 2", "2212 told", "3412 told"},
		{"week", "51 52 1", "error", "231 told"},
		{"Monat", "2026.9 2026.10 2026.11", "122 told", "123 told"},
		{"m", "202512 202601 202602", "122 told", "123"},
		{"month", "202601 202602 202603", "122", "123"},
		{"m", "1.1 1.2 1.10", "122 told", "123 told"},
		{"year", "2020 2021 2022", "122", "123"},
		{"period", "1 2 3", "122", "123"},
		{"width", "4.5 6.5 5.5", "122", "132"},
		{"width", "3/4 1/2 5/8", "111 told", "312"},
		{"width", "45 36 14", "error", "321"},
	} {
		data := labelled(c.heading, c.labels)
		steps, order := termCounts(t, "x[m] + x[m-1]", data), termCounts(t, "sum(u in t if u <= m) x[u]", data)
		if steps != c.steps || order != c.order {
			t.Errorf("%s: steps give %s and the order %s, not %s and %s", c.labels, steps, order, c.steps, c.order)
		}
	}
}

func TestDatesAgainstOtherThings(t *testing.T) {
	data := algebra.Data{Tables: map[string]ip.Table{"t": table("month,due / 11/2026,01/2027 / 12/2026,11/2026 / 01/2027,06/2027")}}
	for row, want := range map[string]string{
		`sum(u in t if u >= due[m]) x[u]`:                  "130",
		`sum(u in t if due[u] < due[m]) x[u]`:              "102",
		`sum(u in t if u > 12/2026 or u = m) x[u]`:         "221",
		`sum(u in t if u < "03/2027" and u != m) x[u]`:     "222",
		`sum(u in t if u < last(t) and u = first(t)) x[m]`: "111",
		`sum(u in t if u > 3) x[u] + x[m]`:                 "error",
		`m x[m]`:                                           "error",
	} {
		if got := termCounts(t, row, data); got != want {
			t.Errorf("%s: got %s, want %s", row, got, want)
		}
	}
	if got := termCounts(t, "m x[m] + sum(u in t if u > 5/8) x[u]", labelled("width", "3/4 1/2 4.5")); got != "232" {
		t.Errorf("widths give %s", got)
	}
}

func TestStepsAndSumsOfDatesOutsideASubscript(t *testing.T) {
	const window, lead = "sum(u in t if u >= m - 1 and u <= m) x[u]", "x[m] + x[m - (3 - 2)]"
	for _, c := range []struct{ heading, labels, row, want string }{
		{"m", "Nov Dec Jan", window, "122"},
		{"m", "11/2026 12/2026 01/2027", window, "122"},
		{"m", "2026.12 2027.01 2027.02", window, "122 told"},
		{"m", "Nov Dec Jan", "sum(u in t if next(u) = m) x[u]", "011"},
		{"m", "10 20 30", "sum(u in t if u = prev(m)) x[u]", "011"},
		{"m", "Nov Dec Jan", `sum(u in t if u + 1 > "Mar") x[u] + x[m]`, "error"},
		{"m", "2026.1 2026.2 2026.3", lead, "111 told"},
		{"m", "1.5 1.6 1.7", lead, "111 told"},
		{"month", "202612 202701 202702", "sum(u in t if m - u <= 1) x[u]", "error"},
		{"m", "2026.01 2026.02 2026.03", "(m - 2026.01) x[m]", "011 told"},
		{"m", "2026.01 2026.02 2026.03", "(1*m - 2026.01) x[m]", "011"},
		{"week", "51 52 1", "(m - 51) x[m]", "011 told"},
		{"year", "2020 2025 2035", "(m - 2020) x[m]", "011"},
		{"width", "4.5 3/4 6", "(m - 4.5) x[m]", "011"},
	} {
		if got := termCounts(t, c.row, labelled(c.heading, c.labels)); got != c.want {
			t.Errorf("%s over %s: got %s, want %s", c.row, c.labels, got, c.want)
		}
	}
}

func TestAStepThroughAMapsWordsGetsAWarning(t *testing.T) {
	for keys, want := range map[string]string{"Feb Jan Mar": "122 told", "w1 w10 w2": "122 told", "w1 w2 w3": "122", "1 2 3": "122"} {
		data := algebra.Data{Tables: map[string]ip.Table{"t": {Header: algebra.MapHeader(), Rows: table("k,v / " + strings.ReplaceAll(keys+",1", " ", ",1 / ")).Rows}}}
		if got := termCounts(t, "x[m] + x[m-1]", data); got != want {
			t.Errorf("%s: got %s, want %s", keys, got, want)
		}
	}
}
