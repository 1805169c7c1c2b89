package panel

import (
	_ "embed"
	"encoding/json"
	"fmt"
	"strings"
)

var (
	//go:embed assets/explorer.js
	explorerScript string
	//go:embed assets/worker.js
	workerScript string
	//go:embed assets/session.js
	sessionScript string
	//go:embed assets/page.js
	pageScript string
	//go:embed assets/lab.js
	labScript string
	//go:embed assets/replay.js
	replayScript string

	//go:embed assets/explorer.css
	explorerStyle string
	// FigureStyle is the style sheet that fits figures to the dark theme, in a page whose body is marked as JupyterLab's is.
	//
	//go:embed assets/figures.css
	FigureStyle string
)

// ModuleName is the name of the module's script, which lies beside that of [PageScript].
const ModuleName = "module.js"

// LabVariable is set in the environment of a cell whose JupyterLab has [LabExtension].
const LabVariable = "BJ_LAB_EXTENSION"

// PagesVariable is set in the environment of a cell whose outputs go into a web page. Pictures
// that stand side by side then come with a second PNG, of the type StackedType, for a narrow window.
const (
	PagesVariable = "BJ_PAGES"
	StackedType   = "application/x-bj-stacked-png"
)

// bundle joins scripts in a scope of their own, in which they find their style sheet as styleSheet.
func bundle(style string, scripts ...string) string {
	quoted, _ := json.Marshal(style) // cannot fail on a string
	return fmt.Sprintf("(() => {\n\"use strict\";\nconst styleSheet = %s;\n\n%s})();\n", quoted, strings.Join(scripts, "\n"))
}

// PageScript returns the script that ends a web page with explorers.
func PageScript() string { return bundle(explorerStyle, explorerScript, workerScript, pageScript) }

// LabExtension returns the JupyterLab extension "bj", which runs the explorers of
// every notebook that is open, and fits figures to the theme.
func LabExtension() string {
	return bundle(explorerStyle+FigureStyle, explorerScript, workerScript, labScript)
}

// SessionScript returns the HTML that connects the explorer with the given ID to its [Session].
func SessionScript(id string) string {
	return "<script>" + bundle(explorerStyle, explorerScript, sessionScript, fmt.Sprintf("connectExplorer(%q);\n", id)) + "</script>"
}
