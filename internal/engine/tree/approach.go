package tree

import (
	"example.com/burdetjohnson/bjkit/verify"
	"example.com/burdetjohnson/internal/engine/tuning"
)

// approach is a search of the problem, as given or rewritten, that takes turns with another.
type approach struct {
	solver  *Solver
	search  *search        // nil if the answer came with no tree of ours
	rewrite *reformulation // or nil
	pace    float64

	written func() *verify.Tree // the proof, if it is a partner's
}

// Run visits nodes for so much work, and tells the solver if none is left.
func (a *approach) Run(units int64) (spent int64, err error) {
	s, start := a.solver, a.solver.budget.Spent()
	for err == nil && a.CanRun() && a.search.advance() && s.budget.Spent()-start < units {
		if err = a.search.step(); err == nil {
			s.nodes++
		}
	}
	if err == nil && a.CanRun() && !a.search.advance() {
		s.finished, s.winner = true, a
	}
	return s.budget.Spent() - start, err
}

// CanRun reports whether the search can go on.
func (a *approach) CanRun() bool { return !a.search.tree.stuck }

// Pace slows a search in the lattice that was not the favourite, for as long as its bound trails.
func (a *approach) Pace() float64 {
	// A bound takes a pass over the open nodes, so they are compared only if that can change the pace.
	if a.rewrite != nil && 1 <= a.pace && a.pace < tuning.LatticeTrailing && a.search.bound().Less(a.solver.turns.Searches()[0].search.bound()) {
		return tuning.LatticeTrailing
	}
	return a.pace
}
