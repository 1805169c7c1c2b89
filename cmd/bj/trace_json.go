package main

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"strconv"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/lift"
	"example.com/burdetjohnson/internal/show/runview"
	"example.com/burdetjohnson/internal/study/runs"
)

// traceJSON is what bj trace --json prints.
type traceJSON struct {
	Status     string               `json:"status"`
	Reason     lift.Reason          `json:"reason,omitempty"`
	Objective  *exact.Rat           `json:"objective,omitempty"`
	X          map[string]exact.Rat `json:"x,omitempty"`
	Nonbasic   []string             `json:"nonbasic"`
	Removed    []string             `json:"removed,omitempty"`
	Start      *stepJSON            `json:"start,omitempty"`
	Steps      []stepJSON           `json:"steps"`
	Bound      *exact.Rat           `json:"bound,omitempty"`
	Rule       string               `json:"rule,omitempty"`
	Batch      int                  `json:"batch,omitempty"`
	Prune      bool                 `json:"prune,omitempty"`
	Leap       bool                 `json:"leap,omitempty"`
	LeaptTo    lift.Point           `json:"leapt_to,omitempty"`
	Diagnosis  *diagnosisJSON       `json:"diagnosis,omitempty"`
	Below      *belowJSON           `json:"points_below,omitempty"`
	Inequality *inequalityJSON      `json:"best_inequality,omitempty"`
	Warnings   []string             `json:"warnings,omitempty"`
}

type diagnosisJSON struct {
	LastRise int          `json:"bound_last_rose"`
	HeldBy   []lift.Point `json:"alpha0_held_by"`
	Try      []string     `json:"try"`
}

type belowJSON struct {
	Optimum exact.Vector `json:"optimum"`
	Count   exact.Rat    `json:"count"`
	Entered int          `json:"entered"`
}

type stepJSON struct {
	Entered    lift.Point      `json:"entered,omitempty"`
	Batch      []lift.Point    `json:"batch,omitempty"`
	Alpha0     exact.Rat       `json:"alpha0"`
	Pi0        exact.Rat       `json:"pi0"`
	Candidates []lift.Point    `json:"candidates"`
	Dropped    []lift.Point    `json:"dropped,omitempty"`
	Pruned     []prunedJSON    `json:"pruned,omitempty"`
	Parameters *parametersJSON `json:"parameters,omitempty"`
}

type prunedJSON struct {
	Point  lift.Point `json:"point"`
	Reason string     `json:"reason"`
	Bound  *exact.Rat `json:"bound,omitempty"`
	Best   *exact.Rat `json:"best,omitempty"`
}

type inequalityJSON struct {
	Step         int          `json:"step"`
	Coefficients exact.Vector `json:"coefficients"`
	Pi0          exact.Rat    `json:"pi0"`
	BetterThan   *exact.Rat   `json:"only_better_than,omitempty"`
	Within       exact.Vector `json:"only_within,omitempty"`
	Except       []lift.Point `json:"except_above,omitempty"`
}

type parametersJSON struct {
	GammaPlus  exact.Vector `json:"gamma_plus"`
	AlphaPlus  exact.Vector `json:"alpha_plus"`
	AlphaMinus exact.Vector `json:"alpha_minus"`
}

