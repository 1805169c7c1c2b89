package bjkit

import (
	"path/filepath"
	"strings"

	"example.com/burdetjohnson/internal/savefile"
)

// save is every Save method. It writes what encode makes of the path's extension,
// which comes in lower case with no dot, and replaces only a file of the same kind.
func (r result) save(path string, kind func() savefile.Kind, encode func(extension string) ([]byte, error)) error {
	if r.Err() != nil {
		return failCell(r.Err())
	}
	data, err := encode(strings.ToLower(strings.TrimPrefix(filepath.Ext(path), ".")))
	if err == nil {
		err = savefile.Write(path, kind(), data)
	}
	return failCell(err)
}
