package corner_test

import (
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"example.com/burdetjohnson/bjkit/corner"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/testkit"
)

// evaluate reads words such as "3 − x" as a reader would. It fails on any other name than those given.
func evaluate(text string, names []string, values exact.Vector) (sum exact.Rat, ok bool) {
	sign := exact.Int(1)
	for word := range strings.FieldsSeq(strings.NewReplacer("(", "", ")", "", "−", "− ").Replace(text)) {
		number, err := exact.Parse(word)
		switch j := slices.Index(names, word); {
		case word == "−":
			sign = exact.Int(-1)
		case word == "+":
		case j >= 0:
			sum = sum.Add(sign.Mul(values[j]))
		case err == nil:
			sum = sum.Add(sign.Mul(number))
		default:
			return sum, false
		}
	}
	return sum, true
}

func TestLabelsAndBoundsAreTrueInTheProblemsOwnVariables(t *testing.T) {
	moved := 0
	testkit.Check(t, 300, func(t *rapid.T) {
		_, f := testkit.DrawForm(t, corner.New, corner.ErrUnbounded)
		if f.Empty {
			return
		}
		x := exact.Ints(rapid.SliceOfN(rapid.IntRange(0, 5), len(f.Nonbasic), len(f.Nonbasic)).Draw(t, "x")...)
		names, values := f.Solution(x)
		for k, label := range f.Labels() {
			if value, ok := evaluate(label, names, values); ok && !value.Equal(x[k]) {
				t.Fatalf("%s is %v, and its coordinate is %v", label, value, x[k])
			} else if ok && label != f.Nonbasic[k] {
				moved++
			}
		}
		for i, bound := range f.HNames {
			greater, less, _ := strings.Cut(bound, " ≥ ")
			if left, right, atMost := strings.Cut(bound, " ≤ "); atMost {
				greater, less = right, left
			}
			a, isVariable := evaluate(greater, names, values)
			b, isKnown := evaluate(less, names, values)
			if room := f.H[i].Dot(x).Sub(f.H0[i]); isVariable && isKnown && !a.Sub(b).Equal(room) {
				t.Fatalf("%s has the slack %v, and its row of H has %v", bound, a.Sub(b), room)
			}
		}
	})
	if moved < 20 {
		t.Errorf("only %d labels were of moved variables", moved)
	}
}
