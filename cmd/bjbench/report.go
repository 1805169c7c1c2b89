package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
)

// A report is all that was measured.
type report struct {
	settings
	store   *store
	results []result
	whatIf  *whatIfRun
}

func (r *report) group(name string) []result {
	return slices.DeleteFunc(slices.Clone(r.results), func(x result) bool { return x.group != name })
}

func (r *report) print(w io.Writer) {
	r.printMethod(w)
	for _, s := range sections {
		results := r.group(s.group)
		if len(results) == 0 {
			continue
		}
		fmt.Fprintf(w, "\n## %s\n\n", s.title)
		if len(s.peers) > 0 {
			fmt.Fprintf(w, "The others' cap is %v.\n\n", r.capFor(s.group))
		}
		r.printTable(w, s, results)
		fmt.Fprintln(w)
		for _, line := range r.summary(s, results) {
			fmt.Fprintln(w, "-", line)
		}
	}
	r.printTally(w)
}

func (r *report) printMethod(w io.Writer) {
	var versions []string
	for _, p := range peers {
		if version := r.store.Versions[p.name]; version != "" && p.name != exactSCIP {
			versions = append(versions, p.name+" "+version)
		}
	}
	clock := "on the clock"
	if canCapCPU {
		clock = "of processor time"
	}
	fmt.Fprint(w, "# Benchmark results\n\nWritten by `go run ./cmd/bjbench`. [Benchmarks](../../docs/reference/benchmarks.md) says how to read them.\n\n")
	fmt.Fprintf(w, "Machine: %s. Other solvers: %s.\n\n", r.store.Machine, cmp.Or(strings.Join(versions, ", "), "none"))
	fmt.Fprintf(w, "Each time is of a whole process, and the median of up to nine runs if it is short. bj is timed on the clock,\n"+
		"with an empty cache. The others run on one thread at zero gap, are timed in processor time, and have a cap %s.\n"+
		"A speed-up is their time over bj's. For the best of them, one that is wrong, fails or times out counts as the cap.\n", clock)
}

func (r *report) printTable(w io.Writer, s section, results []result) {
	header := []string{"Case", "Answer", "bj", "Memory", "Proof", "Verify"}
	header = append(header, s.peers...)
	for _, rival := range s.comparisons() {
		header = append(header, "Speed-up on "+cmp.Or(rival, "the best"))
	}
	rows := [][]string{header}
	for _, x := range results {
		truth, _ := x.truth()
		row := append([]string{x.name, cmp.Or(truth.String(), "unknown")}, ourCells(x)...)
		for _, name := range s.peers {
			row = append(row, peerCell(x, name))
		}
		for _, rival := range s.comparisons() {
			speedUp := ""
			if ratio, ok := r.speedUp(x, rival); ok {
				speedUp = formatRatio(ratio)
			}
			row = append(row, speedUp)
		}
		rows = append(rows, row)
	}
	printMarkdown(w, rows)
}

func ourCells(x result) []string {
	switch run := x.ours; {
	case run == nil:
		return []string{"", "", "", ""}
	case run.fault != "":
		return []string{"**FAULT**", "", "", ""}
	case !run.finished():
		return []string{"limit at " + formatTime(run.solve.wall), formatBytes(run.peakBytes), "", ""}
	default:
		return []string{formatTime(run.solve.wall), formatBytes(run.peakBytes), run.Proof, formatTime(run.verify.wall)}
	}
}

func peerCell(x result, name string) string {
	switch run, ok := x.peers[name]; {
	case !ok:
		return ""
	case run.Status == statusLimit:
		return "time-out"
	case run.Status == statusFailed:
		return "failed"
	case x.wrong(run):
		return "**wrong** (" + formatAnswer(run.answer) + ")"
	default:
		return formatTime(run.CPU)
	}
}

// printTally counts each peer's outcomes, with wrong answers apart from time-outs.
func (r *report) printTally(w io.Writer) {
	rows := [][]string{{"Solver", "Right", "Wrong", "Unchecked", "Time-outs", "Failures"}}
	for _, p := range peers {
		var right, wrong, unchecked, late, failed int
		for _, x := range r.results {
			_, known := x.peerTruth()
			switch run, ok := x.peers[p.name]; {
			case !ok:
			case run.Status == statusLimit:
				late++
			case run.Status == statusFailed:
				failed++
			case !known:
				unchecked++
			case x.wrong(run):
				wrong++
			default:
				right++
			}
		}
		rows = append(rows, append([]string{p.name}, strings.Fields(fmt.Sprint(right, wrong, unchecked, late, failed))...))
	}
	fmt.Fprint(w, "\n## The other solvers' answers\n\n")
	printMarkdown(w, rows)
}

// faults returns an error for each answer of bj that did not pass the checks.
func (r *report) faults() error {
	var faults []error
	for _, x := range r.results {
		if x.ours != nil && x.ours.fault != "" {
			faults = append(faults, fmt.Errorf("bj on %s/%s: %s", x.group, x.name, x.ours.fault))
		}
	}
	if r.whatIf != nil && r.whatIf.fault != "" {
		faults = append(faults, fmt.Errorf("bj whatif: %s", r.whatIf.fault))
	}
	return errors.Join(faults...)
}
