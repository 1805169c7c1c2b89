package linear

import (
	"context"
	"fmt"
	"slices"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/problems"
)

// Limits on the method, which keeps every tableau.
const (
	maxSize   = 100 // variables and rows
	MaxPivots = 500
)

// A Step is a tableau, with the pivot that follows it.
type Step struct {
	*Tableau

	// Entering is a column and Leaving a line. Both are −1 at the end, but for
	// the column of an unbounded LP that no line stops.
	Entering, Leaving int

	Cleans bool // the pivot only takes an artificial variable that is 0 out of the basis
	Repeat int  // the earlier step that had the same basis, or −1
	Bland  bool // the first improving column enters, and not the one that improves fastest
}

// A Simplex is the record of the two-phase primal simplex method.
type Simplex struct {
	Problem *ip.Problem // the relaxation
	Steps   []Step      // Steps[k] is after k pivots
	Status  dual.Status
	Ray     exact.Vector // if it is unbounded
}

// Solve runs the method on p's LP relaxation, with the variables' columns in the given order.
//
// The column that improves fastest enters, or with bland set the first that improves. Of the
// lines with the least ratio, that of the first column leaves. Only Bland's rule is sure
// to end, so the method turns to it when a basis comes round again.
func Solve(ctx context.Context, p *ip.Problem, order []int, bland bool) (*Simplex, error) {
	if n := len(p.Variables) + len(p.Rows); n > maxSize {
		return nil, fmt.Errorf("the simplex method is shown for at most %d variables and rows, not %d: Relax solves an LP of any size", maxSize, n)
	}
	s := &Simplex{Problem: Relaxed(p)}
	seen := map[string]int{}
	for t := firstTableau(s.Problem, order); ctx.Err() == nil; {
		step := Step{Tableau: t, Entering: -1, Leaving: -1, Repeat: -1}
		if t.PhaseOne && t.W.Value.IsZero() {
			step.clean()
		}
		basis := fmt.Sprint(slices.Sorted(slices.Values(step.Basic)))
		if earlier, found := seen[basis]; found && !bland {
			step.Repeat, bland = earlier, true
		}
		seen[basis], step.Bland = len(s.Steps), bland
		if !step.Cleans {
			step.choose(p.Sense)
		}
		s.Steps = append(s.Steps, step)
		if step.Leaving < 0 || len(s.Steps) > MaxPivots {
			s.end()
			return s, nil
		}
		t = step.pivot(step.Leaving, step.Entering)
	}
	return nil, ctx.Err()
}

// clean ends phase one, unless a pivot must first take an artificial variable out of the basis.
func (s *Step) clean() {
	for i, basic := range s.Basic {
		j := slices.IndexFunc(s.Lines[i].Coefficients, func(a exact.Rat) bool { return !a.IsZero() })
		if s.Columns[basic].IsArtificial && !s.Columns[j].IsArtificial {
			s.Entering, s.Leaving, s.Cleans = j, i, true
			return
		}
	}
	s.Tableau = s.withoutArtificials()
}

func (s *Step) choose(sense ip.Sense) {
	gains := s.Z.Coefficients.Scale(sense.Sign())
	if s.PhaseOne {
		gains = s.W.Coefficients
	}
	for j, gain := range gains {
		if gain.Sign() > 0 && !s.Columns[j].IsArtificial && (s.Entering < 0 || !s.Bland && gains[s.Entering].Less(gain)) {
			s.Entering = j
		}
	}
	if s.Entering < 0 {
		return
	}
	least := exact.Inf(1)
	for i, ratio := range s.Ratios(s.Entering) {
		if ratio.Less(least) || s.Leaving >= 0 && ratio.Equal(least) && s.Basic[i] < s.Basic[s.Leaving] {
			least, s.Leaving = ratio, i
		}
	}
}

func (s *Simplex) end() {
	switch last := &s.Steps[len(s.Steps)-1]; {
	case last.Leaving >= 0:
		s.Status, last.Entering, last.Leaving = dual.Limit, -1, -1
	case last.Entering >= 0:
		s.Status, s.Ray = dual.Unbounded, last.edge(last.Entering)
	case last.PhaseOne:
		s.Status = dual.Infeasible
	default:
		s.Status = dual.Optimal
	}
}

// Objective returns the value of the last tableau. It is infinite if the LP is unbounded, or no feasible point was found.
func (s *Simplex) Objective() exact.Rat {
	switch last, none := s.Steps[len(s.Steps)-1], problems.Worst(s.Problem); {
	case last.PhaseOne:
		return none
	case s.Status == dual.Unbounded:
		return none.Neg()
	default:
		return last.Z.Value
	}
}
