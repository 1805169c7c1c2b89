package verify

import (
	"errors"
	"fmt"
	"slices"

	"example.com/burdetjohnson/bjkit/ip"
)

// checkShape checks that all weights are integers, all references lead somewhere,
// and the leaves cover every point.
func (t *Tree) checkShape(p *ip.Problem) error {
	if t == nil {
		return errors.New("there is no tree")
	}
	through, err := t.checkSums(p)
	if err != nil {
		return err
	}
	open := 1 // subtrees that are still to come
	for k, node := range t.Nodes {
		if open == 0 {
			return fmt.Errorf("node %d comes after the tree's last leaf", k+1)
		}
		if err := t.checkNode(node, through); err != nil {
			return fmt.Errorf("node %d of the tree: %w", k+1, err)
		}
		if node.Split == 0 {
			open--
		} else {
			open++
		}
	}
	if open > 0 {
		return errors.New("the tree lacks a leaf, so it does not cover every integer point")
	}
	return nil
}

// checkSums checks the forms and the multipliers. For each item it returns a
// continuous variable through which it may take a fractional value, or nil.
func (t *Tree) checkSums(p *ip.Problem) (through []*ip.Variable, err error) {
	through = make([]*ip.Variable, len(p.Variables)+len(t.Forms))
	for j, v := range p.Variables {
		if v.Continuous {
			through[j] = &p.Variables[j]
		}
	}
	for k, form := range t.Forms {
		if err := form.check(len(p.Variables)); err != nil {
			return nil, fmt.Errorf("form %d of the tree: %w", k+1, err)
		}
		for term, j := range form.Index {
			if through[j] != nil && !form.Weight[term].IsZero() {
				through[len(p.Variables)+k] = through[j]
			}
		}
	}
	for k, m := range t.Multipliers {
		if err := m.check(len(p.Rows), len(t.Forms)); err != nil {
			return nil, fmt.Errorf("multipliers %d of the tree: %w", k+1, err)
		}
	}
	return through, nil
}

func (t *Tree) checkNode(node Node, through []*ip.Variable) error {
	switch {
	case min(node.Bound, node.Ray) < 0 || max(node.Bound, node.Ray) > len(t.Multipliers):
		return errors.New("it names multipliers that do not exist")
	case node.Bound > 0 && t.Multipliers[node.Bound-1].Objective.IsZero():
		return errors.New("its bound gives the objective no weight")
	case node.Ray > 0 && !t.Multipliers[node.Ray-1].Objective.IsZero():
		return errors.New("its ray gives the objective a weight")
	case node.Split < 0 || node.Split > len(through):
		return errors.New("it splits a variable or form that does not exist")
	case node.Tie > TieRight:
		return errTie
	case node.Tie != 0 && (node.Split == 0 || node.At.IsInf()):
		return errors.New("its tie needs a split at a finite number")
	case node.Tie == 0 && !node.At.IsInt():
		return errors.New("it splits at a number that is not an integer")
	case node.Tie == 0 && node.Split > 0 && through[node.Split-1] != nil:
		return fmt.Errorf("its split leaves a gap, which the continuous variable %q can reach", through[node.Split-1].Name)
	}
	return nil
}

func (m Multipliers) check(rows, forms int) error {
	if !m.Objective.IsInt() || m.Objective.Sign() < 0 {
		return errors.New("the objective's weight is not an integer ≥ 0")
	}
	if err := m.Rows.check(rows); err != nil {
		return err
	}
	return m.Forms.check(forms)
}

func (s Sum) check(items int) error {
	switch {
	case len(s.Index) != len(s.Weight):
		return fmt.Errorf("there are %d indexes and %d weights", len(s.Index), len(s.Weight))
	case slices.ContainsFunc(s.Index, func(i int) bool { return i < 0 || i >= items }):
		return errors.New("an index is out of range")
	case !s.Weight.IsInt():
		return errors.New("a weight is not an integer")
	}
	return nil
}
