package notebook

import (
	"encoding/json"
	"errors"
	"strings"
	"testing"
)

// asJupyterWrites has the parts of the format that bj has no use for, too.
const asJupyterWrites = `{
 "cells": [
  {
   "attachments": {
    "a.png": {
     "image/png": "AAAA"
    }
   },
   "cell_type": "markdown",
   "id": "a",
   "metadata": {
    "slideshow": {
     "slide_type": "slide"
    }
   },
   "source": [
    "# π <b>&</b>\n",
    "text"
   ]
  },
  {
   "cell_type": "code",
   "execution_count": null,
   "id": "b",
   "metadata": {},
   "outputs": [],
   "source": []
  }
 ],
 "metadata": {
  "big": 12345678901234567890
 },
 "nbformat": 4,
 "nbformat_minor": 5
}
`

func TestReadingAndWritingChangesNothing(t *testing.T) {
	nb, err := Parse([]byte("\uFEFF" + strings.ReplaceAll(asJupyterWrites, "\n", "\r\n")))
	if err != nil {
		t.Fatal(err)
	}
	if got, err := nb.Marshal(); err != nil || string(got) != asJupyterWrites {
		t.Errorf("got %s, %v", got, err)
	}
}

func TestParseNamesWhatIsWrong(t *testing.T) {
	for file, want := range map[string]string{
		"":                                  "not a Jupyter notebook",
		"min x st x >= 1":                   "not a Jupyter notebook",
		`{"nbformat": 3, "worksheets": []}`: "format 4",
		`{"nbformat": 4, "cells": [{"source": 7}]}`:                                        "not a Jupyter notebook",
		`{"nbformat": 4, "cells": [], "metadata": {"kernelspec": {"language": "python"}}}`: `"python"`,
	} {
		if _, err := Parse([]byte(file)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("Parse(%q) = %v, want an error with %q", file, err, want)
		}
	}
}

func withCells(t *testing.T, cells string) *Notebook {
	t.Helper()
	nb, err := Parse([]byte(`{"nbformat": 4, "cells": [` + cells + `]}`))
	if err != nil {
		t.Fatal(err)
	}
	return nb
}

func TestTakeOutputsTidiesThemAndKeepsTheAuthorsParts(t *testing.T) {
	nb := withCells(t, `{"cell_type": "code", "source": "f()", "metadata": {"tags": ["mine"]}}`)
	run := withCells(t, `{"cell_type": "code", "source": "f()", "execution_count": 1, "metadata": {"execution": "12:00"}, "outputs": [
		{"output_type": "stream", "name": "stderr", "text": "10%\r"},
		{"output_type": "stream", "name": "stderr", "text": "100%\r    \r"},
		{"output_type": "stream", "name": "stdout", "text": "wait\ro"},
		{"output_type": "display_data", "data": {"text/plain": [""]}},
		{"output_type": "stream", "name": "stdout", "text": ["ne\r\n", "two"]},
		{"output_type": "display_data", "data": {"application/json": {}}}]}`)
	if err := nb.TakeOutputs(run); err != nil {
		t.Fatal(err)
	}
	got, err := json.Marshal(nb.Cells[0])
	const want = `{"cell_type":"code","execution_count":1,"metadata":{"tags":["mine"]},"outputs":[` +
		`{"name":"stdout","output_type":"stream","text":["one\n","two"]},` +
		`{"data":{"application/json":{}},"output_type":"display_data"}],"source":["f()"]}`
	if err != nil || string(got) != want {
		t.Errorf("got  %s, %v\nwant %s", got, err, want)
	}
}

func TestFailureFindsTheFirstCellNotMeantToFail(t *testing.T) {
	const meant = `{"cell_type": "code", "metadata": {"tags": ["raises-exception"]}, "outputs": [{"output_type": "error"}]}`
	if err := withCells(t, meant).Failure(); err != nil {
		t.Errorf("a tagged cell counts as a failure: %v", err)
	}
	err := withCells(t, meant+`, {"cell_type": "code", "source": "f()", "outputs": [
		{"output_type": "stream", "name": "stderr", "text": "\u001b[7mno such\u001b[0m variable\n"},
		{"output_type": "error", "evalue": "Error: it failed."}]}`).Failure()
	if got, ok := errors.AsType[*CellError](err); !ok || *got != (CellError{Number: 2, Source: "f()", Message: "no such variable\nError: it failed."}) {
		t.Errorf("got %#v", err)
	}
}
