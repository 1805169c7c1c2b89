package search

import (
	"slices"
	"sync"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/engine/group"
	"example.com/burdetjohnson/internal/engine/tuning"
	"example.com/burdetjohnson/internal/engine/work"
)

// A search counts its own steps, to share them out among rounds and tables.
const (
	siftWork   = 1
	extendWork = 8
	followWork = 4

	pollWork   = 1 << 12 // between reports to the budget
	budgetWork = 6       // what the budget counts for each
)

// round builds the generator set for one limit on the cost.
type round struct {
	frame   *frame
	target  target
	best    *incumbent
	scratch *scratch
	set     *generators
	terms   []*term

	limit     exact.Rat
	capacity  []int64  // of each term's knapsack, at the limit
	costLimit []uint64 // the limit as a cost field

	// The same for beating the best known point: of the first term, and as a cost field.
	capacityToWin int64
	costToWin     []uint64

	work, maxWork int
	followed      int // the part of work that went into following paths
	maxSize       int
	reported      int // the part that the budget knows of
	stopped       bool
	cutByCost     bool // without it, the set is complete for every limit

	next, end []uint64 // scratch records
	path      []int
}

func (r *round) setLimit(limit exact.Rat) {
	winning := r.best.ceiling.Sub(r.frame.grid)
	r.limit = exact.Min(limit, winning)
	allowance := r.frame.allowance(r.target, r.limit)
	r.capacity = r.capacity[:0]
	for _, t := range r.terms {
		r.capacity = append(r.capacity, t.inUnits(t.weigh(allowance, r.target.basics)))
	}
	r.costLimit = r.set.costLimit(allowance)
	r.capacityToWin = r.terms[0].inUnits(r.frame.allowance(r.target, winning))
	r.costToWin = r.set.costLimit(r.frame.allowance(r.target, winning))
}

// run adds one column after another, each as often as the limit allows. It
// reports whether it got to the end.
func (r *round) run(budget *work.Budget, order []int) bool {
	defer func() { budget.Charge(budgetWork * (r.work - r.reported)) }()
	root := r.set.newRecord(r.target.element, r.target.basics)
	r.set.offer(root, link{})
	r.followAll(0, true)
	for _, column := range order {
		if r.halted(budget) {
			return false
		}
		for _, i := range r.sift(column) {
			for at := int(i); at >= 0; at = r.extend(at, column) {
				if r.halted(budget) {
					return false
				}
			}
		}
	}
	return !r.stopped
}

func (r *round) halted(budget *work.Budget) bool {
	if r.work >= r.reported+pollWork {
		r.stopped = budget.Spend(budgetWork*(r.work-r.reported)) != nil || r.stopped
		r.reported = r.work
	}
	return r.stopped || r.work > r.maxWork || r.set.size() >= r.maxSize
}

// sift returns the generators whose step along the column is worth a closer
// look. Most candidates fail the first term, so this loop is kept bare.
func (r *round) sift(column int) []int32 {
	size := r.set.size()
	r.work += size * siftWork
	if size < tuning.ParallelSift {
		r.scratch.sifted = r.siftRange(r.scratch.sifted[:0], column, 0, size)
	} else {
		var second sync.WaitGroup
		second.Go(func() { r.scratch.siftedToo = r.siftRange(r.scratch.siftedToo[:0], column, size/2, size) })
		r.scratch.sifted = r.siftRange(r.scratch.sifted[:0], column, 0, size/2)
		second.Wait()
		r.scratch.sifted = append(r.scratch.sifted, r.scratch.siftedToo...)
	}
	r.cutByCost = r.cutByCost || len(r.scratch.sifted) < size
	return r.scratch.sifted
}

