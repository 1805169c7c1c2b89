package web_test

import (
	"encoding/json"
	"fmt"
	"net/http"
	"net/http/httptest"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"example.com/burdetjohnson/cmd/bj/internal/acceptance"
	"example.com/burdetjohnson/internal/show/live"
	"example.com/burdetjohnson/internal/show/panel"
	"example.com/burdetjohnson/internal/show/playground"
	"example.com/burdetjohnson/internal/study/control"
)

const (
	declareRun = acceptance.ImportToolkit + `
var example = bjkit.Example("example1").Basis("x3", "x4")
var run = example.Iterate(10, bjkit.AsPrinted)`

	// exploreOwnRule makes the same run as declareRun, but with a function that only the kernel has.
	exploreOwnRule = `%%
example.Iterate(10, bjkit.AsPrinted, bjkit.WithRule(func(c []bjkit.Candidate) bjkit.Candidate { return c[len(c)-1] })).Explore()`

	printAfter = "%%\nfmt.Println(\"went\", \"on\")"
	wentOn     = `document.body.innerText.includes("went on")`
)

func (page tab) reload() {
	page.tb.Helper()
	evaluate[bool](page, `(() => {
		// These two are how JupyterLab would ask whether to leave unsaved work.
		Object.defineProperties(BeforeUnloadEvent.prototype, {preventDefault: {value() {}}, returnValue: {set() {}}});
		return window.beforeReload = true;
	})()`)
	page.leave("location.reload()")
	page.await("!window.beforeReload")
}

func TestExplorerRunsInJupyterLabWithoutTheKernel(t *testing.T) {
	browser, user := findBrowser(t), acceptance.NewUser(t)
	t.Parallel()
	user.WriteNotebook(t, "lesson.ipynb", "# Lesson", declareRun, "%%\nrun.Explore()", printAfter, "%%\ntime.Sleep(time.Hour)")
	_, link := user.Lab(t)
	page := runInLab(t, browser, link, "lesson.ipynb")
	page.await(wentOn)
	page.workExplorer(explorer) // while the last cell holds the kernel

	saved := awaitFile(t, user, "lesson.ipynb", "bj-explorer", func() { page.click(`[data-command="docmanager:save"]`) })
	if len(saved) > 100_000 || strings.Contains(saved, "<script") {
		t.Errorf("the saved notebook has %d bytes, or a script", len(saved))
	}
	// Under another name and with other words, it is a notebook that JupyterLab does not trust.
	user.Write(t, "stranger.ipynb", strings.Replace(saved, "# Lesson", "# From a stranger", 1))
	page.reload()
	page.awaitText(explorer, "At the start")
	page.keys(controlOf(explorer, "iteration"), kb.ArrowRight)
	page.awaitText(explorer, "After iteration 1")

	page = openTab(t, browser, labAddress(t, link, "stranger.ipynb"))
	page.awaitText(explorer, "At the start")
	page.keys(controlOf(explorer, "iteration"), kb.ArrowRight)
	page.awaitText(explorer, "After iteration 1")
}

func TestExplorerOfOwnRuleNeverHangsTheKernel(t *testing.T) {
	browser, user := findBrowser(t), acceptance.NewUser(t)
	t.Parallel()
	user.WriteNotebook(t, "lesson.ipynb", "# Lesson", declareRun, exploreOwnRule+`
ended, _ := os.ReadFile("ended")
os.WriteFile("ended", append(ended, 'x'), 0o666)`)
	lab, link := user.Lab(t)
	page := runInLab(t, browser, link, "lesson.ipynb")
	page.workExplorer(explorer)

	const cell = ".jp-CodeCell:has(.cm-content):last-child .jp-InputPrompt"
	runAgain := func() {
		old := evaluate[string](page, find(explorer)+`?.dataset.id ?? ""`)
		page.click(cell)
		page.choose("Run", "runmenu:run-all")
		page.await(fmt.Sprintf("(%s?.dataset.id ?? %q) !== %[2]q", find(explorer), old))
	}
	runAgain()
	page.click(cell)
	page.choose("Edit", "editmenu:clear-current")
	awaitFile(t, user, "ended", "xx", func() {})

	runAgain()
	page.reload()
	awaitFile(t, user, "ended", "xxx", func() {})
	lab.Interrupt().Expect(0)
}

// publishLesson returns the folder of a site with a lesson.
func publishLesson(tb testing.TB, cells ...string) string {
	tb.Helper()
	user := acceptance.NewUser(tb)
	user.WriteNotebook(tb, "lesson.ipynb", append([]string{"# Lesson\n\n[Away](index.html)", declareRun}, cells...)...)
	user.Run(tb, "run", "lesson.ipynb", "--html", "site", "--save")
	if saved := user.Read(tb, "lesson.ipynb"); strings.Contains(saved, panel.StackedType) {
		tb.Error("the notebook was saved with pictures that only its page needs")
	}
	return filepath.Join(user.Dir, "site")
}

