package web_test

import (
	"context"
	"encoding/json"
	"os"
	"os/exec"
	"testing"

	"github.com/chromedp/chromedp"

	"example.com/burdetjohnson/cmd/bj/internal/acceptance"
)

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

// openTab opens a page in Chromium.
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
	return tab{tb, chromium{ctx}}
}

// chromium is a driver that speaks the DevTools protocol.
type chromium struct{ ctx context.Context }

func act[T any](c chromium, action chromedp.Action[T]) (T, error) {
	ctx, cancel := context.WithTimeout(c.ctx, patience)
	defer cancel()
	return chromedp.Run(ctx, action)
}

// run does in a tab of Chromium what a driver cannot.
func run[T any](page tab, what string, action chromedp.Action[T]) T {
	page.tb.Helper()
	result, err := act(page.driver.(chromium), action)
	page.check(what, err)
	return result
}

func (c chromium) evaluate(expression string) (json.RawMessage, error) {
	return act(c, chromedp.Evaluate[json.RawMessage](expression, chromedp.EvalAwaitPromise))
}

func (c chromium) navigate(address string) error {
	_, err := act(c, chromedp.Navigate(address))
	return err
}

func (c chromium) sweep(from, to point, steps int) error {
	action := chromedp.DragAndDropXY(from.x, from.y, to.x, to.y, steps)
	if steps == 0 { // JupyterLab's menus act on the item that the mouse last moved over
		action = chromedp.Steps(chromedp.MouseEvent(chromedp.MouseMoved, to.x, to.y), chromedp.MouseClickXY(to.x, to.y))
	}
	_, err := act(c, action)
	return err
}

func (c chromium) press(keys string) error {
	_, err := act(c, chromedp.KeyEvent(keys))
	return err
}
