package algebra_test

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat/combin"
	"pgregory.net/rapid"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/algebra"
	"example.com/burdetjohnson/internal/testkit"
)

func TestPatternsAreAllTheFullOnes(t *testing.T) {
	const length = 9
	testkit.Check(t, 100, func(t *rapid.T) {
		sizes := rapid.SliceOfN(rapid.IntRange(1, length), 1, 3).Draw(t, "sizes")
		pieces := ip.Table{Header: []string{"piece", "size"}}
		for i, size := range sizes {
			pieces.Rows = append(pieces.Rows, []string{"p" + strconv.Itoa(i), strconv.Itoa(size)})
		}
		var got, want []string
		for _, counts := range combin.Cartesian(slices.Repeat([]int{length + 1}, len(sizes))) {
			room := length
			for i, count := range counts {
				room -= count * sizes[i]
			}
			if 0 <= room && room < slices.Min(sizes) {
				want = append(want, fmt.Sprint(counts))
			}
		}
		patterns, err := algebra.Patterns(t.Context(), pieces, "Size", exact.Int(length))
		for _, row := range patterns.Rows {
			got = append(got, fmt.Sprint(row[1:]))
		}
		if slices.Sort(got); err != nil || !slices.Equal(got, want) {
			t.Fatalf("got %v, %v; want %v", got, err, want)
		}
	})
}

func TestPatternsSayWhatIsWrong(t *testing.T) {
	for text, want := range map[string]string{
		"length / 3":            `no sizes in a column "width"`,
		"width / 3 / 3":         "row 2 needs a label of its own",
		"width / 0":             "must be a positive number",
		"width / 1001":          "does not fit in 1000",
		"width / 1 / 2 / 3 / 4": "more than the limit of 100000 patterns",
	} {
		if _, err := algebra.Patterns(t.Context(), table(text), "width", exact.Int(1000)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", text, err, want)
		}
	}
}