// newTraceJSON leaves out the steps, and the best inequality if its coefficients are nil.
func newTraceJSON(run *lift.Run, best *lift.Step, coefficients exact.Vector, below *runs.Below) traceJSON {
	out := traceJSON{
		Status: run.Status.String(), Nonbasic: append([]string{}, run.Form.Nonbasic...),
		Removed: runview.RemovedNames(run.Form),
		Reason:  run.Reason, Prune: run.Settings.Prune, Leap: run.Settings.Leap, LeaptTo: run.Last().LeaptTo,
		Below: (*belowJSON)(below),
	}
	if run.Settings.Rule != lift.EnterRatio {
		out.Rule = run.Settings.Rule.String()
	}
	if run.Settings.Batch > 1 {
		out.Batch = run.Settings.Batch
	}
	if run.Status == lift.Running || run.Status == lift.Stalled {
		out.Bound = finite(run.Form.Objective(run.Bound))
		d := runs.Diagnose(run)
		out.Diagnosis = &diagnosisJSON{d.LastRise, append([]lift.Point{}, d.Holders...), []string{}}
		for _, remedy := range d.Try {
			out.Diagnosis.Try = append(out.Diagnosis.Try, runview.Flags.Spell(remedy))
		}
	}
	if coefficients != nil {
		scope := best.Scope()
		out.Inequality = &inequalityJSON{
			Step: best.Iteration, Coefficients: coefficients, Pi0: best.Pi0,
			BetterThan: finite(run.Form.Objective(scope.Below)), Within: scope.Within, Except: scope.Except,
		}
	}
	if run.Status == lift.Optimal {
		out.Objective, out.X = new(run.Form.Objective(run.Cost)), map[string]exact.Rat{}
		names, values := run.Form.Solution(run.Solution.Vector())
		for j, name := range names {
			out.X[name] = values[j]
		}
	}
	return out
}

// writeTraceJSON writes the object with the run's steps, one at a time: each lists
// all of C, so together they can be far larger than the run.
func writeTraceJSON(to io.Writer, out traceJSON, run *lift.Run) error {
	head, tail, err := splitJSON(out, "steps")
	if err != nil {
		return err
	}
	w := bufio.NewWriterSize(to, 1<<16)
	var text []byte
	for step, candidates := range run.Candidates() {
		before, after, err := splitJSON(newStepJSON(step, run.Settings.Batch > 1), "candidates")
		if err != nil {
			return err
		}
		text = text[:0]
		switch {
		case step.Iteration == 0:
			text = append(append(text, head...), `"start":`...)
		case step.Iteration > 1:
			text = append(text, ',')
		}
		text = append(append(text, before...), `"candidates":`...)
		text = append(appendPoints(text, candidates), bytes.TrimSpace(after)...)
		if step.Iteration == 0 {
			text = append(text, `,"steps":[`...)
		}
		if _, err := w.Write(text); err != nil {
			return err
		}
	}
	fmt.Fprintf(w, "]%s", tail)
	return w.Flush()
}

// splitJSON returns a value's JSON before and after a field that is null. No text can pass for that, since its quotes are escaped.
func splitJSON(value any, field string) (before, after []byte, err error) {
	var b bytes.Buffer
	err = console{stdout: &b}.printJSON(value)
	before, after, _ = bytes.Cut(b.Bytes(), []byte(`"`+field+`":null`))
	return before, after, err
}

// appendPoints is several times as fast as package json.
func appendPoints(text []byte, points []lift.Point) []byte {
	text = append(text, '[')
	for _, p := range points {
		text = append(text, '[')
		for _, x := range p {
			if x == 0 {
				text = append(text, '0', ',')
			} else {
				text = append(strconv.AppendInt(text, int64(x), 10), ',')
			}
		}
		text = append(text[:len(text)-1], ']', ',') // a candidate has a coordinate
	}
	return append(bytes.TrimSuffix(text, []byte{','}), ']')
}

func newStepJSON(step *lift.Step, batched bool) stepJSON {
	out := stepJSON{Entered: step.Entered, Alpha0: step.Alpha0, Pi0: step.Pi0, Dropped: step.Dropped}
	if batched {
		out.Batch = step.Batch
	}
	for _, p := range step.Pruned {
		entry := prunedJSON{Point: p.Point, Reason: "infeasible"}
		if !p.IsInfeasible() {
			entry.Reason, entry.Bound, entry.Best = "cost", &p.Bound, &p.Best
		}
		out.Pruned = append(out.Pruned, entry)
	}
	if step.Adjustment != nil {
		p := step.Settings().Parameters
		out.Parameters = &parametersJSON{p.GammaPlus, p.AlphaPlus, p.AlphaMinus}
	}
	return out
}
