package main

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"
)

// charged returns the time that a peer's run counts as, and whether it was run.
func (r *report) charged(x result, name string) (time.Duration, bool) {
	run, ok := x.peers[name]
	if !run.finished() || x.wrong(run) {
		return r.peerCap, ok
	}
	return run.CPU, ok
}

// speedUp returns the rival's time over bj's. With no rival it takes the best
// peer, and so needs them all.
func (r *report) speedUp(x result, rival string) (float64, bool) {
	if !x.solved() {
		return 0, false
	}
	best := time.Duration(math.MaxInt64)
	for _, p := range peers {
		if rival != "" && p.name != rival {
			continue
		}
		charged, ok := r.charged(x, p.name)
		if !ok {
			return 0, false
		}
		best = min(best, charged)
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
	lines = append(lines, r.speedUps(s, solved)...)
	if s.group == groupWhatIf {
		lines = append(lines, r.whatIfSummary(results)...)
	}
	return lines
}

func extremes(solved []result) string {
	var solve, verify time.Duration
	var memory int64
	var times []float64
	for _, x := range solved {
		solve, verify = max(solve, x.ours.solve.wall), max(verify, x.ours.verify.wall)
		memory = max(memory, x.ours.solve.peakBytes)
		times = append(times, float64(x.ours.solve.wall))
	}
	return fmt.Sprintf("bj takes %s as a geometric mean, and at most %s and %s; verifying takes at most %s.",
		formatTime(time.Duration(geometricMean(times))), formatTime(solve), formatBytes(memory), formatTime(verify))
}

func (r *report) speedUps(s section, solved []result) []string {
	var ratios []float64
	var names, losses []string
	for _, x := range solved {
		if ratio, ok := r.speedUp(x, s.rival); ok {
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
		cmp.Or(s.rival, "the best other solver"), formatRatio(geometricMean(ratios)), len(ratios),
		formatRatio(least), names[slices.Index(ratios, least)], cmp.Or(strings.Join(losses, ", "), "none"))}
}

func (r *report) whatIfSummary(sample []result) []string {
	if r.whatIf == nil || r.whatIf.fault != "" {
		return []string{"**FAULT** in `bj whatif`."}
	}
	all, single := r.whatIf.all.wall, r.whatIf.single.wall
	lines := []string{fmt.Sprintf("`bj whatif` solves %d right-hand sides within ±%d of those of %s in %s: as long as %.1f single solves of %s.",
		r.scenarios, whatIfReach, whatIfCase, formatTime(all), float64(all)/float64(single), formatTime(single))}
	best, bestName := time.Duration(math.MaxInt64), ""
	for _, p := range peers {
		total, complete := time.Duration(0), true
		for _, x := range sample {
			charged, ok := r.charged(x, p.name)
			total, complete = total+charged, complete && ok
		}
		if complete && total < best {
			best, bestName = total, p.name
		}
	}
	if bestName == "" {
		return lines
	}
	each := best / time.Duration(len(sample))
	return append(lines, fmt.Sprintf("Only the %d in the table were solved afresh. On those the best other solver, %s, averages %s with time-outs "+
		"counted as %v; at that rate all would take it %s.", len(sample), bestName, formatTime(each), r.peerCap, formatTime(each*time.Duration(r.scenarios))))
}

func geometricMean(values []float64) float64 {
	var logs float64
	for _, v := range values {
		logs += math.Log(v)
	}
	return math.Exp(logs / float64(len(values)))
}
