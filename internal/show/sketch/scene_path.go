package sketch

import (
	"fmt"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/show/cutview"
	"example.com/burdetjohnson/plots"
)

// onAxes returns the path in the named variables.
func (p Path) onAxes(names []string) (Path, error) {
	axes, err := VariablesOf(p.Problem, names)
	if err != nil {
		return p, fmt.Errorf("the %s belongs to another problem, in which %w", p.Name, err)
	}
	p.Points = p.Points.Columns(axes)
	if p.Ray != nil {
		p.Ray = p.Ray.Pick(axes)
	}
	return p, nil
}

func (st *stage) addPath(path Path) error {
	seen, err := path.onAxes(axisNames(st.Request))
	if err != nil || len(seen.Points) == 0 {
		return err
	}
	if len(seen.Points) == 1 && seen.Labels == nil && seen.Ray == nil {
		st.props = append(st.props, prop{role: plots.ChosenPoint, name: seen.Name, points: seen.Points})
		return nil
	}
	for k, label := range seen.Labels {
		st.addStop("", label, seen.Points[k])
	}
	if last := seen.Points[len(seen.Points)-1]; seen.Ray != nil && !seen.Ray.IsZero() && st.Window.Holds(last) {
		seen.Points = append(seen.Points, st.Window.Exit(last, seen.Ray))
	}
	st.props = append(st.props, prop{role: plots.PathLine, name: seen.Name, points: seen.Points})
	// Of several LP optima, the one to mark is that at which the path ends.
	if whole, err := path.onAxes(cutview.Names(st.Problem)); err == nil && st.Relaxed != nil {
		last := whole.Points[len(whole.Points)-1]
		if st.Region.Contains(last.Pick(st.Axes)) && st.Problem.Objective(last).Equal(st.Problem.Objective(st.Relaxed)) {
			st.Relaxed = last
		}
	}
	return nil
}

// addStop marks a point at which a method has been. Points that coincide share a label.
func (st *stage) addStop(name, label string, x exact.Vector) {
	if k := slices.IndexFunc(st.props, func(p prop) bool { return p.role == plots.NodePoint && p.points[0].Equal(x) }); k >= 0 && label != "" {
		st.props[k].label += ", " + label
		return
	}
	st.props = append(st.props, prop{role: plots.NodePoint, name: name, label: label, points: exact.Matrix{x}})
}
