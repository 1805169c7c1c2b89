package dualview

import (
	"strings"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/show/cutview"
	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/internal/teaching/cut"
	"example.com/burdetjohnson/internal/teaching/ladder"
)

// Ladder returns a row for each bound, with the share of the LP's gap that it closes.
func Ladder(l *ladder.Ladder) view.Table {
	t := view.Table{Header: []string{"bound", "value", "in decimals", "gap closed"}, Words: map[int]bool{0: true}}
	sign := l.Problem.Sense.Sign().Sign()
	add := func(name string, bound exact.Rat) {
		var closed string
		switch share, ok := cut.GapClosed(l.LP, bound, l.Optimum); {
		case bound.Cmp(l.Optimum) == sign:
			closed = "no bound: it passes the optimum"
		case bound.IsInf() && bound.Sign() == sign:
			closed = "infeasible"
		case bound.Cmp(l.LP) == -sign:
			closed = "weaker than the LP"
		case ok:
			closed = cutview.Percent(share)
		}
		decimal := ""
		if !bound.IsInf() {
			decimal = view.Decimals.Format(bound)
		}
		t.Add(name, view.Numeral(bound), decimal, closed)
	}
	add("LP relaxation, and its dual", l.LP)
	for _, r := range l.Rungs {
		add(r.Name, r.Bound)
	}
	add("The optimum", l.Optimum)
	switch {
	case l.Optimum.IsInf() && l.Optimum.Sign() == sign:
		t.Note = "The problem is infeasible."
	case l.Optimum.IsInf():
		t.Note = "The problem is unbounded, so it has no bound."
	case l.LP.Equal(l.Optimum):
		t.Note = "The LP relaxation leaves no gap to close."
	default:
		t.Note = "The gap is the distance from the LP's value to the optimum. No bound is rounded to a value that the objective can take."
	}
	if l.Missing != nil {
		t.Note += " Left out: " + strings.Join(l.Missing, "; ") + "."
	}
	return t
}
