package verify

import (
	"context"
	"errors"
	"fmt"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
)

// Refutation is a proof that no point is better than Bound. It supposes that one
// is, and narrows the variables' ranges until one is empty. It needs format version 3.
//
// Each step cites a fact, and tightens every limit that the fact and the current limits
// imply. The facts are counted from 0: the rows, then "the objective is better than
// Bound", then the multipliers, the symmetries, and then the lemmas before the current one.
//
// A symmetry is a permutation of the variables that leaves the problem as it is. Compare points
// by their values in Order, as words are compared by their letters. Among the images of
// the supposed point one is greatest, so the proof may suppose that no symmetry makes it greater.
type Refutation struct {
	Bound       exact.Rat     `json:"bound"`                 // in the problem's own sense; infinite if there is no point at all
	Forms       []Sum         `json:"forms,omitempty"`       // as in a tree, each with a range of its own
	Multipliers []Multipliers `json:"multipliers,omitempty"` // each makes an inequality in the forms and variables
	Order       []int         `json:"order,omitempty"`       // variables, counted from 0
	Symmetries  [][][2]int32  `json:"symmetries,omitempty"`  // each lists the variables that it moves, with their images
	Splits      []Node        `json:"splits,omitempty"`      // as in a tree
	Lemmas      []Lemma       `json:"lemmas"`
}

// Lemma says that the supposed point is not in a box, since the steps leave a range empty there.
// As a fact it says that, where all but one of the box's limits hold, the last does not.
//
// A lemma with no box need not end in an empty range: what its steps imply holds
// from then on. If it does, the refutation is complete.
type Lemma struct {
	Box   []int `json:"box,omitempty"` // k for the upper side of split k, counted from 1, and −k for the lower
	Steps []int `json:"steps"`
}

// A refuter follows a refutation.
type refuter struct {
	*ranges
	proof      *Refutation
	rows       []inequality // and then the objective's, and those of the multipliers
	symmetries [][]comparison
	sides      [][2]side // by split and end

	// rests marks the rows that the proof needs. It holds wherever none of those is loosened.
	rests []bool
}

// A side is one limit on one variable.
type side struct {
	variable, end int
	limit
}

// check returns the rows that the refutation rests on, for a problem that has passed checkProblem.
func (r *Refutation) check(ctx context.Context, p *ip.Problem, f *treeFunction) (rests []bool, err error) {
	sums := &Tree{Forms: r.Forms, Multipliers: r.Multipliers}
	through, err := sums.checkSums(p)
	if err != nil {
		return nil, fmt.Errorf("in the refutation, %w", err)
	}
	c := &refuter{ranges: newRanges(p, through), proof: r, rests: make([]bool, len(p.Rows))}
	for _, row := range f.rows {
		c.rows = append(c.rows, newInequality(row.linear, limit{value: row.limits.lower}, limit{value: row.limits.upper}))
	}
	cutoff := r.Bound.Sub(f.constant).Mul(f.sense).Div(f.objective.unit)
	c.rows = append(c.rows, newInequality(f.objective, limit{value: exact.Inf(-1)}, limit{cutoff, true}))
	c.readMultipliers(newBounder(ctx, sums, f, c.limits))
	if err := c.readSymmetries(ctx, p); err != nil {
		return nil, err
	}
	if err := c.readSplits(through); err != nil {
		return nil, err
	}
	for k, lemma := range r.Lemmas {
		closed, err := c.follow(ctx, k)
		switch {
		case err != nil:
			return nil, fmt.Errorf("lemma %d: %w", k+1, err)
		case len(lemma.Box) == 0 && closed:
			return c.rests, nil
		case len(lemma.Box) == 0:
			c.keep()
		case !closed:
			return nil, fmt.Errorf("lemma %d: its steps do not show that its box is empty", k+1)
		default:
			c.undo()
		}
	}
	return nil, fmt.Errorf("the lemmas do not show that no point is better than %v", r.Bound)
}

// readMultipliers adds what each says: with the rows at their limits, the
// terms in forms and variables come to at most what is left of w·objective.
func (c *refuter) readMultipliers(b *bounder) {
	cutoff := c.rows[len(c.rests)].limits[upperEnd]
	for _, m := range c.proof.Multipliers {
		e := b.expand(m)
		most := limit{value: b.value(&e.rows.finite).Neg()}
		if !m.Objective.IsZero() {
			most = limit{most.value.Add(m.Objective.Mul(cutoff.value)), cutoff.strict}
		}
		if e.rows.infinite > 0 {
			most.value = exact.Inf(1)
		}
		c.rows = append(c.rows, newInequality(linear{terms: e.terms}, limit{value: exact.Inf(-1)}, most))
		for _, i := range m.Rows.Index {
			c.rests[i] = true
		}
	}
}

func (c *refuter) readSplits(through []*ip.Variable) error {
	for k, node := range c.proof.Splits {
		err := new(Tree).checkNode(node, through)
		if node.Split == 0 {
			err = errors.New("it names no variable")
		}
		if err != nil {
			return fmt.Errorf("split %d of the refutation: %w", k+1, err)
		}
		upper, lower := node.sides()
		c.sides = append(c.sides, [2]side{lowerEnd: {node.Split - 1, lowerEnd, lower}, upperEnd: {node.Split - 1, upperEnd, upper}})
	}
	return nil
}

// sideOf returns the limit that an entry of a box stands for.
func (c *refuter) sideOf(entry int) *side {
	if entry > 0 {
		return &c.sides[entry-1][lowerEnd]
	}
	return &c.sides[-entry-1][upperEnd]
}

// follow enters the box of lemma k, takes its steps, and reports whether a range is then empty.
func (c *refuter) follow(ctx context.Context, k int) (closed bool, err error) {
	lemma := c.proof.Lemmas[k]
	for _, entry := range lemma.Box {
		if entry == 0 || entry < -len(c.sides) || entry > len(c.sides) {
			return false, errors.New("its box names a split that does not exist")
		}
		c.tighten(*c.sideOf(entry))
	}
	firstSymmetry := len(c.rows)
	firstLemma := firstSymmetry + len(c.symmetries)
	for _, fact := range lemma.Steps {
		switch {
		case c.empty || ctx.Err() != nil:
			return c.empty, ctx.Err()
		case fact < 0 || fact >= firstLemma+k:
			return false, fmt.Errorf("it cites fact %d, which does not come before it", fact)
		case fact >= firstLemma:
			c.cite(c.proof.Lemmas[fact-firstLemma].Box)
		case fact >= firstSymmetry:
			c.compare(c.symmetries[fact-firstSymmetry])
		default:
			c.propagate(&c.rows[fact])
			if fact < len(c.rests) {
				c.rests[fact] = true
			}
		}
	}
	return c.empty, nil
}

// cite uses a box that is known to be empty. A lemma with none has said all that it has to say.
func (c *refuter) cite(box []int) {
	open := 0 // the one limit that does not hold yet
	for _, entry := range box {
		if !c.holds(c.sideOf(entry)) {
			if open != 0 {
				return
			}
			open = entry
		}
	}
	if open != 0 {
		c.tighten(*c.sideOf(-open))
	} else if len(box) > 0 {
		c.empty = true
	}
}
