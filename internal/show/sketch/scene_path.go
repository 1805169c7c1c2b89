package sketch

import (
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/teaching/survey"
	"example.com/burdetjohnson/plots"
)

func (st *stage) addPath(seen survey.Path) {
	if len(seen.Points) == 1 && seen.Labels == nil && seen.Ray == nil {
		st.props = append(st.props, prop{role: plots.ChosenPoint, name: seen.Name, points: seen.Points})
		return
	}
	for k, label := range seen.Labels {
		st.addStop("", label, seen.Points[k])
	}
	if last := seen.Points[len(seen.Points)-1]; seen.Ray != nil && !seen.Ray.IsZero() && st.Window.Holds(last) {
		seen.Points = append(seen.Points, st.Window.Exit(last, seen.Ray))
	}
	st.props = append(st.props, prop{role: plots.PathLine, name: seen.Name, points: seen.Points})
}

// addStop marks a point at which a method has been. Points that coincide share a label.
func (st *stage) addStop(name, label string, x exact.Vector) {
	if k := slices.IndexFunc(st.props, func(p prop) bool { return p.role == plots.NodePoint && p.points[0].Equal(x) }); k >= 0 && label != "" {
		st.props[k].label += ", " + label
		return
	}
	st.props = append(st.props, prop{role: plots.NodePoint, name: name, label: label, points: exact.Matrix{x}})
}
