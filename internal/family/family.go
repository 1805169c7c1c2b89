// Package family finds indexed families among the names of variables or rows.
//
// A family is in its members' names alone, so it survives saving and loading:
// ship[Leeds,c1] belongs to ship, with the labels Leeds and c1. The spellings of
// modelling tools count too: ship(Leeds,c1), ship_('Leeds',_'c1') and ship_Leeds_c1.
package family

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// A Member is one name of a family.
type Member struct {
	Index  int // in the list that was searched
	Labels []string
}

// Name returns the name of a family's member. A label that would blur where it ends is quoted.
func Name(family string, labels ...string) string {
	if len(labels) == 0 {
		return family
	}
	written := slices.Clone(labels)
	for i, label := range labels {
		if label == "" || label != strings.TrimSpace(label) || strings.ContainsAny(label, `,[]"`) || label[0] == '\'' {
			written[i] = strconv.Quote(label)
		}
	}
	return family + "[" + strings.Join(written, ",") + "]"
}

// Members returns the members of a family among names, in their order. Names
// with brackets come first: x_total is no member if there is an x[1]. Failing
// those, x_1_2 and x1 are members of x.
func Members(names []string, family string) []Member {
	if family == "" {
		return nil
	}
	for _, labelsOf := range []func(string) []string{bracketed, underscored, numbered} {
		var members []Member
		for i, name := range names {
			if rest, ok := strings.CutPrefix(name, family); ok && rest != "" {
				if labels := labelsOf(rest); labels != nil {
					members = append(members, Member{i, labels})
				}
			}
		}
		if members != nil {
			return evened(members)
		}
	}
	return nil
}

// Select returns the indices that a user means by a name: that name's own, or
// else those of the family. It returns nil if there are none.
func Select(names []string, name string) []int {
	if i := slices.Index(names, name); i >= 0 {
		return []int{i}
	}
	var indices []int
	for _, member := range Members(names, name) {
		indices = append(indices, member.Index)
	}
	return indices
}

// Of returns the family of a name with brackets, and any other name as it is.
func Of(name string) string {
	if at := strings.IndexAny(name, "[("); at > 0 && bracketed(name[at:]) != nil {
		return strings.TrimSuffix(name[:at], "_")
	}
	return name
}

// Summary returns names with each bracketed family given once, by its own name, for a list of choices.
func Summary(names []string) []string {
	var summary []string
	seen := map[string]bool{}
	for _, name := range names {
		if family := Of(name); !seen[family] {
			seen[family] = true
			summary = append(summary, family)
		}
	}
	return summary
}

// evened gives every member one label, unless all have the same number.
func evened(members []Member) []Member {
	if slices.ContainsFunc(members, func(m Member) bool { return len(m.Labels) != len(members[0].Labels) }) {
		for i, m := range members {
			members[i].Labels = []string{strings.Join(m.Labels, " ")}
		}
	}
	return members
}

// bracketed reads [a,b], (a,b) or PuLP's _('a',_'b').
func bracketed(text string) []string {
	text, fromPuLP := strings.CutPrefix(text, "_")
	if len(text) < len("[a]") {
		return nil
	}
	if ends := text[:1] + text[len(text)-1:]; ends != "[]" && ends != "()" {
		return nil
	}
	var labels []string
	for rest, more := text[1:len(text)-1], true; more; {
		var label string
		rest = strings.TrimSpace(rest)
		if quoted, err := strconv.QuotedPrefix(rest); err == nil && quoted[0] == '"' {
			label, _ = strconv.Unquote(quoted)
			_, rest, more = strings.Cut(rest[len(quoted):], ",")
		} else {
			label, rest, more = strings.Cut(rest, ",")
			if fromPuLP {
				label = strings.Trim(strings.TrimPrefix(label, "_"), "'")
			}
		}
		labels = append(labels, label)
	}
	return labels
}

func underscored(text string) []string {
	if text[0] != '_' {
		return nil
	}
	if labels := strings.FieldsFunc(text, func(r rune) bool { return r == '_' }); len(labels) > 0 {
		return labels
	}
	return nil
}

func numbered(text string) []string {
	if strings.TrimFunc(text, unicode.IsDigit) != "" {
		return nil
	}
	return []string{text}
}
