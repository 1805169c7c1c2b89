package branch

// necessity finds the steps that the proof relies on. Most deductions turn out
// to be used by nothing. Leaving them out makes the proof shorter, and its
// function stronger, since each would bring a leaf of its own.
type necessity struct {
	*fastSearch
	needed    []bool  // for each step
	setBy     []int32 // for each side of each item, the step that gave its bound
	remainder []int64
	last      reason // whose antecedents are marked already
}

// neededSteps visits the steps children first, given the children of each.
func (s *fastSearch) neededSteps(children [][2]int32) []bool {
	n := necessity{
		fastSearch: s, needed: make([]bool, len(s.steps)),
		setBy: make([]int32, 2*len(s.lower)), remainder: make([]int64, s.n),
	}
	type visit struct {
		step, previous int32
		entered        bool
	}
	for stack := []visit{{}}; len(stack) > 0; {
		top := &stack[len(stack)-1]
		at := &s.steps[top.step]
		setBy := &n.setBy[sideOf(at.item, at.isUpper)]
		if !top.entered {
			top.entered, top.previous, *setBy = true, *setBy, top.step
			for _, child := range children[top.step] {
				if child > 0 {
					stack = append(stack, visit{step: child})
				}
			}
			continue
		}
		if at.opposite == 0 || at.bound != 0 || at.ray != 0 {
			n.needed[top.step], n.last = true, 0
			n.markAntecedents(at.bound)
			n.markAntecedents(at.ray)
		}
		if *setBy = top.previous; n.needed[top.step] {
			n.markAntecedents(at.opposite)
		}
		stack = stack[:len(stack)-1]
	}
	return n.needed
}

// markAntecedents marks the steps whose bounds the multipliers use.
func (n *necessity) markAntecedents(why reason) {
	if why == 0 || why > 0 && why == n.last {
		return
	}
	n.last = why
	if why < 0 {
		item, isUpper := why.side()
		for _, t := range n.form(item).terms {
			n.use(t.index, isUpper == (t.value < 0))
		}
		return
	}
	p := n.proofs[why-1]
	if p.large > 0 {
		for _, step := range n.setBy {
			n.needed[step] = true
		}
		return
	}
	weights := n.weightsOf(why)
	n.subtractRows(n.remainder, n.objective, p.objective, weights)
	for _, w := range weights {
		n.use(w.index, w.value < 0)
	}
	for j, r := range n.remainder {
		if r != 0 {
			n.use(int32(j), r < 0)
		}
	}
}

func (n *necessity) use(item int32, isUpper bool) { n.needed[n.setBy[sideOf(item, isUpper)]] = true }
