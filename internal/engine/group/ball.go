package group

import (
	"math/bits"

	"example.com/burdetjohnson/internal/engine/work"
)

// ball is the part of a table that lets it hold, and go on growing, only the
// elements nearest to 0.
//
// It is Dijkstra's algorithm with a heap of arcs in place of a heap of elements.
// Entries come out in order of distance, so each arc only needs a cursor on the
// next entry that it extends. The arcs of a path can come in any order, so an
// entry is extended only by arcs no later than its own last one.
type ball struct {
	elements []Element
	slots    []int32  // open addressing: an entry's number plus 1
	filter   []uint64 // a bit for each hash in use, which answers most misses from the cache
	shift    uint8    // takes a hash to its bit; its slot is that over filterBitsPerSlot

	cursor  []int32 // by arc
	heap    []offer
	waiting []int32 // arcs whose cursor has run off the end
}

const filterBitsPerSlot = 8

// offer is the distance at which an arc extends the entry under its cursor.
type offer struct {
	distance int64
	arc      int32
}

func (a offer) before(b offer) bool {
	return a.distance < b.distance || a.distance == b.distance && a.arc < b.arc
}

func (t *Table) startBall() {
	t.ball = &ball{cursor: make([]int32, len(t.arcs))}
	for j, arc := range t.arcs {
		t.ball.heap = append(t.ball.heap, offer{arc.Weight, int32(j)})
	}
	t.reserve(1)
	t.insert(0, 0, int32(len(t.arcs)))
	t.updateRadius()
}

// Grow adds the nearest elements until the table has the given size, at most
// [MaxEntries], or is complete, or the budget stops it. It is valid in each case.
func (t *Table) Grow(budget *work.Budget, size int) {
	b := t.ball
	if b == nil || len(b.heap) == 0 || size <= t.Size() {
		return
	}
	t.reserve(size)
	for turn := 1; len(b.heap) > 0 && len(b.elements) < size; turn++ {
		if turn%1024 == 0 && budget.Spend(100*1024) != nil {
			break
		}
		next := b.heap[0]
		e := t.group.Add(b.elements[b.cursor[next.arc]], t.arcs[next.arc].Element)
		isNew := b.find(e) < 0
		if isNew {
			t.insert(e, next.distance, next.arc)
		}
		b.cursor[next.arc]++
		if following, ok := t.nextOffer(next.arc); ok {
			b.replaceTop(following)
		} else {
			b.waiting = append(b.waiting, next.arc)
			b.removeTop()
		}
		if isNew && len(b.waiting) > 0 {
			t.wake(next.arc)
		}
	}
	t.updateRadius()
}

func (t *Table) updateRadius() {
	t.radius = Unreachable
	if len(t.ball.heap) > 0 {
		t.radius = t.ball.heap[0].distance
	}
}

// nextOffer moves the arc's cursor to an entry that it may extend, if there is one.
func (t *Table) nextOffer(arc int32) (offer, bool) {
	at, via := int(t.ball.cursor[arc]), t.via
	for at < len(via) && via[at] < arc {
		at++
	}
	t.ball.cursor[arc] = int32(at)
	if at == len(via) {
		return offer{}, false
	}
	return offer{t.distance[at] + t.arcs[arc].Weight, arc}, true
}

// wake gives the newest entry, whose last arc is via, to the waiting arcs that may extend it.
func (t *Table) wake(via int32) {
	b, entry := t.ball, int32(len(t.via)-1)
	waiting := b.waiting[:0]
	for _, arc := range b.waiting {
		if arc > via {
			waiting = append(waiting, arc)
			continue
		}
		b.cursor[arc] = entry
		b.push(offer{t.distance[entry] + t.arcs[arc].Weight, arc})
	}
	b.waiting = waiting
}

func (t *Table) insert(e Element, distance int64, via int32) {
	t.distance, t.via = append(t.distance, distance), append(t.via, via)
	t.ball.elements = append(t.ball.elements, e)
	t.ball.link(len(t.via) - 1)
}

// reserve makes room for size entries, with at least a third of the slots free.
func (t *Table) reserve(size int) {
	b, more := t.ball, size-t.Size()
	t.distance, t.via, b.elements = work.Grow(t.distance, more), work.Grow(t.via, more), work.Grow(b.elements, more)
	slots := 1 << bits.Len(uint(size+size/2+8))
	if slots <= len(b.slots) {
		return
	}
	b.slots, b.filter = make([]int32, slots), make([]uint64, slots*filterBitsPerSlot/64)
	// A fresh page that is read before it is written faults twice.
	clear(b.slots)
	clear(b.filter)
	b.shift = uint8(65 - bits.Len(uint(slots*filterBitsPerSlot)))
	for entry := range b.elements {
		b.link(entry)
	}
}

func (b *ball) bit(e Element) uint64 { return uint64(e) * 0x9E3779B97F4A7C15 >> (b.shift & 63) }

func (b *ball) link(entry int) {
	bit := b.bit(b.elements[entry])
	b.filter[bit/64] |= 1 << (bit % 64)
	slot := int(bit / filterBitsPerSlot)
	for b.slots[slot] != 0 {
		slot = (slot + 1) & (len(b.slots) - 1)
	}
	b.slots[slot] = int32(entry + 1)
}

func (b *ball) find(e Element) int {
	bit := b.bit(e)
	if b.filter[bit/64]&(1<<(bit%64)) == 0 {
		return -1
	}
	for slot := int(bit / filterBitsPerSlot); ; slot = (slot + 1) & (len(b.slots) - 1) {
		if entry := int(b.slots[slot]) - 1; entry < 0 || b.elements[entry] == e {
			return entry
		}
	}
}

// The heap is written out because container/heap's calls would double the time of Grow.

func (b *ball) push(o offer) {
	at := len(b.heap)
	b.heap = append(b.heap, o)
	for ; at > 0 && o.before(b.heap[(at-1)/2]); at = (at - 1) / 2 {
		b.heap[at] = b.heap[(at-1)/2]
	}
	b.heap[at] = o
}

func (b *ball) removeTop() {
	last := b.heap[len(b.heap)-1]
	if b.heap = b.heap[:len(b.heap)-1]; len(b.heap) > 0 {
		b.replaceTop(last)
	}
}

func (b *ball) replaceTop(o offer) {
	heap, at := b.heap, 0
	for child := 1; child < len(heap); at, child = child, 2*child+1 {
		if child+1 < len(heap) && heap[child+1].before(heap[child]) {
			child++
		}
		if !heap[child].before(o) {
			break
		}
		heap[at] = heap[child]
	}
	heap[at] = o
}
