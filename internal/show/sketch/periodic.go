package sketch

import (
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/show/cutview"
	"example.com/burdetjohnson/internal/teaching/cut"
	"example.com/burdetjohnson/internal/teaching/periodic"
	"example.com/burdetjohnson/plots"
)

// Functions draws one period of each function. If the first made a cut, it marks where that cut's coefficients were read off.
func Functions(functions []*periodic.Function, made *cut.Cut) plots.Periodic {
	p := plots.Periodic{XLabel: "x", YLabel: "π(x)"}
	for _, f := range functions {
		p.Graphs = append(p.Graphs, graphOf(f))
		if mark := (plots.Mark{Name: "f₀ = " + cutview.Brief(f.F0), X: f.F0.Float64()}); !slices.Contains(p.Marks, mark) {
			p.Marks = append(p.Marks, mark)
		}
	}
	if made == nil {
		return p
	}
	p.Title = "The coefficients of " + made.Source.Basic.Name + "'s row, modulo 1"
	g := &p.Graphs[0]
	for j, label := range cutview.Labels(made.Nonbasic) {
		x := made.Source.Coefficients[j].Frac()
		at := planar(exact.Vector{x, functions[0].At(x)})
		if k := slices.IndexFunc(g.Samples, func(s plots.Sample) bool { return s.Point == at }); k >= 0 && made.Nonbasic[j].Integer {
			g.Samples[k].Label += ", " + label
		} else if made.Nonbasic[j].Integer {
			g.Samples = append(g.Samples, plots.Sample{Point: at, Label: label})
		}
	}
	return p
}

func graphOf(f *periodic.Function) plots.Graph {
	g := plots.Graph{Name: f.Name}
	at := func(x, y exact.Rat) plots.Point { return planar(exact.Vector{x, y}) }
	for k, b := range f.Breakpoints {
		piece := f.Piece(k)
		g.Pieces = append(g.Pieces, [2]plots.Point{at(piece.From.X, piece.From.Y), at(piece.To.X, piece.To.Y)})
		g.Values = append(g.Values, at(b.X, b.Value))
	}
	g.Values = append(g.Values, at(exact.Int(1), f.Breakpoints[0].Value))
	return g
}
