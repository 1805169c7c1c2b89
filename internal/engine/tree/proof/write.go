package proof

import (
	"context"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/verify"
	"example.com/burdetjohnson/internal/engine/tree/model"
	"example.com/burdetjohnson/internal/engine/work"
)

// Write returns the proof below root as a tree. Each step becomes a split with its
// far side as one subtree, and is left out if no claim needs it. It takes about
// as long as bounding every claim once more.
func Write(m *model.Model, root *Node) *verify.Tree {
	items := len(m.Lower) + len(m.Rows)
	s := &sieve{
		bounder: NewBounder(work.Until(context.Background()), m), box: m.Box(), variables: int32(len(m.Lower)),
		source: slices.Repeat([]int32{-1}, 2*items),
	}
	plan := s.sift(root)
	w := &writer{model: m, tree: &verify.Tree{}, claims: map[*Multipliers]int{}, forms: map[int]int{}}
	w.write(plan)
	return w.tree
}

// sieve finds the steps that are needed. It walks down with the bounds in force,
// and on the way back up each needed step marks those that its own proof needs.
type sieve struct {
	bounder   *Bounder
	box       model.Box
	variables int32
	source    []int32 // for each side of each item, the step on the path that gives its bound, or −1
	path      []applied
}

type applied struct {
	old       model.Bound
	oldSource int32
	tightens  bool
	needed    bool
}

func side(item int32, upper bool) int32 {
	if upper {
		return 2*item + 1
	}
	return 2 * item
}

func (s *sieve) push(b model.Bound) {
	a := applied{old: b, oldSource: s.source[side(b.Item, b.Upper)], tightens: b.Item >= s.variables || s.box.Tightens(b)}
	if a.tightens {
		s.source[side(b.Item, b.Upper)] = int32(len(s.path))
		if b.Item < s.variables {
			a.old.Value = s.box.Side(b.Item, b.Upper)
			s.box.Set(b)
		}
	}
	s.path = append(s.path, a)
}

func (s *sieve) pop() (needed bool) {
	a := s.path[len(s.path)-1]
	s.path = s.path[:len(s.path)-1]
	if s.source[side(a.old.Item, a.old.Upper)] = a.oldSource; a.tightens && a.old.Item < s.variables {
		s.box.Set(a.old)
	}
	return a.needed
}

func (s *sieve) need(item int32, upper bool) {
	if k := s.source[side(item, upper)]; k >= 0 {
		s.path[k].needed = true
	}
}

// sift returns a copy of the node with only the steps that are needed.
func (s *sieve) sift(n *Node) *Node {
	for _, step := range n.Steps {
		s.push(step.Bound)
	}
	if n.Claim != nil {
		s.bounder.uses(n.Claim, s.need)
		for _, e := range n.Claim.Rows {
			s.need(s.variables+e.Index, e.Value < 0)
		}
	}
	if n.Below == nil && len(n.Steps) == 0 {
		return n
	}
	sifted := &Node{Claim: n.Claim, Split: n.Split}
	if n.Below != nil {
		sifted.Below, sifted.Above = s.siftWithin(n.Split, n.Below), s.siftWithin(n.Split.Opposite(), n.Above)
	}
	var last *Node // a run of steps from one claim needs the same bounds
	for _, step := range slices.Backward(n.Steps) {
		if step.Far != last {
			last = nil
		}
		if !s.pop() {
			continue
		}
		if far := step.Far; far != last {
			if step.Far = s.sift(far); step.Far == far {
				last = far
			}
		}
		sifted.Steps = append(sifted.Steps, step)
	}
	slices.Reverse(sifted.Steps)
	return sifted
}

func (s *sieve) siftWithin(b model.Bound, n *Node) *Node {
	s.push(b)
	defer s.pop()
	return s.sift(n)
}

// writer numbers the forms and the claims as it meets them.
type writer struct {
	model  *model.Model
	tree   *verify.Tree
	claims map[*Multipliers]int // from 1
	forms  map[int]int          // by row, from 0
}

func (w *writer) write(n *Node) {
	for _, step := range n.Steps {
		if w.tree.Nodes = append(w.tree.Nodes, w.split(step.Bound)); !step.Upper {
			w.write(step.Far)
		}
	}
	var node verify.Node
	if n.Below != nil {
		node = w.split(n.Split)
	}
	if n.Claim != nil {
		Attach(w.tree, &node, w.claim(n.Claim))
	}
	if w.tree.Nodes = append(w.tree.Nodes, node); n.Below != nil {
		w.write(n.Below)
		w.write(n.Above)
	}
	for _, step := range slices.Backward(n.Steps) {
		if step.Upper {
			w.write(step.Far)
		}
	}
}

func (w *writer) split(b model.Bound) verify.Node {
	item, n := int(b.Item), len(w.model.Lower)
	if item < n {
		return SplitAt(item, w.model.Integer[item], b)
	}
	return SplitAt(n+w.form(item-n), w.model.Rows[item-n].Integral, b)
}

// SplitAt returns the split of a tree's item that has the bound on one side.
func SplitAt(item int, integer bool, b model.Bound) verify.Node {
	node := verify.Node{Split: item + 1, At: b.Value}
	switch {
	case !integer && b.Upper:
		node.Tie = verify.TieLeft
	case !integer:
		node.Tie = verify.TieRight
	case !b.Upper:
		node.At = b.Value.Sub(exact.Int(1))
	}
	return node
}

func (w *writer) form(row int) int {
	k, ok := w.forms[row]
	if !ok {
		var sum verify.Sum
		for _, term := range w.model.Rows[row].Terms {
			AddTerm(&sum, term.Variable, term.Coefficient)
		}
		k, w.forms[row], w.tree.Forms = len(w.tree.Forms), len(w.tree.Forms), append(w.tree.Forms, sum)
	}
	return k
}

func (w *writer) claim(m *Multipliers) int {
	if k, ok := w.claims[m]; ok {
		return k
	}
	integers := m.Integers()
	written := verify.Multipliers{Objective: integers.Objective}
	for k, i := range integers.Rows.Index {
		if i < w.model.Stated {
			AddTerm(&written.Rows, i, integers.Rows.Weight[k])
		} else {
			AddTerm(&written.Forms, w.form(i), integers.Rows.Weight[k])
		}
	}
	w.tree.Multipliers = append(w.tree.Multipliers, written)
	w.claims[m] = len(w.tree.Multipliers)
	return w.claims[m]
}

// Attach makes a tree's multipliers, counted from 1, the node's bound or its ray, whichever they are.
func Attach(t *verify.Tree, node *verify.Node, multipliers int) {
	if t.Multipliers[multipliers-1].Objective.IsZero() {
		node.Ray = multipliers
	} else {
		node.Bound = multipliers
	}
}
