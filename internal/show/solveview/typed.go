package solveview

import "regexp"

// TypedInFractions reports whether a problem's text, apart from its comments, has a fraction and no decimal.
func TypedInFractions(text string) bool {
	text = regexp.MustCompile(`(?s:/\*.*?\*/)|(#|//).*`).ReplaceAllString(text, "")
	return regexp.MustCompile(`\d\s*/\s*\d`).MatchString(text) && !regexp.MustCompile(`\.\d`).MatchString(text)
}
