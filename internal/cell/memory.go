package cell

import (
	"context"
	"fmt"
	"path/filepath"
	"sync"
)

// A Memory is a folder, perhaps not yet made, in which one result of a var keeps
// what could come out otherwise if it were made again. Every cell finds the same
// folder until the var's own cell is run again. The empty Memory keeps nothing.
type Memory string

// A Slot is the place of one result among those that a var's initialiser makes.
type Slot struct {
	Var    Declaration
	Memory Memory
}

var slots struct {
	sync.Mutex
	given map[string]int // by the declaration's folder
}

// NextSlot returns the slot of the declaration's next result.
func (d Declaration) NextSlot() Slot {
	if d.Run == 0 {
		return Slot{}
	}
	slots.Lock()
	defer slots.Unlock()
	if slots.given == nil {
		slots.given = map[string]int{}
	}
	dir := filepath.Join(folder(), fmt.Sprint("memory-", d.Run, "-", d.Index))
	slots.given[dir]++
	return Slot{d, Memory(filepath.Join(dir, fmt.Sprint(slots.given[dir])))}
}

type slotKey struct{}

// WithSlot returns a context for the work that makes the result in a slot.
func WithSlot(ctx context.Context, s Slot) context.Context {
	return context.WithValue(ctx, slotKey{}, s)
}

// MemoryOf returns the context's memory, which is empty unless the work is for a var.
func MemoryOf(ctx context.Context) Memory {
	s, _ := ctx.Value(slotKey{}).(Slot)
	return s.Memory
}

// VarOf returns the name of the var that the context's work is for, or "".
func VarOf(ctx context.Context) string {
	s, _ := ctx.Value(slotKey{}).(Slot)
	return s.Var.Name()
}
