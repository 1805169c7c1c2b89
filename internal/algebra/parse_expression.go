package algebra

import (
	"slices"
	"strings"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/scan"
)

type nodeKind int

const (
	nodeNumber     nodeKind = iota
	nodeLabel               // "New York"
	nodeName                // with its subscripts as operands
	nodeCall                // floor(x)
	nodeOver                // sum, min or max over a domain
	nodeSum                 // operators[k] is the sign of operands[k]
	nodeProduct             // operators[k] multiplies or divides by operands[k]
	nodeSpan                // 1..12
	nodeList                // {a, b}
	nodeComparison          // operators[k] stands between operands[k] and the next
	nodeLogic               // and, or, not
)

type node struct {
	kind      nodeKind
	token     token // the first, or the operator of a nodeLogic
	number    exact.Rat
	operands  []*node
	operators []token
	domain    domain
	lastSet   *set // of a nodeSpan, which an outer loop asks for again and again
	isSized   bool // of a nodeOver
}

// isBareName reports whether n is a name with no subscripts.
func (n *node) isBareName() bool { return n.kind == nodeName && n.operands == nil }

func (n *node) isSubscripted() bool { return n.kind == nodeName && n.operands != nil }

// The grammar, from the loosest binding to the tightest, is disjunction,
// conjunction, negation, comparison, span, sum, product and factor.

func (p *parser) disjunction() *node { return p.joined("or", p.conjunction) }

func (p *parser) conjunction() *node { return p.joined("and", p.negation) }

func (p *parser) joined(word string, operand func() *node) *node {
	first := operand()
	if !p.token().is(word) {
		return first
	}
	n := &node{kind: nodeLogic, token: p.token(), operands: []*node{first}}
	for p.take(word) {
		n.operands = append(n.operands, operand())
	}
	return n
}

func (p *parser) negation() *node {
	if t := p.token(); p.take("not") {
		return &node{kind: nodeLogic, token: t, operands: []*node{p.comparison()}}
	}
	return p.comparison()
}

func (p *parser) comparison() *node {
	n := &node{kind: nodeComparison, token: p.token(), operands: []*node{p.span()}}
	for p.token().isRelation() {
		p.whole = p.whole || p.token().depth == 0
		n.operators = append(n.operators, p.next())
		n.operands = append(n.operands, p.span())
	}
	if n.operators == nil {
		return n.operands[0]
	}
	return n
}

func (p *parser) span() *node {
	first := p.sum()
	if !p.take("..") {
		return first
	}
	return &node{kind: nodeSpan, token: first.token, operands: []*node{first, p.sum()}}
}

func (p *parser) sum() *node {
	n := &node{kind: nodeSum, token: p.token()}
	for more := true; more; more = p.token().is("+", "-") {
		if n.operands != nil && p.whole && p.atLineWithRelation() {
			fail(p.token(), "this line could go on from the one above or be a new row: give a new row a name")
		}
		sign := token{kind: scan.Plus, text: "+"}
		if p.token().is("+", "-") {
			sign = p.next()
		}
		n.operators, n.operands = append(n.operators, sign), append(n.operands, p.product())
	}
	if len(n.operands) == 1 && n.operators[0].is("+") {
		return n.operands[0]
	}
	return n
}

// atLineWithRelation reports whether a line starts here that reads like a row.
func (p *parser) atLineWithRelation() bool {
	if !p.token().first {
		return false
	}
	rest := p.tokens[p.at+1:]
	end := slices.IndexFunc(rest, func(t token) bool {
		return t.first || t.depth == 0 && (t.isRelation() || t.is(";", "st", "s.t.", "subject"))
	})
	return !rest[end].first && rest[end].isRelation()
}

func (p *parser) product() *node {
	times := token{kind: scan.Times, text: "*"}
	n := &node{kind: nodeProduct, token: p.token(), operators: []token{times}, operands: []*node{p.factor()}}
	for {
		operator := times
		switch t := p.token(); {
		case t.is("*", "/"):
			operator = p.next()
		case t.is(",") && t.depth == 0 && p.peek().kind == scan.Number && p.peek().offset == t.offset+1:
			fail(t, "write numbers with a decimal point and no separators")
		case t.is("^"):
			fail(t, "a model is linear, and has no powers")
		case !p.atFactor() && len(n.operands) == 1:
			return n.operands[0]
		case !p.atFactor():
			return n
		}
		n.operators, n.operands = append(n.operators, operator), append(n.operands, p.factor())
	}
}

// atFactor reports whether a product goes on with no sign for it, as in 2 x.
func (p *parser) atFactor() bool {
	t := p.token()
	return !t.first && !p.atSubjectTo() && (t.is("(", "sum") || t.kind == scan.Word && !isKeyword(t) && !p.peek().is(":"))
}

func (p *parser) factor() *node {
	p.depth++
	if p.depth > scan.Deepest {
		fail(p.token(), "this is nested more than %d deep", scan.Deepest)
	}
	defer func() { p.depth-- }()
	t := p.token()
	switch {
	case t.kind == scan.Number, t.is("inf"):
		number, err := exact.Parse(p.next().text)
		if err != nil {
			fail(t, "%v", err)
		}
		return &node{kind: nodeNumber, token: t, number: number}
	case t.kind == scan.Quoted:
		return &node{kind: nodeLabel, token: p.next()}
	case t.is("-"):
		return &node{kind: nodeSum, token: t, operators: []token{p.next()}, operands: []*node{p.factor()}}
	case p.take("("):
		n := p.disjunction()
		p.expect(")")
		return n
	case p.take("{"):
		return &node{kind: nodeList, token: t, operands: p.arguments("}")}
	case t.is("sum") || t.is("min", "max") && p.atDomain():
		p.next()
		if !p.take("(") {
			p.expected(`"(" after sum, as in sum(s in sites) x[s]`)
		}
		return &node{kind: nodeOver, token: t, domain: p.domain(")"), operands: []*node{p.product()}}
	case t.kind != scan.Word || isKeyword(t) || t.first && p.atRowName():
		p.expected("a number or a name")
	}
	return p.reference()
}

// atDomain tells max(s in sites) x[s] from max(a, b).
func (p *parser) atDomain() bool {
	ahead := p.tokens[p.at+1:]
	return len(ahead) > 3 && ahead[0].is("(") && (ahead[2].is("in") || ahead[1].is("(") && ahead[3].is(","))
}

// reference reads a name with its subscripts, or a function with its arguments.
func (p *parser) reference() *node {
	t := p.next()
	switch {
	case t.is("min", "max", "floor", "ceil", "abs", "count", "first", "last", "prev", "next", "has") && p.take("("):
		t.text = strings.ToLower(t.text)
		n := &node{kind: nodeCall, token: t, operands: p.arguments(")")}
		if len(n.operands) > 1 && !t.is("min", "max") {
			fail(t, "%s takes one argument", t.text)
		}
		return n
	case !p.token().first && p.take("["):
		n := &node{kind: nodeName, token: t, operands: p.arguments("]")}
		if p.token().is("[") {
			fail(p.token(), "put all the subscripts in one pair of brackets, as in %s[i, j]", t.text)
		}
		return n
	}
	return &node{kind: nodeName, token: t}
}

func (p *parser) arguments(closing string) []*node {
	arguments := []*node{p.sum()}
	for p.take(",") {
		arguments = append(arguments, p.sum())
	}
	if p.token().is("in") {
		fail(p.token(), `"in" belongs in a sum, a declaration or a row's name, which ends with ":"`)
	}
	p.expect(closing)
	return arguments
}
