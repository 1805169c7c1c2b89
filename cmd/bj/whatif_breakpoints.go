package main

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/family"
	"example.com/burdetjohnson/internal/problems"
	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/internal/study"
)

// An interval is the value of --cost or --rhs.
type interval struct {
	cost     bool
	name     string
	from, to exact.Rat
}

func (w *whatIf) addInterval(cost bool) func(string) error {
	return func(text string) error {
		equals := strings.LastIndex(text, "=")
		first, last, _ := strings.Cut(text[equals+1:], "..")
		from, fromErr := exact.Parse(strings.TrimSpace(first))
		to, toErr := exact.Parse(strings.TrimSpace(last))
		if equals < 1 || fromErr != nil || toErr != nil || from.IsInf() || to.IsInf() || to.Less(from) {
			return errors.New("write a name and two finite numbers, the lower one first, as in labour=80..120")
		}
		w.intervals = append(w.intervals, interval{cost, strings.TrimSpace(text[:equals]), from, to})
		return nil
	}
}

func (w *whatIf) breakpoints(con console, p *ip.Problem) (question, error) {
	in := w.intervals[0]
	variables, rows := family.Names(p)
	kind, names, trace := "row", rows, (*study.Study).RHSCurve
	if in.cost {
		kind, names, trace = "variable", variables, (*study.Study).CostCurve
	}
	index := slices.Index(names, in.name)
	if index < 0 {
		return nil, w.reader.source.Explain(problems.UnknownName(kind, in.name, names))
	}
	if !in.cost {
		w.reader.warn(con, ip.Warning{Message: w.reader.source.Moving(p, in.name, false)})
	}
	return func(ctx context.Context, progress *view.Progress, s *study.Study) (view.Table, error) {
		curve, err := trace(s, ctx, progress, index, in.from, in.to)
		progress.Close()
		if err != nil {
			return view.Table{}, err
		}
		v := w.reader.layout(p, s.Base)
		v.ShortLists = !w.csv
		table := v.Curve(curve)
		if w.json {
			err = con.printJSON(newCurveJSON(s, curve, w.reader.warnings))
		} else {
			err = w.printTable(con, v, table)
		}
		if err == nil && curve.Reason() != "" {
			err = withStatus(exitLimit, fmt.Errorf("a part of the interval is left open: %s", curve.Reason()))
		}
		return table, err
	}, nil
}

type curveJSON struct {
	Base     solveJSON   `json:"base"`
	Pieces   []pieceJSON `json:"pieces"`
	Warnings []string    `json:"warnings,omitempty"`
}

type pieceJSON struct {
	From     exact.Rat            `json:"from"`
	To       exact.Rat            `json:"to"`
	FromOpen bool                 `json:"from_open,omitempty"`
	ToOpen   bool                 `json:"to_open,omitempty"`
	Status   dual.Status          `json:"status"`
	Reason   dual.Reason          `json:"reason,omitempty"`
	AtFrom   *exact.Rat           `json:"at_from,omitempty"`
	AtTo     *exact.Rat           `json:"at_to,omitempty"`
	X        map[string]exact.Rat `json:"x,omitzero"`
}

func newCurveJSON(s *study.Study, curve *study.Curve, warnings []string) curveJSON {
	out := curveJSON{Base: newSolveJSON(s.Problem, s.Base), Warnings: warnings}
	for _, p := range curve.Pieces {
		out.Pieces = append(out.Pieces, pieceJSON{
			p.From, p.To, p.FromOpen, p.ToOpen, p.Status, p.Reason, finite(p.Objective), finite(p.At(p.To)), s.Problem.Named(p.Plan.Point()),
		})
	}
	return out
}
