package cuts

import (
	"iter"
	"math"
	"math/bits"
	"slices"

	"example.com/burdetjohnson/internal/engine/tree/model"
	"example.com/burdetjohnson/internal/engine/tree/proof"
	"example.com/burdetjohnson/internal/engine/tuning"
)

// A literal says that a variable with two values has the upper one, if it is even, or else the lower. l^1 is its opposite.
type literal = int

// literals is a set of them.
type literals []uint64

func (s literals) has(l literal) bool { return s[l>>6]>>(l&63)&1 != 0 }
func (s literals) add(l literal)      { s[l>>6] |= 1 << (l & 63) }
func (s literals) remove(l literal)   { s[l>>6] &^= 1 << (l & 63) }

func (s literals) keep(other literals) {
	for k, word := range other {
		s[k] &= word
	}
}

func (s literals) common(other literals) (count int) {
	for k, word := range other {
		count += bits.OnesCount64(s[k] & word)
	}
	return count
}

func (s literals) all() iter.Seq[literal] {
	return func(yield func(literal) bool) {
		for k, word := range s {
			for ; word != 0; word &= word - 1 {
				if !yield(k<<6 | bits.TrailingZeros64(word)) {
					return
				}
			}
		}
	}
}

// graph holds each literal's neighbours.
type graph []literals

func newGraph(size int) graph {
	words := (size + 63) / 64
	g, all := make(graph, size), make(literals, size*words)
	for l := range g {
		g[l] = all[l*words : (l+1)*words]
	}
	return g
}

func (g graph) join(a, b literal) {
	g[a].add(b)
	g[b].add(a)
}

// Conflicts knows the pairs of literals that cannot both hold.
type Conflicts struct {
	*Prover

	variables []int32   // with two values
	lower     []float64 // of each of those
	index     []int     // each variable's place among them, or −1
	graph     graph
}

// NewConflicts returns an empty graph for the variables that have two values now, or nil if they are too few or too many.
func NewConflicts(p *Prover) *Conflicts {
	c := &Conflicts{Prover: p, index: slices.Repeat([]int{-1}, len(p.model.Lower))}
	for _, j := range p.model.Splittable {
		if low := p.domain.Low[j]; p.domain.High[j]-low == 1 && math.Abs(low) < small {
			c.index[j], c.variables, c.lower = len(c.variables), append(c.variables, j), append(c.lower, low)
		}
	}
	if len(c.variables) < 2 || len(c.variables) > tuning.ProbedVariables {
		return nil
	}
	return c
}

// Bytes returns about the memory that the graph will take.
func (c *Conflicts) Bytes() int64 { return int64(len(c.variables) * (len(c.variables) + 100)) }

func (c *Conflicts) bound(l literal) model.Bound {
	return model.Bound{Item: c.variables[l/2], Upper: l%2 == 1, Value: model.Exactly(c.lower[l/2] + float64(1-l%2))}
}

func (c *Conflicts) isFree(l literal) bool {
	j := c.variables[l/2]
	return c.domain.Low[j] < c.domain.High[j]
}

// Probe assumes each literal in turn and propagates, which shows its conflicts. One that leaves
// no point is false at the root. It returns a proof if that closes the root, and stops
// early where propagation reaches so far that probing them all would cost too much.
func (c *Conflicts) Probe() (empty *proof.Node, err error) {
	c.graph = newGraph(2 * len(c.variables))
	start, allowed := c.budget.Spent(), tuning.ProbingWork*c.model.Size()
	for l := 0; l < len(c.graph) && empty == nil && err == nil; l++ {
		if c.budget.Spent()-start > allowed/8+allowed*int64(l)/int64(len(c.graph)) {
			break
		}
		if c.isFree(l) {
			empty = c.probe(l)
		}
		err = c.budget.Spend(100)
	}
	return empty, err
}

func (c *Conflicts) probe(l literal) (empty *proof.Node) {
	d := c.domain
	mark := d.Mark()
	d.Assume(c.bound(l))
	if failed := d.Propagate(); failed != nil {
		far := c.log.After(d.Steps(mark+1), failed)
		d.Undo(mark)
		d.Deduce(proof.Step{Bound: c.bound(l ^ 1), Far: far})
		return d.Propagate()
	}
	for _, step := range d.Steps(mark + 1) {
		if k := c.index[step.Item]; k >= 0 && step.Upper {
			c.graph.join(l, 2*k)
		} else if k >= 0 {
			c.graph.join(l, 2*k+1)
		}
	}
	d.Undo(mark)
	return nil
}
