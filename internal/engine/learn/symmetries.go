package learn

import (
	"cmp"
	"errors"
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

// orderBy lists the integer variables that a symmetry may move. The first are compared first, and so are
// confined most: those with a cost, and then those whose class has been in most conflicts.
func (s *search) orderBy(finder *symmetry.Finder) (order []int) {
	type class struct {
		first, size, costly int
		activity            float64
	}
	classes, classOf := map[uint64]*class{}, make([]*class, len(s.Model.Integer))
	for j, activity := range s.chooser.activity {
		c := cmp.Or(classes[finder.Class(j)], &class{first: j})
		c.size, c.activity = c.size+1, c.activity+activity
		classes[finder.Class(j)], classOf[j] = c, c
	}
	for _, t := range s.Model.Cost.Terms {
		classOf[t.Variable].costly = 1
	}
	for j, integer := range s.Model.Integer {
		if integer && classOf[j].size > 1 {
			order = append(order, j)
		}
	}
	slices.SortStableFunc(order, func(i, j int) int {
		a, b := classOf[i], classOf[j]
		return cmp.Or(b.costly-a.costly, cmp.Compare(b.activity/float64(b.size), a.activity/float64(a.size)), a.first-b.first)
	})
	return order
}
