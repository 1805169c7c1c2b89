package source_test

import (
	"strings"
	"testing"

	"example.com/burdetjohnson/internal/cell/source"
)

// squeezed returns a text's lines that are not empty, trimmed, with ⏎ between them.
func squeezed(text string) string {
	var lines []string
	for line := range strings.Lines(text) {
		if line = strings.TrimSpace(line); line != "" {
			lines = append(lines, line)
		}
	}
	return strings.Join(lines, "⏎")
}

func parse(t *testing.T, text string) *source.Program {
	t.Helper()
	p, err := source.Read(1, strings.ReplaceAll(text, "⏎", "\n")).Parse()
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return p
}

func TestACellIsPutInGoNBsOrder(t *testing.T) {
	for typed, want := range map[string]string{
		"f()":                               "%%⏎f()",
		"var a = 1⏎f(a)⏎var b = 2⏎g(b)":     "var a = 1⏎var b = 2⏎%%⏎f(a)⏎g(b)",
		"var a = 1; f(a)":                   "var a = 1;⏎%%⏎f(a)",
		"%% f()":                            "%%⏎f()",
		"%%bjkit.Show(a)":                   "%%⏎bjkit.Show(a)",
		"%% for range 3 {⏎f()⏎}":            "%%⏎for range 3 {⏎f()⏎}",
		"f()⏎%%⏎g()":                        "%%⏎f()⏎g()",
		"%%⏎f()⏎func f() {}⏎import \"os\"":  "import \"os\"⏎func f() {}⏎%%⏎f()",
		"for i := 0; i < 3; i++ { f() }":    "%%⏎for i := 0; i < 3; i++ { f() }",
		"func() { f() }()":                  "%%⏎func() { f() }()",
		"func (t T) M() {}⏎t.M()":           "func (t T) M() {}⏎%%⏎t.M()",
		"var p = `a⏎var b⏎f()`⏎g(p) // end": "var p = `a⏎var b⏎f()`⏎%%⏎g(p) // end",
		"x, _ := f()":                       "%%⏎x, _ := f(); _ = x",
		"%args -n=1⏎!ls \\⏎-l⏎%rm a⏎f()":    "%args -n=1⏎%%⏎f()",
		"package main⏎//gonb:%%⏎f()":        "%%⏎f()",
	} {
		if got := squeezed(parse(t, typed).Text(source.Hooks{})); got != want {
			t.Errorf("%s becomes %s, want %s", typed, got, want)
		}
	}
}

func TestACellThatGoNBTakesStaysAsItIs(t *testing.T) {
	for _, typed := range []string{
		"var a = 1⏎%%⏎f(a)", "%% -n=3⏎f()", "%% one two⏎f()", "%% data.csv⏎f(flag.Arg(0))", "func main() { f() }",
		"%test⏎func TestA(t *testing.T) {}", "%exec f⏎func f() {}", "// a comment⏎func f() {}", "%%⏎type T int⏎const n = 1⏎f(T(n))",
	} {
		if got := squeezed(parse(t, typed).Text(source.Hooks{})); got != typed {
			t.Errorf("%s becomes %s", typed, got)
		}
	}
	for _, typed := range []string{"%%bash\nvar=1; ls", "%%writefile a.lp\nmax x", "!ls \\\n-l\n", "%reset\n"} {
		if c := source.Read(1, typed); c.Commands != typed || c.HasCode() {
			t.Errorf("%q has the commands %q, and code: %v", typed, c.Commands, c.HasCode())
		}
	}
}

func TestALineThatOnlyLooksLikeACommandIsKeptFromGoNB(t *testing.T) {
	for typed, want := range map[string]string{
		"var p = `⏎packages: x <= 1`": "⏎`+`packages: x",
		"f(`⏎% test \\⏎! a row⏎%%⏎`)": "%%⏎f(`⏎`+`% test \\⏎`+`! a row⏎`+`%%⏎`)",
		"f( /*⏎!rm a⏎*/ )":            "⏎`+`!rm a⏎",
		"f(\"`\") // `⏎packages()":    "⏎ packages(",
	} {
		p := parse(t, typed)
		if got := strings.ReplaceAll(p.Text(source.Hooks{}), "\n", "⏎"); !strings.Contains(got, want) || p.Commands != "" {
			t.Errorf("%s becomes %s with the commands %q, want %s in it", typed, got, p.Commands, want)
		}
	}
}

func TestOnlyALastLineThatMayHaveAValueIsShown(t *testing.T) {
	for typed, want := range map[string]bool{
		"run": true, "p.Solve()": true, "%%⏎1 + 2 // three": true, "f()⏎g()⏎": true, "run;": true,
		"p.Solve();": false, "fmt.Println(1)": false, "t.Save(`a`)": false, "bjkit.Show(a)": false, "io.Copy(w, r)": false, "fmt.Scan(&n)": false, "<-done": false,
		"x := 1": false, "var x = f()": false, "for range 3 { f() }": false,
	} {
		if got := new(source.Notebook).Hooks(parse(t, typed), 1).Show; got != want {
			t.Errorf("%s: got %v, want %v", typed, got, want)
		}
	}
}

