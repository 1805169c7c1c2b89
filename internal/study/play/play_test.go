package play_test

import (
	"slices"
	"testing"

	"example.com/burdetjohnson/internal/study/play"
)

func TestABasisMayBeWrittenInAnyUsualWay(t *testing.T) {
	plain, indexed := []string{"x3", "x4"}, []string{"ship[a,b]", "x4"}
	for comment, want := range map[string][]string{
		"# basis: x3, x4": plain, "#basis:x3,x4": plain, "# Basis : x3 x4 ": plain, "# basis: x3 ,x4,\r": plain, "# basis: x3; x4": plain,
		"# basis: ship[a,b],x4": indexed, "# no basis": nil,
	} {
		course, err := play.Course(comment + "\nmin x1 st x1 + x3 = 1; x1 + x4 = 2")
		if err != nil || !slices.Equal(course.Basis, want) {
			t.Errorf("%q gives %q and error %v", comment, course.Basis, err)
		}
	}
}
