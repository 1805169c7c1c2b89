package web_test

import (
	"encoding/base64"
	"encoding/json"
	"path/filepath"
	"strings"
	"testing"

	"example.com/burdetjohnson/cmd/bj/internal/acceptance"
)

func TestPublishedPageKeepsPicturesFilesAndFolds(t *testing.T) {
	browser, user := findBrowser(t), acceptance.NewUser(t)
	t.Parallel()
	user.Write(t, "data/model.lp", "max x")
	user.WriteNotebook(t, "lesson.ipynb",
		"# Lesson\n\n![](attachment:my%20dot.svg) <img src=\"attachment:my dot.svg\" width=20> ![](attachment:gone.png) `attachment:`\n\n"+
			"[The model](data/model.lp), [nothing](gone.lp) and [the end](#The-end).",
		"%%\nfmt.Println(\"shown \" + \"output\") // hidden code",
		"%%\nfmt.Println(\"hidden \" + \"output\") // shown code",
		"## Answers", "### hidden answer", "## The end")
	nb := user.ReadNotebook(t, "lesson.ipynb")
	nb.Cells[0].Attachments = json.RawMessage(`{"my dot.svg": {"image/svg+xml": "` + base64.StdEncoding.EncodeToString([]byte(dot)) + `"}}`)
	nb.Cells[1].Metadata["jupyter"] = json.RawMessage(`{"source_hidden": true}`)
	nb.Cells[2].Metadata["jupyter"] = json.RawMessage(`{"outputs_hidden": true}`)
	nb.Cells[3].Metadata["jp-MarkdownHeadingCollapsed"] = json.RawMessage("true")
	content, err := nb.Marshal()
	if err != nil {
		t.Fatal(err)
	}
	user.Write(t, "lesson.ipynb", string(content))
	said := user.Start(t, "run", "lesson.ipynb", "--html", "site").Expect(0, `"gone.lp" is dead`, `"attachment:gone.png" is dead`).Output()
	if strings.Count(said, "is dead") != 2 || user.Read(t, "site/data/model.lp") != "max x" {
		t.Errorf("bj said:\n%s", said)
	}

	page := openTab(t, browser, fileURL(filepath.Join(user.Dir, "site", "lesson.html")))
	if got := evaluate[int](page, "[...document.images].filter((i) => i.naturalWidth).length"); got != 2 {
		t.Errorf("%d pasted pictures show, want 2", got)
	}
	const text = "document.body.innerText"
	closed := evaluate[string](page, text)
	for _, want := range []string{"attachment:", "shown output", "shown code", "Answers", "The end"} {
		if !strings.Contains(closed, want) || strings.Contains(closed, "hidden output") || strings.Contains(closed, "hidden code") || strings.Contains(closed, "hidden answer") {
			t.Fatalf("the page should show %q and nothing hidden:\n%s", want, closed)
		}
	}
	page.click("details:last-of-type > summary")
	page.await(text + `.includes("hidden answer")`)

	const ink = "getComputedStyle(document.body).color"
	light := evaluate[string](page, ink)
	page.click("#theme")
	if ground := evaluate[string](page, "getComputedStyle(document.images[0]).backgroundColor"); ground != "rgb(255, 255, 255)" {
		t.Errorf("in the dark theme a transparent picture lies on %s, want white", ground)
	}
	evaluate[bool](page, `[...document.styleSheets[0].cssRules].some((r) => r.media?.mediaText === "print" && (r.media.mediaText = "all"))`)
	if printed := evaluate[string](page, ink); printed != light {
		t.Errorf("the dark theme prints in %s, want %s", printed, light)
	}
}