func TestAVarThatWasRemovedIsNotTakenForAReceiver(t *testing.T) {
	for command, want := range map[string]string{"%rm a time": "", "%reset": "", "%rm a": "time", "%reset go.mod": "time"} {
		var n source.Notebook
		n.Record(parse(t, "var time = 3"), true)
		n.Forget(source.Read(2, command))
		if got := n.Hooks(parse(t, "time.Now()"), 3).Receiver; got != want {
			t.Errorf("after %s the receiver is %q, want %q", command, got, want)
		}
	}
}

func TestHooksSurroundInitialisersThatMakeCalls(t *testing.T) {
	p := parse(t, "var n, g = 1, func() { f() }⏎var a = f(⏎1)⏎var s, err = f()⏎var _ = f()⏎var v, ok = m[f()]⏎print(a)⏎a.Add(1)")
	const want = "var n, g = 1, func() { f() }⏎" +
		`var a = _bjEnd(_bjBegin("7 0 a"), f(⏎1))⏎` +
		`var s, err = _bjEnd(_bjBegin("7 2 s err"), _bjHold2(f()))()⏎` +
		`var _blank7_4 = _bjEnd(_bjBegin("7 4 _blank7_4"), f())⏎` +
		"var v, ok = m[f()]⏎%%⏎_bjprint(a)⏎_bjShowUnless(a)(a.Add(1))"
	if got := squeezed(p.Text(new(source.Notebook).Hooks(p, 7))); got != want {
		t.Errorf("got\n%s, want\n%s", got, want)
	}
}

func TestTheCursorFollowsItsCode(t *testing.T) {
	for _, typed := range []string{"run.Ob‸", "%% f(run.‸)", "f(é.‸)\nvar a = 1", "%args -a\nvar a = p.S‸\nf()", "%l‸", "‸", "%%bash\nl‸", "%%\nrun.‸"} {
		before, after, _ := strings.Cut(typed, "‸")
		text, at := source.Read(0, before+after).Sorted(len(before))
		if word := before[strings.LastIndexAny(before, " \n")+1:]; !strings.HasSuffix(text[:at], word) || strings.Contains(typed, ".") != strings.Contains(text, "%%\n") {
			t.Errorf("%q becomes %q", typed, text[:at]+"‸"+text[at:])
		}
	}
}

func TestCautionsAreForWhatPythonWouldDoOtherwise(t *testing.T) {
	var n source.Notebook
	const lapsed = "the change to p"
	for _, c := range [][2]string{
		{"var p = 1⏎p++⏎p", ""}, {"p", lapsed}, {"p", ""},
		{"p := 2", ""}, {"var q = f(p)", lapsed},
		{"for range 3 { p[0].x = 2 }", ""}, {"f()", ""}, {"%%⏎f(p)", lapsed},
		{"p.Add(1)⏎p", ""}, {"p", lapsed},
		{"p = 2", ""}, {"var p = 3⏎p", ""}, {"%%⏎p = 2", ""}, {"p", ""},
		{"var p = 1⏎var r = p⏎p++", ""}, {"p++⏎var r = 2 * p", "var r is computed before"},
		{"f(1/2)", "1/2 is 0"}, {"f(-7/2)", "-7/2 is -3"}, {"2^3", "2^3 is 1"}, {"f(4/2, 1.0/2, q/2)", ""},
	} {
		p := parse(t, c[0])
		n.Record(p, true)
		if got := strings.Join(n.Caution(p), ""); !strings.Contains(got, c[1]) || (got == "") != (c[1] == "") {
			t.Errorf("%s: got %q, want %q", c[0], got, c[1])
		}
	}
}

func FuzzAnyTextCanBeRead(f *testing.F) {
	for _, seed := range []string{"", "%", "!", "%%", "%% )", "}\nvar", "func (", "a;;\n%%\n%%\n`", "%x \\", "x := 1\r\ny\r\n", "var a, b = 1, 2, f()", "f()\n}\nvar x = T{", "%%\n}\nvar x = T{"} {
		f.Add(seed, 1)
	}
	f.Fuzz(func(t *testing.T, text string, cursor int) {
		c := source.Read(1, text)
		if sorted, at := c.Sorted(min(max(cursor, 0), len(text))); at > len(sorted) {
			t.Errorf("the cursor is at %d in %q", at, sorted)
		}
		if p, err := c.Parse(); err == nil {
			p.Text(new(source.Notebook).Hooks(p, 1))
		}
	})
}
