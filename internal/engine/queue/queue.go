// Package queue provides a typed priority queue.
package queue

import (
	"iter"
	"slices"
)

// A Queue is a binary heap that gives back its least item first.
type Queue[T any] struct {
	items []T
	less  func(a, b T) bool
}

// New returns an empty queue with the given order.
func New[T any](less func(a, b T) bool) *Queue[T] { return &Queue[T]{less: less} }

// Len returns the number of items.
func (q *Queue[T]) Len() int { return len(q.items) }

// Peek returns the least item of a queue that is not empty.
func (q *Queue[T]) Peek() T { return q.items[0] }

// Push adds an item.
func (q *Queue[T]) Push(item T) {
	q.items = append(q.items, item)
	for i := len(q.items) - 1; i > 0 && q.order((i-1)/2, i); {
		i = (i - 1) / 2
	}
}

// Pop removes and returns the least item of a queue that is not empty.
func (q *Queue[T]) Pop() T {
	least, last := q.items[0], len(q.items)-1
	q.items[0] = q.items[last]
	clear(q.items[last:])
	q.items = q.items[:last]
	for parent, child := 0, 1; child < last; parent, child = child, 2*child+1 {
		if child+1 < last && q.less(q.items[child+1], q.items[child]) {
			child++
		}
		if !q.order(parent, child) {
			break
		}
	}
	return least
}

// order swaps a parent and its child if they are out of order, and reports whether they were.
func (q *Queue[T]) order(parent, child int) bool {
	if !q.less(q.items[child], q.items[parent]) {
		return false
	}
	q.items[parent], q.items[child] = q.items[child], q.items[parent]
	return true
}

// All returns the items in no particular order.
func (q *Queue[T]) All() iter.Seq[T] { return slices.Values(q.items) }
