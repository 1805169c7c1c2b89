package solveview

import "regexp"

// TypedInFractions reports whether a problem's text has a fraction and no decimal.
func TypedInFractions(text string) bool {
	return regexp.MustCompile(`\d\s*/\s*\d`).MatchString(text) && !regexp.MustCompile(`\.\d`).MatchString(text)
}
