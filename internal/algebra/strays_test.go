package algebra_test

import (
	"fmt"
	"strings"
	"testing"

	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/algebra"
)

func TestARowThatNoLabelPicksGetsAWarning(t *testing.T) {
	const start = "integer x[(i, j) in arcs]; min 0; c[p in plants]: "
	for _, row := range []string{"sum((p, j) in arcs) x[p, j] <= 1", "sum((i, j) in arcs if i = p) x[i, j] <= 1"} {
		for label, warned := range map[string]bool{"York": false, "Depot": false, "york": true, "Yrok": true, "Ebor": true} {
			data := algebra.Data{Tables: map[string]ip.Table{
				"plants": table("plant,supply / York,1 / Hull,2"),
				"stores": table("store,room / Depot,1"),
				"arcs":   table("from,to,cost / York,A,1 / " + label + ",B,2 / HULL,A,3 / HULL,B,4"),
			}}
			_, warnings, err := expand(t.Context(), start+row, data)
			named := len(warnings) == 1 && strings.Contains(warnings[0].Message, "the table arcs has rows for "+label+", which no label of plants")
			if err != nil || warned && !named || !warned && warnings != nil {
				t.Errorf("%s, with %s: got %v, %v", row, label, warnings, err)
			}
		}
	}
}

func TestHasHidesNoMisspeltLabel(t *testing.T) {
	const matrix, long = "has(t[c, s])", "has(cost[c, s])"
	for _, c := range []struct{ condition, table, want string }{
		{matrix, "town,demand,Leeds,Yrok / a,1,1,1 / b,1,,1", "does not find York among the columns of t, and never asks for demand, Yrok"},
		{matrix, "town,Leeds,York,notes / a,1,1, / b,1,,new", ""},
		{matrix, "town,Leeds,York,Hull / a,1,1,1 / bb,1,,1", "does not find b among t, and never asks for bb"},
		{long, "town,site,cost / a,Leeds,1 / a,York,1 / b,Yrok,1", "never asks for Yrok among t.site"},
		{long, "town,site,cost / a,Leeds,1 / a,York,1", ""},
		{long, "site,town,cost / Leeds,a,1 / York,b,1", "the order of the subscripts"},
		{`has(t[c, "Yrok"]) or s = "York"`, "town,Leeds,York / a,1,1 / b,1,1", `"Yrok" is not one of the columns of t`},
	} {
		data := algebra.Data{
			Tables: map[string]ip.Table{"t": table(c.table)},
			Lists:  map[string][]string{"towns": {"a", "b"}, "sites": {"Leeds", "York"}},
		}
		_, warnings, err := expand(t.Context(), "integer x; min x + sum(c in towns, s in sites if "+c.condition+") x", data)
		if err != nil || (warnings == nil) != (c.want == "") || !strings.Contains(fmt.Sprint(warnings), c.want) {
			t.Errorf("%s: got %v, %v; want %s", c.table, warnings, err, c.want)
		}
	}
}

func TestHasHidesNoSlipInTheSetOrInACode(t *testing.T) {
	for sites, header := range map[string]string{"Leeds Yrok": "town,Leeds,York", "101 102": "town,101,120"} {
		data := algebra.Data{
			Tables: map[string]ip.Table{"t": table(header + " / a,1,1"), "time": table(header + " / a,1,1")},
			Lists:  map[string][]string{"sites": strings.Fields(sites)},
		}
		_, warnings, err := expand(t.Context(), "integer x; min sum(c in t, s in sites if has(t[c, s])) time[c, s] x", data)
		if err != nil || !strings.Contains(fmt.Sprint(warnings), "does not find "+data.Lists["sites"][1]) {
			t.Errorf("%s: got %v, %v", sites, warnings, err)
		}
	}
}

func TestARowIsNotLostAsAHeader(t *testing.T) {
	for text, want := range map[string]int{"Leeds,12 / York,9": 1, "site,2026 / York,9": 0, "site,cost / York,9": 0} {
		data := algebra.Data{Tables: map[string]ip.Table{"sites": table(text)}}
		if _, warnings, err := expand(t.Context(), "integer x[sites]; min sum(s in sites) sites[s] x[s]", data); err != nil || len(warnings) != want {
			t.Errorf("%s: got %v, %v", text, warnings, err)
		}
	}
}
