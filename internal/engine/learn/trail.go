package learn

// A reason is the constraint that implied a bound, or none for a decision.
type reason struct {
	kind  kind
	index int32
}

type kind int32

const (
	none kind = iota
	aClause
	aRow
	aSymmetry
	aUnit // a learnt clause of one literal, by its fact
)

// A change is one rise of a view's bound.
type change struct {
	literal
	old      int32
	previous int32 // the view's change before this one, or −1
	level    int32 // how many decisions stand at or before it
	reason   reason
}

// A trail holds the current bounds, with every change since the root.
type trail struct {
	bounds  []int32 // by view
	root    []int32 // by view: the bounds that rest on no decision
	latest  []int32 // by view: its last change, or −1
	changes []change
	starts  []int32 // the change at which each level starts

	work int // that all parts of the search have done since the budget was last told
}

func (t *trail) holds(l literal) bool { return t.bounds[l.view] >= l.value }

func (t *trail) fails(l literal) bool { return -t.bounds[l.view.negated()] < l.value }

func (t *trail) isFixed(j int32) bool { return t.bounds[2*j] == -t.bounds[2*j+1] }

// raise makes a literal hold that neither holds nor fails.
func (t *trail) raise(l literal, why reason) {
	t.changes = append(t.changes, change{l, t.bounds[l.view], t.latest[l.view], int32(len(t.starts)), why})
	t.bounds[l.view], t.latest[l.view] = l.value, int32(len(t.changes)-1)
}

// boundBefore returns a view's bound as it was just before a change.
func (t *trail) boundBefore(v view, at int32) int32 {
	value := t.bounds[v]
	for k := t.latest[v]; k >= at; k = t.changes[k].previous {
		value = t.changes[k].old
	}
	return value
}

// firstToImply returns the change that made a literal hold, which it must do, but not at the root.
func (t *trail) firstToImply(l literal) int32 {
	k := t.latest[l.view]
	for t.changes[k].old >= l.value {
		k = t.changes[k].previous
	}
	return k
}

// An agenda lists the constraints that are still to be looked at, each once, in the order that they came.
type agenda struct {
	items  []int32
	next   int
	listed []bool
}

func (a *agenda) add(i int32) {
	if !a.listed[i] {
		a.listed[i], a.items = true, append(a.items, i)
	}
}

func (a *agenda) isEmpty() bool { return a.next == len(a.items) }

func (a *agenda) take() int32 {
	i := a.items[a.next]
	a.listed[i] = false
	a.next++
	if a.isEmpty() {
		a.items, a.next = a.items[:0], 0
	}
	return i
}

func (a *agenda) clear() {
	for !a.isEmpty() {
		a.take()
	}
}
