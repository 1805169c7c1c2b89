package algebra_test

import (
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
