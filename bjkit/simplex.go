package bjkit

import (
	"context"
	"fmt"
	"slices"
	"strconv"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/show/dualview"
	"example.com/burdetjohnson/internal/show/figure"
	"example.com/burdetjohnson/internal/show/panel"
	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/internal/teaching/linear"
	"example.com/burdetjohnson/internal/teaching/polyhedron"
	"example.com/burdetjohnson/internal/teaching/survey"
	"example.com/burdetjohnson/plots"
)

// A PivotRule changes which column enters in [Problem.Simplex].
type PivotRule int

// Bland is Bland's rule: the first column that improves the objective enters. It never cycles.
const Bland PivotRule = 1

// A Simplex is the record of the simplex method. It shows its tableaux, and as a [Layer] it is a path.
type Simplex struct {
	result
	record *linear.Simplex
}

// Simplex solves the LP relaxation by the two-phase primal simplex method, as a textbook has it.
// It is for study, on up to 100 variables and rows and for up to 500 pivots: [Problem.Relax] is the solver.
//
// By default the column that improves the objective fastest enters. If that cycles, the method says so and turns to [Bland].
func (p *Problem) Simplex(rules ...PivotRule) *Simplex {
	for _, rule := range rules {
		if rule != Bland {
			return failed[Simplex](p.result, fmt.Errorf("%d is not a rule: use bjkit.Bland, or none; the method needs no number of pivots", rule))
		}
	}
	return compute(p.result, "pivoting", func(ctx context.Context, s *Simplex) (err error) {
		s.record, err = linear.Solve(ctx, p.model, polyhedron.Order(p.model), len(rules) > 0)
		return err
	})
}

// Status returns "optimal", "infeasible", "unbounded", or "limit" if the pivots ran out.
func (s *Simplex) Status() dual.Status {
	s.must()
	return s.record.Status
}

// Objective returns the LP's optimum, which is infinite if there is none, as for a [Solution].
// At the limit it is the value of the last feasible point.
func (s *Simplex) Objective() exact.Rat {
	s.must()
	return s.record.Objective()
}

// Pivots returns how many pivots were made, in both phases.
func (s *Simplex) Pivots() int {
	s.must()
	return len(s.record.Steps) - 1
}

// Tableau returns the tableau after so many pivots, with the next pivot marked.
func (s *Simplex) Tableau(pivots int) *Table {
	return derive(s.result, func(t *Table) error {
		if pivots < 0 || pivots > s.Pivots() {
			return fmt.Errorf("there is no tableau %d: the method has tableaux 0 to %d", pivots, s.Pivots())
		}
		t.table = dualview.Tableau(s.record, pivots)
		return nil
	})
}

// Table returns a line for each tableau: its point, its objective, and what enters and leaves.
func (s *Simplex) Table() *Table {
	return s.tableOf(func() view.Table { return dualview.Pivots(s.record) })
}

// Plot draws the path from tableau to tableau over the problem. It takes layers as [Problem.Plot] does.
func (s *Simplex) Plot(layers ...Layer) *Figure {
	return s.plotScene(layers, func(ctx context.Context, scene survey.Scene) (plots.Picture, error) {
		return s.draw(ctx, scene, s.Pivots())
	})
}

func (s *Simplex) draw(ctx context.Context, scene survey.Scene, pivots int) (plots.Picture, error) {
	scene.Problem, scene.Paths = s.record.Problem, append(slices.Clip(scene.Paths), dualview.Path(s.record, pivots))
	return drawScene(ctx, scene)
}

// Replay returns the pivots as a film, with each tableau beside the path so far. Of more
// than 40 it takes that many, evenly spread. The layers are as for [Simplex.Plot].
func (s *Simplex) Replay(layers ...Layer) *Replay {
	const mostFrames = 41
	layers = slices.Clone(layers)
	return compute(s.result, "drawing the replay", func(ctx context.Context, r *Replay) error {
		scene, err := r.sceneOf(layers)
		if err != nil {
			return err
		}
		shown := spreadOver(s.Pivots(), mostFrames)
		r.title, r.film = "The simplex method, pivot by pivot", panel.Replay{Name: "tableau", Labels: mapped(shown, strconv.Itoa)}
		for _, k := range shown {
			picture, err := s.draw(ctx, scene, k)
			if err != nil {
				return err
			}
			r.film.Frames = append(r.film.Frames, panel.Row{figure.Block{Picture: picture}, dualview.Tableau(s.record, k)})
		}
		return nil
	})
}

// String returns the tableaux, or of a long run the table and the last one.
func (s *Simplex) String() string { return text(s) }

func (s *Simplex) view() view.Block { return dualview.Simplex(s.record) }

func (s *Simplex) addTo(scene *survey.Scene) error {
	scene.Paths = append(scene.Paths, dualview.Path(s.record, len(s.record.Steps)-1))
	return nil
}
