package cells_test

import (
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"example.com/burdetjohnson"
	"example.com/burdetjohnson/cmd/bj/internal/acceptance"
	"example.com/burdetjohnson/cmd/bj/internal/notebook"
)

// An edit is what a reader changes in a tutorial, and what the tutorial must then show.
type edit struct {
	notebook string   // the start of its name
	changes  []string // old and new text in turn; each old text is changed where it first occurs in the code
	shows    []string // regular expressions
}

const boatyard = `bjkit.Example("boatyard")`

// edits holds the changes that the tutorials suggest, with what they say will happen, and some that they do not.
func edits() []edit {
	return []edit{
		{"00", []string{", bjkit.Adjusted", "", "<= 24", "<= 23"}, []string{`Still running after 10 `, `Objective +19`}},
		{"01", []string{"5 large >=", "7 large >=", "Iterate(5,", "Iterate(0,"}, []string{`f is subadditive on all 72 pairs`}},
		{"02", []string{"Iterate(6,", "Iterate(10,", "WithGamma(8)", "WithGamma(5)"}, []string{`Still running after 10 [^\[]*\[8 pictures`, `5 +\(5, 0\) +1 +5 `}},
		{"02", []string{"Iterate(6,", "Iterate(4,", "3 x2", "1/4 x2", "6, bjkit.AsPrinted, bjkit.OnLP, bjkit.Adjusted", "2, bjkit.AsPrinted, bjkit.OnLP, bjkit.Adjusted"}, []string{`1 +\(0, 1\)[^\[]*after 4 [^\[]*\[5 pictures`, `Iteration 2: π₀ = 1\]`}},
		{"03", []string{"WithUpper(3)", "WithUpper(2)", "12, 16}", "12, 16, 32}"}, []string{`After iteration 2, in which \(2, 0\)`, `S_L[^\n]*at most \(2, 2\)`, `32 +1087 +64`}},
		{"03", []string{"WithUpper(3)", "WithUpper(1)"}, []string{`Infeasible[^\n]*within the bound K`}},
		{"04", []string{`"c2": 5`, `"c2": 1`}, []string{`(?s)^[^\[]*\[[^\[]*Optimal at the start`, `The adjustment LP of iteration 1`}},
		{"05", []string{`"bounds", "preprocess")`, `"stop")`, "x <= 4; y <= 4", "x <= 9; y <= 9", "Iterate(60", "Iterate(100"}, []string{`(?s)^[^\[]*Optimal.*?\][^\[]*Optimal`, `all +100 +100 +100`}},
		{"06", []string{`"tonnes", 23`, `"tonnes", 9`, "7 b", "8 b"}, []string{`group's bound is \d+\.\s*Status +infeasible`, `b +8 +\S+ +19`}},
		{"07", []string{boatyard, "bjkit.Parse(`max 5 x + 4 y  st  wood: 6 x + 4 y <= 24; hours: x + 2 y <= 6`)"}, []string{`two more of wood`, `against cost of y`}},
		{"07", []string{boatyard, "bjkit.Parse(`min 3 x  st  2 x >= 5`)"}, []string{`two more of r1`, `against cost of x`}},
		{"08", []string{"10, bjkit.AsPrinted", "3, bjkit.AsPrinted, bjkit.OnLP"}, []string{`10 +running +3 +1 +5 +4`}},
		{"09", []string{`Load("vans.lp")`, `Example("boatyard")`, "+ 4) / 5", "+ 2) / 3"}, []string{`Objective +271`}},
		{"10", []string{"30, 500", "3, 60", "items, 3, 1)", "items, 7, 1)", "items, 1, 1, 2)", "items, 1, 1, 2, 4)", "a.Since - b.Since", "b.Since - a.Since", "Iterate(5000", "Iterate(300"},
			[]string{`three copies, in binaries`, `"mine" +no +running +300 `, `"mine" +yes +optimal +190 +92`}},
		{"11", []string{"<= 14", "<= 21; x2 continuous", "bjkit.UpFirst", "bjkit.BestBound", "CheckPoint(2, 2)", "CheckPoint(3, 2)", "x + y <= 6", "x + y <= 5", `"y <= 4"`, `"x + 2y <= 8"`, `"x <= 4"`, `"x + y <= 5"`},
			[]string{`Feasible and optimal, with value 27`, `Valid, and a facet`, `Optimal after 1 node: 28`}},
		{"12", []string{`row = "x"`, `row = "z"`, "CuttingPlanes(20)", "CuttingPlanes(20, bjkit.FirstVariable)", "7/11 r1 + 10/11 r2 >= 8/11", "7/8 r1 + 1/3 r2 >= 1", "1/5 1/4;  2/5 3/4", "1/5 1/2;  2/5 1/2", `"3/2 w"`, `"2 floor(3/4 w)"`},
			[]string{`cut from z's row`, `Optimal after 4 cuts`, `(?s)Right.*Right.*Right`, `minimal: π\(x\) \+ π\(3/5`, `12, and that is the optimum`}},
		{"13", []string{"basis.Iterate(50)", "basis.Iterate(50, bjkit.Adjusted)", "F.At()", "F.At(21, 3, 3)", "4 x1 - x2 <= 7", "x1 - x2 <= 1", "floor(4/7 r1 + 1/7 r2)", "3 floor((r1 + 2 r2)/7) + floor(r3/2)"},
			[]string{`π at step 3 +4 x \+ 5 y ≤ 19`, `F at d = \(21, 3, 3\)`, `Valid, and a facet`, `7, and that is the optimum`}},
		{"14", []string{"continuous ship", "integer ship", "Range(0.8, 1.2, 0.02)", "Range(1, 2)"}, []string{`best plan costs 6282`, `2 +6282 +0 +ship`}},
		{"15", []string{"10, bjkit.Adjusted, bjkit.Leap", "10, bjkit.Adjusted", "= 20, 8, 50", "= 4, 9, 30", "bjkit.GMIFunction", "bjkit.FractionalFunction"}, []string{`Still running after 10 `, `gap closed`}},
		{"16", []string{`row = "r3"`, `row = "r1"`, "diet.Simplex().Plot", "diet.Simplex(bjkit.Bland).Plot", "CheckPoint(1, 0, 0)", `CheckPoint("3/4", "1/2", 0)`}, []string{`Lagrangian dual of r1`, `Right\.`}},
		{"17", []string{"dealer >= 5", "dealer >= 9", "bought <= 1", "bought <= 100", "CheckPoint(1, 3)", "CheckPoint(2, 0)", `"7/4 need"`, `"7 ceil(need/4)"`}, []string{`(?s)Right\..*Right\.`}},
		{"mine", []string{"wood: 6 x + 4 y <= 24; labour:", "6 x + 4 y <= 23;"}, []string{`objective is 19`}},
	}
}