func (r *round) siftRange(kept []int32, column, from, to int) []int32 {
	g, table, records, stride := r.frame.group, r.terms[0].table, r.set.records, r.set.stride
	step := r.set.steps[column]
	room, roomToWin := r.capacity[0]-int64(step[1]), r.capacity[0]-int64(step[1])
	if table.Radius() != group.Unreachable {
		// A hit in a ball is rare, and a likely solution even beyond the limit.
		roomToWin = r.capacityToWin - int64(step[1])
	}
	for i := from; i < to; i++ {
		used := int64(records[i*stride+1])
		if used > room {
			continue
		}
		distance, known := table.Distance(g.Add(group.Element(records[i*stride]), group.Element(step[0])))
		if distance <= room-used || known && distance <= roomToWin-used {
			kept = append(kept, int32(i))
		}
	}
	return kept
}

// extend offers the set one step from a generator. It returns the generator
// that this adds or improves, or −1.
func (r *round) extend(parent, column int) int {
	r.work += extendWork
	r.set.add(r.next, r.set.at(parent), r.set.steps[column])
	from := link{int32(parent), int32(column)}
	if t := r.ruledOutBy(r.next); t != nil {
		t.pruned++
		r.cutByCost = r.cutByCost || !t.isRay()
		if table := r.terms[0].table; table.Radius() != group.Unreachable && r.mayFollow() {
			r.follow(table, r.next, parent, column)
		}
		return -1
	}
	i := r.set.offer(r.next, from)
	if i >= 0 {
		r.work += extendWork
		r.followAll(i, r.next[0] == 0)
	}
	return i
}

// ruledOutBy returns a term whose knapsack cannot hold the record and the rest of its way.
func (r *round) ruledOutBy(record []uint64) *term {
	if lessWords(r.costLimit, r.set.cost(record)) {
		return r.terms[0]
	}
	used := record[1 : 1+len(r.terms)]
	for lane, capacity := range r.capacity {
		if int64(used[lane]) > capacity {
			return r.terms[lane]
		}
	}
	// Tables come second, as each lookup may miss the cache.
	for lane, t := range r.terms {
		if t.table != nil {
			if distance, _ := t.table.Distance(group.Element(record[0])); distance > r.capacity[lane]-int64(used[lane]) {
				return t
			}
		}
	}
	return nil
}

// mayFollow keeps the following of paths, which is optional, to a share of the work.
func (r *round) mayFollow() bool { return 8*r.followed <= r.work }

func (r *round) followAll(i int, must bool) {
	for _, t := range r.terms {
		if t.table != nil && (must || r.mayFollow()) {
			r.follow(t.table, r.set.at(i), i, -1)
		}
	}
}

// follow walks from a record along a table's shortest path, if it knows one, and
// takes the end as the best point if it is. The record is a generator's, or
// lies one step beyond it along column.
func (r *round) follow(table *group.Table, record []uint64, generator, column int) {
	if _, known := table.Distance(group.Element(record[0])); !known {
		return
	}
	r.path = r.path[:0]
	if column >= 0 {
		r.path = append(r.path, column)
	}
	copy(r.end, record)
	for r.end[0] != 0 && !lessWords(r.costToWin, r.set.cost(r.end)) {
		arc := table.LastArc(group.Element(r.end[0]))
		r.set.add(r.end, r.end, r.set.steps[arc])
		r.path = append(r.path, arc)
	}
	r.followed += followWork * len(r.path)
	r.work += followWork * len(r.path)
	if lessWords(r.costToWin, r.set.cost(r.end)) || !r.set.isEnd(r.end, r.frame.den) {
		return
	}
	counts := r.set.counts(generator)
	for _, arc := range r.path {
		counts[arc]++
	}
	r.best.accept(r.frame.point(r.target, counts))
	r.setLimit(r.limit)
	r.stopped = r.stopped || r.best.isSettled()
}

// survivors returns the links of the finished set. A generator that a later,
// lower limit has ruled out gets no parent, and so drops out of the proof.
func (r *round) survivors(firstLimit exact.Rat) []link {
	if r.ruledOutBy(r.set.at(0)) != nil {
		return nil
	}
	links := slices.Clone(r.set.links)
	if r.limit.Less(firstLimit) {
		for i := range links {
			if r.ruledOutBy(r.set.at(i)) != nil {
				links[i].parent = -1
			}
		}
	}
	return links
}
