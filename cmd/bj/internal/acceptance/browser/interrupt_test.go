package browser_test

import (
	"fmt"
	"path/filepath"
	"regexp"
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

func TestTheStopButtonLeavesAnAnswerOrOneSentence(t *testing.T) {
	browser, user := findBrowser(t), acceptance.NewUser(t)
	t.Parallel()
	const show = "%%\nfmt.Println(hard.Reason(), hard.Objective(), hard.Bound())"
	user.WriteNotebook(t, "stop.ipynb",
		fmt.Sprintf("%s\nvar hard = bjkit.Load(%q).Solve()\n%s", acceptance.ImportToolkit, filepath.Join(testkit.CasesDir("hard"), "dense-40x80.lp"), show),
		"func endless([]int) int { for {} }\n%%\nbjkit.Show(bjkit.CheckSubadditive(endless, 3))",
		show)
	lab, link := user.Lab(t)
	page := runInLab(t, browser, link, "stop.ipynb")
	page.interruptAt(0, "solving")
	page.interruptAt(1, "checking")
	page.await(outputOf(2) + `.includes("interrupted")`)

	text := func(cell int) string { return evaluate[string](page, outputOf(cell)+".trim()") }
	if first, later := text(0), text(2); first != later {
		t.Errorf("the interrupted solve shows %q, and in a later cell %q", first, later)
	}
	if got := text(1); !regexp.MustCompile(`^Error: the cell was interrupted in your function endless, .*$`).MatchString(got) {
		t.Errorf("the endless function ends with %q, want one sentence that names it", got)
	}
	lab.Interrupt().Expect(0)
}
