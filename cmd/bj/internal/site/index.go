package site

import (
	"fmt"
	"html"
	"net/url"
	"os"
	"strings"

	"example.com/burdetjohnson/internal/savefile"
)

// WriteIndex lists every notebook's page in the folder, those of earlier runs
// too, and returns the path of the index. The page of a notebook called index
// takes its place.
func (s Site) WriteIndex() (string, error) {
	path := s.path(indexName)
	if old, _ := os.ReadFile(path); notebookPage.describes(old) {
		return path, nil
	}
	entries, err := os.ReadDir(s.dir)
	if err != nil {
		return "", err
	}
	var b strings.Builder
	b.WriteString("<h1>Notebooks</h1>\n<ul class=\"contents\">\n")
	for _, entry := range entries {
		name, isPage := strings.CutSuffix(entry.Name(), extension)
		if !isPage || !entry.Type().IsRegular() {
			continue
		}
		content, err := os.ReadFile(s.path(name))
		if err != nil || !notebookPage.describes(content) {
			continue
		}
		_, cells, _ := strings.Cut(string(content), "<main>")
		about := summarize(name, cells)
		fmt.Fprintf(&b, "<li><a href=\"./%s\">%s</a>\n<p>%s</p></li>\n",
			html.EscapeString(url.PathEscape(entry.Name())), about.heading, about.opening)
	}
	b.WriteString("</ul>")
	return path, savefile.Write(path, anyPage(), page{kind: indexPage, title: "Notebooks", body: b.String()}.html(s.mathJax))
}

// A summary is how a notebook introduces itself, in HTML.
type summary struct {
	heading string // its first heading, or else its name
	title   string // the same without tags
	opening string // the first paragraph beside that heading
}

func summarize(name, cells string) summary {
	prose := between(cells, `<section class="prose">`, "</section>")
	_, heading, _ := strings.Cut(between(prose, "<h1", "</h1>"), ">")
	heading, _, _ = strings.Cut(heading, `<a class="anchor-link"`)
	if heading == "" {
		heading = html.EscapeString(name)
	}
	return summary{heading: heading, title: withoutTags(heading), opening: between(prose, "<p>", "</p>")}
}

// between returns the text from the first start to the next end, or "".
func between(text, start, end string) string {
	_, rest, _ := strings.Cut(text, start)
	inside, _, _ := strings.Cut(rest, end)
	return inside
}

func withoutTags(markup string) string {
	pieces := strings.Split(markup, "<")
	for i := 1; i < len(pieces); i++ {
		_, pieces[i], _ = strings.Cut(pieces[i], ">")
	}
	return strings.Join(pieces, "")
}
