package residues_test

import (
	"context"
	"math"
	"testing"

	"gonum.org/v1/gonum/graph/path"
	"gonum.org/v1/gonum/graph/simple"
	"pgregory.net/rapid"

	"example.com/burdetjohnson/bjkit/corner"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/teaching/residues"
	"example.com/burdetjohnson/internal/testkit"
)

func TestStepsAddColumnsAndDistancesAgreeWithGonum(t *testing.T) {
	testkit.Check(t, 300, func(t *rapid.T) {
		_, form := testkit.DrawForm(t, corner.New, corner.ErrUnbounded)
		if form.Empty {
			t.Skip("there is no basis")
		}
		g, err := residues.New(context.Background(), form)
		if err != nil || !g.Elements[g.Target].Equal(form.G0) {
			t.Fatalf("%+v for the target %v: %v", g, form.G0, err)
		}
		graph, steps := simple.NewWeightedDirectedGraph(0, math.Inf(1)), g.Steps
		graph.AddNode(simple.Node(0))
		for j, cost := range form.Costs {
			if form.Upper[j].IsZero() {
				continue
			}
			for from, to := range steps[0].Next {
				if !g.Elements[from].Add(form.G.Column(j)).Map(exact.Rat.Frac).Equal(g.Elements[to]) {
					t.Fatalf("column %d does not lead from %v to %v", j, g.Elements[from], g.Elements[to])
				}
				if old, _ := graph.Weight(int64(from), int64(to)); cost.Float64() < old && from != to {
					graph.SetWeightedEdge(graph.NewWeightedEdge(simple.Node(from), simple.Node(to), cost.Float64()))
				}
			}
			steps = steps[1:]
		}
		shortest := path.DijkstraFrom(simple.Node(0), graph)
		for i, distance := range g.Distances {
			if want := shortest.WeightTo(int64(i)); distance.Float64() != want && !(math.Abs(distance.Float64()-want) < 1e-9) {
				t.Fatalf("%v is at %v, want %v", g.Elements[i], distance, want)
			}
		}
	})
}
