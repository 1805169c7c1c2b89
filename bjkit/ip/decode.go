package ip

import (
	"errors"
	"io"

	"example.com/burdetjohnson/internal/textfile"
)

func loadFile(path string) (string, error) {
	text, err := textfile.Load(path)
	return text, asReadError(err)
}

func load(r io.Reader, _ int) (string, error) {
	text, err := textfile.Read(r)
	return text, asReadError(err)
}

// asReadError gives a refusal from package textfile or sheet the type that this package promises.
func asReadError(err error) error {
	refusal, ok := errors.AsType[*textfile.Error](err)
	switch {
	case !ok:
		return err
	case refusal.TooLarge:
		return tooLarge(refusal.Line, "%s", refusal.Message)
	}
	return errorAt(refusal.Line, "%s", refusal.Message)
}
