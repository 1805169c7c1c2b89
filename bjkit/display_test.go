package bjkit

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/janpfeifer/gonb/gonbui/protocol"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/plots"
)

// wantSentence checks that a result failed, with one line that holds the given words.
func wantSentence(t *testing.T, r Result, words string) {
	t.Helper()
	if s := r.String(); r.Err() == nil || !strings.Contains(s, words) || strings.Contains(s, "\n") {
		t.Errorf("got %q, want a sentence with %q", s, words)
	}
}

func sampleChart() *Figure {
	return Plot(plots.Chart{Title: "A line", Series: []plots.Series{{Points: []plots.Point{{}, {X: 1, Y: 1}}}}})
}

func TestNumbersAreReadExactly(t *testing.T) {
	got, err := numbers([]Number{3, int8(-4), uint64(math.MaxUint64), 0.1, float32(0.1), "7/2", "-inf",
		exact.Frac(1, 3), big.NewInt(5), big.NewRat(2, 6), []int{6, 7}, exact.Ints(8)})
	if want := "(3, -4, 18446744073709551615, 1/10, 1/10, 7/2, -inf, 1/3, 5, 1/3, 6, 7, 8)"; err != nil || got.String() != want {
		t.Errorf("got %v, %v, want %s", got, err, want)
	}
	for _, bad := range []Number{nil, (*big.Int)(nil), "seven", "1/0", math.NaN(), true, [][]int{{1}}} {
		if x, err := numbers([]Number{bad}); err == nil {
			t.Errorf("%#v was read as %v", bad, x)
		}
	}
}

func TestAnAccessorOfAFailedResultPanicsWithItsError(t *testing.T) {
	bad := Parse("min x st x >=")
	defer func() {
		if err, _ := recover().(error); err == nil || !errors.Is(err, bad.Err()) {
			t.Errorf("recovered %v, want %v", err, bad.Err())
		}
	}()
	bad.WithCost("x", 1).Model()
}

func TestPicturesGetOutputsOfTheirOwn(t *testing.T) {
	outputs, err := outputsOf(view.Doc{view.Heading("a"), nil, view.Doc{view.Paragraph("b"), sampleChart().view()}, view.Paragraph("")})
	if err != nil || len(outputs) != 2 {
		t.Fatalf("got %d outputs and error %v, want 2", len(outputs), err)
	}
	if words := outputs[0]; words.text != "a\n\nb" || !strings.Contains(words.html, "mathjax_ignore") {
		t.Errorf("the first output is %+v", words)
	}
	if picture := outputs[1]; picture.text != "[Chart: A line]" || picture.html != "" || !bytes.HasPrefix(picture.png, []byte("\x89PNG")) {
		t.Errorf("the second output has text %q and HTML %q, want a PNG with a description", picture.text, picture.html)
	}
}

func TestSaveGoesByExtensionAndKeepsTheOldFileOnFailure(t *testing.T) {
	dir, table := t.TempDir(), NewTable("name", "value").Add("=1+1", exact.Frac(-7, 2))
	for name, c := range map[string]struct {
		save func(string) error
		want string
	}{
		"a.csv": {table.Save, "name,value\n'=1+1,-7/2\n"}, "a.tex": {table.Save, `\begin{tabular}`},
		"a.svg": {sampleChart().Save, "<?xml"}, "a.PNG": {sampleChart().Save, "\x89PNG"}, "a.pdf": {sampleChart().Save, "%PDF"},
	} {
		path := filepath.Join(dir, name)
		if err := c.save(path); err != nil {
			t.Fatal(err)
		}
		if Plot(plots.Chart{}).Save(path) == nil || c.save(path+".doc") == nil {
			t.Errorf("%s: an empty chart or an unknown extension was saved", name)
		}
		if got, _ := os.ReadFile(path); !strings.HasPrefix(string(got), c.want) {
			t.Errorf("%s starts %.30q, want %q", name, got, c.want)
		}
	}
}

func TestErrorsReachTablesAndFigures(t *testing.T) {
	wantSentence(t, NewTable("a", "b").Add(1), "has 2 columns, but row 1 has 1 cell")
	wantSentence(t, NewTable("a").Add(Example("none")).Full(), `"none"`)
	wantSentence(t, SideBySide(sampleChart(), Plot(nil)).WithTitle("x"), "no picture")
}

// cells are programs to run as if by GoNB, in processes of their own.
func cells() map[string]func() {
	return map[string]func(){
		"show":     func() { Show(Parse("min x st x >= 1").WithCost("y", 2)) },
		"accessor": func() { Parse("min x st x >= 1").WithRHS("r2", 2).LaTeX() },
		"nil":      func() { Show((*Problem)(nil)) },
		"interrupt": func() {
			ctx, end := result{}.begin("waiting")
			self, _ := os.FindProcess(os.Getpid())
			must(self.Signal(os.Interrupt))
			<-ctx.Done()
			end()
			later, _ := result{}.begin("more work")
			<-later.Done()
			must(later.Err())
		},
	}
}

func TestAMistakeFailsTheCellWithOneSentence(t *testing.T) {
	const variable = "BJ_TEST_CELL"
	if cell := cells()[os.Getenv(variable)]; cell != nil {
		cell()
		return
	}
	if runtime.GOOS == "windows" {
		t.Skip("GoNB does not run on Windows")
	}
	for name, want := range map[string]string{
		"show":      `Error: there is no variable named "y": choose from x.`,
		"accessor":  `Error: there is no row named "r2": choose from r1.`,
		"nil":       "Error: there is nothing to show",
		"interrupt": view.Sentence(context.Canceled),
	} {
		cmd := exec.CommandContext(t.Context(), os.Args[0], fmt.Sprintf("-test.run=^%s$", t.Name()))
		cmd.Env = append(os.Environ(), variable+"="+name, protocol.GONB_PIPE_ENV+"="+filepath.Join(t.TempDir(), "pipe"))
		out, err := cmd.CombinedOutput()
		if err == nil || !strings.HasPrefix(string(out), want) || bytes.Count(out, []byte("\n")) != 1 {
			t.Errorf("%s: got %q and %v, want a failure with the one line %q", name, out, err, want)
		}
	}
}
