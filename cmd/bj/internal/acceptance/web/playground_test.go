package web_test

import (
	"fmt"
	"io/fs"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"example.com/burdetjohnson/cmd/bj/internal/acceptance"
)

// CSS selectors for the playground's parts.
const (
	editor    = "#text"
	picture   = "#picture " + explorer
	answer    = "#answer " + explorer
	value     = "#value " + explorer
	algorithm = "#algorithm " + explorer
)

// writePlayground returns the address of a playground on disk.
func writePlayground(tb testing.TB) string {
	tb.Helper()
	user := acceptance.NewUser(tb)
	user.Run(tb, "play", "--html", "site")
	var size int64
	err := fs.WalkDir(os.DirFS(user.Dir), ".", func(_ string, d fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		info, err := d.Info()
		if err == nil {
			size += info.Size()
		}
		return err
	})
	if err != nil || size > 12_000_000 {
		tb.Errorf("the playground takes %d bytes, with error %v", size, err)
	}
	if page := user.Read(tb, "site/playground.html"); !strings.Contains(page, "Optimal after") || !strings.Contains(page, "<img") {
		tb.Error("the page lacks its first frame")
	}
	return fileURL(filepath.Join(user.Dir, "site", "playground.html"))
}

func linkTo(problem string) string {
	return "#problem=" + strings.ReplaceAll(url.QueryEscape(problem), "+", "%20")
}

func (page tab) awaitProblem(text string) {
	page.tb.Helper()
	page.await(find(editor) + ".value === " + literal(text))
	page.await("location.hash.split('&')[0] === '#problem=' + encodeURIComponent(" + literal(text) + ")")
}

func TestPlayground(t *testing.T) {
	findBrowser(t)
	t.Parallel()
	const problem = "max 4 x - y # ours\nst a: 7 x - 2 y <= 14\n   b: y <= 3"
	address := writePlayground(t)
	inBothBrowsers(t, address+linkTo(problem), func(t *testing.T, page tab) {
		page.awaitText(answer, "Objective8")
		page.awaitText(algorithm, "The whole run")
		page.await(find(value + " img[alt*='against a']"))
		page.keys(controlOf(value, "row"), kb.ArrowDown)
		page.await(find(value+" img[alt*='against b']") + ` && location.hash.includes("value.row=b")`)

		// By mouse, and Back.
		const rowA = picture + " circle[aria-label*='row a']"
		page.awaitText(picture, "cut 1")
		from := page.reveal(rowA).centre()
		page.check("dragging a row", page.sweep(from, point{from.x - 150, from.y}, 10))
		page.await(find(answer) + `.textContent.match(/Objective[0-7]\D/) && !` + find(editor) + `.value.includes("14")`)
		page.leave("history.back()")
		page.awaitProblem(problem)
		page.awaitText(answer, "Objective8")

		// By keyboard.
		page.awaitText(picture, "cut 1")
		page.keys(rowA, strings.Repeat(kb.ArrowUp, 7))
		moved := strings.Replace(problem, "14", "21", 1)
		page.awaitProblem(moved)
		page.awaitText(answer, "Objective12")
		page.keys(picture+" .bj-objective circle", kb.ArrowUp)
		page.await(find(editor) + `.value.match(/^max 4 x [-+] 0/)`)
		page.keys(controlOf(algorithm, "stop fix"), " ")
		page.await(`location.hash.includes("algorithm.stop%20fix=no")`)
		page.reload()
		page.awaitText(algorithm, "fixes: bounds and preprocess")

		// A slip shows in place, and what a link holds stays text.
		const markup = `<img src=x onerror="document.title='run'"></textarea><b id=bold>`
		page.open(address + linkTo("max x\nst x <= 4\nx @ "+markup))
		page.await(find("#reading .bj-fault[data-line='3']") + " && " + find(editor) + ".value.endsWith(" + literal(markup) + ")")
		if page.count("#bold, img[src=x]") > 0 {
			t.Error("the link's text became markup")
		}
		evaluate[bool](page, fmt.Sprintf("(%s.setSelectionRange(16, 999), true)", find(editor)))
		page.keys(editor, kb.Backspace+"2x <= 7")
		page.awaitText(answer, "Objective3")
		page.awaitProblem("max x\nst x <= 4\n2x <= 7")

		// Slow work can be stopped, and the page goes on.
		page.open(address + linkTo(marketSplit()) + "&algorithm.iteration=3")
		page.click(answer + " .bj-bar button:not([hidden])")
		page.await(find(answer) + `.textContent.includes("Stopped")`)
		page.click(algorithm + " .bj-bar button:last-of-type") // Try again
		page.await(find(algorithm) + `.ariaBusy === "true"`)
		page.await(find(algorithm + " .bj-bar button:first-of-type:not([hidden])"))
		page.click(algorithm + " .bj-bar button:not([hidden])")
		page.await(find(algorithm) + `.textContent.includes("Stopped") && location.hash.endsWith("algorithm.iteration=3")`)
		page.keys("#examples", kb.Home+kb.ArrowDown) // the paper's first example
		page.awaitText(answer, "Objective5")
		page.awaitText(algorithm, "Points are (x1, x2)")
	})
}

func TestAPlaygroundThatCannotStartSaysWhy(t *testing.T) {
	browser := findBrowser(t)
	t.Parallel()
	user := acceptance.NewUser(t)
	user.Run(t, "play", "--html", "site")
	original := user.Read(t, "site/playground.html")
	user.Write(t, "alone.html", original)
	user.Write(t, "site/strict.html", strings.Replace(original, "<head>", `<head><meta http-equiv="Content-Security-Policy" content="worker-src 'self'">`, 1))
	page := openTab(t, browser, fileURL(filepath.Join(user.Dir, "alone.html")))
	page.await(find("#still[role=alert]") + `.textContent.includes("bj-assets")`)
	page.open(fileURL(filepath.Join(user.Dir, "site", "strict.html")))
	page.await(find("#answer .bj-status") + `.textContent.includes("forbids a Worker from a blob: address")`)
}

// marketSplit returns a problem that takes hours: six equations in fifty binary variables.
func marketSplit() string {
	var text strings.Builder
	text.WriteString("min x0 st\n")
	for i, seed := 0, 1; i < 6; i++ {
		sum := 0
		for j := range 50 {
			seed = seed * 48271 % 2147483647
			sum += seed % 100
			fmt.Fprintf(&text, "+%d x%d ", seed%100, j)
		}
		fmt.Fprintf(&text, "= %d\n", sum/2)
	}
	text.WriteString("binary")
	for j := range 50 {
		fmt.Fprintf(&text, " x%d", j)
	}
	return text.String()
}

func TestPlayServesThePlaygroundUntilItIsInterrupted(t *testing.T) {
	browser, user := findBrowser(t), acceptance.NewUser(t)
	t.Parallel()
	awaitLink := catchLink(t, &user)
	play := user.Start(t, "play", "--port", "0")
	play.Await("playground.html")
	page := openTab(t, browser, awaitLink())
	page.awaitText(answer, "optimal")
	play.Interrupt().Expect(0)

	user.Write(t, "site/playground.html", "mine")
	if user.Start(t, "play", "--html", "site").Expect(2, "left as it is"); user.Read(t, "site/playground.html") != "mine" {
		t.Error("the user's page was replaced")
	}
}
