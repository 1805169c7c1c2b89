package solveview

import (
	"regexp"

	"example.com/burdetjohnson/internal/scan"
)

// TypedInFractions reports whether a problem's text, apart from its comments, has a fraction and no decimal.
func TypedInFractions(text string) bool {
	text = scan.Render(text).Text
	return regexp.MustCompile(`\d\)?\s*/\s*\(?\d|[¼-¾⅐-⅞]`).MatchString(text) && !regexp.MustCompile(`\.\d`).MatchString(text)
}
