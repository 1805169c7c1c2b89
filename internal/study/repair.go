package study

import (
	"context"
	"slices"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/problems"
)

// A Repair is a row of a conflict, with the least changes to its right-hand
// side, and to nothing else, that mend something. An infinite one says that none does.
type Repair struct {
	Row      int
	AtFault  ip.Row    // the row, less a side that the conflict does not need
	Firm     bool      // not negotiable, so it has no repair
	Conflict exact.Rat // lets it hold with the conflict's other rows, all firm rows and all bounds
	Problem  exact.Rat // makes the whole problem feasible

	Reason dual.Reason // set if a limit spoiled the changes
}

func (s *Study) repairs(ctx context.Context, progress Progress, rows, firm []int) ([]Repair, error) {
	inForce := slices.Compact(slices.Sorted(slices.Values(slices.Concat(rows, firm))))
	conflict := problems.Variant(s.Problem)
	conflict.Rows = nil
	for _, i := range inForce {
		conflict.Rows = append(conflict.Rows, s.Problem.Rows[i])
	}
	repairs := make([]Repair, len(rows))
	for k, i := range rows {
		progress.Setf("%d of %d repairs are done", k, len(rows))
		r := &repairs[k]
		*r = Repair{Row: i, Firm: slices.Contains(firm, i), Conflict: exact.Inf(1), Problem: exact.Inf(1)}
		if r.Firm {
			continue
		}
		var err error
		r.Conflict, err = s.leastChange(ctx, conflict, slices.Index(inForce, i))
		r.Problem = r.Conflict
		if err == nil && len(inForce) < len(s.Problem.Rows) {
			r.Problem, err = s.leastChange(ctx, s.Problem, i)
		}
		r.Reason = stopReason(err)
		if err != nil && r.Reason == "" {
			return nil, err
		}
	}
	return repairs, nil
}

// leastChange returns the change of least size in a row's right-hand side that
// makes the infeasible p feasible, or +∞. The row's left side must lie beyond
// one of its two limits, so it is brought as near as it goes to each in turn.
func (s *Study) leastChange(ctx context.Context, p *ip.Problem, row int) (exact.Rat, error) {
	least := exact.Inf(1)
	lower, upper := p.Rows[row].Bounds()
	for _, side := range []struct {
		limit  exact.Rat
		sense  ip.Sense
		beyond ip.Relation
	}{{upper, ip.Minimize, ip.AtLeast}, {lower, ip.Maximize, ip.AtMost}} {
		if side.limit.IsInf() {
			continue
		}
		if err := ctx.Err(); err != nil {
			return least, err
		}
		q := seeking(p, side.sense, p.Rows[row].Terms)
		q.Rows[row].Relation, q.Rows[row].RHS, q.Rows[row].Width = side.beyond, side.limit, exact.Rat{}
		r, err := finished(s.solve(ctx, q))
		if err != nil {
			return least, err
		}
		if change := r.Objective.Sub(side.limit); change.Abs().Less(least.Abs()) {
			least = change
		}
	}
	return least, nil
}
