package site

import (
	_ "embed"
	"net/url"
	"strings"

	"example.com/burdetjohnson/cmd/bj/internal/notebook"
)

var (
	//go:embed assets/page.html
	pageFrame string
	//go:embed assets/page.css
	pageStyle string
	//go:embed assets/page.js
	pageScript string
)

// A kind is written into each page, so that a later run can recognise it.
type kind string

const (
	notebookPage kind = "notebook"
	indexPage    kind = "index"
)

func (k kind) describes(content string) bool {
	head, _, _ := strings.Cut(content, "<title>")
	return strings.Contains(head, `<meta name="generator" content="bj `+string(k)+`">`)
}

// A page's title and body are already HTML.
type page struct {
	kind        kind
	title, body string
}

func (p page) html(mathJax string) []byte {
	return []byte(strings.NewReplacer(
		"{kind}", string(p.kind),
		"{title}", p.title,
		"{style}", pageStyle,
		"{script}", pageScript,
		"{mathjax}", mathJax,
		"{body}", p.body,
	).Replace(pageFrame))
}

// linkPages points each link to a notebook at that notebook's page. The pages
// share one folder, wherever the notebooks were.
func linkPages(cells string) string {
	const opening = `<a href="`
	pieces := strings.Split(cells, opening)
	for i := 1; i < len(pieces); i++ {
		target, rest, _ := strings.Cut(pieces[i], `"`)
		file, _, _ := strings.Cut(target, "#")
		link, err := url.Parse(target)
		if stem, ok := strings.CutSuffix(file, notebook.Extension); ok && err == nil && link.Scheme == "" && link.Host == "" {
			pieces[i] = stem[strings.LastIndexByte(stem, '/')+1:] + extension + target[len(file):] + `"` + rest
		}
	}
	return strings.Join(pieces, opening)
}
