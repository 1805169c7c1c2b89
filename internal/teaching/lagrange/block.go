package lagrange

import (
	"cmp"
	"context"
	"slices"

	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/graph/topo"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
)

// A block is a part of a problem that shares no row with the rest. Rows are often
// priced so that the problem falls into blocks, each of which is then solved alone.
type block struct {
	variables []int
	rows      []ip.Row // whose terms count the block's variables
}

// blocksOf splits a problem. The first block holds the variables that are in no row, and the rows that have no variable.
func blocksOf(p *ip.Problem) []block {
	links := simple.NewUndirectedGraph()
	for i, row := range p.Rows {
		for _, term := range row.Terms {
			links.SetEdge(simple.Edge{F: simple.Node(-1 - i), T: simple.Node(term.Variable)})
		}
	}
	component := map[int]int{}
	for k, nodes := range topo.ConnectedComponents(links) {
		for _, node := range nodes {
			component[int(node.ID())] = k + 1
		}
	}
	// The components come in no fixed order, so they are numbered again by their first variables.
	blocks, number, place := []block{{}}, map[int]int{0: 0}, make([]int, len(p.Variables))
	for j := range p.Variables {
		if _, known := number[component[j]]; !known {
			number[component[j]], blocks = len(blocks), append(blocks, block{})
		}
		b := &blocks[number[component[j]]]
		place[j], b.variables = len(b.variables), append(b.variables, j)
	}
	for i, row := range p.Rows {
		row.Terms = slices.Clone(row.Terms)
		for k := range row.Terms {
			row.Terms[k].Variable = place[row.Terms[k].Variable]
		}
		b := &blocks[number[component[-1-i]]]
		b.rows = append(b.rows, row)
	}
	return blocks
}

// solve optimises p's objective over the block.
func (b block) solve(ctx context.Context, p *ip.Problem) (*dual.Result, error) {
	part := &ip.Problem{Sense: p.Sense, Rows: b.rows}
	for _, j := range b.variables {
		part.Variables = append(part.Variables, p.Variables[j])
	}
	answer, err := dual.Solve(ctx, part, dual.Settings{})
	if err == nil && answer.Status == dual.Limit {
		err = cmp.Or[error](ctx.Err(), &dual.LimitError{Reason: answer.Reason})
	}
	return answer, err
}

// put writes the block's values into a vector of all the variables.
func (b block) put(all, values exact.Vector) exact.Vector {
	for k, j := range b.variables {
		all[j] = values[k]
	}
	return all
}

// part returns x with 0 outside the block.
func (b block) part(x exact.Vector) exact.Vector {
	return b.put(make(exact.Vector, len(x)), x.Pick(b.variables))
}
