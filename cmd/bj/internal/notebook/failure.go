package notebook

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
)

// mayFailTag is Jupyter's tag for a cell that shows a mistake on purpose.
const mayFailTag = "raises-exception"

// A CellError reports the cell at which a run stopped.
type CellError struct {
	Number  int // its place among all the cells, from 1
	Source  string
	Message string
}

func (e *CellError) Error() string {
	const shownLines = 6
	source := strings.Split(strings.TrimSpace(e.Source), "\n")
	if len(source) > shownLines {
		source = append(source[:shownLines], "...")
	}
	return fmt.Sprintf("cell %d failed:\n  | %s\n%s", e.Number, strings.Join(source, "\n  | "), e.Message)
}

// Failure returns a *CellError for the first cell that failed without being
// tagged to, or nil.
func (nb *Notebook) Failure() error {
	for i, cell := range nb.Cells {
		failed := slices.ContainsFunc(cell.Outputs, func(o Output) bool { return o.Type == errorOutput })
		if failed && !cell.mayFail() {
			return &CellError{Number: i + 1, Source: string(cell.Source), Message: cell.complaints()}
		}
	}
	return nil
}

func (c Cell) mayFail() bool {
	var tags []string
	return json.Unmarshal(c.Metadata["tags"], &tags) == nil && slices.Contains(tags, mayFailTag)
}

// complaints returns what a failed cell wrote to standard error, and then what the kernel said.
func (c Cell) complaints() string {
	var stderr, kernel string
	for _, out := range c.Outputs {
		if out.Stream == "stderr" {
			stderr += string(out.Text)
		}
		if out.ErrorValue != nil {
			kernel = *out.ErrorValue
		}
	}
	return strings.TrimSpace(withoutColours(stderr + kernel))
}

// withoutColours removes the terminal's colour codes.
func withoutColours(text string) string {
	pieces := strings.Split(text, "\x1b[")
	for i := 1; i < len(pieces); i++ {
		pieces[i] = strings.TrimPrefix(strings.TrimLeft(pieces[i], "0123456789;"), "m")
	}
	return strings.Join(pieces, "")
}
