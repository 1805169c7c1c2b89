package learn

import (
	"math"
	"slices"

	"example.com/burdetjohnson/internal/engine/tuning"
)

// A chooser picks each decision, in one of two ways. It takes the open integer variable that has
// been most in recent conflicts, towards the value that it last had, and so stays on one difficulty.
// Or, where rows ask for one of several things, it settles the row that has the fewest left.
type chooser struct {
	choices [][]literal // of each such row

	activity []float64 // by variable
	bump     float64
	heap     []int32 // most active first
	place    []int32 // by variable: in the heap, absent or never
	aim      []int32 // by variable
	best     []int32 // the cheapest point known, or nil
}

const (
	absent = -1
	never  = -2 // a continuous variable is not chosen
)

// newChooser takes the clauses that the model's rows gave.
func newChooser(g *grid, stated []clause) *chooser {
	n := len(g.half)
	c := &chooser{activity: make([]float64, n), bump: 1, place: make([]int32, n), aim: make([]int32, n)}
	for j := range int32(n) {
		c.aim[j], c.place[j] = g.bounds[2*j], never
		if g.half[j] == 0 {
			c.place[j] = absent
			c.free(j, c.aim[j])
		}
	}
	for _, row := range stated {
		if len(row.literals) > 2 && int(row.fact) < g.model.Stated && g.model.Rows[row.fact].IsEquality() {
			c.choices = append(c.choices, slices.Clone(row.literals))
		}
	}
	for _, t := range g.cost.terms {
		if j := t.view.variable(); t.view != view(2*j) {
			c.aim[j] = -g.bounds[t.view]
		}
	}
	return c
}

// free notes that a variable no longer has a value.
func (c *chooser) free(j, value int32) {
	if c.place[j] != never {
		c.aim[j] = value
	}
	if c.place[j] == absent {
		c.place[j], c.heap = int32(len(c.heap)), append(c.heap, j)
		c.rise(j)
	}
}

// aimAtBest turns the integers towards the best point, since a better one is often near. It returns its work.
func (c *chooser) aimAtBest() int {
	for j, value := range c.best {
		if c.place[j] != never {
			c.aim[j] = value
		}
	}
	return len(c.best)
}

// blame notes that a variable had a part in a conflict.
func (c *chooser) blame(j int32) {
	c.activity[j] += c.bump
	if c.place[j] >= 0 {
		c.rise(j)
	}
}

// age makes the conflicts so far count for less than those to come.
func (c *chooser) age() {
	const huge = 1e100
	c.bump /= tuning.ActivityDecay
	if c.bump > huge {
		for j := range c.activity {
			c.activity[j] /= huge
		}
		c.bump /= huge
	}
}

// next returns the most active integer variable that is not fixed, or −1.
func (c *chooser) next(t *trail) int32 {
	for len(c.heap) > 0 {
		if j := c.heap[0]; !t.isFixed(j) {
			return j
		}
		c.pop()
		t.work += 40
	}
	return -1
}

// scarcest returns the most active literal among the choices that are unsettled and have the fewest left.
func (c *chooser) scarcest(t *trail) (best literal, found bool) {
	fewest := math.MaxInt
	for _, choice := range c.choices {
		l, left := c.mostActive(t, choice, fewest)
		if left > 0 && (left < fewest || c.activity[l.view.variable()] > c.activity[best.view.variable()]) {
			best, fewest, found = l, left, true
		}
	}
	return best, found
}

// mostActive returns one of the literals that are left, and their number. That is 0 if one holds, or if it is too many.
func (c *chooser) mostActive(t *trail, choice []literal, atMost int) (best literal, left int) {
	for _, l := range choice {
		t.work += 2
		if t.fails(l) {
			continue
		}
		if t.holds(l) || left == atMost {
			return best, 0
		}
		if left == 0 || c.activity[l.view.variable()] > c.activity[best.view.variable()] {
			best = l
		}
		left++
	}
	return best, left
}

// towards returns a literal that leaves a variable the value nearest to its aim, and not all others.
func towards(t *trail, j, aim int32) literal {
	if lower, upper := t.bounds[2*j], -t.bounds[2*j+1]; aim > lower {
		return literal{view(2 * j), min(aim, upper)}
	}
	return literal{view(2*j + 1), -t.bounds[2*j]}
}

func (c *chooser) rise(j int32) {
	k := c.place[j]
	for ; k > 0 && c.activity[c.heap[(k-1)/2]] < c.activity[j]; k = (k - 1) / 2 {
		c.put(k, c.heap[(k-1)/2])
	}
	c.put(k, j)
}

func (c *chooser) pop() {
	size := int32(len(c.heap) - 1)
	last := c.heap[size]
	c.place[c.heap[0]], c.heap = absent, c.heap[:size]
	if size == 0 {
		return
	}
	k := int32(0)
	for child := int32(1); child < size; k, child = child, 2*child+1 {
		if child+1 < size && c.activity[c.heap[child]] < c.activity[c.heap[child+1]] {
			child++
		}
		if c.activity[c.heap[child]] <= c.activity[last] {
			break
		}
		c.put(k, c.heap[child])
	}
	c.put(k, last)
}

func (c *chooser) put(k, j int32) { c.heap[k], c.place[j] = j, k }
