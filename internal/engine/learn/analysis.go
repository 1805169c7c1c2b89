package learn

import (
	"cmp"
	"slices"

	"example.com/burdetjohnson/internal/engine/tuning"
)

// An analysis turns a conflict into a box that holds no point. It starts from the literals that break
// the constraint, and replaces the latest by those that implied it, until only one comes after the last
// decision involved. Each literal is kept as weak as the conflict allows, which widens the box.
type analysis struct {
	net *network
	scratch
	isFree func(literal) bool

	marks     []mark  // by change
	marked    []int32 // the changes whose marks are set
	strongest []int32 // by view: its change among the earlier ones, or −1
	earlier   []int32 // changes of the box from before the conflict's level
	level     int32
	pending   int    // changes of the box at that level
	levels    uint64 // of the box, modulo 64

	box    []literal // the result: first the latest literal, and then the next latest
	steps  []int32   // the changes that lead from the box to the conflict
	blamed []int32   // the changes that were in the box at some time
}

type mark struct {
	state state
	value int32 // the bound that is needed of the change
}

type state int32

const (
	unseen state = iota
	inBox
	derived // it follows from the box
	beyond  // it does not
)

func newAnalysis(net *network) *analysis {
	a := &analysis{net: net, strongest: slices.Repeat([]int32{-1}, len(net.bounds))}
	a.isFree = func(l literal) bool {
		k := net.latest[l.view]
		return k >= 0 && a.marks[k].state == inBox && a.marks[k].value >= l.value && net.changes[k].old < l.value
	}
	return a
}

// run finds the box and the steps of a conflict. The box is empty if the conflict rests on no decision.
func (a *analysis) run(broken reason) {
	net := a.net
	for _, k := range a.marked {
		a.marks[k] = mark{}
	}
	if more := len(net.changes) - len(a.marks); more > 0 {
		a.marks = append(a.marks, make([]mark, more)...)
	}
	a.marked, a.earlier, a.box, a.steps = a.marked[:0], a.earlier[:0], a.box[:0], a.steps[:0]
	a.level, a.pending = int32(len(net.starts))+1, 0
	at := int32(len(net.changes))
	a.require(broken, noLiteral, at)
	for {
		if a.pending == 0 && !a.descend() {
			return
		}
		at--
		for a.marks[at].state != inBox {
			at--
		}
		c := &net.changes[at]
		needed := literal{c.view, a.marks[at].value}
		a.pending--
		if a.pending == 0 {
			a.box = append(a.box, needed)
			a.blamed = a.marked
			a.finish()
			return
		}
		a.marks[at].state, a.steps = derived, append(a.steps, at)
		a.require(c.reason, needed.not(), at)
	}
}

// require puts an explanation's literals in the box.
func (a *analysis) require(why reason, assumed literal, at int32) {
	net := a.net
	a.literals = a.literals[:0]
	net.explain(why, assumed, at, a.isFree, &a.scratch)
	a.net.work += 10 * len(a.literals)
	for _, l := range a.literals {
		if net.root[l.view] >= l.value {
			continue
		}
		k := net.firstToImply(l)
		if m := &a.marks[k]; m.state == inBox {
			m.value = max(m.value, l.value)
			continue
		}
		a.marks[k], a.marked = mark{inBox, l.value}, append(a.marked, k)
		if net.changes[k].level == a.level {
			a.pending++
		} else {
			a.earlier = append(a.earlier, k)
		}
	}
}

// descend moves to the last level that the box has, and reports whether it has any. Weak literals can skip levels.
func (a *analysis) descend() bool {
	if len(a.earlier) == 0 {
		return false
	}
	a.level = a.net.changes[slices.Max(a.earlier)].level
	before := len(a.earlier)
	a.earlier = slices.DeleteFunc(a.earlier, func(k int32) bool { return a.net.changes[k].level == a.level })
	a.pending = before - len(a.earlier)
	return true
}

// finish adds the earlier literals to the box, except those that follow from the rest.
func (a *analysis) finish() {
	changes := a.net.changes
	slices.SortFunc(a.earlier, func(x, y int32) int { return cmp.Compare(y, x) })
	a.levels = 0
	kept := a.earlier[:0]
	for _, k := range a.earlier {
		if v := changes[k].view; a.strongest[v] < 0 {
			a.strongest[v], kept = k, append(kept, k)
			a.levels |= 1 << (changes[k].level % 64)
		}
	}
	for _, k := range kept {
		l := literal{changes[k].view, a.marks[k].value}
		if l.view == a.box[0].view {
			continue
		}
		if a.follows(k, l, 0) {
			a.steps = append(a.steps, k)
		} else {
			a.box = append(a.box, l)
		}
	}
	for _, k := range kept {
		a.strongest[changes[k].view] = -1
	}
	a.net.work += 40 * len(a.earlier)
}

// follows reports whether a change's literal follows from literals of the box that came before it.
// If so, it adds the changes in between to the steps.
func (a *analysis) follows(at int32, l literal, depth int) bool {
	net := a.net
	why := net.changes[at].reason
	if why.kind == none || depth > tuning.ShorteningDepth {
		return false
	}
	start := len(a.literals)
	net.explain(why, l.not(), at, a.isFree, &a.scratch)
	defer func() { a.literals = a.literals[:start] }()
	for i := start; i < len(a.literals); i++ {
		l := a.literals[i]
		a.net.work += 8
		if s := a.strongest[l.view]; net.root[l.view] >= l.value || s >= 0 && s < at && a.marks[s].value >= l.value {
			continue
		}
		k := net.firstToImply(l)
		if a.marks[k].state == unseen {
			a.marks[k].state, a.marked = beyond, append(a.marked, k)
			if c := &net.changes[k]; a.levels&(1<<(c.level%64)) != 0 && a.follows(k, c.literal, depth+1) {
				a.marks[k].state, a.steps = derived, append(a.steps, k)
			}
		}
		if a.marks[k].state != derived {
			return false
		}
	}
	return true
}

// levelOf returns the level at which a literal of the box came to hold.
func (a *analysis) levelOf(l literal) int32 { return a.net.changes[a.net.firstToImply(l)].level }

// countLevels returns how many levels the box has literals of.
func (a *analysis) countLevels() (levels int32) {
	last := int32(-1)
	for _, l := range a.box {
		if level := a.levelOf(l); level != last {
			last, levels = level, levels+1
		}
	}
	return levels
}
