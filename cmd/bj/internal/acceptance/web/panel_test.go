package web_test

import (
	"fmt"
	"net/url"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp/kb"
)

// CSS selectors for the two kinds of panel, and for parts of either.
const (
	explorer    = ".bj-explorer[data-live]"
	replay      = ".bj-replay"
	firstSlider = " input[type=range]"
	button      = " button"
)

// A frame is what a panel shows.
type frame struct {
	Pictures string `json:"pictures"`
	Tables   string `json:"tables"`
}

// frameScript returns the JavaScript for the frame of the first panel of a kind.
func frameScript(panel string) string {
	return `((panel) => ({
		pictures: [...panel.querySelectorAll("img, svg")].map((e) => e.outerHTML).join(""),
		tables: [...panel.querySelectorAll("table")].map((e) => e.textContent).join(""),
	}))(` + find(panel) + `)`
}

func (page tab) frame(panel string) frame {
	page.tb.Helper()
	f := evaluate[frame](page, frameScript(panel))
	if f.Pictures == "" || f.Tables == "" {
		page.tb.Fatalf("%s lacks a picture or a table", panel)
	}
	return f
}

// Conditions for awaitFrame.
const (
	bothDiffer = "now.pictures !== old.pictures && now.tables !== old.tables"
	bothMatch  = "now.pictures === old.pictures && now.tables === old.tables"
)

// labAddress returns the address of a notebook, given the link that bj lab printed.
func labAddress(tb testing.TB, link, name string) string {
	tb.Helper()
	address, err := url.Parse(link)
	if err != nil {
		tb.Fatal(err)
	}
	// A workspace of its own keeps the test's tabs out of the user's.
	address.Path, address.RawQuery = "/lab/workspaces/test-"+address.Port()+"/tree/"+name, address.RawQuery+"&reset"
	return address.String()
}

// choose picks a command from one of JupyterLab's menus.
func (page tab) choose(menu, command string) {
	page.tb.Helper()
	page.click(fmt.Sprintf(".lm-MenuBar-item:nth-child(%d)", map[string]int{"Edit": 2, "Run": 4}[menu]))
	page.click(fmt.Sprintf(".lm-Menu-item[data-command=%q]", command))
}

// runInLab opens a notebook in JupyterLab, and runs it from the menu.
func runInLab(tb testing.TB, browser, link, name string) tab {
	tb.Helper()
	page := openTab(tb, browser, labAddress(tb, link, name))
	const prompt = ".jp-CodeCell .jp-InputPrompt"
	page.await(find(prompt) + " && !" + find("#jupyterlab-splash"))

	// Until the kernel is attached JupyterLab drops the order to run, and nothing
	// on the page reliably tells when that is.
	const queued = `new Promise((resolve) => setTimeout(resolve, 1000)).then(() =>
		[...document.querySelectorAll(".jp-InputPrompt")].some((prompt) => prompt.textContent.includes("*")))`
	for deadline := time.Now().Add(patience); time.Now().Before(deadline); {
		evaluate[bool](page, `(document.querySelector(".jp-Dialog .jp-mod-accept")?.click(), true)`) // an early order asks for a kernel
		page.click(prompt)                                                                           // the menu acts on the notebook that has the focus
		page.choose("Run", "runmenu:run-all")
		if evaluate[bool](page, queued) {
			return page
		}
	}
	tb.Fatal("JupyterLab never ran the notebook")
	return page
}

func (page tab) awaitFrame(panel, condition string, old frame) {
	page.tb.Helper()
	page.await(fmt.Sprintf("((old, now) => %s)({pictures: %s, tables: %s}, %s)", condition, literal(old.Pictures), literal(old.Tables), frameScript(panel)))
}

// awaitText waits until a panel is at rest, and its frame holds a text.
func (page tab) awaitText(panel, text string) {
	page.tb.Helper()
	page.await(fmt.Sprintf(`%s.ariaBusy === "false" && %s.textContent.includes(%s)`, find(panel), find(panel+" .bj-frame"), literal(text)))
}

// awaitExplorers waits until all are live. They start in any order, and till then the selector explorer may match a later one.
func (page tab) awaitExplorers() {
	page.tb.Helper()
	page.await(`document.readyState !== "loading" && ` + find(explorer) + " && !" + find(".bj-explorer:not([data-live])"))
}

// controlOf returns the selector of a panel's control.
func controlOf(panel, name string) string { return fmt.Sprintf("%s [aria-label='%s']", panel, name) }

// workExplorer moves the controls of an explorer of the paper's first example, run as printed, by mouse and by keyboard.
func (page tab) workExplorer(panel string) {
	page.tb.Helper()
	page.awaitText(panel, "At the start")
	opening, iteration := page.frame(panel), controlOf(panel, "iteration")
	page.drag(iteration, 0, 1)
	page.awaitText(panel, "After iteration 10")
	page.awaitFrame(panel, bothDiffer, opening)
	// A drag passes many positions, and the frame must settle on the last.
	page.drag(iteration, 1, 0)
	page.awaitFrame(panel, bothMatch, opening)

	page.keys(iteration, strings.Repeat(kb.ArrowRight, 5)+kb.ArrowLeft+kb.ArrowLeft)
	page.awaitText(panel, "After iteration 3")
	page.keys(controlOf(panel, "stop fix"), " ")
	page.awaitText(panel, "fixes: stop")
	page.click(controlOf(panel, "stop fix"))
	page.awaitText(panel, "no fixes")
	page.click(panel + " .bj-bar button:nth-of-type(2)") // Reset
	page.awaitFrame(panel, bothMatch, opening)
	if at := evaluate[string](page, find(iteration)+".value"); at != "0" {
		page.tb.Errorf("Reset left the iteration at %s", at)
	}
}
