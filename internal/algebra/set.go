package algebra

import (
	"encoding/binary"
	"slices"
	"strings"
	"unicode"

	"example.com/burdetjohnson/bjkit/exact"
)

// A set is distinct labels in an order.
type set struct {
	name      string  // for messages
	heading   string  // of the column that it is, if any
	reading   reading // worked out when first needed
	labels    []string
	positions map[string]int
	relax     func(string) string // what is left of a label when its spelling is set aside
	relaxed   map[string]int      // with -1 for a clash; made when first needed
}

func newSet(name string) *set {
	return &set{name: name, positions: map[string]int{}, relax: relaxedLabel}
}

// String names the set and its first few labels, for a message.
func (s *set) String() string { return s.name + " (" + someOf(s.labels) + ")" }

// add returns a label's position, and whether it is new.
func (s *set) add(label string) (int, bool) {
	if at, ok := s.positions[label]; ok {
		return at, false
	}
	s.positions[label], s.labels, s.relaxed = len(s.labels), append(s.labels, label), nil
	return len(s.labels) - 1, true
}

// find returns a label's position, or -1. Two files seldom spell a label alike,
// so failing an exact match it takes the only one that is close.
func (s *set) find(label string) int {
	if at, ok := s.positions[label]; ok {
		return at
	}
	if s.relaxed == nil {
		s.relaxed = make(map[string]int, len(s.labels))
		for at, own := range s.labels {
			key := s.relax(own)
			if _, clash := s.relaxed[key]; clash {
				at = -1
			}
			s.relaxed[key] = at
		}
	}
	if at, ok := s.relaxed[s.relax(label)]; ok {
		return at
	}
	return -1
}

// relaxedLabel makes 4.50 the same as 9/2, and LEEDS the same as Leeds.
func relaxedLabel(label string) string {
	if x, ok := numberIn(label); ok {
		return x.String()
	}
	return strings.ToLower(strings.Join(strings.Fields(label), " "))
}

// columnNames returns a header in which "Fixed cost (£)" is found as fixed_cost.
func columnNames(header []string) *set {
	names := newSet("")
	names.labels, names.relax = header, nameOfColumn
	for c, heading := range header {
		names.positions[heading] = c
	}
	return names
}

func nameOfColumn(heading string) string {
	words := strings.FieldsFunc(strings.ToLower(heading), func(r rune) bool {
		return unicode.IsSpace(r) || unicode.Is(unicode.Sc, r) || strings.ContainsRune("_-/()[].,:%", r)
	})
	return strings.Join(words, "_")
}

func numberIn(label string) (exact.Rat, bool) {
	if label == "" || !strings.ContainsRune("0123456789+-.", rune(label[0])) {
		return exact.Rat{}, false
	}
	x, err := exact.Parse(label)
	return x, err == nil && !x.IsInf()
}

func isNumeric(label string) bool {
	_, ok := numberIn(label)
	return ok
}

// A grid numbers some of the combinations of labels from a few sets.
type grid struct {
	axes    []*set
	members map[string]int // by key
}

func newGrid(axes []*set) *grid { return &grid{axes: axes, members: map[string]int{}} }

func key(positions []int) string {
	var packed []byte
	for _, position := range positions {
		packed = binary.AppendUvarint(packed, uint64(position))
	}
	return string(packed)
}

// place adds labels to the axes, and returns their key.
func (g *grid) place(labels []string) string {
	positions := make([]int, len(labels))
	for k, label := range labels {
		positions[k], _ = g.axes[k].add(label)
	}
	return key(positions)
}

// joinAxes gives axes that share a label all of each other's, as the two ends of arcs should have.
// For each axis it returns the first that it was joined to, whose order makes their matrix square.
func joinAxes(axes []*set) []*set {
	first := slices.Clone(axes)
	for k, axis := range axes {
		for _, other := range slices.Backward(axes) {
			if slices.ContainsFunc(other.labels, func(label string) bool { _, ok := axis.positions[label]; return ok }) {
				for _, label := range other.labels {
					axis.add(label)
				}
				first[k] = other
			}
		}
	}
	return first
}
