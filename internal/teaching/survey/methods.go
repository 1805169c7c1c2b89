package survey

import (
	"cmp"
	"context"
	"errors"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/teaching/cut"
	"example.com/burdetjohnson/internal/teaching/polyhedron"
	"example.com/burdetjohnson/internal/teaching/textbook"
)

// A Cutting is what some cuts do to a view. It is zero if there are none.
type Cutting struct {
	Cuts    []*cut.Cut
	Sides   []polyhedron.Inequality // of each cut, in all the variables
	Region  *polyhedron.Polyhedron  // what they leave
	Relaxed exact.Vector            // the LP optimum there, or nil
}

// cut applies the cuts. It finds the LP optimum that they leave, unless that is given.
func (v *View) cut(ctx context.Context, cuts []*cut.Cut, relaxed exact.Vector) (c Cutting, err error) {
	if len(cuts) == 0 {
		return c, nil
	}
	c = Cutting{Cuts: cuts, Sides: make([]polyhedron.Inequality, len(cuts)), Relaxed: relaxed}
	for i := range cuts {
		if c.Sides[i], err = cuts[i].On(v.Problem); err != nil {
			return c, err
		}
	}
	tighter := polyhedron.With(v.Problem, c.Sides...)
	if c.Region, err = v.project(ctx, tighter); err == nil && relaxed == nil {
		c.Relaxed, err = cut.RelaxedPoint(ctx, tighter)
	}
	return c, err
}

// backdropFor is backdrop for a method that brings its own problem and overlay.
func (s Scene) backdropFor(ctx context.Context, p *ip.Problem) (Sight, error) {
	if len(s.Cuts) > 0 || s.Step != nil {
		return Sight{}, errors.New("this picture takes hulls, Axes and a Window, but no cut or run: draw those with the problem's Plot")
	}
	if s.HideOptima {
		return Sight{}, errors.New("this picture is of a method that finds the optima, so it cannot leave them out: use the problem's Plot")
	}
	s.Problem = p
	return s.backdrop(ctx)
}

// A Round is the sight of Gomory's method after some cuts.
type Round struct {
	Sight
	cut.Round
}

// Rounds works out the given rounds of Gomory's method.
func (s Scene) Rounds(ctx context.Context, m *cut.Method, numbers []int) ([]Round, error) {
	sight, err := s.backdropFor(ctx, m.Problem(0))
	if err != nil {
		return nil, err
	}
	var cuts []*cut.Cut
	for _, round := range m.Rounds[1:] {
		cuts = append(cuts, round.Cut)
	}
	rounds := make([]Round, len(numbers))
	for i, k := range numbers {
		if sight.Cutting, err = sight.cut(ctx, cuts[:k], m.Rounds[k].Point); err != nil {
			return nil, err
		}
		rounds[i] = Round{sight, m.Rounds[k]}
	}
	return rounds, nil
}

// A Search is the sight of a tree's first nodes.
type Search struct {
	Sight

	Tree   *textbook.Tree
	Shown  int                      // how many of its solved nodes
	Leaves []*polyhedron.Polyhedron // their regions, if the root is split
}

// Search works out what a tree leaves of the region.
func (s Scene) Search(ctx context.Context, t *textbook.Tree) (search Search, err error) {
	search.Tree, search.Shown = t, drawnNodes(t)
	if search.Sight, err = s.backdropFor(ctx, t.Problem); err != nil || t.Solved[0].Children == nil {
		return search, err
	}
	err = search.addLeaves(ctx, t.Solved[0])
	return search, err
}

func (s *Search) addLeaves(ctx context.Context, n *textbook.Node) error {
	if n.Children != nil && n.Number <= s.Shown {
		return cmp.Or(s.addLeaves(ctx, n.Children[0]), s.addLeaves(ctx, n.Children[1]))
	}
	region, err := s.project(ctx, s.Tree.Piece(n))
	s.Leaves = append(s.Leaves, region)
	return err
}

// drawnNodes returns how many nodes come before the thirteenth split, past which a tree is too wide to read.
func drawnNodes(t *textbook.Tree) int {
	const mostSplits = 12
	splits := 0
	for k, n := range t.Solved {
		if n.Children != nil {
			splits++
		}
		if splits > mostSplits {
			return k
		}
	}
	return len(t.Solved)
}
