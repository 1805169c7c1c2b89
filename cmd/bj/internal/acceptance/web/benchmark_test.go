package web_test

import (
	"fmt"
	"path/filepath"
	"testing"
)

// inBrowsers runs a benchmark of a page in Chromium and in Firefox.
func inBrowsers(b *testing.B, address string, measure func(b *testing.B, page tab)) {
	b.Run("Chromium", func(b *testing.B) { measure(b, openTab(b, findBrowser(b), address)) })
	b.Run("Firefox", func(b *testing.B) { measure(b, openFirefox(b, address)) })
}

// report gives the mean of the times that the page itself measured, which leave out the driver's.
func report(b *testing.B, milliseconds func() float64) {
	total, most := 0.0, 0.0
	for b.Loop() {
		took := milliseconds()
		total, most = total+took, max(most, took)
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(total/float64(b.N), "ms")
	b.ReportMetric(most, "most-ms")
}

// BenchmarkOpening times a page on disk from the start of its loading until every explorer has drawn a frame in the browser.
func BenchmarkOpening(b *testing.B) {
	for name, address := range map[string]string{
		"lesson": fileURL(filepath.Join(publishLesson(b, "%%\nrun.Explore()"), "lesson.html")), "playground": writePlayground(b),
	} {
		b.Run(name, func(b *testing.B) {
			inBrowsers(b, "about:blank", func(b *testing.B, page tab) {
				report(b, func() float64 {
					page.open("about:blank")
					page.open(address)
					return evaluate[float64](page, `new Promise((resolve) => setInterval(() =>
						document.querySelector(".bj-explorer:not([data-live])") || resolve(performance.now()), 5))`)
				})
			})
		})
	}
}

// BenchmarkSlider times the paper's examples from a move of γ, which repeats the
// whole run, until the new pictures are decoded and about to be painted.
func BenchmarkSlider(b *testing.B) {
	site := publishLesson(b, `%%
run.Explore()
example.Iterate(10, bjkit.AsPrinted, bjkit.Adjusted, bjkit.OnLP).Explore()
bjkit.Example("example2").Basis("x3").Iterate(10, bjkit.AsPrinted, bjkit.Diamond).Explore()`)
	inBrowsers(b, fileURL(filepath.Join(site, "lesson.html")), func(b *testing.B, page tab) {
		page.awaitExplorers()
		for i, name := range []string{"example1", "example1-adjusted", "example2"} {
			b.Run(name, func(b *testing.B) {
				move := fmt.Sprintf(`((panel) => new Promise((resolve) => {
					panel.scrollIntoView();
					const slider = panel.querySelector("[aria-label^=γ]"), start = performance.now();
					panel.addEventListener("bj-frame", async () => {
						await Promise.all([...panel.querySelectorAll("img")].map((picture) => picture.decode()));
						requestAnimationFrame(() => resolve(performance.now() - start));
					}, {once: true});
					slider.value = slider.valueAsNumber %% slider.max + 1;
					slider.dispatchEvent(new Event("input", {bubbles: true}));
				}))(document.querySelectorAll(".bj-explorer")[%d])`, i)
				report(b, func() float64 { return evaluate[float64](tab{b, page.driver}, move) })
			})
		}
	})
}