func TestPublishedPageIsLive(t *testing.T) {
	findBrowser(t)
	t.Parallel()
	site := publishLesson(t, "%%\nrun.Explore()\nbjkit.Show(run.PlotStrip(0, 1, 2))\n"+strings.TrimPrefix(exploreOwnRule, "%%\n")+
		"\nexample.Iterate(2, bjkit.AsPrinted, bjkit.Adjusted).Enter(1, 1).Continue(4, bjkit.OnLP, bjkit.Pruned).Explore()")
	inBothBrowsers(t, fileURL(filepath.Join(site, "lesson.html")), func(t *testing.T, page tab) {
		page.awaitExplorers()
		page.workExplorer(explorer)
		page.expectNativeFrames()

		// The run of the user's own rule is a replay.
		first := page.frame(replay)
		page.keys(replay+firstSlider, kb.ArrowRight)
		page.awaitFrame(replay, bothDiffer, first)
		page.click(replay + button)
		page.await(find(replay+firstSlider) + ".value > 1")
		page.click(replay + button)

		page.keys(controlOf(explorer, "iteration"), kb.ArrowRight)
		page.awaitText(explorer, "After iteration 1")
		page.click(".prose a[href$='index.html']")
		page.await(find(".contents"))
		page.leave("history.back()")
		page.awaitExplorers()
		page.awaitText(explorer, "The whole run")
		for _, panel := range []string{replay, explorer} {
			slider, marked := find(panel+firstSlider)+".value", find(panel+" .bj-frame")+`.textContent.match(/After iteration (\d+)/)?.[1] ?? "0"`
			if at, shown := evaluate[string](page, slider), evaluate[string](page, marked); at != shown {
				t.Errorf("after Back, %s has its slider at %s and its frame at %s", panel, at, shown)
			}
		}
	})

	t.Run("on a phone, from a static host", func(t *testing.T) {
		host := httptest.NewServer(http.StripPrefix("/course/", http.FileServer(http.Dir(site))))
		defer host.Close()
		page := openTab(t, findBrowser(t), "about:blank")
		run(page, "narrowing the window", chromedp.EmulateViewport(390, 800))
		page.open(host.URL + "/course/lesson.html")
		page.awaitText(explorer, "At the start")
		const leastScale = `Math.min(...[...document.images].map((i) => i.width / i.naturalWidth))`
		if scale, width := evaluate[float64](page, leastScale), evaluate[int](page, "document.documentElement.scrollWidth"); scale < 0.6 || width > 390 {
			t.Errorf("a picture is shrunk to %.2f of its size, and the page is %d px wide", scale, width)
		}
		const turnedOver = `[...document.images].filter((i) => getComputedStyle(i).filter.includes("invert")).length`
		light := evaluate[int](page, turnedOver)
		page.click("#theme")
		if dark := evaluate[int](page, turnedOver); light != 0 || dark != page.count("img") {
			t.Errorf("%d figures suit the dark theme in the light one, and %d of %d in the dark", light, dark, page.count("img"))
		}
	})
}

// expectNativeFrames has the page's module answer requests of every kind, and compares each reply with that of the native code.
func (page tab) expectNativeFrames() {
	page.tb.Helper()
	var requests []panel.Request
	for _, course := range evaluate[[]string](page, `[...document.querySelectorAll(".bj-course")].map((e) => e.title)`) {
		for _, choices := range []control.Choices{
			{}, {"iteration": "4", "γ⁺ x3": "3/2", "gauge": "D"}, {"iteration": "9", "adjusted": "yes", "support": "S_L", "cost of x2": "7/2"},
			{"iteration": "2", "bounds fix": "yes", "K": "3", "rule": "bound", "batch": "2"},
		} {
			requests = append(requests, panel.Request{Kind: live.RunKind, Source: course, Choices: choices})
		}
	}
	for _, example := range playground.Examples() {
		for _, kind := range []string{playground.PictureKind, playground.AnswerKind, playground.AlgorithmKind} {
			requests = append(requests, panel.Request{Kind: kind, Source: example.Text, Choices: control.Choices{"iteration": "3", "cuts": "2"}})
		}
	}
	encoded, err := json.Marshal(requests)
	page.check("encoding the requests", err)
	replies := evaluate[[]panel.Reply](page, fmt.Sprintf(`(async (requests) => {
		const root = %s.cloneNode(true), replies = [];
		const explorer = bjExplorer(document.body.appendChild(root), {});
		for (const request of requests) {
			Object.assign(explorer, request).ask();
			replies.push(await new Promise((resolve) => root.addEventListener("bj-frame", ({detail}) => detail.partial || resolve(detail))));
		}
		return root.remove(), replies;
	})(%s)`, find(explorer), encoded))
	for i, request := range requests {
		var want panel.Reply
		request.Number = replies[i].Number
		new(live.Desk).Answer(page.tb.Context(), request, func(r panel.Reply) { want = r })
		if got := replies[i]; got != want {
			at := 0
			for at < min(len(got.Frame), len(want.Frame)) && got.Frame[at] == want.Frame[at] {
				at++
			}
			at = max(0, at-60)
			page.tb.Errorf("for %+v the browser has %.200q where the native frame has %.200q", request, got.Frame[at:], want.Frame[at:])
		}
	}
}
