package view

import (
	"regexp"
	"strings"
	"sync"
)

// scripted matches the formulas that plain text has to write with _ or ^.
var scripted = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(^|[\s(])(?:(S)_([IL])\b|(2)\^\((m₁ \+ m₂)\))`)
})

// typeset writes s through escape, apart from the supports S_I and S_L and the
// power 2^(m₁ + m₂), which go through lower or raise.
func typeset(s string, escape func(string) string, lower, raise func(base, script string) string) string {
	if !strings.Contains(s, "S_") && !strings.Contains(s, "2^(") {
		return escape(s)
	}
	var b strings.Builder
	done := 0
	for _, m := range scripted().FindAllStringSubmatchIndex(s, -1) {
		group := func(k int) string { return s[m[2*k]:m[2*k+1]] }
		b.WriteString(escape(s[done:m[3]]))
		if m[4] >= 0 {
			b.WriteString(lower(group(2), group(3)))
		} else {
			b.WriteString(raise(group(4), group(5)))
		}
		done = m[1]
	}
	return b.String() + escape(s[done:])
}
