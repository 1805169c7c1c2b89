package branch

import (
	"cmp"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/verify"
)

// treeWriter writes a record as a proof, with only the multipliers and forms that it uses.
type treeWriter struct {
	*fastSearch
	out         verify.Tree
	multipliers []int // in out, for each reason, offset by the number of sides
	formNumbers []int // in out, for each item, from 1
}

func (s *fastSearch) tree() *verify.Tree {
	w := treeWriter{
		fastSearch: s, formNumbers: make([]int, len(s.lower)), multipliers: make([]int, 2*len(s.lower)+len(s.proofs)+1),
	}
	children := s.neededChildren()
	// A negative entry stands for the leaf opposite that step.
	for stack := []int32{0}; len(stack) > 0; {
		k := stack[len(stack)-1]
		if stack = stack[:len(stack)-1]; k < 0 {
			w.out.Nodes = append(w.out.Nodes, w.node(s.steps[-k].opposite, 0))
			continue
		}
		node, below, above := w.node(s.steps[k].bound, s.steps[k].ray), children[k][0], children[k][1]
		if child := max(below, above); child > 0 {
			node.Split, node.At = w.split(s.steps[child])
			stack = append(stack, cmp.Or(above, -child), cmp.Or(below, -child))
		}
		w.out.Nodes = append(w.out.Nodes, node)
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

func (w *treeWriter) spellWeights(objective int64, weights []term) verify.Multipliers {
	m := verify.Multipliers{Objective: exact.Int(objective)}
	for k, t := range weights {
		sum, index := &m.Rows, int(t.index-w.n)
		if t.index > w.objective {
			sum, index = &m.Forms, w.formNumber(t.index)-1
		} else if sum.Index == nil {
			sum.Index, sum.Weight = make([]int, 0, len(weights)-k), make(exact.Vector, 0, len(weights)-k)
		}
		addTerm(sum, index, exact.Int(t.value))
	}
	return m
}
