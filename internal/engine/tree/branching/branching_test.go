package branching_test

import (
	"testing"

	"example.com/burdetjohnson/internal/engine/tree/branching"
	"example.com/burdetjohnson/internal/engine/tuning"
)

func TestItPrefersGainsOnBothSidesAndThenTrustsItsRecord(t *testing.T) {
	gains := [][2]float64{{100, 0}, {3, 4}, {1, 1}}
	history, probes := branching.NewHistory(len(gains)), 0
	probe := func(c branching.Candidate, up bool) (float64, bool, error) {
		probes++
		if up {
			return gains[c.Variable][1], false, nil
		}
		return gains[c.Variable][0], false, nil
	}
	for range 2 * tuning.Reliability {
		best, settled, err := history.Choose([]branching.Candidate{{Variable: 0, Value: 0.5}, {Variable: 1, Value: 2.5}, {Variable: 2, Value: -0.25}}, probe)
		if best.Variable != 1 || settled || err != nil {
			t.Fatalf("chose %+v, settled %v, error %v", best, settled, err)
		}
	}
	if want := 2 * len(gains) * tuning.Reliability; probes != want {
		t.Errorf("%d probes, want %d", probes, want)
	}
}
