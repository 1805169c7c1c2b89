package main

import (
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/lift"
	"example.com/burdetjohnson/internal/show/runview"
)

// traceJSON is what bj trace --json prints.
type traceJSON struct {
	Status    string               `json:"status"`
	Objective *exact.Rat           `json:"objective,omitempty"`
	X         map[string]exact.Rat `json:"x,omitempty"`
	Nonbasic  []string             `json:"nonbasic"`
	Removed   []string             `json:"removed,omitempty"`
	Start     stepJSON             `json:"start"`
	Steps     []stepJSON           `json:"steps"`
	Warnings  []string             `json:"warnings,omitempty"`
}

type stepJSON struct {
	Entered    lift.Point      `json:"entered,omitempty"`
	Alpha0     exact.Rat       `json:"alpha0"`
	Pi0        exact.Rat       `json:"pi0"`
	Candidates []lift.Point    `json:"candidates"`
	Dropped    []lift.Point    `json:"dropped,omitempty"`
	Parameters *parametersJSON `json:"parameters,omitempty"`
}

type parametersJSON struct {
	GammaPlus  exact.Vector `json:"gamma_plus"`
	AlphaPlus  exact.Vector `json:"alpha_plus"`
	AlphaMinus exact.Vector `json:"alpha_minus"`
}

func newTraceJSON(run *lift.Run) traceJSON {
	out := traceJSON{
		Status: run.Status.String(), Nonbasic: append([]string{}, run.Form.Nonbasic...),
		Removed: runview.RemovedNames(run.Form), Warnings: run.Warnings,
	}
	if run.Status == lift.Optimal {
		out.Objective, out.X = new(run.Form.Objective(run.Cost)), map[string]exact.Rat{}
		names, values := run.Form.Solution(run.Solution.Vector())
		for j, name := range names {
			out.X[name] = values[j]
		}
	}
	var steps []stepJSON
	for step, candidates := range run.Candidates() {
		entry := stepJSON{Entered: step.Entered, Alpha0: step.Alpha0, Pi0: step.Pi0, Candidates: candidates, Dropped: step.Dropped}
		if step.Adjustment != nil {
			p := step.Settings().Parameters
			entry.Parameters = &parametersJSON{p.GammaPlus, p.AlphaPlus, p.AlphaMinus}
		}
		steps = append(steps, entry)
	}
	out.Start, out.Steps = steps[0], steps[1:]
	return out
}
