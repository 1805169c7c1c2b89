package ip_test

import (
	"strings"
	"testing"
)

func TestPunctuationAnywhereInAName(t *testing.T) {
	var readings []reading
	for name := range strings.FieldsSeq("a) a( (a )a (a) a, ,a a; ;a a)b a(b a,, a;;b a),(b (1,2) a_(1,_2)) bin) st; end,") {
		for file, want := range map[string]string{
			"min\no: 2 @ + y\nst\n@ + y >= 1\nc: y - 3 @ <= 1\nbounds\n 1 <= @ <= 7\ngen\n@\ny\nend": "min 2 @, 1 y | r1: 1 @, 1 y >= 1 | c: -3 @, 1 y <= 1 | @ in [1, 7]",
			"min\no: y + @\nst\n@: y + @\n >= 1\nbounds\n 1 <= @\ngen\ny @\nend":                     "min 1 y, 1 @ | @: 1 y, 1 @ >= 1 | @ in [1, inf]",
			"min\no: y\nst\nc: @ >= 1\n y >= @\nbounds\n @ free\n y <= 1\ngen\ny\nbinary\n @\nend":   "min 1 y, 0 @ | c: 1 @ >= 1 | r2: 1 y, -1 @ >= 0 | y in [0, 1] | @ in [0, 1]",
		} {
			readings = append(readings, reading{name, strings.ReplaceAll(file, "@", name), strings.ReplaceAll(want, "@", name), ""})
		}
	}
	checkReadings(t, readings)
}

func TestPunctuationStillSeparates(t *testing.T) {
	const two = xy + "r1: 1 x, -1 y >= 0 | r2: 1 y >= 1"
	checkReadings(t, []reading{
		{"after a number", lp("x - y >= 0;y >= 1;"), two, ""},
		{"after a space", lp("x - y >= 0 ;y >= 1 ;"), two, ""},
		{"after a name", lp("x >= y; y >= 1"), two, ""},
		{"between names", lp("x >= y;y >= 1"), two, ""},
		{"everywhere", "min: x + y;\nst\n x >= y;\n 1 <= y;\nbounds\n 0 <= x, y;\nint x, y;\nend", two, ""},
	})
	checkRefusals(t, []refusal{
		{lp("2 (a + b) >= 1"), "multiply parentheses out"},
		{lp("2(x + y) >= 1"), `not "("`},
		{lp("(x - y) >= 1"), "multiply parentheses out"},
		{lp("1,5x + y >= 1"), "decimal point"},
		{lp("x >= 1 /* to do"), `no "*/"`},
	})
}

func TestLevelsAndComments(t *testing.T) {
	checkReadings(t, []reading{
		{"a level", lp("Lazy Constraints 2\n x + y >= 1"), xy + "r1: 1 x, 1 y >= 1", ""},
		{"a negative level", lp("Lazy Constraints -1\n - x >= 1"), xy + "r1: -1 x >= 1", ""},
		{"a level and a name", lp("Lazy Constraints 3 c: x >= 1"), xy + "c: 1 x >= 1", ""},
		{"a coefficient", lp("Lazy Constraints 2 x >= 1"), xy + "r1: 2 x >= 1", ""},
		{"a coefficient on the next line", lp("Lazy Constraints\n 2\n x >= 1"), xy + "r1: 2 x >= 1", ""},
		{"a block comment", "/* a\nEnd */\n" + lp("x/* c: */ + y >= 1 /* \n */ x <= inf"), xy + "r1: 1 x, 1 y >= 1", "f:7: this row has no finite side"},
		{"empty rows with no name", lp("x >= 1\n >= -1\n <= 0"), xy + "r1: 1 x >= 1 | r2:  >= -1 | r3:  <= 0", ""},
	})
}
