package study_test

import (
	"context"
	"fmt"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/bjkit/verify"
	"example.com/burdetjohnson/internal/testkit"
)

// feasible needs no box, as a conflict drops bounds: the checker vouches for the answer either way.
func feasible(p *ip.Problem) bool {
	r := must(dual.Solve(context.Background(), p, dual.Settings{}))
	must(0, verify.Check(context.Background(), p, r.Certificate()))
	return r.X != nil
}

func onlyRows(p *ip.Problem, rows []int) *ip.Problem {
	q := p.Clone()
	q.Rows = nil
	for i, row := range p.Rows {
		if slices.Contains(rows, i) {
			q.Rows = append(q.Rows, row)
		}
	}
	return q
}

func onlyBounds(p *ip.Problem, lower, upper []int) *ip.Problem {
	q := p.Clone()
	for j := range q.Variables {
		if !slices.Contains(lower, j) {
			q.Variables[j].Lower = exact.Inf(-1)
		}
		if !slices.Contains(upper, j) {
			q.Variables[j].Upper = exact.Inf(1)
		}
	}
	return q
}

func without(list []int, item int) []int {
	return slices.DeleteFunc(slices.Clone(list), func(other int) bool { return other == item })
}

func TestConflictsAgainstEnumeration(t *testing.T) {
	seen := map[string]int{}
	testkit.Check(t, 400, func(t *rapid.T) {
		p := drawAnyBoxed(t)
		for i := range p.Rows {
			p = moved(p, i, drawNumber(t, -4, 4))
		}
		if len(values(p)) > 0 {
			return
		}
		firm := rapid.SliceOfN(rapid.IntRange(0, len(p.Rows)-1), 0, 1).Draw(t, "firm")
		c := must(start(p).Conflict(context.Background(), quiet{}, firm))
		var rows []int
		for _, r := range c.Rows {
			rows = append(rows, r.Row)
		}
		require := func(holds bool, what string) {
			if seen[what]++; !holds {
				t.Fatalf("not so: %s\n%+v, firm %v\n%s", what, c, firm, describe(p))
			}
		}
		core := onlyRows(p, rows)
		require(c.Reason == "" && !feasible(onlyBounds(core, c.Lower, c.Upper)), "it is a conflict")
		atFault := onlyBounds(core, c.Lower, c.Upper)
		for k, r := range c.Rows {
			atFault.Rows[k] = r.AtFault
		}
		require(!feasible(atFault), "the sides at fault are a conflict")
		for _, j := range c.Lower {
			require(feasible(onlyBounds(core, without(c.Lower, j), c.Upper)), "a lower bound is needed")
		}
		for _, j := range c.Upper {
			require(feasible(onlyBounds(core, c.Lower, without(c.Upper, j))), "an upper bound is needed")
		}
		for _, r := range c.Rows {
			require(len(values(onlyRows(p, without(rows, r.Row)))) > 0, "a row is needed")
			if r.Firm {
				require(slices.Contains(firm, r.Row) && r.Conflict.IsInf(), "a firm row has no repair")
				continue
			}
			inForce := slices.Concat(rows, firm)
			mends := func(change exact.Rat) bool { return len(values(onlyRows(moved(p, r.Row, change), inForce))) > 0 }
			require(!r.Conflict.IsInf() && isLeast(r.Conflict, mends), "a repair of the conflict is least")
			require(isLeast(r.Problem, func(change exact.Rat) bool { return len(values(moved(p, r.Row, change))) > 0 }), "a repair of the problem is least")
		}
		for j := range p.Variables {
			p.Variables[j].Continuous = true
		}
		if require(c.Integrality == (len(values(p)) > 0), "the LP agrees"); c.Integrality {
			seen["integrality"]++
		}
	})
	if len(seen) < 10 {
		t.Errorf("some checks were never made: %v", seen)
	}
}

// isLeast reports whether a change mends, and no smaller one that is tried does.
func isLeast(change exact.Rat, mends func(exact.Rat) bool) bool {
	tried := exact.Vector{}
	if !change.IsInf() {
		tried = append(tried, change.Abs().Sub(tiny))
	}
	for size := exact.Frac(1, 2); size.Less(exact.Min(change.Abs(), exact.Int(6))); size = size.Add(exact.Frac(1, 2)) {
		tried = append(tried, size)
	}
	return (change.IsInf() || mends(change)) && !slices.ContainsFunc(tried, func(size exact.Rat) bool { return mends(size) || mends(size.Neg()) })
}

func TestConflictsOfUnboundedIntegersAndOfBoundsAlone(t *testing.T) {
	crossed := must(ip.Parse("min x + y st x + y >= 1"))
	crossed.Variables[1].Lower, crossed.Variables[1].Upper = exact.Frac(1, 3), exact.Frac(2, 3)
	for _, c := range []struct {
		problem *ip.Problem
		want    string
	}{
		{must(ip.Parse("min x st x + y >= 1; x - 2 y = 0; x - 2 z = 1; z <= 1000000")), "[1: 1 1 2: 1 1] [] [] true"},
		{must(ip.Parse("min x st 6 x + 10 y + 15 z = 29")), "[0: 1 1] [0 1 2] [] true"},
		{crossed, "[] [1] [1] true"},
	} {
		found := must(start(c.problem).Conflict(t.Context(), quiet{}, nil))
		var repairs []string
		for _, r := range found.Rows {
			repairs = append(repairs, fmt.Sprint(r.Row, ": ", r.Conflict, r.Problem))
		}
		if got := fmt.Sprint(repairs, found.Lower, found.Upper, found.Integrality); got != c.want {
			t.Errorf("got %s, want %s", got, c.want)
		}
	}
}

func TestAnInterruptLeavesATrueConflictThatSaysSo(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	c := must(start(must(ip.Parse("min x st x >= 3; y <= 9; x <= 2"))).Conflict(ctx, quiet{}, nil))
	if c.Reason != dual.Interrupted || len(c.Rows) != 3 || c.Rows[0].Reason != dual.Interrupted || c.Integrality {
		t.Errorf("got %+v", c)
	}
}
