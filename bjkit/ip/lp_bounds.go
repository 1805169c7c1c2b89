package ip

import "example.com/burdetjohnson/bjkit/exact"

// bound reads "l <= x <= u" with either side left out or both reversed,
// "x = v" or "x free". Typed text may list several variables.
func (p *lpReader) bound() error {
	line := p.token.line
	if p.boundStartsWithName() {
		p.digitsAsName()
	}
	if p.token.kind == tokenWord && !isInfinity(p.token) {
		variables, err := p.declaredList()
		if err != nil {
			return err
		}
		return p.boundAfterNames(variables, line)
	}
	value, err := p.signed()
	if err != nil {
		return err
	}
	if !p.token.isRelation() {
		return p.expected(`a relation: a bound reads like "0 <= x <= 5"`)
	}
	relation := p.relation()
	variables, err := p.declaredList()
	if err != nil {
		return err
	}
	p.lastUpper = -1
	if err := p.limit(variables, relation.reversed(), value, line); err != nil || !p.token.isRelation() {
		return err
	}
	if p.relation() != relation || relation == Equal {
		return errorAt(line, `a bound with two relations must read like "0 <= x <= 5"`)
	}
	if value, err = p.signed(); err != nil {
		return err
	}
	return p.limit(variables, relation, value, line)
}

func (p *lpReader) boundAfterNames(variables []int, line int) error {
	previous := p.lastUpper
	p.lastUpper = -1
	switch {
	case p.token.text == "Free" && variables[0] == previous:
		// Cbc writes -inf <= x <= u in this way.
		p.advance()
		p.warn(line, "%s keeps the upper bound just given, as Cbc means it", quote(p.problem.Variables[previous].Name))
		return p.limit(variables, AtLeast, exact.Inf(-1), line)
	case p.token.isWord("free"):
		p.advance()
		if err := p.limit(variables, AtLeast, exact.Inf(-1), line); err != nil {
			return err
		}
		return p.limit(variables, AtMost, exact.Inf(1), line)
	case !p.token.isRelation():
		return p.expected(`a relation or "free" in a bound on ` + quote(p.problem.Variables[variables[0]].Name))
	}
	relation := p.relation()
	value, err := p.signed()
	if err != nil {
		return err
	}
	if relation == AtMost {
		p.lastUpper = variables[0]
	}
	return p.limit(variables, relation, value, line)
}

// limit sets "variable relation value" for each of the variables.
func (p *lpReader) limit(variables []int, relation Relation, value exact.Rat, line int) error {
	for _, j := range variables {
		if relation != AtMost {
			if err := p.setLower(j, value, line); err != nil {
				return err
			}
		}
		if relation != AtLeast {
			if err := p.setUpper(j, value, line); err != nil {
				return err
			}
		}
	}
	return nil
}

// declared takes the name of a variable in a bound or a list. One that nothing
// has used so far is most often a slip in a name or a keyword.
func (p *lpReader) declared() (int, error) {
	line := p.token.line
	name, err := p.variableName()
	if err != nil {
		return 0, err
	}
	if _, known := p.variableIndex[name]; !known {
		if err := p.doubt(line, "%s is not in the objective or an earlier row: check its spelling", quote(name)); err != nil {
			return 0, err
		}
	}
	return p.variable(name, line)
}

// declaredList takes one or more names with commas between them.
func (p *lpReader) declaredList() ([]int, error) {
	var variables []int
	for {
		j, err := p.declared()
		if err != nil {
			return nil, err
		}
		variables = append(variables, j)
		if !p.skip(tokenComma) {
			return variables, nil
		}
	}
}

// integers reads the list under a General or Binary heading.
func (p *lpReader) integers(heading token, binary bool) error {
	if binary && p.scanner.typed && !heading.first && (p.token.kind == tokenEnd || p.token.kind == tokenSemicolon) {
		return errorAt(heading.line, "%s needs the names of the variables after it", quote(heading.text))
	}
	for p.token.kind != tokenEnd {
		if p.skip(tokenComma) || p.skip(tokenSemicolon) {
			continue
		}
		if done, err := p.atHeadingInList(heading); done || err != nil {
			return err
		}
		j, err := p.declared()
		if err != nil {
			return err
		}
		p.declareInteger(j, binary)
	}
	return nil
}

func (d *draft) declareInteger(j int, binary bool) {
	d.declarations[j].integer = true
	d.declarations[j].binary = d.declarations[j].binary || binary
}

// atDeclaration reports whether typed text has, in place of a row, what a
// textbook writes last: "x, y >= 0", "x free" or "x binary".
func (p *lpReader) atDeclaration() bool {
	if p.token.kind != tokenWord || p.next.first {
		return false
	}
	return p.next.kind == tokenComma || p.next.isWord("free") || isIntegrality(p.next)
}

func (p *lpReader) typedDeclaration() error {
	line := p.token.line
	variables, err := p.declaredList()
	if err != nil {
		return err
	}
	if !isIntegrality(p.token) {
		if err := p.boundAfterNames(variables, line); err != nil {
			return err
		}
		// "x, y >= 0 integer" goes on; "x, y >= 0 integer z" opens a section.
		if !isIntegrality(p.token) || p.token.first || !p.next.endsLine() && p.next.kind != tokenSemicolon {
			return nil
		}
	}
	for _, j := range variables {
		p.declareInteger(j, sectionNamed(p.token.text) == lpBinary)
	}
	p.advance()
	return nil
}

func isIntegrality(t token) bool {
	section := sectionNamed(t.text)
	return section == lpGeneral || section == lpBinary
}
