package learn

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"example.com/burdetjohnson/internal/engine/learn/symmetry"
	"example.com/burdetjohnson/internal/engine/tuning"
	"example.com/burdetjohnson/internal/engine/work"
)

// breakSymmetries keeps the search to few of each set of points that differ only by a symmetry.
func (s *search) breakSymmetries() error {
	var order []int
	var found []symmetry.Permutation
	err := s.budget.Ration(tuning.SymmetryWork, func() error {
		finder, err := symmetry.New(s.budget, s.Model)
		if err != nil {
			return err
		}
		order = s.orderBy(finder)
		found, err = finder.Find(order)
		return err
	})
	if err != nil && !errors.Is(err, work.ErrRation) {
		return err
	}
	s.log.order, s.log.symmetries = order, found
	for _, p := range found {
		s.net.leaders.add(order, p)
	}
	return nil
}

// orderBy lists the integer variables that a symmetry may move. The first are compared first, and so
// are confined most. They are those that weigh most in the rows: the largest items, or the busiest vertices.
func (s *search) orderBy(finder *symmetry.Finder) (order []int) {
	type class struct{ first, size int }
	classes, weights := map[uint64]class{}, make([]float64, len(s.Model.Integer))
	for j := range slices.Backward(weights) {
		classes[finder.Class(j)] = class{j, classes[finder.Class(j)].size + 1}
	}
	for j, column := range s.Model.Columns {
		for _, e := range column {
			weights[j] += math.Abs(e.Value)
		}
	}
	first := make([]int, len(weights))
	for j, integer := range s.Model.Integer {
		if c := classes[finder.Class(j)]; integer && c.size > 1 {
			order, first[j] = append(order, j), c.first
		}
	}
	slices.SortStableFunc(order, func(i, j int) int { return cmp.Or(cmp.Compare(weights[j], weights[i]), first[i]-first[j]) })
	return order
}
