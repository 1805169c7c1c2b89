// Package notebook reads and writes Jupyter's notebook files, format 4.
package notebook

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"
)

// The name and title under which GoNB registers itself. Using the same ones lets
// a notebook move between bj and any other installation of the kernel.
const (
	KernelName  = "gonb"
	KernelTitle = "Go (gonb)"
)

// Extension ends the name of a notebook file.
const Extension = ".ipynb"

// Metadata holds the parts of a file that pass through untouched.
type Metadata map[string]json.RawMessage

// A Notebook is the content of a notebook file. Here and below, fields stand in
// alphabetical order, in which Jupyter writes them too.
type Notebook struct {
	Cells       []Cell   `json:"cells"`
	Metadata    Metadata `json:"metadata"`
	Format      int      `json:"nbformat"`
	FormatMinor int      `json:"nbformat_minor"`
}

// A Cell is prose or code. Only code has a count and outputs.
type Cell struct {
	Attachments json.RawMessage `json:"attachments,omitzero"`
	Type        string          `json:"cell_type"`
	Count       json.RawMessage `json:"execution_count,omitzero"`
	ID          string          `json:"id,omitzero"`
	Metadata    Metadata        `json:"metadata"`
	Outputs     []Output        `json:"outputs,omitzero"`
	Source      Text            `json:"source"`
}

// IsCode reports whether the kernel runs the cell.
func (c Cell) IsCode() bool { return c.Type == "code" }

// Text is a string, which a file holds whole or as a list of lines.
type Text string

// UnmarshalJSON reads either form.
func (t *Text) UnmarshalJSON(data []byte) error {
	var lines []string
	if json.Unmarshal(data, &lines) != nil {
		return json.Unmarshal(data, (*string)(t))
	}
	*t = Text(strings.Join(lines, ""))
	return nil
}

// MarshalJSON writes a list of lines, which keeps differences readable.
func (t Text) MarshalJSON() ([]byte, error) {
	return encode(slices.AppendSeq([]string{}, strings.Lines(string(t))))
}

// Parse reads a notebook file, and checks that its code is Go.
func Parse(data []byte) (*Notebook, error) {
	var nb Notebook
	if err := json.Unmarshal(bytes.TrimPrefix(data, []byte("\uFEFF")), &nb); err != nil {
		return nil, fmt.Errorf("not a Jupyter notebook: %w", err)
	}
	if nb.Format != 4 || nb.Cells == nil {
		return nil, errors.New("not a Jupyter notebook of format 4")
	}
	var spec struct {
		Language string `json:"language"`
	}
	if json.Unmarshal(nb.Metadata["kernelspec"], &spec) == nil && spec.Language != "" && !strings.EqualFold(spec.Language, "go") {
		return nil, fmt.Errorf("the notebook's language is %q, and bj runs only Go", spec.Language)
	}
	nb.fillGaps()
	return &nb, nil
}

// fillGaps supplies the empty parts that Jupyter insists on, and that a program
// which writes notebooks may have left out.
func (nb *Notebook) fillGaps() {
	if nb.Metadata == nil {
		nb.Metadata = Metadata{}
	}
	for i := range nb.Cells {
		cell := &nb.Cells[i]
		if cell.Metadata == nil {
			cell.Metadata = Metadata{}
		}
		if cell.IsCode() && cell.Count == nil {
			cell.Count = json.RawMessage("null")
		}
		if cell.IsCode() && cell.Outputs == nil {
			cell.Outputs = []Output{}
		}
	}
}

// Marshal returns the notebook's file, laid out as Jupyter does it.
func (nb *Notebook) Marshal() ([]byte, error) {
	return encode(nb)
}

func encode[T *Notebook | []string](value T) ([]byte, error) {
	var b bytes.Buffer
	encoder := json.NewEncoder(&b)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", " ")
	err := encoder.Encode(value)
	return b.Bytes(), err
}
