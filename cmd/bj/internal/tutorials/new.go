package tutorials

import (
	_ "embed"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"strings"
	"unicode"

	"example.com/burdetjohnson/cmd/bj/internal/notebook"
)

// template is a short working tutorial, whose first line is its title.
//
//go:embed template.ipynb
var template []byte

// New starts a tutorial from the template, and returns its path: name, with the
// notebook extension if it lacks that. It refuses to replace a file.
func New(name string) (string, error) {
	stem := strings.TrimSuffix(name, notebook.Extension)
	_, base := filepath.Split(stem)
	if strings.Trim(base, ". ") == "" || strings.ContainsFunc(name, unicode.IsControl) {
		return "", fmt.Errorf("%q is no name for a notebook; try one such as my-tutorial", name)
	}
	nb, err := notebook.Parse(template)
	if err != nil {
		return "", err
	}
	_, rest, _ := strings.Cut(string(nb.Cells[0].Source), "\n")
	nb.Cells[0].Source = notebook.Text("# " + title(base) + "\n" + rest)
	content, err := nb.Marshal()
	if err != nil {
		return "", err
	}
	path := stem + notebook.Extension
	err = create(path, content)
	if errors.Is(err, fs.ErrExist) {
		err = fmt.Errorf("%s already exists, and was left as it is; choose another name", path)
	}
	return path, err
}

// title turns a file's name into Markdown that reads as that name, in words.
func title(name string) string {
	var b strings.Builder
	for i, r := range name {
		switch {
		case i == 0 && unicode.IsLetter(r):
			b.WriteRune(unicode.ToUpper(r))
		case r == '-' || r == '_':
			b.WriteByte(' ')
		case r == '$': // alone in an element, it cannot open a formula
			b.WriteString("<span>&#36;</span>")
		case strings.ContainsRune("\\`*[]<>&#~", r):
			fmt.Fprintf(&b, "&#%d;", r)
		default:
			b.WriteRune(r)
		}
	}
	return b.String()
}
