package ip_test

import (
	"cmp"
	"strings"
	"testing"
)

// An mps is a free MPS file with the objective c, a row r and an integer column
// x. Its fields add records.
type mps struct{ head, rows, columns, rhs, tail, bounds string }

func (m mps) String() string {
	return strings.Join([]string{
		cmp.Or(m.head, "NAME"), "ROWS\n N c", cmp.Or(m.rows, " G r"), "COLUMNS\n M 'MARKER' 'INTORG'\n x c 1 r 2\n M 'MARKER' 'INTEND'",
		m.columns, "RHS", cmp.Or(m.rhs, " B r 4"), m.tail, "BOUNDS", cmp.Or(m.bounds, " PL B x"), "ENDATA\n",
	}, "\n")
}

const plainMPS = "min 1 x | r: 2 x >= 4"

func TestMPSObjective(t *testing.T) {
	const maximised = "max 1 x | r: 2 x >= 4"
	checkReadings(t, []reading{
		{"sense on the same line", mps{head: "NAME a\nOBJSENSE MAX"}.String(), maximised, ""},
		{"sense on the next line", mps{head: "OBJSENSE\n    MAXIMIZE\nNAME a"}.String(), maximised, ""},
		{"sense not indented", mps{head: "OBJSENSE\nmax"}.String(), maximised, ""},
		{"sense late in the file", mps{tail: "OBJSENSE MAX"}.String(), maximised, ""},
		{"PuLP's comment", mps{head: "*SENSE:Maximize\nNAME a"}.String(), maximised, "f:1: this comment is read as OBJSENSE MAX"},
		{"OBJSENSE beats the comment", mps{head: "*SENSE:Maximize\nOBJSENSE MIN"}.String(), plainMPS, ""},
		{"a right-hand side", mps{rhs: " B r 4 c 20"}.String(), "min 1 x, -20 | r: 2 x >= 4", ""},
		{"several N rows", mps{rows: " N d\n G r", columns: " x d 5", rhs: " B r 4 d 1"}.String(), plainMPS, `f:4: the N row "d" is left out`},
		{"OBJNAME", mps{head: "OBJNAME\n d", rows: " N d\n G r", columns: " x d 5"}.String(), "min 5 x | r: 2 x >= 4", `"c" is left out`},
		{"no N row", "ROWS\n G r\nCOLUMNS\n x r 1\nBOUNDS\n BV B x\nENDATA", "min 0 x | r: 1 x >= 0 | x in [0, 1]", ""},
	})
}

func TestMPSRecords(t *testing.T) {
	checkReadings(t, []reading{
		{"an entry twice", mps{columns: " x r 1 c 2"}.String(), "min 3 x | r: 3 x >= 4", ""},
		{"a Fortran exponent", mps{rhs: " B r 0.4D+01"}.String(), plainMPS, ""},
		{"a trailing comment", mps{rows: " G r $ need", rhs: " B r 4 $ a b c"}.String(), plainMPS, ""},
		{"a name like a comment", mps{rows: " G r\n L $a_1$", columns: " x c 0 $a_1$ 3"}.String(), plainMPS + " | $a_1$: 3 x <= 0", ""},
		{"names like headings", mps{rows: " G r\n L RHS", columns: " NAME RHS 1", rhs: "RHS r 4\n RHS RHS 2", bounds: " PL B x\n UI B NAME 3"}.String(),
			"min 1 x, 0 NAME | r: 2 x >= 4 | RHS: 1 NAME <= 2 | NAME in [0, 3]", ""},
		{"lazy rows", mps{rows: "LAZYCONS\n G2 r"}.String(), plainMPS, ""},
		{"blank set names", mps{rhs: " r 4", tail: "RANGES\n r 1", bounds: " UP x 3\n MI x"}.String(), plainMPS + " within 1 | x in [-inf, 3]", ""},
		{"several RHS sets", mps{rhs: " A r 4\n B r 9 c 1"}.String(), plainMPS, `the set "B" is left out`},
		{"several bound sets", mps{bounds: " PL A x\n UP B x 1"}.String(), plainMPS, `the set "B" is left out`},
		{"an infinite right-hand side", mps{rhs: " B r -inf"}.String(), "min 1 x", "no finite side"},
		{"empty sections", mps{tail: "RANGES\nSOS\nQUADOBJ"}.String(), plainMPS, ""},
		{"no ENDATA after the last bound", strings.TrimSuffix(mps{}.String(), "ENDATA\n"), plainMPS, "there is no ENDATA"},
		{"text after ENDATA", mps{}.String() + "IMPORTANCES\nx 2", plainMPS, "the text after ENDATA"},
	})
}

