package ip

import (
	"errors"

	"example.com/burdetjohnson/internal/textfile"
)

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
