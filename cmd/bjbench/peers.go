package main

import (
	"cmp"
	"compress/gzip"
	"context"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"time"
)

// A peer is another solver, set to one thread and a gap of zero.
type peer struct {
	name, program string
	args          func(file string) []string
	version       *regexp.Regexp
	objective     *regexp.Regexp
	statuses      []phrase // the first that the output has decides
}

type phrase struct{ text, status string }

const (
	highs        = "HiGHS"
	exactSCIP    = "exact SCIP"
	highsOptions = "highs.options"
)

var peers = []peer{
	{
		name: highs, program: "highs",
		args:      func(file string) []string { return []string{"--options_file", highsOptions, file} },
		version:   regexp.MustCompile(`Running HiGHS (\S+)`),
		objective: regexp.MustCompile(`Primal bound (\S+)`),
		statuses: []phrase{
			{"Status Optimal", statusOptimal}, {"Status Infeasible", statusInfeasible},
			{"Status Unbounded", statusUnbounded}, {"Status Primal infeasible or unbounded", statusEither},
		},
	},
	scip("SCIP"),
	scip(exactSCIP, "-c", "set exact enable true"),
	{
		name: "Cbc", program: "cbc",
		args:      func(file string) []string { return []string{file, "-ratioGap", "0", "-allowableGap", "0", "-solve"} },
		version:   regexp.MustCompile(`Version: (\S+)`),
		objective: regexp.MustCompile(`Objective value: (\S+)`),
		statuses: []phrase{
			{"Result - Optimal solution found", statusOptimal}, {"says infeasible or unbounded", statusEither},
			{"Result - Problem proven infeasible", statusInfeasible}, {"Problem is infeasible", statusInfeasible},
			{"Result - Linear relaxation infeasible", statusInfeasible},
			{"Problem is unbounded", statusUnbounded}, {"Result - Linear relaxation unbounded", statusUnbounded},
		},
	},
	{
		name: "GLPK", program: "glpsol",
		args: func(file string) []string {
			if filepath.Ext(file) == ".mps" {
				return []string{"--mipgap", "0", "--freemps", file}
			}
			return []string{"--mipgap", "0", "--lp", file}
		},
		version:   regexp.MustCompile(`GLPK LP/MIP Solver,? v?(\S+)`),
		objective: regexp.MustCompile(`(?:mip|Objective value) = ([-+\d]\S*)`),
		statuses: []phrase{
			{"INTEGER OPTIMAL SOLUTION FOUND", statusOptimal}, {"HAS NO INTEGER FEASIBLE SOLUTION", statusInfeasible},
			{"HAS NO PRIMAL FEASIBLE SOLUTION", statusInfeasible},
			{"HAS NO DUAL FEASIBLE SOLUTION", statusEither}, {"HAS UNBOUNDED PRIMAL SOLUTION", statusEither},
		},
	},
}

func scip(name string, settings ...string) peer {
	return peer{
		name: name, program: "scip",
		args: func(file string) []string {
			return append(append([]string{}, settings...), "-c", `read "`+file+`"`, "-c", "optimize", "-c", "quit")
		},
		version:   regexp.MustCompile(`SCIP version (\S+)`),
		objective: regexp.MustCompile(`Primal Bound : (\S+)`), // the exact one comes last
		statuses: []phrase{
			{"[optimal solution found]", statusOptimal}, {"[infeasible]", statusInfeasible},
			{"[unbounded]", statusUnbounded}, {"[infeasible or unbounded]", statusEither},
		},
	}
}

// answer reads the peer's claim from its log.
func (p peer) answer(log string) answer {
	log = strings.Join(strings.Fields(log), " ")
	for _, phrase := range p.statuses {
		if !strings.Contains(log, phrase.text) {
			continue
		}
		if phrase.status != statusOptimal {
			return answer{Status: phrase.status}
		}
		if objective := lastMatch(p.objective, log); objective != "" {
			return answer{statusOptimal, objective}
		}
	}
	return answer{Status: statusFailed}
}

func lastMatch(pattern *regexp.Regexp, text string) string {
	matches := pattern.FindAllStringSubmatch(text, -1)
	if matches == nil {
		return ""
	}
	return matches[len(matches)-1][1]
}

// A peerRun is one peer's measurement on one task.
type peerRun struct {
	answer
	CPU time.Duration `json:"cpu_ns"`
}

// measurePeers runs each peer that has no saved measurement for the task.
func (b *bench) measurePeers(ctx context.Context, t task) (map[string]peerRun, error) {
	runs := map[string]peerRun{}
	for _, p := range peersOf(t.group) {
		key, err := runKey(t, p, b.capFor(t.group))
		if err != nil {
			return nil, err
		}
		if _, saved := b.store.Runs[key]; !saved && !b.skipPeers {
			run, version, err := b.measurePeer(ctx, t, p)
			if err != nil {
				return nil, err
			}
			b.store.Runs[key], b.store.Versions[p.name] = run, cmp.Or(version, b.store.Versions[p.name])
			if err := b.store.save(); err != nil {
				return nil, err
			}
		}
		if run, ok := b.store.Runs[key]; ok {
			runs[p.name] = run
		}
	}
	return runs, nil
}

// measurePeer counts processor time, so that a busy machine does not make the
// peer look slow.
func (b *bench) measurePeer(ctx context.Context, t task, p peer) (run peerRun, version string, err error) {
	if b.programs == nil {
		if b.programs, err = findPeers(ctx, b.progress); err != nil {
			return run, "", err
		}
		options := "mip_rel_gap = 0\nmip_abs_gap = 0\nthreads = 1\n"
		if err := os.WriteFile(filepath.Join(b.dir, highsOptions), []byte(options), 0o600); err != nil {
			return run, "", err
		}
	}
	file, err := b.unpacked(t.peerFile())
	if err != nil {
		return run, "", err
	}
	c := command{
		args: append([]string{b.programs[p.program]}, p.args(file)...),
		dir:  b.dir, env: []string{"OMP_NUM_THREADS=1", "OPENBLAS_NUM_THREADS=1"},
		timeout: b.capFor(t.group), cpuCap: b.capFor(t.group),
	}
	e, err := median(time.Second/2, func() (execution, error) { return c.execute(ctx) }, func(e execution) time.Duration { return e.cpu })
	run = peerRun{answer: p.answer(e.stdout), CPU: e.cpu}
	if e.stopped {
		run.answer = answer{Status: statusLimit}
	}
	return run, lastMatch(p.version, e.stdout), err
}

// unpacked returns the file, or a plain copy of a compressed one, which not every peer can read.
func (b *bench) unpacked(path string) (string, error) {
	name, packed := strings.CutSuffix(filepath.Base(path), ".gz")
	if !packed {
		return path, nil
	}
	file, err := os.Open(path)
	if err != nil {
		return "", err
	}
	defer file.Close()
	reader, err := gzip.NewReader(file)
	if err != nil {
		return "", err
	}
	content, err := io.ReadAll(reader)
	if err != nil {
		return "", err
	}
	plain := filepath.Join(b.dir, name)
	return plain, os.WriteFile(plain, content, 0o600)
}
