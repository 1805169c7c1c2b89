package main

import (
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/testkit"
)

// Each group of cases has a table and a target of its own.
const (
	groupFewRows   = "few-rows"
	groupFiveRows  = "few-rows-5"
	groupFrobenius = "frobenius"
	groupPlusOne   = "frobenius-plus-one"
	groupPublic    = "public"
	groupWhatIf    = "what-if"
)

// A task is one file for every solver.
type task struct {
	group, name string
	path        string
	problem     *ip.Problem
	listed      answer // from index.tsv; with no status if it lists none
	scenario    int    // in the what-if group, the index of its right-hand side
}

// tasks returns the chosen cases, and the what-if scenarios if they are among them.
func (b *bench) tasks() ([]task, *scenarios, error) {
	var all []task
	for _, folder := range []string{groupFewRows, groupFrobenius, groupPublic} {
		listed, err := b.folder(folder)
		if err != nil {
			return nil, nil, err
		}
		all = append(all, listed...)
	}
	var s *scenarios
	for _, t := range all {
		switch {
		case t.group == groupFrobenius:
			all = append(all, plusOne(t)...)
		case t.name == whatIfCase:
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
	if testkit.Borrowed(folder) && errors.Is(err, fs.ErrNotExist) {
		fmt.Fprintf(b.progress, "skipping %s, other people's files that the project does not ship: %v\n", folder, err)
		return nil, nil
	}
	if err != nil {
		return nil, fmt.Errorf("%w; name their folder with -cases", err)
	}
	var tasks []task
	for _, c := range listed {
		if c.Status == "continuous" {
			continue
		}
		t := task{group: folder, name: strings.TrimSuffix(c.Name, filepath.Ext(c.Name)), path: c.Path}
		if t.problem, _, err = ip.ReadFile(c.Path, ip.ReadOptions{}); err != nil {
			return nil, err
		}
		if c.Status != "unknown" {
			t.listed = answer{c.Status, c.Objective}
		}
		if folder == groupFewRows && len(t.problem.Rows) >= 5 {
			t.group = groupFiveRows
		}
		tasks = append(tasks, t)
	}
	return tasks, nil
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
