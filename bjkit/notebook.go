package bjkit

import (
	"context"
	"encoding/gob"
	"os"
	"sync"

	"github.com/janpfeifer/gonb/gonbui"
	"github.com/janpfeifer/gonb/gonbui/comms"
	"github.com/janpfeifer/gonb/gonbui/protocol"

	"example.com/burdetjohnson/internal/show/panel"
	"example.com/burdetjohnson/internal/show/view"
)

// inCell reports whether this process is a notebook cell.
func inCell() bool { return gonbui.IsNotebook }

// inLiveCell reports whether the cell is run by a Jupyter server, so that someone may be watching.
func inLiveCell() bool { return inCell() && os.Getenv(protocol.GONB_JUPYTER_KERNEL_ID_ENV) != "" }

// labRunsExplorers reports whether the cell's JupyterLab was started by bj, and so can run an explorer in the browser.
func labRunsExplorers() bool { return os.Getenv(panel.LabVariable) != "" }

// isPublished reports whether the cell's outputs are going into a web page.
func isPublished() bool { return os.Getenv(panel.PagesVariable) != "" }

// progressLines is the set of those that are open, which a failure must erase.
var progressLines sync.Map

// An output is one display of a cell, in several forms for the front end to choose from.
type output struct {
	text, html string
	png        []byte
	stacked    []byte // the same picture for a narrow page, if that differs
	width      int    // of the picture, in pixels of the page
	id         string // if set, the output replaces the last one with this id
}

func blockOutput(b view.Block) output {
	return output{text: b.Text(), html: view.Fragment(b)}
}

func (o output) replacing(id string) output {
	o.id = id
	return o
}

// send displays the output, and waits for the kernel to take it, since the cell may be about to end.
func (o output) send() {
	data := &protocol.DisplayData{
		Data:      map[protocol.MIMEType]any{protocol.MIMETextPlain: o.text},
		DisplayID: o.id,
	}
	if o.html != "" {
		data.Data[protocol.MIMETextHTML] = o.html
	}
	if o.png != nil {
		size := map[string]any{"width": o.width}
		gob.Register(size) // GoNB stops all rich output when it meets a type that gob does not know
		data.Data[protocol.MIMEImagePNG] = o.png
		data.Metadata = map[string]any{string(protocol.MIMEImagePNG): size, "needs_background": "light"} // which marks it for the dark theme
	}
	if o.stacked != nil {
		data.Data[panel.StackedType] = o.stacked
	}
	gonbui.SendData(data)
	gonbui.Sync()
}

// serveExplorer shows an explorer in a live cell, answers its page, and leaves it still at its last state.
func serveExplorer(ctx context.Context, e panel.Explorer, draw panel.DrawFunc) {
	live := e
	live.ID, live.Course = gonbui.UniqueId(), ""
	display, script, address := "bj-explorer-"+live.ID, "bj-script-"+live.ID, "/bj/"+live.ID
	blockOutput(live).replacing(display).send()
	session := panel.NewSession()
	comms.Subscribe(address, func(_, message string) { session.Receive(message) })
	output{html: panel.SessionScript(live.ID), id: script}.send()
	e.State = session.Serve(ctx, e.State, draw, func(message string) { comms.Send(address, message) })
	output{id: script}.send()
	blockOutput(e).replacing(display).send()
}

// newProgress starts a progress line where a person may see it. Elsewhere it returns nil.
func newProgress(status string) *view.Progress {
	if !inCell() {
		return view.TerminalProgress(os.Stderr, status)
	}
	if !inLiveCell() {
		return nil
	}
	id := "bj-progress-" + gonbui.UniqueId()
	return view.NewProgress(status, func(line string) { output{text: line, id: id}.send() })
}
