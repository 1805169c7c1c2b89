package bjkit

import (
	"bytes"
	"fmt"
	"image/png"
	"slices"

	"example.com/burdetjohnson/internal/savefile"
	"example.com/burdetjohnson/internal/show/figure"
	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/plots"
)

// A Figure is a picture that shows itself in a notebook and can be saved.
type Figure struct {
	result
	picture plots.Picture
}

// Plot makes a figure from a picture of your own, such as a [plots.Chart].
func Plot(picture plots.Picture) *Figure {
	return result{}.figureOf(func() (plots.Picture, error) { return drawable(picture) })
}

// drawable tries a picture out, so that Err reports one that cannot be drawn.
func drawable(picture plots.Picture) (plots.Picture, error) {
	_, err := plots.Encode(picture, plots.SVG)
	return picture, err
}

// SideBySide sets figures in a row.
func SideBySide(figures ...*Figure) *Figure {
	figures = slices.Clone(figures)
	return derive(result{}, func(all *Figure) error {
		var strip plots.Strip
		for _, f := range figures {
			if err := all.inherit(f); err != nil {
				return err
			}
			strip.Panels = append(strip.Panels, f.picture)
		}
		all.picture = strip
		return nil
	})
}

// figureOf is [derive] for a figure.
func (r result) figureOf(build func() (plots.Picture, error)) *Figure {
	return derive(r, func(f *Figure) (err error) {
		f.picture, err = build()
		return err
	})
}

// WithTitle returns the figure with another title, or with none if title is empty.
func (f *Figure) WithTitle(title string) *Figure {
	return f.figureOf(func() (plots.Picture, error) { return plots.Retitle(f.picture, title), nil })
}

// WithSize returns the figure with a width and a height in centimetres, legend included, as it is
// then shown and saved. Text keeps its size, unless the figure is too small for that.
func (f *Figure) WithSize(width, height float64) *Figure {
	return f.figureOf(func() (plots.Picture, error) { return drawable(plots.Resize(f.picture, width, height)) })
}

// Picture returns what the figure draws, for you to change and pass to [Plot].
func (f *Figure) Picture() plots.Picture {
	f.must()
	return f.picture
}

// Save writes the figure to a file whose name ends in .svg, .png or .pdf. In a notebook an error also fails the cell.
func (f *Figure) Save(path string) error {
	return f.save(path, savefile.Figure, func(extension string) ([]byte, error) {
		switch format := plots.Format(extension); format {
		case plots.SVG, plots.PNG, plots.PDF:
			return plots.Encode(f.picture, format)
		}
		return nil, fmt.Errorf("cannot save a figure as %q: end the name in .svg, .png or .pdf", path)
	})
}

// String describes the figure in one line.
func (f *Figure) String() string { return text(f) }

func (f *Figure) view() view.Block { return figure.Block{Picture: f.picture} }

// pictureOutput returns a picture as a cell's output.
func pictureOutput(p figure.Block) (output, error) {
	data, err := plots.Encode(p.Picture, plots.PNG)
	if err != nil {
		return output{}, err
	}
	size, err := png.DecodeConfig(bytes.NewReader(data))
	o := output{text: p.Text(), png: data, width: size.Width / plots.PixelRatio}
	if column, stacks := figure.Stacked(p.Picture); err == nil && stacks && isPublished() {
		o.stacked, err = plots.Encode(column, plots.PNG)
	}
	return o, err
}
