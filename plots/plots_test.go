package plots

import (
	"bytes"
	"encoding/xml"
	"errors"
	"image/color"
	"image/png"
	"io"
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/plot/vg"
)

// samples returns one picture of each kind, with the name as its title and in its legend or labels.
func samples(name string) []Picture {
	points := []Point{{0, 0}, {1, 2}, {2, math.Inf(1)}, {3, 1}}
	lattice := Lattice{
		Title: name, XLabel: name, Max: Point{4, 3}, Region: []HalfPlane{{1, -1, 1}},
		Generators: points[:1], Candidates: points[1:], Entering: &points[0], Cut: &Constraint{HalfPlane{1, 3, 5}, name, false},
	}
	return []Picture{
		Chart{Title: name, Marks: []Mark{{name, 1}}, Series: []Series{
			{name, points, Line, "gap"}, {"b", points, Step, ""}, {"c", points, Dots, ""}, {"d", points, Dashed, ""}, {"e", points, Bars, ""},
		}},
		HeatMap{Title: name, Columns: []string{name, "b"}, Rows: []string{"r"}, Cells: [][]Cell{{{1, name, true}, {Value: math.NaN()}}}},
		lattice,
		Region{Title: name, Max: Point{2, 2}, Constraints: []Constraint{{HalfPlane{-1, -1, -1}, name, true}}, SolutionName: "best"},
		Group{Title: name, Elements: []Element{{name, "0"}, {"1", "2"}}, Generators: []Generator{{name, []int{1, 0}}}, Path: []int{0}},
		Strip{Title: name, Panels: []Picture{lattice, lattice}},
	}
}

func encode(t *testing.T, p Picture, format Format) []byte {
	t.Helper()
	data, err := Encode(p, format)
	if err != nil {
		t.Fatalf("%v as %s: %v", p, format, err)
	}
	return data
}

// labels returns the pieces of text in a picture's SVG, which must be well formed.
func labels(t *testing.T, p Picture) []string {
	t.Helper()
	var texts []string
	for decoder := xml.NewDecoder(bytes.NewReader(encode(t, p, SVG))); ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return texts
		}
		if err != nil {
			t.Fatalf("%v: %v", p, err)
		}
		if data, ok := token.(xml.CharData); ok && len(bytes.TrimSpace(data)) > 0 {
			texts = append(texts, string(data))
		}
	}
}

func TestNamesStayText(t *testing.T) {
	for name, want := range map[string]string{
		"<b>x</b>": "<b>x</b>", "$a_1$": "$a_1$", `$\Delta_0$`: `$\Delta_0$`, "=1+1": "=1+1", "a|b": "a|b",
		"\x1b[2J\n": `\x1b[2J\n`, "木": `\u6728`,
	} {
		for _, p := range samples(name) {
			if got := labels(t, p); !slices.Contains(got, want) {
				t.Errorf("%v has labels %q, want %q among them", p, got, want)
			}
		}
	}
}

func TestEveryFormatIsWrittenAndPNGIsSmallAndRepeatable(t *testing.T) {
	for _, p := range samples("π₀ ≤ γ⁺") {
		data := encode(t, p, PNG)
		if len(data) > 40_000 || !bytes.Equal(data, encode(t, p, PNG)) {
			t.Errorf("%v: want the same PNG of at most 40 kB each time, got %d bytes", p, len(data))
		}
		img, err := png.Decode(bytes.NewReader(data))
		if err != nil || color.NRGBAModel.Convert(img.At(0, 0)) != white {
			t.Errorf("%v: want a PNG on a white ground (error %v)", p, err)
		}
		if !bytes.HasPrefix(encode(t, p, PDF), []byte("%PDF-")) {
			t.Errorf("%v: not a PDF", p)
		}
	}
}

