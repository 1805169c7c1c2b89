package bjkit

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"example.com/burdetjohnson/bjkit/lift"
	"example.com/burdetjohnson/internal/atomicfile"
	"example.com/burdetjohnson/internal/cell"
	"example.com/burdetjohnson/internal/show/runview"
)

// runMemoryLimit stops a notebook's run that has no limit of its own.
const runMemoryLimit = 256 << 20

// A runFunc makes a run with package lift.
type runFunc func(context.Context, lift.Settings) (*lift.Run, error)

// runWithinCellLimits makes a run. In a notebook its memory is limited, an interrupt
// leaves the iterations that were finished, and a var stops at the same one in every cell.
// The note is what the cell was told of that.
func runWithinCellLimits(ctx context.Context, settings lift.Settings, work runFunc) (run *lift.Run, note string, err error) {
	if inCell() && settings.MemoryLimit == 0 {
		settings.MemoryLimit = runMemoryLimit
	}
	if j, _ := jobOf(ctx); !inCell() || j.isPart {
		run, err = work(ctx, settings)
		return run, "", err
	}
	memory := cell.MemoryOf(ctx)
	earlier, remembered := recallStop(memory)
	run, err = earlier.repeat(ctx, settings, work)
	if run != nil && wasInterrupted(ctx) && errors.Is(err, context.Canceled) {
		err = nil
	}
	if err != nil || run.Reason == "" {
		return run, "", err
	}
	// An interrupt on the way back to where the run stopped must not move that place.
	if !remembered || run.Iterations() > earlier.iteration {
		stopOf(run.Last(), run.Reason).keep(memory)
	}
	note = runview.CutShort(cell.VarOf(ctx), run)
	cell.PostNote(note)
	return run, note, nil
}

// withdrawNote is for a cell that shows the run, which says as much as the note.
func (r *Run) withdrawNote() { cell.Withdraw(r.note) }

// A stop is where a run was cut short. Runs are deterministic, so that is all a var has to remember.
type stop struct {
	iteration int
	reason    lift.Reason
	state     string // tells this run from one whose problem or gauge has been declared anew
}

func stopOf(step *lift.Step, reason lift.Reason) stop {
	f := step.Form()
	return stop{step.Iteration, reason, fmt.Sprint(f.Costs, f.G, f.G0, f.H, f.H0, step.Entered, step.Alpha0, step.Pi0)}
}

const stopFile, stopFormat = "run", "%d %q %q"

// keep ignores a failure, which only makes a later cell run further.
func (s stop) keep(memory cell.Memory) {
	if memory != "" && os.MkdirAll(string(memory), 0o700) == nil {
		_ = atomicfile.Write(filepath.Join(string(memory), stopFile), fmt.Appendf(nil, stopFormat, s.iteration, s.reason, s.state))
	}
}

func recallStop(memory cell.Memory) (s stop, found bool) {
	if memory == "" {
		return stop{}, false
	}
	data, err := os.ReadFile(filepath.Join(string(memory), stopFile))
	if err == nil {
		_, err = fmt.Sscanf(string(data), stopFormat, &s.iteration, &s.reason, &s.state)
	}
	return s, err == nil
}

// repeat makes a run that ends at the stop, if it comes there. It passes the zero stop by.
func (s stop) repeat(ctx context.Context, settings lift.Settings, work runFunc) (*lift.Run, error) {
	if s.reason == "" {
		return work(ctx, settings)
	}
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	given, reached := settings, false
	settings.Watch = func(step *lift.Step) {
		if given.Watch != nil {
			given.Watch(step)
		}
		if step.Iteration == s.iteration && stopOf(step, s.reason) == s {
			reached = true
			cancel()
		}
	}
	if s.reason == lift.TimeLimit {
		settings.TimeLimit *= 10 // to get as far again on a busier machine
	}
	run, err := work(ctx, settings)
	if run == nil {
		return nil, err
	}
	run.Settings.TimeLimit = given.TimeLimit
	if reached && errors.Is(err, context.Canceled) {
		run.Reason, err = s.reason, nil
	}
	return run, err
}
