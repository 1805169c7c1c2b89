package ip

import (
	"iter"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A misspelling is a word that occurs once, and that one edit or one swap of
// letters turns into another variable's name. Names are compared word by word,
// since members of a family differ by design in digits and in short labels: x1
// and x2, make_Jan and make_Jun. Words meet in a hash table under patterns with
// one letter blanked out, so the time is linear in the length of all names.

const (
	shortestStem  = 4  // letters in the longer of two first words, such as car and cars
	shortestLabel = 5  // the same for a later word
	longestWord   = 40 // bytes; no one types a longer one
	blank         = "\x00"
)

// A suspect is a word that occurs once in the whole problem.
type suspect struct {
	variable, start int // where it stands
	word            string
	neighbours      []string // words at one edit from it
}

// words yields each run of letters in a name, with its offset. A capital after a small letter starts a word.
func words(name string) iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		start, previous := 0, ' '
		for i, r := range name {
			if !unicode.IsLetter(r) || unicode.IsUpper(r) && unicode.IsLower(previous) {
				if start < i && !yield(start, name[start:i]) {
					return
				}
				if start = i; !unicode.IsLetter(r) {
					start += utf8.RuneLen(r)
				}
			}
			previous = r
		}
		if start < len(name) {
			yield(start, name[start:])
		}
	}
}

func isComparable(word string) bool { return len(word) >= shortestStem-1 && len(word) <= longestWord }

// misspellings maps a variable to the name that was probably meant.
func (d *draft) misspellings() map[int]string {
	if !slices.ContainsFunc(d.declarations, func(declared declaration) bool { return declared.mentions == 1 }) {
		return nil
	}
	counts := map[string]int{}
	for j, v := range d.problem.Variables {
		for _, word := range words(v.Name) {
			if isComparable(word) {
				counts[word] += int(d.declarations[j].mentions)
			}
		}
	}
	suspects := d.suspects(counts)
	findNeighbours(suspects, counts)
	meant := d.digitsMistakenForLetters()
	for _, s := range suspects {
		if other, ok := d.intended(s); ok && meant[d.variableIndex[other]] != d.problem.Variables[s.variable].Name {
			meant[s.variable] = other
		}
	}
	return meant
}

// suspects returns the later ones first, because of two words that each occur
// once, the first is more likely right. Past a thousand, names are not words.
func (d *draft) suspects(counts map[string]int) []*suspect {
	const most = 1000
	var suspects []*suspect
	for j, v := range slices.Backward(d.problem.Variables) {
		if d.declarations[j].mentions != 1 {
			continue
		}
		for start, word := range words(v.Name) {
			if counts[word] == 1 {
				suspects = append(suspects, &suspect{variable: j, start: start, word: word})
			}
		}
		if len(suspects) > most {
			return nil
		}
	}
	return suspects
}

func findNeighbours(suspects []*suspect, counts map[string]int) {
	if len(suspects) == 0 {
		return
	}
	byPattern := map[string][]*suspect{}
	for _, s := range suspects {
		letters := []rune(s.word)
		byPattern[s.word+blank] = append(byPattern[s.word+blank], s)
		for i, letter := range letters {
			before, after := string(letters[:i]), string(letters[i+1:])
			for _, pattern := range []string{before + blank + after, before + blank + string(letter) + after} {
				byPattern[pattern] = append(byPattern[pattern], s)
			}
			s.neighbours = append(s.neighbours, before+after)
			if i > 0 {
				s.neighbours = append(s.neighbours, string(letters[:i-1])+string(letter)+string(letters[i-1])+after)
			}
		}
	}
	var pattern []byte
	for word := range counts {
		for i, letter := range word {
			pattern = append(append(append(pattern[:0], word[:i]...), blank...), word[i+utf8.RuneLen(letter):]...)
			for _, s := range byPattern[string(pattern)] {
				s.neighbours = append(s.neighbours, word)
			}
		}
	}
}

// intended returns the most used variable that a suspect's neighbours name.
func (d *draft) intended(s *suspect) (string, bool) {
	name := d.problem.Variables[s.variable].Name
	slices.Sort(s.neighbours)
	best, siblings := -1, 0
	for _, word := range slices.Compact(s.neighbours) {
		k, ok := d.variableIndex[name[:s.start]+word+name[s.start+len(s.word):]]
		if !ok || k == s.variable {
			continue
		}
		if isSubstitution(s.word, word) {
			siblings++
		}
		if isLikelySlip(s, word, d.declarations[k].mentions) && (best < 0 || d.declarations[k].mentions > d.declarations[best].mentions) {
			best = k
		}
	}
	// With two others, as in slacka, slackb and slackc, the letter is a label.
	if best < 0 || siblings > 1 {
		return "", false
	}
	return d.problem.Variables[best].Name, true
}

func isLikelySlip(s *suspect, word string, mentions int32) bool {
	length := max(utf8.RuneCountInString(s.word), utf8.RuneCountInString(word))
	if s.start == 0 {
		return length >= shortestStem
	}
	return length >= shortestLabel && mentions > 1 && !isSubstitution(s.word, word)
}

// isSubstitution reports whether two words differ in just one letter.
func isSubstitution(a, b string) bool {
	x, y := []rune(a), []rune(b)
	if len(x) != len(y) {
		return false
	}
	differences := 0
	for i := range x {
		if x[i] != y[i] {
			differences++
		}
	}
	return differences == 1
}

// digitsMistakenForLetters finds xl beside x1, and x1O beside x10.
func (d *draft) digitsMistakenForLetters() map[int]string {
	meant := map[int]string{}
	for j, v := range d.problem.Variables {
		if d.declarations[j].mentions != 1 || len(v.Name) > longestWord {
			continue
		}
		for i := 1; i < len(v.Name); i++ {
			if at := strings.IndexByte("OolI", v.Name[i]); at >= 0 {
				if other := v.Name[:i] + "0011"[at:at+1] + v.Name[i+1:]; d.isName(other) {
					meant[j] = other
				}
			}
		}
	}
	return meant
}
