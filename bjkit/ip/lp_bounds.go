package ip

import (
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/excerpt"
	"example.com/burdetjohnson/internal/scan"
)

// bound reads "l <= x <= u" with either side left out or both reversed,
// "x = v" or "x free". It may list several variables.
func (p *lpReader) bound() {
	line := p.token.Line
	if p.boundStartsWithName() {
		p.digitsAsName()
	}
	p.widenToName(inList)
	if p.token.Kind == scan.Word && !isInfinity(p.token) {
		p.boundAfterNames(p.declaredList(), line)
		return
	}
	value := p.boundValue()
	if !p.token.IsRelation() {
		p.expected(`a relation: a bound reads like "0 <= x <= 5"`)
	}
	relation := p.relation()
	variables := p.declaredList()
	p.lastUpper = -1
	p.limit(variables, relation.reversed(), value, line)
	if !p.token.IsRelation() {
		return
	}
	if second := p.relation(); second != relation || relation == Equal {
		fail(line, `a bound with two relations must read like "0 <= x <= 5"`)
	}
	p.limit(variables, relation, p.boundValue(), line)
}

// boundValue reads a bound's number with its sign.
func (p *lpReader) boundValue() exact.Rat {
	sign := p.sign()
	number := p.token
	return p.boundWritten(number.Text, sign.Mul(p.unsigned()), number.Line)
}

func (p *lpReader) boundAfterNames(variables []int, line int) {
	previous := p.lastUpper
	p.lastUpper = -1
	switch {
	case p.token.IsRelation():
		relation := p.relation()
		p.limit(variables, relation, p.boundValue(), line)
		if relation == AtMost {
			p.lastUpper = variables[0]
		}
	case p.token.Text == "Free" && variables[0] == previous:
		// Cbc writes -inf <= x <= u in this way.
		p.advance()
		p.warn(line, "%s keeps the upper bound just given, as Cbc means it", excerpt.Quote(p.problem.Variables[previous].Name))
		p.limit(variables, AtLeast, exact.Inf(-1), line)
	case p.token.IsWord("free"):
		p.advance()
		p.limit(variables, AtLeast, exact.Inf(-1), line)
		p.limit(variables, AtMost, exact.Inf(1), line)
	case p.typed:
		p.expectedPredicate(p.problem.Variables[variables[len(variables)-1]].Name)
	default:
		p.expected(`a relation or "free" in a bound on ` + excerpt.Quote(p.problem.Variables[variables[0]].Name))
	}
}

// limit sets "variable relation value" for each of the variables.
func (p *lpReader) limit(variables []int, relation Relation, value exact.Rat, line int) {
	for _, j := range variables {
		if relation != AtMost {
			p.setLower(j, value, line)
		}
		if relation != AtLeast {
			if value.Sign() < 0 {
				p.negativeUppers[j] = p.statement
			}
			p.setUpper(j, value, line)
		}
	}
}

// declared takes the name of a variable in a bound or a list. One that nothing
// has used so far is most often a slip in a name or a keyword.
func (p *lpReader) declared() int {
	p.widenToName(inList)
	return p.declaredAs(p.variableName())
}

func (p *lpReader) declaredAs(word token) int {
	name := word.Name()
	// Modelling tools list the variables that a model declares and never uses.
	doubted := !p.isName(name) && (p.typed && !p.rendering.Ours || !p.typed && (p.writer == unknownWriter || sectionNamed(name) != lpNone))
	if doubted {
		p.doubt(word, "%s is not in the objective or an earlier row: check its spelling", excerpt.Quote(name))
	}
	j := p.variable(name, word.Line)
	p.declarations[j].listed = true
	p.declarations[j].doubted = p.declarations[j].doubted || doubted
	return j
}

// declaredList takes one or more names with commas between them.
func (p *lpReader) declaredList() []int {
	variables := []int{p.declared()}
	for p.skip(scan.Comma) {
		variables = append(variables, p.declared())
	}
	return variables
}
