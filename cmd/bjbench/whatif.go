package main

import (
	"bytes"
	"context"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"

	"example.com/burdetjohnson/bjkit/exact"
)

const (
	whatIfCase  = "rows3-1"
	whatIfReach = 200 // how far each right-hand side may move
)

// scenarios are random right-hand sides near those of one case.
type scenarios struct {
	base task
	rhs  []exact.Vector
}

func newScenarios(base task, count int) *scenarios {
	random := rand.New(rand.NewPCG(1977, 0))
	s := &scenarios{base: base}
	for range count {
		s.rhs = append(s.rhs, base.problem.RHS().Map(func(b exact.Rat) exact.Rat {
			return b.Add(exact.Int(random.IntN(2*whatIfReach+1) - whatIfReach))
		}))
	}
	return s
}

// sample returns the first scenarios as problems of their own. All of them
// would take another solver hours.
func (s *scenarios) sample(count int) []task {
	var tasks []task
	for i, rhs := range s.rhs[:count] {
		name := fmt.Sprintf("scenario-%d", i+1)
		tasks = append(tasks, task{group: groupWhatIf, name: name, problem: s.base.problem.WithRHS(rhs), scenario: i})
	}
	return tasks
}

func (s *scenarios) writeCSV(path string) error {
	lines := make([][]string, 1+len(s.rhs))
	for i, row := range s.base.problem.Rows {
		lines[0] = append(lines[0], row.Name)
		for k, rhs := range s.rhs {
			lines[1+k] = append(lines[1+k], rhs[i].String())
		}
	}
	var text bytes.Buffer
	if err := csv.NewWriter(&text).WriteAll(lines); err != nil {
		return err
	}
	return os.WriteFile(path, text.Bytes(), 0o600)
}

// A whatIfRun sets all the scenarios in one bj whatif beside one bj solve.
type whatIfRun struct {
	single, all execution
	fault       string
}

func (b *bench) measureWhatIf(ctx context.Context, s *scenarios, sample []result) (*whatIfRun, error) {
	fmt.Fprintf(b.progress, "%s: %d right-hand sides\n", groupWhatIf, len(s.rhs))
	table := filepath.Join(b.dir, "scenarios.csv")
	err := s.writeCSV(table)
	var run whatIfRun
	if err == nil {
		run.single, err = b.timeBJ(ctx, "solve", s.base.path, "--json")
	}
	if err == nil {
		run.all, err = b.timeBJ(ctx, "whatif", s.base.path, "--rhs-file", table, "--json")
	}
	run.fault = s.check(run.all, sample)
	return &run, err
}

// check wants every scenario finished and no better than its bound, and the
// sample to match the verified answers of fresh solves.
func (s *scenarios) check(e execution, sample []result) string {
	var output struct {
		Scenarios []struct {
			answer
			Bound *exact.Rat `json:"bound"`
		} `json:"scenarios"`
	}
	if err := json.Unmarshal([]byte(e.stdout), &output); err != nil || len(output.Scenarios) != len(s.rhs) {
		return "it did not answer every scenario: " + complaint(e)
	}
	sign := s.base.problem.Sense.Sign()
	for i, got := range output.Scenarios {
		if !got.finished() {
			return fmt.Sprintf("scenario %d is not finished", i+1)
		}
		if value, err := exact.Parse(got.Objective); err == nil && got.Bound != nil && value.Mul(sign).Less(got.Bound.Mul(sign)) {
			return fmt.Sprintf("scenario %d has the optimum %v, beyond its bound %v", i+1, value, got.Bound)
		}
	}
	for _, r := range sample {
		got := output.Scenarios[r.scenario].answer
		if truth, known := r.truth(); known && got != truth {
			return fmt.Sprintf("%s comes to %v, but a fresh solve proves %v", r.name, got, truth)
		}
	}
	return ""
}
