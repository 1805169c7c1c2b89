package verify

import (
	"context"
	"io"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
)

const DefaultMemory = defaultMemory

func (c *Certificate) WriteWithin(w io.Writer, memory int) error { return c.write(w, int64(memory)) }

// StandardForm returns the checker's own standard form, as a dense matrix.
func StandardForm(p *ip.Problem) (a exact.Matrix, b, costs exact.Vector, offset exact.Rat) {
	f := newStandardForm(context.Background(), p)
	a = exact.NewMatrix(len(f.b), len(f.columns))
	for j, c := range f.columns {
		costs = append(costs, c.cost)
		for _, e := range c.entries {
			a[e.row][j] = e.value
		}
	}
	return a, f.b, costs, f.offset
}
