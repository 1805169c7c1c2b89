package panel

import (
	_ "embed"
	"fmt"
	"strings"

	"example.com/burdetjohnson/internal/show/view"
)

// An Explorer is controls above the frame that they choose. It is a still
// picture until the page runs [Script] and a [Session] answers it.
type Explorer struct {
	ID       string // letters, digits and hyphens; empty if it will stay still
	Controls []Control
	Frame    view.Block
}

// Positions returns the position of each control.
func (e Explorer) Positions() []int {
	positions := make([]int, len(e.Controls))
	for i, c := range e.Controls {
		positions[i] = c.Position
	}
	return positions
}

// Text implements view.Block.
func (e Explorer) Text() string {
	settings := make([]string, len(e.Controls))
	for i, c := range e.Controls {
		settings[i] = c.Name + " = " + c.Labels[c.Position]
	}
	return view.Doc{view.Paragraph(strings.Join(settings, ", ")), e.Frame}.Text()
}

// HTML implements view.Block.
func (e Explorer) HTML() string {
	var sliders, switches strings.Builder
	for i, c := range e.Controls {
		group := &switches
		if c.Kind == Slider {
			group = &sliders
		}
		fmt.Fprintf(group, `<div data-control="%d">%s</div>`+"\n", i, c.html())
	}
	return fmt.Sprintf(`<div class="bj-explorer" data-id="%s" style="max-width:69em">
<div style="display:grid;grid-template-columns:repeat(auto-fill,minmax(17em,1fr));gap:0.3em 1em">
%s</div>
<div style="display:flex;flex-wrap:wrap;align-items:center;gap:0.3em 1.2em;margin:0.6em 0">
%s%s
</div>
<div class="bj-status" style="opacity:0.7">Run this cell in JupyterLab to move the controls.</div>
<div class="bj-frame">
%s
</div>
</div>`, e.ID, &sliders, &switches, button("Done"), e.Frame.HTML())
}

//go:embed explorer.js
var explorerScript string

// Script returns the HTML that connects the explorer with the given ID to its kernel.
func Script(id string) string {
	return fmt.Sprintf("<script>{\n%s\nconnectExplorer(%q);\n}</script>", explorerScript, id)
}
