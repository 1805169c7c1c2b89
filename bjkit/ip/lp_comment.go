package ip

import (
	"strings"

	"example.com/burdetjohnson/bjkit/exact"
)

// comments picks up what writers put in comments for want of another place.
func (p *lpReader) comments() {
	line := 0
	for text := range strings.Lines(p.source) {
		line++
		if comment, ok := strings.CutPrefix(strings.TrimSpace(text), `\`); ok {
			p.comment(strings.Trim(comment, ` *\`), line)
		}
	}
}

func (p *lpReader) comment(text string, line int) {
	if value, ok := strings.CutPrefix(text, "constant term = "); ok {
		// GLPK writes the objective's constant nowhere else.
		var constant exact.Rat
		mistake := attempt(func() { constant = p.parse(value, spot{line: line}) })
		if mistake == nil && !constant.IsInf() && p.problem.Constant.IsZero() {
			p.warn(line, "this comment is read as the objective's constant, as GLPK means it")
			p.problem.Constant = constant
		}
		return
	}
	key, name, _ := strings.Cut(text, ":")
	if strings.TrimSpace(key) == "Problem name" && p.problem.Name == "" {
		p.problem.Name = strings.Clone(strings.TrimSpace(name))
	}
	p.takeNote(text, line)
}
