package main

import (
	"slices"
	"time"
)

// Each group of cases has a table and a target of its own.
const (
	groupLattice     = "lattice"
	groupFewRows     = "few-rows"
	groupFrobenius   = "frobenius"
	groupPlusOne     = "frobenius-plus-one"
	groupPublic      = "public"
	groupMixed       = "mixed"
	groupEveryday    = "everyday"
	groupMIPLIB      = "miplib"
	groupTiming      = "timing"
	groupHard        = "hard"
	groupIndependent = "independent"
	groupWhatIf      = "what-if"
)

// A section says how one group is run and shown.
type section struct {
	group, title string
	target       time.Duration // for each case, or 0
	peers        []string      // that are run
	rivals       []string      // to compare with, one at a time; none means the best peer on each case
	capShare     int           // the peers get the cap divided by this
}

var (
	everyPeer = []string{highs, "SCIP", exactSCIP, "Cbc", "GLPK"}
	strongest = []string{exactSCIP, highs}
)

// On the raw few-rows files the peers seldom finish in any time, so they get little.
var sections = []section{
	{groupLattice, "Few rows and Frobenius knapsacks, with the others on the reformulated files", 0, everyPeer, nil, 5},
	{groupFewRows, "Few rows, with the others on the raw files", 10 * time.Second, everyPeer, nil, 10},
	{groupFrobenius, "Frobenius knapsacks, with the others on the raw files", 500 * time.Millisecond, everyPeer, nil, 10},
	{groupPlusOne, "Knapsacks one past their Frobenius numbers", 10 * time.Second, nil, nil, 1},
	{groupPublic, "Small public problems", 0, []string{exactSCIP, highs, "GLPK"}, []string{exactSCIP, highs, "GLPK"}, 5},
	{groupMixed, "Mixed-integer problems", 0, strongest, strongest, 1},
	{groupEveryday, "Everyday models", 10 * time.Second, []string{highs, "SCIP"}, nil, 1},
	{groupMIPLIB, "MIPLIB", 10 * time.Second, strongest, strongest, 1},
	{groupTiming, "Worst-case execution times", 10 * time.Second, strongest, strongest, 1},
	{groupHard, "Small and hard", time.Second, nil, nil, 1},
	{groupIndependent, "Independent rows", 0, nil, nil, 1},
	{groupWhatIf, "What-if", 0, nil, nil, 1},
}

func sectionOf(group string) section {
	return sections[slices.IndexFunc(sections, func(s section) bool { return s.group == group })]
}

// capFor returns the time that a peer gets for a case of the group.
func (s settings) capFor(group string) time.Duration {
	return s.peerCap / time.Duration(sectionOf(group).capShare)
}

// peersOf returns the peers that a group is run against.
func peersOf(group string) []peer {
	return slices.DeleteFunc(slices.Clone(peers), func(p peer) bool { return !slices.Contains(sectionOf(group).peers, p.name) })
}

// comparisons returns the rivals, with "" for the best peer on each case.
func (s section) comparisons() []string {
	if len(s.rivals) == 0 && len(s.peers) > 0 {
		return []string{""}
	}
	return s.rivals
}
