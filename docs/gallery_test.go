// Package docs_test keeps the manual true to the code that it shows.
package docs_test

import (
	"bytes"
	"flag"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"image"
	"image/png"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"example.com/burdetjohnson/bjkit"
	"example.com/burdetjohnson/plots"
)

var update = flag.Bool("update", false, "write the gallery's page and pictures anew")

type exhibit struct {
	file, heading, caption string
	figure                 *bjkit.Figure
}

// exhibits is both run and quoted: the page gets its declarations, and the last field of each exhibit.
func exhibits() []exhibit {
	var example = bjkit.Example("example1").Basis("x3", "x4")
	var printed = example.Iterate(10, bjkit.AsPrinted)
	var adjusted = example.Iterate(10, bjkit.AsPrinted, bjkit.Adjusted)
	var bounded = example.Iterate(10, bjkit.WithFixes("bounds"), bjkit.WithUpper(3))
	var wider = bjkit.Parse(`min 3a + 4b + 5c  st  2a + 3b + 2c >= 9; a - b - 2c >= 0`).Basis("r1", "r2").Iterate(8)
	var haul = bjkit.Parse(`min 18a + 19b + 24c + 26d  st  tonnes: 5a + 7b + 11c + 13d = 23`)
	var plan = bjkit.Example("boatyard").Solve()
	var book = bjkit.Parse(`max 4x1 - x2  st  7x1 - 2x2 <= 14; x2 <= 3; 2x1 - 2x2 <= 3`)
	var solid = bjkit.Parse(`max 5x + 4y + 3z  st  a: 4x + 3y + 2z <= 13; b: x + 4y + 3z <= 12`)
	var lorry = bjkit.Parse(`min 5 trips + load + 4 bought  st  need: load + bought >= 5; load <= 3 trips; bought <= 1; load, bought continuous`)
	var cover = bjkit.Parse(`min 3a + 4b  st  3a + b >= 4; a + 2b >= 4; 2a - 3b <= 2`)
	var pack = bjkit.Parse(`max 10a + 13b + 7c + 8d  st  3a + 4b + 2c + 3d <= 8; 5a + 3b + 4c + d <= 7; a, b, c, d binary`)
	return []exhibit{
		{"problem", "A problem in its own variables", "The LP region with its rows, the feasible points and both optima; here also the integer hull and a cut.",
			book.Plot(book.Hull(), book.Basis().GMI("r3"))},
		{"formulations", "Two formulations, for a problem sheet", "A second problem's LP region over the first's, with the optima left out, at a size in centimetres.",
			book.Plot(bjkit.Parse(`max 4x1 - x2  st  x1 <= 2; x2 <= 3; x1 - x2 <= 1`), bjkit.WithoutOptima()).WithSize(12, 9)},
		{"solid", "Three variables", "Hidden edges are dashed, and a plumb line hangs from each optimum. With more variables, name the `Axes`.",
			solid.Plot(solid.Hull())},
		{"own-run", "A run over the problem", "E, C and the step's inequality, and the corner polyhedron into which that cuts.",
			book.Plot(book.Iterate(10, bjkit.Adjusted), book.Basis().Polyhedron(), bjkit.Window(-1, 3, -1, 3))},
		{"simplex", "The simplex method", "The path from tableau to tableau. Phase one starts outside the region.",
			cover.Simplex().Plot()},
		{"lagrangian", "A Lagrangian bound", "L at each multiplier of one row, between the LP bound and the optimum.",
			book.Lagrangian("r3").Plot()},
		{"lagrangian-two", "Two multipliers", "L over the multipliers of two rows, with the best outlined.",
			pack.Lagrangian("r1", "r2").Plot()},
		{"lagrangian-hull", "Why a Lagrangian bound beats the LP", "The integer hull of the other rows, and its best point within the priced one.",
			book.Plot(book.Lagrangian("r3"))},
		{"cutting-planes", "Gomory's method", "Each round's cut and LP optimum.",
			book.CuttingPlanes(10, bjkit.FirstVariable).PlotStrip()},
		{"tree", "Branch and bound", "Each node's LP value, LP optimum and outcome, beside the region that the leaves share out.",
			book.BranchAndBound(20).Plot()},
		{"cut-functions", "Cut-generating functions", "The function of a cut, with its row's coefficients marked, and two others.",
			book.Basis().GMI("x1").Function().Plot(bjkit.FractionalFunction("6/7"), bjkit.TwoStepFunction("6/7", "1/2"))},
		{"sets", "Generators and candidates",
			"E, C and the point that has just entered, over the LP region. The line is the valid inequality Σ πⱼxⱼ ≥ π₀, and its strokes are on the side that it cuts off.",
			adjusted.PlotSets()},
		{"strip", "A strip of steps", "The same picture at several steps. With no numbers it chooses them.",
			example.Iterate(10).PlotStrip(0, 4, 5)},
		{"projection", "A projection",
			"With more than two non-basic variables, name two. A ring then means that some feasible point projects there.",
			wider.PlotSets("a", "b")},
		{"bounds", "The bound", "π₀ and α₀ at each step, against the optimum.",
			bounded.PlotBounds()},
		{"gauges", "The gauges", "D and Δ₀. `PlotGauge` draws whichever a run uses, your own included.",
			bjkit.SideBySide(example.PlotD(), example.PlotDelta0())},
		{"pi", "The lifted function", "π at one step. Its least value on the feasible points is π₀.",
			adjusted.Step(1).PlotPi()},
		{"adjustment", "The adjustment LP", "Its feasible region in two variables, with the rows that bind drawn solid.",
			adjusted.Step(2).Adjustment().PlotRegion("gamma+", "pi0")},
		{"comparison", "Runs compared", "The bound of each run, and the first step at which they part.",
			bjkit.Compare(printed, bounded).PlotBounds()},
		{"sweep", "A sweep of the algorithm", "Status, iterations and final gap as one setting varies.",
			printed.Sweep(bjkit.VaryGamma(bjkit.Range(1, 10))).Plot()},
		{"grid", "A grid over the algorithm", "The same for two settings.",
			printed.Sweep(bjkit.VaryFixes(), bjkit.VarySupport()).Plot()},
		{"group", "Gomory's group", "Each non-basic variable is a step. The cheapest walk to g₀ gives the corner bound.",
			haul.Basis().Group().Plot()},
		{"breakpoints", "The value function", "The optimum along a right-hand side, exactly, with one solve's dual function and the LP bound. A ring is an end that its piece does not reach.",
			lorry.Solve().RHSBreakpoints("need", 0, 10).Plot()},
		{"closing-in", "Dual functions closing in", "The greatest of the dual functions from several solves.",
			lorry.Solve().RHSBreakpoints("need", 0, 10).PlotDuals()},
		{"tight", "Where a dual function is tight", "Its distance from the optimum, over two right-hand sides.",
			plan.Sweep(bjkit.VaryRHS("labour", bjkit.Range(88, 104)), bjkit.VaryRHS("varnish", bjkit.Range(38, 48))).PlotGap()},
		{"value-function", "A sweep of a right-hand side", "The optimum at each value, with the dual function of one solve and the LP bound.",
			haul.Solve().Sweep(bjkit.VaryRHS("tonnes", bjkit.Range(0, 45))).Plot()},
		{"prices", "Integer shadow prices", "What the last unit and the next unit of each row are worth, beside the LP's price.",
			plan.Prices().Plot()},
		{"cost-sweep", "A sweep of a cost", "The optimum, and the value of the point that was optimal before.",
			plan.Sweep(bjkit.VaryCost("skiff", bjkit.Range(14, 30))).Plot()},
		{"problem-grid", "A grid over the problem", "The optimum for two right-hand sides or costs.",
			plan.Sweep(bjkit.VaryRHS("labour", bjkit.Range(92, 102)), bjkit.VaryRHS("varnish", bjkit.Range(40, 48))).Plot()},
	}
}

