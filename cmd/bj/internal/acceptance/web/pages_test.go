package web_test

import (
	"path/filepath"
	"slices"
	"testing"

	"github.com/chromedp/chromedp"

	"example.com/burdetjohnson/cmd/bj/internal/acceptance"
)

const (
	dot = `<svg xmlns="http://www.w3.org/2000/svg" width="8" height="8"><circle cx="4" cy="4" r="4"/></svg>`
	// oddNames mean something in HTML or TeX.
	oddNames = `<b>x</b> $a_1$ \(y\) </script><i>`
)

func TestExportedPageIsCompleteOffline(t *testing.T) {
	browser, user := findBrowser(t), acceptance.NewUser(t)
	t.Parallel()
	user.Write(t, "my dot.svg", dot)
	user.WriteNotebook(t, "lesson.ipynb",
		"# Bounds\n\nWe have $\\pi_0 \\le \\tfrac{7}{2}$ and x<sub>1</sub>. ![a dot](my%20dot.svg)",
		acceptance.ImportToolkit,
		"%%\nfmt.Println(`"+oddNames+"`)",
		"%%\nbjkit.Show(bjkit.Text(`"+oddNames+"`))")
	user.Run(t, "run", "lesson.ipynb", "--html", "site")

	page := openTab(t, browser, fileURL(filepath.Join(user.Dir, "site", "index.html")))
	run(page, "following the index", chromedp.Navigate(evaluate[string](page, find(".contents a")+".href")))
	evaluate[bool](page, "MathJax.startup.promise.then(() => true)")

	for selector, want := range map[string]int{
		".prose mjx-container > svg":       1,
		"[data-mjx-error]":                 0,
		".prose sub:not(:empty)":           1,
		".prose img[src^='data:']":         1,
		".output :is(b, i, mjx-container)": 0,
		"[src^=http], link[href^=http]":    0,
	} {
		if got := page.count(selector); got != want {
			t.Errorf("%d elements match %s, want %d", got, selector, want)
		}
	}
	outputs := evaluate[[]string](page, `[...document.querySelectorAll(".output")].map((e) => e.innerText.trim())`)
	if !slices.Equal(outputs, []string{oddNames, oddNames}) {
		t.Errorf("the outputs read %q, want %q twice", outputs, oddNames)
	}

	const colours = "((s) => s.color + ' on ' + s.backgroundColor)(getComputedStyle(document.body))"
	before := evaluate[string](page, colours)
	page.click("#theme")
	if after := evaluate[string](page, colours); after == before {
		t.Errorf("the theme button left the page %s", after)
	}
}