func TestMPSRanges(t *testing.T) {
	var readings []reading
	for _, c := range []struct{ kind, span, want string }{
		{"G", "3", ">= 4 within 3"}, {"G", "-3", ">= 4 within 3"}, {"G", "0", "= 4"},
		{"L", "3", "<= 4 within 3"}, {"L", "-3", "<= 4 within 3"}, {"L", "inf", "<= 4"},
		{"E", "3", ">= 4 within 3"}, {"E", "-3", "<= 4 within 3"}, {"E", "0", "= 4"},
	} {
		text := mps{rows: " " + c.kind + " r", tail: "RANGES\n R r " + c.span}.String()
		readings = append(readings, reading{c.kind + c.span, text, "min 1 x | r: 2 x " + c.want, ""})
	}
	checkReadings(t, readings)
}

func TestMPSBounds(t *testing.T) {
	var readings []reading
	for bounds, want := range map[string]string{
		"* no record":                  "[0, 1]",
		" LO B x 1":                    "[1, inf]",
		" LI B x -1":                   "[-1, inf]",
		" UP B x 7.5":                  "[0, 7]",
		" UI B x 0":                    "[0, 0]",
		" FX B x -2":                   "[-2, -2]",
		" MI B x":                      "[-inf, inf]",
		" MI B x -1e+30":               "[-inf, inf]",
		" FR x":                        "[-inf, inf]",
		" LO B x -1e30\n UP B x 1e+30": "[-inf, inf]",
		" UP B x -2\n LO B x -5":       "[-5, -2]",
		" LO B x 0\n UP B x -2":        "[0, -2]",
		" BV B x 1.":                   "[0, 1]",
		" BV x 1":                      "[0, 1]",
		" UP B x 0\n BV B x":           "[0, 0]",
		" BV B x\n LO B x 1":           "[1, 1]",
	} {
		readings = append(readings, reading{bounds, mps{bounds: bounds}.String(), plainMPS + " | x in " + want, ""})
	}
	checkReadings(t, append(readings,
		reading{"negative UP", mps{bounds: " UP B x -2"}.String(), plainMPS + " | x in [-inf, -2]", `f:14: "x" has a negative upper bound`},
		reading{"Pyomo's infinity", mps{head: "* Source:     Pyomo MPS Writer", bounds: " LI B x -10E20\n UI B x 10E20"}.String(),
			plainMPS + " | x in [-inf, inf]", ""},
		reading{"integer by its bound", mps{columns: " y c 1", bounds: " PL B x\n LI B y 0"}.String(), "min 1 x, 1 y | r: 2 x >= 4", ""},
	))
}

const fixedMPS = `NAME          TWO WORDS
ROWS
 N  MY COST
 G  MIN KG
 L  1 2
COLUMNS
    MARK 1    'MARKER'                 'INTORG'
    BOX A     MY COST              4   MIN KG               3           CARD0001
              1 2                 -1
    GRÖ E     MIN KG    2.5
    MARK 2    'MARKER'                 'INTEND'
RHS
              MIN KG              20   1 2                  1
BOUNDS
 UP           BOX A                8
 FR           GRÖ E
ENDATA
`