func TestTutorialsFollowAnEdit(t *testing.T) {
	user := acceptance.NewUser(t)
	t.Parallel()
	if err := os.CopyFS(user.Dir, burdetjohnson.Notebooks()); err != nil {
		t.Fatal(err)
	}
	user.Run(t, "new", "mine")
	names, all := append(acceptance.Tutorials(t), "mine"+notebook.Extension), edits()
	for _, name := range names {
		if !slices.ContainsFunc(all, func(e edit) bool { return strings.HasPrefix(name, e.notebook) }) {
			all = append(all, edit{notebook: name}) // so that each is run on bj's kernel
		}
	}
	var cells []string
	for _, e := range all {
		name := names[slices.IndexFunc(names, func(name string) bool { return strings.HasPrefix(name, e.notebook) })]
		cells = append(cells, "%reset\n"+inOneCell(e.apply(t, user.ReadNotebook(t, name))))
	}
	for i, got := range runCells(t, user, cells...) {
		e := all[i]
		if got.err != "" {
			t.Errorf("%s fails after the changes %q: %s", e.notebook, e.changes, got.err)
			continue
		}
		for _, want := range e.shows {
			if !regexp.MustCompile(want).MatchString(got.shown) {
				t.Errorf("%s does not show %s after the changes %q:\n%s", e.notebook, want, e.changes, got.shown)
			}
		}
	}
}

// apply returns the notebook's code cells after the edit.
func (e edit) apply(t *testing.T, nb *notebook.Notebook) (cells []string) {
	t.Helper()
	for _, cell := range nb.Cells {
		if cell.Type == "code" {
			cells = append(cells, string(cell.Source))
		}
	}
	for change := range slices.Chunk(e.changes, 2) {
		i := slices.IndexFunc(cells, func(cell string) bool { return strings.Contains(cell, change[0]) })
		if i < 0 {
			t.Errorf("%s has no %q to change", e.notebook, change[0])
			continue
		}
		cells[i] = strings.Replace(cells[i], change[0], change[1], 1)
	}
	return cells
}

// inOneCell joins a notebook's cells, since most of a cell's time goes on linking it.
func inOneCell(cells []string) string {
	importLines := regexp.MustCompile(`(?m)^import (\([^)]*\)|.*)`)
	var imports, declarations, statements []string
	for _, cell := range cells {
		imports = append(imports, importLines.FindAllString(cell, -1)...)
		above, below, _ := strings.Cut(importLines.ReplaceAllString(cell, ""), "%%")
		declarations, statements = append(declarations, above), append(statements, "{"+below+"\n}")
	}
	return strings.Join(slices.Concat(imports, declarations, []string{"%%"}, statements), "\n")
}
