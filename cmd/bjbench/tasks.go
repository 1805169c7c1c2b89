package main

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/testkit"
)

// A task is one file for every solver.
type task struct {
	group, name string
	path        string
	problem     *ip.Problem
	listed      answer // from index.tsv; with no status if it lists none
	scenario    int    // in the what-if group, the index of its right-hand side

	// The file that the peers get instead, if any, and its answer.
	rewritten       string
	rewrittenAnswer answer
}

func (t task) peerFile() string { return cmp.Or(t.rewritten, t.path) }

// tasks returns the chosen cases, and the what-if scenarios if they are among them.
func (b *bench) tasks() ([]task, *scenarios, error) {
	var all []task
	for _, folder := range []string{groupFewRows, groupFrobenius, groupPublic, groupMixed, groupEveryday, groupMIPLIB, groupTiming, groupHard} {
		listed, err := b.folder(folder)
		if err != nil {
			return nil, nil, err
		}
		all = slices.Concat(all, listed, againstLattice(listed))
	}
	for rows := 1000; rows <= b.mostRows; rows *= 10 {
		all = append(all, independent(rows))
	}
	var s *scenarios
	for _, t := range all {
		switch {
		case t.group == groupFrobenius:
			all = append(all, plusOne(t)...)
		case t.group == groupFewRows && t.name == whatIfCase:
			s = newScenarios(t, b.scenarios)
			all = append(all, s.sample(b.sample)...)
		}
	}
	chosen := slices.DeleteFunc(all, func(t task) bool { return !b.only.MatchString(t.group + "/" + t.name) })
	if len(chosen) == 0 {
		return nil, nil, errors.New("no case matches -only")
	}
	if !slices.ContainsFunc(chosen, func(t task) bool { return t.group == groupWhatIf }) {
		s = nil
	}
	return chosen, s, b.writeDerived(chosen)
}

func (b *bench) folder(folder string) ([]task, error) {
	dir := testkit.CasesDir(folder)
	if b.cases != "" {
		dir = filepath.Join(b.cases, folder)
	}
	dir, err := filepath.Abs(dir)
	if err != nil {
		return nil, err
	}
	listed, err := testkit.ReadCases(dir)
	if (testkit.Borrowed(folder) || b.cases != "") && errors.Is(err, fs.ErrNotExist) {
		fmt.Fprintf(b.progress, "skipping %s: %v\n", folder, err)
		return nil, nil
	}
	if err != nil {
		return nil, fmt.Errorf("%w; name their folder with -cases", err)
	}
	var tasks []task
	for _, c := range listed {
		if c.Status == "continuous" || c.Status == "unknown" && folder == groupHard {
			continue
		}
		name, _, _ := strings.Cut(c.Name, ".")
		t := task{group: folder, name: name, path: c.Path, listed: listedAnswer(c)}
		if t.problem, _, err = ip.ReadFile(c.Path, ip.ReadOptions{Continuous: true}); err != nil {
			return nil, err
		}
		tasks = append(tasks, t)
	}
	return tasks, nil
}

func listedAnswer(c testkit.Case) answer {
	if c.Status == "unknown" {
		return answer{}
	}
	return answer{c.Status, c.Objective}
}

// againstLattice returns again those tasks of a folder that it also has in Aardal,
// Hurkens and Lenstra's form. bj gets the raw file, and the peers that one.
func againstLattice(tasks []task) (again []task) {
	if len(tasks) == 0 {
		return nil
	}
	rewritten, _ := testkit.ReadCases(filepath.Join(filepath.Dir(tasks[0].path), groupLattice)) // most folders have none
	for _, c := range rewritten {
		if k := slices.IndexFunc(tasks, func(t task) bool { return filepath.Base(t.path) == c.Name }); k >= 0 {
			t := tasks[k]
			t.group, t.rewritten, t.rewrittenAnswer = groupLattice, c.Path, listedAnswer(c)
			again = append(again, t)
		}
	}
	return again
}

// independent maximises over so many rows x + y ≤ b with no variable in common.
func independent(rows int) task {
	random, p, optimum := rand.New(rand.NewPCG(1, 1)), &ip.Problem{Sense: ip.Maximize}, 0
	for i := range rows {
		row, best, limit := ip.Row{Name: fmt.Sprint("r", i), Relation: ip.AtMost}, 0, 1+random.IntN(20)
		for _, name := range []string{"x", "y"} {
			profit := 1 + random.IntN(9)
			row.Terms, best = append(row.Terms, ip.Term{Variable: len(p.Variables), Coefficient: exact.Int(1)}), max(best, profit)
			p.Variables = append(p.Variables, ip.Variable{Name: fmt.Sprint(name, i), Cost: exact.Int(profit), Upper: exact.Inf(1)})
		}
		row.RHS, optimum = exact.Int(limit), optimum+best*limit
		p.Rows = append(p.Rows, row)
	}
	return task{group: groupIndependent, name: fmt.Sprint("rows-", rows), problem: p, listed: answer{statusOptimal, fmt.Sprint(optimum)}}
}

// plusOne returns a knapsack at the first right-hand side past its Frobenius
// number, with its own costs and with all costs 1.
func plusOne(t task) []task {
	one := exact.Int(1)
	own := t.problem.WithRHS(t.problem.RHS().Map(one.Add))
	unit := own.Clone()
	for j := range unit.Variables {
		unit.Variables[j].Cost = one
	}
	name := strings.TrimSuffix(t.name, "-frobenius")
	return []task{
		{group: groupPlusOne, name: name, problem: own},
		{group: groupPlusOne, name: name + "-unit-costs", problem: unit},
	}
}

// writeDerived gives a file to each task that has none yet.
func (b *bench) writeDerived(tasks []task) error {
	for i, t := range tasks {
		if t.path != "" {
			continue
		}
		tasks[i].path = filepath.Join(b.dir, t.name+".lp")
		if err := t.problem.WriteFile(tasks[i].path); err != nil {
			return err
		}
	}
	return nil
}
