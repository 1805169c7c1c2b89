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

func (w *whatIf) breakpoints(ctx context.Context, con console, p *ip.Problem, in interval) error {
	kind, names, trace := "row", rowNames(p), (*study.Study).RHSCurve
	if in.cost {
		kind, names, trace = "variable", nil, (*study.Study).CostCurve
		for _, v := range p.Variables {
			names = append(names, v.Name)
		}
	}
	index := slices.Index(names, in.name)
	if index < 0 {
		return unknownName(kind, in.name, names)
	}
	progress := con.progress("solving the base problem")
	defer progress.Close()
	s, err := w.solveBase(ctx, progress, p)
	if err != nil {
		return err
	}
	curve, err := trace(s, ctx, progress, index, in.from, in.to)
	progress.Close()
	switch v := layout(p, s.Base); {
	case err != nil:
	case w.json:
		err = con.printJSON(newCurveJSON(s, curve, w.reader.warnings))
	default:
		v.ShortLists = !w.csv
		err = w.printTable(con, v, v.Curve(curve))
	}
	if err == nil && curve.Reason() != "" {
		err = withStatus(exitLimit, fmt.Errorf("a part of the interval is left open: %s", curve.Reason()))
	}
	return err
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
