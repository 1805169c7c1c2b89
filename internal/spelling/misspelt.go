package spelling

import (
	"iter"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A misspelling is a word that occurs once, and that one edit or one swap of
// letters turns into another name. Names are compared word by word,
// since members of a family differ by design in digits and in short labels: x1
// and x2, make_Jan and make_Jun. Words meet in a hash table under patterns with
// one letter blanked out, so the time is linear in the length of all names.

const (
	shortestStem  = 4  // letters in the longer of two first words, such as car and cars
	shortestLabel = 5  // the same for a later word
	longestWord   = 40 // bytes; no one types a longer one
	blank         = "\x00"
)

// A suspect is a word that occurs once in the whole text.
type suspect struct {
	name, start int // where it stands
	word        string
	neighbours  []string // words at one edit from it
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
				start = i
				if !unicode.IsLetter(r) {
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

// Misspelt maps the number of a name to the name that was probably meant.
func (v Vocabulary) Misspelt() map[int]string {
	if !slices.ContainsFunc(v.Names, func(name Name) bool { return name.Uses == 1 }) {
		return nil
	}
	counts := map[string]int{}
	for _, name := range v.Names {
		for _, word := range words(name.Text) {
			if isComparable(word) {
				counts[word] += name.Uses
			}
		}
	}
	suspects := v.suspects(counts)
	findNeighbours(suspects, counts)
	meant := v.digitsMistakenForLetters()
	for _, s := range suspects {
		if other, ok := v.intended(s); ok && meant[v.Index[other]] != v.Names[s.name].Text {
			meant[s.name] = other
		}
	}
	return meant
}

// suspects returns the later ones first, because of two words that each occur
// once, the first is more likely right. Past a thousand, names are not words.
func (v Vocabulary) suspects(counts map[string]int) []*suspect {
	const most = 1000
	var suspects []*suspect
	for j, name := range slices.Backward(v.Names) {
		if name.Uses != 1 {
			continue
		}
		for start, word := range words(name.Text) {
			if counts[word] == 1 {
				suspects = append(suspects, &suspect{name: j, start: start, word: word})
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

// intended returns the most used name that a suspect's neighbours name.
func (v Vocabulary) intended(s *suspect) (string, bool) {
	name := v.Names[s.name].Text
	slices.Sort(s.neighbours)
	best, siblings := -1, 0
	for _, word := range slices.Compact(s.neighbours) {
		k, ok := v.Index[name[:s.start]+word+name[s.start+len(s.word):]]
		if !ok || k == s.name {
			continue
		}
		if isSubstitution(s.word, word) {
			siblings++
		}
		if isLikelySlip(s, word, v.Names[k].Uses) && (best < 0 || v.Names[k].Uses > v.Names[best].Uses) {
			best = k
		}
	}
	// With two others, as in slacka, slackb and slackc, the letter is a label.
	if best < 0 || siblings > 1 {
		return "", false
	}
	return v.Names[best].Text, true
}

func isLikelySlip(s *suspect, word string, uses int) bool {
	length := max(utf8.RuneCountInString(s.word), utf8.RuneCountInString(word))
	if s.start == 0 {
		return length >= shortestStem
	}
	return length >= shortestLabel && uses > 1 && !isSubstitution(s.word, word)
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
func (v Vocabulary) digitsMistakenForLetters() map[int]string {
	meant := map[int]string{}
	for j, name := range v.Names {
		if name.Uses != 1 || len(name.Text) > longestWord {
			continue
		}
		for i := 1; i < len(name.Text); i++ {
			if at := strings.IndexByte("OolI", name.Text[i]); at >= 0 {
				if other := name.Text[:i] + "0011"[at:at+1] + name.Text[i+1:]; v.has(other) {
					meant[j] = other
				}
			}
		}
	}
	return meant
}
