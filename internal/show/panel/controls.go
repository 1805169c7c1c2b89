package panel

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"

	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/internal/study/control"
)

// controlsHTML returns the controls of no group, and then each group folded, apart from the open one.
func controlsHTML(controls []control.Control, open string) string {
	var groups []string
	for _, c := range controls {
		if c.Group != "" && !slices.Contains(groups, c.Group) {
			groups = append(groups, c.Group)
		}
	}
	var folded strings.Builder
	for _, group := range groups {
		fmt.Fprintf(&folded, `<details%s><summary %s style="margin:0.2em 0;cursor:pointer">%s</summary>`+"\n%s</details>\n",
			attributeIf(group == open, "open"), keepsKeys, view.HTML(group), groupHTML(controls, group))
	}
	return groupHTML(controls, "") + `<div class="bj-groups">` + folded.String() + "</div>"
}

func groupHTML(controls []control.Control, group string) string {
	var sliders, others strings.Builder
	for _, c := range controls {
		switch {
		case c.Group != group:
		case c.Kind == control.Slider:
			fmt.Fprintln(&sliders, controlHTML(c))
		default:
			fmt.Fprintln(&others, controlHTML(c))
		}
	}
	return fmt.Sprintf(`<div style="display:grid;grid-template-columns:repeat(auto-fill,minmax(19em,1fr));gap:0.3em 1em">
%s</div>
<div style="display:flex;flex-wrap:wrap;align-items:center;gap:0.3em 1.2em;margin:0.4em 0">
%s</div>
`, &sliders, &others)
}

// controlHTML returns the control, disabled until a script brings it to life.
func controlHTML(c control.Control) string {
	labels, _ := json.Marshal(c.Labels) // cannot fail on strings
	// A browser would otherwise put back the position that the control had, on Back, without its frame.
	common := fmt.Sprintf(`aria-label="%s" data-control="%s" data-labels="%s" autocomplete="off" %s disabled`,
		view.Attribute(c.Name), view.Attribute(c.ID), view.Attribute(string(labels)), keepsKeys)
	switch c.Kind {
	case control.Switch:
		return fmt.Sprintf(`<label style="white-space:nowrap"><input type="checkbox" %s%s> %s</label>`,
			common, attributeIf(c.Position == 1, "checked"), view.HTML(c.Name))
	case control.Menu:
		var options strings.Builder
		for i, label := range c.Labels {
			fmt.Fprintf(&options, "<option%s>%s</option>", attributeIf(i == c.Position, "selected"), view.Attribute(label))
		}
		return fmt.Sprintf(`<label style="white-space:nowrap">%s <select %s style="%s">%s</select></label>`, view.HTML(c.Name), common, themed, &options)
	}
	return fmt.Sprintf(`<label style="display:flex;align-items:center;gap:0.5em">`+
		`<span style="min-width:4.5em;max-width:50%%;overflow-wrap:anywhere">%s</span> `+
		`<input type="range" %s min="0" max="%d" value="%d" aria-valuetext="%s" style="flex:1;width:4em"> `+
		`<b style="min-width:3em;white-space:nowrap">%s</b></label>`,
		view.HTML(c.Name), common, len(c.Labels)-1, c.Position, view.Attribute(c.Label()), view.HTML(c.Label()))
}

// themed makes a button or a menu follow the page's colours.
const themed = "font:inherit;color:inherit;background:var(--jp-layout-color1,transparent);border:1px solid #888;border-radius:3px;padding:0.15em 0.6em"

func attributeIf(condition bool, name string) string {
	if condition {
		return " " + name
	}
	return ""
}
