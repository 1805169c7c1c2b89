package learn

import "example.com/burdetjohnson/internal/engine/tuning"

// A chooser picks each decision: the open integer variable that has been most in recent
// conflicts, towards the value that it last had. The search so stays on one difficulty.
type chooser struct {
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

func newChooser(g *grid) *chooser {
	n := len(g.half)
	c := &chooser{activity: make([]float64, n), bump: 1, place: make([]int32, n), aim: make([]int32, n)}
	for j := range int32(n) {
		c.aim[j], c.place[j] = g.bounds[2*j], never
		if g.half[j] == 0 {
			c.place[j] = absent
			c.free(j, c.aim[j])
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
