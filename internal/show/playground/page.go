package playground

import (
	_ "embed"
	"fmt"
	"strings"

	"example.com/burdetjohnson/internal/show/panel"
	"example.com/burdetjohnson/internal/show/view"
)

var (
	//go:embed assets/body.html
	bodyFrame string
	//go:embed assets/playground.css
	pageStyle string
	//go:embed assets/playground.js
	pageScript string
)

// Body returns what goes inside the page, which must load [panel.PageScript] after it.
// It shows the first example, with the state that draw gives for each kind of explorer.
func Body(draw func(kind, text string) panel.State) string {
	examples := Examples()
	var options strings.Builder
	for _, example := range examples {
		fmt.Fprintf(&options, `<option value="%s">%s</option>`+"\n", lines(example.Text), view.Attribute(example.Name))
	}
	parts := []string{"{style}", pageStyle, "{script}", pageScript, "{examples}", options.String(), "{text}", lines(examples[0].Text)}
	for _, kind := range []string{ReadingKind, PictureKind, AnswerKind, ValueKind, AlgorithmKind} {
		parts = append(parts, "{"+kind+"}", panel.Explorer{State: draw(kind, examples[0].Text)}.HTML())
	}
	return strings.NewReplacer(parts...).Replace(bodyFrame)
}

// lines escapes text and keeps its line ends.
func lines(text string) string {
	all := strings.Split(text, "\n")
	for i, line := range all {
		all[i] = view.Attribute(line)
	}
	return strings.Join(all, "&#10;")
}
