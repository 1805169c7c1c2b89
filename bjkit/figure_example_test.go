package bjkit_test

import (
	"bytes"
	"fmt"
	"image/png"

	"example.com/burdetjohnson/bjkit"
	"example.com/burdetjohnson/plots"
)

// legend prints the name of each part of a problem's picture.
func legend(f *bjkit.Figure) {
	for _, layer := range f.Picture().(plots.Diagram).Layers {
		if layer.Name != "" {
			fmt.Println(layer.Name)
		}
	}
}

func ExampleWithoutOptima() {
	legend(bjkit.Parse(`max 5x + 4y  st  6x + 4y <= 25; 2x + 5y <= 19`).Plot(bjkit.WithoutOptima()))
	// Output:
	// LP region
	// feasible
	// objective
}

func ExampleProblem_Plot_twoFormulations() {
	weak := bjkit.Parse(`max x + y  st  2x + 2y <= 7`)
	legend(weak.Plot(bjkit.Parse(`max x + y  st  x + y <= 3; x <= 3`), bjkit.WithoutOptima()))
	// Output:
	// LP region
	// second formulation
	// feasible
	// objective
}

func ExampleFigure_WithSize() {
	figure := bjkit.Parse(`max x + y  st  2x + 3y <= 12`).Plot().WithSize(12.7, 10.16) // 5 by 4 inches
	data, _ := plots.Encode(figure.Picture(), plots.PNG)
	size, _ := png.DecodeConfig(bytes.NewReader(data))
	fmt.Println(size.Width, "by", size.Height, "pixels")
	// Output: 960 by 768 pixels
}

func ExampleSolution_RHSBreakpoints_mixed() {
	lorry := bjkit.Parse(`min 5 trips + load  st  need: load >= 2; load <= 3 trips; load continuous`)
	for _, p := range lorry.Solve().RHSBreakpoints("need", 0, 6).Pieces() {
		fmt.Println(p.From, "to", p.To, "costs", p.AtFrom, "to", p.AtTo, "after a jump:", p.FromOpen)
	}
	// Output:
	// 0 to 0 costs 0 to 0 after a jump: false
	// 0 to 3 costs 5 to 8 after a jump: true
	// 3 to 6 costs 13 to 16 after a jump: true
}

func ExampleBreakpoints_PlotDuals() {
	lp := bjkit.Parse(`min x + 3y  st  need: x + y >= 1; x <= 2; x continuous; y continuous`)
	fmt.Println(lp.Solve().RHSBreakpoints("need", 0, 4).PlotDuals())
	// Output: [Chart: 1. At 1: gap up to 4; Chart: 2. At 4: no gap is left]
}

func ExampleSweep_PlotGap() {
	s := bjkit.Parse(`max 5x + 4y  st  wood: 6x + 4y <= 25; labour: 2x + 5y <= 19`).Solve()
	gaps := s.Sweep(bjkit.VaryRHS("wood", 24, 25), bjkit.VaryRHS("labour", 18, 19)).PlotGap()
	fmt.Println(gaps, "At the solved pair the gap is", gaps.Picture().(plots.HeatMap).Cells[1][1].Value)
	// Output: [Heat map: Where the dual function F is tight] At the solved pair the gap is 0
}
