package bjkit

import (
	"context"

	"example.com/burdetjohnson/bjkit/lift"
)

// runMemoryLimit stops a notebook's run that has no limit of its own.
const runMemoryLimit = 256 << 20

// A climbFunc makes a run with package lift.
type climbFunc func(context.Context, lift.Settings) (*lift.Run, error)

// climbInCell makes a run, under a limit on memory if it is a notebook's.
func climbInCell(ctx context.Context, settings lift.Settings, work climbFunc) (*lift.Run, error) {
	if inCell() && settings.MemoryLimit == 0 {
		settings.MemoryLimit = runMemoryLimit
	}
	return work(ctx, settings)
}
