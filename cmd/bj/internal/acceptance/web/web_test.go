// These tests drive JupyterLab and exported pages in headless Chromium and Firefox. They are the longest,
// so their folder sorts last: go test starts packages in order, and the first ones pay for the set-up.
package web_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"net/url"
	"os"
	"testing"
	"time"

	"example.com/burdetjohnson/cmd/bj/internal/acceptance"
)

func TestMain(m *testing.M) { os.Exit(acceptance.Main(m)) }

// patience only keeps a broken page from hanging a test; nothing is timed by it.
const patience = 3 * time.Minute

func fileURL(path string) string { return (&url.URL{Scheme: "file", Path: path}).String() }

// A driver works one page of a browser.
type driver interface {
	// evaluate returns the JSON of a JavaScript expression's value, or of its promise's.
	evaluate(expression string) (json.RawMessage, error)
	navigate(address string) error
	// sweep presses the mouse at one point of the window, moves it in steps to another, and lets go.
	sweep(from, to point, steps int) error
	// press presses keys, which are characters or those of package kb.
	press(keys string) error
}

type point struct{ x, y float64 }

// A tab is a page in a browser of its own. Its methods end the test on an error.
type tab struct {
	tb testing.TB
	driver
}

// inBothBrowsers runs a test in Chromium and in Firefox.
func inBothBrowsers(t *testing.T, address string, test func(t *testing.T, page tab)) {
	t.Run("Chromium", func(t *testing.T) { test(t, openTab(t, findBrowser(t), address)) })
	t.Run("Firefox", func(t *testing.T) { test(t, openFirefox(t, address)) })
}

func (page tab) check(what string, err error) {
	page.tb.Helper()
	if err != nil {
		text, _ := page.evaluate("document.body.innerText.slice(0, 4000)")
		page.tb.Fatalf("%s: %v\nThe page reads:\n%s", what, err, text)
	}
}

// evaluate returns the value of a JavaScript expression, or of its promise.
func evaluate[T any](page tab, expression string) (value T) {
	page.tb.Helper()
	encoded, err := page.evaluate(expression)
	if err == nil {
		err = json.Unmarshal(encoded, &value)
	}
	page.check(expression, err)
	return value
}

// await waits until a JavaScript expression is true, over any change of page.
func (page tab) await(condition string) {
	page.tb.Helper()
	for deadline := time.Now().Add(patience); ; time.Sleep(50 * time.Millisecond) {
		holds, err := page.evaluate("Boolean(" + condition + ")")
		if string(holds) == "true" {
			return
		}
		if time.Now().After(deadline) {
			page.check(condition, errors.Join(errors.New("it never held"), err))
		}
	}
}

func (page tab) open(address string) {
	page.tb.Helper()
	page.check("opening "+address, page.navigate(address))
}

// leave runs a script that changes the page. The reply may be lost with the old one, so the caller awaits the new.
func (page tab) leave(script string) { _, _ = page.evaluate(script) }

// literal returns a string as JavaScript.
func literal(s string) string {
	encoded, _ := json.Marshal(s) // cannot fail on a string
	return string(encoded)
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

func (b box) centre() point { return point{b.X + b.Width/2, b.Y + b.Height/2} }

func (page tab) click(selector string) {
	page.tb.Helper()
	at := page.reveal(selector).centre()
	page.check("clicking "+selector, page.sweep(at, at, 0))
}

// drag moves a slider with the mouse, between two fractions of its length.
func (page tab) drag(selector string, from, to float64) {
	page.tb.Helper()
	const steps = 10
	b := page.reveal(selector)
	at := func(fraction float64) point { return point{b.X + 2 + fraction*(b.Width-4), b.centre().y} }
	page.check("dragging "+selector, page.sweep(at(from), at(to), steps))
}

// keys gives an element the focus, and presses keys on it.
func (page tab) keys(selector, keys string) {
	page.tb.Helper()
	page.await(fmt.Sprintf("(%s.focus(), document.activeElement === %[1]s)", find(selector)))
	page.check("typing in "+selector, page.press(keys))
}
