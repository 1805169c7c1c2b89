package site

import (
	_ "embed"
	"strings"

	"example.com/burdetjohnson/internal/savefile"
	"example.com/burdetjohnson/internal/show/panel"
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
	notebookPage   kind = "notebook"
	indexPage      kind = "index"
	playgroundPage kind = "playground"
)

func (k kind) describes(content []byte) bool { return savefile.Page(string(k)).Recognizes(content) }

// anyPage lets either kind replace the other, since a notebook may be called index.
func anyPage() savefile.Kind {
	return savefile.Kind{Name: "page", Recognizes: func(content []byte) bool {
		return notebookPage.describes(content) || indexPage.describes(content)
	}}
}

// A page's title and body are already HTML.
type page struct {
	kind        kind
	title, body string
}

// noAssets is the script with which a page says that it was moved without its folder.
const noAssets = `document.querySelectorAll('.bj-status').forEach((s) => s.textContent = 'The controls cannot start: the folder ` + assetFolder + ` is not beside this page.')`

// html returns the whole page. It loads the typesetter at the address mathJax, unless that is empty.
func (p page) html(mathJax string) []byte {
	scripts := ""
	if p.kind == playgroundPage || panel.NeedsModule(p.body) {
		scripts = `<script src="` + assetFolder + "/" + explorerName + `" onerror="` + noAssets + `"></script>` + "\n"
	}
	if mathJax != "" {
		scripts += `<script src="` + mathJax + `"></script>` + "\n"
	}
	return []byte(strings.NewReplacer(
		"{kind}", string(p.kind),
		"{generator}", savefile.Generator(string(p.kind)),
		"{title}", p.title,
		"{style}", pageStyle+panel.FigureStyle,
		"{script}", pageScript,
		"{scripts}", scripts,
		"{body}", p.body,
	).Replace(pageFrame))
}
