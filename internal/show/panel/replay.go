package panel

import (
	"encoding/json"
	"fmt"
	"strings"

	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/internal/study/control"
)

// A Replay is a sequence of frames with a slider and a play button. Where
// scripts do not run, it shows its first frame.
type Replay struct {
	Name   string // of the slider
	Labels []string
	Frames []view.Block // one for each label, and at least one
}

// Text implements view.Block. It gives the last frame.
func (r Replay) Text() string { return r.Frames[len(r.Frames)-1].Text() }

// HTML implements view.Block.
func (r Replay) HTML() string {
	return fmt.Sprintf(`<div class="bj-replay" style="max-width:72em">
<div style="display:flex;align-items:center;gap:0.5em;max-width:34em"><button type="button" %s style="%s;min-width:4.5em" autocomplete="off" disabled>Play</button><div style="flex:1">%s</div></div>
<div class="bj-frame">
%s
</div>
<script>{
%s
startReplay(document.currentScript.parentElement, %s);
}</script>
</div>`, keepsKeys, themed, controlHTML(control.Control{Name: r.Name, Labels: r.Labels}), r.Frames[0].HTML(), replayScript, r.packed())
}

// packed returns the frames as JSON that is safe inside a script. Frames differ
// little, so each is a list of indexes into the distinct lines of them all.
func (r Replay) packed() []byte {
	var film struct {
		Lines  []string `json:"lines"`
		Frames [][]int  `json:"frames"`
	}
	index := map[string]int{}
	for _, frame := range r.Frames {
		var indexes []int
		for line := range strings.SplitSeq(frame.HTML(), "\n") {
			if _, seen := index[line]; !seen {
				index[line], film.Lines = len(film.Lines), append(film.Lines, line)
			}
			indexes = append(indexes, index[line])
		}
		film.Frames = append(film.Frames, indexes)
	}
	data, _ := json.Marshal(film) // cannot fail on these fields
	return data
}

// Page returns a block as a whole web page that follows the reader's light or dark theme.
func Page(title string, b view.Block) string {
	return fmt.Sprintf(`<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>%s</title>
<style>
:root { color-scheme: light dark; font: 15px/1.4 system-ui, sans-serif }
body { max-width: 72em; margin: 2em auto; padding: 0 1em }
th, td { padding: 0.25em 0.7em }
thead { border-bottom: 1px solid #888 }
@media screen and (prefers-color-scheme: dark) {
%s}
</style>
%s
</html>
`, view.Attribute(title), strings.ReplaceAll(FigureStyle, `[data-jp-theme-light="false"]`, ""), view.Fragment(b))
}