const introduction = `# Gallery

Each picture stands under the line that draws it. In a notebook, pass the line to ` + "`bjkit.Show`" + `. To get a file,
add ` + "`.Save(\"name.pdf\")`" + `, which also writes ` + "`.svg` and `.png`" + `. [Tables and figures](reference/figures.md) has the options.

<!-- Written by: go test ./docs -update -->

The lines use these problems and runs.
`

// quotedSource returns the declarations in func exhibits, and the expression of each figure.
func quotedSource(t *testing.T) (declarations, figures []string) {
	t.Helper()
	source, err := os.ReadFile("gallery_test.go")
	if err != nil {
		t.Fatal(err)
	}
	file, err := parser.ParseFile(token.NewFileSet(), "", source, parser.SkipObjectResolution)
	if err != nil {
		t.Fatal(err)
	}
	quote := func(n ast.Node) string { return string(source[n.Pos()-file.FileStart : n.End()-file.FileStart]) }
	ast.Inspect(file, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.FuncDecl:
			return n.Name.Name == "exhibits"
		case *ast.DeclStmt:
			declarations = append(declarations, quote(n))
		case *ast.CompositeLit:
			if n.Type == nil {
				figures = append(figures, quote(n.Elts[len(n.Elts)-1]))
				return false
			}
		}
		return true
	})
	return declarations, figures
}

func TestGalleryIsCurrent(t *testing.T) {
	declarations, figures := quotedSource(t)
	var page strings.Builder
	fmt.Fprintf(&page, "%s\n```go\n%s\n```\n", introduction, strings.Join(declarations, "\n"))
	for i, e := range exhibits() {
		saved, drawn := filepath.Join("images", e.file+".png"), filepath.Join(t.TempDir(), "drawn.png")
		if *update {
			_ = os.Remove(saved) // or else Save would keep it as a backup; it may be absent
			drawn = saved
		}
		if err := e.figure.Save(drawn); err != nil {
			t.Fatal(err)
		}
		picture := readPNG(t, drawn)
		if !alike(picture, readPNG(t, saved)) {
			t.Errorf("%s is out of date: run go test ./docs -update", saved)
		}
		fmt.Fprintf(&page, "\n## %s\n\n%s\n\n```go\n%s\n```\n\n<img src=\"images/%s.png\" width=\"%d\" alt=\"%[1]s\">\n",
			e.heading, e.caption, figures[i], e.file, picture.Bounds().Dx()/plots.PixelRatio)
	}
	if *update {
		if err := os.WriteFile("gallery.md", []byte(page.String()), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	if readPage(t, "gallery.md") != page.String() {
		t.Error("gallery.md is out of date: run go test ./docs -update")
	}
}

func readPNG(t *testing.T, path string) image.Image {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	picture, err := png.Decode(bytes.NewReader(data))
	if err != nil {
		t.Fatal(err)
	}
	return picture
}

// alike allows for the few pixels that another processor's rounding can change.
func alike(a, b image.Image) bool {
	const visible, allowed = 0x4000, 20
	if a.Bounds() != b.Bounds() {
		return false
	}
	differing := 0
	for y := range a.Bounds().Dy() {
		for x := range a.Bounds().Dx() {
			ar, ag, ab, _ := a.At(x, y).RGBA()
			br, bg, bb, _ := b.At(x, y).RGBA()
			if max(ar, br)-min(ar, br)+max(ag, bg)-min(ag, bg)+max(ab, bb)-min(ab, bb) > 3*visible {
				differing++
			}
		}
	}
	return differing <= allowed
}
