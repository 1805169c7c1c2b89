package web_test

import (
	"fmt"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"example.com/burdetjohnson/cmd/bj/internal/acceptance"
	"example.com/burdetjohnson/internal/testkit"
)

// outputOf returns the JavaScript for the text under a code cell, counted from 0.
func outputOf(cell int) string {
	return fmt.Sprintf(`(document.querySelectorAll(".jp-CodeCell")[%d]?.querySelector(".jp-OutputArea")?.innerText ?? "")`, cell)
}

// interruptAt presses the stop button once a cell shows some text.
func (page tab) interruptAt(cell int, text string) {
	page.tb.Helper()
	page.await(fmt.Sprintf("%s.includes(%q)", outputOf(cell), text))
	page.click(`[data-command="notebook:interrupt-kernel"]`)
}

// promptOf returns the selector of what stands before a code cell, counted from 0, in a notebook that has no prose.
func promptOf(cell int) string {
	return fmt.Sprintf(".jp-CodeCell:nth-child(%d) .jp-InputPrompt", cell+1)
}

// runFrom runs a cell and all those below it.
func (page tab) runFrom(cell int) {
	page.tb.Helper()
	page.click(promptOf(cell))
	page.choose("Run", "notebook:run-all-below")
}

// awaitEndOfQueue waits until a cell shows some text and none is busy, and checks that the next was not run.
func (page tab) awaitEndOfQueue(cell int, text string) string {
	page.tb.Helper()
	page.await(fmt.Sprintf(`%s.includes(%q) && ![...document.querySelectorAll(".jp-InputPrompt")].some((p) => p.textContent.includes("*"))`, outputOf(cell), text))
	if next := evaluate[string](page, find(promptOf(cell+1))+".textContent + "+outputOf(cell+1)); strings.Trim(next, "[ ]:") != "" {
		page.tb.Errorf("the cell after %d went on, and shows %q", cell, next)
	}
	return evaluate[string](page, outputOf(cell)+".trim()")
}

func TestTheStopButtonAndAFailedCellEndTheQueue(t *testing.T) {
	browser, user := findBrowser(t), acceptance.NewUser(t)
	t.Parallel()
	const show = "fmt.Println(hard.Reason(), hard.Objective(), hard.Bound())"
	user.WriteNotebook(t, "stop.ipynb",
		fmt.Sprintf("%s\nvar hard = bjkit.Load(%q).Solve()\n%s", acceptance.ImportToolkit, filepath.Join(testkit.CasesDir("hard"), "dense-40x80.lp"), show),
		"func endless([]int) int { for {} }\nbjkit.CheckSubadditive(endless, 3)",
		show, "hadr.Bound()", show)
	lab, link := user.Lab(t)
	page := runInLab(t, browser, link, "stop.ipynb")
	page.interruptAt(0, "solving")
	first := page.awaitEndOfQueue(0, "interrupted")

	page.runFrom(1)
	page.interruptAt(1, "checking")
	if got := page.awaitEndOfQueue(1, "Error"); !regexp.MustCompile(`^Error: the cell was interrupted in your function endless, .*$`).MatchString(got) {
		t.Errorf("the endless function ends with %q, want one sentence that names it", got)
	}

	page.runFrom(2)
	page.awaitEndOfQueue(3, "did you mean hard?")
	if later := evaluate[string](page, outputOf(2)+".trim()"); first != later {
		t.Errorf("the interrupted solve shows %q, and in a later cell %q", first, later)
	}
	lab.Interrupt().Expect(0)
}
