package panel

import (
	"fmt"
	"strings"

	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/internal/study/control"
)

// A State is controls, and the frame that they choose.
type State struct {
	Controls []control.Control
	Frame    view.Block
}

// A Request asks for the state of an explorer.
type Request struct {
	Number  int             `json:"number"` // later requests have greater ones
	Kind    string          `json:"kind"`   // of explorer
	Source  string          `json:"source"` // what it explores
	Choices control.Choices `json:"choices"`
	Done    bool            `json:"done"` // the page wants no more from a [Session]
}

// A Reply answers the request with the same number.
type Reply struct {
	Number   int    `json:"number"`
	Controls string `json:"controls"`
	Frame    string `json:"frame"`
	Source   string `json:"source,omitempty"`  // set if the choices have changed it
	Partial  bool   `json:"partial,omitempty"` // a fuller reply follows
}

// Reply returns the state as the answer to a request.
func (s State) Reply(r Request) Reply {
	return Reply{Number: r.Number, Controls: controlsHTML(s.Controls, ""), Frame: view.Doc{s.Frame}.HTML()}
}

// An Explorer is a state as a still picture, until a script brings it to life:
// that of [PageScript] or [LabExtension] if it has a Course, or [SessionScript] if it has an ID.
type Explorer struct {
	State
	Open   string // the group of controls that starts unfolded, if any
	Course string // the source of its requests
	ID     string // letters, digits and hyphens
	Status string // a sentence for as long as it is still
}

// Text implements view.Block.
func (e Explorer) Text() string {
	settings := make([]string, len(e.Controls))
	for i, c := range e.Controls {
		settings[i] = c.Name + " = " + c.Label()
	}
	return view.Doc{view.Paragraph(strings.Join(settings, ", ")), e.Frame}.Text()
}

// courseOpening starts the element that holds a course. A title is the one
// attribute of free text that JupyterLab leaves in a notebook that it does not trust.
// It stops short of the quotation mark, which nbconvert may change.
const courseOpening = `<span class="bj-course" title=`

// NeedsModule reports whether some HTML has an explorer that runs in the browser.
func NeedsModule(html string) bool { return strings.Contains(html, courseOpening) }

// HTML implements view.Block.
func (e Explorer) HTML() string {
	id, course := "", ""
	if e.ID != "" {
		id = ` data-id="` + e.ID + `"`
	}
	if e.Course != "" {
		course = courseOpening + `"` + view.Attribute(e.Course) + `"></span>`
	}
	return fmt.Sprintf(`<div class="bj-explorer"%s style="max-width:72em">%s
<div class="bj-controls">
%s</div>
<div class="bj-bar"><span class="bj-status" style="opacity:0.75">%s</span></div>
<div class="bj-frame">
%s
</div>
</div>`, id, course, controlsHTML(e.Controls, e.Open), view.HTML(e.Status), view.Doc{e.Frame}.HTML())
}
