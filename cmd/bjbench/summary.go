package main

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"
)

// speedUp returns a rival's time over bj's, if both have the answer. With no rival it
// takes the best peer, and counts one that does not have the answer at the cap.
func (r *report) speedUp(x result, rival string) (float64, bool) {
	if !x.solved() {
		return 0, false
	}
	isRight := func(run peerRun) bool { return run.finished() && !x.wrong(run) }
	if rival != "" {
		return float64(x.peers[rival].CPU) / float64(x.ours.solve.wall), isRight(x.peers[rival])
	}
	best := r.capFor(x.group)
	for _, name := range sectionOf(x.group).peers {
		run, ok := x.peers[name]
		if !ok {
			return 0, false
		}
		if isRight(run) {
			best = min(best, run.CPU)
		}
	}
	return float64(best) / float64(x.ours.solve.wall), true
}

// summary returns the figures that a group is judged by, a sentence each.
func (r *report) summary(s section, results []result) []string {
	if r.skipBJ {
		return []string{"bj was not run."}
	}
	solved := slices.DeleteFunc(slices.Clone(results), func(x result) bool { return !x.solved() })
	subadditive := 0
	var late []string
	for _, x := range results {
		if x.solved() && x.ours.Proof == "subadditive" {
			subadditive++
		}
		if !x.solved() || x.ours.solve.wall > s.target {
			late = append(late, x.name)
		}
	}
	lines := []string{fmt.Sprintf("Solved and verified: %d of %d. With a subadditive proof: %d.", len(solved), len(results), subadditive)}
	if len(solved) == 0 {
		return lines
	}
	lines = append(lines, extremes(solved))
	if s.target > 0 {
		lines = append(lines, fmt.Sprintf("Over the target of %s: %s.", formatTime(s.target), cmp.Or(strings.Join(late, ", "), "none")))
	}
	lines = append(lines, slowChecks(solved))
	for _, rival := range s.comparisons() {
		lines = append(lines, r.speedUps(rival, solved)...)
	}
	switch s.group {
	case groupWhatIf:
		lines = append(lines, r.whatIfSummary())
	case groupIndependent:
		for k, x := range solved[1:] {
			lines = append(lines, fmt.Sprintf("%s takes %.1f times as long as %s.", x.name, float64(x.ours.solve.wall)/float64(solved[k].ours.solve.wall), solved[k].name))
		}
	}
	return lines
}

func extremes(solved []result) string {
	var solve, verify time.Duration
	var memory int64
	var times []float64
	for _, x := range solved {
		solve, verify = max(solve, x.ours.solve.wall), max(verify, x.ours.verify.wall)
		memory = max(memory, x.ours.peakBytes)
		times = append(times, float64(x.ours.solve.wall))
	}
	return fmt.Sprintf("bj takes %s as a geometric mean, and at most %s and %s; verifying takes at most %s.",
		formatTime(time.Duration(geometricMean(times))), formatTime(solve), formatBytes(memory), formatTime(verify))
}

func slowChecks(solved []result) string {
	var slow []string
	for _, x := range solved {
		if x.ours.verify.wall > max(5*x.ours.solve.wall, time.Second) {
			slow = append(slow, x.name)
		}
	}
	return "Verifying takes over 1 s and over 5 times the solve on: " + cmp.Or(strings.Join(slow, ", "), "none") + "."
}

func (r *report) speedUps(rival string, solved []result) []string {
	var ratios []float64
	var names, losses []string
	for _, x := range solved {
		if ratio, ok := r.speedUp(x, rival); ok {
			ratios, names = append(ratios, ratio), append(names, x.name)
			if ratio < 1 {
				losses = append(losses, x.name)
			}
		}
	}
	if len(ratios) == 0 {
		return nil
	}
	least := slices.Min(ratios)
	return []string{fmt.Sprintf("Speed-up on %s: %s as a geometric mean (n = %d), and at least %s (%s). bj is slower on: %s.",
		cmp.Or(rival, "the best other solver"), formatRatio(geometricMean(ratios)), len(ratios),
		formatRatio(least), names[slices.Index(ratios, least)], cmp.Or(strings.Join(losses, ", "), "none"))}
}

func (r *report) whatIfSummary() string {
	if r.whatIf == nil || r.whatIf.fault != "" {
		return "**FAULT** in `bj whatif`."
	}
	all, single := r.whatIf.all.wall, r.whatIf.single.wall
	return fmt.Sprintf("`bj whatif` solves %d right-hand sides within ±%d of those of %s in %s: as long as %.1f single solves of %s.",
		r.scenarios, whatIfReach, whatIfCase, formatTime(all), float64(all)/float64(single), formatTime(single))
}

func geometricMean(values []float64) float64 {
	var logs float64
	for _, v := range values {
		logs += math.Log(v)
	}
	return math.Exp(logs / float64(len(values)))
}
