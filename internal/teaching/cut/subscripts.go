package cut

import (
	"regexp"
	"strings"
	"unicode"

	"example.com/burdetjohnson/internal/family"
)

// plainSubscripts respells members such as ship[New York, c1], which typed text
// cannot hold. It returns the text, and the name that each new spelling stands for.
func plainSubscripts(text string) (string, map[string]string) {
	meant := map[string]string{}
	member := regexp.MustCompile(`[\pL_][\pL\pN_]*\[("(\\.|[^"\\])*"|[^\[\]"])+\]`)
	return member.ReplaceAllStringFunc(text, func(written string) string {
		stem, subscripts, _ := strings.Cut(written, "[")
		members := family.Members([]string{written}, stem)
		if members == nil {
			return written
		}
		name := family.Name(stem, members[0].Labels...)
		plain := strings.Map(func(r rune) rune {
			if r == ',' || unicode.IsLetter(r) || unicode.IsDigit(r) {
				return r
			}
			return '_'
		}, strings.TrimSuffix(subscripts, "]"))
		for padding := 0; ; padding++ {
			if spelling := stem + "[" + plain + strings.Repeat("_", padding) + "]"; meant[spelling] == "" || meant[spelling] == name {
				meant[spelling] = name
				return spelling
			}
		}
	}), meant
}
