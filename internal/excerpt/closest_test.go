package excerpt_test

import (
	"testing"

	"example.com/burdetjohnson/internal/excerpt"
)

func TestAShortenedListKeepsTheNameThatWasMeant(t *testing.T) {
	names := []string{"demand", "fixed", "capacity", "ship[York,c1]", "ship[York,c11]", "ship[Hull,c1]"}
	for typed, want := range map[string]string{
		"capacty":        "capacity, demand, … 4 more",
		"ship[Yrok,c11]": "ship[York,c11], demand, … 4 more",
		"ship[hull, c1]": "ship[Hull,c1], demand, … 4 more",
		"fixd":           "demand, fixed, … 4 more",
		"zzz":            "demand, fixed, … 4 more",
	} {
		if got := excerpt.Choices(names, typed, 2); got != want {
			t.Errorf("%s: got %s, want %s", typed, got, want)
		}
	}
}
