package ip

import "strings"

// comments picks up what writers put in comments for want of another place.
func (p *lpReader) comments() error {
	line := 0
	for text := range strings.Lines(p.source) {
		line++
		comment, ok := strings.CutPrefix(strings.TrimSpace(text), `\`)
		if !ok {
			continue
		}
		if err := p.comment(strings.Trim(comment, ` *\`), line); err != nil {
			return err
		}
	}
	return nil
}

func (p *lpReader) comment(text string, line int) error {
	if value, ok := strings.CutPrefix(text, "constant term = "); ok {
		// GLPK writes the objective's constant nowhere else.
		if constant, err := p.parse(value, line); err == nil && !constant.IsInf() && p.problem.Constant.IsZero() {
			p.warn(line, "this comment is read as the objective's constant, as GLPK means it")
			p.problem.Constant = constant
		}
		return nil
	}
	key, name, _ := strings.Cut(text, ":")
	if strings.TrimSpace(key) == "Problem name" && p.problem.Name == "" {
		p.problem.Name = strings.Clone(strings.TrimSpace(name))
	}
	return p.takeNote(text, line)
}
