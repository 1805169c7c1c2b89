package site

import (
	"fmt"
	"html"
	"net/url"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"example.com/burdetjohnson/cmd/bj/internal/notebook"
)

// mapAttributes returns markup with change applied to the value of each attribute
// that has one of the given names. Text, comments and scripts are passed over.
func mapAttributes(markup string, names []string, change func(value string) string) string {
	const attributes = `(?:"[^"]*"|'[^']*'|[^'">])*`
	tags := regexp.MustCompile(`(?is)<!--.*?-->|<(?:script|style)\b` + attributes + `>.*?</(?:script|style)>|<[a-z]` + attributes + `>`)
	opening := regexp.MustCompile(`^<[a-zA-Z]` + attributes + `>`)
	attribute := regexp.MustCompile(`([^\s=<>"']+)\s*=\s*("[^"]*"|'[^']*'|[^\s>]+)`)
	return tags.ReplaceAllStringFunc(markup, func(element string) string {
		tag := opening.FindString(element)
		return attribute.ReplaceAllStringFunc(tag, func(pair string) string {
			name, quoted, _ := strings.Cut(pair, "=")
			name, quoted = strings.TrimSpace(name), strings.TrimSpace(quoted)
			if !slices.Contains(names, strings.ToLower(name)) {
				return pair
			}
			if strings.ContainsAny(quoted[:1], `"'`) && len(quoted) > 1 {
				quoted = quoted[1 : len(quoted)-1]
			}
			value := html.UnescapeString(quoted)
			if changed := change(value); changed != value {
				return name + `="` + html.EscapeString(changed) + `"`
			}
			return pair
		}) + element[len(tag):]
	})
}

// mapLinks lets change alter each link in markup that does not lead to the web, and report that it did.
func mapLinks(markup string, change func(link *url.URL) bool) string {
	return mapAttributes(markup, []string{"href", "src", "poster", "data"}, func(target string) string {
		link, err := url.Parse(strings.TrimSpace(target))
		if err != nil && !strings.Contains(target, ":") {
			link, err = &url.URL{Path: target}, nil // browsers forgive a bare %
		}
		if err != nil || link.Host != "" || !slices.Contains([]string{"", "file", "attachment"}, link.Scheme) || !change(link) {
			return target
		}
		return link.String()
	})
}

// linkPages points each link to a notebook at that notebook's page. The pages
// share one folder, wherever the notebooks were.
func linkPages(cells string) string {
	return mapLinks(cells, func(link *url.URL) bool {
		name, isNotebook := strings.CutSuffix(path.Base(link.Path), notebook.Extension)
		link.Path = name + extension
		return isNotebook && link.Scheme == ""
	})
}

// DeadLinks describes each link on the page of the notebook called name that
// leads nowhere in the site. Links to the web are not tried.
func (s Site) DeadLinks(name string) []string {
	content, _ := os.ReadFile(s.path(name)) // a page that is gone has no links
	_, cells, _ := strings.Cut(string(content), "<main>")
	var dead []string
	anchors := anchorIndex{}
	mapLinks(cells, func(link *url.URL) bool {
		if fault := s.faultOf(link, name, anchors); fault != "" {
			target, _ := url.PathUnescape(link.String())
			if message := fmt.Sprintf("the link to %q is dead: %s", target, fault); !slices.Contains(dead, message) {
				dead = append(dead, message)
			}
		}
		return false
	})
	return dead
}

// faultOf says what is wrong with a link on the page called from, or returns "".
func (s Site) faultOf(link *url.URL, from string, anchors anchorIndex) string {
	switch {
	case link.Scheme == "attachment":
		return "its cell has no such pasted picture"
	case link.Scheme == "file" || path.IsAbs(link.Path):
		return "write its path from the notebook's folder, so that the file is copied"
	}
	target := s.path(from)
	if link.Path != "" {
		target = filepath.Join(s.dir, filepath.FromSlash(link.Path))
	}
	info, err := os.Stat(target)
	if err == nil && info.IsDir() {
		_, err = os.Stat(filepath.Join(target, indexName+extension))
	}
	switch {
	case err == nil && link.Fragment != "" && anchors.lacks(target, link.Fragment):
		return "the page has no such heading"
	case err == nil:
		return ""
	case path.Ext(link.Path) == extension:
		return "the site has no such page; if it is that of " + strings.TrimSuffix(link.Path, extension) + notebook.Extension + ", publish that too"
	case isHidden(link.Path):
		return "hidden files are not published"
	}
	return "there is no such file to publish"
}

// An anchorIndex holds the places that a link can name, for each file that has
// been read. They are nil for one that is not a notebook's page.
type anchorIndex map[string][]string

func (a anchorIndex) lacks(file, anchor string) bool {
	if _, read := a[file]; !read {
		a[file] = nil
		if content, _ := os.ReadFile(file); notebookPage.describes(content) {
			a[file] = []string{"top"}
			mapAttributes(string(content), []string{"id", "name"}, func(id string) string {
				decoded, _ := url.PathUnescape(id)
				a[file] = append(a[file], id, decoded)
				return id
			})
		}
	}
	return a[file] != nil && !slices.Contains(a[file], anchor)
}