func TestFixedMPS(t *testing.T) {
	const want = "min 4 BOX A, 0 GRÖ E | MIN KG: 3 BOX A, 5/2 GRÖ E >= 20 | 1 2: -1 BOX A <= 1 | BOX A in [0, 8] | GRÖ E in [-inf, inf]"
	tabbed := strings.NewReplacer("CARD0001", "", "\n              1 2", "\n\tBOX A\t1 2", "  ", "\t").Replace(fixedMPS)
	checkReadings(t, []reading{
		{"columns", fixedMPS, want, ""},
		{"tabs", tabbed, want, ""},
		{"no-break spaces", strings.Replace(fixedMPS, "N KG", "N\u00a0KG", 1), want, ""},
	})
	checkRefusals(t, []refusal{{strings.Replace(fixedMPS, "BOX A                8", "BOX A                ?", 1), `f:15: "?" is not a number`}})
}

func TestMPSMistakes(t *testing.T) {
	checkRefusals(t, []refusal{
		{mps{head: "OBJSENSE UP"}.String(), `f:1: OBJSENSE takes one MAX or MIN, not "UP"`},
		{mps{head: "OBJSENSE"}.String(), "not followed by MAX or MIN"},
		{mps{head: "OBJNAME r"}.String(), "not an N row"},
		{mps{rows: " X r"}.String(), `f:4: the row type "X"`},
		{mps{rows: " G r\n L r"}.String(), `f:5: two rows are named "r"`},
		{mps{columns: " x s 1"}.String(), `f:9: the row "s" is not in the ROWS section`},
		{mps{columns: " x r"}.String(), "has 2 fields"},
		{mps{columns: "    r         5"}.String(), "has 2 fields"},
		{mps{columns: " x r 1,5"}.String(), `"1,5" is not a number`},
		{mps{columns: " x r nan"}.String(), "not a number"},
		{mps{columns: " x r inf"}.String(), "cannot be infinite"},
		{mps{columns: " M 'MARKER' 'INT'"}.String(), "the marker"},
		{mps{columns: " y c 1"}.String(), `f:9: variable "y" is continuous`},
		{mps{rhs: " B s 1"}.String(), `the row "s"`},
		{mps{rhs: " B r 1\n B r 2"}.String(), `f:12: line 11 already gave the row "r" another value`},
		{mps{rhs: " B r inf"}.String(), "asks for an infinite value"},
		{mps{tail: "RANGE"}.String(), `"RANGE" is not an MPS section`},
		{mps{bounds: " UP B x"}.String(), "wrong number of fields"},
		{mps{bounds: " XX B x 1"}.String(), `"XX" is not a type of bound`},
		{mps{bounds: " FX B x 1e30"}.String(), "no number meets this bound"},
		{mps{}.String() + "BOUNDS\n UP B x 1", "comes after ENDATA"},
		{strings.Split(mps{}.String(), "BOUNDS")[0], "ends without ENDATA"},
		{"NAME\nENDATA", "no ROWS"},
	})
}

func TestMPSFeaturesAreRefusedByName(t *testing.T) {
	checkUnsupported(t, []refusal{
		{mps{tail: "QUADOBJ\n x x 1"}.String(), "quadratic"},
		{mps{tail: "QMATRIX\n x x 1"}.String(), "quadratic"},
		{mps{tail: "QCMATRIX r\n x x 1"}.String(), "quadratic"},
		{mps{}.String() + "NAME\nQSECTION c\n x x 1\nENDATA", "quadratic"},
		{mps{tail: "SOS\n S1 SOS s 1\n x 1"}.String(), "SOS"},
		{mps{columns: " s 'MARKER' 'SOSORG'"}.String(), "SOS"},
		{mps{columns: " S1 s 'MARKER' 'SOSORG'"}.String(), "SOS"},
		{mps{tail: "INDICATORS\n IF r x 1"}.String(), "indicator"},
		{mps{tail: "GENCONS\n ABS g\n x\n x"}.String(), "general"},
		{mps{bounds: " LO B x 2\n SC B x"}.String(), `the semi-continuous variable "x" has no finite bound`},
		{mps{rows: " N d 2 1 0 0\n G r"}.String(), `several objectives, of which "d" is one`},
	})
}
