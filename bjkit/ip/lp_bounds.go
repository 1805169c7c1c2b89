package ip

import (
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/scan"
)

// bound reads "l <= x <= u" with either side left out or both reversed,
// "x = v" or "x free". It may list several variables.
func (p *lpReader) bound() error {
	line := p.token.Line
	if p.boundStartsWithName() {
		p.digitsAsName()
	}
	p.widenToName(inList)
	if p.token.Kind == scan.Word && !isInfinity(p.token) {
		variables, err := p.declaredList()
		if err != nil {
			return err
		}
		return p.boundAfterNames(variables, line)
	}
	value, err := p.boundValue()
	if err != nil {
		return err
	}
	if !p.token.IsRelation() {
		return p.expected(`a relation: a bound reads like "0 <= x <= 5"`)
	}
	relation := p.relation()
	variables, err := p.declaredList()
	if err != nil {
		return err
	}
	p.lastUpper = -1
	if err := p.limit(variables, relation.reversed(), value, line); err != nil {
		return err
	}
	if !p.token.IsRelation() {
		return nil
	}
	if p.relation() != relation || relation == Equal {
		return errorAt(line, `a bound with two relations must read like "0 <= x <= 5"`)
	}
	if value, err = p.boundValue(); err != nil {
		return err
	}
	return p.limit(variables, relation, value, line)
}

// boundValue reads a bound's number with its sign.
func (p *lpReader) boundValue() (exact.Rat, error) {
	sign := p.sign()
	number := p.token
	x, err := p.unsigned()
	if err != nil {
		return x, err
	}
	return p.boundWritten(number.Text, sign.Mul(x), number.Line), nil
}

func (p *lpReader) boundAfterNames(variables []int, line int) error {
	previous := p.lastUpper
	p.lastUpper = -1
	switch {
	case p.token.Text == "Free" && variables[0] == previous:
		// Cbc writes -inf <= x <= u in this way.
		p.advance()
		p.warn(line, "%s keeps the upper bound just given, as Cbc means it", quote(p.problem.Variables[previous].Name))
		return p.limit(variables, AtLeast, exact.Inf(-1), line)
	case p.token.IsWord("free"):
		p.advance()
		if err := p.limit(variables, AtLeast, exact.Inf(-1), line); err != nil {
			return err
		}
		return p.limit(variables, AtMost, exact.Inf(1), line)
	case !p.token.IsRelation() && p.typed:
		return p.expected(`a relation, "free", "integer", "binary" or "continuous" after ` + quote(p.problem.Variables[variables[len(variables)-1]].Name))
	case !p.token.IsRelation():
		return p.expected(`a relation or "free" in a bound on ` + quote(p.problem.Variables[variables[0]].Name))
	}
	relation := p.relation()
	value, err := p.boundValue()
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
			if value.Sign() < 0 {
				p.negativeUppers[j] = p.statement
			}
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
	p.widenToName(inList)
	p.digitsAsName()
	word := p.token
	if _, err := p.variableName(); err != nil {
		return 0, err
	}
	return p.declaredAs(word)
}

func (p *lpReader) declaredAs(word token) (int, error) {
	name := word.Name()
	// Modelling tools list the variables that a model declares and never uses.
	doubted := !p.isName(name) && (p.typed && !p.rendering.Ours || !p.typed && (p.writer == unknownWriter || sectionNamed(name) != lpNone))
	if doubted {
		if err := p.doubt(word, "%s is not in the objective or an earlier row: check its spelling", quote(name)); err != nil {
			return 0, err
		}
	}
	j, err := p.variable(name, word.Line)
	if err == nil {
		p.declarations[j].listed = true
		p.declarations[j].doubted = p.declarations[j].doubted || doubted
	}
	return j, err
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
		if !p.skip(scan.Comma) {
			return variables, nil
		}
	}
}
