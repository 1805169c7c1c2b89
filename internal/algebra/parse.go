package algebra

import (
	"slices"
	"strings"

	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/scan"
)

// A model is the parsed text.
type model struct {
	definitions []definition // in their order
	sense       ip.Sense
	objective   *statement
	rows        []statement
	indices     []*binder // all of them, for messages
}

// A statement is an objective or a family of rows. Its name may be missing.
type statement struct {
	name   token
	domain domain
	body   *node
}

// A definition is a family of variables, or with a body a "let".
type definition struct {
	statement
	kind         string // binary, integer, continuous or let
	lower, upper *node
	free         bool
}

func (d definition) isLet() bool { return d.kind == "let" }

// A domain is what stands in the brackets of sum(s in sites if capacity[s] > 0).
type domain struct {
	binders   []*binder
	condition *node
}

// A binder runs its indices through a set. In x[sites] it has none.
type binder struct {
	names         []token
	set           *node
	visited, used bool
}

type parser struct {
	tokens []token
	at     int
	model  model
	depth  int  // of recursion
	whole  bool // the statement so far could end here
}

func parse(text string) model {
	p := parser{tokens: tokensOf(text)}
	for p.token().kind != scan.End {
		switch {
		case p.take(";"), p.takeSubjectTo():
			continue
		case p.token().is("binary", "integer", "continuous", "let") && !p.atRowName():
			p.definitions()
		case p.token().is("min", "minimize", "minimise", "max", "maximize", "maximise"):
			p.objective()
		default:
			p.row()
		}
		if t := p.token(); !t.first && !t.is(";") && !p.atSubjectTo() {
			p.expected(`an operator, or a new line or ";" before the next statement`)
		}
	}
	return p.model
}

func (p *parser) token() token { return p.tokens[p.at] }

func (p *parser) peek() token { return p.tokens[min(p.at+1, len(p.tokens)-1)] }

func (p *parser) next() token {
	t := p.token()
	p.at = min(p.at+1, len(p.tokens)-1)
	return t
}

// take moves past the token at hand if it is one of those given.
func (p *parser) take(texts ...string) bool {
	found := p.token().is(texts...)
	if found {
		p.next()
	}
	return found
}

func (p *parser) expect(mark string) {
	if !p.take(mark) {
		p.expected(`"` + mark + `"`)
	}
}

func (p *parser) expected(what string) {
	t := p.token()
	if t.kind == scan.End {
		fail(t, "the model ends where %s should follow", what)
	}
	fail(t, "expected %s, not %q", what, t.text)
}

func (p *parser) name(what string) token {
	if t := p.token(); t.kind != scan.Word || isKeyword(t) || strings.Contains(t.text, ".") {
		p.expected(what)
	}
	return p.next()
}

func isKeyword(t token) bool {
	return t.is("in", "if", "and", "or", "not", "for", "forall", "free", "sum", "st", "s.t.", "let", "binary", "integer", "continuous", "inf")
}

func (p *parser) atSubjectTo() bool {
	return p.token().is("st", "s.t.") || p.token().is("subject") && p.peek().is("to")
}

func (p *parser) takeSubjectTo() bool {
	if !p.atSubjectTo() {
		return false
	}
	if p.next().is("subject") {
		p.next()
	}
	p.take(":")
	return true
}

// atRowName reports whether "name:" or "name[…]:" stands here.
func (p *parser) atRowName() bool {
	if p.token().kind != scan.Word {
		return false
	}
	if !p.peek().is("[") {
		return p.peek().is(":")
	}
	rest := p.tokens[p.at+2:]
	after := slices.IndexFunc(rest, func(t token) bool { return t.depth == 0 })
	return rest[after].is(":")
}

func (p *parser) definitions() {
	kind := strings.ToLower(p.next().text)
	p.whole = true
	for more := true; more; more = p.take(",") {
		d := definition{kind: kind, statement: statement{name: p.name("a name after " + kind)}}
		if p.take("[") {
			d.domain = p.domain("]")
		}
		if d.isLet() {
			p.expect("=")
			d.body = p.span()
		} else {
			p.bounds(&d)
		}
		p.model.definitions = append(p.model.definitions, d)
	}
}

func (p *parser) bounds(d *definition) {
	for {
		switch {
		case d.lower == nil && !d.free && p.take(">="):
			d.lower = p.sum()
		case d.upper == nil && p.take("<="):
			d.upper = p.sum()
		case d.lower == nil && !p.token().first && p.take("free"):
			d.free = true
		default:
			return
		}
	}
}

func (p *parser) objective() {
	sense := p.next()
	if p.model.objective != nil {
		fail(sense, "this is a second objective, and a model has one")
	}
	if strings.HasPrefix(strings.ToLower(sense.text), "max") {
		p.model.sense = ip.Maximize
	}
	p.take(":")
	var s statement
	if p.token().kind == scan.Word && p.peek().is(":", "=") {
		s.name = p.next()
		p.next()
	}
	p.whole = true
	s.body = p.sum()
	p.model.objective = &s
}

func (p *parser) row() {
	var s statement
	if p.atRowName() {
		s.name = p.next()
		if p.take("[") {
			s.domain = p.domain("]")
		}
		p.expect(":")
	}
	const setsInName = `a family of rows has its sets and its condition in its name: write "name[s in set if …]: …"`
	if t := p.token(); t.is("for", "forall") {
		fail(t, setsInName)
	}
	p.whole = false
	s.body = p.comparison()
	switch t := p.token(); {
	case t.is("for", "forall", "if") && !t.first:
		fail(t, setsInName)
	case t.is("binary", "integer", "continuous") && !t.first:
		fail(t, `the kind comes before the variables: write "%s x[set]"`, t.text)
	case s.name.text == "" && s.body.kind != nodeComparison && s.body.token.kind == scan.Word:
		fail(s.body.token, "a statement starts with binary, integer, continuous, let, min or max, or is a row, with a relation such as <=")
	case s.body.kind != nodeComparison:
		p.expected("a relation such as <=")
	}
	p.model.rows = append(p.model.rows, s)
}

// domain reads up to and past the closing bracket.
func (p *parser) domain(closing string) domain {
	var d domain
	for more := true; more; more = p.take(",") {
		b := &binder{names: p.indexNames()}
		b.set = p.span()
		d.binders, p.model.indices = append(d.binders, b), append(p.model.indices, b)
	}
	if p.take("if") {
		d.condition = p.disjunction()
	}
	if !p.take(closing) {
		p.expected(`",", "if" or "` + closing + `", as in (s in sites, t in 1..12 if t > 1)`)
	}
	return d
}

// indexNames takes "i in" or "(i, j) in", if that stands here.
func (p *parser) indexNames() []token {
	var names []token
	switch {
	case p.peek().is("in"):
		names = append(names, p.name("a name for the index"))
	case p.token().is("(") && p.tokens[min(p.at+2, len(p.tokens)-1)].is(","):
		for p.take("(", ",") {
			names = append(names, p.name("a name for the index"))
		}
		p.expect(")")
	default:
		return nil
	}
	p.expect("in")
	return names
}
