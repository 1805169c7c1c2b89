package learn

import "example.com/burdetjohnson/internal/engine/tuning"

// A pace says, by counting conflicts, when to restart, to thin the clauses and to look for symmetry.
type pace struct {
	conflicts, levels   int // the levels of all their clauses
	restarts, restartAt int
	thinAt, thinEvery   int
	soughtSymmetry      bool
}

func newPace() pace {
	return pace{restartAt: tuning.RestartConflicts, thinAt: tuning.FirstThinning, thinEvery: tuning.FirstThinning}
}

func (p *pace) note(levels int32) { p.conflicts, p.levels = p.conflicts+1, p.levels+int(levels) }

func (p *pace) favoursScarcity() bool { return (p.restarts+1)%tuning.ActivityRuns != 0 }

func (p *pace) isDueToRestart() bool { return p.conflicts >= p.restartAt }

func (p *pace) isDueToThin() bool { return p.conflicts >= p.thinAt }

func (p *pace) isDueForSymmetry() bool {
	return !p.soughtSymmetry && p.restarts > 0
}

func (p *pace) restarted() {
	p.restarts++
	p.restartAt = p.conflicts + tuning.RestartConflicts*luby(p.restarts+1)
}

func (p *pace) thinned() {
	p.thinEvery += tuning.ThinningGrowth
	p.thinAt = p.conflicts + p.thinEvery
}

// luby returns term k of 1, 1, 2, 1, 1, 2, 4, …, which gives each length of run the same share of the work.
func luby(k int) int {
	size := 1
	for 2*size-1 < k {
		size *= 2
	}
	if k == 2*size-1 {
		return size
	}
	return luby(k - size + 1)
}
