package figure_test

import (
	"encoding/xml"
	"errors"
	"io"
	"net/url"
	"regexp"
	"slices"
	"strings"
	"testing"

	"example.com/burdetjohnson/internal/show/figure"
	"example.com/burdetjohnson/plots"
)

func chart(title string) plots.Picture {
	return plots.Chart{Title: title, Series: []plots.Series{{Points: []plots.Point{{X: 0, Y: 1}, {X: 1, Y: 2}}}}}
}

// textsOf decodes each image as a browser would, and returns the text in it.
func textsOf(t *testing.T, page string) (texts []string) {
	t.Helper()
	for _, match := range regexp.MustCompile(`src='data:image/svg\+xml;charset=utf-8,([^'<>#]*)'>`).FindAllStringSubmatch(page, -1) {
		svg, err := url.PathUnescape(match[1])
		if err != nil {
			t.Fatal(err)
		}
		var text strings.Builder
		for decoder := xml.NewDecoder(strings.NewReader(svg)); ; {
			token, err := decoder.Token()
			if errors.Is(err, io.EOF) {
				break
			} else if err != nil {
				t.Fatal(err)
			}
			if data, isText := token.(xml.CharData); isText {
				text.Write(data)
			}
		}
		texts = append(texts, text.String())
	}
	return texts
}

func TestATitleStaysTextInThePage(t *testing.T) {
	const title = `50% of <b>"a" & 'b'</b> #1`
	page := figure.Block{Picture: chart(title)}.HTML()
	if texts := textsOf(t, page); len(texts) != 1 || !strings.Contains(texts[0], title) || strings.Contains(page, "<b>") {
		t.Errorf("the images read %q", texts)
	}
}

func TestOnlyAStripWithNoTitleComesApart(t *testing.T) {
	strip := plots.Strip{Panels: []plots.Picture{chart("left"), chart("right")}}
	if texts := textsOf(t, figure.Block{Picture: strip}.HTML()); len(texts) != 2 || !strings.Contains(texts[1], "right") {
		t.Errorf("the images read %q", texts)
	}
	if texts := textsOf(t, figure.Block{Picture: plots.Retitle(strip, "both")}.HTML()); len(texts) != 1 {
		t.Errorf("a strip with a title makes %d images", len(texts))
	}
}

func TestAPictureThatCannotBeDrawnSaysWhy(t *testing.T) {
	if page := (figure.Block{Picture: plots.Chart{}}).HTML(); !strings.Contains(page, "no points to draw") || strings.Contains(page, "<img") {
		t.Errorf("got %s", page)
	}
}

func TestStacked(t *testing.T) {
	inner := plots.Strip{Panels: []plots.Picture{chart("a"), chart("b")}}
	column, ok := figure.Stacked(plots.Strip{Panels: []plots.Picture{inner, chart("c")}})
	if want := "Chart: a; Chart: b; Chart: c"; !ok || column.Columns != 1 || column.String() != want {
		t.Errorf("got %v in %d columns, want %s", column, column.Columns, want)
	}
	for _, p := range []plots.Picture{chart("alone"), plots.Strip{Panels: inner.Panels[:1]}, plots.Strip{Panels: slices.Repeat(inner.Panels, 9)}} {
		if _, ok := figure.Stacked(p); ok {
			t.Errorf("%v was stacked", p)
		}
	}
}
