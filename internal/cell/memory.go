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

var memories struct {
	sync.Mutex
	given map[int]int // by the declaration's serial
}

// NextMemory returns the memory of the declaration's next result.
func (d Declaration) NextMemory() Memory {
	if d.Serial == 0 {
		return ""
	}
	memories.Lock()
	defer memories.Unlock()
	if memories.given == nil {
		memories.given = map[int]int{}
	}
	memories.given[d.Serial]++
	return Memory(filepath.Join(MemoriesOf(folder(), d.Serial), fmt.Sprint(memories.given[d.Serial])))
}

// MemoriesOf returns the folder that holds all memories of the declaration with a serial.
func MemoriesOf(folder string, serial int) string {
	return filepath.Join(folder, fmt.Sprint("var-", serial))
}

type memoryKey struct{}

// WithMemory returns a context for work that makes a result with this memory.
func WithMemory(ctx context.Context, m Memory) context.Context {
	return context.WithValue(ctx, memoryKey{}, m)
}

// MemoryOf returns the context's memory, which is empty unless the work is for a var.
func MemoryOf(ctx context.Context) Memory {
	m, _ := ctx.Value(memoryKey{}).(Memory)
	return m
}
