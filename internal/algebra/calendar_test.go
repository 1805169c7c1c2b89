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
