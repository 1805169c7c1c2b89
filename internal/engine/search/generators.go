package search

import (
	"math/bits"
	"slices"

	"example.com/burdetjohnson/internal/engine/work"
)

// link says how a generator was reached: from another, by one non-basic column.
type link struct{ parent, column int32 }

// generators is the set E: the cheapest known record for each remainder. The
// first is that of the point 0.
type generators struct {
	*layout
	records []uint64
	links   []link
	slots   []int32 // open addressing: a generator's number plus 1
	shift   uint8
}

// bytesPerGenerator counts a record, its link, a kept copy of that, and its slots.
func (l *layout) bytesPerGenerator() int64 { return int64(8*l.stride + 8 + 8 + 16) }

// reset empties the set, and keeps its memory.
func (g *generators) reset(l *layout) {
	g.layout, g.records, g.links = l, g.records[:0], g.links[:0]
	g.rehash(64)
}

func (g *generators) size() int { return len(g.links) }

func (g *generators) at(i int) []uint64 { return g.records[i*g.stride:][:g.stride] }

// offer adds a record, or replaces a dearer one with the same remainder. It
// returns the generator's number, or −1 if the record is of no use.
func (g *generators) offer(record []uint64, from link) int {
	slot := g.slotOf(record)
	if i := int(g.slots[slot]) - 1; i >= 0 {
		if !lessWords(g.cost(record), g.cost(g.at(i))) {
			return -1
		}
		copy(g.at(i), record)
		g.links[i] = from
		return i
	}
	if len(g.records)+len(record) > cap(g.records) {
		// append would grow a large slice by a quarter, and so copy it too often.
		g.records, g.links = work.Grow(g.records, len(g.records)+len(record)), work.Grow(g.links, len(g.links)+1)
	}
	g.records, g.links = append(g.records, record...), append(g.links, from)
	g.slots[slot] = int32(g.size())
	if 2*g.size() > len(g.slots) {
		g.rehash(2 * len(g.slots))
	}
	return g.size() - 1
}

// slotOf returns the slot that holds the record's remainder, or the free one where it belongs.
func (g *generators) slotOf(record []uint64) int {
	for slot := g.home(record); ; slot = (slot + 1) & (len(g.slots) - 1) {
		i := int(g.slots[slot]) - 1
		if i < 0 {
			return slot
		}
		if other := g.at(i); other[0] == record[0] && slices.Equal(g.key(other), g.key(record)) {
			return slot
		}
	}
}

func (g *generators) home(record []uint64) int {
	const odd = 0x9E3779B97F4A7C15
	hash := record[0] * odd
	for _, word := range g.key(record) {
		hash = (bits.RotateLeft64(hash, 29) ^ word) * odd
	}
	return int(hash >> (g.shift & 63))
}

func (g *generators) rehash(slots int) {
	g.slots, g.shift = work.Grow(g.slots[:0], slots)[:slots], uint8(65-bits.Len(uint(slots)))
	clear(g.slots)
	for i := range g.size() {
		slot := g.home(g.at(i))
		for g.slots[slot] != 0 {
			slot = (slot + 1) & (slots - 1)
		}
		g.slots[slot] = int32(i + 1)
	}
}

// counts returns how often each non-basic column is used on the way to generator i.
func (g *generators) counts(i int) []int {
	counts := make([]int, len(g.steps))
	for ; i > 0; i = int(g.links[i].parent) {
		counts[g.links[i].column]++
	}
	return counts
}
