package queue

import (
	"cmp"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"example.com/burdetjohnson/internal/testkit"
)

func TestPopsTheLeast(t *testing.T) {
	testkit.Check(t, 200, func(t *rapid.T) {
		q := New(cmp.Less[int])
		var held []int
		for _, n := range rapid.SliceOfN(rapid.IntRange(-10, 20), 0, 100).Draw(t, "pushes, or pops if negative") {
			if n >= 0 || len(held) == 0 {
				q.Push(n)
				held = append(held, n)
				continue
			}
			slices.Sort(held)
			if peeked, popped := q.Peek(), q.Pop(); peeked != held[0] || popped != held[0] || q.Len() != len(held)-1 {
				t.Fatalf("peeked %d and popped %d from %v", peeked, popped, held)
			}
			held = held[1:]
		}
	})
}
