package excerpt

import (
	"slices"
	"strings"
)

// Choices is [List] for the names that a user could have meant by typed.
func Choices(names []string, typed string, limit int) string {
	return List(KeepClosest(names, typed, limit), limit)
}

// KeepClosest moves the name that is most like typed to the front, if a list cut at limit would lose it.
func KeepClosest(names []string, typed string, limit int) []string {
	if len(names) <= limit {
		return names
	}
	closest, best, wanted := 0, 0.5, letterCounts(typed)
	for i, name := range names {
		if score := likeness(wanted, letterCounts(name)); score > best {
			closest, best = i, score
		}
	}
	if closest < limit {
		return names
	}
	return slices.Concat(names[closest:closest+1], names[:closest], names[closest+1:])
}

// letterCounts counts a name's letters and its pairs of neighbours, apart from case.
func letterCounts(name string) map[[2]rune]int {
	counts, previous := map[[2]rune]int{}, ' '
	for _, letter := range strings.ToLower(name) + " " {
		counts[[2]rune{letter}]++
		counts[[2]rune{previous, letter}]++
		previous = letter
	}
	return counts
}

// likeness is Dice's coefficient: 1 for the same counts, and 0 for nothing in common.
func likeness(a, b map[[2]rune]int) float64 {
	shared, total := 0, 0
	for pair, count := range a {
		shared, total = shared+min(count, b[pair]), total+count
	}
	for _, count := range b {
		total += count
	}
	return float64(2*shared) / float64(total)
}
