package plots_test

import (
	"bytes"
	"image/png"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"example.com/burdetjohnson/plots"
)

func TestLocateFindsAPointInTheImage(t *testing.T) {
	at := plots.Point{X: 7, Y: -2}
	d := plots.Diagram{
		Title: "title", XLabel: "x", YLabel: "y", Min: plots.Point{X: 2, Y: -5}, Max: plots.Point{X: 9, Y: 5},
		Layers: []plots.Layer{{Role: plots.OptimalPoint, Name: "optimum", Points: []plots.Point{at}}},
	}
	corners, pixels, err := d.Locate()
	if err != nil {
		t.Fatal(err)
	}
	data, err := plots.Encode(d, plots.PNG)
	if err != nil {
		t.Fatal(err)
	}
	image, err := png.Decode(bytes.NewReader(data))
	if err != nil {
		t.Fatal(err)
	}
	x := pixels[0].X + (at.X-corners[0].X)/(corners[1].X-corners[0].X)*(pixels[1].X-pixels[0].X)
	y := pixels[0].Y + (at.Y-corners[0].Y)/(corners[1].Y-corners[0].Y)*(pixels[1].Y-pixels[0].Y)
	if red, _, _, _ := image.At(int(x*plots.PixelRatio), int(y*plots.PixelRatio)).RGBA(); red > 0x4000 {
		t.Errorf("there is no dark star at the pixel (%v, %v)", x, y)
	}
}

func TestGeometricPicturesInEveryFormat(t *testing.T) {
	diagram := plots.Diagram{Max: plots.Point{X: 2, Y: 2}, Layers: []plots.Layer{
		{Role: plots.HullArea, Planes: []plots.HalfPlane{{A: -1, B: -1, C: -2}}}, {Role: plots.RowLine, Label: "no line"},
		{Role: plots.CutLine, Label: "a label that runs along", Planes: []plots.HalfPlane{{A: 1, B: 2, C: 1}}},
	}}
	triangle := plots.Face{Label: "face", Corners: []r3.Vec{{X: 1}, {Y: 1}, {Z: 1}}}
	for _, picture := range []plots.Picture{
		diagram,
		plots.Solid{Max: r3.Vec{X: 1, Y: 1, Z: 1}, Parts: []plots.Part{{Role: plots.RegionArea, Faces: []plots.Face{triangle, {}}}}},
		plots.Tree{Root: &plots.Node{Lines: []string{"root"}, Children: []*plots.Node{{Edge: "x ≤ 1"}, nil}}, Beside: diagram},
		plots.Periodic{Graphs: []plots.Graph{{Pieces: [][2]plots.Point{{{}, {X: 1, Y: 1}}}, Values: []plots.Point{{}, {X: 1}}}}},
	} {
		for _, format := range []plots.Format{plots.SVG, plots.PNG, plots.PDF} {
			if data, err := plots.Encode(picture, format); err != nil || len(data) == 0 {
				t.Errorf("%v as %s: %v", picture, format, err)
			}
		}
	}
	for _, blank := range []plots.Picture{plots.Diagram{}, plots.Solid{}, plots.Tree{}} {
		if _, err := plots.Encode(blank, plots.SVG); err == nil {
			t.Errorf("a blank %v was drawn", blank)
		}
	}
}
