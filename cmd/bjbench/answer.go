package main

import (
	"math"
	"strings"

	"example.com/burdetjohnson/bjkit/exact"
)

const (
	statusOptimal    = "optimal"
	statusInfeasible = "infeasible"
	statusUnbounded  = "unbounded"
	statusEither     = "infeasible or unbounded"
	statusLimit      = "limit"
	statusFailed     = "failed" // crashed, or could not read the file
)

// An answer is what a solver claims.
type answer struct {
	Status    string `json:"status"`
	Objective string `json:"objective,omitempty"`
}

func (a answer) String() string {
	if a.Status == statusOptimal {
		return a.Objective
	}
	return a.Status
}

// finished reports whether a is a claim at all.
func (a answer) finished() bool {
	return a.Status != "" && a.Status != statusLimit && a.Status != statusFailed
}

// agrees reports whether a floating-point solver's claim fits the truth. It is
// generous: a solver need not tell infeasible from unbounded.
func (a answer) agrees(truth answer) bool {
	if a.Status != statusOptimal || truth.Status != statusOptimal {
		return strings.Contains(a.Status, truth.Status)
	}
	got, err := exact.Parse(a.Objective)
	want, wantErr := exact.Parse(truth.Objective)
	const tolerance = 1e-6
	return err == nil && wantErr == nil &&
		math.Abs(got.Float64()-want.Float64()) <= tolerance*max(1, math.Abs(want.Float64()))
}

// A result holds every solver's run on one task.
type result struct {
	task
	ours  *ourRun            // nil if bj was not run
	peers map[string]peerRun // by name; lacks those that were not run
}

// truth returns the listed answer, or else bj's if it was verified.
func (r result) truth() (answer, bool) {
	if !r.listed.finished() && r.solved() {
		return r.ours.answer, true
	}
	return r.listed, r.listed.finished()
}

// solved reports whether bj gave an answer that passed every check.
func (r result) solved() bool { return r.ours != nil && r.ours.fault == "" && r.ours.finished() }

// peerTruth is [result.truth] for the file that the peers get.
func (r result) peerTruth() (answer, bool) {
	if r.rewritten != "" {
		return r.rewrittenAnswer, r.rewrittenAnswer.finished()
	}
	return r.truth()
}

// wrong reports whether a peer claimed something that is known to be false.
func (r result) wrong(run peerRun) bool {
	truth, known := r.peerTruth()
	return known && run.finished() && !run.agrees(truth)
}
