package group

import (
	"cmp"
	"math"
	"slices"
)

// Limits under which no distance overflows.
const (
	MaxWeight  = 1 << 37
	MaxEntries = 1 << 25
)

// Unreachable is the distance of an element that no path leads to.
const Unreachable = math.MaxInt64 - MaxWeight

// Arc is a generator of the group, with its weight in [0, MaxWeight].
type Arc struct {
	Element Element
	Weight  int64
}

// Table holds ψ, the least weight of a sum of arcs that equals each element, as
// far as its radius: it answers min(ψ, Radius), which is subadditive like ψ.
// It starts with 0 alone. [Table.Grow] adds the nearest elements, and
// [Table.Fill] all of them. Lookups may run concurrently, but not with those.
type Table struct {
	group  *Group
	arcs   []Arc   // lightest first
	origin []int32 // each arc's index as the caller gave it
	radius int64

	// An entry has its distance, and the arc that ends a shortest path to it. In
	// a full table the group's index numbers the entries; otherwise the ball does.
	distance []int64
	via      []int32
	ball     *ball
}

// NewTable returns the table of the arcs that holds only 0.
func NewTable(g *Group, arcs []Arc) *Table {
	t := &Table{group: g}
	for j, arc := range arcs {
		if arc.Element != 0 {
			t.origin = append(t.origin, int32(j))
		}
	}
	slices.SortStableFunc(t.origin, func(i, j int32) int { return cmp.Compare(arcs[i].Weight, arcs[j].Weight) })
	for _, j := range t.origin {
		t.arcs = append(t.arcs, arcs[j])
	}
	t.startBall()
	return t
}

// Radius returns the distance given to each element without an entry. It is
// [Unreachable] once the table is complete.
func (t *Table) Radius() int64 { return t.radius }

// Size returns the number of entries.
func (t *Table) Size() int { return len(t.distance) }

// Distance returns min(ψ(e), Radius), and whether the table knows a path to e.
func (t *Table) Distance(e Element) (distance int64, known bool) {
	entry := t.find(e)
	if entry < 0 {
		return t.radius, false
	}
	return t.distance[entry], t.distance[entry] != Unreachable
}

// LastArc returns the index of the last arc of a shortest path to e, which must
// be known and not 0.
func (t *Table) LastArc(e Element) int { return int(t.origin[t.via[t.find(e)]]) }

func (t *Table) find(e Element) int {
	if t.ball == nil {
		return int(t.group.Index(e))
	}
	return t.ball.find(e)
}
