// Package panel builds the two interactive displays: an explorer, whose frames
// are drawn on demand as its controls move, and a replay, which carries all its
// frames and needs no kernel. It knows nothing of what the frames show.
package panel

import (
	"fmt"
	"strings"

	"example.com/burdetjohnson/internal/show/view"
)

// A Control is a slider, a switch or a menu. Its position is an index into Labels.
type Control struct {
	Name     string
	Kind     Kind
	Labels   []string // a switch has two: off and on
	Position int
}

// A Kind is a kind of control.
type Kind int

// The kinds of control.
const (
	Slider Kind = iota
	Switch
	Menu
)

// html returns the control, disabled until a script brings it to life.
func (c Control) html() string {
	name := view.Attribute(c.Name)
	switch c.Kind {
	case Switch:
		return fmt.Sprintf(`<label style="white-space:nowrap"><input type="checkbox" aria-label="%s" disabled%s> %s</label>`,
			name, attributeIf(c.Position == 1, "checked"), view.HTML(c.Name))
	case Menu:
		var options strings.Builder
		for i, label := range c.Labels {
			fmt.Fprintf(&options, "<option%s>%s</option>", attributeIf(i == c.Position, "selected"), view.Attribute(label))
		}
		return fmt.Sprintf(`<label style="white-space:nowrap">%s <select aria-label="%s" style="%s" disabled>%s</select></label>`,
			view.HTML(c.Name), name, themed, &options)
	}
	return fmt.Sprintf(`<label style="display:flex;align-items:center;gap:0.5em">`+
		`<span style="min-width:5.5em;text-align:right;white-space:nowrap">%s</span> `+
		`<input type="range" aria-label="%s" min="0" max="%d" value="%d" data-labels="%s" style="flex:1;min-width:4em" disabled> `+
		`<b style="min-width:2.8em">%s</b></label>`,
		view.HTML(c.Name), name, len(c.Labels)-1, c.Position, view.Attribute(strings.Join(c.Labels, "|")), view.HTML(c.Labels[c.Position]))
}

// themed makes a button or a menu follow the page's colours.
const themed = "font:inherit;color:inherit;background:var(--jp-layout-color1,transparent);border:1px solid #888;border-radius:3px;padding:0.15em 0.6em"

func button(label string) string {
	return fmt.Sprintf(`<button type="button" style="%s;min-width:4.5em" disabled>%s</button>`, themed, label)
}

func attributeIf(condition bool, name string) string {
	if condition {
		return " " + name
	}
	return ""
}

// Row sets blocks side by side where the page is wide enough.
type Row []view.Block

// Text implements view.Block.
func (r Row) Text() string { return view.Doc(r).Text() }

// HTML implements view.Block.
func (r Row) HTML() string {
	var b strings.Builder
	b.WriteString(`<div style="display:flex;flex-wrap:wrap;gap:0.6em;align-items:flex-start;margin:0.6em 0">` + "\n")
	for _, block := range r {
		fmt.Fprintf(&b, `<div style="flex:1 1 20em;max-width:34em">`+"\n%s\n</div>\n", block.HTML())
	}
	return b.String() + "</div>"
}
