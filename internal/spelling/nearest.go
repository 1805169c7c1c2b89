package spelling

import "strings"

// Nearest returns the index of the name that is most like typed, apart from case, or -1 if none is much like it.
func Nearest(names []string, typed string) int {
	nearest, best, wanted := -1, 0.5, letterCounts(typed)
	for i, name := range names {
		if score := likeness(wanted, letterCounts(name)); score > best {
			nearest, best = i, score
		}
	}
	return nearest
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
