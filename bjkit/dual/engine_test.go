package dual_test

import (
	"context"
	"errors"
	"path/filepath"
	"reflect"
	"slices"
	"strconv"
	"testing"
	"time"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/testkit"
)

func TestMixedCases(t *testing.T) {
	for _, c := range testkit.Cases(t, "mixed") {
		p, _, err := ip.ReadFile(c.Path, ip.ReadOptions{Continuous: true})
		if err != nil {
			t.Fatal(err)
		}
		if r := solveProved(t, p, dual.Auto); string(r.Status) != c.Status || c.Objective != "" && r.Objective.String() != c.Objective {
			t.Errorf("%s: %s with %v, want %s %s", c.Name, r.Status, r.Objective, c.Status, c.Objective)
		}
		if _, err := dual.Solve(t.Context(), p, dual.Settings{Method: dual.Subadditive}); !errors.Is(err, ip.ErrContinuous) {
			t.Errorf("%s: the subadditive method gives %v", c.Name, err)
		}
	}
}

// Work is counted, so these are bounds on the time that hold on any machine.
func TestHardCasesTakeLittleEffort(t *testing.T) {
	for _, folder := range []string{"hard", "timing"} {
		t.Run(folder, func(t *testing.T) {
			for _, c := range testkit.Cases(t, folder) {
				if c.Status != "optimal" {
					continue
				}
				p, _, err := ip.ReadFile(c.Path, ip.ReadOptions{Continuous: true})
				if err != nil {
					t.Fatal(err)
				}
				r := solveProved(t, p, dual.Auto)
				if e := r.Effort; r.Objective.String() != c.Objective || e.Nodes > 10_000 || e.Generators > 200_000 || e.Pivots > 50_000 {
					t.Errorf("%s: %v after %+v, want %s", c.Name, r.Objective, e, c.Objective)
				}
			}
		})
	}
}

func TestTheSameProblemGetsTheSameProofHoweverBusyTheMachine(t *testing.T) {
	p, _, err := ip.ReadFile(filepath.Join(testkit.CasesDir("hard"), "six-variables.lp"), ip.ReadOptions{})
	if err != nil {
		t.Fatal(err)
	}
	first := must(dual.Solve(t.Context(), p, dual.Settings{}))
	slowed := must(dual.Solve(t.Context(), p, dual.Settings{Watch: func(dual.Progress) { time.Sleep(time.Millisecond) }}))
	if first.Effort != slowed.Effort || first.Effort.Nodes == 0 || !reflect.DeepEqual(first.Certificate(), slowed.Certificate()) {
		t.Errorf("two solves differ, after %+v and %+v", first.Effort, slowed.Effort)
	}
}

// looks is a context that ends after so many looks at it.
type looks struct {
	context.Context
	left int
}

func (l *looks) Err() error {
	if l.left--; l.left < 0 {
		return context.Canceled
	}
	return nil
}

// The Smith form of this basis takes minutes, so the test would not end if it were deaf.
func TestTheSmithFormCanBeInterrupted(t *testing.T) {
	p, _, err := ip.ReadFile(filepath.Join(testkit.CasesDir("hard"), "dense-40x80.lp"), ip.ReadOptions{})
	if err != nil {
		t.Fatal(err)
	}
	if r := must(dual.Solve(&looks{t.Context(), 4000}, p, dual.Settings{Method: dual.Subadditive})); r.Reason != dual.Interrupted {
		t.Errorf("%s (%s)", r.Status, r.Reason)
	}
}

func TestTheRelaxationOfALargeSparseModel(t *testing.T) {
	const size = 2101 // an odd cycle, in which every edge must be covered
	p := &ip.Problem{}
	for j := range size {
		one, name := exact.Int(1), strconv.Itoa(j)
		p.Variables = append(p.Variables, ip.Variable{Name: name, Cost: one, Upper: exact.Inf(1)})
		terms := []ip.Term{{Variable: j, Coefficient: one}, {Variable: (j + 1) % size, Coefficient: one}}
		p.Rows = append(p.Rows, ip.Row{Name: name, Relation: ip.AtLeast, RHS: one, Terms: terms})
	}
	halves := slices.Repeat(exact.Vector{exact.Frac(1, 2)}, size)
	if lp := must(dual.Relax(t.Context(), p)); !lp.Objective.Equal(exact.Frac(size, 2)) || !lp.X.Equal(halves) || !lp.Prices.Equal(halves) {
		t.Errorf("the relaxation comes to %v", lp.Objective)
	}
	if r := solveProved(t, p, dual.Auto); !r.Objective.Equal(exact.Int(size/2 + 1)) {
		t.Errorf("the optimum is %v", r.Objective)
	}
}
