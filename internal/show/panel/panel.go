// Package panel builds the two interactive displays: an explorer, whose frames
// are drawn on demand as its controls move, and a replay, which carries all its
// frames. It knows nothing of what the frames show.
//
// An explorer's script only carries choices to Go and puts the answer in the
// page. That Go is a WebAssembly module in a Worker, or else a notebook's cell,
// through a [Session].
//
// The module is never saved in a notebook. A cell's output holds only the first frame and a
// description of the run: the problem, and the settings and chosen points of each call that made it.
// [LabExtension] finds such outputs, so they need no script and no trust.
//
// A page from disk may fetch nothing, so the module arrives gzipped inside a script. Go cannot
// hear a message while it works, so stopping work ends the Worker. An acceptance test compares the
// browser's frames with the native ones, byte for byte.
package panel

import (
	"fmt"
	"strings"

	"example.com/burdetjohnson/internal/show/view"
)

// keepsKeys stops JupyterLab from taking the keys that are pressed on an element for its own commands.
// It must be on the element that has the focus, not on one around it.
const keepsKeys = `data-lm-suppress-shortcuts="true"`

// Row sets blocks side by side where the page is wide enough.
type Row []view.Block

// Text implements view.Block.
func (r Row) Text() string { return view.Doc(r).Text() }

// HTML implements view.Block.
func (r Row) HTML() string {
	var b strings.Builder
	b.WriteString(`<div style="display:flex;flex-wrap:wrap;gap:0.6em;align-items:flex-start;margin:0.6em 0">` + "\n")
	for _, block := range r {
		fmt.Fprintf(&b, `<div style="flex:1 1 22em;min-width:0;max-width:36em">`+"\n%s\n</div>\n", block.HTML())
	}
	return b.String() + "</div>"
}
