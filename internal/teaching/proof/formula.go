package proof

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/excerpt"
	"example.com/burdetjohnson/internal/scan"
)

// A formula is a function of the right-hand sides, with what its form alone proves about it.
type formula struct {
	at                         func(d exact.Vector) exact.Rat
	subadditive, superadditive bool
	isConstant                 bool
}

func constant(c exact.Rat) formula {
	return formula{func(exact.Vector) exact.Rat { return c }, c.Sign() >= 0, c.Sign() <= 0, true}
}

// folded returns a formula of constant parts as one constant.
func folded(f formula, parts ...formula) formula {
	if slices.ContainsFunc(parts, func(part formula) bool { return !part.isConstant }) {
		return f
	}
	return constant(f.at(nil))
}

func (f formula) plus(g formula) formula {
	return folded(formula{
		at:          func(d exact.Vector) exact.Rat { return f.at(d).Add(g.at(d)) },
		subadditive: f.subadditive && g.subadditive, superadditive: f.superadditive && g.superadditive,
	}, f, g)
}

func (f formula) times(g formula) formula {
	if f.isConstant {
		f, g = g, f
	}
	product := formula{at: func(d exact.Vector) exact.Rat { return f.at(d).Mul(g.at(d)) }}
	if g.isConstant {
		if product.subadditive, product.superadditive = f.subadditive, f.superadditive; g.at(nil).Sign() < 0 {
			product.subadditive, product.superadditive = f.superadditive, f.subadditive
		}
	}
	return folded(product, f, g)
}

func (f formula) negated() formula { return f.times(constant(exact.Int(-1))) }

// rounded applies a function of one number. Rounding down keeps superadditivity, and rounding up
// subadditivity. The fractional part and the size of a linear function are subadditive.
func (f formula) rounded(name string) formula {
	of := map[string]func(exact.Rat) exact.Rat{"floor": exact.Rat.Floor, "ceil": exact.Rat.Ceil, "frac": exact.Rat.Frac, "abs": exact.Rat.Abs}[name]
	return folded(formula{
		at:            func(d exact.Vector) exact.Rat { return of(f.at(d)) },
		superadditive: name == "floor" && f.superadditive,
		subadditive:   name != "floor" && f.subadditive && (name == "ceil" || f.superadditive),
	}, f)
}

// least keeps superadditivity.
func (f formula) least(g formula) formula {
	return folded(formula{
		at:            func(d exact.Vector) exact.Rat { return exact.Min(f.at(d), g.at(d)) },
		superadditive: f.superadditive && g.superadditive,
	}, f, g)
}

// A parser reads a formula by recursive descent. After its first error it reads nothing more.
type parser struct {
	tokens []string
	rows   []string
	err    error
}

// parseFormula reads text such as "floor((r1 + 2 r2)/7)". A row's name, or d1, d2 and so on, stands for its right-hand side.
func parseFormula(text string, rows []string) (formula, error) {
	const longest = 10_000
	if len(text) > longest {
		return formula{}, fmt.Errorf("a formula takes at most %d bytes", longest)
	}
	p := parser{tokens: tokensOf(text, rows), rows: rows}
	f := p.sum()
	if len(p.tokens) > 0 {
		p.fail("%q is out of place", p.tokens[0])
	}
	return f, p.err
}

// tokensOf spells braces as parentheses, and keeps a row's name together with its subscripts.
// Square brackets do not group, since some books round with them.
func tokensOf(text string, rows []string) (tokens []string) {
	scanner := scan.New(text, scan.Model)
	for t := scanner.Next(); t.Kind != scan.End; t = scanner.Next() {
		switch exponent := strings.IndexAny(t.Text, "eE"); {
		case t.Kind == scan.Word:
			end := t.End() + scan.LabelLength(text[t.End():])
			tokens = append(tokens, text[t.Offset:end])
			scanner.Resume(t, end)
		case t.Kind == scan.Number && exponent > 0 && slices.Contains(rows, t.Text[exponent:]): // 2e1 is twice the row e1
			tokens = append(tokens, t.Text[:exponent], t.Text[exponent:])
		case t.Text == "⌊":
			tokens = append(tokens, "floor", "(")
		case t.Text == "⌈":
			tokens = append(tokens, "ceil", "(")
		case t.Text == "{":
			tokens = append(tokens, "(")
		case t.Kind == scan.Close && t.Text != "]":
			tokens = append(tokens, ")")
		default:
			tokens = append(tokens, t.ASCII())
		}
	}
	return tokens
}

func (p *parser) fail(format string, subject string) formula {
	if p.tokens = nil; p.err == nil {
		p.err = errors.New("in the formula, " + fmt.Sprintf(format, subject))
	}
	return constant(exact.Int(1))
}

func (p *parser) accept(token string) bool {
	if len(p.tokens) == 0 || p.tokens[0] != token {
		return false
	}
	p.tokens = p.tokens[1:]
	return true
}

func (p *parser) sum() formula {
	for f := p.product(); ; {
		switch {
		case p.accept("+"):
			f = f.plus(p.product())
		case p.accept("-"):
			f = f.plus(p.product().negated())
		default:
			return f
		}
	}
}

func (p *parser) product() formula {
	for f := p.factor(); ; {
		switch {
		case p.accept("/"):
			g := p.factor()
			if !g.isConstant || g.at(nil).IsZero() {
				return p.fail("%s needs a number other than 0 after it", "/")
			}
			f = f.times(constant(exact.Int(1).Div(g.at(nil))))
		case p.accept("*") || len(p.tokens) > 0 && !slices.Contains([]string{"+", "-", ",", ")"}, p.tokens[0]):
			f = f.times(p.factor())
		default:
			return f
		}
	}
}

func (p *parser) factor() formula {
	if len(p.tokens) == 0 {
		return p.fail("%s is missing at the end", "a number or a row's name")
	}
	token := p.tokens[0]
	p.tokens = p.tokens[1:]
	if number, err := exact.Parse(token); err == nil && !number.IsInf() {
		return constant(number)
	}
	switch {
	case token == "-":
		return p.factor().negated()
	case token == "(":
		return p.closed(p.sum())
	case slices.Contains([]string{"floor", "ceil", "frac", "abs"}, token) && p.accept("("):
		return p.closed(p.sum()).rounded(token)
	case (token == "min" || token == "max") && p.accept("("):
		sign := constant(exact.Int(map[string]int{"min": 1, "max": -1}[token]))
		f := p.sum().times(sign)
		for p.accept(",") {
			f = f.least(p.sum().times(sign))
		}
		return p.closed(f.times(sign))
	}
	return p.row(token)
}

func (p *parser) closed(f formula) formula {
	if !p.accept(")") {
		return p.fail("a closing %s is missing", "bracket")
	}
	return f
}

func (p *parser) row(name string) formula {
	i := slices.Index(p.rows, name)
	for k := range p.rows {
		if i < 0 && (name == fmt.Sprint("d", k+1) || name == "d" && len(p.rows) == 1) {
			i = k
		}
	}
	if i < 0 {
		const listed = 12
		return p.fail("%s", fmt.Sprintf("%q is unknown: use numbers, the rows' names (%s), floor, ceil, frac, abs, min and max", name, excerpt.List(p.rows, listed)))
	}
	return formula{at: func(d exact.Vector) exact.Rat { return d[i] }, subadditive: true, superadditive: true}
}
