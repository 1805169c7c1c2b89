// Package plots draws the toolkit's pictures from plain points and series, on
// gonum/plot. It knows nothing of integer programs or of Jupyter.
//
// A picture is a struct to fill in: a [Chart], a [HeatMap], a [Lattice], a
// [Region], a [Group], a [Diagram], a [Solid], a [Tree], a [Periodic], or a
// [Strip] of them. [Encode] turns it into SVG, PNG or PDF, and in a notebook
// bjkit.Plot shows it.
//
// Every picture follows the same rules. Its legend lies beneath the data and
// never on it. Its colours are Okabe and Ito's or a ColorBrewer scale, which
// colour-blind readers can tell apart, and its marks differ in shape as well.
// It has a white ground, which the dark theme of a notebook or a page turns over. Labels are plain
// text, never LaTeX; a character that the font lacks is spelled as in Go source.
package plots
