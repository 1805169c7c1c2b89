package bjkit

import (
	"strings"
	"testing"
)

func TestATypedRowNamesAnyMemberOfAFamily(t *testing.T) {
	p := Formulate("integer x[towns, 1..2] <= 5; max sum(t in towns, k in 1..2) x[t, k]",
		Data{"towns": []string{"New York", "New-York", "Paris, TX", "St. John's", "a:b"}})
	for row, want := range map[string]string{
		`x[New York,1] = 1`:                                "46",
		`x[New York, 1] + 2x[New-York, 1] <= 6`:            "45",
		`x["New York", 2] + x["Paris, TX",2] <= 3`:         "43",
		`most[St. John's]: x[St. John's,1] + x[a:b,1] = 0`: "40",
	} {
		if s := p.WithRow(row).Solve(); s.Err() != nil || s.Objective().String() != want {
			t.Errorf("%s: got %v, want %s", row, s, want)
		}
	}
	for row, want := range map[string]string{"most[New York]: x[a:b,1] <= 1": "most[New York]", "x[a:b,1] <= 1": "r1"} {
		if got := p.WithRow(row).Model().Rows[0].Name; got != want {
			t.Errorf("%s is named %s, want %s", row, got, want)
		}
	}
	if err := p.WithRow("x[New Yrok, 1] <= 1").Err(); err == nil || !strings.Contains(err.Error(), `named "x[New Yrok,1]"`) {
		t.Errorf("got %v", err)
	}
}
