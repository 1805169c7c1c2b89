package ip

import "example.com/burdetjohnson/internal/scan"

type token = scan.Token

// A cursor is the reader's place. Copy it to try a reading, and put it back to give that up.
type cursor struct {
	scanner     scan.Scanner
	token, next token
}

func (p *lpReader) restore(c cursor) { p.cursor = c }

func (p *lpReader) advance() { p.token, p.next = p.next, p.scan() }

// take returns the token at hand, and moves past it.
func (p *lpReader) take() token {
	t := p.token
	p.advance()
	return t
}

// advanceIf moves past a token that may be left out, and reports whether it is there.
func (p *lpReader) advanceIf(there bool) bool {
	if there {
		p.advance()
	}
	return there
}

// skip moves past any tokens of one kind, and reports whether there were some.
func (p *lpReader) skip(kind scan.Kind) bool {
	found := p.token.Kind == kind
	for p.token.Kind == kind {
		p.advance()
	}
	return found
}

// scan returns the next token, with the line that it has in the source.
func (p *lpReader) scan() token {
	t := p.scanner.Next()
	if p.typed {
		t.Line = p.rendering.Line(p.rendering.Origin(t.Offset))
	}
	return t
}

// peek returns the nth token after p.next.
func (p *lpReader) peek(n int) token {
	ahead, t := p.scanner, p.next
	for range n {
		t = ahead.Next()
	}
	return t
}

// resumeAfter scans p.next again, from an offset on the line of t.
func (p *lpReader) resumeAfter(t token, offset int) {
	p.scanner.Resume(t, offset)
	p.next = p.scan()
}

// label takes "name:" if it stands here.
func (p *lpReader) label() (string, bool) {
	name, end, ok := p.scanner.LabelAt(p.token.Offset)
	if !ok {
		return "", false
	}
	p.resumeAfter(p.token, end)
	p.advance()
	return name, true
}
