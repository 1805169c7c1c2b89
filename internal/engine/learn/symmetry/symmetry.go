// Package symmetry finds permutations of a model's variables that leave it as it is.
//
// It colours each variable and row by what no symmetry can change, and refines the colours by
// those of their neighbours until no class splits. To map u to w, it marks u in one colouring
// and w in another, refines both, and matches the colours. Colours are hashes, and the matching
// is a guess, so each permutation is checked exactly. It may miss some, and returns no false one.
package symmetry

import (
	"cmp"
	"slices"
)

// A Permutation gives the image of each variable that it moves.
type Permutation map[int]int

// Class returns a number that two variables share if a symmetry maps one to the other.
func (f *Finder) Class(j int) uint64 { return f.start[j] }

// Find returns symmetries that move some of the listed variables. Where several parts of the model
// are interchangeable, each swaps one with the next in that order. When the budget stops it, it
// returns those that it has, with the budget's error.
func (f *Finder) Find(order []int) (found []Permutation, err error) {
	// Mark one variable after another until all differ, keeping the colouring from before each.
	var marked []int
	path := []colouring{f.start}
	for {
		next := slices.Clone(path[len(path)-1])
		j := f.firstShared(next, order)
		if j < 0 {
			break
		}
		if err := cmp.Or(f.budget.Spend(8*len(next)), f.mark(next, j)); err != nil {
			return nil, err
		}
		marked, path = append(marked, j), append(path, next)
	}
	// From the last backwards, so that the symmetries so far join many of each class already.
	orbits := newOrbits(len(f.rowsOf))
	for depth, j := range slices.Backward(marked) {
		failed := map[int]bool{}
		for _, w := range order {
			if path[depth][w] != path[depth][j] || orbits.of(w) == orbits.of(j) || failed[orbits.of(w)] {
				continue
			}
			p, err := f.match(slices.Clone(path[depth+1]), slices.Clone(path[depth]), w)
			if err != nil {
				return found, err
			}
			if p == nil {
				failed[orbits.of(w)] = true
			} else {
				found = append(found, p)
				orbits.join(p)
			}
		}
	}
	return found, nil
}

// firstShared returns the first variable in the order whose colour another has too, or −1.
func (f *Finder) firstShared(c colouring, order []int) int {
	count := make(map[uint64]int, len(order))
	for _, j := range order {
		count[c[j]]++
	}
	f.budget.Charge(40 * len(order))
	if k := slices.IndexFunc(order, func(j int) bool { return count[c[j]] > 1 }); k >= 0 {
		return order[k]
	}
	return -1
}

// match marks w in the second colouring, and seeks a symmetry from the first to that. It marks further
// variables until it is forced, or a guess is right, and never takes a choice back.
func (f *Finder) match(from, to colouring, w int) (Permutation, error) {
	if err := f.mark(to, w); err != nil {
		return nil, err
	}
	for {
		// Variables that keep their colour may stay. The others go by colour, in their order.
		var leaving []int
		for j := range f.rowsOf {
			if from[j] != to[j] {
				leaving = append(leaving, j)
			}
		}
		arriving := slices.Clone(leaving)
		slices.SortStableFunc(leaving, func(a, b int) int { return cmp.Compare(from[a], from[b]) })
		slices.SortStableFunc(arriving, func(a, b int) int { return cmp.Compare(to[a], to[b]) })
		f.budget.Charge(200 * len(leaving))
		p, choice := Permutation{}, -1
		for k, j := range leaving {
			p[j] = arriving[k]
			if from[j] != to[p[j]] {
				return nil, nil
			}
			if k > 0 && choice < 0 && from[j] == from[leaving[k-1]] {
				choice = k - 1
			}
		}
		if len(p) > 0 && f.keepsModel(p) {
			return p, nil
		}
		if choice < 0 {
			return nil, nil
		}
		if err := cmp.Or(f.mark(from, leaving[choice]), f.mark(to, arriving[choice])); err != nil {
			return nil, err
		}
	}
}

// orbits sorts the variables into sets that the symmetries so far map onto each other.
type orbits []int

func newOrbits(n int) orbits {
	o := make(orbits, n)
	for j := range o {
		o[j] = j
	}
	return o
}

// of returns the variable that stands for j's set.
func (o orbits) of(j int) int {
	for ; o[j] != j; j = o[j] {
		o[j] = o[o[j]]
	}
	return j
}

func (o orbits) join(p Permutation) {
	for from, to := range p {
		a, b := o.of(from), o.of(to)
		o[max(a, b)] = min(a, b)
	}
}
