package runs

import (
	"slices"

	"example.com/burdetjohnson/bjkit/lift"
)

// Parting returns the first step at which two of the runs differ, or false if they agree as far as they go.
func Parting(runs []*lift.Run) (step int, parted bool) {
	for i, a := range runs {
		for _, b := range runs[:i] {
			if k, ok := parting(a, b); ok && (!parted || k < step) {
				step, parted = k, true
			}
		}
	}
	return step, parted
}

func parting(a, b *lift.Run) (step int, parted bool) {
	if !slices.Equal(a.Form.Labels(), b.Form.Labels()) {
		return 0, true
	}
	if len(a.Steps) > len(b.Steps) {
		a, b = b, a
	}
	for k, s := range a.Steps {
		if t := b.Steps[k]; !s.Alpha0.Equal(t.Alpha0) || !s.Pi0.Equal(t.Pi0) || !slices.EqualFunc(s.Batch, t.Batch, slices.Equal) {
			return k, true
		}
	}
	if len(a.Steps) == len(b.Steps) {
		return len(a.Steps), a.Status != b.Status
	}
	// A run whose iterations ran out says nothing more, except that it had not ended.
	return len(a.Steps), a.Status != lift.Running
}
