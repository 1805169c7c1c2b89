package excerpt

import (
	"slices"

	"example.com/burdetjohnson/internal/spelling"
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
	closest := spelling.Nearest(names, typed)
	if closest < limit {
		return names
	}
	return slices.Concat(names[closest:closest+1], names[:closest], names[closest+1:])
}
