package site

import (
	"crypto/sha256"
	"fmt"
	"net/url"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"example.com/burdetjohnson/cmd/bj/internal/notebook"
	"example.com/burdetjohnson/internal/savefile"
)

// CopyLinked brings into the site the local files that a notebook's cells link
// to, given the notebook's folder. It returns the cells with their links leading
// to the copies, and a note on each file.
func (s Site) CopyLinked(cells, dir string) (linked string, notes []string) {
	places := map[string]string{}
	linked = mapLinks(cells, func(link *url.URL) bool {
		name := path.Clean(link.Path)
		source := filepath.Join(dir, filepath.FromSlash(name))
		if link.Scheme != "" || path.IsAbs(name) || isHidden(name) || !isFile(source) || meansAPage(name, source) {
			return false
		}
		if _, done := places[name]; !done {
			place, err := s.copyFile(source, name)
			places[name] = place
			if err != nil {
				notes = append(notes, fmt.Sprintf("warning: the linked file %s was not copied: %v", name, err))
			} else {
				notes = append(notes, fmt.Sprintf("publishing %s as %s", name, filepath.Join(s.dir, place)))
			}
		}
		moved := places[name] != "" && places[name] != link.Path
		link.Path = places[name]
		return moved
	})
	return linked, notes
}

// copyFile puts a file in the site, and returns its place there. That is the path
// by which it was linked, unless that lies outside or belongs to another file.
func (s Site) copyFile(source, name string) (string, error) {
	content, err := os.ReadFile(source)
	if err != nil {
		return "", err
	}
	absolute, err := filepath.Abs(source)
	if err != nil {
		return "", err
	}
	write := func(place string) error {
		target := filepath.Join(s.dir, filepath.FromSlash(place))
		if err := os.MkdirAll(filepath.Dir(target), 0o777); err != nil {
			return err
		}
		// Two notebooks may each link to a file of this name.
		return savefile.Write(target, savefile.Kind{Name: fmt.Sprintf("copy of %x", sha256.Sum256([]byte(absolute)))}, content)
	}
	if filepath.IsLocal(name) && !strings.HasPrefix(name, assetFolder+"/") && write(name) == nil {
		return name, nil
	}
	sum := sha256.Sum256(content)
	place := fmt.Sprintf("%s/files/%x/%s", assetFolder, sum[:6], path.Base(name))
	return place, write(place)
}

// meansAPage reports whether a link names a notebook, a notebook's page or the index.
func meansAPage(name, source string) bool {
	stem, isPage := strings.CutSuffix(source, extension)
	return path.Ext(name) == notebook.Extension || name == indexName+extension ||
		isPage && !strings.Contains(name, "/") && isFile(stem+notebook.Extension)
}

// isHidden reports whether a path goes through a name such as .git or .env.
func isHidden(name string) bool {
	return slices.ContainsFunc(strings.Split(name, "/"), func(part string) bool {
		return strings.HasPrefix(part, ".") && part != "." && part != ".."
	})
}

func isFile(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular()
}
