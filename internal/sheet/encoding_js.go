package sheet

import (
	"errors"

	"golang.org/x/text/encoding"
)

// A page reads no files, and the encodings' tables would add 0.7 MB to it.
func encodingNamed(string) (encoding.Encoding, error) { return nil, errors.ErrUnsupported }
