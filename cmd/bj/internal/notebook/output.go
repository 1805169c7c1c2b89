package notebook

import (
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"
)

// The types of output that bj treats specially.
const (
	streamOutput  = "stream"
	displayOutput = "display_data"
	errorOutput   = "error"
)

// An Output is printed text, a display in several media types, or an error.
type Output struct {
	Data       Metadata        `json:"data,omitzero"`
	ErrorName  *string         `json:"ename,omitzero"`
	ErrorValue *string         `json:"evalue,omitzero"`
	Count      json.RawMessage `json:"execution_count,omitzero"`
	Metadata   Metadata        `json:"metadata,omitzero"`
	Stream     string          `json:"name,omitzero"`
	Type       string          `json:"output_type"`
	Text       Text            `json:"text,omitzero"`
	Traceback  []string        `json:"traceback,omitzero"`
}

// Media returns a display's content of one media type, or "" if it has none or
// that is not text. Images are in base 64.
func (o Output) Media(mediaType string) string {
	var text Text
	if json.Unmarshal(o.Data[mediaType], &text) != nil {
		return ""
	}
	return string(text)
}

// TakeOutputs gives nb the outputs of a run of it, tidied so that they do not
// depend on timing. Everything that the author wrote stays as it is.
func (nb *Notebook) TakeOutputs(run *Notebook) error {
	if len(run.Cells) != len(nb.Cells) {
		return fmt.Errorf("the run has %d cells, and the notebook %d", len(run.Cells), len(nb.Cells))
	}
	for i, cell := range run.Cells {
		if cell.IsCode() {
			nb.Cells[i].Count, nb.Cells[i].Outputs = cell.Count, tidy(cell.Outputs)
		}
	}
	return nil
}

// Without returns a copy of the notebook whose displays lack one media type.
func (nb *Notebook) Without(mediaType string) *Notebook {
	lean := *nb
	lean.Cells = slices.Clone(nb.Cells)
	for i := range lean.Cells {
		outputs := slices.Clone(lean.Cells[i].Outputs)
		for k := range outputs {
			outputs[k].Data = maps.Clone(outputs[k].Data)
			delete(outputs[k].Data, mediaType)
		}
		lean.Cells[i].Outputs = outputs
	}
	return &lean
}

// tidy joins the pieces in which printed text arrived, and drops what is left of
// progress reports: overwritten lines, and displays that ended empty.
func tidy(outputs []Output) []Output {
	joined := []Output{}
	for _, out := range slices.DeleteFunc(slices.Clone(outputs), Output.isEmpty) {
		if last := len(joined) - 1; last >= 0 && out.Type == streamOutput && joined[last].Stream == out.Stream {
			joined[last].Text += out.Text
		} else {
			joined = append(joined, out)
		}
	}
	for i := range joined {
		joined[i].Text = lastOverwrites(joined[i].Text)
	}
	return slices.DeleteFunc(joined, Output.isEmpty)
}

func (o Output) isEmpty() bool {
	if o.Type != displayOutput {
		return o.Type == streamOutput && o.Text == ""
	}
	for mediaType, content := range o.Data {
		if strings.TrimSpace(o.Media(mediaType)) != "" || isJSONType(mediaType) && len(content) > 0 {
			return false
		}
	}
	return true
}

func isJSONType(mediaType string) bool { return strings.HasSuffix(mediaType, "json") }

// lastOverwrites keeps, of each line, what follows its last carriage return.
func lastOverwrites(text Text) Text {
	var b strings.Builder
	for line := range strings.Lines(strings.ReplaceAll(string(text), "\r\n", "\n")) {
		b.WriteString(line[strings.LastIndexByte(line, '\r')+1:])
	}
	return Text(b.String())
}
