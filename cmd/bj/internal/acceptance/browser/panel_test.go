package browser_test

import (
	"fmt"
	"math"
	"net/url"
	"path/filepath"
	"testing"
	"time"

	"github.com/chromedp/chromedp"

	"example.com/burdetjohnson/cmd/bj/internal/acceptance"
)

const explorerNotebook = "08-explorer"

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

func (page tab) awaitFrame(panel, condition string, old frame) {
	page.tb.Helper()
	function := fmt.Sprintf("(old) => { const now = %s; return %s; }", frameScript(panel), condition)
	run(page, panel+": "+condition, chromedp.PollFunction[bool](function, chromedp.WithPollingArgs(old), chromedp.WithPollingTimeout(0)))
}

// runInLab opens a notebook in JupyterLab, and runs it from the menu.
func runInLab(tb testing.TB, browser, link, name string) tab {
	tb.Helper()
	address, err := url.Parse(link)
	if err != nil {
		tb.Fatal(err)
	}
	// A workspace of its own keeps the test's tabs out of the user's.
	address.Path, address.RawQuery = "/lab/workspaces/test/tree/"+name, address.RawQuery+"&reset"
	page := openTab(tb, browser, address.String())
	const prompt = ".jp-CodeCell .jp-InputPrompt"
	page.await(find(prompt) + " && !" + find("#jupyterlab-splash"))

	// Until the kernel is attached JupyterLab drops the order to run, and nothing
	// on the page reliably tells when that is.
	const queued = `new Promise((resolve) => setTimeout(resolve, 1000)).then(() =>
		[...document.querySelectorAll(".jp-InputPrompt")].some((prompt) => prompt.textContent.includes("*")))`
	for deadline := time.Now().Add(patience); time.Now().Before(deadline); {
		page.click(prompt) // the menu acts on the notebook that has the focus
		page.click(".lm-MenuBar-item:nth-child(4)")
		page.click(`.lm-Menu-item[data-command="runmenu:run-all"]`)
		if evaluate[bool](page, queued) {
			return page
		}
	}
	tb.Fatal("JupyterLab never ran the notebook")
	return page
}

func TestExplorerFollowsItsSlidersInJupyterLab(t *testing.T) {
	browser, user := findBrowser(t), acceptance.NewUser(t)
	t.Parallel()
	lab, link := user.Lab(t)
	page := runInLab(t, browser, link, explorerNotebook+".ipynb")

	const slider = explorer + firstSlider
	page.await(find(slider))
	opening := page.frame(explorer)
	start := evaluate[float64](page, "((s) => (s.value - s.min) / (s.max - s.min))("+find(slider)+")")
	farEnd := 1 - math.Round(start)
	page.drag(slider, start, farEnd)
	page.awaitFrame(explorer, bothDiffer, opening)

	// A drag passes many positions, and the frame must settle on the last.
	page.drag(slider, farEnd, start)
	page.awaitFrame(explorer, bothMatch, opening)

	// Ctrl-C must end the cell too, which is still waiting for the sliders.
	lab.Interrupt().Expect(0)
}

func TestReplayWorksInAnExportedPage(t *testing.T) {
	browser, user := findBrowser(t), acceptance.NewUser(t)
	t.Parallel()
	user.Run(t, "run", explorerNotebook+".ipynb", "--html", "site")
	page := openTab(t, browser, fileURL(filepath.Join(user.Dir, "site", explorerNotebook+".html")))

	page.drag(replay+firstSlider, 1, 0)
	first := page.frame(replay)
	page.drag(replay+firstSlider, 0, 1)
	page.awaitFrame(replay, bothDiffer, first)
	last := page.frame(replay)

	page.drag(replay+firstSlider, 1, 0)
	page.awaitFrame(replay, bothMatch, first)
	page.click(replay + button)
	page.awaitFrame(replay, bothMatch, last)
}

// BenchmarkSlider times the explorer from a move of γ, which repeats the whole
// run, until the new picture is decoded and about to be painted.
func BenchmarkSlider(b *testing.B) {
	browser, user := findBrowser(b), acceptance.NewUser(b)
	_, link := user.Lab(b)
	page := runInLab(b, browser, link, explorerNotebook+".ipynb")
	const gamma = explorer + ` input[aria-label^="γ"]`
	page.reveal(gamma)
	move := `((panel, slider) => new Promise((resolve) => {
		new MutationObserver(async (_, observer) => {
			observer.disconnect();
			await Promise.all([...panel.querySelectorAll("img")].map((picture) => picture.decode()));
			requestAnimationFrame(() => resolve(true));
		}).observe(panel.querySelector(".bj-frame"), {childList: true});
		slider.value = slider.valueAsNumber % slider.max + 1;
		slider.dispatchEvent(new Event("input", {bubbles: true}));
	}))(` + find(explorer) + ", " + find(gamma) + ")"
	for b.Loop() {
		evaluate[bool](page, move)
	}
}
