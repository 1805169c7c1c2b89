package algebra

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
)

const mostPatterns = 100_000

// Patterns returns every way to fill a length with pieces so that no other piece
// fits. The pieces are the rows of a table, with their sizes in the named column.
// The result has a row for each pattern, and a column of counts for each piece.
func Patterns(ctx context.Context, pieces ip.Table, size string, length exact.Rat) (ip.Table, error) {
	f, err := newFiller(pieces, size, length)
	if err == nil {
		err = f.fill(ctx, 0, length)
	}
	return f.patterns, err
}

// A filler tries the largest pieces first. The smallest fills what is left, so
// every count of the others gives one pattern, and no work is wasted.
type filler struct {
	sizes    exact.Vector
	order    []int // of the pieces, by falling size
	counts   []int64
	patterns ip.Table
}

func newFiller(pieces ip.Table, size string, length exact.Rat) (*filler, error) {
	f := &filler{patterns: ip.Table{Header: []string{""}}, counts: make([]int64, len(pieces.Rows))}
	c, labels := columnNames(pieces.Header).find(size), newSet("")
	if c < 0 || len(pieces.Rows) == 0 {
		return f, fmt.Errorf("the table has no sizes in a column %q: its columns are %s", size, someOf(pieces.Header))
	}
	for i, row := range pieces.Rows {
		x, ok := numberIn(row[c])
		switch _, fresh := labels.add(row[0]); {
		case !fresh || row[0] == "":
			return f, fmt.Errorf("row %d needs a label of its own in the first column, not %q", i+1, row[0])
		case !ok || x.Sign() <= 0:
			return f, fmt.Errorf("the %s in row %d is %q, and must be a positive number", size, i+1, row[c])
		case length.Less(x):
			return f, fmt.Errorf("the %s in row %d is %s, which does not fit in %v", size, i+1, row[c], length)
		case exact.Int(int64(1) << 62).Less(length.Div(x)):
			return f, fmt.Errorf("the %s in row %d is too small to count in %v", size, i+1, length)
		}
		f.sizes, f.order, f.patterns.Header = append(f.sizes, x), append(f.order, i), append(f.patterns.Header, row[0])
	}
	if labels.find("pattern") < 0 {
		f.patterns.Header[0] = "pattern"
	}
	slices.SortStableFunc(f.order, func(a, b int) int { return f.sizes[b].Cmp(f.sizes[a]) })
	return f, nil
}

func (f *filler) fill(ctx context.Context, depth int, room exact.Rat) error {
	if depth == len(f.order) {
		return f.record(ctx)
	}
	piece := f.order[depth]
	most, _ := room.Div(f.sizes[piece]).Floor().Int64()
	for count := most; count >= 0 && (count == most || depth < len(f.order)-1); count-- {
		f.counts[piece] = count
		if err := f.fill(ctx, depth+1, room.Sub(f.sizes[piece].Mul(exact.Int(count)))); err != nil {
			return err
		}
	}
	return nil
}

// record names a pattern by its pieces, as in 45+2×22.
func (f *filler) record(ctx context.Context) error {
	if most := min(mostPatterns, ip.MaxEntries/len(f.counts)); len(f.patterns.Rows) == most {
		return fmt.Errorf("there are more than the limit of %d patterns: leave out the smallest pieces", most)
	}
	row := []string{""}
	var parts []string
	for piece, count := range f.counts {
		row = append(row, strconv.FormatInt(count, 10))
		if label := f.patterns.Header[piece+1]; count == 1 {
			parts = append(parts, label)
		} else if count > 1 {
			parts = append(parts, row[piece+1]+"×"+label)
		}
	}
	row[0] = strings.Join(parts, "+")
	f.patterns.Rows = append(f.patterns.Rows, row)
	return ctx.Err()
}