func TestAwkwardValuesAreDrawn(t *testing.T) {
	for _, ys := range [][]float64{{0}, {5, 5}, {1e18, 1e18 + 256}, {-1e299, 1e299}, {1e-200, 2e-200}, {math.Inf(1), math.NaN()}, {1e308, 1}} {
		chart, heat := Chart{Series: []Series{{GapName: "gap"}}}, HeatMap{Rows: []string{""}, Cells: [][]Cell{nil}}
		for i, y := range ys {
			chart.Series[0].Points = append(chart.Series[0].Points, Point{float64(i), y})
			heat.Columns, heat.Cells[0] = append(heat.Columns, "c"), append(heat.Cells[0], Cell{Value: y})
		}
		for _, p := range []Picture{chart, heat} {
			if svg := string(encode(t, p, SVG)); strings.Contains(svg, "NaN") || strings.Contains(svg, "Inf") {
				t.Errorf("%v of %v has coordinates that are not finite", p, ys)
			}
		}
	}
}

func TestMalformedPicturesAreRefused(t *testing.T) {
	for want, p := range map[string]Picture{
		"no picture":      nil,
		"no points":       Chart{},
		"no cells":        HeatMap{},
		"names 2 columns": HeatMap{Rows: []string{""}, Columns: []string{"a", "b"}, Cells: [][]Cell{{{}}}},
		"non-negative":    Lattice{Max: Point{-1, 0}},
		"positive":        Region{},
		"1 to 64":         Group{},
		"must lead":       Group{Elements: []Element{{}}, Generators: []Generator{{Next: []int{1}}}},
		"the path":        Group{Elements: []Element{{}}, Path: []int{0}},
		"no panels":       Strip{},
		"is nil":          Strip{Panels: []Picture{nil}},
	} {
		if _, err := Encode(p, PNG); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got error %v, want one with %q", err, want)
		}
	}
}

func TestStepsBreakAtGaps(t *testing.T) {
	got := Series{Style: Step, Points: []Point{{0, 1}, {1, 2}, {2, math.Inf(1)}, {3, 5}}}.pieces()
	want := [][]Point{{{0, 1}, {0.5, 1}, {0.5, 2}, {1.5, 2}}, {{2.5, 5}, {3, 5}}}
	if !slices.EqualFunc(got, want, slices.Equal) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestHalfPlaneCutsASquare(t *testing.T) {
	inside, boundary := HalfPlane{1, -1, 1}.cut([]Point{{0, 0}, {4, 0}, {4, 4}, {0, 4}})
	if !slices.Equal(inside, []Point{{1, 0}, {4, 0}, {4, 3}}) || !slices.Equal(boundary, []Point{{1, 0}, {4, 3}}) {
		t.Errorf("got %v with boundary %v", inside, boundary)
	}
}

func TestTicksOfWholeNumbersAreWholeAndInFull(t *testing.T) {
	got := labels(t, Chart{Series: []Series{{Points: []Point{{89643480, 0}, {89643482, 1}}}}})
	if want := []string{"89643480", "89643481", "89643482", "0", "1"}; !slices.Equal(got, want) {
		t.Errorf("got ticks %q, want %q", got, want)
	}
}

func TestLegendFitsItsWidthAndNamesEachKeyOnce(t *testing.T) {
	const width vg.Length = 200
	names := 0
	for _, line := range newLegend([]key{{name: "a"}, {name: "a"}, {}, {name: strings.Repeat("long ", 50)}, {name: "b"}}, width) {
		names += len(line)
		if lineWidth(line) > width+1 {
			t.Errorf("a line is %v wide", lineWidth(line))
		}
	}
	if names != 3 {
		t.Errorf("the legend has %d keys, want 3", names)
	}
}

func TestNoCategoryGoesUnlabelled(t *testing.T) {
	chart := Chart{Series: []Series{{Style: Bars}}}
	for i, letter := range "abcdefgh" {
		chart.Categories = append(chart.Categories, string(letter)+" has a very long name")
		chart.Series[0].Points = append(chart.Series[0].Points, Point{float64(i), 1})
	}
	got := labels(t, chart)
	for i, name := range chart.Categories {
		if !strings.HasPrefix(got[i], name[:3]) {
			t.Errorf("got labels %q, want one for %q", got, name)
		}
	}
}
