package branch

import (
	"cmp"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/verify"
)

// smallTree is the number of steps up to which each leaf repeats the multipliers
// above it. Within the leaf's bounds they say more at other right-hand sides.
const smallTree = 5000

// treeWriter writes a record as a proof, with only the multipliers and forms that it uses.
type treeWriter struct {
	*fastSearch
	out         verify.Tree
	scale       exact.Rat // the greatest unit of any coarsening
	multipliers []int     // in out, for each reason, offset by the number of sides
	formNumbers []int     // in out, for each item, from 1
}

func (s *fastSearch) tree() *verify.Tree {
	w := treeWriter{
		fastSearch: s, formNumbers: make([]int, len(s.lower)), multipliers: make([]int, 2*len(s.lower)+len(s.proofs)+1),
	}
	for _, c := range s.coarsenings {
		w.scale = exact.Max(w.scale, c.unit)
	}
	type pending struct {
		step      int32  // if negative, the leaf opposite that step
		inherited reason // the nearest bound above
	}
	children := s.neededChildren()
	for stack := []pending{{}}; len(stack) > 0; {
		next := stack[len(stack)-1]
		if stack = stack[:len(stack)-1]; next.step < 0 {
			w.out.Nodes = append(w.out.Nodes, w.node(next.inherited, s.steps[-next.step].opposite))
			continue
		}
		at, below, above := s.steps[next.step], children[next.step][0], children[next.step][1]
		child := max(below, above)
		if child == 0 {
			w.out.Nodes = append(w.out.Nodes, w.node(cmp.Or(at.bound, next.inherited), at.ray))
			continue
		}
		node := w.node(at.bound, at.ray)
		node.Split, node.At = w.split(s.steps[child])
		w.out.Nodes = append(w.out.Nodes, node)
		if len(s.steps) <= smallTree {
			next.inherited = cmp.Or(at.bound, next.inherited)
		}
		stack = append(stack, pending{cmp.Or(above, -child), next.inherited}, pending{cmp.Or(below, -child), next.inherited})
	}
	return &w.out
}

// neededChildren returns the ≤ child and the ≥ child of each step, or 0, in the
// tree without the deductions that nothing uses.
func (s *fastSearch) neededChildren() [][2]int32 {
	children := make([][2]int32, len(s.steps))
	side := func(k int) int32 { return 1 - sideOf(0, s.steps[k].isUpper) }
	for k := 1; k < len(s.steps); k++ {
		children[s.steps[k].parent][side(k)] = int32(k)
	}
	needed := s.neededSteps(children)
	for k := len(s.steps) - 1; k > 0; k-- {
		if !needed[k] { // so it is an only child, and its parent can adopt its children
			children[s.steps[k].parent] = children[k]
		}
	}
	return children
}

func (w *treeWriter) split(child step) (item int, at exact.Rat) {
	if !child.isUpper {
		child.value--
	}
	if child.item < w.n {
		return int(child.item) + 1, exact.Int(child.value)
	}
	return int(w.n) + w.formNumber(child.item), exact.Int(child.value)
}

func (w *treeWriter) formNumber(item int32) int {
	if w.formNumbers[item] == 0 {
		var sum verify.Sum
		for _, t := range w.form(item).terms {
			addTerm(&sum, int(t.index), exact.Int(t.value))
		}
		w.out.Forms = append(w.out.Forms, sum)
		w.formNumbers[item] = len(w.out.Forms)
	}
	return w.formNumbers[item]
}

func (w *treeWriter) node(reasons ...reason) verify.Node {
	var node verify.Node
	for _, why := range reasons {
		if why == 0 {
			continue
		}
		number := &w.multipliers[2*len(w.lower)+int(why)]
		if *number == 0 {
			w.out.Multipliers = append(w.out.Multipliers, w.spell(why))
			*number = len(w.out.Multipliers)
		}
		attach(&w.out, &node, *number)
	}
	return node
}

func (w *treeWriter) spell(why reason) verify.Multipliers {
	switch {
	case why == boundReason(w.objective, true):
		return verify.Multipliers{Objective: exact.Int(1)}
	case why < 0:
		item, isUpper := why.side()
		return w.spellWeights(0, []term{{item, int64(1 - 2*sideOf(0, isUpper))}})
	case w.proofs[why-1].large > 0:
		return w.large[w.proofs[why-1].large-1]
	}
	return w.spellWeights(w.proofs[why-1].objective, w.weightsOf(why))
}

// spellWeights undoes the coarsening of rows, and scales up to keep to integers.
func (w *treeWriter) spellWeights(objective int64, weights []term) verify.Multipliers {
	weight := func(item int32, value int64) exact.Rat {
		if item > w.objective {
			return w.scale.Mul(exact.Int(value))
		}
		return w.scale.Div(w.coarsenings[item-w.n].unit).Mul(exact.Int(value))
	}
	m := verify.Multipliers{Objective: weight(w.objective, objective)}
	for k, t := range weights {
		sum, index := &m.Rows, int(t.index-w.n)
		if t.index > w.objective {
			sum, index = &m.Forms, w.formNumber(t.index)-1
		} else if sum.Index == nil {
			sum.Index, sum.Weight = make([]int, 0, len(weights)-k), make(exact.Vector, 0, len(weights)-k)
		}
		addTerm(sum, index, weight(t.index, t.value))
	}
	return m
}
