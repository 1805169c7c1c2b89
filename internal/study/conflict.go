package study

import (
	"context"
	"fmt"
	"slices"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
)

// A Conflict is rows and bounds that no point meets together. With any one of
// its rows gone some point meets the others and all of the problem's bounds,
// and with any one of its bounds gone some point meets the rest of it.
type Conflict struct {
	Rows         []Repair
	Lower, Upper []int // variables

	// Integrality says that the problem is feasible if fractions are allowed.
	Integrality bool

	// Reason is set if a limit left it open whether every member is needed.
	Reason dual.Reason
}

// Conflict explains why the problem is infeasible. It blames as few of the
// other rows as it can while all the firm ones are in force.
//
// It is a deletion filter that tries to drop many members at once, and halves
// the group when that fails. A conflict of k among n takes O(k log(n/k)) solves.
// The end of the context is a limit like any other.
func (s *Study) Conflict(ctx context.Context, progress Progress, firm []int) (*Conflict, error) {
	if s.Base.Status != dual.Infeasible {
		return nil, fmt.Errorf("only an infeasible problem has a conflict, and this solution's status is %s", Status(s.Base.Status, s.Base.Reason))
	}
	f := newFilter(s, progress)
	var negotiable, fixed []int
	for i := range s.Problem.Rows {
		if slices.Contains(firm, i) {
			fixed = append(fixed, i)
		} else {
			negotiable = append(negotiable, i)
		}
	}
	c := &Conflict{Integrality: f.relaxationStatus(ctx) == dual.Optimal}
	if !c.Integrality {
		// LPs find a small conflict cheaply, and the integer one lies within it.
		f.thin(ctx, negotiable, f.relaxationStatus)
		f.reason = ""
	}
	for _, members := range [][]int{negotiable, fixed, f.finiteBounds()} {
		f.thin(ctx, members, f.status)
	}
	rows := f.kept(slices.Concat(negotiable, fixed))
	slices.Sort(rows)
	for _, i := range rows {
		f.thinSides(ctx, i)
	}
	if f.err != nil {
		return nil, f.err
	}
	c.Reason = f.reason
	for j, v := range f.problem().Variables {
		if !v.Lower.IsInf() {
			c.Lower = append(c.Lower, j)
		}
		if !v.Upper.IsInf() {
			c.Upper = append(c.Upper, j)
		}
	}
	var err error
	c.Rows, err = s.repairs(ctx, progress, rows, fixed)
	for k := range c.Rows {
		c.Rows[k].AtFault = f.row(rows[k])
	}
	return c, err
}

// A filter drops members from a problem for as long as it stays infeasible. The
// members are the rows, the lower and the upper bound of each variable, and the two sides of each row.
type filter struct {
	study    *Study
	progress Progress
	dropped  []bool
	solves   int
	last     dual.Reason // of the last solve
	reason   dual.Reason // of a solve that left a member in doubt
	err      error
}

func newFilter(s *Study, progress Progress) *filter {
	return &filter{study: s, progress: progress, dropped: make([]bool, 3*len(s.Problem.Rows)+2*len(s.Problem.Variables))}
}

func (f *filter) boundMember(variable, side int) int {
	return len(f.study.Problem.Rows) + 2*variable + side
}

func (f *filter) sideMember(row, side int) int {
	return f.boundMember(len(f.study.Problem.Variables)+row, side)
}

func (f *filter) finiteBounds() (members []int) {
	for j, v := range f.study.Problem.Variables {
		for side, bound := range []exact.Rat{v.Lower, v.Upper} {
			if !bound.IsInf() {
				members = append(members, f.boundMember(j, side))
			}
		}
	}
	return members
}

// thinSides drops a side of a two-sided row, unless the conflict needs both.
func (f *filter) thinSides(ctx context.Context, row int) {
	for side := range 2 {
		if r := f.row(row); r.Relation != ip.Equal && !r.Width.IsZero() {
			f.thin(ctx, []int{f.sideMember(row, side)}, f.status)
		}
	}
}

// row returns a row with the sides that are left of it.
func (f *filter) row(i int) ip.Row {
	row := f.study.Problem.Rows[i]
	switch lower, upper := row.Bounds(); {
	case f.dropped[f.sideMember(i, 0)]:
		row.Relation, row.RHS, row.Width = ip.AtMost, upper, exact.Rat{}
	case f.dropped[f.sideMember(i, 1)]:
		row.Relation, row.RHS, row.Width = ip.AtLeast, lower, exact.Rat{}
	}
	return row
}

func (f *filter) kept(members []int) []int {
	return slices.DeleteFunc(slices.Clone(members), func(m int) bool { return f.dropped[m] })
}

// thin drops every one of the members that infeasibility does not need.
func (f *filter) thin(ctx context.Context, members []int, status func(context.Context) dual.Status) {
	members = f.kept(members)
	if len(members) == 0 || f.err != nil {
		return
	}
	f.last = stopReason(ctx.Err())
	if f.last != "" {
		f.reason = f.last
		return
	}
	f.solves++
	f.progress.Setf("narrowing the conflict: %d solves are done", f.solves)
	f.drop(members, true)
	if status(ctx) == dual.Infeasible {
		return
	}
	f.drop(members, false)
	if half := len(members) / 2; half > 0 {
		f.thin(ctx, members[half:], status)
		f.thin(ctx, members[:half], status)
	} else if f.last != "" {
		f.reason = f.last
	}
}

func (f *filter) drop(members []int, dropped bool) {
	for _, m := range members {
		f.dropped[m] = dropped
	}
}

// problem returns the members that are left, with no objective.
func (f *filter) problem() *ip.Problem {
	p := seeking(f.study.Problem, ip.Minimize, nil)
	p.Rows = p.Rows[:0]
	for i := range f.study.Problem.Rows {
		if !f.dropped[i] {
			p.Rows = append(p.Rows, f.row(i))
		}
	}
	for j := range p.Variables {
		if f.dropped[f.boundMember(j, 0)] {
			p.Variables[j].Lower = exact.Inf(-1)
		}
		if f.dropped[f.boundMember(j, 1)] {
			p.Variables[j].Upper = exact.Inf(1)
		}
	}
	return p
}

func (f *filter) status(ctx context.Context) dual.Status { return f.statusOf(ctx, f.problem()) }

func (f *filter) relaxationStatus(ctx context.Context) dual.Status {
	p := f.problem()
	for j := range p.Variables {
		p.Variables[j].Continuous = true
	}
	return f.statusOf(ctx, p)
}

func (f *filter) statusOf(ctx context.Context, p *ip.Problem) dual.Status {
	r, err := f.study.solve(ctx, p)
	if err != nil {
		f.err = err
		return dual.Limit
	}
	f.last = r.Reason
	return r.Status
}
