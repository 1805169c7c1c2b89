// Package tutorials puts notebooks in a user's folder without ever replacing
// the user's work: copies of the toolkit's own, and new ones from a template.
package tutorials

import (
	"bytes"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"example.com/burdetjohnson/internal/atomicfile"
)

// recordName is the file in which a folder remembers what was copied into it.
// That tells a copy from an older bj, which may be replaced, from an edited one.
const recordName = ".bj-tutorials.json"

// A Report lists the files of a copy by what became of them.
type Report struct {
	Written []string // missing, or untouched since an older version wrote them
	Current []string // already the same as the original
	Kept    []string // changed by the user, and left alone
}

// Copy brings the files of source into dir, which it creates if need be.
func Copy(source fs.FS, dir string) (Report, error) {
	c := copier{dir: dir, record: readRecord(dir)}
	err := fs.WalkDir(source, ".", func(name string, d fs.DirEntry, err error) error {
		if err != nil || d.IsDir() {
			return err
		}
		original, err := fs.ReadFile(source, name)
		if err != nil {
			return err
		}
		return c.copy(name, original)
	})
	if len(c.report.Written) > 0 {
		err = errors.Join(err, c.writeRecord())
	}
	return c.report, err
}

type copier struct {
	dir    string
	record map[string]string // the digest of each file as it was copied
	report Report
}

func (c *copier) copy(name string, original []byte) error {
	path := filepath.Join(c.dir, filepath.FromSlash(name))
	present, err := os.ReadFile(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		err = create(path, original)
	case err == nil && bytes.Equal(present, original):
		c.report.Current = append(c.report.Current, name)
		c.record[name] = digest(original)
		return nil
	case err == nil && digest(present) == c.record[name]:
		err = atomicfile.Write(path, original)
	default:
		err = fs.ErrExist
	}
	switch {
	case errors.Is(err, fs.ErrExist):
		c.report.Kept = append(c.report.Kept, name)
	case err != nil:
		return err
	default:
		c.report.Written = append(c.report.Written, name)
		c.record[name] = digest(original)
	}
	return nil
}

// readRecord takes a missing or damaged record for an empty one, which errs on
// the side of keeping files.
func readRecord(dir string) map[string]string {
	var record map[string]string
	data, err := os.ReadFile(filepath.Join(dir, recordName))
	if err != nil || json.Unmarshal(data, &record) != nil || record == nil {
		return map[string]string{}
	}
	return record
}

func (c *copier) writeRecord() error {
	data, err := json.MarshalIndent(c.record, "", " ")
	if err != nil {
		return err
	}
	return atomicfile.Write(filepath.Join(c.dir, recordName), append(data, '\n'))
}

func digest(content []byte) string {
	return fmt.Sprintf("%x", sha256.Sum256(content))
}

// IsCheckout reports whether dir is the top of the toolkit's own source, which
// has the tutorials in its folder "notebooks".
func IsCheckout(dir string) bool {
	goMod, err := os.ReadFile(filepath.Join(dir, "go.mod"))
	words := bytes.Fields(goMod)
	return err == nil && len(words) > 1 && string(words[1]) == "example.com/burdetjohnson"
}
