package ip

import (
	"errors"

	"example.com/burdetjohnson/internal/excerpt"
)

// withPointer adds the place to an error, where its line alone may hold many rows.
func (p *lpReader) withPointer(err error) error {
	located, ok := errors.AsType[*ReadError](err)
	if !ok || located.Line == 0 || !p.typed && !isOneLine(p.source) {
		return err
	}
	switch {
	case located.offset > 0:
		located.Message += p.place(located.offset - 1).String()
	case located.Line == p.statement.Line:
		located.Message += p.place(p.statement.Offset).String()
	}
	return located
}

func (p *lpReader) place(offset int) excerpt.Place {
	if p.typed {
		offset = p.rendering.Origin(offset)
	}
	return excerpt.Place{Text: p.source, Offset: offset}
}
