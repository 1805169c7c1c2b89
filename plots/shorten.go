package plots

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
)

const ellipsis = "…"

// fitted shrinks a style a little, and then shortens s, until s fits the width.
// It stays apart from the other labels.
func fitted(style text.Style, s string, width vg.Length, others ...string) (text.Style, string) {
	if w := style.Width(s); w > width {
		style.Font.Size *= max(width/w, 0.8)
	}
	return style, shortenedApart(style, append([]string{s}, others...), width)[0]
}

// shortened cuts s to the width, ending it with an ellipsis if it lost anything.
func shortened(style text.Style, s string, width vg.Length) string {
	const slack, longest = 0.5, 200
	runes := []rune(s)
	for n := min(len(runes), longest); n > 1 && style.Width(s) > width+slack; n-- {
		s = string(runes[:n-1]) + ellipsis
	}
	return s
}

// shortenedApart cuts labels to the width, so that those that differ still do.
// Where their ends cannot go, their common start does, and failing that they are numbered.
func shortenedApart(style text.Style, labels []string, width vg.Length) []string {
	short := withoutCommonStarts(style, labels, width)
	for _, clash := range clashes(labels, short) {
		for _, i := range clash {
			number := fmt.Sprint("#", slices.Index(labels, labels[i])+1)
			short[i] = shortened(style, labels[i], width-style.Width(number)) + number
		}
	}
	return short
}

func withoutCommonStarts(style text.Style, labels []string, width vg.Length) []string {
	short := make([]string, len(labels))
	for i, label := range labels {
		short[i] = shortened(style, label, width)
	}
	for _, clash := range clashes(labels, short) {
		whole := make([]string, len(clash))
		for k, i := range clash {
			whole[k] = labels[i]
		}
		start := commonStart(whole)
		if start == "" || start == ellipsis {
			continue
		}
		ends := make([]string, len(clash))
		widest := vg.Length(0)
		for k := range clash {
			ends[k] = ellipsis + whole[k][len(start):]
			widest = max(widest, style.Width(ends[k]))
		}
		head := []rune(start)
		for len(head) > 0 && style.Width(string(head))+widest > width {
			head = head[:len(head)-1]
		}
		for k, end := range withoutCommonStarts(style, ends, width) {
			short[clash[k]] = string(head) + end
		}
	}
	return short
}

// clashes returns each set of positions at which labels that are not all the same have been cut to the same.
func clashes(labels, short []string) [][]int {
	var sets [][]int
	index := map[string]int{}
	for i, s := range short {
		if _, seen := index[s]; !seen {
			index[s], sets = len(sets), append(sets, nil)
		}
		sets[index[s]] = append(sets[index[s]], i)
	}
	return slices.DeleteFunc(sets, func(set []int) bool {
		return !slices.ContainsFunc(set, func(i int) bool { return labels[i] != labels[set[0]] })
	})
}

// commonStart returns what all labels begin with. It never ends inside a number, and
// not inside a word if that began only a few letters before.
func commonStart(labels []string) string {
	const shortWord = 4
	start := []rune(labels[0])
	for _, label := range labels {
		for !strings.HasPrefix(label, string(start)) {
			start = start[:len(start)-1]
		}
	}
	whole := strings.TrimRightFunc(string(start), unicode.IsDigit)
	if word := strings.TrimRightFunc(whole, unicode.IsLetter); word != "" && len(whole)-len(word) <= shortWord {
		return word
	}
	if whole == "" {
		return string(start)
	}
	return whole
}
