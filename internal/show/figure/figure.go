// Package figure lets a picture stand among the blocks of package view.
package figure

import (
	"fmt"
	"strings"

	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/plots"
)

// A Block is a picture as a view.Block.
type Block struct{ Picture plots.Picture }

// Text implements view.Block.
func (b Block) Text() string { return "[" + view.Plain(b.Picture.String()) + "]" }

// HTML embeds the picture as SVG, which is the quickest form to draw. The
// panels of a strip are set one by one, so that they stack on a narrow page.
func (b Block) HTML() string {
	strip, isStrip := b.Picture.(plots.Strip)
	if !isStrip || strip.Title != "" {
		return image(b.Picture, "display:block;max-width:100%;margin:0.6em 0")
	}
	var panels []string
	for _, p := range strip.Panels {
		panels = append(panels, `<div style="flex:1 1 22em;min-width:0;max-width:max-content">`+"\n"+image(p, "display:block;max-width:100%")+"\n</div>")
	}
	return `<div style="display:flex;flex-wrap:wrap;gap:0.6em;margin:0.6em 0">` + strings.Join(panels, "") + "</div>"
}

func image(p plots.Picture, style string) string {
	svg, err := plots.Encode(p, plots.SVG)
	if err != nil {
		return view.Paragraph(view.Sentence(err)).HTML()
	}
	// Unlike base64 this keeps the lines apart, so that a replay can share them among its frames.
	escaper := strings.NewReplacer("%", "%25", "#", "%23", "&", "%26", "'", "%27", "<", "%3C", ">", "%3E", `\`, "%5C", "\n", " \n")
	return fmt.Sprintf(`<img class="bj-figure" style="%s" alt="%s" src='data:image/svg+xml;charset=utf-8,%s'>`,
		style, view.Attribute(p.String()), escaper.Replace(string(svg)))
}

// Stacked returns a strip as one column, for a page that is too narrow for its
// rows. It reports false for any other picture, and if the column would be too tall for a phone to decode.
func Stacked(p plots.Picture) (column plots.Strip, ok bool) {
	const mostPanels = 16
	strip, isStrip := p.(plots.Strip)
	column = plots.Strip{Title: strip.Title, Columns: 1}
	for _, panel := range strip.Panels {
		if inner, stacks := Stacked(panel); stacks {
			column.Panels = append(column.Panels, inner.Panels...)
		} else {
			column.Panels = append(column.Panels, panel)
		}
	}
	return column, isStrip && len(column.Panels) > 1 && len(column.Panels) <= mostPanels
}

// InRows sets panels three to a row, or four as a square.
func InRows(panels []plots.Picture) plots.Strip {
	if len(panels) == 4 {
		return plots.Strip{Panels: panels, Columns: 2}
	}
	return plots.Strip{Panels: panels, Columns: 3}
}
