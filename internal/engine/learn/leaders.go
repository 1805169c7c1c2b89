package learn

// leaders keeps the search to points that no symmetry makes greater, comparing the variables
// one by one in a fixed order. A symmetry keeps feasibility and cost, so among the images of
// any point one is greatest, and that one obeys all these comparisons at once.
type leaders struct {
	*trail
	pairs  [][]pair  // by symmetry
	moving [][]int32 // by variable: the symmetries that move it
	agenda agenda
}

// A pair is an integer variable and its image. Where all earlier pairs are equal, the first is at least the second.
type pair struct{ greater, lesser view }

func (ls *leaders) add(order []int, image map[int]int) {
	k := int32(len(ls.pairs))
	var pairs []pair
	seen := map[int]bool{}
	for _, j := range order {
		to, moves := image[j]
		if !moves {
			continue
		}
		seen[j], ls.moving[j] = true, append(ls.moving[j], k)
		if !seen[to] || image[to] != j { // otherwise the same two are equal already
			pairs = append(pairs, pair{view(2 * j), view(2 * to)})
		}
	}
	ls.pairs, ls.agenda.listed = append(ls.pairs, pairs), append(ls.agenda.listed, false)
	ls.agenda.add(k)
}

func (ls *leaders) follow(c *change) {
	for _, k := range ls.moving[c.view.variable()] {
		ls.agenda.add(k)
	}
}

// propagate compares pairs for as long as they must be equal, and reports whether the comparison can hold.
func (ls *leaders) propagate(k int32) bool {
	for _, p := range ls.pairs[k] {
		ls.work += 5
		floor, ceiling := literal{p.greater, ls.bounds[p.lesser]}, literal{p.lesser.negated(), ls.bounds[p.greater.negated()]}
		if ls.fails(floor) {
			return false
		}
		if !ls.holds(floor) {
			ls.raise(floor, reason{aSymmetry, k})
		}
		if !ls.holds(ceiling) {
			ls.raise(ceiling, reason{aSymmetry, k})
		}
		if floor.value < -ceiling.value {
			break
		}
	}
	return true
}

// explain appends literals from before a change that break the comparison, together with the assumed one.
func (ls *leaders) explain(k int32, assumed literal, at int32, a *scratch) {
	for _, p := range ls.pairs[k] {
		ls.work += 15
		least, most := ls.boundBefore(p.lesser, at), -ls.boundBefore(p.greater.negated(), at)
		switch {
		case assumed.view == p.lesser && assumed.value > most:
			a.literals = append(a.literals, literal{p.greater.negated(), 1 - assumed.value})
			return
		case assumed.view == p.greater.negated() && -assumed.value < least:
			a.literals = append(a.literals, literal{p.lesser, 1 - assumed.value})
			return
		case most < least:
			a.literals = append(a.literals, literal{p.lesser, most + 1}, literal{p.greater.negated(), -most})
			return
		}
		a.literals = append(a.literals, literal{p.lesser, least}, literal{p.greater.negated(), -least})
	}
}
