package ip

import (
	"strings"

	"example.com/burdetjohnson/internal/excerpt"
	"example.com/burdetjohnson/internal/scan"
)

// expected fails at the token at hand, which does not fit.
func (p *lpReader) expected(what string) { raise(p.misfit(what).at(p.token)) }

func (p *lpReader) expectedPredicate(name string) {
	p.expected(`a relation, "free", "integer", "binary" or "continuous" after ` + excerpt.Quote(name))
}

// misfit explains the token at hand.
func (p *lpReader) misfit(what string) *ReadError {
	t := p.token
	switch {
	case t.Kind == scan.End && !p.typed:
		return errorAt(t.Line, "the text ends where %s should follow: check that the file was not cut short", what)
	case t.Text == "/*":
		return errorAt(t.Line, `this comment has no "*/" to close it`)
	case t.Kind == scan.End:
		return errorAt(t.Line, "the text ends where %s should follow", what)
	case p.typed && (t.Text == "∑" || t.Text == "∀" || t.IsWord("all", "each", "every") && strings.HasSuffix(p.scanner.Text[:t.Offset], "for ")):
		return errorAt(t.Line, noIndices)
	case t.Kind == scan.Power, t.Text == "[" && !p.typed:
		return unsupported(t.Line, "a quadratic term")
	case t.Kind == scan.Implies, t.Kind == scan.AtMost && p.next.Kind == scan.Implies:
		return unsupported(t.Line, "an indicator constraint")
	case t.Kind == scan.Colon && strings.HasSuffix(p.scanner.Text[:t.Offset], ":"):
		return unsupported(t.Line, "a special ordered set (SOS)")
	case t.Kind == scan.Comma && p.next.Kind == scan.Number && p.next.Offset == t.Offset+1:
		return errorAt(t.Line, "a comma stands before %s: write numbers with a decimal point and no separators", excerpt.Quote(p.next.Text))
	case t.Text == "(" && !p.typed:
		return errorAt(t.Line, `expected %s, not "(": multiply parentheses out`, what)
	}
	return errorAt(t.Line, "expected %s, not %s", what, excerpt.Quote(t.Text))
}

// doubt warns of a likely mistake in a file. Typed text is easily changed, so
// there it is an error.
func (p *lpReader) doubt(where token, format string, args ...any) {
	if p.typed {
		failAt(where, format, args...)
	}
	p.warn(where.Line, format, args...)
}

// pinpoint adds the place to a mistake, where its line alone may hold many rows. It
// also adds the first part of typed text that was left out, since that may be the cause.
func (p *lpReader) pinpoint(mistake *ReadError) {
	switch {
	case mistake.Line == 0, !p.typed && !isOneLine(p.source):
	case mistake.offset > 0:
		mistake.Message += p.place(mistake.offset - 1).String()
	case mistake.Line == p.statement.Line:
		mistake.Message += p.place(p.statement.Offset).String()
	}
	if p.typed && len(p.rendering.Doubts) > 0 {
		mistake.Message += "; note that " + p.rendering.Doubts[0].Message
	}
}

func (p *lpReader) place(offset int) excerpt.Place {
	if p.typed {
		offset = p.rendering.Origin(offset)
	}
	return excerpt.Place{Text: p.source, Offset: offset}
}
