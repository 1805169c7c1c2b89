// These tests drive JupyterLab and exported pages in headless Chromium.
package browser_test

import (
	"context"
	"fmt"
	"net/url"
	"os"
	"os/exec"
	"testing"
	"time"

	"github.com/chromedp/chromedp"

	"example.com/burdetjohnson/cmd/bj/internal/acceptance"
)

func TestMain(m *testing.M) { os.Exit(acceptance.Main(m)) }

// patience only keeps a broken page from hanging a test; nothing is timed by it.
const patience = 3 * time.Minute

// findBrowser returns the path of Chromium, or skips the test.
func findBrowser(tb testing.TB) string {
	tb.Helper()
	acceptance.Slow(tb)
	for _, name := range []string{
		os.Getenv("BJ_CHROMIUM"), "chromium", "chromium-browser", "google-chrome",
		"/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
	} {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	tb.Skip("no browser: put chromium on PATH, or set BJ_CHROMIUM to it")
	return ""
}

func fileURL(path string) string { return (&url.URL{Scheme: "file", Path: path}).String() }

// A tab is a page in a browser of its own. Its methods end the test on an error.
type tab struct {
	tb  testing.TB
	ctx context.Context
}

func openTab(tb testing.TB, browser, address string) tab {
	tb.Helper()
	options := append(chromedp.DefaultExecAllocatorOptions[:],
		chromedp.ExecPath(browser), chromedp.WindowSize(1400, 1400), chromedp.DisableGPU,
		chromedp.Flag("disable-component-update", true), chromedp.Flag("disable-quic", true),
		// No page may depend on the network.
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"),
		chromedp.WSURLReadTimeout(patience))
	ctx, closeBrowser := chromedp.NewExecAllocator(context.WithoutCancel(tb.Context()), options...)
	tb.Cleanup(closeBrowser)
	ctx, closeTab := chromedp.NewContext(ctx)
	tb.Cleanup(closeTab)
	if err := chromedp.Do(ctx, chromedp.Navigate(address)); err != nil {
		tb.Fatal(err)
	}
	return tab{tb: tb, ctx: ctx}
}

func run[T any](page tab, what string, action chromedp.Action[T]) T {
	page.tb.Helper()
	ctx, cancel := context.WithTimeout(page.ctx, patience)
	defer cancel()
	result, err := chromedp.Run(ctx, action)
	if err != nil {
		text, _ := chromedp.Run(page.ctx, chromedp.Evaluate[string]("document.body.innerText.slice(0, 4000)"))
		page.tb.Fatalf("%s: %v\nThe page reads:\n%s", what, err, text)
	}
	return result
}

// evaluate returns the value of a JavaScript expression, or of its promise.
func evaluate[T any](page tab, expression string) T {
	page.tb.Helper()
	return run(page, expression, chromedp.Evaluate[T](expression, chromedp.EvalAwaitPromise))
}

// await waits until a JavaScript expression is true.
func (page tab) await(condition string) {
	page.tb.Helper()
	run(page, condition, chromedp.Poll[bool]("Boolean("+condition+")",
		chromedp.WithPollingInterval(20*time.Millisecond), chromedp.WithPollingTimeout(0)))
}

func (page tab) count(selector string) int {
	page.tb.Helper()
	return evaluate[int](page, fmt.Sprintf("document.querySelectorAll(%q).length", selector))
}

// find returns the JavaScript for the first element that matches a CSS selector.
func find(selector string) string { return fmt.Sprintf("document.querySelector(%q)", selector) }

// A box is where an element lies in the window.
type box struct {
	X      float64 `json:"x"`
	Y      float64 `json:"y"`
	Width  float64 `json:"width"`
	Height float64 `json:"height"`
}

// reveal scrolls an element into view, and returns its box once it has come to rest.
func (page tab) reveal(selector string) box {
	page.tb.Helper()
	// JupyterLab replaces elements as it lays a notebook out, so look afresh each time.
	return evaluate[box](page, `(async (element) => {
		for (let last; ; ) {
			element()?.scrollIntoView({block: "center"});
			await new Promise((resolve) => setTimeout(resolve, 150));
			const box = element()?.getBoundingClientRect().toJSON();
			if (box?.width && JSON.stringify(box) === last) return box;
			last = JSON.stringify(box);
		}
	})(() => `+find(selector)+`)`)
}

func (page tab) click(selector string) {
	page.tb.Helper()
	b := page.reveal(selector)
	x, y := b.X+b.Width/2, b.Y+b.Height/2
	// JupyterLab's menus act on the item that the mouse last moved over.
	run(page, "clicking "+selector, chromedp.Steps(chromedp.MouseEvent(chromedp.MouseMoved, x, y), chromedp.MouseClickXY(x, y)))
}

// drag moves a slider with the mouse, between two fractions of its length.
func (page tab) drag(selector string, from, to float64) {
	page.tb.Helper()
	const steps = 25
	b := page.reveal(selector)
	x, y := func(fraction float64) float64 { return b.X + 2 + fraction*(b.Width-4) }, b.Y+b.Height/2
	run(page, "dragging "+selector, chromedp.DragAndDropXY(x(from), y, x(to), y, steps))
}
